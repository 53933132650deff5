//! The figure of the load against the deflection.

use super::load_axis::LoadAxis;
use super::notes::CaseNotes;
use crate::document::{DEFLECTION, DisplayUnits, Figure, Plot, QuantityKind, Series, SeriesKind};
use crate::pages::formula::FormulaStyles;
use crate::pages::readings::MeasuredSet;
use crate::sentence::model_limit::cause_clause;
use crate::sentence::part::end_names;
use crate::sentence::{counted, listed, stated_percent};
use axishell_fem::{Cause, ModelLimit, PathPoint, Solution};
use axishell_model::{Case, PathControl};
use axishell_verify::compare::{CaseAssessment, MethodAssessment, Outcome};
use axishell_verify::validation::{Agreement, ValidationPoint};

/// A formula is drawn up to this multiple of the shell's largest load. More would flatten every other curve.
const MAX_DRAWN_LOAD_RATIO: f64 = 4.0;

/// Draws the characteristic: load against deflection by the shell, the formulas, other computations and tests.
///
/// `dense` is the same assessment at enough states to draw. There is no figure if the deflection does not change.
pub(super) fn characteristic_figure(
    case: &Case,
    assessment: &CaseAssessment,
    dense: &CaseAssessment,
    notes: &CaseNotes,
    units: &DisplayUnits,
) -> Option<Figure> {
    let solution = &assessment.fem;
    let [first_deflection, _] = *solution.path.first()?;
    let least_change = 1e-6 * case.meridian.min_thickness();
    if !solution.path.iter().any(|[deflection, _]| (deflection - first_deflection).abs() > least_change) {
        return None;
    }

    let mut chart = CharacteristicChart {
        solution,
        load_axis: LoadAxis::of(case),
        styles: FormulaStyles::default(),
        series: Vec::new(),
    };
    chart.add_path();
    for MethodAssessment { method, curve, .. } in assessment.distinct_methods() {
        chart.add_formula(method.name, method.id, |deflection| curve.load_factor(deflection));
    }
    if let Some(printed) = &notes.printed {
        chart.add_formula("cubic as printed", "printed", |deflection| printed.cubic.load(deflection));
    }
    if let Some(shallow) = dense.shallow_method() {
        let every_third = shallow.points.iter().rev().step_by(3);
        let converged = every_third.map(|point| Some([point.deflection, point.converged_load_factor?]));
        chart.add("shallow-shell equations, solved fully", SeriesKind::Points, converged);
    }
    chart.add_instabilities();
    chart.add_plasticity();
    if matches!(case.analysis.stop, PathControl::History(_)) {
        chart.add_states("stops of the history", &solution.points);
    }
    for (name, points) in &notes.published {
        chart.add(name, SeriesKind::Points, points.iter().copied().map(Some));
    }
    for set in notes.measured.iter().filter(|set| set.agreement.is_gauge_at_start) {
        chart.add_readings(set);
    }
    chart.add_model_limit(case);

    let caption = characteristic_caption(case, assessment, &chart.series, units);
    let figure = Figure::new("characteristic", caption, [DEFLECTION, chart.load_axis.label], Plot::Chart(chart.series));
    Some(figure.with_positive_axes([true, true]))
}

fn characteristic_caption(case: &Case, assessment: &CaseAssessment, series: &[Series], units: &DisplayUnits) -> String {
    let load = LoadAxis::of(case).label.0;
    let mut sentences = vec![format!("The {load} against the deflection of the {}", end_names(case)[0])];
    sentences.extend(assessment.distinct_methods().find_map(|method| departure_sentence(case, method, units)));
    if series.iter().any(|series| !series.error_bars.is_empty()) {
        sentences.push("The bars are twice the validation uncertainty".into());
    }

    let is_drawn = |id: &str| assessment.distinct_methods().any(|distinct| distinct.method.id == id);
    let hidden = assessment.methods.iter().filter(|assessed| !is_drawn(assessed.method.id));
    let hidden: Vec<String> = hidden.map(|assessed| format!("“{}”", assessed.method.name)).collect();
    if !hidden.is_empty() {
        sentences.push(format!("We leave out {}, since a curve that is drawn is nearly the same", listed(&hidden)));
    }
    sentences.join(". ")
}

/// Says where a formula's curve leaves that of the finite elements, if it does so within the model.
fn departure_sentence(case: &Case, assessment: &MethodAssessment, units: &DisplayUnits) -> Option<String> {
    let validity =
        assessment.validity.get(assessment.validity.len() / 2).filter(|validity| validity.model_ends.is_none())?;
    let Outcome::Limit { deflection_ratio } = validity.outcome else { return None };
    Some(format!(
        "The curve “{}” is more than {} from the finite elements after a travel of about {}",
        assessment.method.name,
        stated_percent(validity.threshold),
        units.format_with_digits(deflection_ratio * case.meridian.min_thickness(), QuantityKind::Deflection, 2)
    ))
}

/// Collects the series of the characteristic.
struct CharacteristicChart<'a> {
    solution: &'a Solution,
    load_axis: LoadAxis,
    styles: FormulaStyles,
    series: Vec<Series>,
}

