//! One smooth piece of the meridian: an exact curve x(t) = (r, z), with t running from 0 to 1.

use crate::Point;
use std::f64::consts::{FRAC_PI_2, TAU};

/// A point x(t) of a segment, with its first two derivatives with respect to the parameter t.
#[derive(Debug, Clone, Copy)]
pub struct CurvePoint {
    /// The position x(t), in mm.
    pub position: Point,
    /// The first derivative dx/dt. It is not a unit vector: its length is ds/dt, in mm.
    pub tangent: Point,
    /// The second derivative d²x/dt², in mm.
    pub bend: Point,
}

impl CurvePoint {
    /// Returns the meridional curvature dφ₀/ds in 1/mm, positive where the tangent turns from +r towards +z.
    pub fn curvature(&self) -> f64 {
        self.tangent.cross(self.bend) / self.tangent.norm().powi(3)
    }
}

/// The curve of a segment, described by how it departs from the chord between its end points.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Shape {
    /// A straight line.
    Line,
    /// A circular arc. It is built on the chord, not on its centre, so that a shallow arc loses no digits.
    Arc {
        /// The angle through which the tangent turns, in radians, positive from +r towards +z.
        turn: f64,
        /// The factor by which the circle is stretched along z: 1 unless a depth tolerance is being studied.
        aspect: f64,
    },
    /// A parabola: 4·rise·t·(1 − t) is added to the z of the chord.
    Parabola {
        /// The height above the chord at mid-length, in mm.
        rise: f64,
    },
    /// A sine wave: g(t) − (1 − t)·g(0) − t·g(1) is added to the z of the chord, where g(t) = amplitude·sin(2π·waves·t
    /// + phase).
    Sine {
        /// Half the height from crest to trough, in mm.
        amplitude: f64,
        /// The number of waves along the segment, which need not be whole.
        waves: f64,
        /// The phase at the start, in radians.
        phase: f64,
    },
    /// The cubic Hermite curve with these values of dx/dt at its start and its end.
    Cubic([Point; 2]),
}

/// A smooth piece of the meridian with its wall thickness, parametrised by t from 0 to 1.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Segment {
    /// The start point, at t = 0.
    pub from: Point,
    /// The end point, at t = 1.
    pub to: Point,
    /// The curve between the end points.
    pub shape: Shape,
    /// The wall thickness at the start and at the end, in mm. It is linear in t between them.
    pub thickness: [f64; 2],
}

impl Segment {
    /// Evaluates the position and its first two derivatives at parameter t.
    pub fn at(&self, t: f64) -> CurvePoint {
        let chord = self.from.towards(self.to);
        let on_chord = Point::new(self.from.r + t * chord.r, self.from.z + t * chord.z);
        let off_chord = |r: Offset, z: Offset| CurvePoint {
            position: Point::new(on_chord.r + r[0], on_chord.z + z[0]),
            tangent: Point::new(chord.r + r[1], chord.z + z[1]),
            bend: Point::new(r[2], z[2]),
        };

        match self.shape {
            Shape::Line => off_chord(NO_OFFSET, NO_OFFSET),
            Shape::Parabola { rise } => off_chord(NO_OFFSET, parabola_offset(rise, t)),
            Shape::Sine { amplitude, waves, phase } => off_chord(NO_OFFSET, sine_offset(amplitude, waves, phase, t)),
            Shape::Cubic([start_tangent, end_tangent]) => off_chord(
                hermite_offset(start_tangent.r - chord.r, end_tangent.r - chord.r, t),
                hermite_offset(start_tangent.z - chord.z, end_tangent.z - chord.z, t),
            ),
            Shape::Arc { turn, aspect } => self.arc_at(turn, aspect, t),
        }
    }

    /// Evaluates an arc on the true circle, where it is a rotation of the chord, and then stretches it along z.
    fn arc_at(&self, turn: f64, aspect: f64, t: f64) -> CurvePoint {
        let chord = self.from.towards(self.to);
        let circle_chord = Point::new(chord.r, chord.z / aspect);
        let stretch = |vector: Point| Point::new(vector.r, vector.z * aspect);

        let half_turn = turn / 2.0;
        let from_start = stretch(circle_chord.turned((t - 1.0) * half_turn, (t * half_turn).sin() / half_turn.sin()));
        let tangent = circle_chord.turned((2.0 * t - 1.0) * half_turn, half_turn / half_turn.sin());
        CurvePoint {
            position: Point::new(self.from.r + from_start.r, self.from.z + from_start.z),
            tangent: stretch(tangent),
            bend: stretch(Point::new(-turn * tangent.z, turn * tangent.r)),
        }
    }

