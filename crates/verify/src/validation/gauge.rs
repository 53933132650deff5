//! Where on the part a deflection is read.

use super::doubt::Mismatch;
use axishell_fem::{PathPoint, Station};
use axishell_model::{Case, Point};

/// How many stations on each side of the nearest two are interpolated.
const NEIGHBOURS: usize = 2;

/// A place on the undeformed meridian.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Gauge {
    /// A joint; 0 is the start.
    Joint(usize),
    /// Where the part has this radius.
    Radius(f64),
    /// The nearest place to a point.
    Point(Point),
}

/// The distance from a point to a straight piece.
fn distance([from, to]: [Point; 2], point: Point) -> f64 {
    let along = from.towards(to);
    let share = (from.towards(point).dot(along) / along.dot(along)).clamp(0.0, 1.0);
    Point::new(from.r + share * along.r, from.z + share * along.z).towards(point).norm()
}

fn position(station: &Station) -> Point {
    Point::new(station.r, station.z)
}

impl Gauge {
    pub(super) const START: Self = Self::Joint(0);

    /// Its place on a part.
    pub(super) fn place(self, case: &Case) -> Result<Point, Mismatch> {
        let reach = case.meridian.thickness();
        match self {
            Self::Joint(joint) => Ok(case.meridian.joint(joint)),
            _ if case.cross_waves.is_some() => Err(Mismatch::OffCentre),
            Self::Point(point) => {
                let is_near =
                    case.meridian.outline(64).windows(2).any(|edge| distance([edge[0], edge[1]], point) <= reach);
                if is_near { Ok(point) } else { Err(Mismatch::NoSuchPlace) }
            }
            Self::Radius(r) => {
                let outline = case.meridian.outline(64);
                let edges = outline.windows(2).filter(|edge| (edge[0].r - r) * (edge[1].r - r) <= (1e-9 * r).powi(2));
                let share = |edge: &[Point]| {
                    if edge[1].r == edge[0].r { 0.0 } else { (r - edge[0].r) / (edge[1].r - edge[0].r) }
                };
                let heights: Vec<f64> = edges.map(|edge| edge[0].z + share(edge) * (edge[1].z - edge[0].z)).collect();

                let first = *heights.first().ok_or(Mismatch::NoSuchPlace)?;
                let is_one = heights.iter().all(|z| (z - first).abs() < 0.01 * reach);
                if is_one { Ok(Point::new(r, first)) } else { Err(Mismatch::AmbiguousPlace) }
            }
        }
    }
}

/// The axial displacement at a place, by a polynomial through the nearest stations of one smooth piece.
pub(super) fn deflection_at(state: &PathPoint, place: Point) -> f64 {
    let stations = &state.meridian;
    let edge = |index: usize| [index, index + 1].map(|end| position(&stations[end]));
    let has_length = |index: &usize| stations[index + 1].s > stations[*index].s;
    let edges = (0..stations.len().saturating_sub(1)).filter(has_length);
    let Some(nearest) = edges.min_by(|&a, &b| distance(edge(a), place).total_cmp(&distance(edge(b), place))) else {
        return state.deflection;
    };

    let first = (0..nearest).rev().take(NEIGHBOURS).take_while(has_length).last().unwrap_or(nearest);
    let last = (nearest + 1..stations.len() - 1).take(NEIGHBOURS).take_while(has_length).last().unwrap_or(nearest) + 1;
    let (near, [from, to]) = (&stations[first..=last], edge(nearest));
    let along = |point: Point| from.towards(point).dot(from.towards(to));
    let share = |own: &Station| -> f64 {
        let others = near.iter().filter(|other| other.s != own.s).map(|other| along(position(other)));
        others.map(|other| (along(place) - other) / (along(position(own)) - other)).product()
    };
    near.iter().map(|own| own.w * share(own)).sum()
}
