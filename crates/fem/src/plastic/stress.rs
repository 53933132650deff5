//! The stresses and the plastic zone of a wall that has yielded, for reporting.

use super::fibres::strain_at;
use super::wall::{GroupResponse, PlasticSection, PlasticWall, for_each_gauss_point};
use crate::continuation::Equilibrium;
use crate::element::basis::DEGREE;
use crate::lanes::LANES;
use crate::load_step::LoadStep;
use crate::post::{FaceStresses, YieldedElement, YieldedPoint};
use crate::results::PlasticStation;
use crate::section::{Section, StrainedWall};
use crate::system::MeridianMesh;

/// Returns the results in each element that has yielded, at the state that the wall last remembered. The list is empty
/// if the wall has not yielded.
pub(super) fn yielded_elements(
    load_step: &LoadStep<'_>,
    wall: &PlasticWall,
    Equilibrium { mesh, state, .. }: &Equilibrium<MeridianMesh>,
) -> Vec<Option<YieldedElement>> {
    let results = |index: usize| {
        let section = wall.section(mesh, index);
        (0..DEGREE).any(|g| section.has_yielded(g)).then_some(())?;

        let mut points = Vec::with_capacity(DEGREE);
        for_each_gauss_point(load_step, mesh, &mesh.elements[index], &state.dofs[index], state.load_factor, |wall| {
            points.push(yielded_point(&section, wall));
        });
        points.try_into().ok().map(YieldedElement)
    };
    if wall.has_yielded() { (0..mesh.elements.len()).map(results).collect() } else { Vec::new() }
}

/// The stresses (σ_s, σ_θ) and the equivalent plastic strain of one fibre.
#[derive(Debug, Clone, Copy)]
struct FibreState {
    stress: [f64; 2],
    plastic_strain: f64,
}

/// Returns the state of each fibre of each layer. Spare lanes repeat a layer's last fibre.
fn fibre_states(section: &PlasticSection<'_>, wall: &StrainedWall<'_>) -> Vec<Vec<FibreState>> {
    let mut by_layer = vec![Vec::new(); section.fibres.layers.len()];
    section.for_each_group(wall, |GroupResponse { layer, points, .. }| {
        by_layer[layer].extend((0..LANES).map(|lane| FibreState {
            stress: points.stress.map(|stress| stress.0[lane]),
            plastic_strain: points.memory.equivalent_strain.0[lane],
        }));
    });
    by_layer
}

fn yielded_point(section: &PlasticSection<'_>, wall: &StrainedWall<'_>) -> YieldedPoint {
    let by_layer = fibre_states(section, wall);
    let face_stresses = |fibres: &Vec<FibreState>| FaceStresses([0, fibres.len() - 1].map(|i| fibres[i].stress));

    // The layers are listed from the right, and the fibres of each from the left.
    let from_left = section.fibres.layers.iter().zip(&by_layer).rev().flat_map(|(layer, states)| {
        layer.fibres.iter().zip(states).map(|(fibre, state)| [fibre.position, state.plastic_strain])
    });
    let profile: Vec<[f64; 2]> = from_left.collect();

    let half_thickness = section.fibres.bending_thickness(wall.thickness) / 2.0;
    let face_strains = [-half_thickness, half_thickness].map(|lever| strain_at(&wall.strains, lever, 0.0));
    YieldedPoint {
        resultants: section.respond(wall).resultants,
        layers: by_layer.iter().map(face_stresses).collect(),
        max_strain: face_strains.as_flattened().iter().fold(0.0, |largest, strain| strain.abs().max(largest)),
        max_plastic_strain: profile.iter().map(|&[_, strain]| strain).fold(0.0, f64::max),
        zone: PlasticStation {
            plastic_strain: [profile[0][1], profile[profile.len() - 1][1]],
            yielded: yielded_intervals(&profile),
        },
    }
}

/// Returns the intervals of ζ that have yielded, from points [ζ, plastic strain] in order of ζ. An interval ends halfway
/// to the next point that is still elastic.
fn yielded_intervals(profile: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let halfway = |a: usize, b: usize| (profile[a][0] + profile[b.min(profile.len() - 1)][0]) / 2.0;
    let mut intervals: Vec<[f64; 2]> = Vec::new();
    for i in (0..profile.len()).filter(|&i| profile[i][1] > 0.0) {
        let [from, to] = [halfway(i.saturating_sub(1), i), halfway(i, i + 1)];
        match intervals.last_mut() {
            Some(last) if last[1] == from => last[1] = to,
            _ => intervals.push([from, to]),
        }
    }
    intervals
}
