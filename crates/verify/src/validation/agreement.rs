//! A whole table of readings beside the model and the formulas.

use super::curve::{GaugePosition, MeasuredCurve, SignAndZero};
use super::experiment::{Experiment, Observation, SimulatedValue, TestData};
use super::input_uncertainty::InputUncertainty;
use super::point::{MeasuredLoad, ModePoint, Uncertainty, ValidationPoint};
use super::statistics::{PairedValues, Statistics};
use super::warning::{ValidationError, ValidationWarning};
use crate::compare::with_fem_inputs;
use crate::numerics::relative_error;
use crate::scalar::without_frequencies;
use axishell_analytic::method::Method;
use axishell_fem::{Failure, solve};
use axishell_model::measured::TolerancePerturbation;
use axishell_model::{Case, LoadKind, PathControl};
use schemars::JsonSchema;
use serde::Serialize;

/// How the readings of a curve agree with one formula.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct MethodAgreement {
    /// The formula's name in files and on the command line.
    pub id: &'static str,
    /// The formula's name in reports.
    pub name: &'static str,
    /// The formula's load at the deflection of each reading, in MPa or N.
    pub loads: Vec<f64>,
    /// The errors of the readings against the formula. The same readings count as against the finite elements.
    #[serde(flatten)]
    pub statistics: Statistics,
}

/// How a set of readings agrees with the model.
#[derive(Debug, Clone, Default)]
pub struct Agreement {
    /// The readings of a curve, in the order of the file, without those at zero deflection. Empty for other tests.
    pub points: Vec<ValidationPoint>,
    /// The measured frequencies or buckling loads. Empty for a curve.
    pub modes: Vec<ModePoint>,
    /// The errors of the readings against the finite elements.
    pub statistics: Statistics,
    /// The errors of the readings against each formula that covers the case.
    pub methods: Vec<MethodAgreement>,
    /// The toleranced input that contributes most to the uncertainty over the whole set.
    pub dominant_input: Option<&'static str>,
    /// The signs, the zero and the gauge position that were used for a curve.
    pub sign_and_zero: Option<SignAndZero>,
    /// Whether a curve's gauge is at the meridian's start, whose deflection the case's results and the formulas give.
    pub is_gauge_at_start: bool,
    /// The change of a curve's measured load for each unit of the load factor, in MPa or N.
    pub load_per_load_factor: f64,
    /// A curve's measured load at zero load factor, in MPa or N.
    pub preload: f64,
    /// Whether the table comes from another computation, and not from a test. The caller sets it.
    pub is_computed: bool,
    /// What qualifies the comparison.
    pub warnings: Vec<ValidationWarning>,
    /// Why the model did not reach every reading, if it did not.
    pub failure: Option<Failure>,
}

impl Agreement {
    /// Whether any reading has an uncertainty from a tolerance or from the table.
    pub fn has_stated_uncertainty(&self) -> bool {
        self.verdicts().any(|is_within| is_within.is_some())
    }

    /// Tells for each reading whether it lies within twice the validation uncertainty, or `None` if it has none.
    pub fn verdicts(&self) -> impl Iterator<Item = Option<bool>> + '_ {
        let of_points = self.points.iter().map(|point| point.within_uncertainty);
        of_points.chain(self.modes.iter().map(|mode| mode.within_uncertainty))
    }

    /// Counts the readings that the model does not reach.
    pub fn unreached(&self) -> usize {
        let of_points = self.points.iter().map(|point| point.simulated);
        of_points.chain(self.modes.iter().map(|mode| mode.simulated)).filter(Option::is_none).count()
    }
}

/// Compares an experiment with a case, and with each of the methods that covers the case.
///
/// `tolerances` holds the perturbed cases of the case's toleranced inputs. A reading that the solver does not reach is
/// recorded as such.
///
/// # Errors
///
/// Fails if the case lacks the measured load, the gauge's position, or the data that frequencies need.
pub fn validate(
    case: &Case,
    tolerances: &[TolerancePerturbation],
    experiment: &Experiment,
    methods: &[Method],
) -> Result<Agreement, ValidationError> {
    let simulation = experiment.simulate(case)?;
    let table = ComparisonTable {
        observations: experiment.observations(),
        simulated: simulation.values,
        inputs: tolerances.iter().map(|perturbation| InputUncertainty::new(perturbation, experiment)).collect(),
    };
    let total_variance = |input: &InputUncertainty| Some(input.at_readings.iter().flatten().map(|u| u * u).sum());
    let mut agreement = Agreement {
        dominant_input: InputUncertainty::dominant(&table.inputs, total_variance),
        warnings: experiment.warnings.clone(),
        failure: simulation.failure,
        ..Agreement::default()
    };

    match &experiment.data {
        TestData::Curve(curve) => add_curve(&mut agreement, case, curve, &table, methods),
        TestData::Frequencies(modes) => {
            let points = modes.iter().enumerate().map(|(index, mode)| ModePoint {
                order: mode.order,
                load: mode.load.map(|(_, load)| load),
                ..table.mode_point(index, "frequency", mode.harmonic)
            });
            add_modes(&mut agreement, points.collect());
        }
        TestData::Buckling(kind, tests) => {
            let points =
                tests.iter().enumerate().map(|(index, test)| table.mode_point(index, kind.name(), test.harmonic));
            add_modes(&mut agreement, points.collect());
        }
    }
    agreement.warnings.extend(table.inputs.iter().filter_map(|input| input.warning(&table.simulated)));
    Ok(agreement)
}

