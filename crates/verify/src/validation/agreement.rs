//! A whole table beside the model and the formulas.

use super::curve::MeasuredCurve;
use super::datum::Datum;
use super::doubt::{Doubt, Mismatch};
use super::experiment::{Experiment, Observed, Predicted, Test};
use super::gauge::Gauge;
use super::inputs::Input;
use super::point::{MeasuredLoad, ModePoint, Uncertainty, ValidationPoint};
use super::statistics::{Pair, Statistics};
use crate::inform::informed;
use crate::roots::relative;
use axishell_analytic::method::{Method, Prediction};
use axishell_fem::{Failure, solve};
use axishell_model::LoadKind;
use axishell_model::measured::Variation;
use axishell_model::{Case, Stop};
use schemars::JsonSchema;
use serde::Serialize;

/// The readings against one formula.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct MethodAgreement {
    /// Its name in files.
    pub id: &'static str,
    /// Its name in reports.
    pub name: &'static str,
    /// Its load at each point.
    pub loads: Vec<f64>,
    /// The errors, taken over the same points as the shell's.
    #[serde(flatten)]
    pub statistics: Statistics,
}

/// A set of readings beside the model.
#[derive(Debug, Clone, Default)]
pub struct Agreement {
    /// Those of a curve, in the order of the file, without the ones at zero deflection.
    pub points: Vec<ValidationPoint>,
    /// Or the frequencies or buckling loads.
    pub modes: Vec<ModePoint>,
    /// The errors against the finite elements.
    pub statistics: Statistics,
    /// Those against each formula that covers the case.
    pub methods: Vec<MethodAgreement>,
    /// The toleranced input that contributes most over the whole set.
    pub dominant_input: Option<&'static str>,
    /// The signs, the zero and the place of a curve.
    pub datum: Option<Datum>,
    /// Whether that place is the start, whose deflection the case's own results give.
    pub is_at_start: bool,
    /// The measured load of a curve is the first of these times the load factor, plus the second.
    pub load_line: [f64; 2],
    /// Set by the caller if the table comes from another computation, and not from a test.
    pub is_computed: bool,
    /// What qualifies the comparison.
    pub doubts: Vec<Doubt>,
    /// Why the model did not reach every reading, if it did not.
    pub failure: Option<Failure>,
}

/// The readings, the model's values and their sensitivities.
struct Comparison {
    observed: Vec<Observed>,
    predicted: Vec<Option<Predicted>>,
    inputs: Vec<Input>,
}

impl Comparison {
    fn simulated(&self, index: usize) -> Option<f64> {
        Some(self.predicted[index]?.value)
    }

    fn error(&self, index: usize) -> Option<f64> {
        relative(self.observed[index].value, self.simulated(index)?)
    }

    fn uncertainty(&self, index: usize) -> Option<Uncertainty> {
        let predicted = self.predicted[index]?;
        let input = self.inputs.iter().try_fold(0.0, |sum, input| Some(input.share(index)?.hypot(sum)))?;
        let (numerical, measurement) =
            (predicted.numerical, predicted.measurement_uncertainty(&self.observed[index]).unwrap_or(0.0));
        Some(Uncertainty { numerical, input, measurement, validation: numerical.hypot(input).hypot(measurement) })
    }

    fn is_within(&self, index: usize) -> Option<bool> {
        let stated = self.uncertainty(index).filter(|u| u.input + u.measurement > 0.0)?;
        Some((self.simulated(index)? - self.observed[index].value).abs() <= 2.0 * stated.validation)
    }

    fn curve_points(&self, curve: &MeasuredCurve) -> Vec<ValidationPoint> {
        let simulated: Vec<Option<f64>> = (0..self.observed.len()).map(|index| self.simulated(index)).collect();
        let (counts, full_scale) = (curve.significant(&simulated), curve.full_scale());
        let point = |(index, observed): (usize, &Observed)| ValidationPoint {
            deflection: observed.deflection.unwrap_or_default(),
            load: match curve.kind {
                LoadKind::Pressure => MeasuredLoad::Pressure(observed.value),
                LoadKind::Force => MeasuredLoad::Force(observed.value),
            },
            simulated: simulated[index],
            error: self.error(index),
            counted: counts[index],
            full_scale_error: simulated[index].zip(full_scale).map(|(load, scale)| (observed.value - load) / scale),
            comparison_error: simulated[index].map(|load| load - observed.value),
            uncertainty: self.uncertainty(index),
            dominant_input: Input::dominant(&self.inputs, |input| input.share(index)),
            within_uncertainty: self.is_within(index),
        };
        self.observed.iter().enumerate().map(point).collect()
    }

    fn mode_point(&self, index: usize, quantity: &'static str, harmonic: Option<usize>) -> ModePoint {
        ModePoint {
            quantity,
            measured: self.observed[index].value,
            harmonic,
            order: None,
            load: None,
            simulated: self.simulated(index),
            simulated_harmonic: self.predicted[index].map(|predicted| predicted.harmonic),
            error: self.error(index),
            uncertainty: self.uncertainty(index),
            within_uncertainty: self.is_within(index),
        }
    }
}

impl Agreement {
    /// Whether any tolerance or measurement uncertainty was given.
    pub fn has_stated_uncertainty(&self) -> bool {
        self.verdicts().any(|within| within.is_some())
    }

