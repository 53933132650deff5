//! The stresses on the faces of a wall, or of each of its layers, from its resultants.

use crate::element::basis::array_from;
use crate::load_step::{LoadStep, WallLoads};
use crate::section::{SectionStiffness, SectionVector};
use axishell_model::{Layer, Layup};

/// Meridional and hoop stress on the left and the right face.
#[derive(Debug, Clone, Copy)]
pub(crate) struct FaceStresses(pub(crate) [[f64; 2]; 2]);

impl FaceStresses {
    pub(super) fn von_mises_squared(&self) -> [f64; 2] {
        self.0.map(|[meridional, hoop]| meridional * meridional - meridional * hoop + hoop * hoop)
    }

    /// The square of the meridional (0) or the hoop (1) stress on each face.
    pub(super) fn component_squared(&self, component: usize) -> [f64; 2] {
        self.0.map(|face| face[component] * face[component])
    }

    /// Returns the largest principal strain that these stresses cause in a layer.
    pub(super) fn strain(&self, layer: &Layer) -> f64 {
        let nu = layer.material.poisson_ratio;
        let principal = |[a, b]: [f64; 2]| (a - nu * b).abs().max((b - nu * a).abs());
        principal(self.0[0]).max(principal(self.0[1])) / layer.material.youngs_modulus
    }
}

/// The way from resultants to stresses in one element.
pub(super) enum StressRecovery<'a> {
    /// The face stresses are N/h ∓ 6nM/h², for n plies.
    Homogeneous { plies: f64 },
    /// The stresses follow from the strains, which the inverse of the section's law gives.
    Bonded(&'a SectionStiffness, WallLoads),
}

impl<'a> StressRecovery<'a> {
    pub(super) fn new(load_step: &LoadStep<'_>, section: &'a SectionStiffness, loads: WallLoads) -> Self {
        match &load_step.case.layup {
            Layup::Bonded(_) => Self::Bonded(section, loads),
            other => Self::Homogeneous { plies: other.plies() },
        }
    }

    pub(super) fn stresses(
        &self,
        layer: &Layer,
        [n_s, n_theta, m_s, m_theta]: SectionVector,
        thickness: f64,
    ) -> FaceStresses {
        let per_h = thickness.recip();
        let unit = [n_s * per_h, n_theta * per_h, m_s * per_h * per_h, m_theta * per_h * per_h];
        match self {
            Self::Homogeneous { plies } => {
                FaceStresses([-6.0, 6.0].map(|lever| array_from(|i| unit[i] + lever * plies * unit[i + 2])))
            }
            Self::Bonded(section, loads) => bonded(section, loads, layer, unit),
        }
    }
}

/// Returns the stresses in a bonded layer. The layers are isotropic, so the mean and the half difference of the two
/// directions each have a 2 × 2 law.
fn bonded(section: &SectionStiffness, loads: &WallLoads, layer: &Layer, resultants: SectionVector) -> FaceStresses {
    let (material, prestress) = (layer.material, section.prestress(loads.initial, loads.temperature));
    let elastic: SectionVector = array_from(|i| resultants[i] - prestress[i]);
    let [mean, difference] = [1.0, -1.0].map(|sign| {
        let [a, b, d] =
            [section.stretching, section.coupling, section.bending].map(|matrix| matrix[0] + sign * matrix[1]);
        let [force, moment] = [0, 2].map(|i| (elastic[i] + sign * elastic[i + 1]) / 2.0);
        let strain = |face: f64| (d * force - b * moment + face * (a * moment - b * force)) / (a * d - b * b);
        layer.faces.map(|face| strain(face) * material.youngs_modulus / (1.0 - sign * material.poisson_ratio))
    });

    let restrained_stress = loads.initial * layer.initial_stress + loads.temperature * material.thermal_stress();
    FaceStresses(array_from(|face| {
        [restrained_stress + mean[face] + difference[face], restrained_stress + mean[face] - difference[face]]
    }))
}
