//! The meridional section swept round the axis into twenty-node bricks.

use crate::deck::text::{DeckText, format_real};
use crate::mesh::SectionMesh;
use std::collections::BTreeSet;
use std::f64::consts::TAU;

/// Copies of the section's nodes at equal angles, called stations. The bricks' faces are at the even stations, and
/// their mid-side nodes round the axis at the odd ones.
pub(super) struct RevolvedMesh<'a> {
    section: &'a SectionMesh,
    station_count: usize,
}

impl<'a> RevolvedMesh<'a> {
    pub(super) fn new(section: &'a SectionMesh, bricks_around: usize) -> Self {
        Self { section, station_count: 2 * bricks_around }
    }

    /// Writes the nodes, the bricks of the set WALL, and two sets of nodes: RIM, and RING, a circle on the mid-surface
    /// two thirds of the way out, on which the waves of a mode are counted.
    pub(super) fn write(&self, text: &mut DeckText) {
        let bricks: Vec<Vec<usize>> = self
            .face_stations()
            .flat_map(|station| self.section.elements().map(move |quadrilateral| self.brick(quadrilateral, station)))
            .collect();

        text.push("*NODE, NSET=NALL");
        for node in bricks.iter().flatten().copied().collect::<BTreeSet<usize>>() {
            text.push(format!("{node}, {}", self.position(node).map(format_real).join(", ")));
        }
        text.push("*ELEMENT, TYPE=C3D20R, ELSET=WALL");
        for (nodes, element) in bricks.iter().zip(1..) {
            text.push_brick(element, nodes);
        }

        // Between two faces, only the corners of the section's elements have a node.
        let rim = self.section.end_section(1);
        text.push("*NSET, NSET=RIM");
        self.write_circles(text, &rim.nodes, self.face_stations());
        self.write_circles(text, &rim.face_nodes(), (1..self.station_count).step_by(2));

        let columns = &self.section.columns;
        text.push("*NSET, NSET=RING");
        self.write_circles(text, &[columns[columns.len() * 2 / 3].start.mid_node], self.face_stations());
    }

    /// Lists, one to a line, the copies of some nodes of the section at some stations.
    fn write_circles(
        &self,
        text: &mut DeckText,
        section_nodes: &[usize],
        stations: impl Iterator<Item = usize> + Clone,
    ) {
        for &section_node in section_nodes {
            for station in stations.clone() {
                text.push(self.node(section_node, station).to_string());
            }
        }
    }

    fn face_stations(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.station_count).step_by(2)
    }

    /// The number of the copy of a section's node at a station. A node on the axis stands once for all stations.
    fn node(&self, section_node: usize, station: usize) -> usize {
        let is_on_axis = self.section.nodes[section_node - 1].r == 0.0;
        if is_on_axis { section_node } else { section_node + station % self.station_count * self.section.nodes.len() }
    }

    /// The coordinates [x, y, z] of a node.
    fn position(&self, node: usize) -> [f64; 3] {
        let nodes_per_station = self.section.nodes.len();
        let in_section = self.section.nodes[(node - 1) % nodes_per_station];
        let station = (node - 1) / nodes_per_station;

        let angle = TAU * station as f64 / self.station_count as f64;
        [in_section.r * angle.cos(), in_section.r * angle.sin(), in_section.z]
    }

    /// Sweeps a quadrilateral from the station `near` into the nodes of a C3D20R: the corners of the far face and of
    /// the near one, the mid-side nodes of each, and those between the faces.
    fn brick(&self, quadrilateral: [usize; 8], near: usize) -> Vec<usize> {
        let (corners, mid_sides) = quadrilateral.split_at(4);
        let far = near + 2;
        let groups = [(corners, far), (corners, near), (mid_sides, far), (mid_sides, near), (corners, near + 1)];
        groups
            .into_iter()
            .flat_map(|(nodes, station)| nodes.iter().map(move |&node| self.node(node, station)))
            .collect()
    }
}
