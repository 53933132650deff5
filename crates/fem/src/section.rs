//! The law of the wall: the [`Section`] that every wall is to the element, and the elastic wall, which follows the
//! classical theory of laminates:
//!
//! ```text
//! [ N ]   [ A  B ] [ ε ]   [ N₀ ]
//! [ M ] = [ B  D ] [ κ ] + [ M₀ ]
//! ```
//!
//! N₀ and M₀ are the resultants of initial stress and temperature.

use crate::element::basis::array_from;
use crate::load_step::WallLoads;
use axishell_model::{Case, Layer, Orthotropy};

/// The strains (ε_s, ε_θ, κ_s, κ_θ), or the resultants (N_s, N_θ, M_s, M_θ).
pub(crate) type SectionVector = [f64; 4];

/// How the wall answers the strains at one Gauss point.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct SectionResponse {
    pub(crate) resultants: SectionVector,
    /// The derivatives of the resultants with respect to the strains. The matrix is symmetric.
    pub(crate) tangent: [SectionVector; 4],
    /// The derivatives of the resultants with respect to the load factor, at fixed strain.
    pub(crate) load_rate: SectionVector,
}

/// The wall at one Gauss point, at the strains that Newton's iteration is trying.
#[derive(Debug, Clone, Copy)]
pub(crate) struct StrainedWall<'a> {
    /// The number of the Gauss point in its element.
    pub(crate) point: usize,
    pub(crate) thickness: f64,
    /// The stiffness of the wall before it yields.
    pub(crate) elastic: &'a SectionStiffness,
    pub(crate) strains: SectionVector,
    /// The loads on the wall, and their derivatives with respect to the load factor.
    pub(crate) loads: &'a [WallLoads; 2],
}

/// The law that turns strains into resultants within one element.
pub(crate) trait Section {
    /// Returns the resultants and their derivatives. A wall that has a memory is left as it is.
    fn respond(&self, wall: &StrainedWall<'_>) -> SectionResponse;
}

/// A wall that stays elastic at any strain.
#[derive(Debug, Clone, Copy)]
pub(crate) struct ElasticSection;

impl Section for ElasticSection {
    #[inline(always)]
    fn respond(&self, wall: &StrainedWall<'_>) -> SectionResponse {
        let [loads, rate] = wall.loads;
        let tangent = wall.elastic.constitutive_matrix();
        let prestress = wall.elastic.prestress(loads.initial, loads.temperature);
        SectionResponse {
            resultants: array_from(|i| row_times_strains(&tangent[i], &wall.strains) + prestress[i]),
            tangent,
            load_rate: wall.elastic.prestress(rate.initial, rate.temperature),
        }
    }
}

/// The stiffness, prestress and inertia of the wall at one point. Each matrix is symmetric, and is stored as its
/// (ss, sθ, θθ) entries.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct SectionStiffness {
    /// The membrane stiffness A, in N/mm.
    pub(crate) stretching: [f64; 3],
    /// The coupling B between stretching and bending, in N. It is zero unless the wall has layers.
    pub(crate) coupling: [f64; 3],
    /// The bending stiffness D, in N·mm.
    pub(crate) bending: [f64; 3],
    /// The transverse shear compliance 1/(⅚Gh), in mm/N. It is zero under Kirchhoff's hypothesis.
    pub(crate) shear_compliance: f64,
    /// Artificial shear compliance, added to the tangent of very short elements for conditioning. It does not change
    /// the converged state.
    pub(crate) artificial_compliance: f64,
    /// The equal biaxial force and moment resultants of the initial stress.
    pub(crate) initial: [f64; 2],
    /// The thermal force and moment resultants per kelvin in a fully restrained wall.
    pub(crate) thermal: [f64; 2],
    /// The mass per area, ρh. Without a density it takes ρ = 1, which serves for buckling.
    pub(crate) mass: f64,
    /// The moment of inertia per area, ρh³/12.
    pub(crate) rotary_inertia: f64,
}

impl SectionStiffness {
    /// Returns a segment's section at unit thickness: A = Eh/(1 − ν²) and D = Ah²/12 if it is plain. Of n plies that
    /// slide, each bends about its own middle, which leaves D/n².
    pub(crate) fn unit(case: &Case, segment: usize) -> Self {
        let mut section = Self::default();
        case.layers(segment).for_each(|layer| section.add(&layer, case.orthotropy));
        section.bending = section.bending.map(|entry| entry / case.layup.plies().powi(2));

        if case.analysis.transverse_shear {
            section.shear_compliance = 1.2 / section.in_plane_shear();
        }
        section
    }

