//! The page of a shell case: problem, reference, model, results, convergence, verdict.

use super::tables::measured_table;
use super::{
    PrintedCubic, comparison_tables, convergence, curves, drawing, measured_summary, plain, solution_tables, sources,
    summary_tables,
};
use crate::compare::Comparison;
use crate::content::Measure::{Force, Length, Pressure, Stress};
use crate::content::{Page, Table, cells};
use crate::row::{Kind, Row};
use crate::validation::Validation;
use axishell_model::{Case, Theory};

/// Experimental points that belong to a case.
#[derive(Debug, Clone)]
pub(crate) struct MeasuredSet {
    pub(crate) kind: Kind,
    /// Where they come from, and on what assumption.
    pub(crate) origin: String,
    pub(crate) validation: Validation,
}

/// What the suite adds to a case's page; a user's own part has none of it.
#[derive(Debug, Clone, Default)]
pub struct CaseNotes {
    pub(crate) description: Option<String>,
    pub(crate) rows: Vec<Row>,
    pub(crate) printed: Option<PrintedCubic>,
    pub(crate) measured: Vec<MeasuredSet>,
}

const ENERGY: &str = r"W = \frac{C}{2}\left(\varepsilon_s^2 + 2\nu\varepsilon_s\varepsilon_\theta + \varepsilon_\theta^2\right) + \frac{D}{2}\left(\kappa_s^2 + 2\nu\kappa_s\kappa_\theta + \kappa_\theta^2\right), \quad C = \frac{Eh}{1-\nu^2}, \quad D = \frac{Ch^2}{12}";

fn kinematics(theory: Theory) -> (&'static str, &'static [&'static str]) {
    match theory {
        Theory::Shallow => (
            "Marguerre's shallow shell, with the pressure axial and a prime for d/dr",
            &[
                r"\varepsilon_s = u' + z'w' + \frac{w'^2}{2}, \quad \varepsilon_\theta = \frac{u}{r}, \quad \kappa_s = w'', \quad \kappa_\theta = \frac{w'}{r}",
            ],
        ),
        Theory::Linear => (
            "The linear shell of revolution, with ψ the rotation and a prime for d/ds",
            &[
                r"\varepsilon_s = u'\cos\varphi_0 + w'\sin\varphi_0, \quad \varepsilon_\theta = \frac{u}{r}, \quad \kappa_s = \psi', \quad \kappa_\theta = \frac{\psi\cos\varphi_0}{r}",
            ],
        ),
        _ => (
            "Reissner's shell of revolution with finite rotations, with a prime for d/ds",
            &[
                r"(r+u)' = (1+\varepsilon_s)\cos\varphi, \quad (z+w)' = (1+\varepsilon_s)\sin\varphi",
                r"\varepsilon_\theta = \frac{u}{r}, \quad \kappa_s = (\varphi-\varphi_0)', \quad \kappa_\theta = \frac{\sin\varphi - \sin\varphi_0}{r}",
            ],
        ),
    }
}

fn problem(page: &mut Page, case: &Case, notes: &CaseNotes) {
    page.heading("Problem");
    notes.description.iter().for_each(|text| page.text(text));
    page.figures([drawing::problem(case)]);
    let radius = case.meridian.outline(4).iter().map(|point| point.r).fold(0.0, f64::max);
    let columns = [
        ("outer radius", Length),
        ("least thickness", Length),
        ("height", Length),
        ("E", Stress),
        plain("ν"),
        ("pressure", Pressure),
        ("force", Force),
    ];
    let (material, load) = (case.material, &case.load);
    let row = cells![
        radius,
        case.meridian.thickness(),
        case.meridian.depth(),
        material.youngs_modulus,
        material.poisson_ratio,
        load.pressure,
        load.force
    ];
    page.tables([Table::new("part", "The part, and its loads at load factor 1", &columns, [row])]);
}

fn model(page: &mut Page, case: &Case) {
    page.heading("Model");
    let (theory, equations) = kinematics(case.analysis.theory);
    let shear = if case.analysis.transverse_shear {
        "transverse shear with factor 5/6 is added"
    } else {
        "there is no transverse shear"
    };
    let follows = case.follower && case.analysis.theory == Theory::FiniteRotation;
    let pressure = if follows { "Pressure follows the deformed surface" } else { "Loads keep their direction" };
    page.text(format!("{theory}; {shear}. {pressure}. The elements are of degree 7 on the exact geometry."));
    page.equations(equations);
    match case.orthotropy {
        Some(_) => page
            .text("The wall is polar-orthotropic: it stands for a smeared corrugation, and its stresses are nominal."),
        None => page.equations(&[ENERGY]),
    }
}

/// The page of a solved case.
pub fn case_page(name: &str, case: &Case, comparison: &Comparison, notes: &CaseNotes) -> Page {
    let (mut page, fem) = (Page::new(name, &case.title), &comparison.fem);
    page.inputs.clone_from(&case.tables);
    let own = comparison.measured.clone().map(|validation| MeasuredSet {
        kind: Kind::Measured,
        origin: "The table given".into(),
        validation,
    });
    let sets: Vec<MeasuredSet> = notes.measured.iter().cloned().chain(own).collect();
    problem(&mut page, case, notes);

    page.heading("Reference");
    let mut references = sources(&notes.rows);
    references.extend(comparison.measured.iter().map(|_| "The readings in the table given (measured).".into()));
    if !comparison.methods.is_empty() {
        page.text("Each formula is judged against the finite-element solution (computed by us). Its error is split in two: truncation is the formula against the converged solution of its own equations, and model is that solution against the shell.");
    } else if references.is_empty() {
        page.text("There is no outside reference: the solution is verified by its convergence below.");
    }
    page.list(references);
    model(&mut page, case);

    page.heading("Results");
    let dense = curves::densely(case, comparison);
    let dense = dense.as_ref().unwrap_or(comparison);
    let moves = fem.path.iter().any(|[w, _]| (w - fem.path[0][0]).abs() > 1e-6 * case.meridian.thickness());
    page.figures(moves.then(|| curves::characteristic(case, comparison, dense, notes.printed, &sets)));
    page.figures(curves::errors(case, dense));
    page.tables(
        comparison_tables(case, comparison)
            .into_iter()
            .filter(|table| table.id != "not-covered" || notes.rows.is_empty()),
    );
    for (index, set) in notes.measured.iter().enumerate() {
        page.tables([measured_table(
            &format!("measured-{}", index + 1),
            &format!("Points {}: {}", set.kind.name(), set.origin),
            &set.validation,
        )]);
    }
    page.figures(
        fem.points.last().into_iter().flat_map(|last| [drawing::deformed(case, &fem.points), drawing::stresses(last)]),
    );
    page.tables(solution_tables(case, fem));

    page.heading("Convergence");
    convergence::describe(&mut page, case, fem);

    page.heading("Verdict");
    page.text(match &fem.failure {
        None => "The path was finished, and the states asked for meet the tolerance.".into(),
        Some(failure) => format!("The path was not finished: {failure}. The states shown are converged."),
    });
    page.list(
        comparison
            .methods
            .iter()
            .map(|method| method.verdict.clone())
            .chain(sets.iter().map(|set| measured_summary(&set.validation))),
    );
    page.list(fem.warnings.iter().map(|warning| format!("Warning: {}.", warning.message)));
    page.tables(summary_tables(&notes.rows, false));
    page
}
