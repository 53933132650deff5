//! How near the wall comes to itself. Faces touch where the mid-surfaces are one thickness apart.
//!
//! Neighbouring points are nearer than that, and so are the two sides of a sharp kink, such as a weld. A pair
//! of points is therefore passed over if, at rest, the wall between them is one narrow fold.

use crate::basis::{SAMPLES, dot};
use crate::element::{PSI, U, W};
use crate::mesh::Mesh;
use crate::shell::Shell;
use crate::state::State;
use axishell_model::{Point, first_crossing};
use std::f64::consts::FRAC_PI_3;

/// In thicknesses: how far to look, and how wide a fold may be at its mouth.
pub(crate) const REACH: f64 = 2.0;
/// How wide a fold may be further in.
const FOLD: f64 = 3.0;

/// The nearest approach of two parts of the wall.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Approach {
    /// The distance between their mid-surfaces over their mean thickness; zero if they cross.
    pub(crate) spacing: f64,
    /// Where it is on the deformed part.
    pub(crate) place: Point,
}

#[derive(Debug, Clone, Copy)]
struct Vertex {
    /// Distance from the start, at rest.
    s: f64,
    rest: Point,
    now: Point,
    thickness: f64,
}

impl Vertex {
    fn between(self, next: Self, share: f64) -> Self {
        let mix = |a: f64, b: f64| a + share * (b - a);
        let place = |a: Point, b: Point| Point::new(mix(a.r, b.r), mix(a.z, b.z));
        Self {
            s: mix(self.s, next.s),
            rest: place(self.rest, next.rest),
            now: place(self.now, next.now),
            thickness: mix(self.thickness, next.thickness),
        }
    }
}

/// The mid-surface as a polyline, with no edge much shorter than the wall is thick.
struct Outline(Vec<Vertex>);

impl Outline {
    fn of(shell: &Shell<'_>, mesh: &Mesh, state: &State) -> Self {
        let mut vertices: Vec<Vertex> = Vec::new();
        for (element, unknowns) in mesh.elements.iter().zip(&state.elements) {
            let segment = &shell.case.meridian[element.segment];
            for (sample, (nodal, _)) in mesh.basis.samples.iter().enumerate() {
                let t = element.parameter(2.0 * sample as f64 / SAMPLES as f64 - 1.0);
                let (rest, thickness) = (segment.at(t).position, segment.thickness_at(t));
                let (s, edge) = vertices.last().map_or((0.0, 0.0), |last| (last.s, last.rest.towards(rest).norm()));

                if vertices.is_empty() || edge > thickness / 4.0 {
                    let now = Point::new(rest.r + dot(nodal, &unknowns[U]), rest.z + dot(nodal, &unknowns[W]));
                    vertices.push(Vertex { s: s + edge, rest, now, thickness });
                }
            }
        }
        Self(vertices)
    }

    fn at_rest(&self, s: f64) -> Point {
        let next = self.0.partition_point(|vertex| vertex.s < s).clamp(1, self.0.len() - 1);
        let (from, to) = (self.0[next - 1], self.0[next]);
        from.between(to, (s - from.s) / (to.s - from.s)).rest
    }

    fn is_one_fold(&self, a: Vertex, b: Vertex, thickness: f64) -> bool {
        let width = |eighths: u8| {
            let inwards = (b.s - a.s) * f64::from(eighths) / 16.0;
            self.at_rest(a.s + inwards).towards(self.at_rest(b.s - inwards)).norm()
        };
        // The two ends of a closed meridian are neighbours too.
        let (first, last) = (self.0[0], self.0[self.0.len() - 1]);
        let round_the_back = last.s - (b.s - a.s).abs() + first.rest.towards(last.rest).norm();
        let is_closed = first.rest.towards(last.rest).norm() < thickness;

        (b.s - a.s).abs() < REACH * thickness
            || (is_closed && round_the_back < REACH * thickness)
            || (a.rest.towards(b.rest).norm() < REACH * thickness && (1..8).all(|i| width(i) < FOLD * thickness))
    }

    /// How near a vertex comes to an edge, if it is within reach.
    fn approach(&self, vertex: Vertex, edge: usize) -> Option<Approach> {
        let (from, to) = (self.0[edge], self.0[edge + 1]);
        let along = from.now.towards(to.now);
        let foot = from.between(to, (from.now.towards(vertex.now).dot(along) / along.dot(along)).clamp(0.0, 1.0));

        let thickness = (vertex.thickness + foot.thickness) / 2.0;
        let spacing = vertex.now.towards(foot.now).norm() / thickness;
        (spacing < REACH && !self.is_one_fold(vertex, foot, thickness))
            .then(|| Approach { spacing, place: vertex.between(foot, 0.5).now })
    }

    /// Sweeps along whichever of r and z the part is longer in.
    fn nearest(&self) -> Option<Approach> {
        let extent = |along: fn(&Vertex) -> f64| {
            self.0.iter().map(along).fold(f64::MIN, f64::max) - self.0.iter().map(along).fold(f64::MAX, f64::min)
        };
        let is_tall = extent(|vertex| vertex.now.z) > extent(|vertex| vertex.now.r);
        let level = |index: usize| if is_tall { self.0[index].now.z } else { self.0[index].now.r };
        let across = |index: usize| if is_tall { self.0[index].now.r } else { self.0[index].now.z };
        let reach = REACH * self.0.iter().map(|vertex| vertex.thickness).fold(0.0, f64::max);

        let mut rising: Vec<usize> = (0..self.0.len()).collect();
        rising.sort_by(|&a, &b| level(a).total_cmp(&level(b)));
        let approaches = (0..self.0.len() - 1).flat_map(|edge| {
            let span =
                |of: &dyn Fn(usize) -> f64| (of(edge).min(of(edge + 1)) - reach, of(edge).max(of(edge + 1)) + reach);
            let ((low, high), (left, right)) = (span(&level), span(&across));
            let near = &rising[rising.partition_point(|&index| level(index) < low)..];
            near.iter()
                .take_while(move |&&index| level(index) <= high)
                .filter(move |&&index| (left..=right).contains(&across(index)) && index != edge && index != edge + 1)
                .filter_map(move |&index| self.approach(self.0[index], edge))
        });
        approaches.min_by(|a, b| a.spacing.total_cmp(&b.spacing))
    }
}

/// Whether the meridian runs one way along r and is nowhere steeper than 60°. Two of its points are then at
/// least half as far apart as the wall between them is long.
fn is_gentle(mesh: &Mesh, state: &State) -> bool {
    let points = mesh.elements.iter().flat_map(|element| &element.points[..mesh.basis.degree]);
    let sense = mesh.elements[0].points[0].cos.signum();
    let steepest = points.map(|point| point.sin.abs() / (sense * point.cos).max(1e-9)).fold(0.0, f64::max);
    steepest.atan() + state.largest(PSI) < FRAC_PI_3
}

/// The nearest approach, if any is within [`REACH`].
pub(crate) fn nearest_approach(shell: &Shell<'_>, mesh: &Mesh, state: &State) -> Option<Approach> {
    if is_gentle(mesh, state) {
        return None;
    }
    let outline = Some(Outline::of(shell, mesh, state)).filter(|outline| outline.0.len() > 2)?;
    let deformed: Vec<Point> = outline.0.iter().map(|vertex| vertex.now).collect();
    first_crossing(&deformed).map(|place| Approach { spacing: 0.0, place }).or_else(|| outline.nearest())
}
