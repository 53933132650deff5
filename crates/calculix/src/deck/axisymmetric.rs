//! The deck of an axisymmetric solid, in CAX8R elements.

use super::constraints::{write_support, write_tie};
use super::loading::{Loading, Step};
use super::material::{is_heated, write_layer};
use super::nodal_forces::{has_pressure, nodal_forces, total_pressure};
use super::text::{DeckText, format_nodes, format_real, step_end};
use super::unsupported::Unsupported;
use crate::mesh::{Meshing, SectionMesh};
use axishell_model::{Case, Hardening, Layer, Segment};

pub(super) fn write_deck(case: &Case, loading: &Loading, meshing: Meshing) -> Result<String, Unsupported> {
    let mesh = SectionMesh::new(case, meshing);
    if case.meridian.iter().any(bends_within_its_wall) || mesh.nodes.iter().any(|node| node.r < 0.0) {
        return Err(Unsupported(
            "the wall is too thick for its bends or its hole, so the solid model would overlap itself",
        ));
    }

    let mut text = DeckText::with_heading(case);
    write_mesh(&mut text, &mesh);
    write_materials(&mut text, case, &mesh);
    for tie in &mesh.ties {
        write_tie(&mut text, tie);
    }
    for (end, support) in case.supports.into_iter().enumerate() {
        write_support(&mut text, &mesh, end, support);
    }
    for step in loading.steps(case) {
        write_step(&mut text, case, &mesh, &step);
    }
    Ok(text.into_string())
}

/// Whether a segment's radius of curvature is anywhere half its thickness or less, so that its inner face folds over.
fn bends_within_its_wall(segment: &Segment) -> bool {
    segment.samples(4).any(|point| point.curvature().abs() * segment.thickness_at(0.5) >= 2.0)
}

fn write_mesh(text: &mut DeckText, mesh: &SectionMesh) {
    text.push("*NODE, NSET=NALL");
    for (position, node) in mesh.nodes.iter().zip(1_usize..) {
        text.push(format!("{node}, {}, {}", format_real(position.r), format_real(position.z)));
    }

    text.push("*ELEMENT, TYPE=CAX8R, ELSET=WALL");
    for (nodes, element) in mesh.elements().zip(1_usize..) {
        text.push(format!("{element}, {}", format_nodes(&nodes)));
    }

    let row_count = mesh.rows.count();
    text.push_standard_sets(mesh.columns.len() * row_count, row_count, mesh.joints[0].mid_node);
}

/// The elements that lie in equal layers.
struct LayerSet<'a> {
    layer: Layer,
    hardening: Option<&'a Hardening>,
    elements: Vec<usize>,
}

/// Groups the elements by their layer, in the order in which the layers first occur.
fn layer_sets<'a>(case: &'a Case, mesh: &SectionMesh) -> Vec<LayerSet<'a>> {
    let layer_at =
        |segment: usize, index: usize| Some((case.layers(segment).nth(index)?, case.hardening(segment).get(index)));
    let layer_of_each_element = mesh
        .columns
        .iter()
        .flat_map(|column| mesh.rows.layer_indices.iter().filter_map(|&index| layer_at(column.segment, index)));

    let mut sets: Vec<LayerSet<'a>> = Vec::new();
    for ((layer, hardening), element) in layer_of_each_element.zip(1..) {
        match sets.iter_mut().find(|set| set.layer == layer && set.hardening == hardening) {
            Some(set) => set.elements.push(element),
            None => sets.push(LayerSet { layer, hardening, elements: vec![element] }),
        }
    }
    sets
}

/// Writes an element set, a material and a section for each different layer.
fn write_materials(text: &mut DeckText, case: &Case, mesh: &SectionMesh) {
    let sets = layer_sets(case, mesh);
    if let [whole_wall] = &sets[..] {
        write_layer(text, case, "WALL", whole_wall.layer, whole_wall.hardening);
    } else {
        for (set, number) in sets.iter().zip(1..) {
            let name = format!("WALL{number}");
            text.push(format!("*ELSET, ELSET={name}"));
            for element in &set.elements {
                text.push(element.to_string());
            }
            write_layer(text, case, &name, set.layer, set.hardening);
        }
    }

    if case.has_initial_stress() || is_heated(case) {
        text.push("*INITIAL CONDITIONS, TYPE=TEMPERATURE\nNALL, 0");
    }
}

fn write_step(text: &mut DeckText, case: &Case, mesh: &SectionMesh, step: &Step) {
    text.push(&step.opening);
    if case.follower && has_pressure(case) {
        write_follower_pressure(text, case, mesh, step.load_factor);
    }

    // Without OP=NEW, a force that is not named again would stay as it was, even when it has fallen to zero.
    text.push("*CLOAD, OP=NEW");
    // The reaction of a driven start takes the place of its whole force, that of the preload included.
    let load_factor = if step.deflection.is_some() { -case.preload.force / case.load.force } else { step.load_factor };
    for ((node, direction), force) in nodal_forces(case, mesh, load_factor) {
        if force != 0.0 {
            text.push(format!("{node}, {direction}, {}", format_real(force)));
        }
    }

    if let Some(deflection) = step.deflection.or(Some(case.preload.deflection).filter(|imposed| *imposed != 0.0)) {
        text.push(format!("*BOUNDARY\n{}, 2, 2, {}", mesh.joints[0].mid_node, format_real(deflection)));
    }
    if case.has_initial_stress() {
        text.push("*TEMPERATURE\nNALL, -1");
    } else if is_heated(case) {
        let temperature = case.preload.temperature + step.load_factor * case.load.temperature;
        text.push(format!("*TEMPERATURE\nNALL, {}", format_real(temperature)));
    }
    if step.deflection.is_some() {
        text.push("** The axial force is fy of the set START times 180, since CalculiX solves a wedge of 2 degrees.");
    }
    text.push(step_end(
        if step.deflection.is_some() { "U, RF" } else { "U" },
        if case.is_plastic() { "S, PEEQ" } else { "S" },
    ));
}

/// Writes half of the pressure on each face, which is the load on the mid-surface.
fn write_follower_pressure(text: &mut DeckText, case: &Case, mesh: &SectionMesh, load_factor: f64) {
    let on_faces = |right: &str, left: &str, segment: usize| {
        let half = total_pressure(case, load_factor, segment) / 2.0;
        format!("{right}, P1, {}\n{left}, P3, {}", format_real(half), format_real(-half))
    };

    text.push("*DLOAD");
    if case.load.segment_pressures.is_empty() {
        text.push(on_faces("RIGHT", "LEFT", 0));
        return;
    }
    for (index, column) in mesh.columns.iter().enumerate() {
        let right_element = index * mesh.rows.count() + 1;
        let left_element = (index + 1) * mesh.rows.count();
        text.push(on_faces(&right_element.to_string(), &left_element.to_string(), column.segment));
    }
}
