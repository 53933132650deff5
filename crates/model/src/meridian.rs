//! The mid-surface meridian: segments with exact geometry, each parametrised by t from 0 to 1.

use std::f64::consts::{FRAC_PI_2, TAU};
use std::ops::Deref;

/// A point or a vector in the (r, z) plane.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Point {
    /// Distance from the axis.
    pub r: f64,
    /// Position along the axis.
    pub z: f64,
}

impl Point {
    /// The point (r, z).
    pub const fn new(r: f64, z: f64) -> Self {
        Self { r, z }
    }

    /// The vector from this point to another.
    pub fn towards(self, other: Self) -> Self {
        Self::new(other.r - self.r, other.z - self.z)
    }

    /// Length as a vector.
    pub fn norm(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// Scalar product.
    pub fn dot(self, other: Self) -> f64 {
        self.r * other.r + self.z * other.z
    }

    /// Positive when `other` points to the left of this vector.
    pub fn cross(self, other: Self) -> f64 {
        self.r * other.z - self.z * other.r
    }

    /// The angle from this vector to another, from +r towards +z.
    pub fn angle_to(self, other: Self) -> f64 {
        self.cross(other).atan2(self.dot(other))
    }

    /// This vector turned from +r towards +z, and scaled.
    pub fn turned(self, angle: f64, scale: f64) -> Self {
        let (sin, cos) = angle.sin_cos();
        Self::new(scale * (self.r * cos - self.z * sin), scale * (self.r * sin + self.z * cos))
    }
}

/// A point of a segment with its first two derivatives with respect to t.
#[derive(Debug, Clone, Copy)]
pub struct CurvePoint {
    /// x(t).
    pub position: Point,
    /// dx/dt.
    pub tangent: Point,
    /// d²x/dt².
    pub bend: Point,
}

impl CurvePoint {
    /// The meridional curvature dφ₀/ds.
    pub fn curvature(&self) -> f64 {
        self.tangent.cross(self.bend) / self.tangent.norm().powi(3)
    }
}

/// How a segment departs from its chord.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Shape {
    /// The chord itself.
    Line,
    /// A circular arc. It is built on the chord, not on its centre, so a shallow one loses no digits.
    Arc {
        /// The angle through which the tangent turns, from +r towards +z.
        turn: f64,
        /// The stretch of the circle along z: 1 unless a depth tolerance is being studied.
        aspect: f64,
    },
    /// 4·rise·t·(1 − t) added to z.
    Parabola {
        /// Height above the chord at mid-length.
        rise: f64,
    },
    /// g(t) − (1 − t)·g(0) − t·g(1) added to z, with g(t) = amplitude·sin(2π·waves·t + phase).
    Sine {
        /// Half the depth.
        amplitude: f64,
        /// Number of waves.
        waves: f64,
        /// Phase at the start.
        phase: f64,
    },
    /// The Hermite cubic with these values of dx/dt at its ends.
    Cubic([Point; 2]),
}

/// A smooth piece of the meridian.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Segment {
    /// The point at t = 0.
    pub from: Point,
    /// The point at t = 1.
    pub to: Point,
    /// The curve between them.
    pub shape: Shape,
    /// Wall thickness at the two ends; linear in t between them.
    pub thickness: [f64; 2],
}

impl Segment {
    /// The geometry at parameter t.
    pub fn at(&self, t: f64) -> CurvePoint {
        let chord = self.from.towards(self.to);
        let on_chord = Point::new(self.from.r + t * chord.r, self.from.z + t * chord.z);
        let offset = |r: [f64; 3], z: [f64; 3]| CurvePoint {
            position: Point::new(on_chord.r + r[0], on_chord.z + z[0]),
            tangent: Point::new(chord.r + r[1], chord.z + z[1]),
            bend: Point::new(r[2], z[2]),
        };
        match self.shape {
            Shape::Line => offset([0.0; 3], [0.0; 3]),
            Shape::Parabola { rise } => {
                offset([0.0; 3], [4.0 * rise * t * (1.0 - t), 4.0 * rise * (1.0 - 2.0 * t), -8.0 * rise])
            }
            Shape::Sine { amplitude, waves, phase } => {
                let k = TAU * waves;
                let (sin, cos) = (k * t + phase).sin_cos();
                let (g0, g1) = (phase.sin(), (k + phase).sin());
                let wave = [sin - (1.0 - t) * g0 - t * g1, k * cos + g0 - g1, -k * k * sin];
                offset([0.0; 3], wave.map(|value| amplitude * value))
            }
            Shape::Cubic([d0, d1]) => {
                let hermite = |a: f64, b: f64| {
                    [
                        t * (1.0 - t) * (a * (1.0 - t) - b * t),
                        a * (1.0 - t) * (1.0 - 3.0 * t) + b * t * (3.0 * t - 2.0),
                        a * (6.0 * t - 4.0) + b * (6.0 * t - 2.0),
                    ]
                };
                offset(hermite(d0.r - chord.r, d1.r - chord.r), hermite(d0.z - chord.z, d1.z - chord.z))
            }
            Shape::Arc { turn, aspect } => {
                let half = turn / 2.0;
                let round = Point::new(chord.r, chord.z / aspect);
                let stretch = |p: Point| Point::new(p.r, p.z * aspect);
                let travelled = stretch(round.turned((t - 1.0) * half, (t * half).sin() / half.sin()));
                let tangent = round.turned((2.0 * t - 1.0) * half, half / half.sin());
                CurvePoint {
                    position: Point::new(self.from.r + travelled.r, self.from.z + travelled.z),
                    tangent: stretch(tangent),
                    bend: stretch(Point::new(-turn * tangent.z, turn * tangent.r)),
                }
            }
        }
    }

