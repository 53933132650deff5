//! What acts at joints and ends: ring loads, the pressure's edge terms, and the supports.

use super::block_tridiagonal::BlockTridiagonalSystem;
use super::mesh::MeridianMesh;
use super::state::MeridianState;
use crate::element::{PSI, U, W};
use crate::load_step::LoadStep;
use axishell_model::Restraint;
use std::f64::consts::{PI, TAU};

/// Adds the force on the start, the ring loads, and the weight of rigid discs.
pub(crate) fn add_ring_loads(
    load_step: &LoadStep<'_>,
    mesh: &MeridianMesh,
    state: &MeridianState,
    system: &mut BlockTridiagonalSystem,
) {
    for (loads, weights) in [(load_step.fixed, [1.0, 0.0]), (load_step.scaled, [state.load_factor, 1.0])] {
        system.nodes[0].add_load(W, loads.force, weights);
        (0..2).for_each(|end| {
            system.end_mut(end).add_load(W, -loads.acceleration * load_step.case.rigid_mass(end), weights)
        });

        for ring in &loads.rings {
            let circumference = TAU * load_step.case.meridian.joint(ring.joint).r;
            let node = &mut system.nodes[mesh.node_at_joint(ring.joint)];
            node.add_load(U, ring.radial * circumference, weights);
            node.add_load(W, ring.force, weights);
            node.add_load(PSI, ring.moment * circumference, weights);
        }
    }
}

/// Adds the pressure's edge term ±pπ(r + u)², wherever the pressure starts, stops or changes.
///
/// That term is all that keeps follower pressure from being conservative: at an open edge free
/// to move both ways it makes the tangent unsymmetric. A rigid disc's pressure cancels it.
pub(crate) fn add_edge_pressure(
    load_step: &LoadStep<'_>,
    mesh: &MeridianMesh,
    state: &MeridianState,
    system: &mut BlockTridiagonalSystem,
) {
    let (case, last) = (load_step.case, load_step.case.meridian.len());
    let is_uniform = load_step.fixed.segment_pressures.is_empty() && load_step.scaled.segment_pressures.is_empty();
    let on = |segment: usize| {
        [load_step.wall_loads(state.load_factor, segment).pressure, load_step.wall_load_rate(segment).pressure]
    };

    for joint in (0..=last).step_by(if is_uniform { last } else { 1 }) {
        let [before, after] = match joint {
            0 => [if case.supports[0].closed { on(0) } else { [0.0; 2] }, on(0)],
            _ if joint == last => [on(last - 1), if case.supports[1].closed { on(last - 1) } else { [0.0; 2] }],
            _ => [on(joint - 1), on(joint)],
        };
        let (index, drop) = (mesh.node_at_joint(joint), [before[0] - after[0], before[1] - after[1]]);
        let radius = case.meridian.joint(joint).r + if load_step.follower { state.at_node(index)[U] } else { 0.0 };

        system.nodes[index].add_load(W, PI * radius * radius, drop);
        if load_step.follower {
            system.nodes[index].diagonal[(W, U)] -= TAU * radius * drop[0];
        }
    }
}

/// Adds the springs, and replaces the equation of each held motion by its prescribed value.
pub(crate) fn add_supports(load_step: &LoadStep<'_>, state: &MeridianState, system: &mut BlockTridiagonalSystem) {
    for end in 0..2 {
        let (position, circumference) = (state.at_end(end), TAU * load_step.case.meridian.ends()[end].r);

        for (field, restraint) in load_step.restraints(end).into_iter().enumerate() {
            match restraint {
                Restraint::Free => {}
                Restraint::Spring(stiffness) => {
                    let node = system.end_mut(end);
                    node.diagonal[(field, field)] += stiffness * circumference;
                    node.add_load(field, -stiffness * circumference * position[field], [1.0, 0.0]);
                }
                Restraint::Held => {
                    let is_moved = (end, field) == (0, W);
                    let [fixed, rate] =
                        if is_moved { [load_step.fixed.deflection, load_step.scaled.deflection] } else { [0.0; 2] };
                    system.prescribe(end, field, [fixed + state.load_factor * rate - position[field], rate]);
                }
            }
        }
    }
}