    fn add(&mut self, layer: &Layer, orthotropy: Option<Orthotropy>) {
        let (material, [share, first, second]) = (layer.material, layer.moments());
        let smeared = orthotropy.unwrap_or(Orthotropy::isotropic(material.poisson_ratio));
        let pattern = [1.0, smeared.coupling, smeared.anisotropy.powi(2)];
        let modulus = material.youngs_modulus / (pattern[2] - pattern[1] * pattern[1]);

        for i in 0..3 {
            self.stretching[i] += pattern[i] * modulus * smeared.hoop_stiffening * share;
            self.coupling[i] += pattern[i] * modulus * first;
            self.bending[i] += pattern[i] * modulus * pattern[2] / smeared.hoop_stiffening * second;
        }
        for (i, moment) in [share, first].into_iter().enumerate() {
            self.initial[i] += layer.initial_stress * moment;
            self.thermal[i] += material.thermal_stress() * moment;
        }
        self.mass += material.density.unwrap_or(1.0) * share;
        self.rotary_inertia += material.density.unwrap_or(1.0) * second;
    }

    /// Scales a section of unit thickness to the thickness `h`.
    #[inline(always)]
    pub(crate) fn of_thickness(&self, h: f64) -> Self {
        let (square, cube) = (h * h, h * h * h);
        Self {
            stretching: array_from(|i| self.stretching[i] * h),
            coupling: array_from(|i| self.coupling[i] * square),
            bending: array_from(|i| self.bending[i] * cube),
            shear_compliance: self.shear_compliance / h,
            artificial_compliance: self.artificial_compliance,
            initial: [self.initial[0] * h, self.initial[1] * square],
            thermal: [self.thermal[0] * h, self.thermal[1] * square],
            mass: self.mass * h,
            rotary_inertia: self.rotary_inertia * cube,
        }
    }

    /// Returns the ABD matrix, which maps strains to resultants.
    #[inline(always)]
    pub(crate) fn constitutive_matrix(&self) -> [SectionVector; 4] {
        let (a, b, d) = (self.stretching, self.coupling, self.bending);
        [[a[0], a[1], b[0], b[1]], [a[1], a[2], b[1], b[2]], [b[0], b[1], d[0], d[1]], [b[1], b[2], d[1], d[2]]]
    }

    /// Returns the resultants at zero strain, under a share of the initial stress and a change of temperature.
    #[inline(always)]
    pub(crate) fn prestress(&self, initial_share: f64, temperature: f64) -> SectionVector {
        let [force, moment] = array_from(|i| initial_share * self.initial[i] + temperature * self.thermal[i]);
        [force, force, moment, moment]
    }

    /// Returns Gh, the stiffness of an isotropic wall against the shear strain 2ε_sθ.
    #[inline(always)]
    pub(crate) fn in_plane_shear(&self) -> f64 {
        (self.stretching[0] - self.stretching[1]) / 2.0
    }

    /// Returns D(1 − ν)/2, the stiffness of an isotropic wall against the twist 2κ_sθ.
    #[inline(always)]
    pub(crate) fn twisting(&self) -> f64 {
        (self.bending[0] - self.bending[1]) / 2.0
    }

    /// Returns the least stiffness against bending, whatever the stretch: (1 − |ν|)D in a plain wall.
    pub(crate) fn min_bending_stiffness(&self) -> f64 {
        let [dome, saddle] = [1.0, -1.0].map(|sign| {
            let [a, b, d] = [self.stretching, self.coupling, self.bending].map(|matrix| matrix[0] + sign * matrix[1]);
            d - b * b / a
        });
        dome.min(saddle)
    }

    /// Returns the transverse shear compliance that the tangent uses, the artificial part included.
    #[inline(always)]
    pub(crate) fn matrix_compliance(&self) -> f64 {
        self.shear_compliance + self.artificial_compliance
    }

    /// Returns the weight ρ of the squared shear constraint in the augmented Lagrangian. It outweighs bending and the
    /// meridional force in an element of this length, and stays below half the wall's shear stiffness.
    #[inline(always)]
    pub(crate) fn penalty(&self, length: f64, meridional_force: f64) -> f64 {
        let penalty = 100.0 * self.bending[0] / (length * length) + 2.0 * meridional_force.abs();
        penalty / (1.0 + 2.0 * penalty * self.matrix_compliance())
    }
}

/// Multiplies a row of the ABD matrix by the strains, which gives one resultant.
#[inline(always)]
pub(crate) fn row_times_strains(row: &SectionVector, strains: &SectionVector) -> f64 {
    row[0] * strains[0] + row[1] * strains[1] + row[2] * strains[2] + row[3] * strains[3]
}