    /// For each reading, whether it lies within twice the validation uncertainty.
    pub fn verdicts(&self) -> impl Iterator<Item = Option<bool>> + '_ {
        self.points
            .iter()
            .map(|point| point.within_uncertainty)
            .chain(self.modes.iter().map(|mode| mode.within_uncertainty))
    }

    /// How many readings the model does not reach.
    pub fn unreached(&self) -> usize {
        let simulated =
            self.points.iter().map(|point| point.simulated).chain(self.modes.iter().map(|mode| mode.simulated));
        simulated.filter(Option::is_none).count()
    }

    fn add_curve(&mut self, case: &Case, curve: &MeasuredCurve, comparison: &Comparison, methods: &[Method]) {
        self.points = comparison.curve_points(curve);
        (self.datum, self.is_at_start) = (Some(curve.datum), curve.rig.gauge == Gauge::START);
        self.load_line = [curve.rig.cell.scale, curve.rig.cell.offset];
        let statistics = |load: &dyn Fn(&ValidationPoint) -> Option<f64>| {
            let pair = |point: &ValidationPoint| Some((point.load.value(), load(point)?, point.counted));
            Statistics::of(&self.points.iter().filter_map(pair).collect::<Vec<Pair>>(), curve.full_scale())
        };
        self.statistics = statistics(&|point| point.simulated);

        let known = informed(case, methods);
        for method in methods.iter().filter(|_| self.is_at_start) {
            let is_finite =
                |own: &Prediction| self.points.iter().all(|point| own.curve.load(point.deflection).is_finite());
            let Some(prediction) = method.predict(&known).ok().filter(is_finite) else { continue };
            let load = |point: &ValidationPoint| curve.rig.cell.load(prediction.curve.load(point.deflection));
            let (loads, statistics) = (self.points.iter().map(load).collect(), statistics(&|point| Some(load(point))));
            self.methods.push(MethodAgreement { id: method.id, name: method.name, loads, statistics });
        }

        let near_zero = self.points.iter().filter(|point| point.simulated.is_some() && !point.counted).count();
        self.doubts.extend((near_zero > 0).then_some(Doubt::NearZero(near_zero)));
        self.examine_path(case, curve, comparison);
    }

    /// Solves out to the farthest readings once more, for the model's limit and for signs of an offset.
    fn examine_path(&mut self, case: &Case, curve: &MeasuredCurve, comparison: &Comparison) {
        let (rig, reached) = (&curve.rig, || comparison.predicted.iter().flatten());
        let by_load = reached().all(|at| at.start == rig.rest.start);
        let way = |start: f64, load_factor: f64| if by_load { load_factor } else { start - rig.rest.start };
        let ways = || reached().map(|at| way(at.start, (at.value - rig.cell.offset) / rig.cell.scale));

        let mut ends = vec![ways().fold(0.0, f64::min), ways().fold(0.0, f64::max)];
        ends.retain(|end| *end != 0.0);
        let mut whole = case.clone();
        whole.analysis.frequencies = 0;
        whole.analysis.stop = match by_load {
            _ if ends.is_empty() => return,
            true => Stop::LoadFactors(ends),
            false => Stop::Deflections(ends.iter().map(|end| end + rig.rest.start).collect()),
        };
        let solution = solve(&whole);

        let gap = solution.searches.model_limit.undetermined();
        self.doubts.extend(gap.map(|gap| Doubt::LimitUndetermined(gap.deflection)));
        if let Some(limit) = solution.model_limit {
            let end = if limit.load_factor == 0.0 { 0.0 } else { way(limit.deflection, limit.load_factor) };
            let beyond = ways().filter(|way| end == 0.0 || way / end > 1.0).count();
            self.doubts.extend((beyond > 0).then_some(Doubt::BeyondTheModel(beyond, limit)));
        }

        let is_settled = |doubt: &Doubt| matches!(doubt, Doubt::AtRest(_) | Doubt::NotZeroed(_) | Doubt::Preloaded(_));
        if self.is_at_start && curve.datum.tare.is_none() && !self.doubts.iter().any(is_settled) {
            let model: Vec<[f64; 2]> = solution.path.iter().map(|&[w, factor]| [w, rig.cell.load(factor)]).collect();
            self.doubts.extend(curve.seeming_offset(&model).map(Doubt::SeemsOffset));
        }
    }
}

/// Compares a case, and each of the methods that covers it, with an experiment. `variations` are those of
/// the case's tolerances.
pub fn validate(
    case: &Case,
    variations: &[Variation],
    experiment: &Experiment,
    methods: &[Method],
) -> Result<Agreement, Mismatch> {
    let (predicted, failure) = experiment.predict(case)?;
    let inputs = variations.iter().map(|variation| Input::new(variation, experiment)).collect();
    let comparison = Comparison { observed: experiment.observed(), predicted, inputs };
    let variance = |input: &Input| Some(input.shares.iter().flatten().map(|share| share * share).sum());
    let dominant_input = Input::dominant(&comparison.inputs, variance);
    let mut agreement =
        Agreement { dominant_input, doubts: experiment.doubts.clone(), failure, ..Agreement::default() };

    match &experiment.test {
        Test::Curve(curve) => agreement.add_curve(case, curve, &comparison, methods),
        Test::Frequencies(tones) => agreement.modes.extend(tones.iter().enumerate().map(|(index, tone)| ModePoint {
            order: tone.order,
            load: tone.load.map(|(_, load)| load),
            ..comparison.mode_point(index, "frequency", tone.harmonic)
        })),
        Test::Buckling(kind, collapses) => {
            let points = collapses
                .iter()
                .enumerate()
                .map(|(index, own)| comparison.mode_point(index, kind.name(), own.harmonic));
            agreement.modes.extend(points);
        }
    }
    if !agreement.modes.is_empty() {
        let pairs = agreement.modes.iter().filter_map(|mode| Some([mode.measured, mode.simulated?]));
        agreement.statistics = Statistics::of_pairs(pairs);
    }
    Ok(agreement)
}
