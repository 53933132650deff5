//! Whether a gauge moved farther than its load can explain.
//!
//! A part that stiffens deflects a long way under a load that is small beside its last one, so a small load is no proof
//! of a wrong zero. But if the load grows no faster than wⁿ, then p(w₀) ≥ p(w)·(w₀/w)ⁿ for every w beyond w₀, and no
//! elastic part has an n above the membrane's 3.

use super::scatter::Scatter;

const MEMBRANE_EXPONENT: f64 = 3.0;
/// Added to the exponent that the readings show.
const EXPONENT_MARGIN: f64 = 0.25;
/// The bound must exceed the reading's load by this factor.
const SAFETY_FACTOR: f64 = 2.0;

/// A curve, counted from a supposed zero.
pub(super) struct FromZero {
    /// For each reading its deflection, and the magnitude of its load.
    pub(super) points: Vec<[f64; 2]>,
    pub(super) deflection_scatter: Scatter,
    pub(super) load_scatter: Scatter,
}

impl FromZero {
    fn farthest(&self) -> f64 {
        self.points.iter().map(|[w, _]| *w).max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(0.0)
    }

    fn nearest_to(&self, deflection: f64) -> Option<[f64; 2]> {
        self.points.iter().copied().min_by(|a, b| (a[0] - deflection).abs().total_cmp(&(b[0] - deflection).abs()))
    }

    /// An upper bound on n, from the loads at the whole, a half and a quarter of the travel.
    fn exponent(&self) -> f64 {
        let between = |share: f64| {
            let ([outer, high], [inner, low]) =
                (self.nearest_to(share * self.farthest())?, self.nearest_to(0.5 * share * self.farthest())?);
            let is_clear = outer / inner > 1.3 && low > self.load_scatter.margin(10.0);
            Some((high / low).ln() / (outer / inner).ln()).filter(|exponent| is_clear && exponent.is_finite())
        };
        let seen = [1.0, 0.5].map(|share| between(share).unwrap_or(MEMBRANE_EXPONENT));
        (seen[0].max(seen[1]).max(1.0) + EXPONENT_MARGIN).min(MEMBRANE_EXPONENT)
    }

    /// Whether the other readings show that this deflection needs far more than this load.
    pub(super) fn needs_more_load(&self, deflection: f64, load: f64) -> bool {
        let (slack, exponent) = (self.deflection_scatter.margin(3.0), self.exponent());
        let is_on_the_way = deflection * self.farthest() > 0.0;
        let witnesses = self.points.iter().filter(|[w, _]| !is_on_the_way || w * deflection > 0.0);

        let bound = |[w, p]: &[f64; 2]| {
            let share = ((deflection.abs() - slack).max(0.0) / (w.abs() + slack).max(f64::MIN_POSITIVE)).min(1.0);
            (p - self.load_scatter.margin(4.0)) * share.powf(exponent)
        };
        witnesses.map(bound).fold(0.0, f64::max) > SAFETY_FACTOR * (load + self.load_scatter.margin(1.5))
    }

    /// The part of a load that neither noise nor this small deflection explains.
    pub(super) fn excess_load(&self, deflection: f64, load: f64) -> f64 {
        let stiffness = self.nearest_to(0.1 * self.farthest()).map_or(0.0, |[w, p]| ((p - load) / w).abs());
        let reach = deflection.abs() + self.deflection_scatter.margin(3.0);
        let explained = if stiffness.is_finite() { SAFETY_FACTOR * stiffness * reach } else { 0.0 };
        load - explained - self.load_scatter.margin(3.0)
    }
}
