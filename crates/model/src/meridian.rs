//! The mid-surface meridian as a whole.

use crate::{Point, Segment};
use std::ops::Deref;

/// One or more segments, joined end to start. Joint j is the start of segment j.
#[derive(Debug, Clone, PartialEq)]
pub struct Meridian(Vec<Segment>);

impl Deref for Meridian {
    type Target = [Segment];

    fn deref(&self) -> &[Segment] {
        &self.0
    }
}

impl Meridian {
    /// `None` without a segment.
    pub fn new(segments: Vec<Segment>) -> Option<Self> {
        (!segments.is_empty()).then_some(Self(segments))
    }

    /// This meridian with every segment changed.
    pub fn map(&self, change: impl Fn(&Segment) -> Segment) -> Self {
        Self(self.iter().map(change).collect())
    }

    /// The start and the end.
    pub fn ends(&self) -> [Point; 2] {
        [self.joint(0), self.joint(self.len())]
    }

    /// Whether it ends where it starts, as that of a torus does. The two ends are then one joint.
    pub fn is_closed(&self) -> bool {
        let [start, end] = self.ends();
        start == end && start.r > 0.0
    }

    /// The largest radius of a joint, or of the middle of a segment.
    pub fn radius(&self) -> f64 {
        self.iter().map(|own| own.from.r.max(own.to.r).max(own.at(0.5).position.r)).fold(0.0, f64::max)
    }

    /// The least and the largest radius of any of its points.
    pub fn radial_extent(&self) -> [f64; 2] {
        let radii =
            self.iter().flat_map(|segment| segment.radial_extremes().into_iter().chain([segment.from.r, segment.to.r]));
        radii.fold([f64::MAX, 0.0], |[least, most], r| [least.min(r), most.max(r)])
    }

    /// The position of a joint; the last is the meridian's end.
    pub fn joint(&self, index: usize) -> Point {
        self.get(index).map_or(self[self.len() - 1].to, |segment| segment.from)
    }

    /// A polyline close to the meridian.
    pub fn outline(&self, per_quarter: usize) -> Vec<Point> {
        let rest = self.iter().flat_map(|segment| segment.samples(per_quarter).skip(1));
        std::iter::once(self[0].from).chain(rest.map(|sample| sample.position)).collect()
    }

    /// The extent along the axis.
    pub fn depth(&self) -> f64 {
        let (low, high) =
            self.outline(16).iter().fold((f64::MAX, f64::MIN), |(low, high), p| (low.min(p.z), high.max(p.z)));
        high - low
    }

    /// The smallest wall thickness.
    pub fn thickness(&self) -> f64 {
        self.iter().flat_map(|segment| segment.thickness).fold(f64::MAX, f64::min)
    }

    /// The wall thickness, if it is the same everywhere.
    pub fn uniform_thickness(&self) -> Option<f64> {
        let h = self.thickness();
        self.iter().flat_map(|segment| segment.thickness).all(|other| other <= h * (1.0 + 1e-12)).then_some(h)
    }
}

/// A place where a polyline passes through itself, found by a sweep along z.
pub fn first_crossing(polyline: &[Point]) -> Option<Point> {
    if polyline.windows(2).all(|edge| edge[1].r >= edge[0].r) {
        return None;
    }
    let low = |i: usize| polyline[i].z.min(polyline[i + 1].z);
    let mut edges: Vec<usize> = (0..polyline.len() - 1).collect();
    edges.sort_by(|&a, &b| low(a).total_cmp(&low(b)));
    edges.iter().enumerate().find_map(|(rank, &i)| {
        let (start, high) = (polyline[i], polyline[i].z.max(polyline[i + 1].z));
        let along = start.towards(polyline[i + 1]);
        let near = edges[rank + 1..].iter().take_while(|&&j| low(j) <= high);
        near.filter(|&&j| i.abs_diff(j) > 1).find_map(|&j| {
            let (other, gap) = (polyline[j].towards(polyline[j + 1]), start.towards(polyline[j]));
            let skew = along.cross(other);
            let (t, u) = (gap.cross(other) / skew, gap.cross(along) / skew);
            // Edges that only meet end to end, as at a repeated joint or a closed ring, do not cross.
            let inside = |x: f64| x > 1e-9 && x < 1.0 - 1e-9;
            (skew.abs() > 1e-9 * along.norm() * other.norm() && inside(t) && inside(u))
                .then(|| Point::new(start.r + t * along.r, start.z + t * along.z))
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_loop_is_found_and_a_zigzag_is_not() {
        let line = |points: &[(f64, f64)]| points.iter().map(|&(r, z)| Point::new(r, z)).collect::<Vec<_>>();
        assert_eq!(first_crossing(&line(&[(0., 0.), (2., 2.), (2., 0.), (0., 2.)])), Some(Point::new(1., 1.)));
        assert_eq!(first_crossing(&line(&[(0., 0.), (2., 1.), (2., 1.), (0., 2.), (2., 3.)])), None);
    }
}
