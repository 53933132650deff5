//! What acts at joints and ends: ring loads, the pressure's edge terms, and the supports.

use crate::chain::Chain;
use crate::element::{PSI, U, W};
use crate::mesh::Mesh;
use crate::shell::Shell;
use crate::state::State;
use axishell_model::Restraint;
use std::f64::consts::{PI, TAU};

/// Adds the force on the start, the ring loads, and the weight of rigid discs.
pub(crate) fn add_ring_loads(shell: &Shell<'_>, mesh: &Mesh, state: &State, chain: &mut Chain) {
    for (loads, weights) in [(shell.fixed, [1.0, 0.0]), (shell.scaled, [state.load_factor, 1.0])] {
        chain.nodes[0].add_load(W, loads.force, weights);
        (0..2)
            .for_each(|end| chain.end_mut(end).add_load(W, -loads.acceleration * shell.case.rigid_mass(end), weights));

        for ring in &loads.rings {
            let circumference = TAU * shell.case.meridian.joint(ring.joint).r;
            let node = &mut chain.nodes[mesh.node_at_joint(ring.joint)];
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
pub(crate) fn add_edge_pressure(shell: &Shell<'_>, mesh: &Mesh, state: &State, chain: &mut Chain) {
    let (case, last) = (shell.case, shell.case.meridian.len());
    let is_uniform = shell.fixed.segment_pressures.is_empty() && shell.scaled.segment_pressures.is_empty();
    let on = |segment: usize| [shell.acting(state.load_factor, segment).pressure, shell.rate(segment).pressure];

    for joint in (0..=last).step_by(if is_uniform { last } else { 1 }) {
        let [before, after] = match joint {
            0 => [if case.supports[0].closed { on(0) } else { [0.0; 2] }, on(0)],
            _ if joint == last => [on(last - 1), if case.supports[1].closed { on(last - 1) } else { [0.0; 2] }],
            _ => [on(joint - 1), on(joint)],
        };
        let (index, drop) = (mesh.node_at_joint(joint), [before[0] - after[0], before[1] - after[1]]);
        let radius = case.meridian.joint(joint).r + if shell.follower { state.at_node(index)[U] } else { 0.0 };

        chain.nodes[index].add_load(W, PI * radius * radius, drop);
        if shell.follower {
            chain.nodes[index].diagonal[(W, U)] -= TAU * radius * drop[0];
        }
    }
}

/// Adds the springs, and replaces the equation of each held motion by its prescribed value.
pub(crate) fn add_supports(shell: &Shell<'_>, state: &State, chain: &mut Chain) {
    for end in 0..2 {
        let (position, circumference) = (state.at_end(end), TAU * shell.case.meridian.ends()[end].r);

        for (field, restraint) in shell.restraints(end).into_iter().enumerate() {
            match restraint {
                Restraint::Free => {}
                Restraint::Spring(stiffness) => {
                    let node = chain.end_mut(end);
                    node.diagonal[(field, field)] += stiffness * circumference;
                    node.add_load(field, -stiffness * circumference * position[field], [1.0, 0.0]);
                }
                Restraint::Held => {
                    let is_moved = (end, field) == (0, W);
                    let [fixed, rate] =
                        if is_moved { [shell.fixed.deflection, shell.scaled.deflection] } else { [0.0; 2] };
                    chain.prescribe(end, field, [fixed + state.load_factor * rate - position[field], rate]);
                }
            }
        }
    }
}
