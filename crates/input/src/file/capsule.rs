//! An aneroid capsule: two diaphragms joined at their rims.

use super::corrugation::Profile;
use super::parts::{Bead, Centre, Diaphragm, Part};
use super::quantity::{Length, Number, require};
use crate::Fault;
use axishell_model::{Point, Segment, Shape, Support};
use schemars::JsonSchema;
use serde::Deserialize;

/// Two like diaphragms and a cylindrical rim. It stands on the lower one's centre, and the deflection is that of the
/// upper one's. Positive pressure is inside, so an evacuated capsule has a negative one.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct Capsule {
    radius: Length,
    thickness: Length,
    /// Between the two mid-surfaces at the rim.
    height: Length,
    /// Whether the lower diaphragm is a copy of the upper one; its mirror image if absent.
    nested: Option<bool>,
    /// Of the upper diaphragm, as are the keys that follow. Flat if absent.
    profile: Option<Profile>,
    depth: Option<Length>,
    waves: Option<Number>,
    land: Option<Number>,
    centre: Option<Centre>,
    centre_radius: Option<Length>,
    bead: Option<Bead>,
}

impl Capsule {
    pub(super) fn expand(&self) -> Result<Part, Fault> {
        let &Self { radius, thickness, profile, depth, waves, land, centre, centre_radius, bead, .. } = self;
        let diaphragm = Diaphragm {
            radius,
            thickness,
            profile,
            depth,
            waves,
            land,
            centre,
            centre_radius,
            bead,
            cross_waves: None,
        };
        let Part { mut segments, supports: [start, _], .. } =
            diaphragm.expand().map_err(|fault| Fault { key: fault.key.replace("diaphragm", "capsule"), ..fault })?;
        require(
            self.height.0 > thickness.0,
            "capsule.height",
            "leaves no room inside",
            "make it more than the thickness",
        )?;

        let (rim, flip) = (segments[segments.len() - 1].to, if self.nested == Some(true) { 1.0 } else { -1.0 });
        let lowered = |point: Point| Point::new(point.r, point.z + (1.0 - flip) * rim.z - self.height.0);
        let lower = |upper: &Segment| {
            let own = if flip < 0.0 { upper.mirrored() } else { *upper }.reversed();
            Segment { from: lowered(own.from), to: lowered(own.to), ..own }
        };
        let lower: Vec<Segment> = segments.iter().rev().map(lower).collect();
        segments.push(Segment { from: rim, to: lower[0].from, shape: Shape::Line, thickness: [thickness.0; 2] });
        segments.extend(lower);

        let end = if start == Support::FREE { Support::ROLLER } else { Support::CLAMPED };
        Ok(Part::new("capsule", segments, [start, end]))
    }
}
