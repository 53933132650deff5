//! The readings of a curve before their signs and zero are known, and the search for the one at no load.

use super::instruments::MeasurementModel;
use super::load_bound::LoadBound;
use super::noise::ChannelNoise;
use crate::numerics::{by_magnitude, median};
use axishell_model::measured::Reading;

/// A zero offset above this fraction of the range draws a warning.
pub(super) const WARNING_OFFSET: f64 = 0.01;
/// A zero offset above this fraction of the range makes a comparison worthless, and is refused.
pub(super) const REFUSED_OFFSET: f64 = 0.05;
/// A load cell that is not zeroed may show up to this fraction of the range at no load.
pub(super) const LOAD_CELL_DRIFT: f64 = 0.02;
/// The zero is the median of at most so many readings at no load.
const ZERO_READINGS: usize = 9;

/// The readings of a table as they are written, with the ranges and the noise of both channels.
pub(super) struct RawLog<'a> {
    pub(super) readings: &'a [Reading],
    pub(super) instruments: &'a MeasurementModel,
    /// The largest load less the smallest.
    pub(super) load_range: f64,
    /// The largest deflection less the smallest.
    pub(super) travel: f64,
    load_noise: ChannelNoise,
    deflection_noise: ChannelNoise,
    /// The largest load that cannot be told from none.
    negligible_load: f64,
}

impl<'a> RawLog<'a> {
    pub(super) fn new(readings: &'a [Reading], instruments: &'a MeasurementModel) -> Self {
        let load_range = range(readings.iter().map(|reading| reading.load));
        let load_noise = ChannelNoise::estimate(readings.iter().map(|reading| [reading.deflection, reading.load]));
        Self {
            readings,
            instruments,
            load_range,
            travel: range(readings.iter().map(|reading| reading.deflection)),
            load_noise,
            deflection_noise: ChannelNoise::estimate(readings.iter().map(|reading| [reading.load, reading.deflection])),
            negligible_load: load_noise.margin(3.0).min(LOAD_CELL_DRIFT * load_range),
        }
    }

    /// Returns how far a reading is from no load. A load cell may or may not count the preload, with either sign.
    pub(super) fn net_load(&self, reading: &Reading) -> f64 {
        reading.load.abs().min((reading.load.abs() - self.instruments.load_cell.preload.abs()).abs())
    }

    pub(super) fn is_unloaded(&self, reading: &Reading) -> bool {
        self.net_load(reading) <= self.negligible_load.max(1e-4 * self.load_range)
    }

    /// Whether the case's preload moves the gauge by enough to matter.
    pub(super) fn is_preloaded(&self) -> bool {
        self.instruments.at_rest.gauge_deflection.abs() > WARNING_OFFSET * self.travel
    }

    /// Returns the load bound of the curve, counted from the model's deflection at rest.
    pub(super) fn load_bound_from(&self, rest_deflection: f64) -> LoadBound {
        self.load_bound(|reading| [travel_from(rest_deflection, reading), self.net_load(reading)])
    }

    /// Returns the best estimate of the reading at no load, or `None` if the table is empty.
    ///
    /// If the machine travels before it touches the part, that is the median of the last few readings before contact.
    /// Otherwise it is the median of the first few.
    pub(super) fn zero_reading(&self) -> Option<Reading> {
        let mut unloaded = self.least_loaded_readings()?;
        let idle_load = median(unloaded.iter().map(|reading| reading.load))?;
        let first = unloaded[0];
        let last = median_reading(&unloaded[unloaded.len().saturating_sub(ZERO_READINGS)..], idle_load)?;

        let from_first =
            self.load_bound(|reading| [reading.deflection - first.deflection, (reading.load - idle_load).abs()]);
        let travels_freely = from_first.needs_more_load(last.deflection - first.deflection, 0.0);
        if travels_freely {
            return Some(last);
        }

        // The part may have been loaded all that way, by less than the noise.
        let margin = self.deflection_noise.margin(3.0).min(WARNING_OFFSET * self.travel);
        unloaded.retain(|reading| (reading.deflection - first.deflection).abs() <= margin);
        unloaded.truncate(ZERO_READINGS);
        median_reading(&unloaded, median(unloaded.iter().map(|reading| reading.load))?)
    }

