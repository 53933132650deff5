//! The paper's figures 4 to 7, drawn again.

use super::leaf::Panel;
use axishell_analytic::Cubic;
use axishell_analytic::han::{Statics, Station};
use axishell_input::InputError;
use axishell_model::Theory;
use axishell_report::content::{Figure, Mark, Plot, Series, plain};
use axishell_verify::roots::steps_to;

/// The two printed cubics, which have no units.
pub(super) fn figure_4(han: Cubic, liu: Cubic) -> Figure {
    let curve = |name: &str, tone: usize, cubic: Cubic| {
        Series::new(name, Mark::Line, tone, std::iter::once(0.0).chain(steps_to(4.0, 40)).map(|w| [w, cubic.load(w)]))
    };
    let series = vec![curve("Han et al., as printed", 0, han), curve("Liu, as they quote it", 1, liu)];
    let caption = "As figure 4: the two printed cubics (published computations). The paper gives them no units, so the shell cannot be drawn beside them";
    Figure::new("figure-4", caption, [plain("w"), plain("P")], Plot::Chart(series))
}

/// The shell and the formula for each curve of a panel.
pub(super) fn figure(panel: &Panel, theory: Theory) -> Result<Figure, InputError> {
    let is_linear = theory == Theory::Linear;
    let mut series = Vec::new();
    for (tone, leaf) in panel.leaves.iter().enumerate() {
        let deflections = steps_to(if is_linear { 0.5 } else { 4.0 } * leaf.thickness(), 24);
        let states = leaf.states(&leaf.case.with_theory(theory), deflections)?;
        let curve: Vec<[f64; 2]> =
            states.iter().map(|point| [leaf.ratio(point, Station::Arc), point.load_factor]).collect();

        let equations = leaf.equations(Statics::Consistent, Station::Arc)?;
        let cubic = if is_linear { equations.first_approximation() } else { equations.second_approximation(1.0) };
        let formula = curve.iter().skip(2).step_by(3).map(|&[ratio, _]| [ratio, cubic.load(ratio * leaf.thickness())]);
        series.push(Series::new(
            format!("{}, FEM", leaf.label),
            Mark::Line,
            tone,
            [[0.0; 2]].iter().chain(&curve).copied(),
        ));
        series.push(Series::new(format!("{}, Han", leaf.label), Mark::Points, tone, formula));
    }

    let caption =
        format!("As figure {}: {}{}", panel.number, if is_linear { "small deflection, " } else { "" }, panel.common);
    let axes = [plain("largest deflection of the arc / thickness"), plain("dimensionless load Q")];
    Ok(Figure::new(&format!("figure-{}", panel.number), caption, axes, Plot::Chart(series)))
}
