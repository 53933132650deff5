//! Readings of any kind, and what a case predicts for each.

use super::curve::MeasuredCurve;
use super::datum::{Setup, Signs};
use super::doubt::{Doubt, Mismatch};
use super::modes::{self, Mode};
use super::rig::LoadCell;
use super::simulation::Simulation;
use axishell_fem::Failure;
use axishell_model::Case;
use axishell_model::LoadKind;
use axishell_model::measured::{Collapse, Observations, Tone};

/// One measured value: a load or a frequency.
#[derive(Debug, Clone, Copy)]
pub struct Observed {
    /// D.
    pub value: f64,
    /// Its standard uncertainty, if given.
    pub uncertainty: Option<f64>,
    /// The deflection at which it was read, on a curve.
    pub deflection: Option<f64>,
    /// The standard uncertainty of that, if given.
    pub deflection_uncertainty: Option<f64>,
}

/// The model's value for one reading.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Predicted {
    /// S.
    pub(crate) value: f64,
    /// u_num.
    pub(super) numerical: f64,
    /// dS/d(deflection), on a curve.
    stiffness: f64,
    /// The deflection of the start, on a curve.
    pub(super) start: f64,
    pub(super) harmonic: usize,
}

impl Predicted {
    /// u_D: the deflection's uncertainty is carried through the tangent stiffness. `None` if neither is given.
    pub(crate) fn measurement_uncertainty(&self, observed: &Observed) -> Option<f64> {
        let through_deflection = observed.deflection_uncertainty.map(|spread| spread * self.stiffness);
        observed.uncertainty.into_iter().chain(through_deflection).reduce(f64::hypot).map(f64::abs)
    }

    fn of_mode(mode: Mode, cell: LoadCell) -> Self {
        let numerical = (cell.scale * mode.value * mode.error).abs();
        Self { value: cell.load(mode.value), numerical, stiffness: 0.0, start: 0.0, harmonic: mode.harmonic }
    }
}

#[derive(Debug, Clone)]
pub(super) enum Test {
    Curve(Box<MeasuredCurve>),
    Frequencies(Vec<Tone>),
    Buckling(LoadKind, Vec<Collapse>),
}

/// A table whose signs, zero and pairing with the model are settled.
#[derive(Debug, Clone)]
pub struct Experiment {
    pub(super) test: Test,
    /// What qualifies any comparison with it.
    pub doubts: Vec<Doubt>,
}

/// A value for each reading that the model reaches, and why it does not reach the others.
pub(crate) type Prediction = (Vec<Option<Predicted>>, Option<Failure>);

/// Buckling loads with the sign of the case's load, in whose direction alone the model is asked.
fn along_the_load(collapses: &[Collapse], cell: LoadCell, setup: &Setup, doubts: &mut Vec<Doubt>) -> Vec<Collapse> {
    let is_turned = collapses[0].load * cell.scale < 0.0 && setup.signs != Some(Signs::AsWritten);
    doubts.extend((is_turned && setup.signs.is_none()).then_some(Doubt::Turned));
    collapses.iter().map(|own| Collapse { load: if is_turned { -own.load } else { own.load }, ..*own }).collect()
}

impl Experiment {
    /// Settles how a table is to be compared with a case.
    pub fn new(case: &Case, observations: &Observations, setup: &Setup) -> Result<Self, Mismatch> {
        let mut doubts = Vec::new();
        let test = match observations {
            Observations::Curve(kind, readings) => {
                Test::Curve(Box::new(MeasuredCurve::new(case, *kind, readings, setup, &mut doubts)?))
            }
            Observations::Frequencies(tones) => Test::Frequencies(modes::ordered(tones, &mut doubts)),
            Observations::Buckling(kind, collapses) => {
                Test::Buckling(*kind, along_the_load(collapses, LoadCell::of(case, *kind)?, setup, &mut doubts))
            }
        };
        Ok(Self { test, doubts })
    }

    /// The measured values, in the order of the file.
    pub fn observed(&self) -> Vec<Observed> {
        let alone = |value: f64, uncertainty: Option<f64>| Observed {
            value,
            uncertainty,
            deflection: None,
            deflection_uncertainty: None,
        };
        match &self.test {
            Test::Curve(curve) => Vec::from_iter(curve.readings().map(|reading| Observed {
                deflection: Some(reading.deflection),
                deflection_uncertainty: reading.deflection_uncertainty,
                ..alone(reading.load, reading.load_uncertainty)
            })),
            Test::Frequencies(tones) => tones.iter().map(|tone| alone(tone.hertz, tone.uncertainty)).collect(),
            Test::Buckling(_, collapses) => collapses.iter().map(|own| alone(own.load, own.uncertainty)).collect(),
        }
    }

    /// Whether the readings are frequencies, which may differ greatly in size and so are compared as ratios.
    pub(crate) fn has_frequencies(&self) -> bool {
        matches!(self.test, Test::Frequencies(_))
    }

    /// What a case gives for each reading. It may differ from the one that the experiment was set up with.
    pub(crate) fn predict(&self, case: &Case) -> Result<Prediction, Mismatch> {
        match &self.test {
            Test::Curve(curve) => predict_curve(curve, case),
            Test::Frequencies(tones) => {
                let ((found, failure), as_it_is) =
                    (modes::frequencies(case, tones)?, LoadCell { scale: 1.0, offset: 0.0 });
                Ok((found.into_iter().map(|mode| Some(Predicted::of_mode(mode?, as_it_is))).collect(), failure))
            }
            Test::Buckling(kind, collapses) => {
                let cell = LoadCell::of(case, *kind)?;
                let first = modes::first_instability(case).map(|mode| Predicted::of_mode(mode, cell));
                Ok((vec![first.as_ref().ok().copied(); collapses.len()], first.err()))
            }
        }
    }
}

fn predict_curve(curve: &MeasuredCurve, case: &Case) -> Result<Prediction, Mismatch> {
    let rig = curve.rig.refitted(case, curve.kind)?;
    let mut simulation = Simulation::new(case, &rig);
    let states = simulation.at(&curve.readings_in(&rig).map(|reading| reading.deflection).collect::<Vec<f64>>());

    // A tared load cell does not see a change of the preload.
    let cell =
        if curve.datum.tare.is_some() { LoadCell { offset: curve.rig.cell.offset, ..rig.cell } } else { rig.cell };
    let predicted = states.into_iter().map(|state| {
        state.map(|state| Predicted {
            value: cell.load(state.view.load_factor),
            numerical: (cell.scale * state.view.load_factor * state.error).abs(),
            stiffness: cell.scale * state.stiffness,
            start: state.view.start,
            harmonic: 0,
        })
    });
    Ok((predicted.collect(), simulation.failure))
}
