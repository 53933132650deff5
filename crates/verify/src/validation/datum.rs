//! The signs and the zero of a measured curve.

use super::doubt::{Doubt, Mismatch, Offset};
use super::gauge::Gauge;
use super::rig::Rig;
use super::statistics::{median, noise};
use axishell_model::measured::Reading;
use serde::Serialize;

/// Shares of the whole range: an offset that is worth a warning, and one that makes a comparison worthless.
const NOTICED: f64 = 0.01;
const REFUSED: f64 = 0.05;
/// A load cell that is not zeroed may show this share of the range at no load.
const UNLOADED: f64 = 0.02;

/// How the signs of a table are meant.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Signs {
    /// Along +z, as the case's are.
    AsWritten,
    /// In the direction in which the case loads the part, whatever they are.
    AlongTheLoad,
}

/// What the user says of a test. Where nothing is said, a doubt draws a warning or a refusal.
#[derive(Debug, Clone, Copy, Default)]
pub struct Setup {
    /// Whether to take off the reading at no load.
    pub tare: Option<bool>,
    /// How the signs are meant.
    pub signs: Option<Signs>,
    /// Where the deflection was read.
    pub gauge: Option<Gauge>,
}

/// What was taken off every reading.
#[derive(Debug, Clone, Copy, Serialize)]
#[non_exhaustive]
pub struct Tare {
    /// The line of the reading at no load; `None` if the gauge is taken to have been zeroed on the preloaded part.
    pub line: Option<usize>,
    /// Its load.
    pub load: f64,
    /// Its deflection.
    pub deflection: f64,
}

/// How a table's numbers became those of the model.
#[derive(Debug, Clone, Copy, Serialize)]
#[non_exhaustive]
pub struct Datum {
    /// What its loads were multiplied by: 1 or −1.
    pub load_sign: f64,
    /// Likewise its deflections.
    pub deflection_sign: f64,
    /// What was taken off first, if anything. The readings then count from the preloaded part.
    pub tare: Option<Tare>,
    /// Where the deflection is that of the model: [r, z].
    pub place: [f64; 2],
}

fn range(values: impl Iterator<Item = f64> + Clone) -> f64 {
    values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min)
}

impl Tare {
    /// How many readings come before it at no load, as while a machine travels towards the part.
    pub(super) fn approach(&self, readings: &[Reading]) -> usize {
        let before = readings.partition_point(|reading| Some(reading.line) < self.line);
        let slack = UNLOADED * range(readings.iter().map(|reading| reading.load));
        if readings[..before].iter().all(|reading| (reading.load - self.load).abs() <= slack) { before } else { 0 }
    }
}

/// The readings of a table, before their signs and their zero are known.
struct Log<'a> {
    readings: &'a [Reading],
    rig: &'a Rig,
    load_range: f64,
    travel: f64,
    /// A load that cannot be told from none.
    negligible: f64,
}

impl<'a> Log<'a> {
    fn new(readings: &'a [Reading], rig: &'a Rig) -> Self {
        let load_range = range(readings.iter().map(|reading| reading.load));
        let loads: Vec<f64> = readings.iter().take(10_000).map(|reading| reading.load).collect();
        let negligible = (3.0 * noise(&loads)).min(UNLOADED * load_range);
        Self { readings, rig, load_range, travel: range(readings.iter().map(|reading| reading.deflection)), negligible }
    }

    /// How far a reading is from no load. A load cell may or may not count the preload, with either sign.
    fn loading(&self, reading: &Reading) -> f64 {
        reading.load.abs().min((reading.load.abs() - self.rig.cell.offset.abs()).abs())
    }

    /// The readings before the test proper, or after it if the table runs backwards.
    fn approach(&self) -> Vec<&'a Reading> {
        let size = |reading: Option<&Reading>| reading.map_or(0.0, |reading| reading.load.abs());
        let mut ordered: Box<dyn Iterator<Item = &Reading>> = Box::new(self.readings.iter());
        if size(self.readings.first()) - size(self.readings.last()) > 0.5 * self.load_range {
            ordered = Box::new(self.readings.iter().rev());
        }

