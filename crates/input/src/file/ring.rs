//! Loads round a ring, and the joints at which they act.

use super::parts::Part;
use super::quantity::{Force, Length, LineForce, Number, at_most, point, require};
use crate::{Fault, limits};
use axishell_model::{Point, RingLoad, Segment};
use schemars::JsonSchema;
use serde::Deserialize;

/// A place is a joint if it is within this share of its radius of one.
const NEAR: f64 = 1e-4;

/// A load round one ring, which `radius`, `at` or `joint` places.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct RingTable {
    /// The first place from the start that has this radius.
    radius: Option<Length>,
    /// A joint's position [r, z].
    at: Option<[Length; 2]>,
    /// 0 is the meridian's start, and n the end of its n-th segment.
    joint: Option<Number>,
    /// Total axial force, +z.
    force: Option<Force>,
    /// Outward force per length of circumference.
    radial: Option<LineForce>,
    /// Moment per length of circumference (N·mm/mm), from +r towards +z.
    moment: Option<Force>,
}

fn joints(part: &Part) -> impl Iterator<Item = Point> + '_ {
    part.segments.first().map(|first| first.from).into_iter().chain(part.segments.iter().map(|own| own.to))
}

/// The parameter at which a segment first has a radius.
fn crossing(segment: &Segment, radius: f64) -> Option<f64> {
    let (steps, is_inside) = (16 * segment.quarters(), |t: f64| segment.at(t).position.r < radius);
    let past = (1..=steps).map(|step| step as f64 / steps as f64).find(|&t| is_inside(t) != is_inside(0.0))?;
    let halve = |past: f64, level: i32| {
        let earlier = past - 0.5_f64.powi(level) / steps as f64;
        if is_inside(earlier) == is_inside(0.0) { past } else { earlier }
    };
    Some((1..=48).fold(past, halve))
}

/// The first joint at a radius. A segment is divided if that is what it takes.
fn joint_at_radius(part: &mut Part, radius: f64) -> Option<usize> {
    let is_there = |at: Point| (at.r - radius).abs() <= NEAR * radius;
    for (index, segment) in part.segments.iter().enumerate() {
        match crossing(segment, radius) {
            _ if is_there(segment.from) => return Some(index),
            Some(t) if segment.at(t).position.towards(segment.to).norm() > NEAR * radius => {
                part.divide(index, t);
                return Some(index + 1);
            }
            _ if is_there(segment.to) => return Some(index + 1),
            _ => {}
        }
    }
    None
}

impl RingTable {
    fn joint(&self, key: &str, part: &mut Part) -> Result<usize, Fault> {
        match (self.radius, self.at.map(point), self.joint) {
            (Some(Length(radius)), None, None) => joint_at_radius(part, radius).ok_or_else(|| {
                Fault::new(
                    format!("{key}.radius"),
                    "the meridian never has this radius",
                    "give one that lies on the wall",
                )
            }),
            (None, Some(at), None) => {
                let distance = |joint: &(usize, Point)| at.towards(joint.1).norm();
                let nearest =
                    joints(part).enumerate().min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or_default();
                let remedy =
                    format!("the nearest is at [{}, {}]; `radius` places a ring anywhere", nearest.1.r, nearest.1.z);
                require(distance(&nearest) <= NEAR * at.r, &format!("{key}.at"), "is not at a joint", &remedy)?;
                Ok(nearest.0)
            }
            (None, None, Some(Number(number))) => {
                let last = part.written_ends.len();
                let exists = number.fract() == 0.0 && (0.0..=last as f64).contains(&number);
                require(exists, &format!("{key}.joint"), "there is no such joint", &format!("give 0 to {last}"))?;
                Ok((number as usize).checked_sub(1).map_or(0, |segment| part.written_ends[segment]))
            }
            _ => Err(Fault::new(key, "the ring load has no single place", "give one of `radius`, `at` and `joint`")),
        }
    }
}

fn rings(tables: &[RingTable], table: &str, part: &mut Part) -> Result<Vec<RingLoad>, Fault> {
    let by_radius = tables.iter().filter(|ring| ring.radius.is_some()).count();
    at_most(by_radius as f64, limits::RINGS as f64, &format!("{table}.ring"), "ring loads placed by `radius`")?;
    let mut rings = Vec::new();
    for (index, ring) in tables.iter().enumerate() {
        let key = format!("{table}.ring[{index}]");
        let joint = ring.joint(&key, part)?;
        let (force, radial) = (ring.force.unwrap_or_default().0, ring.radial.unwrap_or_default().0);
        let moment = ring.moment.unwrap_or_default().0;
        require(
            joints(part).nth(joint).is_some_and(|at| at.r > 0.0) || (radial == 0.0 && moment == 0.0),
            &key,
            "a load per length of circumference has no effect on the axis",
            "give only `force` here",
        )?;
        if [force, radial, moment] != [0.0; 3] {
            rings.push(RingLoad { joint, force, radial, moment });
        }
    }
    Ok(rings)
}

/// The rings of the load and of the preload, on a part that is given a joint for each.
pub(super) fn placed([load, preload]: [&[RingTable]; 2], part: &mut Part) -> Result<[Vec<RingLoad>; 2], Fault> {
    let mut place = || Ok([rings(load, "load", part)?, rings(preload, "preload", part)?]);
    // A new joint renumbers those after it, so only the second pass has the final numbers.
    place().and_then(|_| place())
}