/// The measured value, the simulated value and the input uncertainties of each reading.
struct ComparisonTable {
    observations: Vec<Observation>,
    simulated: Vec<Option<SimulatedValue>>,
    inputs: Vec<InputUncertainty>,
}

impl ComparisonTable {
    fn simulated_value(&self, index: usize) -> Option<f64> {
        Some(self.simulated[index]?.value)
    }

    fn relative_error(&self, index: usize) -> Option<f64> {
        relative_error(self.observations[index].value, self.simulated_value(index)?)
    }

    fn uncertainty(&self, index: usize) -> Option<Uncertainty> {
        let simulated = self.simulated[index]?;
        let numerical = simulated.numerical_uncertainty;
        let input = self.inputs.iter().try_fold(0.0, |total, input| Some(input.at_readings[index]?.hypot(total)))?;
        let measurement = simulated.measurement_uncertainty(&self.observations[index]).unwrap_or(0.0);
        Some(Uncertainty { numerical, input, measurement, validation: numerical.hypot(input).hypot(measurement) })
    }

    /// Whether |S − D| ≤ 2·u_val. The numerical uncertainty alone is no basis for a verdict.
    fn is_within_uncertainty(&self, index: usize) -> Option<bool> {
        let uncertainty = self.uncertainty(index).filter(|u| u.input + u.measurement > 0.0)?;
        Some((self.simulated_value(index)? - self.observations[index].value).abs() <= 2.0 * uncertainty.validation)
    }

    fn curve_points(&self, curve: &MeasuredCurve) -> Vec<ValidationPoint> {
        let loads: Vec<Option<f64>> = (0..self.observations.len()).map(|index| self.simulated_value(index)).collect();
        let is_counted = curve.is_clear_of_zero(&loads);
        let full_scale = curve.full_scale();

        let point = |(index, observed): (usize, &Observation)| ValidationPoint {
            deflection: observed.deflection.unwrap_or_default(),
            load: match curve.load_kind {
                LoadKind::Pressure => MeasuredLoad::Pressure(observed.value),
                LoadKind::Force => MeasuredLoad::Force(observed.value),
            },
            simulated: loads[index],
            error: self.relative_error(index),
            counted: is_counted[index],
            full_scale_error: loads[index].zip(full_scale).map(|(load, scale)| (observed.value - load) / scale),
            comparison_error: loads[index].map(|load| load - observed.value),
            uncertainty: self.uncertainty(index),
            dominant_input: InputUncertainty::dominant(&self.inputs, |input| input.at_readings[index]),
            within_uncertainty: self.is_within_uncertainty(index),
        };
        self.observations.iter().enumerate().map(point).collect()
    }

    fn mode_point(&self, index: usize, quantity: &'static str, harmonic: Option<usize>) -> ModePoint {
        ModePoint {
            quantity,
            measured: self.observations[index].value,
            harmonic,
            order: None,
            load: None,
            simulated: self.simulated_value(index),
            simulated_harmonic: self.simulated[index].map(|simulated| simulated.harmonic),
            error: self.relative_error(index),
            uncertainty: self.uncertainty(index),
            within_uncertainty: self.is_within_uncertainty(index),
        }
    }
}

fn add_modes(agreement: &mut Agreement, modes: Vec<ModePoint>) {
    agreement.statistics = Statistics::of_pairs(modes.iter().filter_map(|mode| Some([mode.measured, mode.simulated?])));
    agreement.modes = modes;
}

