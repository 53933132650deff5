//! A measured load–deflection curve, converted to the model's signs and zero.

use super::instruments::MeasurementModel;
use super::raw_log::RawLog;
use super::sign_and_zero::{SignAndZero, TestSetup};
use super::simulation::GaugeSimulation;
use crate::numerics::{StraightLineFit, noise_level};
use crate::validation::warning::{ValidationError, ValidationWarning};
use axishell_model::measured::Reading;
use axishell_model::{Case, LoadKind};

/// A log with more readings than this is sampled.
const MAX_READINGS: usize = 10_000;
/// The most readings that are kept of a log that is sampled.
const SAMPLE_SIZE: usize = 2_000;
/// Below this fraction of the travel, a reading's relative error is mostly that of the zero.
const MIN_DEFLECTION_FRACTION: f64 = 0.02;
/// Below this fraction of the largest load, a reading's relative error is mostly that of the zero.
const MIN_LOAD_FRACTION: f64 = 0.005;
/// Below this multiple of the noise, a reading's relative error is mostly noise.
const MIN_SIGNAL_TO_NOISE: f64 = 20.0;
/// About so many readings are used to see whether a curve has the shape of the model's.
const SHAPE_READINGS: usize = 32;

/// A measured load–deflection curve, ready to be compared with the model.
#[derive(Debug, Clone)]
pub(crate) struct MeasuredCurve {
    pub(crate) load_kind: LoadKind,
    pub(crate) instruments: MeasurementModel,
    pub(crate) sign_and_zero: SignAndZero,
    /// The readings with `sign_and_zero` applied, without those at zero deflection.
    readings: Vec<Reading>,
}

impl MeasuredCurve {
    /// Converts a table's readings for a case, and adds a warning for each thing that had to be assumed.
    pub(crate) fn new(
        case: &Case,
        load_kind: LoadKind,
        readings: &[Reading],
        setup: &TestSetup,
        warnings: &mut Vec<ValidationWarning>,
    ) -> Result<Self, ValidationError> {
        let instruments = MeasurementModel::new(case, load_kind, setup.gauge)?;
        let log = RawLog::new(readings, &instruments);
        let mut curve_warnings = Vec::new();
        let mut curve = Self::convert(&log, load_kind, setup, &mut curve_warnings)?;

        // Subtracting a loaded reading changes the shape of a nonlinear curve, and any key that is fitted to it. So the
        // tare is dropped if the curve has the model's shape clearly better without it.
        let is_tare_doubtful =
            curve_warnings.iter().any(|warning| matches!(warning, ValidationWarning::TaredUnderLoad(_)));
        if is_tare_doubtful && let Some(line) = curve.sign_and_zero.tare.and_then(|tare| tare.line) {
            let mut untared_warnings = vec![ValidationWarning::NothingTared(line)];
            let untared =
                Self::convert(&log, load_kind, &TestSetup { tare: Some(false), ..*setup }, &mut untared_warnings)?;

            let required_gain = 2.0 + 8.0 / readings.len() as f64;
            let misfits = untared.shape_misfit(case).zip(curve.shape_misfit(case));
            if misfits.is_some_and(|(without_tare, with_tare)| required_gain * without_tare < with_tare) {
                (curve, curve_warnings) = (untared, untared_warnings);
            }
        }
        warnings.extend(curve_warnings);
        Ok(curve)
    }

