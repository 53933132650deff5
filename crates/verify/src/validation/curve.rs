//! A measured curve of load against deflection, made ready for the model.

use super::datum::{Datum, Setup};
use super::doubt::{Doubt, Mismatch};
use super::rig::Rig;
use super::simulation::Simulation;
use super::statistics::noise;
use axishell_model::Case;
use axishell_model::LoadKind;
use axishell_model::measured::Reading;

/// A longer log is sampled.
const MOST_READINGS: usize = 10_000;
const SAMPLE: usize = 2_000;
/// Below these shares of the range of the deflection and of the load, a relative error is mostly the zero's.
const LEAST_DEFLECTION: f64 = 0.02;
const LEAST_LOAD: f64 = 0.005;
/// And likewise below this multiple of the noise.
const LEAST_SIGNAL_TO_NOISE: f64 = 20.0;
/// About so many readings show whether a curve has the shape of the model's.
const SHAPE_READINGS: usize = 32;

#[derive(Debug, Clone)]
pub(super) struct MeasuredCurve {
    pub(super) kind: LoadKind,
    pub(super) rig: Rig,
    pub(super) datum: Datum,
    /// With the datum applied.
    readings: Vec<Reading>,
}

/// One reading from each of equal runs. Its place in the run follows the golden ratio, so that no cycle of the load aliases.
fn sample(readings: &[Reading]) -> Vec<Reading> {
    let runs = readings.chunks(readings.len().div_ceil(SAMPLE)).enumerate();
    runs.map(|(index, run)| run[((index as f64 * 0.618_033_988_7).fract() * run.len() as f64) as usize]).collect()
}

impl MeasuredCurve {
    pub(super) fn new(
        case: &Case,
        kind: LoadKind,
        readings: &[Reading],
        setup: &Setup,
        doubts: &mut Vec<Doubt>,
    ) -> Result<Self, Mismatch> {
        let rig = Rig::new(case, kind, setup.gauge)?;
        let mut found = Vec::new();
        let mut curve = Self::in_rig(rig.clone(), kind, readings, setup, &mut found)?;

        // Taking off a loaded reading changes the shape of a nonlinear curve, and any key that is fitted to it.
        let loaded_line = curve
            .datum
            .tare
            .and_then(|tare| tare.line)
            .filter(|_| found.iter().any(|doubt| matches!(doubt, Doubt::TaredUnderLoad(_))));
        if let Some(line) = loaded_line {
            let mut untared_doubts = vec![Doubt::NothingTared(line)];
            let untared =
                Self::in_rig(rig, kind, readings, &Setup { tare: Some(false), ..*setup }, &mut untared_doubts)?;
            let factor = 2.0 + 8.0 / readings.len() as f64;
            if untared.misfit(case).zip(curve.misfit(case)).is_some_and(|(plain, tared)| factor * plain < tared) {
                (curve, found) = (untared, untared_doubts);
            }
        }
        doubts.extend(found);
        Ok(curve)
    }

    /// The sine of the angle between the measured loads and the model's, which no common factor changes.
    fn misfit(&self, case: &Case) -> Option<f64> {
        let sample: Vec<Reading> = self.readings().step_by(self.readings.len().div_ceil(SHAPE_READINGS)).collect();
        let deflections: Vec<f64> = sample.iter().map(|reading| reading.deflection).collect();
        let states = Simulation::new(case, &self.rig).at(&deflections);
        let simulated: Vec<f64> =
            states.iter().map(|state| Some(state.as_ref()?.view.load_factor)).collect::<Option<_>>()?;
        let measured: Vec<f64> = sample.iter().map(|reading| reading.load - self.rig.cell.offset).collect();

        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let squared_cosine =
            dot(&measured, &simulated).powi(2) / (dot(&measured, &measured) * dot(&simulated, &simulated));
        // Below this, the difference is only the rounding of the readings.
        Some((1.0 - squared_cosine).max(1e-10).sqrt()).filter(|_| sample.len() >= 4)
    }

