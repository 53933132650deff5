//! How near the wall comes to itself. Faces touch where the mid-surfaces are one thickness apart.
//!
//! Neighbouring points are nearer than that, and so are the two sides of a sharp kink, such as a weld. A pair of
//! points is therefore passed over if, at rest, it lies in the narrow tip of a wedge that opens from such a kink. Walls
//! that merely run close together, as those of a narrow capsule do, form no wedge.

use crate::element::basis::{SAMPLES, dot};
use crate::element::{PSI, U, W};
use crate::load_step::LoadStep;
use crate::system::MeridianMesh;
use crate::system::MeridianState;
use axishell_model::{Meridian, Point, find_self_intersection};
use std::f64::consts::FRAC_PI_3;

/// The distance, in thicknesses, within which contact is sought. It is also the widest mouth of a wedge's tip.
pub(crate) const SEARCH_DISTANCE: f64 = 2.0;
/// How wide, in thicknesses, a wedge's tip may be further in.
const MAX_WEDGE_WIDTH: f64 = 3.0;
/// Two kinks within so many thicknesses act as one, as where a weld bead joins two walls that lie face to face.
const WELD_BEAD_LENGTH: f64 = 1.01;
/// The cosine of the least turn that makes a kink sharp, which is about 100°. The sides of a blunter one stay well
/// apart.
const SHARP_KINK_COSINE: f64 = -0.17;

/// The nearest approach of two parts of the wall.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Approach {
    /// The distance between the two mid-surfaces over their mean thickness; zero if they cross.
    pub(crate) spacing: f64,
    /// The place of the approach on the deformed part.
    pub(crate) place: Point,
}

/// A sampled point of the mid-surface.
#[derive(Debug, Clone, Copy)]
struct Vertex {
    /// The distance from the start along the undeformed meridian.
    s: f64,
    /// The index of the segment that holds the vertex.
    segment: usize,
    rest: Point,
    deformed: Point,
    thickness: f64,
}

impl Vertex {
    fn between(self, next: Self, share: f64) -> Self {
        let mix = |a: f64, b: f64| a + share * (b - a);
        let place = |a: Point, b: Point| Point::new(mix(a.r, b.r), mix(a.z, b.z));
        Self {
            s: mix(self.s, next.s),
            segment: self.segment,
            rest: place(self.rest, next.rest),
            deformed: place(self.deformed, next.deformed),
            thickness: mix(self.thickness, next.thickness),
        }
    }
}

/// The mid-surface as a polyline, with no edge much shorter than the wall is thick.
struct Outline {
    vertices: Vec<Vertex>,
    /// The joints at which the meridian turns back on itself, ascending.
    sharp_kinks: Vec<usize>,
    is_closed: bool,
}

/// The joints at which the meridian turns back on itself, in one kink or in several within the length of a weld bead.
fn sharp_kinks(meridian: &Meridian) -> Vec<usize> {
    let is_sharp = |&joint: &usize| {
        let (place, arriving) = (meridian.joint(joint), meridian[joint - 1].at(1.0).tangent);
        let bead_length = WELD_BEAD_LENGTH * meridian[joint - 1].thickness[1];
        let nearby = meridian[joint..].iter().take_while(|segment| place.towards(segment.from).norm() <= bead_length);
        let mut leaving = nearby.map(|segment| segment.at(0.0).tangent);
        leaving.any(|tangent| arriving.dot(tangent) < SHARP_KINK_COSINE * arriving.norm() * tangent.norm())
    };
    (1..meridian.len()).filter(is_sharp).collect()
}

impl Outline {
    fn of(load_step: &LoadStep<'_>, mesh: &MeridianMesh, state: &MeridianState) -> Self {
        let mut vertices: Vec<Vertex> = Vec::new();
        for (element, dofs) in mesh.elements.iter().zip(&state.dofs) {
            let segment = &load_step.case.meridian[element.segment];
            for (sample, (nodal, _)) in mesh.basis.samples.iter().enumerate() {
                let t = element.parameter(2.0 * sample as f64 / SAMPLES as f64 - 1.0);
                let (rest, thickness) = (segment.at(t).position, segment.thickness_at(t));
                let (s, edge) = vertices.last().map_or((0.0, 0.0), |last| (last.s, last.rest.towards(rest).norm()));

                if vertices.is_empty() || edge > thickness / 4.0 {
                    let deformed = Point::new(rest.r + dot(nodal, &dofs[U]), rest.z + dot(nodal, &dofs[W]));
                    vertices.push(Vertex { s: s + edge, segment: element.segment, rest, deformed, thickness });
                }
            }
        }
        let meridian = &load_step.case.meridian;
        Self { vertices, sharp_kinks: sharp_kinks(meridian), is_closed: meridian.is_closed() }
    }

    fn length(&self) -> f64 {
        self.vertices[self.vertices.len() - 1].s
    }

    /// The point at rest at a distance along the meridian, or the nearer end if the distance lies outside it.
    fn at_rest(&self, s: f64) -> Point {
        let next = self.vertices.partition_point(|vertex| vertex.s < s).clamp(1, self.vertices.len() - 1);
        let (from, to) = (self.vertices[next - 1], self.vertices[next]);
        from.between(to, ((s - from.s) / (to.s - from.s)).clamp(0.0, 1.0)).rest
    }

    /// Whether two points are close along the wall itself. The two ends of a closed meridian are neighbours too.
    fn are_neighbours(&self, a: Vertex, b: Vertex, thickness: f64) -> bool {
        let along = (b.s - a.s).abs();
        along < SEARCH_DISTANCE * thickness || (self.is_closed && self.length() - along < SEARCH_DISTANCE * thickness)
    }

