//! Load against deflection, and each method's error against deflection.

use super::{DEFLECTION, LoadScale, MeasuredSet, plain};
use crate::compare::{Comparison, MethodPoint, MethodResult, compare, farthest_deflection};
use crate::content::{Figure, Mark, Measure, Plot, Series};
use crate::roots::steps_to;
use crate::validation::MeasuredLoad;
use axishell_analytic::Cubic;
use axishell_model::{Case, Stop};

/// A cubic as its paper prints it, converted to load factor against mm.
#[derive(Debug, Clone, Copy)]
pub(crate) struct PrintedCubic(pub(crate) Cubic);

/// The comparison again at enough deflections to draw, if it does not have them already.
pub(super) fn densely(case: &Case, comparison: &Comparison) -> Option<Comparison> {
    let farthest = farthest_deflection(&comparison.fem)?;
    let sparse = !comparison.methods.is_empty() && comparison.fem.points.len() < 30;
    let deflections = steps_to(1.0, 36).into_iter().map(|share| farthest * share * (0.1 + 0.9 * share)).collect();
    sparse.then(|| compare(&case.stopping_at(Stop::Deflections(deflections)), &[]))
}

/// A method whose curve would lie on another one is tabulated but not drawn.
fn is_variant(method: &MethodResult, all: &[MethodResult]) -> bool {
    let is_flat = all.iter().any(|other| other.id == "chien");
    method.id == "chen-very-shallow" || (is_flat && ["chen", "uvakin", "andreeva"].contains(&method.id))
}

pub(super) fn characteristic(
    case: &Case,
    comparison: &Comparison,
    dense: &Comparison,
    printed: Option<PrintedCubic>,
    sets: &[MeasuredSet],
) -> Figure {
    let (scale, fem) = (LoadScale::of(case), &comparison.fem);
    let place = |w: f64, factor: f64| [w, scale.load(factor)];
    let mut series =
        vec![Series::new("finite elements", Mark::Line, 0, fem.path.iter().map(|&[w, factor]| place(w, factor)))];
    let mut add = |name: &str, mark: Mark, points: Vec<Option<[f64; 2]>>| {
        if points.iter().any(Option::is_some) {
            series.push(Series::new(name, mark, series.len(), points));
        }
    };
    // A formula that is off by far more than the whole range would flatten every other curve.
    let ceiling = 4.0 * fem.path.iter().map(|point| point[1].abs()).fold(0.0, f64::max);
    let curve = |load: &dyn Fn(f64) -> f64| {
        fem.path.iter().map(|&[w, _]| (load(w).abs() <= ceiling).then(|| place(w, load(w)))).collect()
    };
    for method in comparison.methods.iter().filter(|method| !is_variant(method, &comparison.methods)) {
        let [a, b, c] = method.coefficients;
        add(method.name, Mark::Line, curve(&|w| Cubic::new(a, b, c).load(w)));
    }
    if let Some(PrintedCubic(cubic)) = printed {
        add("cubic as printed", Mark::Line, curve(&|w| cubic.load(w)));
    }
    if let Some(method) = dense.shallow_method() {
        let solved = method
            .points
            .iter()
            .rev()
            .step_by(3)
            .map(|p| p.converged_load_factor.map(|factor| place(p.deflection, factor)));
        add("shallow equations, converged", Mark::Points, solved.collect());
    }
    let marked = |points: &mut dyn Iterator<Item = &axishell_fem::PathPoint>| {
        points.map(|p| Some(place(p.deflection, p.load_factor))).collect()
    };
    add(
        "unstable states",
        Mark::Points,
        marked(&mut fem.points.iter().filter(|point| !point.stable && point.tangent_stiffness != Some(0.0))),
    );
    add("limit points", Mark::Points, marked(&mut fem.limit_points.iter()));
    add("bifurcations", Mark::Points, marked(&mut fem.bifurcations.iter()));
    for set in sets {
        let (own_scale, offset) = match set.validation.points[0].load {
            MeasuredLoad::Pressure(_) => (case.load.pressure, case.preload.pressure),
            MeasuredLoad::Force(_) => (case.load.force, case.preload.force),
        };
        let points = set.validation.points.iter().map(|p| place(p.deflection, (p.load.value() - offset) / own_scale));
        let bars = set
            .validation
            .points
            .iter()
            .map(|p| p.uncertainty.map_or(0.0, |u| 2.0 * (u.validation * scale.scale / own_scale).abs()));
        let is_known = set.validation.has_stated_uncertainty();
        series.push(Series {
            bars: bars.filter(|_| is_known).collect(),
            ..Series::new(format!("experiment, {}", set.kind.name()), Mark::Points, series.len(), points)
        });
    }
    let bars = if series.iter().all(|series| series.bars.is_empty()) {
        ""
    } else {
        "; bars are twice the validation uncertainty"
    };
    Figure::new(
        "characteristic",
        format!("Load against deflection{bars}"),
        [DEFLECTION, scale.label],
        Plot::Chart(series),
    )
}

pub(super) fn errors(case: &Case, dense: &Comparison) -> Vec<Figure> {
    let thickness = case.meridian.thickness();
    let figure = |method: &MethodResult| {
        let part = |name: &str, tone: usize, error: fn(&MethodPoint) -> Option<f64>| {
            Series::new(
                name,
                Mark::Line,
                tone,
                method.points.iter().map(|p| Some([p.deflection / thickness, error(p)?])),
            )
        };
        let smeared = ["uvakin", "andreeva"].contains(&method.id);
        let series = vec![
            part("total", 0, |p| p.error),
            part(if smeared { "truncation (superposition)" } else { "truncation" }, 1, |p| p.truncation_error),
            part(if smeared { "model (smearing)" } else { "model" }, 2, |p| p.model_error),
        ];
        let axes = [plain("deflection / thickness"), ("error in load", Measure::Percent)];
        Figure::new(
            &format!("error-{}", method.id),
            format!("{}: error against deflection", method.name),
            axes,
            Plot::Chart(series),
        )
    };
    dense.methods.iter().filter(|method| !is_variant(method, &dense.methods)).map(figure).collect()
}