    /// Returns the signs of the load and of the deflection on the way from `origin`, which is [load, deflection], to the
    /// farthest reading. The flag tells whether the readings also go well to the other side of the origin.
    pub(super) fn signs_from(&self, [origin_load, origin_deflection]: [f64; 2]) -> ([f64; 2], bool) {
        let travels = || self.readings.iter().map(|reading| reading.deflection - origin_deflection);
        let farthest = travels().max_by(by_magnitude).unwrap_or(1.0);
        let is_two_sided = travels().any(|travel| travel / farthest < -0.1);

        // The load of a part that snaps through may change its sign later on, and that of a membrane is at first lost
        // in the noise. So the loads are summed over the first quarter of the way, or until one stands clear of zero.
        let loads = || self.readings.iter().map(|reading| reading.load - origin_load);
        let outward =
            || loads().zip(travels().map(|travel| travel / farthest)).filter(|(_, fraction)| *fraction >= 0.05);
        let clear_load = 0.2 * outward().map(|(load, _)| load.abs()).fold(0.0, f64::max);
        let first_clear =
            outward().filter(|(load, _)| load.abs() >= clear_load).map(|(_, fraction)| fraction).fold(1.0, f64::min);
        let early_loads = outward().filter(|(_, fraction)| *fraction <= first_clear.max(0.25)).map(|(load, _)| load);

        ([early_loads.sum::<f64>().signum(), farthest.signum()], is_two_sided)
    }

    fn load_bound(&self, point: impl Fn(&Reading) -> [f64; 2]) -> LoadBound {
        let points = self.readings.iter().map(point).collect();
        LoadBound { points, deflection_noise: self.deflection_noise, load_noise: self.load_noise }
    }

    /// The readings at the start of the test whose loads cannot be told from the least one.
    fn least_loaded_readings(&self) -> Option<Vec<&'a Reading>> {
        let mut candidates = self.initial_readings();
        if candidates.iter().all(|reading| self.net_load(reading) > LOAD_CELL_DRIFT * self.load_range) {
            // In a table that is not in the order of its test, the unloaded reading may stand anywhere.
            let rest_limit = self.max_deflection_at_rest();
            let is_at_rest =
                |reading: &&Reading| self.net_load(reading) == 0.0 && reading.deflection.abs() <= rest_limit;
            if let Some(reading) = self.readings.iter().find(is_at_rest) {
                candidates = vec![reading];
            }
        }

        let least = candidates.iter().map(|reading| self.net_load(reading)).reduce(f64::min)?;
        candidates.retain(|reading| self.net_load(reading) <= least + self.negligible_load);
        Some(candidates)
    }

    /// The readings until the load has changed by a tenth of its range, from the end of the table if it runs backwards.
    fn initial_readings(&self) -> Vec<&'a Reading> {
        let [Some(first), Some(last)] = [self.readings.first(), self.readings.last()] else { return Vec::new() };
        let load_falls = first.load.abs() - last.load.abs() > 0.5 * self.load_range;
        let runs_backwards = load_falls && last.deflection.abs() <= self.max_deflection_at_rest();

        let is_near = |start: &Reading, reading: &Reading| (reading.load - start.load).abs() <= 0.1 * self.load_range;
        if runs_backwards {
            self.readings.iter().rev().take_while(|reading| is_near(last, reading)).collect()
        } else {
            self.readings.iter().take_while(|reading| is_near(first, reading)).collect()
        }
    }

    /// The largest magnitude of deflection at which a reading without load can be the part at rest.
    ///
    /// The load of a part that snaps through passes zero far from rest. So on a curve that rises and falls, only the
    /// readings nearest to the gauge's zero qualify. On a monotonic curve, any does.
    fn max_deflection_at_rest(&self) -> f64 {
        let mut by_deflection: Vec<&Reading> = self.readings.iter().collect();
        by_deflection.sort_by(|a, b| a.deflection.total_cmp(&b.deflection));
        let largest_fall = |sign: f64| {
            let (mut peak, mut fall) = (f64::MIN, 0.0_f64);
            for reading in &by_deflection {
                peak = peak.max(sign * reading.load);
                fall = fall.max(peak - sign * reading.load);
            }
            fall
        };

        let is_monotonic = largest_fall(1.0).min(largest_fall(-1.0)) <= 0.1 * self.load_range;
        if is_monotonic {
            return f64::INFINITY;
        }
        let nearest_to_zero = self.readings.iter().map(|reading| reading.deflection.abs()).fold(f64::MAX, f64::min);
        nearest_to_zero + REFUSED_OFFSET * self.travel
    }
}

/// Returns a reading's deflection from the model's deflection at rest, which the gauge may count with either sign.
pub(super) fn travel_from(rest_deflection: f64, reading: &Reading) -> f64 {
    if rest_deflection == 0.0 { reading.deflection } else { reading.deflection.abs() - rest_deflection.abs() }
}

/// A reading with the given load, the median deflection of some readings, and the line of the middle one.
fn median_reading(readings: &[&Reading], load: f64) -> Option<Reading> {
    let deflection = median(readings.iter().map(|reading| reading.deflection))?;
    Some(Reading { load, deflection, ..*readings[readings.len() / 2] })
}

fn range(values: impl Iterator<Item = f64> + Clone) -> f64 {
    values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min)
}
