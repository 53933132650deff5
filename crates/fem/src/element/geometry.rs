//! The undeformed shape of an element.

use crate::element::basis::{Basis, DEGREE};
use crate::load_step::LoadStep;
use crate::section::SectionStiffness;
use axishell_model::{Segment, Theory};

/// A segment is very short below this share of the length over which the wall bends.
pub(crate) const VERY_SHORT: f64 = 3e-3;

fn min_ordinary_length(radius: f64, segment: &Segment) -> f64 {
    VERY_SHORT * radius.min(4.0 * (radius * segment.thickness[0]).sqrt())
}

/// Tells whether a segment, in a part of some radius, is so short that its stiffness would swamp the rest in rounding.
pub(crate) fn is_very_short(radius: f64, segment: &Segment) -> bool {
    segment.from.r > 0.0 && segment.from.towards(segment.to).norm() < min_ordinary_length(radius, segment)
}

/// The undeformed shell at a Gauss point. The shallow theory measures s and area in plan.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct GaussPoint {
    pub(crate) radius: f64,
    /// cos φ₀ = dr/ds.
    pub(crate) cos: f64,
    /// sin φ₀ = dz/ds.
    pub(crate) sin: f64,
    /// The curvature of the meridian, dφ₀/ds.
    pub(crate) curvature: f64,
    /// dξ/ds, which turns a derivative on the parent interval into one along the meridian.
    pub(crate) inverse_jacobian: f64,
    /// The area of shell that the point stands for.
    pub(crate) area: f64,
    pub(crate) thickness: f64,
}

/// One finite element: a part of a segment of the meridian, on its exact geometry.
#[derive(Debug, Clone)]
pub(crate) struct Element {
    pub(crate) segment: usize,
    /// The segment's parameter at the element's ends.
    pub(crate) span: [f64; 2],
    pub(crate) length: f64,
    /// The section of the wall at unit thickness.
    pub(crate) section: SectionStiffness,
    pub(crate) points: [GaussPoint; DEGREE],
}

impl Element {
    pub(crate) fn new(load_step: &LoadStep<'_>, basis: &Basis, segment: usize, span: [f64; 2]) -> Self {
        let curve: &Segment = &load_step.case.meridian[segment];
        let mut element = Self {
            segment,
            span,
            length: 0.0,
            section: SectionStiffness::unit(load_step.case, segment),
            points: Default::default(),
        };
        for &(g, xi) in basis.gauss.points() {
            let t = element.parameter(xi);
            let at = curve.at(t);
            let speed = if load_step.theory() == Theory::Shallow { at.tangent.r.abs() } else { at.tangent.norm() };
            let jacobian = speed * (span[1] - span[0]) / 2.0;
            element.length += basis.gauss_weights[g] * jacobian;
            element.points[g] = GaussPoint {
                radius: at.position.r,
                cos: at.tangent.r / speed,
                sin: at.tangent.z / speed,
                curvature: at.tangent.cross(at.bend) / (at.tangent.dot(at.tangent) * speed),
                inverse_jacobian: jacobian.recip(),
                area: std::f64::consts::TAU * at.position.r * basis.gauss_weights[g] * jacobian,
                thickness: curve.thickness_at(t),
            };
        }
        element.section.artificial_compliance = element.artificial_compliance(load_step, curve);
        element
    }

    /// Returns the shear compliance that the tangent gives a very short segment, and otherwise zero.
    ///
    /// Such a segment is so stiff across that rounding would lose the rest of the part beside it. The matrices
    /// therefore let it shear, as far as the shortest ordinary segment bends. The residuals do not, so Newton's
    /// iteration still finds the true state.
    fn artificial_compliance(&self, load_step: &LoadStep<'_>, curve: &Segment) -> f64 {
        if !is_very_short(load_step.radius, curve) {
            return 0.0;
        }
        let shortest = min_ordinary_length(load_step.radius, curve);
        let stiffness = curve.from.towards(curve.to).norm() * self.section.of_thickness(curve.thickness[0]).bending[0];
        shortest.powi(3) / stiffness
    }

    /// Returns the segment's parameter at ξ.
    pub(crate) fn parameter(&self, xi: f64) -> f64 {
        self.span[0] + (self.span[1] - self.span[0]) * (xi + 1.0) / 2.0
    }
}