    fn in_rig(
        rig: Rig,
        kind: LoadKind,
        readings: &[Reading],
        setup: &Setup,
        doubts: &mut Vec<Doubt>,
    ) -> Result<Self, Mismatch> {
        let datum = Datum::find(readings, &rig, setup, doubts)?;

        let approach = datum.tare.map_or(0, |tare| tare.approach(readings));
        doubts.extend((approach > 0).then_some(Doubt::Approach(approach)));
        let readings = &readings[approach..];

        let mut kept = if readings.len() > MOST_READINGS { sample(readings) } else { readings.to_vec() };
        let count = kept.len();
        doubts.extend((count < readings.len()).then_some(Doubt::Thinned(count, readings.len())));
        kept.iter_mut().for_each(|reading| *reading = datum.apply(reading));
        kept.retain(|reading| reading.deflection != 0.0);
        doubts.extend((kept.len() < count).then_some(Doubt::AtRest(count - kept.len())));

        if kept.is_empty() { Err(Mismatch::Undeflected) } else { Ok(Self { kind, rig, datum, readings: kept }) }
    }

    /// The readings as a rig would give them: a tared one counts from that rig's rest.
    pub(super) fn readings_in<'a>(&'a self, rig: &'a Rig) -> impl Iterator<Item = Reading> + 'a {
        self.readings.iter().map(move |reading| match self.datum.tare {
            Some(_) => Reading {
                load: reading.load + self.rig.cell.offset,
                deflection: reading.deflection + rig.rest.gauge,
                ..*reading
            },
            None => *reading,
        })
    }

    pub(super) fn readings(&self) -> impl Iterator<Item = Reading> + '_ {
        self.readings_in(&self.rig)
    }

    /// The largest measured change of the load; `None` if there is none.
    pub(super) fn full_scale(&self) -> Option<f64> {
        let changes = self.readings().map(|reading| (reading.load - self.rig.cell.offset).abs());
        changes.reduce(f64::max).filter(|scale| *scale > 0.0)
    }

    fn travel(&self) -> f64 {
        self.readings().map(|reading| (reading.deflection - self.rig.rest.gauge).abs()).fold(0.0, f64::max)
    }

    /// Which readings are far enough from zero for a relative error, given the model's loads.
    pub(super) fn significant(&self, simulated: &[Option<f64>]) -> Vec<bool> {
        let largest = simulated.iter().flatten().map(|load| load.abs()).fold(0.0, f64::max);
        let pairs = || self.readings().zip(simulated);
        let low = pairs().filter_map(|(reading, load)| {
            load.filter(|load| load.abs() < 0.3 * largest).map(|load| reading.load - load)
        });
        let floor =
            (LEAST_SIGNAL_TO_NOISE * noise(&low.collect::<Vec<f64>>())).clamp(LEAST_LOAD * largest, 0.2 * largest);

        let least_way = LEAST_DEFLECTION * self.travel();
        let counts = |(reading, load): (Reading, &Option<f64>)| {
            reading.deflection.abs() >= least_way && load.is_some_and(|load| load.abs() >= floor)
        };
        pairs().map(counts).collect()
    }

    /// A shift of all deflections that would explain the difference from the model, if there is a clear one. It is
    /// the intercept of the measured deflections on those that the model has at the same loads.
    pub(super) fn seeming_offset(&self, model: &[[f64; 2]]) -> Option<f64> {
        let (rest, travel) = (self.rig.rest.gauge, self.travel());
        let at_load = |load: f64| {
            let crossing = model.windows(2).find(|pair| (pair[0][1] - load) * (pair[1][1] - load) <= 0.0)?;
            let [[w0, p0], [w1, p1]] = [crossing[0], crossing[1]];
            Some(w0 + (w1 - w0) * (load - p0) / (p1 - p0)).filter(|w| w.is_finite())
        };
        let pairs: Vec<[f64; 2]> = self
            .readings()
            .filter_map(|reading| Some([at_load(reading.load)? - rest, reading.deflection - rest]))
            .collect();

        let count = Some(pairs.len() as f64).filter(|count| *count >= 4.0)?;
        let mean = |side: usize| pairs.iter().map(|pair| pair[side]).sum::<f64>() / count;
        let (x, y) = (mean(0), mean(1));
        let moment =
            |a: usize, b: usize| -> f64 { pairs.iter().map(|p| (p[a] - [x, y][a]) * (p[b] - [x, y][b])).sum() };
        let slope = moment(0, 1) / moment(0, 0);
        let variance = (moment(1, 1) - slope * moment(0, 1)).max(0.0) / (count - 2.0);

        let (intercept, spread) = (y - slope * x, (variance * (count.recip() + x * x / moment(0, 0))).sqrt());
        (intercept.abs() > (0.05 * travel).max(10.0 * spread) && (slope - 1.0).abs() < 0.1).then_some(intercept)
    }
}
