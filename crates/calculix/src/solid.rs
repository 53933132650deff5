//! The wall as a mesh of eight-node quadrilaterals.
//!
//! Segments that meet smoothly share their nodes. At a kink or a step in thickness each side keeps
//! its own square end, and the two are tied: a mitre could not take the fold of a welded bellows.

use crate::section::Rows;
use axishell_model::{Case, Point, Segment, Shape};

/// How fine the solid is.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Meshing {
    /// Elements to a quarter wave, to an eighth of the meridian, and to 2√(R₂h), whichever is shortest.
    pub divisions: f64,
    /// Elements through the thickness of each layer.
    pub layers: usize,
}

impl Default for Meshing {
    fn default() -> Self {
        Self { divisions: 6.0, layers: 2 }
    }
}

/// The nodes across the wall at one place, from the right face to the left.
#[derive(Debug, Clone)]
pub(crate) struct Cut {
    pub(crate) nodes: Vec<usize>,
    /// The place among them of the one on the mid-surface.
    middle: usize,
    pub(crate) centre: Point,
    /// The unit tangent of the meridian.
    pub(crate) tangent: Point,
    pub(crate) thickness: f64,
}

impl Cut {
    pub(crate) fn middle(&self) -> usize {
        self.nodes[self.middle]
    }

    pub(crate) fn faces(&self) -> [usize; 2] {
        [self.nodes[0], self.nodes[self.nodes.len() - 1]]
    }
}

#[derive(Debug, Default)]
pub(crate) struct Solid {
    /// Node n is at index n − 1.
    pub(crate) nodes: Vec<Point>,
    /// Corner nodes anticlockwise, then mid-side nodes; layer by layer within each column.
    pub(crate) elements: Vec<[usize; 8]>,
    /// The start, middle and end cut of each column of elements.
    pub(crate) columns: Vec<[Cut; 3]>,
    /// The segment of each column.
    pub(crate) segments: Vec<usize>,
    pub(crate) rows: Rows,
    /// The cut at each joint of the meridian.
    pub(crate) joints: Vec<Cut>,
    /// Pairs of cuts that must move as one.
    pub(crate) ties: Vec<[Cut; 2]>,
}

fn length(segment: &Segment) -> f64 {
    let points: Vec<Point> = segment.samples(4).map(|at| at.position).collect();
    points.windows(2).map(|pair| pair[0].towards(pair[1]).norm()).sum()
}

/// The number of columns of elements along each segment.
pub(crate) fn column_counts(case: &Case, meshing: Meshing) -> impl Iterator<Item = usize> + '_ {
    let total: f64 = case.meridian.iter().map(length).sum();
    case.meridian.iter().map(move |segment| {
        let middle = segment.at(0.5);
        let boundary_layer =
            (middle.position.r * segment.thickness_at(0.5) * middle.tangent.norm() / middle.tangent.z.abs()).sqrt();
        let turning = segment.at(0.0).tangent.angle_to(segment.at(1.0).tangent).abs();
        let quarters = if matches!(segment.shape, Shape::Cubic(_)) { 4.0 * turning } else { segment.quarters() as f64 };

        let units = quarters.max(length(segment) * (8.0 / total).max(0.5 / boundary_layer));
        (meshing.divisions * units - 1e-6).ceil().max(1.0) as usize
    })
}

impl Solid {
    pub(crate) fn new(case: &Case, meshing: Meshing) -> Self {
        let mut solid = Self::default();
        let rows = Rows::new(case, meshing.layers);
        let across = &rows.with_middles();
        let mut last: Option<Cut> = None;
        for (index, (segment, count)) in case.meridian.iter().zip(column_counts(case, meshing)).enumerate() {
            let start = segment.at(0.0).tangent;
            let mut cut = match last {
                Some(last) if last.tangent.angle_to(start).abs() < 1e-6 && last.thickness == segment.thickness[0] => {
                    last
                }
                _ => {
                    let own = solid.cut(segment, 0.0, across);
                    solid.ties.extend(last.map(|last| [last, own.clone()]));
                    own
                }
            };
            solid.joints.push(solid.columns.last().map_or(&cut, |column| &column[2]).clone());
            for i in 0..count {
                let middle = solid.cut(segment, (i as f64 + 0.5) / count as f64, &rows.boundaries);
                let end = solid.cut(segment, (i + 1) as f64 / count as f64, across);
                let (a, m, b) = (&cut.nodes, &middle.nodes, &end.nodes);
                let element = |l: usize| {
                    [a[2 * l], b[2 * l], b[2 * l + 2], a[2 * l + 2], m[l], b[2 * l + 1], m[l + 1], a[2 * l + 1]]
                };
                solid.elements.extend((0..rows.layers.len()).map(element));
                solid.segments.push(index);
                solid.columns.push([cut, middle, end.clone()]);
                cut = end;
            }
            last = Some(cut);
        }
        solid
            .ties
            .extend(last.clone().filter(|_| case.meridian.is_closed()).map(|last| [solid.joints[0].clone(), last]));
        solid.joints.extend(last);
        Self { rows, ..solid }
    }

    fn cut(&mut self, segment: &Segment, t: f64, places: &[f64]) -> Cut {
        let (at, thickness) = (segment.at(t), segment.thickness_at(t));
        let (centre, tangent) =
            (if t == 1.0 { segment.to } else { at.position }, at.tangent.turned(0.0, at.tangent.norm().recip()));
        // On the axis the cut lies along it, whatever the slope.
        let normal =
            if centre.r == 0.0 { Point::new(0.0, tangent.r.recip()) } else { Point::new(-tangent.z, tangent.r) };
        let first = self.nodes.len() + 1;
        let offsets = places.iter().map(|place| thickness * place);
        self.nodes.extend(offsets.map(|offset| Point::new(centre.r + offset * normal.r, centre.z + offset * normal.z)));
        let middle = (0..places.len()).min_by(|&a, &b| places[a].abs().total_cmp(&places[b].abs())).unwrap_or(0);
        Cut { nodes: (first..first + places.len()).collect(), middle, centre, tangent, thickness }
    }
}
