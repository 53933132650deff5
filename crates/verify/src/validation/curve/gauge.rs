//! Where on the part a deflection is read, and the model's deflection there.

use crate::validation::warning::ValidationError;
use axishell_fem::{PathPoint, Station};
use axishell_model::{Case, Point};

/// The number of stations on each side of the nearest two that join in an interpolation.
const EXTRA_STATIONS: usize = 2;
/// How finely the meridian is drawn when a gauge is sought on it.
const OUTLINE_RESOLUTION: usize = 64;

/// The position of a deflection gauge on the undeformed meridian.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum GaugePosition {
    /// At a joint between segments. Joint 0 is the meridian's start.
    Joint(usize),
    /// Where the part has this radius, in mm.
    Radius(f64),
    /// At the place nearest to a point, which must lie within one thickness of the mid-surface.
    Point(Point),
}

impl GaugePosition {
    /// The meridian's start, whose deflection the case's results give.
    pub(crate) const START: Self = Self::Joint(0);

    /// Returns the gauge's point on a part, or why it has no single one.
    pub(super) fn locate(self, case: &Case) -> Result<Point, ValidationError> {
        match self {
            Self::Joint(joint) => Ok(case.meridian.joint(joint)),
            _ if case.cross_waves.is_some() => Err(ValidationError::GaugeWithCrossWaves),
            Self::Radius(radius) => point_at_radius(case, radius),
            Self::Point(point) => {
                let outline = case.meridian.outline(OUTLINE_RESOLUTION);
                let is_near =
                    |edge: &[Point]| distance_to_edge([edge[0], edge[1]], point) <= case.meridian.min_thickness();
                if outline.windows(2).any(is_near) { Ok(point) } else { Err(ValidationError::GaugeOffThePart) }
            }
        }
    }
}

fn point_at_radius(case: &Case, radius: f64) -> Result<Point, ValidationError> {
    let outline = case.meridian.outline(OUTLINE_RESOLUTION);
    let spans_radius = |edge: &&[Point]| (edge[0].r - radius) * (edge[1].r - radius) <= (1e-9 * radius).powi(2);
    let height_at_radius = |edge: &[Point]| {
        let fraction = if edge[1].r == edge[0].r { 0.0 } else { (radius - edge[0].r) / (edge[1].r - edge[0].r) };
        edge[0].z + fraction * (edge[1].z - edge[0].z)
    };
    let heights: Vec<f64> = outline.windows(2).filter(spans_radius).map(height_at_radius).collect();

    let first = *heights.first().ok_or(ValidationError::GaugeOffThePart)?;
    let is_unique = heights.iter().all(|z| (z - first).abs() < 0.01 * case.meridian.min_thickness());
    if is_unique { Ok(Point::new(radius, first)) } else { Err(ValidationError::AmbiguousGauge) }
}

/// Returns the axial displacement at a point, by Lagrange interpolation through the nearest stations of one segment.
pub(super) fn deflection_at(state: &PathPoint, point: Point) -> f64 {
    let stations = &state.meridian;
    let edge = |index: usize| [index, index + 1].map(|end| position(&stations[end]));
    let distance = |index: usize| distance_to_edge(edge(index), point);
    // A station is repeated at a joint, where the displacement may have a kink.
    let has_length = |index: &usize| stations[index + 1].s > stations[*index].s;

    let edges = (0..stations.len().saturating_sub(1)).filter(has_length);
    let Some(nearest) = edges.min_by(|&a, &b| distance(a).total_cmp(&distance(b))) else { return state.deflection };
    let first_edge = (0..nearest).rev().take(EXTRA_STATIONS).take_while(has_length).last().unwrap_or(nearest);
    let last_edge =
        (nearest + 1..stations.len() - 1).take(EXTRA_STATIONS).take_while(has_length).last().unwrap_or(nearest);
    let nodes = &stations[first_edge..=last_edge + 1];

    let [from, to] = edge(nearest);
    let coordinate = |point: Point| from.towards(point).dot(from.towards(to));
    let lagrange_weight = |node: &Station| -> f64 {
        let others = nodes.iter().filter(|other| other.s != node.s).map(|other| coordinate(position(other)));
        others.map(|other| (coordinate(point) - other) / (coordinate(position(node)) - other)).product()
    };
    nodes.iter().map(|node| node.w * lagrange_weight(node)).sum()
}

fn position(station: &Station) -> Point {
    Point::new(station.r, station.z)
}

fn distance_to_edge([from, to]: [Point; 2], point: Point) -> f64 {
    let along = from.towards(to);
    let fraction = (from.towards(point).dot(along) / along.dot(along)).clamp(0.0, 1.0);
    Point::new(from.r + fraction * along.r, from.z + fraction * along.z).towards(point).norm()
}
