//! A smooth profile through measured points.

use crate::{Point, Segment, Shape};

/// The C² cubic spline through distinct points, parametrised by chord length, as one segment per
/// interval. It leaves an end on the axis at right angles and any other end with constant bend.
pub fn through(points: &[Point], thickness: [f64; 2]) -> Vec<Segment> {
    let chords: Vec<f64> = points.windows(2).map(|pair| pair[0].towards(pair[1]).norm()).collect();
    let on_axis = [points[0].r == 0.0, points[chords.len()].r == 0.0];
    let dr = slopes(&chords, &points.iter().map(|p| p.r).collect::<Vec<f64>>(), [false; 2]);
    let dz = slopes(&chords, &points.iter().map(|p| p.z).collect::<Vec<f64>>(), on_axis);
    let total: f64 = chords.iter().sum();
    let mut travelled = 0.0;
    let mut segments = Vec::with_capacity(chords.len());
    for (i, &chord) in chords.iter().enumerate() {
        let wall = |s: f64| thickness[0] + (thickness[1] - thickness[0]) * s / total;
        segments.push(Segment {
            from: points[i],
            to: points[i + 1],
            shape: Shape::Cubic([i, i + 1].map(|k| Point::new(chord * dr[k], chord * dz[k]))),
            thickness: [wall(travelled), wall(travelled + chord)],
        });
        travelled += chord;
    }
    segments
}

/// The spline's slope at each knot, from the tridiagonal continuity equations.
fn slopes(steps: &[f64], values: &[f64], level: [bool; 2]) -> Vec<f64> {
    let last = steps.len();
    let secant = |i: usize| (values[i + 1] - values[i]) / steps[i];
    let row = |i: usize| match i {
        0 if level[0] => [0.0, 1.0, 0.0, 0.0],
        0 => [0.0, 1.0, 1.0, 2.0 * secant(0)],
        _ if i == last && level[1] => [0.0, 1.0, 0.0, 0.0],
        _ if i == last => [1.0, 1.0, 0.0, 2.0 * secant(last - 1)],
        _ => {
            let (before, after) = (steps[i - 1], steps[i]);
            [after, 2.0 * (before + after), before, 3.0 * (after * secant(i - 1) + before * secant(i))]
        }
    };
    let mut eliminated: Vec<(f64, f64)> = Vec::with_capacity(last + 1);
    for i in 0..=last {
        let [lower, diagonal, upper, right] = row(i);
        let (previous_upper, previous_right) = eliminated.last().copied().unwrap_or_default();
        let pivot = diagonal - lower * previous_upper;
        eliminated.push((upper / pivot, (right - lower * previous_right) / pivot));
    }
    let mut slopes = vec![0.0; last + 2];
    for i in (0..=last).rev() {
        slopes[i] = eliminated[i].1 - eliminated[i].0 * slopes[i + 1];
    }
    slopes.truncate(last + 1);
    slopes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_spline_through_a_circle_is_smooth_and_round() {
        let points: Vec<_> = (0..=20).map(|i| f64::from(i) * 0.05).map(|a| Point::new(a.sin(), a.cos())).collect();
        let segments = through(&points, [0.01; 2]);
        assert_eq!(segments[0].at(0.0).tangent.z, 0.0);
        for pair in segments.windows(2) {
            assert!((pair[0].at(1.0).curvature() - pair[1].at(0.0).curvature()).abs() < 1e-9);
            assert!((pair[0].at(0.5).position.norm() - 1.0).abs() < 1e-5);
        }
    }
}
