//! One smooth piece of the meridian, with exact geometry, parametrised by t from 0 to 1.

use crate::Point;
use std::f64::consts::{FRAC_PI_2, TAU};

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

    /// The radii at which the segment turns from outwards to inwards, or back: the roots of dr/dt, by bisection.
    pub(crate) fn radial_extremes(&self) -> Vec<f64> {
        // Every other shape differs from its chord only in z.
        let steps = if matches!(self.shape, Shape::Arc { .. } | Shape::Cubic(_)) { 8 } else { 0 };
        let runs_outwards = |t: f64| self.at(t).tangent.r > 0.0;
        let extreme = |[mut before, mut after]: [f64; 2]| {
            let sense_before = runs_outwards(before);
            for _ in 0..26 {
                let middle = (before + after) / 2.0;
                *(if runs_outwards(middle) == sense_before { &mut before } else { &mut after }) = middle;
            }
            self.at(after).position.r
        };

        let intervals = (0..steps).map(|i| [i, i + 1].map(|end| f64::from(end) / f64::from(steps)));
        intervals.filter(|&[from, to]| runs_outwards(from) != runs_outwards(to)).map(extreme).collect()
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

    /// Its mirror image in the plane z = 0.
    pub fn mirrored(&self) -> Self {
        let shape = match self.shape {
            Shape::Arc { turn, aspect } => Shape::Arc { turn: -turn, aspect },
            _ => self.deepened(-1.0).shape,
        };
        Self { shape, ..self.deepened(-1.0) }
    }

    /// The same curve as two segments that meet at parameter t.
    pub fn split(&self, t: f64) -> [Self; 2] {
        let (joint, thickness) = (self.at(t).position, self.thickness_at(t));
        let shape = |start: f64, share: f64| match self.shape {
            Shape::Line => Shape::Line,
            Shape::Arc { turn, aspect } => Shape::Arc { turn: turn * share, aspect },
            Shape::Parabola { rise } => Shape::Parabola { rise: rise * share * share },
            Shape::Sine { amplitude, waves, phase } => {
                Shape::Sine { amplitude, waves: waves * share, phase: phase + TAU * waves * start }
            }
            Shape::Cubic(_) => Shape::Cubic([start, start + share].map(|t| self.at(t).tangent.turned(0.0, share))),
        };
        [
            Self { from: self.from, to: joint, shape: shape(0.0, t), thickness: [self.thickness[0], thickness] },
            Self { from: joint, to: self.to, shape: shape(t, 1.0 - t), thickness: [thickness, self.thickness[1]] },
        ]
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
    fn reversing_splitting_and_deepening_keep_the_curve() {
        for segment in segments() {
            let p = segment.at(0.3).position;
            assert!(segment.reversed().at(0.7).position.towards(p).norm() < 1e-13);
            assert!(segment.split(0.6)[0].at(0.5).position.towards(p).norm() < 1e-13);
            assert!(segment.split(0.125)[1].at(0.2).position.towards(p).norm() < 1e-13);
            assert!(segment.deepened(2.0).at(0.3).position.towards(Point::new(p.r, 2.0 * p.z)).norm() < 1e-13);
        }
    }
}
