//! Stresses over the half wave.
//!
//! The elements are integrated with one Gauss point fewer than their stretching needs, so their membrane strains are
//! right only at those points, and swing widely between them. The strains are therefore computed there, and
//! interpolated along the radius by the cubic through them.

use super::energy::{Patch, elasticity, largest_principal};
use super::fourier::Ray;
use super::mesh::{GAUSS, Ring, SectorMesh};
use super::state::SectorState;
use super::surface::X;
use crate::results::{Face, Parallel, Peak};
use nalgebra::Vector3;
use std::f64::consts::PI;

/// Steps across the half wave at which stresses are sought.
const ANGLES: usize = 24;
/// Steps along an element at which stresses are sought. Every second one is reported.
const STEPS: usize = 8;

/// (ε_xx, ε_yy, γ_xy) on the left and the right face.
type FaceStrains = [Vector3<f64>; 2];

/// The largest stress and strain of a state, and how they vary along the radius.
pub(crate) struct Stresses {
    pub(crate) von_mises: f64,
    pub(crate) strain: f64,
    pub(super) peak: Peak,
    pub(super) parallels: Vec<Parallel>,
}

fn von_mises(stress: &Vector3<f64>) -> f64 {
    (stress.x * stress.x - stress.x * stress.y + stress.y * stress.y + 3.0 * stress.z * stress.z).sqrt()
}

/// Lagrange's polynomials on the Gauss points, at a place from −1 to 1.
fn interpolation_weights(place: f64) -> [f64; GAUSS.len()] {
    GAUSS.map(|(node, _)| {
        let others = GAUSS.iter().filter(|(other, _)| *other != node);
        others.map(|(other, _)| (place - other) / (node - other)).product()
    })
}

impl SectorMesh {
    /// The strains at one Gauss point of the radius, on each ray.
    fn face_strains(&self, ring: &Ring, rays: &[Ray], coefficients: &[f64]) -> Vec<FaceStrains> {
        let (amplitudes, half) = (self.amplitudes(ring, coefficients), self.case.meridian.min_thickness() / 2.0);
        let on_ray = |ray: &Ray| {
            let (patch, displacement) = (Patch::new(ring.parallel.at(ray.phase)), ray.jet(&amplitudes));
            [half, -half].map(|offset| patch.strain_at(&displacement, offset))
        };
        rays.iter().map(on_ray).collect()
    }

    pub(crate) fn stresses(&self, state: &SectorState) -> Stresses {
        let (law, coefficients) = (elasticity(&self.case.material), state.dofs.coefficients());
        let rays: Vec<Ray> = (0..=ANGLES).map(|i| self.ray(PI * i as f64 / ANGLES as f64)).collect();
        let [start, rim] = self.case.meridian.ends();
        let mut found = Stresses {
            von_mises: 0.0,
            strain: 0.0,
            peak: Peak { r: start.r, z: start.z, face: Face::Left, layer: None },
            parallels: Vec::new(),
        };

        for (element, gauss_rings) in self.spline.elements().zip(self.rings.chunks(GAUSS.len())) {
            let at_gauss_points: Vec<Vec<FaceStrains>> =
                gauss_rings.iter().map(|ring| self.face_strains(ring, &rays, coefficients)).collect();
            let ends_at_rim = element.1[1] == rim.r;

            for step in 0..=STEPS {
                let place = 2.0 * step as f64 / STEPS as f64 - 1.0;
                let (ring, weights) = (self.ring(element, place, 0.0), interpolation_weights(place));
                let (r, mut largest) = (ring.parallel.r, 0.0_f64);

                for (index, ray) in rays.iter().enumerate() {
                    for (side, face) in [Face::Left, Face::Right].into_iter().enumerate() {
                        let terms =
                            at_gauss_points.iter().zip(weights).map(|(strains, weight)| strains[index][side] * weight);
                        let strain: Vector3<f64> = terms.sum();
                        let stress = von_mises(&(law * strain));
                        if stress > found.von_mises {
                            let z = ring.parallel.at(ray.phase)[X + 2] + rim.z;
                            (found.von_mises, found.peak) = (stress, Peak { r, z, face, layer: None });
                        }
                        (largest, found.strain) = (largest.max(stress), found.strain.max(largest_principal(&strain)));
                    }
                }

                if step.is_multiple_of(2) && (step < STEPS || ends_at_rim) {
                    let amplitudes = self.amplitudes(&ring, coefficients);
                    let [crest_deflection, trough_deflection] =
                        [0, ANGLES].map(|index| rays[index].jet(&amplitudes)[X + 2]);
                    found.parallels.push(Parallel { r, crest_deflection, trough_deflection, von_mises: largest });
                }
            }
        }
        found
    }
}
