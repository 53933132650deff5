//! The rows of the chapter on the paper of Han et al.

use super::capacity::{LoadsByWidth, RiseTest, WidthStudy};
use super::compute::{FormulaAccuracy, HanPaper};
use crate::framework::paper::{Judgement, Recomputed};
use crate::framework::row::{Condition, Row};
use axishell_input::InputError;

pub(super) fn judge(chapter: &HanPaper) -> Result<Judgement, InputError> {
    let growing_count = RiseTest::successes(&chapter.rise_tests).count();
    let rise = Row::assessment("tests in which capacity grows with rise", None, Some(growing_count as f64));
    Ok(chapter.paper.judge(&recomputed(chapter))?.with_rows([rise]).with_rows(width_rows(&chapter.width_study)))
}

/// Files the chapter's numbers under the ids of `reference-data/papers/han.toml`.
fn recomputed(chapter: &HanPaper) -> Recomputed {
    let error_in_percent = |accuracy: FormulaAccuracy| 100.0 * accuracy.load_error;
    let worked_example = [chapter.accuracy_at_small_deflection, chapter.accuracy_by_rise[0]];

    let mut recomputed = Recomputed::default();
    recomputed.insert("consistent", chapter.cubics.consistent.coefficients());
    recomputed.insert("as-printed", chapter.cubics.as_printed.coefficients());
    recomputed.insert("dimensionless", chapter.cubics.dimensionless.coefficients());
    recomputed.insert("widths", chapter.width_study.under_force.clone());
    recomputed.insert("widths-as-printed", chapter.width_study.as_printed.loads.clone());
    recomputed.insert("excess", worked_example.map(error_in_percent));
    recomputed.insert("excess-by-rise", chapter.accuracy_by_rise.map(error_in_percent));
    recomputed
}

fn width_rows(study: &WidthStudy) -> [Row; 6] {
    let largest_spread = Some(study.largest_moderate_spread());
    let growing_count = Some(study.growing_count_at_large_deflection() as f64);
    [
        Row::assessment("largest change of the load with the width, to w/h = 2", None, largest_spread),
        Row::assessment("figures in which capacity grows with width at w/h = 4", None, growing_count),
        Row::conclusion(
            "the width matters little",
            "the largest relative change of the load up to w/h = 2",
            largest_spread,
            Condition::Below(0.1),
        ),
        Row::conclusion(
            "the load does grow with the width at w/h = 4",
            "the number of figures in which it grows",
            growing_count,
            Condition::Above(0.0),
        ),
        Row::conclusion(
            "with the loads as printed it grows strongly",
            "the least ratio of the loads of neighbouring widths",
            study.as_printed.growth_ratios().reduce(f64::min),
            Condition::Above(1.25),
        ),
        Row::conclusion(
            "read at the arc, a wider arc deflects more",
            "the largest ratio of the loads of neighbouring widths",
            study.at_arc.iter().flat_map(LoadsByWidth::growth_ratios).reduce(f64::max),
            Condition::Below(1.0),
        ),
    ]
}
