//! How many elements a mesh has along the meridian.

use axishell_model::{Case, Point, Segment, Shape};

/// How fine the mesh of a solid is.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Meshing {
    /// The number of elements along the meridian in the shortest of these lengths: a quarter wave, an eighth of the
    /// meridian, and 2√(R₂h), which is the scale of a bending boundary layer.
    pub divisions: f64,
    /// The number of elements through the thickness of each layer.
    pub layers: usize,
}

impl Default for Meshing {
    fn default() -> Self {
        Self { divisions: 6.0, layers: 2 }
    }
}

/// Estimates the arc length of a segment from a few chords.
fn approximate_length(segment: &Segment) -> f64 {
    let points: Vec<Point> = segment.samples(4).map(|sample| sample.position).collect();
    points.windows(2).map(|pair| pair[0].towards(pair[1]).norm()).sum()
}

/// Counts the columns of elements along each segment of the meridian.
pub(crate) fn column_counts(case: &Case, meshing: Meshing) -> impl Iterator<Item = usize> + '_ {
    let meridian_length: f64 = case.meridian.iter().map(approximate_length).sum();

    case.meridian.iter().map(move |segment| {
        // √(R₂h), where R₂ = r/sin φ is the second principal radius. It is infinite on a flat plate.
        let middle = segment.at(0.5);
        let boundary_layer =
            (middle.position.r * segment.thickness_at(0.5) * middle.tangent.norm() / middle.tangent.z.abs()).sqrt();

        // A spline has many short pieces, so each counts by how far it turns, and not as a whole quarter wave.
        let quarter_waves = match segment.shape {
            Shape::Cubic(_) => 4.0 * segment.at(0.0).tangent.angle_to(segment.at(1.0).tangent).abs(),
            _ => segment.quarters() as f64,
        };

        let by_length = approximate_length(segment) * (8.0 / meridian_length).max(0.5 / boundary_layer);
        (meshing.divisions * quarter_waves.max(by_length) - 1e-6).ceil().max(1.0) as usize
    })
}
