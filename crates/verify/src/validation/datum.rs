//! The signs and the zero of a measured curve.

use super::doubt::{Doubt, Mismatch, Offset};
use super::gauge::Gauge;
use super::rig::Rig;
use super::scatter::Scatter;
use super::slack::FromZero;
use super::statistics::median;
use axishell_model::measured::Reading;
use schemars::JsonSchema;
use serde::Serialize;

/// Shares of the whole range: an offset that is worth a warning, and one that makes a comparison worthless.
const NOTICED: f64 = 0.01;
const REFUSED: f64 = 0.05;
/// A load cell that is not zeroed may show this share of the range at no load.
const UNLOADED: f64 = 0.02;
/// How many readings at no load give the zero, by their median.
const IDLE_READINGS: usize = 9;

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
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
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
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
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

/// A reading's deflection from `rest`, whichever sign the gauge gives that.
fn way_from(rest: f64, reading: &Reading) -> f64 {
    if rest == 0.0 { reading.deflection } else { reading.deflection.abs() - rest.abs() }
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
    load_scatter: Scatter,
    deflection_scatter: Scatter,
    /// A load that cannot be told from none.
    negligible: f64,
}

impl<'a> Log<'a> {
    fn new(readings: &'a [Reading], rig: &'a Rig) -> Self {
        let load_range = range(readings.iter().map(|reading| reading.load));
        let travel = range(readings.iter().map(|reading| reading.deflection));
        let load_scatter = Scatter::of(readings.iter().map(|reading| [reading.deflection, reading.load]));
        let deflection_scatter = Scatter::of(readings.iter().map(|reading| [reading.load, reading.deflection]));
        let negligible = load_scatter.margin(3.0).min(UNLOADED * load_range);
        Self { readings, rig, load_range, travel, load_scatter, deflection_scatter, negligible }
    }

    fn as_curve(&self, point: impl Fn(&Reading) -> [f64; 2]) -> FromZero {
        let points = self.readings.iter().map(point).collect();
        FromZero { points, deflection_scatter: self.deflection_scatter, load_scatter: self.load_scatter }
    }

    /// The curve from the model's deflection at rest, which the gauge may count with either sign.
    fn counted_from(&self, rest: f64) -> FromZero {
        self.as_curve(|reading| [way_from(rest, reading), self.loading(reading)])
    }

    /// A test of whether a reading without load can be the part at rest. The load of a part that snaps through passes
    /// zero far from rest, so on a curve that rises and falls it must be the reading nearest to the gauge's zero.
    fn may_be_at_rest(&self) -> impl Fn(&Reading) -> bool {
        let mut sorted: Vec<[f64; 2]> =
            self.readings.iter().map(|reading| [reading.deflection, reading.load]).collect();
        sorted.sort_by(|a, b| a[0].total_cmp(&b[0]));
        let largest_fall = |sign: f64| {
            let step =
                |(peak, fall): (f64, f64), [_, load]: &[f64; 2]| (peak.max(sign * load), fall.max(peak - sign * load));
            sorted.iter().fold((f64::MIN, 0.0), step).1
        };

        let is_monotonic = largest_fall(1.0).min(largest_fall(-1.0)) <= 0.1 * self.load_range;
        let nearest = sorted.iter().map(|[deflection, _]| deflection.abs()).fold(f64::MAX, f64::min);
        let reach = nearest + REFUSED * self.travel;
        move |reading| is_monotonic || reading.deflection.abs() <= reach
    }

    /// How far a reading is from no load. A load cell may or may not count the preload, with either sign.
    fn loading(&self, reading: &Reading) -> f64 {
        reading.load.abs().min((reading.load.abs() - self.rig.cell.offset.abs()).abs())
    }

