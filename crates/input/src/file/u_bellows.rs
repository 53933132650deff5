//! A formed bellows, as a catalogue gives it.

use super::bellows::{Ends, radius_of, stack};
use super::parts::{Part, annulus};
use super::quantity::{Length, Quantity, at_most, positive, require};
use crate::units::Dimension;
use crate::{Fault, limits};
use axishell_model::{Makeup, Point, Segment, Shape};
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::Value;
use std::f64::consts::FRAC_PI_2;

const TABLE: &str = "u_bellows";

/// A bellows of round crests and roots joined by straight walls.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct UBellows {
    /// Of the mid-surface, at the roots.
    inner_radius: Option<Length>,
    /// Of the mid-surface, at the crests.
    outer_radius: Option<Length>,
    /// Of the bore, in place of `inner_radius`.
    inner_diameter: Option<Length>,
    /// Over the outside of the crests, in place of `outer_radius`.
    outer_diameter: Option<Length>,
    /// Of one ply, before forming.
    thickness: Length,
    /// Plies that slide on each other; 1 if absent.
    plies: Option<u32>,
    /// The share of the thickness that a crest has lost in forming, or true for 1 − √(inner radius / r).
    #[schemars(extend("type" = ["boolean", "number", "string"]))]
    thinning: Option<Value>,
    convolutions: u32,
    /// Free length of one convolution.
    pitch: Length,
    /// Of the mid-surface's bend at a crest. Absent, it leaves the walls flat.
    crest_radius: Option<Length>,
    /// The same at a root.
    root_radius: Option<Length>,
    /// The length of a plain tube at each end.
    straight_ends: Option<Length>,
    /// Closed if absent.
    ends: Option<Ends>,
}

/// How the wall thins from the roots outwards.
#[derive(Debug, Clone, Copy)]
enum Thinning {
    /// In proportion to the distance, by this share at a crest.
    Linear(f64),
    /// As the square root of the hoop stretch, which is EJMA's rule.
    Stretched,
}

impl Thinning {
    /// The share of the thickness that is left at a radius.
    fn left(self, r: f64, [inner, outer]: [f64; 2]) -> f64 {
        match self {
            Self::Linear(loss) => 1.0 - loss * (r - inner) / (outer - inner),
            Self::Stretched => (inner / r).sqrt(),
        }
    }
}

fn key(name: &str) -> String {
    format!("{TABLE}.{name}")
}

impl UBellows {
    fn thinning(&self) -> Result<Thinning, Fault> {
        let loss = match &self.thinning {
            None | Some(Value::Bool(false)) => 0.0,
            Some(Value::Bool(true)) => return Ok(Thinning::Stretched),
            Some(share) => Quantity(share.clone()).value(Dimension::NUMBER, &key("thinning"))?,
        };
        require(
            (0.0..0.9).contains(&loss),
            &key("thinning"),
            "is out of range",
            "give true, or a share such as \"10%\"",
        )?;
        Ok(Thinning::Linear(loss))
    }

    /// The radii of the roots and the crests.
    fn radii(&self, wall: f64, thinning: Thinning) -> Result<[f64; 2], Fault> {
        let inner = radius_of(&key("inner"), [self.inner_radius, self.inner_diameter], -wall / 2.0)?;
        let outer = |wall: f64| radius_of(&key("outer"), [self.outer_radius, self.outer_diameter], wall / 2.0);
        let measure = if self.outer_radius.is_some() { "radius" } else { "diameter" };

        let (_, rough) = annulus(inner, outer(wall)?, TABLE, measure)?;
        Ok([inner.0, outer(wall * thinning.left(rough, [inner.0, rough]))?.0])
    }

    /// The radii of the bends at a root and a crest.
    fn bends(&self, pitch: f64) -> Result<[f64; 2], Fault> {
        let given = |radius: Option<Length>, name: &str| radius.map(|own| positive(own.0, &key(name))).transpose();
        let rest = |other: f64, name: &str| {
            require(
                other < pitch / 2.0,
                &key(name),
                "leaves no room for the other bend",
                "keep it below half the pitch",
            )
            .map(|()| pitch / 2.0 - other)
        };
        Ok(match (given(self.root_radius, "root_radius")?, given(self.crest_radius, "crest_radius")?) {
            (Some(root), Some(crest)) => [root, crest],
            (Some(root), None) => [root, rest(root, "root_radius")?],
            (None, Some(crest)) => [rest(crest, "crest_radius")?, crest],
            (None, None) => [pitch / 4.0; 2],
        })
    }

