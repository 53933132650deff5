//! The prebuckling state: the axisymmetric equilibrium about which modes are sought.

use crate::continuation::Equilibrium;
use crate::element::basis::{DEGREE, array_from};
use crate::element::{Element, ElementDofs, LocalDisplacement, N, Q, Resultants, Strains};
use crate::load_step::LoadStep;
use crate::section::SectionStiffness;
use crate::system::MeridianMesh;
use axishell_model::Theory;

/// Harmonics up to this one are always examined: there a shell can bend as a beam, an arch or a ring,
/// and no local argument rules them out.
pub(super) const LOW_HARMONICS: usize = 4;

/// The prebuckling state at a Gauss point. Under the linear theory it is the state at rest.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct PrebucklingPoint {
    /// The undeformed radius r.
    pub(super) radius: f64,
    /// The hoop stretch μ = (r + u)/r.
    pub(super) hoop_stretch: f64,
    /// The meridional stretch λ = 1 + ε_s.
    pub(super) stretch: f64,
    /// The transverse shear strain γ.
    pub(super) shear_strain: f64,
    /// cos φ of the deformed meridian; in the shallow theory, dr/ds.
    pub(super) cos: f64,
    /// sin φ of the deformed meridian; in the shallow theory, (z + w)′.
    pub(super) sin: f64,
    /// The curvature φ′ of the deformed meridian.
    pub(super) curvature: f64,
    pub(super) forces: Resultants,
    /// The pressure if it follows the surface, and otherwise zero.
    pub(super) pressure: f64,
    /// The wall's section. Its rotary inertia is zero unless the case has transverse shear.
    pub(super) section: SectionStiffness,
}

impl PrebucklingPoint {
    /// Returns the largest wavenumber k that a mode with ω² below `bound` can have here.
    ///
    /// Shortening a wave does not soften a wall that it bends. A wave's energy per square of its amplitude is
    /// therefore at least (1 − |ν|)Dk⁴ + Nk², with N the lesser principal force, and that must not exceed ρhω².
    /// A wave in the wall's plane needs Ghk² ≤ ρhω², and an edge wave is at most 15% slower.
    fn largest_wavenumber(&self, bound: f64) -> f64 {
        let rigidity = self.section.min_bending_stiffness();
        let tension = self.forces.meridional.min(self.forces.hoop);
        let inertia = self.section.mass * bound.max(0.0);

        let bending = ((tension * tension + 4.0 * rigidity * inertia).sqrt() - tension) / (2.0 * rigidity);
        let shearing = 1.4 * inertia * self.section.shear_compliance.max(self.section.in_plane_shear().recip());
        (bending + shearing).sqrt()
    }
}

/// A state of equilibrium, with the quantities at its Gauss points that the second variation needs.
#[derive(Debug, Clone)]
pub(super) struct PrebucklingState<'a> {
    pub(super) load_step: LoadStep<'a>,
    pub(super) at: Equilibrium<MeridianMesh>,
    pub(super) points: Vec<[PrebucklingPoint; DEGREE]>,
}

impl<'a> PrebucklingState<'a> {
    pub(super) fn new(load_step: LoadStep<'a>, at: Equilibrium<MeridianMesh>) -> Self {
        let of_element =
            |(element, dofs): (&Element, &ElementDofs)| array_from(|g| point(&load_step, &at, element, dofs, g));
        let points = at.mesh.elements.iter().zip(&at.state.dofs).map(of_element).collect();
        Self { load_step, at, points }
    }

    /// Returns the highest harmonic that can have an ω² below `bound`. With a bound of zero, it is the highest that can
    /// buckle.
    pub(super) fn highest_harmonic(&self, bound: f64) -> usize {
        let harmonics = self.points.iter().flatten().map(|point| point.radius * point.largest_wavenumber(bound));
        (harmonics.fold(0.0, f64::max) as usize).saturating_add(LOW_HARMONICS)
    }
}

fn point(
    load_step: &LoadStep<'_>,
    at: &Equilibrium<MeridianMesh>,
    element: &Element,
    dofs: &ElementDofs,
    g: usize,
) -> PrebucklingPoint {
    let (rest, theory) = (&element.points[g], load_step.theory());
    let (section, load_factor) = (element.section.of_thickness(rest.thickness), at.state.load_factor);
    let rotary_inertia = if load_step.case.analysis.transverse_shear { section.rotary_inertia } else { 0.0 };
    let at_rest = PrebucklingPoint {
        radius: rest.radius,
        hoop_stretch: 1.0,
        stretch: 1.0,
        cos: rest.cos,
        sin: rest.sin,
        curvature: rest.curvature,
        section: SectionStiffness { rotary_inertia, ..section },
        ..PrebucklingPoint::default()
    };

    let motion = LocalDisplacement::at(at.mesh.basis, g, rest, dofs);
    let strains = Strains::of(theory, rest, &motion);
    let forces = Resultants::at(
        &section,
        &load_step.wall_loads(load_factor, element.segment),
        rest,
        &motion,
        &strains,
        [dofs[N][g], dofs[Q][g]],
    );
    match theory {
        Theory::Linear => at_rest,
        Theory::Shallow => PrebucklingPoint { sin: rest.sin + motion.dw, forces, ..at_rest },
        _ => PrebucklingPoint {
            hoop_stretch: 1.0 + motion.u / rest.radius,
            stretch: 1.0 + strains.stretch.value,
            shear_strain: strains.shear.value,
            cos: strains.stretch.gradient[0],
            sin: strains.stretch.gradient[1],
            curvature: rest.curvature + motion.dpsi,
            forces,
            pressure: load_step.following_pressure(load_factor, element.segment),
            ..at_rest
        },
    }
}
