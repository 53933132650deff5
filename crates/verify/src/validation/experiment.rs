//! Readings of any kind, and the value that a case gives for each.

use super::curve::{GaugeSimulation, LoadCell, MeasuredCurve, SignConvention, TestSetup};
use super::modes::{self, Eigenvalue};
use super::warning::{ValidationError, ValidationWarning};
use axishell_fem::Failure;
use axishell_model::measured::{MeasuredBucklingLoad, MeasuredFrequency, Observations, Reading};
use axishell_model::{Case, LoadKind};

/// One measured value: a load or a frequency.
#[derive(Debug, Clone, Copy)]
pub struct Observation {
    /// The measured value D, in MPa, N or Hz.
    pub value: f64,
    /// The standard uncertainty of the value, if the table gives one.
    pub uncertainty: Option<f64>,
    /// The deflection in mm at which a load was read, if it belongs to a curve.
    pub deflection: Option<f64>,
    /// The standard uncertainty of the deflection, if the table gives one.
    pub deflection_uncertainty: Option<f64>,
}

impl Observation {
    fn of_reading(reading: Reading) -> Self {
        Self {
            value: reading.load,
            uncertainty: reading.load_uncertainty,
            deflection: Some(reading.deflection),
            deflection_uncertainty: reading.deflection_uncertainty,
        }
    }

    fn of_value(value: f64, uncertainty: Option<f64>) -> Self {
        Self { value, uncertainty, deflection: None, deflection_uncertainty: None }
    }
}

/// The model's value for one reading.
#[derive(Debug, Clone, Copy)]
#[cfg_attr(test, derive(Default))]
pub(crate) struct SimulatedValue {
    /// The simulated value S, in the unit of the reading.
    pub(crate) value: f64,
    /// u_num, the uncertainty of S from the discretisation.
    pub(super) numerical_uncertainty: f64,
    /// dS/d(deflection at the gauge) on a curve, and zero otherwise.
    stiffness: f64,
    /// The deflection of the meridian's start on a curve, and zero otherwise.
    pub(super) start_deflection: f64,
    /// The number of waves round the axis in a mode, and zero on a curve.
    pub(super) harmonic: usize,
}

impl SimulatedValue {
    /// Returns u_D, the uncertainty of a reading, or `None` if the table gives none.
    ///
    /// The uncertainty of the deflection is turned into one of the load by the tangent stiffness.
    pub(crate) fn measurement_uncertainty(&self, observation: &Observation) -> Option<f64> {
        let from_deflection = observation.deflection_uncertainty.map(|uncertainty| uncertainty * self.stiffness);
        observation.uncertainty.into_iter().chain(from_deflection).reduce(f64::hypot).map(f64::abs)
    }

    fn of_eigenvalue(eigenvalue: Eigenvalue, scale: LoadCell) -> Self {
        Self {
            value: scale.reading(eigenvalue.value),
            numerical_uncertainty: (scale.per_load_factor * eigenvalue.value * eigenvalue.estimated_error).abs(),
            stiffness: 0.0,
            start_deflection: 0.0,
            harmonic: eigenvalue.harmonic,
        }
    }
}

/// The model's values for all readings of an experiment.
pub(crate) struct Simulation {
    /// One entry for each reading. It is `None` if the model does not reach that reading.
    pub(crate) values: Vec<Option<SimulatedValue>>,
    /// Why some readings are not reached.
    pub(super) failure: Option<Failure>,
}

/// The readings of an experiment, by the kind of test.
#[derive(Debug, Clone)]
pub(super) enum TestData {
    Curve(Box<MeasuredCurve>),
    Frequencies(Vec<MeasuredFrequency>),
    Buckling(LoadKind, Vec<MeasuredBucklingLoad>),
}

/// A table of readings whose signs, zero and pairing with the model's modes are settled.
#[derive(Debug, Clone)]
pub struct Experiment {
    pub(super) data: TestData,
    /// What was assumed in settling those, which qualifies any comparison with the experiment.
    pub warnings: Vec<ValidationWarning>,
}

