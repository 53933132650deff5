//! The supports and the tied joints of the axisymmetric deck, as boundary conditions, equations and springs.

use super::text::{DeckText, format_real};
use crate::mesh::{CrossSection, SectionMesh, Tie};
use axishell_model::{Restraint, Support};
use std::f64::consts::TAU;

/// CalculiX's number for the radial direction.
pub(super) const RADIAL: usize = 1;
/// CalculiX's number for the axial direction.
pub(super) const AXIAL: usize = 2;

/// CalculiX models a 2° wedge, and scales loads to it but not the stiffness of springs.
pub(crate) const WEDGES_PER_CIRCLE: f64 = 180.0;

/// One term of a linear combination of displacements: a coefficient times the displacement of a node in a direction.
#[derive(Debug, Clone, Copy)]
pub(super) struct Term {
    pub(super) node: usize,
    pub(super) direction: usize,
    pub(super) coefficient: f64,
}

impl Term {
    fn new(node: usize, direction: usize, coefficient: f64) -> Self {
        Self { node, direction, coefficient }
    }
}

/// The terms of t·(u_left − u_right)/h, where t is the tangent. It is minus the sine of the cross-section's rotation.
pub(super) fn tilt_terms(section: &CrossSection) -> [Term; 4] {
    let [right, left] = section.face_nodes();
    let radial = section.tangent.r / section.thickness;
    let axial = section.tangent.z / section.thickness;
    [
        Term::new(left, RADIAL, radial),
        Term::new(left, AXIAL, axial),
        Term::new(right, RADIAL, -radial),
        Term::new(right, AXIAL, -axial),
    ]
}

/// Writes the constraint Σ coefficient·u = 0. CalculiX eliminates the displacement of the first term.
fn write_equation(text: &mut DeckText, terms: &[Term]) {
    let nonzero: Vec<&Term> = terms.iter().filter(|term| term.coefficient.abs() > 1e-12).collect();
    text.push(format!("*EQUATION\n{}", nonzero.len()));
    for term in nonzero {
        text.push(format!("{}, {}, {}", term.node, term.direction, format_real(term.coefficient)));
    }
}

/// Holds one displacement of a node at zero.
fn write_held(text: &mut DeckText, node: usize, direction: usize) {
    text.push(format!("*BOUNDARY\n{node}, {direction}, {direction}"));
}

/// Writes a rigid joint: u′ − u_mid = A·(u − u_mid) for each pair of nodes, where the primed node is the dependent one.
///
/// A rotates by the angle of the kink and scales by the ratio of the thicknesses. Rotations in a plane commute, so
/// this linear equation is exact at any rotation of the joint.
pub(super) fn write_tie(text: &mut DeckText, Tie { independent, dependent }: &Tie) {
    let (sin, cos) = independent.tangent.angle_to(dependent.tangent).sin_cos();
    let rotation = [[cos, -sin], [sin, cos]];
    let transform = rotation.map(|row| row.map(|entry| entry * dependent.thickness / independent.thickness));
    let mid_node = independent.mid_node;

    for (&dependent_node, &independent_node) in dependent.nodes.iter().zip(&independent.nodes) {
        for (direction, row) in [RADIAL, AXIAL].into_iter().zip(transform) {
            let mut terms = vec![Term::new(dependent_node, direction, 1.0)];
            for (source_direction, entry) in [RADIAL, AXIAL].into_iter().zip(row) {
                // At the mid-surface u − u_mid vanishes, and the node must not appear twice.
                let entry = if independent_node == mid_node { 0.0 } else { entry };
                let identity = f64::from(direction == source_direction);
                terms.push(Term::new(independent_node, source_direction, -entry));
                terms.push(Term::new(mid_node, source_direction, entry - identity));
            }
            write_equation(text, &terms);
        }
    }
}

/// Writes the support at the start (0) or at the end (1) of the meridian.
///
/// It acts on the mid-surface, and leaves the thickness free to change as a shell's is.
pub(super) fn write_support(text: &mut DeckText, mesh: &SectionMesh, end: usize, support: Support) {
    let section = mesh.end_section(end);
    let [radial, axial, rotation] = support.restraints();

    // Each restraint has a number beyond those of the mesh, for any spring element and node that it needs.
    let first_id = mesh.nodes.len() + 1 + 3 * end;

    if section.centre.r == 0.0 {
        // On the axis, symmetry takes the place of the radial and the rotational restraint.
        for &node in &section.nodes {
            write_held(text, node, RADIAL);
        }
        write_translation_restraint(text, section, AXIAL, axial, first_id + 1);
    } else {
        write_translation_restraint(text, section, RADIAL, radial, first_id);
        write_translation_restraint(text, section, AXIAL, axial, first_id + 1);
        write_rotation_restraint(text, section, rotation, first_id + 2);
    }
}

fn write_translation_restraint(
    text: &mut DeckText,
    section: &CrossSection,
    direction: usize,
    restraint: Restraint,
    id: usize,
) {
    match restraint {
        Restraint::Free => {}
        Restraint::Held => write_held(text, section.mid_node, direction),
        Restraint::Spring(stiffness) => write_spring(text, id, section.mid_node, direction, stiffness, section),
    }
}

fn write_rotation_restraint(text: &mut DeckText, section: &CrossSection, restraint: Restraint, id: usize) {
    match restraint {
        Restraint::Free => {}
        Restraint::Held => {
            // No node moves along the tangent relative to the mid-surface. The larger component is eliminated.
            let mut tangent = [(RADIAL, section.tangent.r), (AXIAL, section.tangent.z)];
            tangent.sort_by(|(_, a), (_, b)| b.abs().total_cmp(&a.abs()));

            for &node in section.nodes.iter().filter(|&&node| node != section.mid_node) {
                let of_node = tangent.map(|(direction, component)| Term::new(node, direction, component));
                let of_mid_node =
                    tangent.map(|(direction, component)| Term::new(section.mid_node, direction, -component));
                write_equation(text, &[of_node, of_mid_node].concat());
            }
        }
        Restraint::Spring(stiffness) => {
            // A solid has no rotations, so the spring acts on an extra node whose radial displacement is the rotation.
            text.push(format!("*NODE\n{id}, {}, {}", format_real(section.centre.r), format_real(section.centre.z)));
            text.push(format!("*BOUNDARY\n{id}, 2, 3"));
            write_spring(text, id, id, RADIAL, stiffness, section);
            write_equation(text, &[&[Term::new(id, RADIAL, 1.0)][..], &tilt_terms(section)].concat());
        }
    }
}

/// Writes a spring to the ground, whose `stiffness` is per unit length of the circle through `section`.
fn write_spring(text: &mut DeckText, id: usize, node: usize, direction: usize, stiffness: f64, section: &CrossSection) {
    let circumference = TAU * section.centre.r;
    let wedge_stiffness = format_real(stiffness * circumference / WEDGES_PER_CIRCLE);
    text.push(format!("*ELEMENT, TYPE=SPRING1, ELSET=SPRING{id}\n{id}, {node}"));
    text.push(format!("*SPRING, ELSET=SPRING{id}\n{direction}\n{wedge_stiffness}"));
}
