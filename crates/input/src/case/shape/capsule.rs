//! The `[capsule]` table: an aneroid capsule of two diaphragms joined at their rims.

use super::corrugation::Profile;
use super::diaphragm::{Bead, Centre, Diaphragm};
use super::part::{PartGeometry, line_segment};
use crate::KeyError;
use crate::fields::{Length, Number, require};
use axishell_model::{Point, Segment, Support};
use schemars::JsonSchema;
use serde::Deserialize;

/// Two equal diaphragms joined by a cylindrical rim. The capsule stands on the centre of the lower diaphragm, and the
/// deflection is that of the centre of the upper one. Positive pressure is internal, so an evacuated capsule has a
/// negative pressure.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Capsule {
    radius: Length,
    thickness: Length,
    /// The distance between the two mid-surfaces at the rim.
    height: Length,
    /// Whether the lower diaphragm is a copy of the upper one. If false or absent, it is the mirror image.
    nested: Option<bool>,
    /// The shape of the waves; flat if absent. This and the remaining keys describe the upper diaphragm, as in
    /// `[diaphragm]`.
    profile: Option<Profile>,
    depth: Option<Length>,
    waves: Option<Number>,
    land: Option<Number>,
    centre: Option<Centre>,
    centre_radius: Option<Length>,
    bead: Option<Bead>,
}

impl Capsule {
    /// Builds the meridian: outwards along the upper diaphragm, down the rim, and inwards along the lower diaphragm.
    pub(crate) fn expand(&self) -> Result<PartGeometry, KeyError> {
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
        let in_capsule = |error: KeyError| KeyError { key: error.key.replace("diaphragm", "capsule"), ..error };
        let PartGeometry { mut segments, default_supports: [start_support, _], .. } =
            diaphragm.expand().map_err(in_capsule)?;
        require(
            self.height.0 > thickness.0,
            "capsule.height",
            "leaves no room inside",
            "make it more than the thickness",
        )?;

        let upper_rim = segments[segments.len() - 1].to;
        let is_mirrored = self.nested != Some(true);
        // Mirroring in z = 0 moves the rim to −z, from where it has to be brought back.
        let rim_correction = if is_mirrored { 2.0 * upper_rim.z } else { 0.0 };
        let move_down = |point: Point| Point::new(point.r, point.z + rim_correction - self.height.0);
        let to_lower = |upper: &Segment| {
            let lower = if is_mirrored { upper.mirrored() } else { *upper }.reversed();
            Segment { from: move_down(lower.from), to: move_down(lower.to), ..lower }
        };

        let lower_diaphragm: Vec<Segment> = segments.iter().rev().map(to_lower).collect();
        segments.push(line_segment(upper_rim, lower_diaphragm[0].from, thickness.0));
        segments.extend(lower_diaphragm);

        let end_support = if start_support == Support::FREE { Support::ROLLER } else { Support::CLAMPED };
        Ok(PartGeometry::new("capsule", segments, [start_support, end_support]))
    }
}