        let first = ordered.next();
        let start = first.map_or(0.0, |reading| reading.load);
        first.into_iter().chain(ordered.take_while(|next| (next.load - start).abs() <= 0.1 * self.load_range)).collect()
    }

    /// The least loaded reading. Where a machine idles, or travels before it touches, the last few of those.
    fn least_loaded(&self) -> Option<Reading> {
        let is_unloaded = |reading: &&Reading| self.loading(reading) == 0.0;
        let mut approach = self.approach();
        if approach.iter().all(|reading| self.loading(reading) > UNLOADED * self.load_range) {
            // In a table that is not in the order of its test, it may stand anywhere.
            approach = self.readings.iter().find(is_unloaded).map_or(approach, |found| vec![found]);
        }

        let least = approach.iter().map(|reading| self.loading(reading)).reduce(f64::min)?;
        approach.retain(|reading| self.loading(reading) <= least + self.negligible);
        let idle = &approach[approach.len().saturating_sub(9)..];
        let load = median(approach.iter().map(|reading| reading.load))?;
        Some(Reading {
            load,
            deflection: median(idle.iter().map(|reading| reading.deflection))?,
            ..*idle[idle.len() / 2]
        })
    }

    fn is_unloaded(&self, reading: &Reading) -> bool {
        self.loading(reading) <= self.negligible.max(1e-4 * self.load_range)
    }

    fn is_preloaded(&self) -> bool {
        self.rig.rest.gauge.abs() > NOTICED * self.travel
    }

    fn tare(&self, doubts: &mut Vec<Doubt>) -> Result<Tare, Mismatch> {
        let least = self.least_loaded().ok_or(Mismatch::NothingToTare)?;
        let tare = Tare { line: Some(least.line), load: least.load, deflection: least.deflection };

        if self.is_unloaded(&least) || least.deflection.abs() <= 1e-3 * self.travel {
            Ok(tare)
        } else if self.is_preloaded() {
            Ok(Tare { line: None, load: 0.0, deflection: 0.0 })
        } else if self.loading(&least) <= UNLOADED * self.load_range {
            doubts.push(Doubt::TaredUnderLoad(least.load));
            Ok(tare)
        } else {
            Err(Mismatch::NothingToTare)
        }
    }

    /// Whether the table's zero may not be the model's.
    fn check_zero(&self, doubts: &mut Vec<Doubt>) -> Result<(), Mismatch> {
        let Some(least) = self.least_loaded().filter(|_| self.travel > 0.0) else { return Ok(()) };
        let counts_preload = least.load.abs() > self.loading(&least) || self.rig.cell.offset == 0.0;
        let rest = if counts_preload { self.rig.rest.gauge } else { 0.0 };
        let offset = Offset { line: least.line, load: least.load, deflection: least.deflection, rest };
        let gap = (least.deflection.abs() - rest.abs()).abs() / self.travel;

        let share = match self.is_unloaded(&least) {
            true => gap,
            false if gap <= 1e-4 => self.loading(&least) / self.load_range,
            false => 0.0,
        };
        if share > REFUSED {
            return Err(Mismatch::NotZeroed(offset));
        } else if share > NOTICED {
            doubts.push(Doubt::NotZeroed(offset));
        } else if self.is_preloaded() && !(self.is_unloaded(&least) && counts_preload) {
            doubts.push(Doubt::Preloaded(self.rig.rest.gauge));
        }
        Ok(())
    }

    /// The signs of the load and of the deflection on the way from an origin to the farthest reading, and whether
    /// the readings go well to the other side too.
    fn signs_from(&self, [load, deflection]: [f64; 2]) -> ([f64; 2], bool) {
        let moved = || self.readings.iter().map(|reading| reading.deflection - deflection);
        let farthest = moved().max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(1.0);

        // The load of a part that snaps through may change its sign later on.
        let nearest = moved().map(|way| way / farthest).filter(|share| *share > 0.05).fold(1.0, f64::min);
        let early =
            self.readings.iter().zip(moved()).filter(|(_, way)| (0.05..=nearest.max(0.25)).contains(&(way / farthest)));
        let push: f64 = early.map(|(reading, _)| reading.load - load).sum();
        ([push.signum(), farthest.signum()], moved().any(|way| way / farthest < -0.1))
    }

    /// What the load and the deflection are to be multiplied by.
    fn turn(&self, origin: [f64; 2], signs: Option<Signs>, doubts: &mut Vec<Doubt>) -> [f64; 2] {
        let (own, is_two_sided) = self.signs_from(origin);
        let along = [0, 1].map(|side| own[side] * self.rig.signs()[side]);
        let is_reversed = along == [-1.0; 2];

        match signs {
            Some(Signs::AsWritten) => [1.0; 2],
            Some(Signs::AlongTheLoad) => along,
            None if along == [1.0; 2] => along,
            // Machines and catalogues count compression as positive, but a negative reading is meant.
            None if is_reversed && (own != [1.0; 2] || is_two_sided) => {
                doubts.push(Doubt::AgainstTheLoad);
                [1.0; 2]
            }
            None => {
                doubts.push(Doubt::Turned);
                along
            }
        }
    }
}

impl Datum {
    pub(super) fn find(
        readings: &[Reading],
        rig: &Rig,
        setup: &Setup,
        doubts: &mut Vec<Doubt>,
    ) -> Result<Self, Mismatch> {
        let log = Log::new(readings, rig);
        let tare = match setup.tare {
            Some(true) => Some(log.tare(doubts)?),
            Some(false) => None,
            None => log.check_zero(doubts).map(|()| None)?,
        };

        let origin = tare.map_or([rig.cell.offset, rig.rest.gauge], |tare| [tare.load, tare.deflection]);
        let [load_sign, deflection_sign] = log.turn(origin, setup.signs, doubts);
        Ok(Self { load_sign, deflection_sign, tare, place: [rig.place.r, rig.place.z] })
    }

    /// A reading with the model's signs. If it is tared, it counts from the state at zero load factor.
    pub(super) fn apply(&self, reading: &Reading) -> Reading {
        let [load, deflection] = self.tare.map_or([0.0; 2], |tare| [tare.load, tare.deflection]);
        Reading {
            load: self.load_sign * (reading.load - load),
            deflection: self.deflection_sign * (reading.deflection - deflection),
            ..*reading
        }
    }
}
