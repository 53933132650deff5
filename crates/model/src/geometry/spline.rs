//! Cubic spline interpolation, which turns measured points into a smooth meridian.

use crate::{Point, Segment, Shape};

/// Interpolates distinct points by a C² cubic spline, parametrised by chord length, and returns one segment per
/// interval.
///
/// An end on the axis meets it at right angles. At any other end the second derivative is constant over the last
/// interval. The wall thickness varies linearly with chord length, from `thickness[0]` to `thickness[1]`.
///
/// # Panics
///
/// If there are no points. At least three are needed for a finite result.
pub fn cubic_spline(points: &[Point], thickness: [f64; 2]) -> Vec<Segment> {
    let chords: Vec<f64> = points.windows(2).map(|pair| pair[0].towards(pair[1]).norm()).collect();
    let radii: Vec<f64> = points.iter().map(|point| point.r).collect();
    let heights: Vec<f64> = points.iter().map(|point| point.z).collect();

    let ends_on_axis = [radii[0] == 0.0, radii[chords.len()] == 0.0];
    let dr_ds = knot_slopes(&chords, &radii, [false; 2]);
    let dz_ds = knot_slopes(&chords, &heights, ends_on_axis);

    let total_length: f64 = chords.iter().sum();
    let thickness_at = |distance: f64| thickness[0] + (thickness[1] - thickness[0]) * distance / total_length;

    let mut distance = 0.0;
    let mut segments = Vec::with_capacity(chords.len());
    for (i, &chord) in chords.iter().enumerate() {
        segments.push(Segment {
            from: points[i],
            to: points[i + 1],
            shape: Shape::Cubic([i, i + 1].map(|knot| Point::new(chord * dr_ds[knot], chord * dz_ds[knot]))),
            thickness: [thickness_at(distance), thickness_at(distance + chord)],
        });
        distance += chord;
    }
    segments
}

/// Solves the continuity equations of a cubic spline for its slope at each knot.
///
/// `has_zero_slope` says of the start and the end whether the slope is held at zero there.
fn knot_slopes(intervals: &[f64], values: &[f64], has_zero_slope: [bool; 2]) -> Vec<f64> {
    let last = intervals.len();
    let secant = |i: usize| (values[i + 1] - values[i]) / intervals[i];
    let zero_slope = TridiagonalRow { lower: 0.0, diagonal: 1.0, upper: 0.0, rhs: 0.0 };

    let equation = |i: usize| match i {
        0 if has_zero_slope[0] => zero_slope,
        0 => TridiagonalRow { lower: 0.0, diagonal: 1.0, upper: 1.0, rhs: 2.0 * secant(0) },
        _ if i == last && has_zero_slope[1] => zero_slope,
        _ if i == last => TridiagonalRow { lower: 1.0, diagonal: 1.0, upper: 0.0, rhs: 2.0 * secant(last - 1) },
        _ => {
            let (before, after) = (intervals[i - 1], intervals[i]);
            let rhs = 3.0 * (after * secant(i - 1) + before * secant(i));
            TridiagonalRow { lower: after, diagonal: 2.0 * (before + after), upper: before, rhs }
        }
    };
    solve_tridiagonal((0..=last).map(equation).collect())
}

/// The equation lower·xᵢ₋₁ + diagonal·xᵢ + upper·xᵢ₊₁ = rhs.
#[derive(Clone, Copy, Default)]
struct TridiagonalRow {
    lower: f64,
    diagonal: f64,
    upper: f64,
    rhs: f64,
}

/// Solves a tridiagonal system by the Thomas algorithm, without pivoting.
fn solve_tridiagonal(mut rows: Vec<TridiagonalRow>) -> Vec<f64> {
    let mut previous = TridiagonalRow::default();
    for row in &mut rows {
        let pivot = row.diagonal - row.lower * previous.upper;
        row.upper /= pivot;
        row.rhs = (row.rhs - row.lower * previous.rhs) / pivot;
        previous = *row;
    }

    let mut solution = vec![0.0; rows.len()];
    let mut next = 0.0;
    for (unknown, row) in solution.iter_mut().zip(&rows).rev() {
        *unknown = row.rhs - row.upper * next;
        next = *unknown;
    }
    solution
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_spline_through_a_circle_is_smooth_and_round() {
        let points: Vec<_> =
            (0..=20).map(|i| f64::from(i) * 0.05).map(|angle| Point::new(angle.sin(), angle.cos())).collect();
        let segments = cubic_spline(&points, [0.01; 2]);
        assert_eq!(segments[0].at(0.0).tangent.z, 0.0);
        for pair in segments.windows(2) {
            assert!((pair[0].at(1.0).curvature() - pair[1].at(0.0).curvature()).abs() < 1e-9);
            assert!((pair[0].at(0.5).position.norm() - 1.0).abs() < 1e-5);
        }
    }
}
