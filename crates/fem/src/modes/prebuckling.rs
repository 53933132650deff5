//! The axisymmetric state that is disturbed.

use crate::continuation::Equilibrium;
use crate::element::basis::{DEGREE, each};
use crate::element::{Element, ElementDofs, Motion, N, Q, Resultants, Strains};
use crate::load_step::LoadStep;
use crate::section::SectionStiffness;
use crate::system::MeridianMesh;
use axishell_model::Theory;

/// Harmonics up to this one are always examined: there a shell can bend as a beam, an arch or a ring,
/// and no local argument rules them out.
pub(super) const LOW_HARMONICS: usize = 4;

/// The state at a Gauss point. Under the linear theory it is the state at rest.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct PrebucklingPoint {
    /// r, at rest.
    pub(super) radius: f64,
    /// μ = (r + u)/r.
    pub(super) hoop_stretch: f64,
    /// λ = 1 + ε_s.
    pub(super) stretch: f64,
    /// γ.
    pub(super) shear_strain: f64,
    /// cos φ and sin φ. In the shallow theory, dr/ds and (z + w)′.
    pub(super) cos: f64,
    pub(super) sin: f64,
    /// φ′.
    pub(super) curvature: f64,
    pub(super) forces: Resultants,
    /// The pressure, if it follows the surface.
    pub(super) pressure: f64,
    pub(super) wall: SectionStiffness,
    /// ρh³/12 with transverse shear, and zero without.
    pub(super) rotary_inertia: f64,
}

impl PrebucklingPoint {
    /// The largest wavenumber k that a mode with ω² below `bound` can have here.
    ///
    /// Shortening a wave does not soften a wall that it bends. A wave's energy per square of its amplitude is
    /// therefore at least (1 − |ν|)Dk⁴ + Nk², with N the lesser principal force, and that must not exceed ρhω².
    /// A wave in the wall's plane needs Ghk² ≤ ρhω², and an edge wave is at most 15% slower.
    fn largest_wavenumber(&self, bound: f64) -> f64 {
        let rigidity = self.wall.least_rigidity();
        let tension = self.forces.meridional.min(self.forces.hoop);
        let inertia = self.wall.mass * bound.max(0.0);

        let bending = ((tension * tension + 4.0 * rigidity * inertia).sqrt() - tension) / (2.0 * rigidity);
        let shearing = 1.4 * inertia * self.wall.shear_compliance.max(self.wall.in_plane_shear().recip());
        (bending + shearing).sqrt()
    }
}

/// A state of equilibrium, as its disturbances feel it.
#[derive(Debug, Clone)]
pub(super) struct PrebucklingState<'a> {
    pub(super) load_step: LoadStep<'a>,
    pub(super) at: Equilibrium<MeridianMesh>,
    pub(super) points: Vec<[PrebucklingPoint; DEGREE]>,
}

impl<'a> PrebucklingState<'a> {
    pub(super) fn new(load_step: LoadStep<'a>, at: Equilibrium<MeridianMesh>) -> Self {
        let of_element =
            |(element, unknowns): (&Element, &ElementDofs)| each(|g| point(&load_step, &at, element, unknowns, g));
        let points = at.mesh.elements.iter().zip(&at.state.dofs).map(of_element).collect();
        Self { load_step, at, points }
    }

    /// The highest harmonic that can have an ω² below `bound`; with a bound of zero, that can buckle.
    pub(super) fn highest_harmonic(&self, bound: f64) -> usize {
        let harmonics = self.points.iter().flatten().map(|point| point.radius * point.largest_wavenumber(bound));
        (harmonics.fold(0.0, f64::max) as usize).saturating_add(LOW_HARMONICS)
    }
}

fn point(
    load_step: &LoadStep<'_>,
    at: &Equilibrium<MeridianMesh>,
    element: &Element,
    unknowns: &ElementDofs,
    g: usize,
) -> PrebucklingPoint {
    let (rest, theory) = (&element.points[g], load_step.theory());
    let (wall, load_factor) = (element.wall.of_thickness(rest.thickness), at.state.load_factor);
    let at_rest = PrebucklingPoint {
        radius: rest.radius,
        hoop_stretch: 1.0,
        stretch: 1.0,
        cos: rest.cos,
        sin: rest.sin,
        curvature: rest.curvature,
        wall,
        rotary_inertia: if load_step.case.analysis.transverse_shear { wall.rotary_inertia } else { 0.0 },
        ..PrebucklingPoint::default()
    };

    let motion = Motion::at(at.mesh.basis, g, rest, unknowns);
    let strains = Strains::of(theory, rest, &motion);
    let forces = Resultants::at(
        &wall,
        &load_step.wall_loads(load_factor, element.segment),
        rest,
        &motion,
        &strains,
        [unknowns[N][g], unknowns[Q][g]],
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
