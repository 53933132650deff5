//! The model against measurements, in the manner of ASME V&V 20.
//!
//! At each measured deflection the comparison error is E = S − D, the simulated load less the
//! measured one. The validation uncertainty is u_val = √(u_num² + u_input² + u_D²).

use crate::roots::relative;
use axishell_fem::{Failure, PathPoint, Solution, solve};
use axishell_model::measured::{LoadKind, Measurements, Reading};
use axishell_model::{Case, Segment, Stop};
use serde::Serialize;

/// The relative change of an input with which its sensitivity is found, by central differences.
const PERTURBATION: f64 = 1e-3;

/// The measured load, under its own name.
#[derive(Debug, Clone, Copy, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum MeasuredLoad {
    /// In MPa.
    Pressure(f64),
    /// In N.
    Force(f64),
}

impl MeasuredLoad {
    /// The number.
    pub fn value(self) -> f64 {
        let (Self::Pressure(value) | Self::Force(value)) = self;
        value
    }
}

/// Standard uncertainties of the comparison error, in the load's unit.
#[derive(Debug, Clone, Copy, Serialize)]
#[non_exhaustive]
pub struct Uncertainty {
    /// u_num, from the discretisation.
    pub numerical: f64,
    /// u_input, from the tolerances.
    pub input: f64,
    /// u_D, from the readings of load and deflection.
    pub measurement: f64,
    /// u_val, all three together.
    pub validation: f64,
}

/// One reading beside the model. What needs the model is `None` if its path never gets there.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct ValidationPoint {
    /// As measured.
    pub deflection: f64,
    /// As measured.
    #[serde(flatten)]
    pub load: MeasuredLoad,
    /// S, the finite-element load at that deflection.
    pub simulated: Option<f64>,
    /// The measured load over the finite-element load, minus 1.
    pub error: Option<f64>,
    /// E = S − D.
    pub comparison_error: Option<f64>,
    /// Of E.
    pub uncertainty: Option<Uncertainty>,
    /// The toleranced input that contributes most.
    pub dominant_input: Option<&'static str>,
    /// Whether |E| ≤ 2·u_val, so that no error of the model can be told from the uncertainty.
    pub within_uncertainty: Option<bool>,
}

/// A set of readings beside the model.
#[derive(Debug, Clone)]
pub struct Agreement {
    /// In the order of the file, without the readings at zero deflection.
    pub points: Vec<ValidationPoint>,
    /// The mean of the points' `error`.
    pub bias: Option<f64>,
    /// Its sample standard deviation.
    pub scatter: Option<f64>,
    /// The toleranced input that contributes most over the whole set.
    pub dominant_input: Option<&'static str>,
    /// How many readings were left out for being at zero deflection.
    pub at_zero: usize,
    /// Why the model's path did not reach every reading, if it did not.
    pub failure: Option<Failure>,
}

impl Agreement {
    /// Whether any tolerance or measurement uncertainty was given.
    pub fn has_stated_uncertainty(&self) -> bool {
        self.points.iter().filter_map(|point| point.uncertainty).any(|u| u.input + u.measurement > 0.0)
    }
}

/// Why readings cannot be compared with a case.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mismatch {
    /// The case does not have the load that was measured.
    NoSuchLoad,
    /// Every deflection is zero.
    Undeflected,
}

/// A case solved at the measured deflections, in their ascending order.
struct Simulation(Vec<PathPoint>);

impl Simulation {
    fn new(mut points: Vec<PathPoint>) -> Self {
        points.sort_by(|a, b| a.deflection.total_cmp(&b.deflection));
        points.iter_mut().for_each(|point| point.meridian = Vec::new());
        Self(points)
    }

    fn at(&self, deflection: f64) -> Option<&PathPoint> {
        self.0.binary_search_by(|point| point.deflection.total_cmp(&deflection)).ok().map(|index| &self.0[index])
    }
}

/// One toleranced input, with the case solved a little above and a little below its nominal value.
struct Input {
    name: &'static str,
    /// Its relative standard uncertainty.
    uncertainty: f64,
    raised: Simulation,
    lowered: Simulation,
}

impl Input {
    /// Those that have a tolerance.
    fn all(case: &Case) -> Vec<Self> {
        type Change = fn(&mut Case, f64);
        let changes: [(&str, f64, Change); 3] = [
            ("thickness", case.tolerances.thickness, |case, factor| {
                case.meridian = case.meridian.map(|s| Segment { thickness: s.thickness.map(|h| h * factor), ..*s });
            }),
            ("depth", case.tolerances.depth, |case, factor| case.meridian = case.meridian.map(|s| s.deepened(factor))),
            ("youngs_modulus", case.tolerances.youngs_modulus, |case, factor| case.material.youngs_modulus *= factor),
        ];
        let input = |(name, band, change): (&'static str, f64, Change)| {
            let [raised, lowered] = [1.0 + PERTURBATION, 1.0 - PERTURBATION].map(|factor| {
                let mut changed = case.clone();
                change(&mut changed, factor);
                Simulation::new(solve(&changed).points)
            });
            // A tolerance band is taken as a uniform distribution.
            Self { name, uncertainty: band / 3.0_f64.sqrt(), raised, lowered }
        };
        changes.into_iter().filter(|change| change.1 > 0.0).map(input).collect()
    }

