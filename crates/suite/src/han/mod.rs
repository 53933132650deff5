//! Han's paper: its cubic recomputed, its figures 4 to 7, and its conclusions beside the finite elements.

mod conclusions;
mod figures;
mod leaf;

use crate::context::{Chapter, Context, unusable};
use crate::figures::Paper;
use crate::finding::{Part, Topic};
use axishell_analytic::Cubic;
use axishell_analytic::han::{Statics, Station};
use axishell_analytic::method::han_leaf;
use axishell_input::InputError;
use axishell_model::{Case, Theory};
use axishell_report::content::Page;
use axishell_report::sentence::{percent, signed_percent};
use leaf::{Arc, BOTH, FORCE, Leaf, Load, PRESSURE, Panel};

const CLAIM: &str = "The conclusions say that a leaf carries more load the higher and the wider its arc. The paper contradicts \
                     itself: both abstracts, and the same conclusion's first sentence, say that its deflection grows with them.";

fn record_cubics(paper: &mut Paper, base: &Case) -> Result<(), InputError> {
    let leaf = han_leaf(base).map_err(unusable)?;
    let cubic = |statics: Statics| leaf.equations(0.0, 1.0, statics, Station::FreeEdge).second_approximation(1.0);
    let unit = Leaf::new(base, String::new(), Arc::centred(0.25, 6.0), FORCE).case.load.force;

    let dimensionless = cubic(Statics::Consistent).rescaled(base.meridian.thickness(), unit.recip());
    paper.record("consistent", cubic(Statics::Consistent).coefficients());
    paper.record("as-printed", cubic(Statics::Printed).coefficients());
    paper.record("dimensionless", dimensionless.coefficients());
    Ok(())
}

/// The second approximation's error at a deflection of the edge, and the shell's peak strain there.
fn excess(base: &Case, rise: f64, ratio: f64) -> Result<[f64; 2], InputError> {
    let leaf = Leaf::new(base, String::new(), Arc::centred(rise, 6.0), FORCE);
    let shell = leaf.state(ratio, Station::FreeEdge)?;
    let cubic = leaf.equations(Statics::Consistent, Station::FreeEdge)?.second_approximation(1.0);
    Ok([cubic.load(shell.deflection) / shell.load_factor - 1.0, shell.max_strain])
}

/// How the formula does at each of the paper's three rises.
fn accuracy(paper: &mut Paper, base: &Case) -> Result<String, InputError> {
    let found = [excess(base, 0.25, 4.0)?, excess(base, 0.5, 4.0)?, excess(base, 0.75, 4.0)?];
    paper.record("excess", [100.0 * excess(base, 0.25, 0.1)?[0], 100.0 * found[0][0]]);
    paper.record("excess-by-rise", found.map(|[error, _]| 100.0 * error));

    let [low, middle, high] = found.map(|[error, _]| signed_percent(error));
    Ok(format!(
        "With its loads put in equilibrium, the formula is off by {low}, {middle} and {high} at the paper's three rises, under a force \
         at w/h = 4. The strain there is {} to {}, where the maps take yield at 0.5%.",
        percent(found.iter().map(|[_, strain]| *strain).fold(f64::MAX, f64::min)),
        percent(found.iter().map(|[_, strain]| *strain).fold(0.0, f64::max))
    ))
}

/// A cubic as the paper prints it.
fn printed(paper: &Paper, id: &str) -> Result<Cubic, InputError> {
    match paper.quoted(id) {
        &[linear, quadratic, cubic] => Ok(Cubic::new(linear, quadratic, cubic)),
        _ => Err(unusable(format!("the cubic `{id}` needs three coefficients"))),
    }
}

fn small_deflection_panels(base: &Case) -> [Panel; 2] {
    let under = |load: Load| Leaf::new(base, load.0.into(), Arc::centred(0.25, 6.0), load);
    let by_load = Panel {
        number: "5a",
        common: "width 6 mm, rise 0.25 mm".into(),
        leaves: [PRESSURE, FORCE, BOTH].map(under).into(),
    };
    [by_load, Panel::by_width(base, "5b", BOTH, 0.25, None)]
}

pub(crate) fn chapter(context: &Context<'_>, name: &str) -> Result<Chapter, InputError> {
    let mut paper = context.paper("han")?;
    let mut page = Page::new(name, paper.title());
    let base = context.case("han-force", &mut page)?;
    record_cubics(&mut paper, &base)?;

    page.heading("Model");
    page.text("Equilibrium of an annulus with a free inner edge gives the first equation. The text we have gives the second, in which λ₁ is 1 only between c and d. The figures use the first, with the arc centred, on a shell that stays elastic. The forward load presses against the arc's bulge, here and on the maps. Q is 12(1 − ν²)a⁴q/Eh⁴ for the pressure and 6(1 − ν²)a²P/πEh⁴ for the force.");
    page.equations(&[
        r"D\,L(rw') = \frac{q(r^2-c^2)}{2} + \frac{P}{2\pi} + rN_r(w' + w_0'), \quad L = r\,\frac{d}{dr}\,\frac{1}{r}\,\frac{d}{dr}",
        r"D\,L(rw') = \frac{qr^2}{2} + \lambda_1\frac{P}{2\pi} + rN_r(w' + w_0')",
    ]);

    page.heading("Results");
    let by_rise = [("6a", PRESSURE, 4.0), ("6b", FORCE, 4.0), ("6c", BOTH, 6.0)]
        .map(|(number, load, width)| Panel::by_rise(&base, number, load, width));
    let by_width = [("7a", PRESSURE, 0.75), ("7b", FORCE, 0.75), ("7c", BOTH, 0.5)]
        .map(|(number, load, rise)| Panel::by_width(&base, number, load, rise, None));
    page.figures([figures::figure_4(printed(&paper, "han")?, printed(&paper, "liu")?)]);
    for panel in &small_deflection_panels(&base) {
        page.figures([figures::figure(panel, Theory::Linear)?]);
    }
    for panel in by_rise.iter().chain(&by_width) {
        page.figures([figures::figure(panel, Theory::FiniteRotation)?]);
    }

    let (rise_row, rise) = conclusions::on_rise(&mut page, &by_rise)?;
    let (mut rows, width) = conclusions::on_width(&mut page, &mut paper, &base, &by_width)?;
    rows.insert(0, rise_row);
    let verdicts = [rise, width, accuracy(&mut paper, &base)?];

    page.heading("Verdict");
    page.text(CLAIM);
    page.list(verdicts.clone());
    let mut findings = vec![Topic::Han.says(Part::Claim, CLAIM)];
    findings.extend(verdicts.map(|text| Topic::Han.says(Part::Verdict, text)));
    findings.extend(Topic::Han.shows(&page, "figure-7b"));
    Ok(Chapter { findings, ..context.conclude_paper(page, paper, rows)? })
}
