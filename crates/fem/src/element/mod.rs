//! The shell element: C⁰ in (u, w, ψ), with the shear force as a multiplier at its p Gauss points.
//!
//! One formulation takes kinks, Kirchhoff's hypothesis and transverse shear. Since p points
//! integrate an element of degree p, it locks neither in shear nor in stretching, and its nodal
//! values converge as (size)²ᵖ.

mod condense;
mod kinematics;
mod stiffness;

pub(crate) use condense::{Condensed, EdgeSystem};
pub(crate) use kinematics::{Motion, Strains};
pub(crate) use stiffness::{Linearised, linearise};

use crate::basis::{Basis, DEGREE, Row};
use crate::shell::{Acting, Shell};
use axishell_model::{Segment, Theory};

/// Radial displacement, at the nodes.
pub(crate) const U: usize = 0;
/// Axial displacement, at the nodes.
pub(crate) const W: usize = 1;
/// Rotation ψ = φ − φ₀, at the nodes.
pub(crate) const PSI: usize = 2;
/// Transverse shear force, at the Gauss points.
pub(crate) const Q: usize = 3;
/// Meridional force, at the Gauss points.
pub(crate) const N: usize = 4;

/// An element's unknowns, one row for each of the fields above.
pub(crate) type Unknowns = [Row; 5];

/// The undeformed shell at a Gauss point. The shallow theory measures s and area in plan.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct GaussPoint {
    pub(crate) radius: f64,
    /// dr/ds.
    pub(crate) cos: f64,
    /// dz/ds.
    pub(crate) sin: f64,
    /// dξ/ds.
    pub(crate) inverse_jacobian: f64,
    /// The area of shell that the point stands for.
    pub(crate) area: f64,
    pub(crate) thickness: f64,
}

/// A stretch of one segment.
#[derive(Debug, Clone)]
pub(crate) struct Element {
    pub(crate) segment: usize,
    /// The segment's parameter at the element's ends.
    pub(crate) span: [f64; 2],
    pub(crate) length: f64,
    pub(crate) points: [GaussPoint; DEGREE],
}

impl Element {
    pub(crate) fn new(shell: &Shell<'_>, basis: &Basis, segment: usize, span: [f64; 2]) -> Self {
        let curve: &Segment = &shell.case.meridian[segment];
        let mut element = Self { segment, span, length: 0.0, points: Default::default() };
        for &(g, xi) in basis.gauss.points() {
            let t = element.parameter(xi);
            let at = curve.at(t);
            let speed = if shell.theory() == Theory::Shallow { at.tangent.r.abs() } else { at.tangent.norm() };
            let jacobian = speed * (span[1] - span[0]) / 2.0;
            element.length += basis.gauss_weights[g] * jacobian;
            element.points[g] = GaussPoint {
                radius: at.position.r,
                cos: at.tangent.r / speed,
                sin: at.tangent.z / speed,
                inverse_jacobian: jacobian.recip(),
                area: std::f64::consts::TAU * at.position.r * basis.gauss_weights[g] * jacobian,
                thickness: curve.thickness_at(t),
            };
        }
        element
    }

    /// The segment's parameter at ξ.
    pub(crate) fn parameter(&self, xi: f64) -> f64 {
        self.span[0] + (self.span[1] - self.span[0]) * (xi + 1.0) / 2.0
    }
}

/// Linearises one element and eliminates its interior. Nearly all of the solver's time goes here,
/// so it is also compiled for AVX2, which is chosen at run time and gives the same bits.
#[multiversion::multiversion(targets("x86_64+avx2"))]
pub(crate) fn reduce(
    shell: &Shell<'_>,
    basis: &Basis,
    element: &Element,
    unknowns: &Unknowns,
    acting: &Acting,
    condensed: &mut Condensed,
) -> EdgeSystem {
    let mut linearised = Linearised::default();
    linearise(shell, basis, element, unknowns, acting, &mut linearised);
    condensed.eliminate(basis, &linearised)
}

/// An element's increment from those at its ends; see [`Condensed::recover`].
#[multiversion::multiversion(targets("x86_64+avx2"))]
pub(crate) fn expand(
    basis: &Basis,
    element: &Element,
    condensed: &Condensed,
    ends: [[f64; 3]; 2],
    weights: [f64; 2],
) -> Unknowns {
    condensed.recover(basis, element, ends, weights)
}
