//! A scan as a function z(r).

use axishell_model::Point;

/// The fewest points that make a trace.
const MIN_POINTS: usize = 5;
/// The number of points to which a denser scan is averaged down, which is still finer than a spline is solved.
const MAX_POINTS: usize = 10_000;

/// A height z sampled at five or more strictly increasing positions r. In a scan across the diameter, r may be
/// negative.
#[derive(Debug, Clone)]
pub(super) struct Trace {
    points: Vec<Point>,
}

impl Trace {
    /// Creates a trace, or returns `None` if there are too few points or r does not strictly rise or fall throughout.
    pub(super) fn new(points: &[Point]) -> Option<Self> {
        Self::from_ascending(&in_ascending_order(points))
    }

    /// Creates a trace as [`Self::new`] does, after averaging consecutive points that have the same r.
    pub(super) fn averaging_repeats(points: &[Point]) -> Option<Self> {
        let averaged: Vec<Point> = in_ascending_order(points).chunk_by(|a, b| a.r == b.r).map(centroid).collect();
        Self::from_ascending(&averaged)
    }

    fn from_ascending(points: &[Point]) -> Option<Self> {
        if points.len() < MIN_POINTS || points.windows(2).any(|pair| pair[1].r <= pair[0].r) {
            return None;
        }

        // The end points are kept as they are, so that the range does not shrink.
        let [first, interior @ .., last] = points else { return None };
        let thinned = interior.chunks(points.len().div_ceil(MAX_POINTS)).map(centroid);
        Some(Self { points: std::iter::once(*first).chain(thinned).chain([*last]).collect() })
    }

    pub(super) fn points(&self) -> &[Point] {
        &self.points
    }

    pub(super) fn into_points(self) -> Vec<Point> {
        self.points
    }

    /// Returns the smallest and the largest r.
    pub(super) fn radial_range(&self) -> [f64; 2] {
        [self.points[0].r, self.points[self.points.len() - 1].r]
    }

    /// Whether more than a tenth of the trace's length lies on each side of a position.
    pub(super) fn extends_to_both_sides_of(&self, position: f64) -> bool {
        let [first, last] = self.radial_range();
        (position - first).min(last - position) > 0.1 * (last - first)
    }

    /// Returns the mean distance in r between neighbouring points.
    pub(super) fn spacing(&self) -> f64 {
        let [first, last] = self.radial_range();
        (last - first) / (self.points.len() - 1) as f64
    }

    /// Returns the height from the lowest point to the highest.
    pub(super) fn depth(&self) -> f64 {
        let heights = || self.points.iter().map(|point| point.z);
        heights().fold(f64::MIN, f64::max) - heights().fold(f64::MAX, f64::min)
    }

    /// Interpolates the height at r by the Lagrange cubic through the four nearest points.
    pub(super) fn height_at(&self, r: f64) -> f64 {
        let start = self.points.partition_point(|point| point.r < r).saturating_sub(2).min(self.points.len() - 4);
        let nodes = &self.points[start..start + 4];
        let lagrange_basis = |node: &Point| -> f64 {
            nodes.iter().filter(|other| other.r != node.r).map(|other| (r - other.r) / (node.r - other.r)).product()
        };
        nodes.iter().map(|node| node.z * lagrange_basis(node)).sum()
    }

    /// Returns the root mean square of the distance in z from this trace to the points of another.
    pub(super) fn rms_distance_to(&self, other: &Self) -> f64 {
        let sum_of_squares: f64 = other.points.iter().map(|point| (self.height_at(point.r) - point.z).powi(2)).sum();
        (sum_of_squares / other.points.len() as f64).sqrt()
    }

    /// Subtracts the straight line that has the given height at the first point, and the given slope dz/dr.
    pub(super) fn subtract_line(&mut self, height: f64, slope: f64) {
        let first = self.points[0].r;
        for point in &mut self.points {
            point.z -= height + slope * (point.r - first);
        }
    }

    /// Returns the part of the trace on the longer side of `axis`, with r measured from there.
    ///
    /// Returns `None` if too few points are left.
    pub(super) fn measured_from(&self, axis: f64) -> Option<Self> {
        let [first, last] = self.radial_range();
        let direction = if last - axis >= axis - first { 1.0 } else { -1.0 };
        let tolerance = 0.25 * self.spacing();

        let shifted = self.points.iter().map(|point| Point::new(direction * (point.r - axis), point.z));
        let mut points: Vec<Point> = shifted.filter(|point| point.r > tolerance).collect();
        if (first - tolerance..=last + tolerance).contains(&axis) {
            points.push(Point::new(0.0, self.height_at(axis)));
        }
        points.sort_by(|a, b| a.r.total_cmp(&b.r));
        Self::new(&points)
    }
}

/// Copies points, in reverse if the first has a larger r than the last.
fn in_ascending_order(points: &[Point]) -> Vec<Point> {
    let mut points = points.to_vec();
    if points.first().zip(points.last()).is_some_and(|(first, last)| first.r > last.r) {
        points.reverse();
    }
    points
}

fn centroid(points: &[Point]) -> Point {
    let sum = points.iter().fold(Point::default(), |sum, point| Point::new(sum.r + point.r, sum.z + point.z));
    let count = points.len() as f64;
    Point::new(sum.r / count, sum.z / count)
}
