//! The nodes and the elements of the meridional section.
//!
//! Segments that meet smoothly share their nodes. At a kink or a step in thickness each side keeps
//! its own square end, and the two are tied: a mitre could not take the fold of a welded bellows.

use super::density::{Meshing, column_counts};
use super::through_thickness::ElementRows;
use axishell_model::{Case, Point, Segment};

/// The line of nodes across the wall at one point of the meridian.
#[derive(Debug, Clone)]
pub(crate) struct CrossSection {
    /// The numbers of the nodes, from the right face to the left.
    pub(crate) nodes: Vec<usize>,
    /// The number of the node on the mid-surface.
    pub(crate) mid_node: usize,
    /// The point of the meridian.
    pub(crate) centre: Point,
    /// The unit tangent of the meridian.
    pub(crate) tangent: Point,
    pub(crate) thickness: f64,
}

impl CrossSection {
    /// The numbers of the nodes on the right and on the left face.
    pub(crate) fn face_nodes(&self) -> [usize; 2] {
        [self.nodes[0], self.nodes[self.nodes.len() - 1]]
    }

    /// Whether a segment starts with the direction and the thickness of this cross-section.
    fn continues_into(&self, segment: &Segment) -> bool {
        self.tangent.angle_to(segment.at(0.0).tangent).abs() < 1e-6 && self.thickness == segment.thickness[0]
    }
}

/// The elements that lie one above the other through the wall.
#[derive(Debug)]
pub(crate) struct Column {
    /// The index of the meridian's segment.
    pub(crate) segment: usize,
    pub(crate) start: CrossSection,
    /// The cross-section half-way along, which has nodes only on the rows' boundaries.
    pub(crate) middle: CrossSection,
    pub(crate) end: CrossSection,
}

impl Column {
    /// Lists the nodes of the column's element in one row: the corners anticlockwise, and then the mid-side nodes.
    fn element(&self, row: usize) -> [usize; 8] {
        let [start, middle, end] = [&self.start.nodes, &self.middle.nodes, &self.end.nodes];
        let [right, centre, left] = [2 * row, 2 * row + 1, 2 * row + 2];
        [start[right], end[right], end[left], start[left], middle[row], end[centre], middle[row + 1], start[centre]]
    }
}

/// Two cross-sections at one joint, which must move as one rigid line.
#[derive(Debug)]
pub(crate) struct Tie {
    pub(crate) independent: CrossSection,
    /// The cross-section whose displacements the constraint equations eliminate.
    pub(crate) dependent: CrossSection,
}

/// The mesh of the meridional section. Nodes and elements are numbered from 1, as CalculiX numbers them.
#[derive(Debug, Default)]
pub(crate) struct SectionMesh {
    /// The positions of the nodes. Node n is at index n − 1.
    pub(crate) nodes: Vec<Point>,
    pub(crate) columns: Vec<Column>,
    pub(crate) rows: ElementRows,
    /// The cross-section at each joint of the meridian, its two ends included.
    pub(crate) joints: Vec<CrossSection>,
    pub(crate) ties: Vec<Tie>,
}

impl SectionMesh {
    pub(crate) fn new(case: &Case, meshing: Meshing) -> Self {
        let rows = ElementRows::new(case, meshing.layers);
        let node_offsets = rows.node_offsets();
        let mut mesh = Self::default();

        let mut previous_end: Option<CrossSection> = None;
        for (index, (segment, column_count)) in case.meridian.iter().zip(column_counts(case, meshing)).enumerate() {
            let mut start = mesh.start_segment(segment, previous_end, &node_offsets);
            for column in 0..column_count {
                let middle =
                    mesh.add_cross_section(segment, (column as f64 + 0.5) / column_count as f64, &rows.boundaries);
                let end = mesh.add_cross_section(segment, (column + 1) as f64 / column_count as f64, &node_offsets);
                mesh.columns.push(Column { segment: index, start, middle, end: end.clone() });
                start = end;
            }
            previous_end = Some(start);
        }

        if let Some(end) = previous_end {
            if case.meridian.is_closed() {
                mesh.ties.push(Tie { independent: mesh.joints[0].clone(), dependent: end.clone() });
            }
            mesh.joints.push(end);
        }
        Self { rows, ..mesh }
    }

    /// Records the joint at the start of a segment, and returns the segment's first cross-section: the last one of the
    /// previous segment if the two meet smoothly, and otherwise a new one that is tied to it.
    fn start_segment(
        &mut self,
        segment: &Segment,
        previous_end: Option<CrossSection>,
        offsets: &[f64],
    ) -> CrossSection {
        let Some(previous_end) = previous_end else {
            let start = self.add_cross_section(segment, 0.0, offsets);
            self.joints.push(start.clone());
            return start;
        };

        self.joints.push(previous_end.clone());
        if previous_end.continues_into(segment) {
            return previous_end;
        }
        let start = self.add_cross_section(segment, 0.0, offsets);
        self.ties.push(Tie { independent: previous_end, dependent: start.clone() });
        start
    }

    /// Adds nodes at the parameter `t` of a segment, at some offsets from the mid-surface, in thicknesses.
    fn add_cross_section(&mut self, segment: &Segment, t: f64, offsets: &[f64]) -> CrossSection {
        let point = segment.at(t);
        let thickness = segment.thickness_at(t);
        let centre = if t == 1.0 { segment.to } else { point.position };
        let tangent = point.tangent.turned(0.0, point.tangent.norm().recip());

        // On the axis the cross-section lies along it, whatever the slope.
        let normal =
            if centre.r == 0.0 { Point::new(0.0, tangent.r.recip()) } else { Point::new(-tangent.z, tangent.r) };

        let first_node = self.nodes.len() + 1;
        for offset in offsets {
            let distance = thickness * offset;
            self.nodes.push(Point::new(centre.r + distance * normal.r, centre.z + distance * normal.z));
        }

        let mid_index = (0..offsets.len()).min_by(|&a, &b| offsets[a].abs().total_cmp(&offsets[b].abs())).unwrap_or(0);
        let nodes = (first_node..first_node + offsets.len()).collect();
        CrossSection { nodes, mid_node: first_node + mid_index, centre, tangent, thickness }
    }

    /// Lists the nodes of each element, row by row within each column.
    pub(crate) fn elements(&self) -> impl Iterator<Item = [usize; 8]> + '_ {
        self.columns.iter().flat_map(|column| (0..self.rows.count()).map(|row| column.element(row)))
    }

    /// The cross-section at the start (0) or at the end (1) of the meridian.
    pub(crate) fn end_section(&self, end: usize) -> &CrossSection {
        &self.joints[end * (self.joints.len() - 1)]
    }
}
