//! The wall's elastic law, by the classical theory of laminates.

use crate::element::basis::each;
use axishell_model::{Case, Layer, Orthotropy};

/// (ε_s, ε_θ, κ_s, κ_θ), or (N_s, N_θ, M_s, M_θ).
pub(crate) type SectionVector = [f64; 4];

/// The wall's stiffness. Each matrix is symmetric and stored as its (ss, sθ, θθ) entries.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct SectionStiffness {
    pub(crate) stretching: [f64; 3],
    /// Between stretching and bending; zero unless the wall has layers.
    pub(crate) coupling: [f64; 3],
    pub(crate) bending: [f64; 3],
    pub(crate) shear_compliance: f64,
    /// More of that, which only the matrices have; see `Element::slack`.
    pub(crate) slack: f64,
    /// The equal biaxial force and moment of the initial stress.
    pub(crate) initial: [f64; 2],
    /// Those of one kelvin, if the wall cannot move.
    pub(crate) thermal: [f64; 2],
    /// Per area, and its moment of inertia. Buckling does not depend on a density, and any will serve there.
    pub(crate) mass: f64,
    pub(crate) rotary_inertia: f64,
}

impl SectionStiffness {
    /// A segment's wall at unit thickness: C = Eh/(1 − ν²) and D = Ch²/12 when it is plain. Of n plies that slide,
    /// each bends about its own middle, which leaves D/n².
    pub(crate) fn unit(case: &Case, segment: usize) -> Self {
        let mut wall = Self::default();
        case.layers(segment).for_each(|layer| wall.add(&layer, case.orthotropy));
        wall.bending = wall.bending.map(|entry| entry / case.makeup.plies().powi(2));

        if case.analysis.transverse_shear {
            wall.shear_compliance = 1.2 / wall.in_plane_shear();
        }
        wall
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

    /// The unit wall scaled to a thickness.
    #[inline(always)]
    pub(crate) fn of_thickness(&self, h: f64) -> Self {
        let (square, cube) = (h * h, h * h * h);
        Self {
            stretching: each(|i| self.stretching[i] * h),
            coupling: each(|i| self.coupling[i] * square),
            bending: each(|i| self.bending[i] * cube),
            shear_compliance: self.shear_compliance / h,
            slack: self.slack,
            initial: [self.initial[0] * h, self.initial[1] * square],
            thermal: [self.thermal[0] * h, self.thermal[1] * square],
            mass: self.mass * h,
            rotary_inertia: self.rotary_inertia * cube,
        }
    }

    /// The matrix from strains to resultants.
    #[inline(always)]
    pub(crate) fn law(&self) -> [SectionVector; 4] {
        let (a, b, d) = (self.stretching, self.coupling, self.bending);
        [[a[0], a[1], b[0], b[1]], [a[1], a[2], b[1], b[2]], [b[0], b[1], d[0], d[1]], [b[1], b[2], d[1], d[2]]]
    }

    /// The resultants without any strain, under a share of the initial stress and a change of temperature.
    #[inline(always)]
    pub(crate) fn prestress(&self, initial_share: f64, temperature: f64) -> SectionVector {
        let [force, moment] = each(|i| initial_share * self.initial[i] + temperature * self.thermal[i]);
        [force, force, moment, moment]
    }

    /// Gh, the stiffness of an isotropic wall against 2ε_sθ.
    #[inline(always)]
    pub(crate) fn in_plane_shear(&self) -> f64 {
        (self.stretching[0] - self.stretching[1]) / 2.0
    }

    /// D(1 − ν)/2, its stiffness against 2κ_sθ.
    #[inline(always)]
    pub(crate) fn twisting(&self) -> f64 {
        (self.bending[0] - self.bending[1]) / 2.0
    }

    /// The least stiffness against bending, whatever the stretch: (1 − |ν|)D in a plain wall.
    pub(crate) fn least_rigidity(&self) -> f64 {
        let [dome, saddle] = [1.0, -1.0].map(|sign| {
            let [a, b, d] = [self.stretching, self.coupling, self.bending].map(|own| own[0] + sign * own[1]);
            d - b * b / a
        });
        dome.min(saddle)
    }

    /// The compliance in transverse shear that the matrices have.
    #[inline(always)]
    pub(crate) fn matrix_compliance(&self) -> f64 {
        self.shear_compliance + self.slack
    }

    /// The weight ρ of the squared shear constraint, which outweighs bending and the meridional force in
    /// an element of this length, and stays below half the wall's own shear stiffness.
    #[inline(always)]
    pub(crate) fn stabiliser(&self, length: f64, meridional_force: f64) -> f64 {
        let stabiliser = 100.0 * self.bending[0] / (length * length) + 2.0 * meridional_force.abs();
        stabiliser / (1.0 + 2.0 * stabiliser * self.matrix_compliance())
    }
}

/// A row of the law times the strains.
#[inline(always)]
pub(crate) fn contract(row: &SectionVector, strains: &SectionVector) -> f64 {
    row[0] * strains[0] + row[1] * strains[1] + row[2] * strains[2] + row[3] * strains[3]
}
