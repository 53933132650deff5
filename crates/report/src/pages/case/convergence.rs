//! The section of a shell's page that verifies its solution: the estimated error, and a refinement study.

use crate::document::{Cell, Figure, Page, Plot, Series, SeriesKind, Table, cells, unitless};
use crate::sentence::{format_number, percent, power_of_ten};
use axishell_fem::{PlasticDiscretisation, RefinementLevel, RefinementStudy, Solution};
use axishell_model::{Case, significant};
use axishell_verify::compare::SupplementaryResults;
use axishell_verify::convergence::GridConvergence;

/// Relative errors are shown no lower than this, since rounding hides anything smaller.
const SMALLEST_ERROR: f64 = 1e-14;

/// Adds the section "Numerical accuracy".
pub(super) fn add_section(page: &mut Page, case: &Case, solution: &Solution, supplementary: &SupplementaryResults) {
    page.add_heading("Numerical accuracy");
    let Some(last) = solution.points.iter().rfind(|state| state.load_factor != 0.0) else {
        return page.add_paragraph("There is no loaded state to study.");
    };

    let largest_error = solution.points.iter().map(|state| state.estimated_error).fold(0.0, f64::max);
    if let Some(plasticity) = &solution.plasticity {
        return add_plastic_accuracy(page, case, largest_error, plasticity.discretisation);
    }
    let refinement = if case.cross_waves.is_some() { "more elements and harmonics" } else { "every element halved" };
    page.add_paragraph(format!(
        "The estimated error of the load and the deflection is at most {}, against a tolerance of {}. It is the change \
         when a state is solved again with {refinement}. The last state has {} degrees of freedom, and the path took {} \
         Newton iterations.",
        power_of_ten(largest_error),
        power_of_ten(case.analysis.tolerance),
        last.degrees_of_freedom,
        solution.iterations
    ));

    match &supplementary.refinement {
        Some(Ok(study)) => page.add_folded("A refinement study of the last state", |page| {
            page.add_figures([refinement_figure(study)]);
            page.add_tables([refinement_table(study)]);
            if let Some(finest) = study.by_size.last_chunk() {
                page.add_paragraph(describe_observed_order(GridConvergence::of_levels(finest)));
            }
        }),
        Some(Err(failure)) => page.add_paragraph(format!("The refinement study could not be made: {failure}.")),
        None => {}
    }
}

fn add_plastic_accuracy(page: &mut Page, case: &Case, largest_error: f64, discretisation: PlasticDiscretisation) {
    page.add_paragraph(format!(
        "The estimated error of the load and the deflection is at most {}, against a tolerance of {}. The whole history \
         was solved again with more elements, more points through the wall or shorter steps, one at a time. The estimate \
         of a state is the sum of the last change from each, times 1.25.",
        power_of_ten(largest_error),
        power_of_ten(case.analysis.tolerance),
    ));
    let PlasticDiscretisation { elements, wall_points, steps, mesh_error, wall_error, step_error, .. } = discretisation;
    let sources = [
        ("elements", elements, mesh_error),
        ("points through the wall", wall_points, wall_error),
        ("steps", steps, step_error),
    ];
    let rows = sources.map(|(name, count, error)| cells![name, count, Cell::Number(error, 1)]);
    let columns = ["source of error", "number in the last run", "largest relative error"].map(unitless);
    page.add_tables([Table::new("discretisation", "The three sources of error", &columns, rows)]);
}

fn relative_error(study: &RefinementStudy, level: &RefinementLevel) -> f64 {
    (level.value / study.converged - 1.0).abs().max(SMALLEST_ERROR)
}

fn refinement_figure(study: &RefinementStudy) -> Figure {
    let curve = |name: &str, style_index: usize, levels: &[RefinementLevel]| {
        let points = levels.iter().map(|level| [level.degrees_of_freedom as f64, relative_error(study, level)]);
        Series::new(name, SeriesKind::LineAndPoints, style_index, points)
    };
    let series = vec![
        curve("degree raised from 2 to 7", 0, &study.by_degree),
        curve("quadratic elements halved", 1, &study.by_size),
    ];

    let caption = format!(
        "The error of the {} as the elements are refined. The reference has degree 7 on a finer mesh",
        study.quantity
    );
    let axes = [unitless("degrees of freedom"), unitless("relative error")];
    Figure::new("convergence", caption, axes, Plot::Chart(series)).with_logarithmic_axes([true, true])
}

fn refinement_table(study: &RefinementStudy) -> Table {
    let columns = ["elements", "degrees of freedom", study.quantity, "relative error"].map(unitless);
    let row = |level: &RefinementLevel| {
        let error = Cell::Number(relative_error(study, level), 2);
        cells![level.elements, level.degrees_of_freedom, Cell::Number(level.value, 10), error]
    };
    Table::new("refinement", "Quadratic elements, halved from row to row", &columns, study.by_size.iter().map(row))
}

fn describe_observed_order(convergence: Option<GridConvergence>) -> String {
    match convergence {
        Some(convergence) => format!(
            "The last three rows give an observed order of convergence of {}, where a smooth solution has 4. The \
             extrapolated value is {}, and the grid convergence index (GCI) is {}.",
            format_number(convergence.order),
            significant(convergence.extrapolated, 8),
            percent(convergence.index)
        ),
        None => "Quadratic elements already give this solution to rounding, so there is no order to observe.".into(),
    }
}