    /// The standard uncertainty that it brings to the load factor at a deflection.
    fn share(&self, deflection: f64) -> Option<f64> {
        let change = self.raised.at(deflection)?.load_factor - self.lowered.at(deflection)?.load_factor;
        Some((change / (2.0 * PERTURBATION) * self.uncertainty).abs())
    }
}

/// The model of an experiment: the measured load is offset + scale·(load factor).
struct Model {
    kind: LoadKind,
    scale: f64,
    offset: f64,
    nominal: Simulation,
    inputs: Vec<Input>,
}

impl Model {
    /// The input whose share is largest.
    fn dominant(&self, shares: impl IntoIterator<Item = f64>) -> Option<&'static str> {
        self.inputs.iter().zip(shares).max_by(|a, b| a.1.total_cmp(&b.1)).map(|(input, _)| input.name)
    }

    fn uncertainty(&self, reading: &Reading, state: &PathPoint, shares: &[f64]) -> Uncertainty {
        let numerical = (self.scale * state.load_factor * state.estimated_error).abs();
        let input = shares.iter().fold(0.0, |sum, share| (self.scale * share).hypot(sum));

        let stiffness = self.scale * state.tangent_stiffness.unwrap_or(0.0);
        let from_deflection = stiffness * reading.deflection_uncertainty.unwrap_or(0.0);
        let measurement = reading.load_uncertainty.unwrap_or(0.0).hypot(from_deflection);

        Uncertainty { numerical, input, measurement, validation: numerical.hypot(input).hypot(measurement) }
    }

    fn beside(&self, reading: &Reading) -> ValidationPoint {
        let state = self.nominal.at(reading.deflection);
        let shares: Option<Vec<f64>> = self.inputs.iter().map(|input| input.share(reading.deflection)).collect();
        let simulated = state.map(|state| self.offset + self.scale * state.load_factor);
        let uncertainty = state.zip(shares.as_ref()).map(|(state, shares)| self.uncertainty(reading, state, shares));
        let comparison_error = simulated.map(|simulated| simulated - reading.load);

        ValidationPoint {
            deflection: reading.deflection,
            load: match self.kind {
                LoadKind::Pressure => MeasuredLoad::Pressure(reading.load),
                LoadKind::Force => MeasuredLoad::Force(reading.load),
            },
            simulated,
            error: simulated.and_then(|simulated| relative(reading.load, simulated)),
            comparison_error,
            uncertainty,
            dominant_input: self.dominant(shares.into_iter().flatten()),
            within_uncertainty: comparison_error.zip(uncertainty).map(|(error, u)| error.abs() <= 2.0 * u.validation),
        }
    }
}

/// The mean of one value or more, and the sample standard deviation of two or more.
fn mean_and_deviation(values: &[f64]) -> (Option<f64>, Option<f64>) {
    let count = values.len() as f64;
    let mean = values.iter().sum::<f64>() / count;
    let variance = values.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / (count - 1.0);

    ((count > 0.0).then_some(mean), (count > 1.0).then(|| variance.sqrt()))
}

/// Compares a case with readings of its pressure or force.
pub fn validate(case: &Case, measured: &Measurements) -> Result<Agreement, Mismatch> {
    let (scale, offset) = match measured.kind {
        LoadKind::Pressure => (case.load.pressure, case.preload.pressure),
        LoadKind::Force => (case.load.force, case.preload.force),
    };
    if scale == 0.0 {
        return Err(Mismatch::NoSuchLoad);
    }
    let readings: Vec<&Reading> = measured.readings.iter().filter(|reading| reading.deflection != 0.0).collect();
    if readings.is_empty() {
        return Err(Mismatch::Undeflected);
    }

    let mut deflections: Vec<f64> = readings.iter().map(|reading| reading.deflection).collect();
    deflections.sort_by(f64::total_cmp);
    deflections.dedup();
    let case = case.path_to(Stop::Deflections(deflections));
    let Solution { points, failure, .. } = solve(&case);
    let model =
        Model { kind: measured.kind, scale, offset, nominal: Simulation::new(points), inputs: Input::all(&case) };

    let points: Vec<ValidationPoint> = readings.iter().map(|reading| model.beside(reading)).collect();
    let (bias, scatter) = mean_and_deviation(&points.iter().filter_map(|point| point.error).collect::<Vec<f64>>());
    let variance = |input: &Input| points.iter().filter_map(|p| input.share(p.deflection)).map(|u| u * u).sum();

    Ok(Agreement {
        bias,
        scatter,
        dominant_input: model.dominant(model.inputs.iter().map(variance)),
        at_zero: measured.readings.len() - readings.len(),
        failure,
        points,
    })
}