impl CharacteristicChart<'_> {
    /// Adds a series of points [deflection, load factor], unless it is empty. A `None` leaves a gap in a line.
    fn add(&mut self, name: &str, kind: SeriesKind, points: impl IntoIterator<Item = Option<[f64; 2]>>) {
        let marker_count = self.series.iter().filter(|series| series.kind == SeriesKind::Points).count();
        let style_index = if kind == SeriesKind::Points { marker_count } else { 0 };
        self.add_in_style(name, kind, style_index, points);
    }

    fn add_in_style(
        &mut self,
        name: &str,
        kind: SeriesKind,
        style_index: usize,
        points: impl IntoIterator<Item = Option<[f64; 2]>>,
    ) {
        let on_axes = |[deflection, load_factor]: [f64; 2]| [deflection, self.load_axis.value_at(load_factor)];
        let series = Series::new(name, kind, style_index, points.into_iter().map(|point| point.map(on_axes)));
        if series.has_points() {
            self.series.push(series);
        }
    }

    /// Adds the finite elements' path in black, dashed where the part has buckled.
    fn add_path(&mut self) {
        let solution = self.solution;
        let unbuckled = if solution.buckling.is_some() { &solution.unbuckled_path } else { &solution.path };
        self.add("finite elements", SeriesKind::Line, unbuckled.iter().copied().map(Some));

        let buckled = solution.buckled_paths.iter().flat_map(|path| path.iter().copied().map(Some).chain([None]));
        self.add("the same after buckling", SeriesKind::Dashed, buckled);
    }

    /// Adds a formula's curve at the deflections of the shell's path.
    fn add_formula(&mut self, name: &str, id: &str, load_factor_at: impl Fn(f64) -> f64) {
        let path = &self.solution.path;
        let ceiling = MAX_DRAWN_LOAD_RATIO * path.iter().map(|[_, load_factor]| load_factor.abs()).fold(0.0, f64::max);
        let point = |&[deflection, _]: &[f64; 2]| {
            let load_factor = load_factor_at(deflection);
            (load_factor.abs() <= ceiling).then_some([deflection, load_factor])
        };
        // A plastic loop passes each deflection more than once, and would draw the formula over itself.
        let mut path = path.clone();
        if self.solution.plasticity.is_some() {
            path.sort_by(|a, b| a[0].total_cmp(&b[0]));
        }
        let points: Vec<Option<[f64; 2]>> = path.iter().map(point).collect();
        let style_index = self.styles.next(id);
        self.add_in_style(name, SeriesKind::Line, style_index, points);
    }

    /// Marks the unstable states, the limit points, the bifurcations and the first buckling.
    fn add_instabilities(&mut self) {
        let solution = self.solution;
        let is_unstable = |state: &&PathPoint| !state.stable && state.tangent_stiffness != Some(0.0);
        self.add_states("unstable states", solution.points.iter().filter(is_unstable));
        self.add_states("limit points", &solution.limit_points);
        self.add_states("bifurcations", &solution.bifurcations);

        if let Some(buckling) = &solution.buckling {
            let name = format!("buckles into {}", counted(buckling.harmonic, "wave"));
            self.add(&name, SeriesKind::Points, [Some([buckling.deflection, buckling.load_factor])]);
        }
    }

    /// Adds the unloading of a plastic wall after its last state, and marks its first yield.
    fn add_plasticity(&mut self) {
        let Some(plasticity) = &self.solution.plasticity else { return };
        let Some(first_yield) = plasticity.first_yield else { return };
        self.add("unloading", SeriesKind::Dashed, plasticity.unloading_path.iter().copied().map(Some));
        let under_load = first_yield.preload.is_none().then_some([first_yield.deflection, first_yield.load_factor]);
        self.add("first yield", SeriesKind::Points, [under_load]);
    }

    fn add_states<'s>(&mut self, name: &str, states: impl IntoIterator<Item = &'s PathPoint>) {
        self.add(name, SeriesKind::Points, states.into_iter().map(|state| Some([state.deflection, state.load_factor])));
    }

    /// Adds a set of readings, with bars of twice the validation uncertainty if one is stated.
    fn add_readings(&mut self, set: &MeasuredSet) {
        let Agreement { points, load_per_load_factor, preload, .. } = &set.agreement;
        let reading =
            |point: &ValidationPoint| Some([point.deflection, (point.load.value() - preload) / load_per_load_factor]);
        self.add(&set.legend_name(), SeriesKind::Points, points.iter().map(reading));

        let shown_per_measured = (self.load_axis.per_load_factor / load_per_load_factor).abs();
        let error_bar = |point: &ValidationPoint| {
            point.uncertainty.map_or(0.0, |uncertainty| 2.0 * uncertainty.validation * shown_per_measured)
        };
        if let Some(series) = self.series.last_mut().filter(|_| set.agreement.has_stated_uncertainty()) {
            series.error_bars = points.iter().map(error_bar).collect();
        }
    }

    fn add_model_limit(&mut self, case: &Case) {
        // Dashes and markers already show a loss of stability, after which the deflection need not grow.
        let limit = self.solution.model_limit.filter(|limit| !matches!(limit.cause, Cause::Snap | Cause::Buckling));
        match limit {
            Some(limit) if case.has_plastic_history() && limit.load_factor != 0.0 => {
                let name = format!("the model ends: {}", cause_clause(limit.cause));
                self.add(&name, SeriesKind::Points, [Some([limit.deflection, limit.load_factor])]);
            }
            _ => self.series.extend(limit.map(|limit| shading_beyond(&limit, 1.0))),
        }
    }
}

/// Shades the deflections beyond the model's limit, on an axis of deflection over `reference_length` in mm.
pub(super) fn shading_beyond(limit: &ModelLimit, reference_length: f64) -> Series {
    let deflection = if limit.load_factor == 0.0 { 0.0 } else { limit.deflection };
    Series::shaded_beyond(format!("the model ends: {}", cause_clause(limit.cause)), deflection / reference_length)
}
