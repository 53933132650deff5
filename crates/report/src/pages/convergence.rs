//! The solution verification of a shell case.

use crate::content::{Cell, Figure, Mark, Page, Plot, Series, Table, cells, plain};
use crate::sentence::{percent, words};
use axishell_fem::{Level, RefinementStudy, Solution};
use axishell_model::{Case, significant};
use axishell_verify::convergence::GridConvergence;
use axishell_verify::detail::Detail;

/// Errors are drawn no lower than rounding allows them to be known.
const FLOOR: f64 = 1e-14;

pub(super) fn describe(page: &mut Page, case: &Case, solution: &Solution, detail: &Detail) {
    page.heading("Convergence");
    let last = solution.points.iter().rfind(|point| point.load_factor != 0.0);
    let Some(last) = last else {
        return page.text("There is no loaded state to study.");
    };
    let worst = solution.points.iter().map(|point| point.estimated_error).fold(0.0, f64::max);
    page.text(format!(
        "The last state has {} degrees of freedom. Each state was solved again with {}; the largest \
         relative change, {}, is the estimated error, against a tolerance of {:e}. The path took {} Newton iterations.",
        last.degrees_of_freedom,
        if case.cross_waves.is_some() { "more elements and harmonics" } else { "every element halved" },
        significant(worst, 2),
        case.analysis.tolerance,
        solution.iterations
    ));
    match &detail.refinement {
        Some(Ok(study)) => describe_refinement(page, study),
        Some(Err(failure)) => page.text(format!("The refinement study could not be made: {failure}.")),
        None => {}
    }
}

fn describe_refinement(page: &mut Page, study: &RefinementStudy) {
    let error = |level: &Level| (level.value / study.converged - 1.0).abs().max(FLOOR);
    let series = |name: &str, tone: usize, levels: &[Level]| {
        Series::new(
            name,
            Mark::LineAndPoints,
            tone,
            levels.iter().map(|level| [level.degrees_of_freedom as f64, error(level)]),
        )
    };
    let plot = Plot::Chart(vec![
        series("degree raised from 2 to 7", 0, &study.by_degree),
        series("quadratic elements halved", 1, &study.by_size),
    ]);
    let axes = [plain("degrees of freedom"), plain("relative error")];
    let caption = format!("Convergence of the {} in the last state, against degree 7 on a finer mesh", study.quantity);
    page.figures([Figure::new("convergence", caption, axes, plot).logarithmic([true, true])]);

    let rows = study.by_size.iter().map(|level| {
        cells![level.elements, level.degrees_of_freedom, Cell::Number(level.value, 10), Cell::Number(error(level), 2)]
    });
    let columns = [plain("elements"), plain("degrees of freedom"), plain(study.quantity), plain("relative error")];
    page.tables([Table::new("refinement", "Quadratic elements, halved from row to row", &columns, rows)]);

    if let Some(finest) = study.by_size.last_chunk() {
        page.text(match GridConvergence::of_levels(finest) {
            Some(grid) => format!(
                "The last three rows give an observed order of {} (4 for a smooth solution), an extrapolated value of {} and a GCI of {}.",
                words(grid.order),
                significant(grid.extrapolated, 8),
                percent(grid.index)
            ),
            None => "Quadratic elements already give this solution to rounding, so there is no order to observe.".into(),
        });
    }
}