    /// Returns the wall thickness at parameter t, in mm.
    pub fn thickness_at(&self, t: f64) -> f64 {
        self.thickness[0] + t * (self.thickness[1] - self.thickness[0])
    }

    /// Returns how many equal steps in t divide the segment into pieces of at most a quarter wave or a quarter turn.
    pub fn quarters(&self) -> usize {
        let count = match self.shape {
            Shape::Sine { waves, .. } => 4.0 * waves,
            Shape::Arc { turn, .. } => turn.abs() / FRAC_PI_2,
            Shape::Line | Shape::Parabola { .. } | Shape::Cubic(_) => 1.0,
        };
        ((count - 1e-6).ceil() as usize).max(1)
    }

    /// Returns points equally spaced in t, both ends included, with `per_quarter` steps to each of the
    /// [`Self::quarters`]. A straight line gives only its ends.
    pub fn samples(&self, per_quarter: usize) -> impl Iterator<Item = CurvePoint> + '_ {
        let steps = if self.shape == Shape::Line { 1 } else { per_quarter * self.quarters() };
        (0..=steps).map(move |i| self.at(i as f64 / steps as f64))
    }

    /// Returns the radii at which the segment turns from outwards to inwards or back: the roots of dr/dt, by bisection.
    pub(crate) fn radial_extremes(&self) -> Vec<f64> {
        const BRACKETS: u32 = 8;
        const BISECTIONS: u32 = 26;

        // In every other shape, r is linear in t.
        if !matches!(self.shape, Shape::Arc { .. } | Shape::Cubic(_)) {
            return Vec::new();
        }

        let runs_outwards = |t: f64| self.at(t).tangent.r > 0.0;
        let radius_at_root = |[mut before, mut after]: [f64; 2]| {
            let starts_outwards = runs_outwards(before);
            for _ in 0..BISECTIONS {
                let middle = (before + after) / 2.0;
                if runs_outwards(middle) == starts_outwards {
                    before = middle;
                } else {
                    after = middle;
                }
            }
            self.at(after).position.r
        };

        let brackets = (0..BRACKETS).map(|i| [i, i + 1].map(|end| f64::from(end) / f64::from(BRACKETS)));
        brackets.filter(|&[from, to]| runs_outwards(from) != runs_outwards(to)).map(radius_at_root).collect()
    }

    /// Returns the segment traversed from its end to its start.
    pub fn reversed(&self) -> Self {
        let negate = |vector: Point| Point::new(-vector.r, -vector.z);
        let shape = match self.shape {
            Shape::Arc { turn, aspect } => Shape::Arc { turn: -turn, aspect },
            Shape::Sine { amplitude, waves, phase } => {
                Shape::Sine { amplitude: -amplitude, waves, phase: -(TAU * waves + phase) }
            }
            Shape::Cubic([start_tangent, end_tangent]) => Shape::Cubic([negate(end_tangent), negate(start_tangent)]),
            symmetric @ (Shape::Line | Shape::Parabola { .. }) => symmetric,
        };
        Self { from: self.to, to: self.from, shape, thickness: [self.thickness[1], self.thickness[0]] }
    }

    /// Returns the mirror image of the segment in the plane z = 0.
    pub fn mirrored(&self) -> Self {
        let flipped = self.deepened(-1.0);
        match self.shape {
            // An arc keeps a positive aspect, and turns the other way instead.
            Shape::Arc { turn, aspect } => Self { shape: Shape::Arc { turn: -turn, aspect }, ..flipped },
            _ => flipped,
        }
    }

    /// Splits the segment at parameter t into two segments that trace the original curve exactly.
    pub fn split(&self, t: f64) -> [Self; 2] {
        let joint = self.at(t).position;
        let thickness = self.thickness_at(t);
        let shape_of_piece = |start: f64, fraction: f64| match self.shape {
            Shape::Line => Shape::Line,
            Shape::Arc { turn, aspect } => Shape::Arc { turn: turn * fraction, aspect },
            Shape::Parabola { rise } => Shape::Parabola { rise: rise * fraction * fraction },
            Shape::Sine { amplitude, waves, phase } => {
                Shape::Sine { amplitude, waves: waves * fraction, phase: phase + TAU * waves * start }
            }
            Shape::Cubic(_) => {
                Shape::Cubic([start, start + fraction].map(|t| self.at(t).tangent.turned(0.0, fraction)))
            }
        };
        [
            Self {
                from: self.from,
                to: joint,
                shape: shape_of_piece(0.0, t),
                thickness: [self.thickness[0], thickness],
            },
            Self {
                from: joint,
                to: self.to,
                shape: shape_of_piece(t, 1.0 - t),
                thickness: [thickness, self.thickness[1]],
            },
        ]
    }

    /// Returns the segment with every z multiplied by `factor`.
    pub fn deepened(&self, factor: f64) -> Self {
        let stretch = |point: Point| Point::new(point.r, point.z * factor);
        let shape = match self.shape {
            Shape::Line => Shape::Line,
            Shape::Arc { turn, aspect } => Shape::Arc { turn, aspect: aspect * factor },
            Shape::Parabola { rise } => Shape::Parabola { rise: rise * factor },
            Shape::Sine { amplitude, waves, phase } => Shape::Sine { amplitude: amplitude * factor, waves, phase },
            Shape::Cubic(tangents) => Shape::Cubic(tangents.map(stretch)),
        };
        Self { from: stretch(self.from), to: stretch(self.to), shape, ..*self }
    }
}

