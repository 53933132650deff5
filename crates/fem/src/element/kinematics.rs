//! The strains of the three theories at a point, with their first and second derivatives.

use super::{ElementDofs, GaussPoint, PSI, U, W};
use crate::element::basis::{Basis, ENDS, ElementRow, array_from, dot};
use axishell_model::Theory;

/// The displacements and their derivatives at one point, on which the strains depend. A prime is d/ds.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct LocalDisplacement {
    pub(crate) u: f64,
    /// The derivative u′ of the radial displacement.
    pub(crate) du: f64,
    /// The derivative w′ of the axial displacement.
    pub(crate) dw: f64,
    pub(crate) psi: f64,
    /// The derivative ψ′ of the rotation, which is κ_s in every theory.
    pub(crate) dpsi: f64,
}

impl LocalDisplacement {
    /// Interpolates an element's unknowns at its Gauss point `g`.
    #[inline(always)]
    pub(crate) fn at(basis: &Basis, g: usize, point: &GaussPoint, dofs: &ElementDofs) -> Self {
        // Differences from the start keep a large rigid motion out of the derivative's rounding.
        let derivative =
            |row: &ElementRow| point.inverse_jacobian * dot(&basis.slope[g], &array_from(|k| row[k] - row[ENDS[0]]));
        Self {
            u: dot(&basis.shape[g], &dofs[U]),
            du: derivative(&dofs[U]),
            dw: derivative(&dofs[W]),
            psi: dot(&basis.shape[g], &dofs[PSI]),
            dpsi: derivative(&dofs[PSI]),
        }
    }
}

/// A strain that depends on (u′, w′, ψ), with its gradient and Hessian in them.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Strain {
    pub(crate) value: f64,
    pub(crate) gradient: [f64; 3],
    pub(crate) hessian: [[f64; 3]; 3],
}

/// The three strains that differ between the theories. The others are ε_θ = u/r and κ_s = ψ′.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Strains {
    /// The meridional strain ε_s.
    pub(crate) stretch: Strain,
    /// The transverse shear strain γ.
    pub(crate) shear: Strain,
    /// The change κ_θ of the hoop curvature.
    pub(crate) hoop_curvature: Strain,
}

/// Returns the sine and the cosine. Below a quarter radian, where nearly every call is, Taylor's series is exact to
/// rounding and far quicker than the library's function.
#[inline(always)]
fn sin_cos(angle: f64) -> (f64, f64) {
    if angle.abs() > 0.25 {
        return angle.sin_cos();
    }
    let (mut sin, mut cos) = (1.0, 1.0);
    for order in [12.0, 10.0, 8.0, 6.0, 4.0, 2.0] {
        sin = 1.0 - sin * (angle * angle * (1.0 / (order * (order + 1.0))));
        cos = 1.0 - cos * (angle * angle * (1.0 / (order * (order - 1.0))));
    }
    (angle * sin, cos)
}

impl Strains {
    #[inline(always)]
    pub(crate) fn of(theory: Theory, point: &GaussPoint, motion: &LocalDisplacement) -> Self {
        match theory {
            Theory::Shallow => Self::shallow(point, motion),
            Theory::Linear => Self::linear(point, motion),
            _ => Self::finite_rotation(point, motion),
        }
    }

    /// Returns (ε_s, ε_θ, κ_s, κ_θ), on which the resultants depend.
    #[inline(always)]
    pub(crate) fn of_section(&self, point: &GaussPoint, motion: &LocalDisplacement) -> [f64; 4] {
        [self.stretch.value, motion.u * point.radius.recip(), motion.dpsi, self.hoop_curvature.value]
    }

    /// Reissner: (r + u, z + w)′ = (1 + ε_s)(cos φ, sin φ) + γ(−sin φ, cos φ) and
    /// κ_θ = (sin φ − sin φ₀)/r, written with the versine of ψ so that small rotations do not cancel.
    #[inline(always)]
    fn finite_rotation(point: &GaussPoint, motion: &LocalDisplacement) -> Self {
        let (half_sin, half_cos) = sin_cos(motion.psi / 2.0);
        let (sine, versine) = (2.0 * half_sin * half_cos, 2.0 * half_sin * half_sin);
        let sin_change = point.cos * sine - point.sin * versine;
        let (cos, sin) = (point.cos - point.sin * sine - point.cos * versine, point.sin + sin_change);
        let stretch = motion.du * cos + motion.dw * sin - versine;
        let shear = motion.dw * cos - motion.du * sin - sine;
        let turning = |u: f64, w: f64, psi: f64| [[0.0, 0.0, u], [0.0, 0.0, w], [u, w, psi]];
        let curvature = point.radius.recip();
        Self {
            stretch: Strain {
                value: stretch,
                gradient: [cos, sin, shear],
                hessian: turning(-sin, cos, -1.0 - stretch),
            },
            shear: Strain { value: shear, gradient: [-sin, cos, -1.0 - stretch], hessian: turning(-cos, -sin, -shear) },
            hoop_curvature: Strain {
                value: sin_change * curvature,
                gradient: [0.0, 0.0, cos * curvature],
                hessian: turning(0.0, 0.0, -sin * curvature),
            },
        }
    }

    /// Reissner's strains to first order.
    #[inline(always)]
    fn linear(point: &GaussPoint, motion: &LocalDisplacement) -> Self {
        Self {
            stretch: Strain::linear([point.cos, point.sin, 0.0], motion),
            shear: Strain::linear([-point.sin, point.cos, -1.0], motion),
            hoop_curvature: Strain::linear([0.0, 0.0, point.cos / point.radius], motion),
        }
    }

    /// Marguerre: ε_s = du/dr + (dz/dr)(dw/dr) + ½(dw/dr)², γ = dw/dr − ψ and κ_θ = ψ/r, with
    /// dr/ds = ±1 carrying the meridian's direction.
    #[inline(always)]
    fn shallow(point: &GaussPoint, motion: &LocalDisplacement) -> Self {
        Self {
            stretch: Strain {
                value: point.cos * motion.du + (point.sin + motion.dw / 2.0) * motion.dw,
                gradient: [point.cos, point.sin + motion.dw, 0.0],
                hessian: [[0.0; 3], [0.0, 1.0, 0.0], [0.0; 3]],
            },
            shear: Strain::linear([0.0, point.cos, -1.0], motion),
            hoop_curvature: Strain::linear([0.0, 0.0, point.cos / point.radius], motion),
        }
    }
}

impl Strain {
    #[inline(always)]
    fn linear(gradient: [f64; 3], motion: &LocalDisplacement) -> Self {
        let value = gradient[0] * motion.du + gradient[1] * motion.dw + gradient[2] * motion.psi;
        Self { value, gradient, hessian: [[0.0; 3]; 3] }
    }
}