    /// Whether two points lie, at rest, in the narrow tip of a wedge that opens from a sharp kink between them.
    fn are_in_wedge_tip(&self, a: Vertex, b: Vertex, thickness: f64) -> bool {
        let (first, second) = if a.s < b.s { (a, b) } else { (b, a) };
        // The gap at rest, with both points moved along the wall by some distance towards the tip.
        let gap = |inwards: f64| self.at_rest(first.s + inwards).towards(self.at_rest(second.s - inwards)).norm();

        let next_kink = self.sharp_kinks.partition_point(|&joint| joint < first.segment);
        let has_kink = self.sharp_kinks.get(next_kink).is_some_and(|&joint| joint <= second.segment + 1);
        let is_narrow = || {
            let mut towards_the_tip = (1..8).map(|eighths| (second.s - first.s) * f64::from(eighths) / 16.0);
            gap(0.0) < SEARCH_DISTANCE * thickness
                && towards_the_tip.all(|inwards| gap(inwards) < MAX_WEDGE_WIDTH * thickness)
        };
        let opens = || {
            let distances = std::iter::successors(Some(thickness), |last| (*last < self.length()).then(|| 2.0 * last));
            distances.into_iter().any(|outwards| gap(-outwards) >= SEARCH_DISTANCE * thickness)
        };
        has_kink && is_narrow() && opens()
    }

    /// Returns how near a vertex comes to an edge; `None` if that is beyond the search distance, or they cannot touch.
    fn approach(&self, vertex: Vertex, edge: usize) -> Option<Approach> {
        let (from, to) = (self.vertices[edge], self.vertices[edge + 1]);
        let along = from.deformed.towards(to.deformed);
        let foot =
            from.between(to, (from.deformed.towards(vertex.deformed).dot(along) / along.dot(along)).clamp(0.0, 1.0));

        let thickness = (vertex.thickness + foot.thickness) / 2.0;
        let spacing = vertex.deformed.towards(foot.deformed).norm() / thickness;
        let can_touch =
            || !self.are_neighbours(vertex, foot, thickness) && !self.are_in_wedge_tip(vertex, foot, thickness);
        (spacing < SEARCH_DISTANCE && can_touch())
            .then(|| Approach { spacing, place: vertex.between(foot, 0.5).deformed })
    }

    /// Finds the nearest approach, by a sweep along whichever of r and z the part is longer in.
    fn nearest(&self) -> Option<Approach> {
        let extent = |along: fn(&Vertex) -> f64| {
            self.vertices.iter().map(along).fold(f64::MIN, f64::max)
                - self.vertices.iter().map(along).fold(f64::MAX, f64::min)
        };
        let is_tall = extent(|vertex| vertex.deformed.z) > extent(|vertex| vertex.deformed.r);
        let level =
            |index: usize| if is_tall { self.vertices[index].deformed.z } else { self.vertices[index].deformed.r };
        let across =
            |index: usize| if is_tall { self.vertices[index].deformed.r } else { self.vertices[index].deformed.z };
        let margin = SEARCH_DISTANCE * self.vertices.iter().map(|vertex| vertex.thickness).fold(0.0, f64::max);

        let mut rising: Vec<usize> = (0..self.vertices.len()).collect();
        rising.sort_by(|&a, &b| level(a).total_cmp(&level(b)));
        let approaches = (0..self.vertices.len() - 1).flat_map(|edge| {
            let span =
                |of: &dyn Fn(usize) -> f64| (of(edge).min(of(edge + 1)) - margin, of(edge).max(of(edge + 1)) + margin);
            let ((low, high), (left, right)) = (span(&level), span(&across));
            let near = &rising[rising.partition_point(|&index| level(index) < low)..];
            near.iter()
                .take_while(move |&&index| level(index) <= high)
                .filter(move |&&index| (left..=right).contains(&across(index)) && index != edge && index != edge + 1)
                .filter_map(move |&index| self.approach(self.vertices[index], edge))
        });
        approaches.min_by(|a, b| a.spacing.total_cmp(&b.spacing))
    }
}

/// Whether the meridian runs one way along r and is nowhere steeper than 60°. Two of its points are then at
/// least half as far apart as the wall between them is long.
fn cannot_touch(mesh: &MeridianMesh, state: &MeridianState) -> bool {
    let points = mesh.elements.iter().flat_map(|element| &element.points[..mesh.basis.degree]);
    let sense = mesh.elements[0].points[0].cos.signum();
    let steepest = points.map(|point| point.sin.abs() / (sense * point.cos).max(1e-9)).fold(0.0, f64::max);
    steepest.atan() + state.largest(PSI) < FRAC_PI_3
}

/// Returns the nearest approach of the wall to itself, if any is within [`SEARCH_DISTANCE`].
pub(crate) fn nearest_approach(
    load_step: &LoadStep<'_>,
    mesh: &MeridianMesh,
    state: &MeridianState,
) -> Option<Approach> {
    if cannot_touch(mesh, state) {
        return None;
    }
    let outline = Some(Outline::of(load_step, mesh, state)).filter(|outline| outline.vertices.len() > 2)?;
    let deformed: Vec<Point> = outline.vertices.iter().map(|vertex| vertex.deformed).collect();
    find_self_intersection(&deformed).map(|place| Approach { spacing: 0.0, place }).or_else(|| outline.nearest())
}