/// The offset of one coordinate from the chord, and its first and second derivatives with respect to t.
type Offset = [f64; 3];

const NO_OFFSET: Offset = [0.0; 3];

fn parabola_offset(rise: f64, t: f64) -> Offset {
    [4.0 * rise * t * (1.0 - t), 4.0 * rise * (1.0 - 2.0 * t), -8.0 * rise]
}

/// Evaluates a sine wave less the straight line through its end values, so that the offset vanishes at both ends.
fn sine_offset(amplitude: f64, waves: f64, phase: f64, t: f64) -> Offset {
    let wavenumber = TAU * waves;
    let (sin, cos) = (wavenumber * t + phase).sin_cos();
    let at_start = phase.sin();
    let at_end = (wavenumber + phase).sin();

    let unit_wave =
        [sin - (1.0 - t) * at_start - t * at_end, wavenumber * cos + at_start - at_end, -wavenumber * wavenumber * sin];
    unit_wave.map(|derivative| amplitude * derivative)
}

/// Evaluates the cubic that vanishes at t = 0 and t = 1, and has the given slopes there.
fn hermite_offset(start_slope: f64, end_slope: f64, t: f64) -> Offset {
    [
        t * (1.0 - t) * (start_slope * (1.0 - t) - end_slope * t),
        start_slope * (1.0 - t) * (1.0 - 3.0 * t) + end_slope * t * (3.0 * t - 2.0),
        start_slope * (6.0 * t - 4.0) + end_slope * (6.0 * t - 2.0),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    fn one_segment_of_each_shape() -> Vec<Segment> {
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
        for segment in one_segment_of_each_shape().iter().map(|segment| segment.deepened(1.3)) {
            let [before, here, after] = [0.3 - 1e-6, 0.3, 0.3 + 1e-6].map(|t| segment.at(t));
            assert!(before.position.towards(after.position).turned(0.0, 5e5).towards(here.tangent).norm() < 1e-7);
            assert!(before.tangent.towards(after.tangent).turned(0.0, 5e5).towards(here.bend).norm() < 1e-6);
            assert!(segment.at(1.0).position.towards(segment.to).norm() < 1e-14);
        }
    }

    #[test]
    fn reversing_splitting_and_deepening_keep_the_curve() {
        for segment in one_segment_of_each_shape() {
            let point = segment.at(0.3).position;
            assert!(segment.reversed().at(0.7).position.towards(point).norm() < 1e-13);
            assert!(segment.split(0.6)[0].at(0.5).position.towards(point).norm() < 1e-13);
            assert!(segment.split(0.125)[1].at(0.2).position.towards(point).norm() < 1e-13);
            assert!(segment.deepened(2.0).at(0.3).position.towards(Point::new(point.r, 2.0 * point.z)).norm() < 1e-13);
        }
    }
}