    /// The joints of one convolution after its start, each with the shape that leads to it.
    fn outline(&self, [inner, outer]: [f64; 2], pitch: f64, divides_crest: bool) -> Result<Vec<(Point, Shape)>, Fault> {
        let [root, crest] = self.bends(pitch)?;
        let between = Point::new(outer - crest - inner - root, -pitch / 2.0);
        let is_flat = (2.0 * (root + crest) / pitch - 1.0).abs() < 1e-9;
        let fits = if is_flat { between.r > -1e-9 * outer } else { between.norm() >= root + crest };
        let remedy = "keep the pitch within twice the difference of the radii, or make the bends sharper";
        require(fits, &key("pitch"), "the crests and roots overlap", remedy)?;

        // The walls are tangent to both bends, which turn by this angle on each side.
        let turn =
            if is_flat { FRAC_PI_2 } else { between.z.atan2(between.r) + (-(root + crest) / between.norm()).acos() };
        let (sin, cos) = if is_flat { (1.0, 0.0) } else { turn.sin_cos() };
        let foot = Point::new(inner + root * (1.0 - cos), -root * sin);
        let shoulder = Point::new(outer - crest * (1.0 - cos), crest * sin - pitch / 2.0);
        let (below, arc) = (|p: Point| Point::new(p.r, -pitch - p.z), |turn: f64| Shape::Arc { turn, aspect: 1.0 });

        let mut joints = vec![(foot, arc(turn)), (shoulder, Shape::Line)];
        joints.extend(divides_crest.then(|| (Point::new(outer, -pitch / 2.0), arc(-turn))));
        joints.push((below(shoulder), arc(if divides_crest { -turn } else { -2.0 * turn })));
        joints.extend([(below(foot), Shape::Line), (Point::new(inner, -pitch), arc(turn))]);
        joints.retain(|(_, shape)| *shape != Shape::Line || foot.towards(shoulder).norm() > 1e-6 * outer);
        Ok(joints)
    }

    pub(super) fn expand(&self) -> Result<Part, Fault> {
        let plies = self.plies.unwrap_or(1);
        at_most(positive(plies.into(), &key("plies"))?, limits::LAYERS as f64, &key("plies"), "plies")?;
        let wall = f64::from(plies) * positive(self.thickness.0, &key("thickness"))?;
        let (pitch, thinning) = (positive(self.pitch.0, &key("pitch"))?, self.thinning()?);
        let radii = self.radii(wall, thinning)?;

        let mut from = Point::new(radii[0], 0.0);
        let piece = |(to, shape): (Point, Shape)| {
            let thickness = [from, to].map(|end| wall * thinning.left(end.r, radii));
            Segment { from: std::mem::replace(&mut from, to), to, shape, thickness }
        };
        let outline = self.outline(radii, pitch, thinning.left(radii[1], radii) < 1.0)?;
        let convolution: Vec<Segment> = outline.into_iter().map(piece).collect();
        let Part { mut segments, supports, .. } =
            stack(TABLE, &convolution, self.convolutions, pitch, self.ends.unwrap_or_default())?;

        if let Some(Length(length)) = self.straight_ends.filter(|length| length.0 != 0.0) {
            let length = positive(length, &key("straight_ends"))?;
            let (top, bottom) = (segments[0].from, segments[segments.len() - 1].to);
            let tube = |from: Point, to: Point| Segment { from, to, shape: Shape::Line, thickness: [wall; 2] };
            segments.insert(0, tube(Point::new(top.r, top.z + length), top));
            segments.push(tube(bottom, Point::new(bottom.r, bottom.z - length)));
        }
        let makeup = if plies > 1 { Makeup::Plies(plies) } else { Makeup::Plain };
        Ok(Part { makeup, ..Part::new(TABLE, segments, supports) })
    }
}
