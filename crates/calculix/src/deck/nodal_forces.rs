//! The loads of the axisymmetric deck that are written node by node: all but a following pressure and a temperature.

use super::constraints::{AXIAL, RADIAL, tilt_terms};
use crate::mesh::{Column, CrossSection, SIMPSON_WEIGHTS, SectionMesh};
use axishell_model::{Case, Loads};
use std::collections::BTreeMap;
use std::f64::consts::{PI, TAU};

/// Whether the load or the preload has a pressure on any segment.
pub(super) fn has_pressure(case: &Case) -> bool {
    case.preload.pressure != 0.0 || case.load.pressure != 0.0 || !case.load.segment_pressures.is_empty()
}

/// Whether the whole wall carries a load that the deck must write node by node: a dead pressure, or inertia.
pub(super) fn has_distributed_nodal_loads(case: &Case) -> bool {
    (!case.follower && has_pressure(case)) || case.load.acceleration != 0.0 || case.preload.acceleration != 0.0
}

/// The pressure on a segment at a load factor, with the preload's, in MPa.
pub(super) fn total_pressure(case: &Case, load_factor: f64, segment: usize) -> f64 {
    case.preload.pressure_on(segment) + load_factor * case.load.pressure_on(segment)
}

/// Assembles the consistent nodal forces at a load factor, by node and direction. Each is in N, on the whole circle.
pub(super) fn nodal_forces(case: &Case, mesh: &SectionMesh, load_factor: f64) -> BTreeMap<(usize, usize), f64> {
    let mut assembler = ForceAssembler {
        case,
        mesh,
        load_factor,
        acceleration: case.preload.acceleration + load_factor * case.load.acceleration,
        shares: mesh.rows.nodal_load_shares(),
        forces: BTreeMap::new(),
    };

    assembler.add_ring_loads(&case.preload, 1.0);
    assembler.add_ring_loads(&case.load, load_factor);
    assembler.add_end_plate_loads();
    if has_distributed_nodal_loads(case) {
        for column in &mesh.columns {
            assembler.add_distributed_loads(column);
        }
    }
    assembler.forces
}

struct ForceAssembler<'a> {
    case: &'a Case,
    mesh: &'a SectionMesh,
    load_factor: f64,
    /// The axial acceleration at the load factor, with the preload's.
    acceleration: f64,
    /// Each node's share of a force on a cross-section.
    shares: Vec<f64>,
    forces: BTreeMap<(usize, usize), f64>,
}

impl ForceAssembler<'_> {
    fn add(&mut self, node: usize, direction: usize, force: f64) {
        *self.forces.entry((node, direction)).or_insert(0.0) += force;
    }

    /// Spreads a force evenly over a cross-section.
    fn spread(&mut self, section: &CrossSection, direction: usize, force: f64) {
        for (index, &node) in section.nodes.iter().enumerate() {
            self.add(node, direction, force * self.shares[index]);
        }
    }

    /// Adds the force at the start of the meridian and the loads on its joints, all times `scale`.
    fn add_ring_loads(&mut self, loads: &Loads, scale: f64) {
        let joints = &self.mesh.joints;
        self.spread(&joints[0], AXIAL, scale * loads.force);

        for ring in &loads.rings {
            // A ring's radial force and its moment are per unit length, and its axial force is a total.
            let section = &joints[ring.joint];
            let scaled_circumference = scale * TAU * section.centre.r;
            self.spread(section, RADIAL, scaled_circumference * ring.radial);
            self.spread(section, AXIAL, scale * ring.force);

            // The moment is a couple on the two faces, which does work on the cross-section's rotation.
            for term in tilt_terms(section) {
                self.add(term.node, term.direction, -term.coefficient * scaled_circumference * ring.moment);
            }
        }
    }

    /// Adds the thrust of the pressure and the inertia of each rigid plate that closes an end.
    fn add_end_plate_loads(&mut self) {
        let case = self.case;
        for (end, thrust_sign) in [(0, 1.0), (1, -1.0)] {
            if !case.supports[end].closed {
                continue;
            }
            let section = self.mesh.end_section(end);
            let pressure = total_pressure(case, self.load_factor, end * (case.meridian.len() - 1));
            let thrust = thrust_sign * pressure * PI * section.centre.r.powi(2);
            self.spread(section, AXIAL, thrust - self.acceleration * case.rigid_mass(end));
        }
    }

    /// Adds a column's dead pressure and inertia, half on each face, which is the load on the mid-surface.
    fn add_distributed_loads(&mut self, column: &Column) {
        let case = self.case;
        let Column { segment, start, middle, end } = column;
        let pressure = if case.follower { 0.0 } else { total_pressure(case, self.load_factor, *segment) };
        let mean_density: f64 =
            case.layers(*segment).map(|layer| layer.material.density.unwrap_or(0.0) * layer.moments()[0]).sum();
        let length = start.centre.towards(middle.centre).norm() + middle.centre.towards(end.centre).norm();

        for (section, weight) in [start, middle, end].into_iter().zip(SIMPSON_WEIGHTS) {
            let half_area = PI * section.centre.r * length * weight / 6.0;
            let normal_force = pressure * half_area;
            let inertia_force = self.acceleration * mean_density * section.thickness * half_area;

            for node in section.face_nodes() {
                self.add(node, RADIAL, -normal_force * section.tangent.z);
                self.add(node, AXIAL, normal_force * section.tangent.r - inertia_force);
            }
        }
    }
}