fn add_curve(
    agreement: &mut Agreement,
    case: &Case,
    curve: &MeasuredCurve,
    table: &ComparisonTable,
    methods: &[Method],
) {
    let points = table.curve_points(curve);
    agreement.statistics = curve_statistics(curve, &points, points.iter().map(|point| point.simulated));
    agreement.sign_and_zero = Some(curve.sign_and_zero);
    agreement.is_gauge_at_start = curve.instruments.gauge == GaugePosition::START;
    agreement.load_per_load_factor = curve.instruments.load_cell.per_load_factor;
    agreement.preload = curve.instruments.load_cell.preload;

    // The formulas give the deflection of the start only.
    if agreement.is_gauge_at_start {
        let case = with_fem_inputs(case, methods);
        agreement.methods =
            methods.iter().filter_map(|method| method_agreement(method, &case, curve, &points)).collect();
    }

    let near_zero = points.iter().filter(|point| point.simulated.is_some() && !point.counted).count();
    if near_zero > 0 {
        agreement.warnings.push(ValidationWarning::NearZero(near_zero));
    }
    agreement.points = points;
    add_path_warnings(agreement, case, curve, table);
}

/// The errors of a curve's readings against a predicted load for each.
fn curve_statistics(
    curve: &MeasuredCurve,
    points: &[ValidationPoint],
    predicted_loads: impl Iterator<Item = Option<f64>>,
) -> Statistics {
    let pairs = points.iter().zip(predicted_loads).filter_map(|(point, predicted)| {
        Some(PairedValues { measured: point.load.value(), predicted: predicted?, is_counted: point.counted })
    });
    Statistics::new(&pairs.collect::<Vec<PairedValues>>(), curve.full_scale())
}

/// The readings against one method, or `None` if it does not cover the case or lacks a value at some reading.
fn method_agreement(
    method: &Method,
    case: &Case,
    curve: &MeasuredCurve,
    points: &[ValidationPoint],
) -> Option<MethodAgreement> {
    let prediction = method.predict(case).ok()?;
    let load_at = |point: &ValidationPoint| {
        let load_factor = prediction.curve.load_factor(point.deflection);
        load_factor.is_finite().then(|| curve.instruments.load_cell.reading(load_factor))
    };
    let loads: Vec<f64> = points.iter().map(load_at).collect::<Option<_>>()?;
    let statistics = curve_statistics(curve, points, loads.iter().copied().map(Some));
    Some(MethodAgreement { id: method.id, name: method.name, loads, statistics })
}

/// Solves out to the farthest readings once more, and warns of readings beyond the model's limit and of a zero offset.
fn add_path_warnings(agreement: &mut Agreement, case: &Case, curve: &MeasuredCurve, table: &ComparisonTable) {
    let load_cell = curve.instruments.load_cell;
    let rest_deflection = curve.instruments.at_rest.start_deflection;
    let reached = || table.simulated.iter().flatten();

    // A position on the path is the travel of the start or, if the start is held, the load factor.
    let is_start_held = reached().all(|simulated| simulated.start_deflection == rest_deflection);
    let position =
        |deflection: f64, load_factor: f64| if is_start_held { load_factor } else { deflection - rest_deflection };
    let positions =
        || reached().map(|simulated| position(simulated.start_deflection, load_cell.load_factor(simulated.value)));

    let mut ends = vec![positions().fold(0.0, f64::min), positions().fold(0.0, f64::max)];
    ends.retain(|end| *end != 0.0);
    if ends.is_empty() {
        return;
    }
    let control = match is_start_held {
        true => PathControl::LoadFactors(ends),
        false => PathControl::Deflections(ends.iter().map(|end| end + rest_deflection).collect()),
    };
    let solution = solve(&without_frequencies(case, control));

    let warnings = &mut agreement.warnings;
    if let Some(gap) = solution.searches.model_limit.undetermined() {
        warnings.push(ValidationWarning::LimitUndetermined(gap.deflection));
    }
    if let Some(limit) = solution.model_limit {
        let end = if limit.load_factor == 0.0 { 0.0 } else { position(limit.deflection, limit.load_factor) };
        let beyond = positions().filter(|position| end == 0.0 || position / end > 1.0).count();
        if beyond > 0 {
            warnings.push(ValidationWarning::BeyondTheModel(beyond, limit));
        }
    }

    let is_about_the_zero = |warning: &ValidationWarning| {
        matches!(
            warning,
            ValidationWarning::AtRest(_) | ValidationWarning::NotZeroed(_) | ValidationWarning::Preloaded(_)
        )
    };
    let is_zero_examined = curve.sign_and_zero.tare.is_some() || warnings.iter().any(is_about_the_zero);
    if agreement.is_gauge_at_start && !is_zero_examined {
        let model_curve: Vec<[f64; 2]> =
            solution.path.iter().map(|&[w, factor]| [w, load_cell.reading(factor)]).collect();
        warnings.extend(curve.apparent_offset(&model_curve).map(ValidationWarning::SeemsOffset));
    }
}