    /// The readings before the test proper, or after it if the table runs backwards.
    fn approach(&self) -> Vec<&'a Reading> {
        let size = |reading: Option<&Reading>| reading.map_or(0.0, |reading| reading.load.abs());
        let mut ordered: Box<dyn Iterator<Item = &Reading>> = Box::new(self.readings.iter());
        let falls = size(self.readings.first()) - size(self.readings.last()) > 0.5 * self.load_range;
        if falls && self.readings.last().is_some_and(|last| self.may_be_at_rest()(last)) {
            ordered = Box::new(self.readings.iter().rev());
        }

        let first = ordered.next();
        let start = first.map_or(0.0, |reading| reading.load);
        first.into_iter().chain(ordered.take_while(|next| (next.load - start).abs() <= 0.1 * self.load_range)).collect()
    }

    /// The least loaded reading. Where a machine travels before it touches, the last few of those.
    fn least_loaded(&self) -> Option<Reading> {
        let may_be_at_rest = self.may_be_at_rest();
        let is_unloaded = |reading: &&Reading| self.loading(reading) == 0.0 && may_be_at_rest(reading);
        let mut approach = self.approach();
        if approach.iter().all(|reading| self.loading(reading) > UNLOADED * self.load_range) {
            // In a table that is not in the order of its test, it may stand anywhere.
            approach = self.readings.iter().find(is_unloaded).map_or(approach, |found| vec![found]);
        }

        let least = approach.iter().map(|reading| self.loading(reading)).reduce(f64::min)?;
        approach.retain(|reading| self.loading(reading) <= least + self.negligible);
        let load = median(approach.iter().map(|reading| reading.load))?;
        let at_rest = |idle: &[&Reading], load: f64| {
            let deflection = median(idle.iter().map(|reading| reading.deflection))?;
            Some(Reading { load, deflection, ..*idle[idle.len() / 2] })
        };

        let (first, last) = (approach[0], at_rest(&approach[approach.len().saturating_sub(IDLE_READINGS)..], load)?);
        let from_first = self.as_curve(|reading| [reading.deflection - first.deflection, (reading.load - load).abs()]);
        if from_first.needs_more_load(last.deflection - first.deflection, 0.0) {
            return Some(last);
        }

        // The part may have been loaded all that way, by less than the noise.
        let reach = self.deflection_scatter.margin(3.0).min(NOTICED * self.travel);
        approach.retain(|reading| (reading.deflection - first.deflection).abs() <= reach);
        approach.truncate(IDLE_READINGS);
        at_rest(&approach, median(approach.iter().map(|reading| reading.load))?)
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

        if least.deflection.abs() <= 1e-3 * self.travel {
            Ok(tare)
        } else if self.is_unloaded(&least) {
            // Within the noise, this may be the first loaded reading of a part that is soft at first.
            let is_doubtful = self.loading(&least) > 0.0
                && least.deflection.abs() > NOTICED * self.travel
                && !self.is_preloaded()
                && !self.counted_from(0.0).needs_more_load(least.deflection, self.loading(&least));
            doubts.extend(is_doubtful.then_some(Doubt::TaredUnderLoad(least.load)));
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
        let (curve, way, load) = (self.counted_from(rest), way_from(rest, &least), self.loading(&least));

        let is_at_zero = way.abs() <= 1e-4 * self.travel;
        let share = match self.is_unloaded(&least) {
            true if curve.needs_more_load(way, load) => way.abs() / self.travel,
            false if is_at_zero && curve.excess_load(way, load) > 0.0 => load / self.load_range,
            _ => 0.0,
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

        // The load of a part that snaps through may change its sign later on, and that of a membrane is at first lost
        // in the noise.
        let loads = || self.readings.iter().map(|reading| reading.load - load);
        let outward = || loads().zip(moved().map(|way| way / farthest)).filter(|(_, share)| *share >= 0.05);
        let clear = 0.2 * outward().map(|(load, _)| load.abs()).fold(0.0, f64::max);
        let first_clear = outward().filter(|(load, _)| load.abs() >= clear).map(|(_, share)| share).fold(1.0, f64::min);
        let push: f64 = outward().filter(|(_, share)| *share <= first_clear.max(0.25)).map(|(load, _)| load).sum();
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
