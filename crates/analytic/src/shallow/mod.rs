//! The shallow-shell equations that Chen's paper and Han's both start from, in Chen's variables:
//!
//! ```text
//! L(ρθ) = λ·g(ρ) − s(σ + θ)        L(ρs) = θ(σ + θ/2)        L = ρ d/dρ (1/ρ) d/dρ
//! ```
//!
//! θ is the slope of the deflection, s the radial compression, σ the slope of the profile, g the
//! shear of the load and λ the load factor. The outer edge, ρ = 1, is clamped.

mod collocation;
mod iteration;

use crate::numerics::panels::Panels;
use crate::{Clamp, Disc};
use std::sync::Arc;

type Function = Arc<dyn Fn(f64) -> f64 + Send + Sync>;

/// A homogeneous condition a·v + b·ρv′ = 0 on θ or s at an edge, as [a, b].
type Condition = [f64; 2];

/// A shallow plate with an initial profile, solid or with a free inner edge.
#[derive(Clone)]
pub struct ShallowPlate {
    disc: Disc,
    clamp: Clamp,
    /// The panels of integration. Their first break is the inner edge, or 0.
    panels: Panels,
    /// The break at which the deflection is read.
    station: f64,
    slope: Function,
    shear: Function,
}

impl ShallowPlate {
    /// Poses the equations. `slope` is σ(ρ) and `shear` is g(ρ); both are smooth between the breaks.
    pub(crate) fn new(
        disc: Disc,
        clamp: Clamp,
        mut breaks: Vec<f64>,
        station: f64,
        slope: impl Fn(f64) -> f64 + Send + Sync + 'static,
        shear: impl Fn(f64) -> f64 + Send + Sync + 'static,
    ) -> Self {
        breaks.dedup();
        // Solutions hold 1/ρ and ln ρ, so no panel may be long beside its distance from the axis.
        let graded = breaks.windows(2).flat_map(|ends| {
            std::iter::successors(Some(ends[0]), move |&x| (x > 0.0 && 2.5 * x < ends[1]).then_some(2.0 * x))
        });
        let panels = Panels::new(graded.chain([1.0]).collect());
        Self { disc, clamp, panels, station, slope: Arc::new(slope), shear: Arc::new(shear) }
    }

    /// Whether two plates pose the same equations, judged at every point at which they are integrated.
    pub(crate) fn same_as(&self, other: &Self) -> bool {
        let agree = |rho: &f64| (self.slope)(*rho) == (other.slope)(*rho) && (self.shear)(*rho) == (other.shear)(*rho);

        (self.disc, self.clamp, self.station) == (other.disc, other.clamp, other.station)
            && self.panels.breaks == other.panels.breaks
            && self.panels.points.iter().all(agree)
    }

    /// Returns the inner and outer conditions on θ, and then those on s. On the axis both vanish.
    fn conditions(&self) -> [[Condition; 2]; 2] {
        let (nu, vanishes) = (self.disc.poisson_ratio, [1.0, 0.0]);
        let no_moment = if self.panels.breaks[0] > 0.0 { [nu, 1.0] } else { vanishes };
        [[no_moment, vanishes], [vanishes, if self.clamp == Clamp::Fixed { [-nu, 1.0] } else { vanishes }]]
    }
}
