//! The observed order of convergence and Roache's grid convergence index (GCI), from three meshes.

use axishell_fem::RefinementLevel;

/// Roache's factor of safety for an order that is observed on three meshes.
const SAFETY_FACTOR: f64 = 1.25;

/// An estimate of the discretisation error of the finest of three solutions.
///
/// The meshes are numbered from the finest. Their values are f₁, f₂ and f₃, and r₂₁ = h₂/h₁ is a ratio of element sizes.
#[derive(Debug, Clone, Copy)]
pub struct GridConvergence {
    /// The observed order of convergence p.
    pub order: f64,
    /// Richardson's extrapolation to zero element size, f₁ + (f₁ − f₂)/(r₂₁ᵖ − 1).
    pub extrapolated: f64,
    /// The grid convergence index as a fraction, 1.25·|(f₁ − f₂)/f₁| / (r₂₁ᵖ − 1).
    pub index: f64,
}

impl GridConvergence {
    /// Estimates the error from three meshes of a refinement study, coarsest first.
    ///
    /// Returns `None` if their values differ only by rounding.
    pub fn of_levels(&[coarse, medium, fine]: &[RefinementLevel; 3]) -> Option<Self> {
        let levels = [fine, medium, coarse];
        Self::new(levels.map(|level| (level.elements as f64).recip()), levels.map(|level| level.value))
    }

    /// Estimates the error from element sizes and values, finest first.
    ///
    /// With ε₂₁ = f₂ − f₁, ε₃₂ = f₃ − f₂ and s the sign of ε₃₂/ε₂₁, the order is found by fixed-point iteration on
    /// p·ln r₂₁ = |ln|ε₃₂/ε₂₁| + ln((r₂₁ᵖ − s)/(r₃₂ᵖ − s))|. Returns `None` if the values differ only by rounding.
    pub fn new([h1, h2, h3]: [f64; 3], [f1, f2, f3]: [f64; 3]) -> Option<Self> {
        let (r21, r32) = (h2 / h1, h3 / h2);
        let change_ratio = (f3 - f2) / (f2 - f1);
        let sign = change_ratio.signum();

        let mut order = 1.0;
        for _ in 0..100 {
            let unequal_ratios = ((r21.powf(order) - sign) / (r32.powf(order) - sign)).ln();
            order = (change_ratio.abs().ln() + unequal_ratios).abs() / r21.ln();
        }

        let denominator = r21.powf(order) - 1.0;
        let relative_change = ((f1 - f2) / f1).abs();
        (order.is_finite() && relative_change > 1e-12).then(|| Self {
            order,
            extrapolated: f1 + (f1 - f2) / denominator,
            index: SAFETY_FACTOR * relative_change / denominator,
        })
    }
}
