//! The largest strains of a plastic wall, which bound the small-strain law.

use crate::Cause;
use crate::continuation::Equilibrium;
use crate::element::basis::ENDS;
use crate::element::{LocalDisplacement, PSI, Strains};
use crate::load_step::LoadStep;
use crate::post::{LARGE_FACE_STRAIN, LARGE_STRAIN, Utilisation};
use crate::system::MeridianMesh;

/// The largest strains of a state.
#[derive(Debug, Clone, Copy)]
pub(super) struct PeakStrains {
    /// The largest principal strain of the mid-surface.
    pub(super) membrane: f64,
    /// The largest meridional bending strain of a face.
    pub(super) bending: f64,
}

/// The meridional stretch and the rotation, as sums along the meridian.
#[derive(Debug, Clone, Copy)]
struct Sums {
    distance: f64,
    elongation: f64,
    rotation: f64,
    thickness: f64,
}

impl PeakStrains {
    /// Finds the largest strains. The meridional ones are averaged over a length of one thickness: shell theory
    /// resolves nothing finer, and at a plastic hinge their local values depend on the mesh alone.
    pub(super) fn of(load_step: &LoadStep<'_>, Equilibrium { mesh, state, .. }: &Equilibrium<MeridianMesh>) -> Self {
        let mut peak = Self { membrane: 0.0, bending: 0.0 };
        let mut sums = Vec::with_capacity(mesh.basis.degree * mesh.elements.len() + 1);
        let mut so_far = Sums { distance: 0.0, elongation: 0.0, rotation: state.dofs[0][PSI][ENDS[0]], thickness: 0.0 };

        for (element, dofs) in mesh.elements.iter().zip(&state.dofs) {
            for (g, point) in element.points.iter().enumerate() {
                let motion = LocalDisplacement::at(mesh.basis, g, point, dofs);
                let [stretch, hoop, curvature, _] =
                    Strains::of(load_step.theory(), point, &motion).of_section(point, &motion);
                let length = mesh.basis.gauss_weights[g] / point.inverse_jacobian;

                peak.membrane = peak.membrane.max(hoop.abs());
                sums.push(Sums { thickness: point.thickness / load_step.case.layup.plies(), ..so_far });
                so_far.distance += length;
                so_far.elongation += stretch * length;
                so_far.rotation += curvature * length;
            }
        }
        sums.push(so_far);

        // Each window starts at one of the sums, and ends a thickness further on or at the end of the meridian.
        for (index, start) in sums[..sums.len() - 1].iter().enumerate() {
            let reach = (start.distance + start.thickness).min(so_far.distance);
            let past = index + sums[index..].partition_point(|sum| sum.distance < reach).max(1);
            let (before, after) = (&sums[past - 1], &sums[past]);
            let share = (reach - before.distance) / (after.distance - before.distance);
            let change = |of: fn(&Sums) -> f64| (of(before) + share * (of(after) - of(before)) - of(start)).abs();

            peak.membrane = peak.membrane.max(change(|sum| sum.elongation) / start.thickness);
            peak.bending = peak.bending.max(change(|sum| sum.rotation) / 2.0);
        }
        peak
    }

    /// Returns how near the strains are to the bounds of the model.
    pub(super) fn utilisation(self) -> Utilisation {
        let by_bending = Utilisation { cause: Cause::LargeBendingStrain, share: self.bending / LARGE_FACE_STRAIN };
        Utilisation { cause: Cause::LargeStrain, share: self.membrane / LARGE_STRAIN }.max(by_bending)
    }
}
