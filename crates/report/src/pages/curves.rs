//! Load against deflection, and each method's error against deflection.

use super::load_scale::{DEFLECTION, LoadScale};
use super::{CaseNotes, MeasuredSet};
use crate::content::{Figure, Mark, Measure, Plot, Series, plain};
use crate::sentence::limit::happens;
use axishell_fem::{Cause, ModelLimit, PathPoint, Solution};
use axishell_model::Case;
use axishell_verify::compare::{Assessed, Assessment, MethodPoint};
use axishell_verify::validation::ValidationPoint;

/// The shading of the deflections beyond the model's limit, in some unit of length.
fn beyond(limit: &ModelLimit, unit: f64) -> Series {
    let deflection = if limit.load_factor == 0.0 { 0.0 } else { limit.deflection };
    Series::beyond(format!("beyond the model: {}", happens(limit.cause)), deflection / unit)
}

/// The series of a chart of load against deflection, each in the next tone.
struct LoadChart<'a> {
    fem: &'a Solution,
    scale: LoadScale,
    series: Vec<Series>,
}

impl LoadChart<'_> {
    /// Adds points of [deflection, load factor], if there are any. A missing one breaks the line.
    fn add(&mut self, name: &str, mark: Mark, points: impl IntoIterator<Item = Option<[f64; 2]>>) {
        let placed = points.into_iter().map(|point| point.map(|[w, factor]| [w, self.scale.load(factor)]));
        let series = Series::new(name, mark, self.series.len(), placed);
        if !series.pieces.is_empty() {
            self.series.push(series);
        }
    }

    /// The path, dashed where the part has buckled.
    fn add_path(&mut self) {
        let fem = self.fem;
        let unbuckled = if fem.buckling.is_some() { &fem.unbuckled_path } else { &fem.path };
        self.add("finite elements", Mark::Line, unbuckled.iter().copied().map(Some));

        let buckled = fem.buckled_paths.iter().flat_map(|path| path.iter().copied().map(Some).chain([None]));
        self.add("the same after buckling", Mark::Dashed, buckled);
        self.series.iter_mut().for_each(|series| series.tone = 0);
    }

    fn add_formula(&mut self, name: &str, load: impl Fn(f64) -> f64) {
        // A formula that is off by far more than the whole range would flatten every other curve.
        let path = &self.fem.path;
        let ceiling = 4.0 * path.iter().map(|[_, factor]| factor.abs()).fold(0.0, f64::max);
        self.add(name, Mark::Line, path.iter().map(|&[w, _]| (load(w).abs() <= ceiling).then(|| [w, load(w)])));
    }

    fn add_states<'p>(&mut self, name: &str, states: impl IntoIterator<Item = &'p PathPoint>) {
        self.add(name, Mark::Points, states.into_iter().map(|state| Some([state.deflection, state.load_factor])));
    }

    fn add_readings(&mut self, set: &MeasuredSet) {
        let (points, [unit_load, preload]) = (&set.agreement.points, set.agreement.load_line);
        let readings = points.iter().map(|point| Some([point.deflection, (point.load.value() - preload) / unit_load]));
        self.add(&set.legend(), Mark::Points, readings);

        let shown_per_measured = (self.scale.scale / unit_load).abs();
        let bar = |point: &ValidationPoint| point.uncertainty.map_or(0.0, |u| 2.0 * u.validation * shown_per_measured);
        if let Some(series) = self.series.last_mut().filter(|_| set.agreement.has_stated_uncertainty()) {
            series.bars = points.iter().map(bar).collect();
        }
    }
}

pub(super) fn characteristic(case: &Case, assessed: &Assessed, dense: &Assessed, notes: &CaseNotes) -> Figure {
    let fem = &assessed.fem;
    let mut chart = LoadChart { fem, scale: LoadScale::of(case), series: Vec::new() };
    chart.add_path();

    for assessment in assessed.distinct_methods() {
        chart.add_formula(assessment.method.name, |w| assessment.curve.load(w));
    }
    if let Some(printed) = &notes.printed {
        chart.add_formula("cubic as printed", |w| printed.cubic.load(w));
    }
    if let Some(shallow) = dense.shallow_method() {
        let some_points = shallow.points.iter().rev().step_by(3);
        let converged = some_points.map(|point| Some([point.deflection, point.converged_load_factor?]));
        chart.add("shallow equations, converged", Mark::Points, converged);
    }

    let is_unstable = |point: &&PathPoint| !point.stable && point.tangent_stiffness != Some(0.0);
    chart.add_states("unstable states", fem.points.iter().filter(is_unstable));
    chart.add_states("limit points", &fem.limit_points);
    chart.add_states("bifurcations", &fem.bifurcations);
    if let Some(first) = &fem.buckling {
        chart.add(
            &format!("buckling, n = {}", first.harmonic),
            Mark::Points,
            [Some([first.deflection, first.load_factor])],
        );
    }
    for (name, points) in &notes.published {
        chart.add(name, Mark::Points, points.iter().copied().map(Some));
    }
    notes.measured.iter().filter(|set| set.agreement.is_at_start).for_each(|set| chart.add_readings(set));

    // Dashes and symbols already show a loss of stability, after which the deflection need not grow.
    let limit = fem.model_limit.filter(|limit| !matches!(limit.cause, Cause::Snap | Cause::Buckling));
    chart.series.extend(limit.map(|limit| beyond(&limit, 1.0)));

    let mut caption = String::from("Load against deflection");
    if chart.series.iter().any(|series| !series.bars.is_empty()) {
        caption += "; bars are twice the validation uncertainty";
    }
    let distinct: Vec<&str> = assessed.distinct_methods().map(|assessment| assessment.method.id).collect();
    let alike: Vec<&str> =
        assessed.methods.iter().map(|assessment| assessment.method.id).filter(|id| !distinct.contains(id)).collect();
    if !alike.is_empty() {
        caption += &format!("; not drawn, since each all but lies on another curve: {}", alike.join(", "));
    }
    Figure::new("characteristic", caption, [DEFLECTION, chart.scale.label], Plot::Chart(chart.series))
        .drawn_positive([true, true])
}

fn error_figure(thickness: f64, limit: Option<&ModelLimit>, Assessment { method, points, .. }: &Assessment) -> Figure {
    let part = |name: &str, tone: usize, error: fn(&MethodPoint) -> Option<f64>| {
        Series::new(name, Mark::Line, tone, points.iter().map(|p| Some([p.deflection / thickness, error(p)?])))
    };
    let mut series = vec![
        part("total", 0, |p| p.error),
        part(if method.smears { "truncation (superposition)" } else { "truncation" }, 1, |p| p.truncation_error),
        part(if method.smears { "model (smearing)" } else { "model" }, 2, |p| p.model_error),
    ];
    series.retain(|own| !own.pieces.is_empty());
    series.extend(limit.map(|limit| beyond(limit, thickness)));

    let (id, caption) = (format!("error-{}", method.id), format!("{}: error against deflection", method.name));
    Figure::new(
        &id,
        caption,
        [plain("deflection / thickness"), ("error in load", Measure::Percent)],
        Plot::Chart(series),
    )
    .drawn_positive([true, false])
}

pub(super) fn errors(case: &Case, fem: &Solution, dense: &Assessed) -> Vec<Figure> {
    let (thickness, limit) = (case.meridian.thickness(), fem.model_limit.as_ref());
    dense.distinct_methods().map(|assessment| error_figure(thickness, limit, assessment)).collect()
}