impl Experiment {
    /// Settles how a table is to be compared with a case.
    ///
    /// # Errors
    ///
    /// Fails if the table does not fit the case, or if its zero is too doubtful to guess.
    pub fn new(case: &Case, observations: &Observations, setup: &TestSetup) -> Result<Self, ValidationError> {
        let mut warnings = Vec::new();
        let data = match observations {
            Observations::Curve(kind, readings) => {
                TestData::Curve(Box::new(MeasuredCurve::new(case, *kind, readings, setup, &mut warnings)?))
            }
            Observations::Frequencies(modes) => TestData::Frequencies(modes::with_mode_numbers(modes, &mut warnings)),
            Observations::Buckling(kind, loads) => {
                TestData::Buckling(*kind, with_sign_of_load(loads, LoadCell::of(case, *kind)?, setup, &mut warnings))
            }
        };
        Ok(Self { data, warnings })
    }

    /// Returns the measured values, in the order of the file.
    pub fn observations(&self) -> Vec<Observation> {
        match &self.data {
            TestData::Curve(curve) => curve.readings().map(Observation::of_reading).collect(),
            TestData::Frequencies(modes) => {
                modes.iter().map(|mode| Observation::of_value(mode.hertz, mode.uncertainty)).collect()
            }
            TestData::Buckling(_, tests) => {
                tests.iter().map(|test| Observation::of_value(test.load, test.uncertainty)).collect()
            }
        }
    }

    /// Whether the readings are frequencies, which may differ greatly in size and so are compared as ratios.
    pub(crate) fn has_frequencies(&self) -> bool {
        matches!(self.data, TestData::Frequencies(_))
    }

    /// Solves a case for each reading. The case may differ a little from the one that the experiment was set up with.
    pub(crate) fn simulate(&self, case: &Case) -> Result<Simulation, ValidationError> {
        match &self.data {
            TestData::Curve(curve) => simulate_curve(curve, case),
            TestData::Frequencies(modes) => {
                let (eigenvalues, failure) = modes::frequencies(case, modes)?;
                let in_hertz = |eigenvalue: Eigenvalue| SimulatedValue::of_eigenvalue(eigenvalue, LoadCell::IDENTITY);
                Ok(Simulation { values: eigenvalues.into_iter().map(|found| found.map(in_hertz)).collect(), failure })
            }
            TestData::Buckling(kind, tests) => {
                let load_cell = LoadCell::of(case, *kind)?;
                let critical =
                    modes::first_instability(case).map(|first| SimulatedValue::of_eigenvalue(first, load_cell));
                Ok(Simulation { values: vec![critical.as_ref().ok().copied(); tests.len()], failure: critical.err() })
            }
        }
    }
}

/// Gives measured buckling loads the sign of the case's load, since the model is loaded in that direction only.
fn with_sign_of_load(
    tests: &[MeasuredBucklingLoad],
    load_cell: LoadCell,
    setup: &TestSetup,
    warnings: &mut Vec<ValidationWarning>,
) -> Vec<MeasuredBucklingLoad> {
    let is_opposite = tests[0].load * load_cell.per_load_factor < 0.0;
    if !is_opposite || setup.signs == Some(SignConvention::AsWritten) {
        return tests.to_vec();
    }
    if setup.signs.is_none() {
        warnings.push(ValidationWarning::SignReversed);
    }
    tests.iter().map(|test| MeasuredBucklingLoad { load: -test.load, ..*test }).collect()
}

fn simulate_curve(curve: &MeasuredCurve, case: &Case) -> Result<Simulation, ValidationError> {
    let instruments = curve.instruments.for_similar_case(case, curve.load_kind)?;
    let deflections: Vec<f64> = curve.readings_on(&instruments).map(|reading| reading.deflection).collect();
    let mut simulation = GaugeSimulation::new(case, &instruments);
    let states = simulation.at_readings(&deflections);

    // A tared load cell does not see a change of the preload.
    let mut load_cell = instruments.load_cell;
    if curve.sign_and_zero.tare.is_some() {
        load_cell.preload = curve.instruments.load_cell.preload;
    }
    let values = states.into_iter().map(|state| {
        state.map(|state| SimulatedValue {
            value: load_cell.reading(state.load_factor),
            numerical_uncertainty: (load_cell.per_load_factor * state.load_factor * state.estimated_error).abs(),
            stiffness: load_cell.per_load_factor * state.stiffness,
            start_deflection: state.start_deflection,
            harmonic: 0,
        })
    });
    Ok(Simulation { values: values.collect(), failure: simulation.failure })
}