    /// Iterates over the readings, counted from the unloaded shape as the model's results are.
    pub(crate) fn readings(&self) -> impl Iterator<Item = Reading> + '_ {
        self.readings_on(&self.instruments)
    }

    /// Iterates over the readings for a slightly different case. A tared reading counts from that case's state at rest.
    pub(crate) fn readings_on<'a>(&'a self, instruments: &'a MeasurementModel) -> impl Iterator<Item = Reading> + 'a {
        self.readings.iter().map(move |reading| match self.sign_and_zero.tare {
            Some(_) => Reading {
                load: reading.load + self.instruments.load_cell.preload,
                deflection: reading.deflection + instruments.at_rest.gauge_deflection,
                ..*reading
            },
            None => *reading,
        })
    }

    /// Returns the largest measured change of the load, or `None` if the load never changes.
    pub(crate) fn full_scale(&self) -> Option<f64> {
        let changes = self.readings().map(|reading| (reading.load - self.instruments.load_cell.preload).abs());
        changes.reduce(f64::max).filter(|scale| *scale > 0.0)
    }

    /// Tells for each reading whether it is far enough from zero for a relative error, given the model's loads.
    pub(crate) fn is_clear_of_zero(&self, simulated_loads: &[Option<f64>]) -> Vec<bool> {
        let largest_load = simulated_loads.iter().flatten().map(|load| load.abs()).fold(0.0, f64::max);
        let pairs = || self.readings().zip(simulated_loads);

        let residuals_at_low_load: Vec<f64> = pairs()
            .filter_map(|(reading, load)| {
                load.filter(|load| load.abs() < 0.3 * largest_load).map(|load| reading.load - load)
            })
            .collect();
        let min_load = (MIN_SIGNAL_TO_NOISE * noise_level(&residuals_at_low_load))
            .clamp(MIN_LOAD_FRACTION * largest_load, 0.2 * largest_load);
        let min_deflection = MIN_DEFLECTION_FRACTION * self.travel();

        let is_clear = |(reading, load): (Reading, &Option<f64>)| {
            reading.deflection.abs() >= min_deflection && load.is_some_and(|load| load.abs() >= min_load)
        };
        pairs().map(is_clear).collect()
    }

    /// Returns a shift of all deflections, in mm, that would explain the difference from the model, if one is clear.
    ///
    /// It is the intercept of the measured deflections against the model's at the same loads. `model_curve` holds points
    /// [deflection, load].
    pub(crate) fn apparent_offset(&self, model_curve: &[[f64; 2]]) -> Option<f64> {
        let model_deflection = |load: f64| {
            let step = model_curve.windows(2).find(|step| (step[0][1] - load) * (step[1][1] - load) <= 0.0)?;
            let [[w0, p0], [w1, p1]] = [step[0], step[1]];
            Some(w0 + (w1 - w0) * (load - p0) / (p1 - p0)).filter(|w| w.is_finite())
        };
        let rest = self.instruments.at_rest.gauge_deflection;
        let pairs: Vec<[f64; 2]> = self
            .readings()
            .filter_map(|reading| Some([model_deflection(reading.load)? - rest, reading.deflection - rest]))
            .collect();

        let line = StraightLineFit::through(&pairs)?;
        let is_significant = line.intercept.abs() > (0.05 * self.travel()).max(10.0 * line.intercept_error);
        let is_pure_shift = (line.slope - 1.0).abs() < 0.1;
        (is_significant && is_pure_shift).then_some(line.intercept)
    }

    /// Applies the signs and the zero, and leaves out the readings that cannot be compared.
    fn convert(
        log: &RawLog<'_>,
        load_kind: LoadKind,
        setup: &TestSetup,
        warnings: &mut Vec<ValidationWarning>,
    ) -> Result<Self, ValidationError> {
        let sign_and_zero = SignAndZero::infer(log, setup, warnings)?;

        let before_contact = sign_and_zero.readings_before_contact(log);
        if before_contact > 0 {
            warnings.push(ValidationWarning::BeforeContact(before_contact));
        }
        let mut kept = log.readings[before_contact..].to_vec();
        if kept.len() > MAX_READINGS {
            let total = kept.len();
            kept = sample(&kept);
            warnings.push(ValidationWarning::Sampled { kept: kept.len(), total });
        }

        let converted = kept.iter().map(|reading| sign_and_zero.apply(reading));
        let readings: Vec<Reading> = converted.filter(|reading| reading.deflection != 0.0).collect();
        if readings.is_empty() {
            return Err(ValidationError::Undeflected);
        }
        if readings.len() < kept.len() {
            warnings.push(ValidationWarning::AtRest(kept.len() - readings.len()));
        }
        Ok(Self { load_kind, instruments: log.instruments.clone(), sign_and_zero, readings })
    }

    /// The sine of the angle between the vectors of measured and simulated loads, which no common factor changes.
    ///
    /// It is `None` if there are fewer than four readings, or the model does not reach them all.
    fn shape_misfit(&self, case: &Case) -> Option<f64> {
        let sample: Vec<Reading> = self.readings().step_by(self.readings.len().div_ceil(SHAPE_READINGS)).collect();
        if sample.len() < 4 {
            return None;
        }
        let deflections: Vec<f64> = sample.iter().map(|reading| reading.deflection).collect();
        let states = GaugeSimulation::new(case, &self.instruments).at_readings(&deflections);
        let simulated: Vec<f64> = states.into_iter().map(|state| Some(state?.load_factor)).collect::<Option<_>>()?;
        let measured: Vec<f64> =
            sample.iter().map(|reading| reading.load - self.instruments.load_cell.preload).collect();

        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let squared_cosine =
            dot(&measured, &simulated).powi(2) / (dot(&measured, &measured) * dot(&simulated, &simulated));
        // Below this floor, the difference is only the rounding of the readings.
        Some((1.0 - squared_cosine).max(1e-10).sqrt())
    }

    /// The largest magnitude of the deflection from rest.
    fn travel(&self) -> f64 {
        let rest = self.instruments.at_rest.gauge_deflection;
        self.readings().map(|reading| (reading.deflection - rest).abs()).fold(0.0, f64::max)
    }
}

/// Takes one reading from each of equal runs. Its place in the run follows the golden ratio, so that no cycle of the
/// load aliases.
fn sample(readings: &[Reading]) -> Vec<Reading> {
    const GOLDEN_FRACTION: f64 = 0.618_033_988_7;
    let runs = readings.chunks(readings.len().div_ceil(SAMPLE_SIZE)).enumerate();
    runs.map(|(index, run)| run[((index as f64 * GOLDEN_FRACTION).fract() * run.len() as f64) as usize]).collect()
}
