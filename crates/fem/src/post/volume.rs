//! The volume that the shell sweeps.

use crate::continuation::Discretisation;
use crate::element::{LocalDisplacement, U, W};
use crate::load_step::LoadStep;
use crate::system::MeridianMesh;
use crate::system::MeridianState;
use axishell_model::Theory;
use std::f64::consts::PI;

/// Returns the swept volume, ∮ π r² dz round the region between the two meridians, closed by a straight line at each
/// open edge and by the disc at a closed one. The linear and the shallow theory keep its linear part.
pub(super) fn swept(load_step: &LoadStep<'_>, mesh: &MeridianMesh, state: &MeridianState) -> f64 {
    let exact = if load_step.theory() == Theory::FiniteRotation { 1.0 } else { 0.0 };
    let mut volume = 0.0;
    for (element, dofs) in mesh.elements.iter().zip(&state.dofs) {
        for (g, point) in element.points.iter().enumerate().take(mesh.basis.degree) {
            let LocalDisplacement { u, dw, .. } = LocalDisplacement::at(mesh.basis, g, point, dofs);
            let (r, rise) = (point.radius, if load_step.theory() == Theory::Shallow { 0.0 } else { point.sin });
            volume -= point.area / (2.0 * r) * (r * r * dw + u * (2.0 * r + exact * u) * (rise + exact * dw));
        }
    }
    for (end, sign) in [(0, -1.0), (1, 1.0)].into_iter().filter(|&(end, _)| !load_step.case.supports[end].closed) {
        let (r, edge) = (load_step.case.meridian.ends()[end].r, state.at_end(end));
        volume += sign * PI * edge[W] * (r * r + exact * edge[U] * (r + edge[U] / 3.0));
    }
    volume
}

/// The derivative of the swept volume along a direction. The volume is a cubic in the state, so a
/// central difference over a short distance is exact to rounding.
pub(super) fn rate(
    load_step: &LoadStep<'_>,
    mesh: &MeridianMesh,
    state: &MeridianState,
    direction: &MeridianState,
) -> f64 {
    let distance = 1e-6 / mesh.max_norm(direction);
    let mut moved = state.clone().plus(distance, direction);
    let ahead = swept(load_step, mesh, &moved);
    moved.add(-2.0 * distance, direction);
    (ahead - swept(load_step, mesh, &moved)) / (2.0 * distance)
}
