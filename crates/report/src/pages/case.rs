//! The page of a shell case: problem, reference, model, results, convergence, verdict.

use super::problem_tables::problem_tables;
use super::{
    CaseNotes, MeasuredSet, comparison_tables, convergence, cross_waves, curves, drawing, formula, measured_tables,
    modes, readings, solution_tables,
};
use crate::content::Page;
use crate::{DisplayUnits, sentence};
use axishell_model::{Case, Makeup, Theory};
use axishell_verify::compare::Assessed;
use axishell_verify::detail::Detail;
use axishell_verify::validation::MethodAgreement;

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
    page.figures(case.cross_waves.map(|waves| cross_waves::surface(case, &waves)));
    page.tables(problem_tables(case));
}

fn model(page: &mut Page, case: &Case) {
    page.heading("Model");
    if let Some(waves) = &case.cross_waves {
        return cross_waves::model(page, waves);
    }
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
    match (case.orthotropy, &case.makeup) {
        (Some(_), _) => page
            .text("The wall is polar-orthotropic: it stands for a smeared corrugation, and its stresses are nominal."),
        (_, Makeup::Bonded(_)) => page.text(
            "The layers are bonded: the strain is linear through the wall, as in the classical theory of laminates.",
        ),
        (_, Makeup::Plies(_)) => page.text(
            "The plies slide on each other without friction, and share one meridian. Each bends about its own middle.",
        ),
        (_, Makeup::Plain | Makeup::BySegment(_)) => page.equations(&[ENERGY]),
    }
}

fn reference(page: &mut Page, assessed: &Assessed, notes: &CaseNotes) {
    page.heading("Reference");
    if !assessed.methods.is_empty() {
        page.text("Each formula is judged against the finite-element solution (computed by us). The error of a built-in method is split in two: truncation is the formula against the converged solution of its own equations, and model is that solution against the shell.");
    } else if notes.references.is_empty() && assessed.estimates.is_empty() {
        page.text("There is no outside reference: the solution is verified by its convergence below.");
    }
    page.list(notes.references.clone());
    let methods =
        assessed.methods.iter().map(|own| &own.method).chain(assessed.estimates.iter().map(|own| &own.method));
    formula::describe(page, methods);
}

fn results(
    page: &mut Page,
    case: &Case,
    assessed: &Assessed,
    detail: &Detail,
    notes: &CaseNotes,
    units: &DisplayUnits,
) {
    let (fem, dense) = (&assessed.fem, detail.dense.as_ref().unwrap_or(assessed));
    page.heading("Results");

    let moves = fem.path.iter().any(|[w, _]| (w - fem.path[0][0]).abs() > 1e-6 * case.meridian.thickness());
    page.figures(moves.then(|| curves::characteristic(case, assessed, dense, notes)));
    page.figures(curves::errors(case, fem, dense));

    let is_users_part = notes.rows.is_empty();
    page.tables(
        comparison_tables(case, assessed).into_iter().filter(|table| table.id != "not-covered" || is_users_part),
    );
    for set in &notes.measured {
        page.list(set.notes.clone());
        page.figures(readings::measured_figures(set));
        page.tables(measured_tables(set));
    }

    if let Some(last) = fem.points.last().filter(|last| last.max_von_mises > 0.0) {
        page.figures(match case.cross_waves {
            Some(_) => cross_waves::along_the_radius(case, last, units),
            None => [drawing::deformed(case, &fem.points, units), drawing::stresses(case, last, units)],
        });
    }
    page.figures(modes::buckling_figures(case, fem, detail));
    if case.cross_waves.is_none() {
        page.figures(modes::vibration_figures(case, fem, detail, units));
    }
    page.tables(solution_tables(case, fem));
}

/// A sentence on each set of readings, on each formula, on the part's stability, and on the model's limit.
pub fn verdicts(case: &Case, assessed: &Assessed, notes: &CaseNotes, units: &DisplayUnits) -> Vec<String> {
    let printed = notes.printed.iter().map(|printed| {
        let clauses = sentence::validity::clauses(&printed.validity);
        format!("Those formulas are recomputed by us. The cubic as the paper prints it: {clauses}.")
    });
    let formulas = assessed.methods.iter().map(sentence::validity::verdict).chain(printed);
    let readings = notes.measured.iter().flat_map(|MeasuredSet { agreement, .. }| {
        let distinct = |own: &&MethodAgreement| assessed.distinct_methods().any(|other| other.method.id == own.id);
        let formulas = agreement
            .methods
            .iter()
            .filter(distinct)
            .filter_map(|own| sentence::measured::against_method(agreement, own));
        std::iter::once(sentence::measured::summary(agreement)).chain(formulas).collect::<Vec<String>>()
    });
    let estimates = assessed.estimates.iter().map(|own| sentence::estimate::verdict(case, own, units));
    let stability = sentence::stability::stability(case, &assessed.fem, units);
    let limit = sentence::limit::model_limit(case, &assessed.fem, units);
    readings.chain(formulas).chain(estimates).chain(stability).chain(limit).collect()
}

fn verdict(page: &mut Page, case: &Case, assessed: &Assessed, notes: &CaseNotes, units: &DisplayUnits) {
    page.heading("Verdict");
    page.text(match &assessed.fem.failure {
        None => "The path was finished, and the states asked for meet the tolerance.".into(),
        Some(failure) => format!("The path was not finished: {failure}. The states shown are converged."),
    });

    page.list(verdicts(case, assessed, notes, units));
    page.list(
        sentence::warning::warnings(case, &assessed.fem, units).iter().map(|warning| format!("Warning: {warning}.")),
    );
    page.tables(notes.rows.clone());
}

/// The page of a solved case.
pub fn case_page(
    name: &str,
    case: &Case,
    assessed: &Assessed,
    detail: &Detail,
    notes: &CaseNotes,
    units: &DisplayUnits,
) -> Page {
    let mut page = Page::new(name, &case.title);
    page.inputs.clone_from(&case.tables);

    // A user's page leads with its verdict. One of the suite ends in it, with its rows.
    if notes.rows.is_empty() {
        verdict(&mut page, case, assessed, notes, units);
    }
    problem(&mut page, case, notes);
    reference(&mut page, assessed, notes);
    model(&mut page, case);
    results(&mut page, case, assessed, detail, notes, units);
    convergence::describe(&mut page, case, &assessed.fem, detail);
    if !notes.rows.is_empty() {
        verdict(&mut page, case, assessed, notes, units);
    }
    page
}
