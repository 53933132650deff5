//! Whether a gauge moved farther than its load can explain.
//!
//! A part that stiffens deflects a long way under a load that is small beside its last one, so a small load is no proof
//! of a wrong zero. But if the load grows no faster than wⁿ, then p(w₀) ≥ p(w)·(w₀/w)ⁿ for every w beyond w₀, and no
//! elastic part has an n above the membrane's 3.

use super::noise::ChannelNoise;
use crate::numerics::by_magnitude;

const MEMBRANE_EXPONENT: f64 = 3.0;
/// Added to the exponent n that the readings show.
const EXPONENT_MARGIN: f64 = 0.25;
/// The bound must exceed the reading's load by this factor.
const SAFETY_FACTOR: f64 = 2.0;

/// A measured curve, counted from a supposed zero, as a lower bound on the load that a deflection needs.
pub(super) struct LoadBound {
    /// For each reading, its deflection and the magnitude of its load.
    pub(super) points: Vec<[f64; 2]>,
    pub(super) deflection_noise: ChannelNoise,
    pub(super) load_noise: ChannelNoise,
}

impl LoadBound {
    /// Whether the other readings show that this deflection needs far more than this load.
    pub(super) fn needs_more_load(&self, deflection: f64, load: f64) -> bool {
        let deflection_margin = self.deflection_noise.margin(3.0);
        let exponent = self.exponent();
        let bound_from = |[w, p]: &[f64; 2]| {
            let least_deflection = (deflection.abs() - deflection_margin).max(0.0);
            let ratio = (least_deflection / (w.abs() + deflection_margin).max(f64::MIN_POSITIVE)).min(1.0);
            (p - self.load_noise.margin(4.0)) * ratio.powf(exponent)
        };

        let is_on_the_main_side = deflection * self.farthest_deflection() > 0.0;
        let comparable = self.points.iter().filter(|[w, _]| !is_on_the_main_side || w * deflection > 0.0);
        comparable.map(bound_from).fold(0.0, f64::max) > SAFETY_FACTOR * (load + self.load_noise.margin(1.5))
    }

    /// Returns the part of a load that neither noise nor this small deflection explains. It is negative if they do.
    pub(super) fn unexplained_load(&self, deflection: f64, load: f64) -> f64 {
        let near_rest = self.point_nearest(0.1 * self.farthest_deflection());
        let stiffness = near_rest.map_or(0.0, |[w, p]| ((p - load) / w).abs());
        let largest_deflection = deflection.abs() + self.deflection_noise.margin(3.0);
        let explained = if stiffness.is_finite() { SAFETY_FACTOR * stiffness * largest_deflection } else { 0.0 };
        load - explained - self.load_noise.margin(3.0)
    }

    /// An upper bound on n, from the loads at the whole, a half and a quarter of the travel.
    fn exponent(&self) -> f64 {
        let log_slope_below = |fraction: f64| {
            let [outer_w, outer_load] = self.point_nearest(fraction * self.farthest_deflection())?;
            let [inner_w, inner_load] = self.point_nearest(0.5 * fraction * self.farthest_deflection())?;
            let is_reliable = outer_w / inner_w > 1.3 && inner_load > self.load_noise.margin(10.0);
            let slope = (outer_load / inner_load).ln() / (outer_w / inner_w).ln();
            (is_reliable && slope.is_finite()).then_some(slope)
        };
        let [outer, inner] = [1.0, 0.5].map(|fraction| log_slope_below(fraction).unwrap_or(MEMBRANE_EXPONENT));
        (outer.max(inner).max(1.0) + EXPONENT_MARGIN).min(MEMBRANE_EXPONENT)
    }

    fn farthest_deflection(&self) -> f64 {
        self.points.iter().map(|[w, _]| *w).max_by(by_magnitude).unwrap_or(0.0)
    }

    fn point_nearest(&self, deflection: f64) -> Option<[f64; 2]> {
        self.points.iter().copied().min_by(|a, b| by_magnitude(&(a[0] - deflection), &(b[0] - deflection)))
    }
}
