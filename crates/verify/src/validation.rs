//! The model against measurements, in the manner of ASME V&V 20.
//!
//! At each measured deflection the comparison error is E = S − D, the simulated load less the
//! measured one. The validation uncertainty is u_val = √(u_num² + u_input² + u_D²).

use crate::roots::relative;
use axishell_fem::{Solution, solve};
use axishell_model::table::{LoadKind, Measurements, Reading};
use axishell_model::{Case, InputError, Segment, Stop};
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
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Validation {
    /// In the order of the file, without the readings at zero deflection.
    pub points: Vec<ValidationPoint>,
    /// The mean of the points' `error`.
    pub bias: Option<f64>,
    /// Its sample standard deviation.
    pub scatter: Option<f64>,
    /// The toleranced input that contributes most over the whole set.
    pub dominant_input: Option<&'static str>,
    /// What was assumed or passed over.
    pub warnings: Vec<String>,
}

impl Validation {
    /// Whether any tolerance or measurement uncertainty was given.
    pub(crate) fn has_stated_uncertainty(&self) -> bool {
        self.points.iter().filter_map(|point| point.uncertainty).any(|u| u.input + u.measurement > 0.0)
    }
}

/// One toleranced input: its name, its standard uncertainty, and the solutions with it raised and lowered.
struct Input(&'static str, f64, [Curve; 2]);

/// Deflection, load factor, its slope and its estimated error, by deflection.
struct Curve(Vec<[f64; 4]>);

impl Curve {
    fn new(solution: &Solution) -> Self {
        let mut points: Vec<[f64; 4]> = solution
            .points
            .iter()
            .map(|p| [p.deflection, p.load_factor, p.tangent_stiffness.unwrap_or(0.0), p.estimated_error])
            .collect();
        points.sort_by(|a, b| a[0].total_cmp(&b[0]));
        Self(points)
    }

    fn at(&self, deflection: f64) -> Option<[f64; 4]> {
        self.0.binary_search_by(|point| point[0].total_cmp(&deflection)).ok().map(|index| self.0[index])
    }
}

fn inputs(case: &Case) -> Vec<Input> {
    type Change = fn(&mut Case, f64);
    let changes: [(&str, f64, Change); 3] = [
        ("thickness", case.tolerances.thickness, |case, factor| {
            case.meridian = case.meridian.map(|s| Segment { thickness: s.thickness.map(|h| h * factor), ..*s });
        }),
        ("depth", case.tolerances.depth, |case, factor| case.meridian = case.meridian.map(|s| s.deepened(factor))),
        ("youngs_modulus", case.tolerances.youngs_modulus, |case, factor| case.material.youngs_modulus *= factor),
    ];
    let input = |(name, band, change): (&'static str, f64, Change)| {
        let curves = [1.0 + PERTURBATION, 1.0 - PERTURBATION].map(|factor| {
            let mut changed = case.clone();
            change(&mut changed, factor);
            Curve::new(&solve(&changed))
        });
        // A tolerance band is taken as a uniform distribution.
        Input(name, band / 3.0_f64.sqrt(), curves)
    };
    changes.into_iter().filter(|change| change.1 > 0.0).map(input).collect()
}

fn largest(shares: impl Iterator<Item = (&'static str, f64)>) -> Option<&'static str> {
    shares.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(name, _)| name)
}

/// Compares a case with readings of its pressure or force.
pub fn validate(case: &Case, measured: &Measurements) -> Result<Validation, InputError> {
    let (name, scale, offset, wrap): (&str, f64, f64, fn(f64) -> MeasuredLoad) = match measured.kind {
        LoadKind::Pressure => ("pressure", case.load.pressure, case.preload.pressure, MeasuredLoad::Pressure),
        LoadKind::Force => ("force", case.load.force, case.preload.force, MeasuredLoad::Force),
    };
    let refuse = |problem: String, remedy: String| Err(InputError::new(&measured.source.name, problem, remedy));
    if scale == 0.0 {
        return refuse(
            format!("the table gives a {name}, and the case has none"),
            format!("set load.{name} in the case"),
        );
    }
    let readings: Vec<&Reading> = measured.readings.iter().filter(|reading| reading.deflection != 0.0).collect();
    if readings.is_empty() {
        return refuse("every deflection is zero".into(), "check which column holds the deflection".into());
    }
    let mut deflections: Vec<f64> = readings.iter().map(|reading| reading.deflection).collect();
    deflections.sort_by(f64::total_cmp);
    deflections.dedup();
    let case = case.stopping_at(Stop::Deflections(deflections));
    let (solution, inputs) = (solve(&case), inputs(&case));
    let nominal = Curve::new(&solution);
    let share = |Input(name, uncertainty, [up, down]): &Input, w: f64| {
        Some((*name, (scale * (up.at(w)?[1] - down.at(w)?[1]) / (2.0 * PERTURBATION) * uncertainty).abs()))
    };
    let point = |reading: &&Reading| {
        let state = nominal.at(reading.deflection);
        let shares: Option<Vec<(&str, f64)>> = inputs.iter().map(|input| share(input, reading.deflection)).collect();
        let simulated = state.map(|[_, load_factor, ..]| offset + scale * load_factor);
        let uncertainty = state.zip(shares.as_ref()).map(|([_, load_factor, slope, error], shares)| {
            let (numerical, input) =
                ((scale * load_factor * error).abs(), shares.iter().fold(0.0, |sum, share| share.1.hypot(sum)));
            let measurement = reading
                .load_uncertainty
                .unwrap_or(0.0)
                .hypot(scale * slope * reading.deflection_uncertainty.unwrap_or(0.0));
            Uncertainty { numerical, input, measurement, validation: numerical.hypot(input).hypot(measurement) }
        });
        let comparison_error = simulated.map(|simulated| simulated - reading.load);
        ValidationPoint {
            deflection: reading.deflection,
            load: wrap(reading.load),
            simulated,
            error: simulated.and_then(|simulated| relative(reading.load, simulated)),
            comparison_error,
            uncertainty,
            dominant_input: largest(shares.into_iter().flatten()),
            within_uncertainty: comparison_error.zip(uncertainty).map(|(error, u)| error.abs() <= 2.0 * u.validation),
        }
    };
    let points: Vec<ValidationPoint> = readings.iter().map(point).collect();
    let errors: Vec<f64> = points.iter().filter_map(|point| point.error).collect();
    let count = errors.len() as f64;
    let bias = (count > 0.0).then(|| errors.iter().sum::<f64>() / count);
    let total = |input: &Input| {
        (input.0, readings.iter().filter_map(|r| share(input, r.deflection)).map(|share| share.1.powi(2)).sum())
    };
    let at_zero = measured.readings.len() - readings.len();
    let notes = [
        (at_zero > 0)
            .then(|| format!("{at_zero} of the readings are at zero deflection, where there is no error to give")),
        solution.failure.map(|failure| format!("some readings were not reached: {failure}")),
        bias.filter(|bias| *bias < -1.0)
            .map(|_| "the readings and the model differ in sign: deflection and force count along +z".into()),
    ];
    Ok(Validation {
        points,
        bias,
        scatter: bias
            .filter(|_| count > 1.0)
            .map(|bias| (errors.iter().map(|e| (e - bias).powi(2)).sum::<f64>() / (count - 1.0)).sqrt()),
        dominant_input: largest(inputs.iter().map(total)),
        warnings: measured.warnings.iter().cloned().chain(notes.into_iter().flatten()).collect(),
    })
}