    /// Wall thickness at parameter t.
    pub fn thickness_at(&self, t: f64) -> f64 {
        self.thickness[0] + t * (self.thickness[1] - self.thickness[0])
    }

    /// How many equal steps in t divide the segment into pieces of at most a quarter wave or turn.
    pub fn quarters(&self) -> usize {
        let count = match self.shape {
            Shape::Sine { waves, .. } => 4.0 * waves,
            Shape::Arc { turn, .. } => turn.abs() / FRAC_PI_2,
            Shape::Line | Shape::Parabola { .. } | Shape::Cubic(_) => 1.0,
        };
        ((count - 1e-6).ceil() as usize).max(1)
    }

    /// Points equally spaced in t, both ends included, `per_quarter` steps to a quarter.
    pub fn samples(&self, per_quarter: usize) -> impl Iterator<Item = CurvePoint> + '_ {
        let steps = if self.shape == Shape::Line { 1 } else { per_quarter * self.quarters() };
        (0..=steps).map(move |i| self.at(i as f64 / steps as f64))
    }

    /// The same curve, run from its end to its start.
    pub fn reversed(&self) -> Self {
        let back = |p: Point| Point::new(-p.r, -p.z);
        let shape = match self.shape {
            Shape::Arc { turn, aspect } => Shape::Arc { turn: -turn, aspect },
            Shape::Sine { amplitude, waves, phase } => {
                Shape::Sine { amplitude: -amplitude, waves, phase: -(TAU * waves + phase) }
            }
            Shape::Cubic([d0, d1]) => Shape::Cubic([back(d1), back(d0)]),
            symmetric @ (Shape::Line | Shape::Parabola { .. }) => symmetric,
        };
        Self { from: self.to, to: self.from, shape, thickness: [self.thickness[1], self.thickness[0]] }
    }

    /// The same curve with every z multiplied by a factor.
    pub fn deepened(&self, factor: f64) -> Self {
        let stretch = |p: Point| Point::new(p.r, p.z * factor);
        let shape = match self.shape {
            Shape::Line => Shape::Line,
            Shape::Arc { turn, aspect } => Shape::Arc { turn, aspect: aspect * factor },
            Shape::Parabola { rise } => Shape::Parabola { rise: rise * factor },
            Shape::Sine { amplitude, waves, phase } => Shape::Sine { amplitude: amplitude * factor, waves, phase },
            Shape::Cubic(ends) => Shape::Cubic(ends.map(stretch)),
        };
        Self { from: stretch(self.from), to: stretch(self.to), shape, ..*self }
    }
}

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

    fn segments() -> Vec<Segment> {
        let shapes = [
            Shape::Line,
            Shape::Arc { turn: -4.0, aspect: 1.0 },
            Shape::Parabola { rise: 0.7 },
            Shape::Sine { amplitude: 0.4, waves: 2.3, phase: 0.9 },
            Shape::Cubic([Point::new(2.0, 3.0), Point::new(4.0, -1.0)]),
        ];
        let (from, to) = (Point::new(3.0, 1.0), Point::new(7.0, 2.0));
        shapes.map(|shape| Segment { from, to, shape, thickness: [0.1, 0.2] }).to_vec()
    }

    #[test]
    fn derivatives_agree_with_finite_differences() {
        for segment in segments().iter().map(|s| s.deepened(1.3)) {
            let (a, b, c) = (segment.at(0.3 - 1e-6), segment.at(0.3), segment.at(0.3 + 1e-6));
            assert!(a.position.towards(c.position).turned(0.0, 5e5).towards(b.tangent).norm() < 1e-7);
            assert!(a.tangent.towards(c.tangent).turned(0.0, 5e5).towards(b.bend).norm() < 1e-6);
            assert!(segment.at(1.0).position.towards(segment.to).norm() < 1e-14);
        }
    }

    #[test]
    fn reversing_and_deepening_keep_the_curve() {
        for segment in segments() {
            let p = segment.at(0.3).position;
            assert!(segment.reversed().at(0.7).position.towards(p).norm() < 1e-13);
            assert!(segment.deepened(2.0).at(0.3).position.towards(Point::new(p.r, 2.0 * p.z)).norm() < 1e-13);
        }
    }

    #[test]
    fn a_loop_is_found_and_a_zigzag_is_not() {
        let line = |points: &[(f64, f64)]| points.iter().map(|&(r, z)| Point::new(r, z)).collect::<Vec<_>>();
        assert_eq!(first_crossing(&line(&[(0., 0.), (2., 2.), (2., 0.), (0., 2.)])), Some(Point::new(1., 1.)));
        assert_eq!(first_crossing(&line(&[(0., 0.), (2., 1.), (2., 1.), (0., 2.), (2., 3.)])), None);
    }
}
