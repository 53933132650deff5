//! The stresses on the faces of a wall, or of each of its layers, from its resultants.

use crate::element::basis::each;
use crate::load_step::{LoadStep, WallLoads};
use crate::section::{SectionStiffness, SectionVector};
use axishell_model::{Layer, Makeup};

/// Meridional and hoop stress on the left and the right face.
#[derive(Debug, Clone, Copy)]
pub(super) struct FaceStresses(pub(super) [[f64; 2]; 2]);

impl FaceStresses {
    pub(super) fn von_mises_squared(&self) -> [f64; 2] {
        self.0.map(|[meridional, hoop]| meridional * meridional - meridional * hoop + hoop * hoop)
    }

    /// The square of the meridional (0) or the hoop (1) stress on each face.
    pub(super) fn component_squared(&self, component: usize) -> [f64; 2] {
        self.0.map(|face| face[component] * face[component])
    }

    /// The largest principal strain that they cause in a layer.
    pub(super) fn strain(&self, layer: &Layer) -> f64 {
        let nu = layer.material.poisson_ratio;
        let principal = |[a, b]: [f64; 2]| (a - nu * b).abs().max((b - nu * a).abs());
        principal(self.0[0]).max(principal(self.0[1])) / layer.material.youngs_modulus
    }
}

/// The way from resultants to stresses in one element.
pub(super) enum Recovery<'a> {
    /// N/h ∓ 6nM/h², for n plies.
    Homogeneous { plies: f64 },
    /// Through the strains, which the law of the unit wall gives.
    Bonded(&'a SectionStiffness, WallLoads),
}

impl<'a> Recovery<'a> {
    pub(super) fn new(load_step: &LoadStep<'_>, wall: &'a SectionStiffness, loads: WallLoads) -> Self {
        match &load_step.case.makeup {
            Makeup::Bonded(_) => Self::Bonded(wall, loads),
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
                FaceStresses([-6.0, 6.0].map(|lever| each(|i| unit[i] + lever * plies * unit[i + 2])))
            }
            Self::Bonded(wall, loads) => bonded(wall, loads, layer, unit),
        }
    }
}

/// The layers are isotropic, so the mean and the half difference of the two directions each have a 2 × 2 law.
fn bonded(wall: &SectionStiffness, loads: &WallLoads, layer: &Layer, resultants: SectionVector) -> FaceStresses {
    let (material, prestress) = (layer.material, wall.prestress(loads.initial, loads.temperature));
    let elastic: SectionVector = each(|i| resultants[i] - prestress[i]);
    let [mean, difference] = [1.0, -1.0].map(|sign| {
        let [a, b, d] = [wall.stretching, wall.coupling, wall.bending].map(|own| own[0] + sign * own[1]);
        let [force, moment] = [0, 2].map(|i| (elastic[i] + sign * elastic[i + 1]) / 2.0);
        let strain = |face: f64| (d * force - b * moment + face * (a * moment - b * force)) / (a * d - b * b);
        layer.faces.map(|face| strain(face) * material.youngs_modulus / (1.0 - sign * material.poisson_ratio))
    });

    let held = loads.initial * layer.initial_stress + loads.temperature * material.thermal_stress();
    FaceStresses(each(|face| [held + mean[face] + difference[face], held + mean[face] - difference[face]]))
}
