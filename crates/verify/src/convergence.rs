//! Observed order and Roache's grid convergence index, from three grids.

use axishell_fem::Level;

/// What three solutions say of the finest one's error.
#[derive(Debug, Clone, Copy)]
pub struct GridConvergence {
    /// The observed order p.
    pub order: f64,
    /// Richardson's extrapolation to zero size.
    pub extrapolated: f64,
    /// 1.25·|(f₁ − f₂)/f₁| / (r₂₁ᵖ − 1).
    pub index: f64,
}

impl GridConvergence {
    /// From three meshes of a refinement study, coarsest first.
    pub fn of_levels(&[coarse, medium, fine]: &[Level; 3]) -> Option<Self> {
        let levels = [fine, medium, coarse];
        Self::new(levels.map(|level| (level.elements as f64).recip()), levels.map(|level| level.value))
    }

    /// From element sizes and values, finest first. The order solves
    /// p·ln r₂₁ = |ln|ε₃₂/ε₂₁| + ln((r₂₁ᵖ − s)/(r₃₂ᵖ − s))|, with s the sign of ε₃₂/ε₂₁.
    /// `None` if the values differ only by rounding.
    pub fn new([h1, h2, h3]: [f64; 3], [f1, f2, f3]: [f64; 3]) -> Option<Self> {
        let (r21, r32, ratio) = (h2 / h1, h3 / h2, (f3 - f2) / (f2 - f1));
        let improve = |p: f64, _| {
            (ratio.abs().ln() + ((r21.powf(p) - ratio.signum()) / (r32.powf(p) - ratio.signum())).ln()).abs() / r21.ln()
        };
        let order = (0..100).fold(1.0, improve);
        let (gain, change) = (r21.powf(order) - 1.0, ((f1 - f2) / f1).abs());
        (order.is_finite() && change > 1e-12).then(|| Self {
            order,
            extrapolated: f1 + (f1 - f2) / gain,
            index: 1.25 * change / gain,
        })
    }
}
