//! Height as a function of the place along a scan.

use axishell_model::Point;

/// A denser trace is averaged down to about so many points, which is finer than a spline is solved.
const MOST_POINTS: usize = 10_000;

/// Five points or more, with r strictly rising.
#[derive(Debug, Clone)]
pub(super) struct Trace(Vec<Point>);

fn mean(points: &[Point]) -> Point {
    let (sum, count) = (points.iter().fold((0.0, 0.0), |(r, z), p| (r + p.r, z + p.z)), points.len() as f64);
    Point::new(sum.0 / count, sum.1 / count)
}

impl Trace {
    /// `None` unless r rises or falls throughout. Points of one r are averaged if `may_repeat`.
    pub(super) fn new(points: &[Point], may_repeat: bool) -> Option<Self> {
        let mut points = points.to_vec();
        if points.first()?.r > points.last()?.r {
            points.reverse();
        }
        if may_repeat {
            points = points.chunk_by(|a, b| a.r == b.r).map(mean).collect();
        }
        if points.len() < 5 || points.windows(2).any(|pair| pair[1].r <= pair[0].r) {
            return None;
        }

        let (run, last) = (points.len().div_ceil(MOST_POINTS), points.len() - 1);
        let inner = points[1..last].chunks(run).map(mean);
        Some(Self([points[0]].into_iter().chain(inner).chain([points[last]]).collect()))
    }

    pub(super) fn points(&self) -> &[Point] {
        &self.0
    }

    pub(super) fn into_points(self) -> Vec<Point> {
        self.0
    }

    /// The first and the last r.
    pub(super) fn span(&self) -> [f64; 2] {
        [self.0[0].r, self.0[self.0.len() - 1].r]
    }

    /// The mean distance between points.
    pub(super) fn spacing(&self) -> f64 {
        (self.span()[1] - self.span()[0]) / (self.0.len() - 1) as f64
    }

    pub(super) fn depth(&self) -> f64 {
        let heights = || self.0.iter().map(|point| point.z);
        heights().fold(f64::MIN, f64::max) - heights().fold(f64::MAX, f64::min)
    }

    /// By Lagrange's cubic through the four nearest points.
    pub(super) fn height(&self, r: f64) -> f64 {
        let first = self.0.partition_point(|point| point.r < r).saturating_sub(2).min(self.0.len() - 4);
        let near = &self.0[first..first + 4];
        let share = |own: &Point| -> f64 {
            near.iter().filter(|other| other.r != own.r).map(|other| (r - other.r) / (own.r - other.r)).product()
        };
        near.iter().map(|own| own.z * share(own)).sum()
    }

    /// Subtracts a straight line that has this height at the first point.
    pub(super) fn take_off(&mut self, height: f64, slope: f64) {
        let first = self.0[0].r;
        self.0.iter_mut().for_each(|point| point.z -= height + slope * (point.r - first));
    }

    /// The part on the longer side of the axis, with r counted from there.
    pub(super) fn beyond(&self, axis: f64) -> Option<Self> {
        let [first, last] = self.span();
        let (side, near) = (if last - axis >= axis - first { 1.0 } else { -1.0 }, 0.25 * self.spacing());
        let moved = self.0.iter().map(|point| Point::new(side * (point.r - axis), point.z));

        let mut points: Vec<Point> = moved.filter(|point| point.r > near).collect();
        points.extend((first - near..=last + near).contains(&axis).then(|| Point::new(0.0, self.height(axis))));
        points.sort_by(|a, b| a.r.total_cmp(&b.r));
        Self::new(&points, false)
    }
}
