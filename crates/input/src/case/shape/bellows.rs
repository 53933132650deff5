//! What all kinds of bellows share: their radii, their ends, and the repetition of a convolution.
//!
//! A bellows hangs down from its moving end at z = 0 to its clamped end. A positive force therefore stretches it, and a
//! positive pressure is internal.

use super::part::{PartGeometry, require_annulus};
use crate::fields::{Length, require_at_most, require_positive};
use crate::{KeyError, limits};
use axishell_model::{Point, Segment, Support};
use schemars::JsonSchema;
use serde::Deserialize;

/// How the ends of a bellows are held.
#[derive(Debug, Clone, Copy, Default, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[schemars(rename = "Ends")]
pub(super) enum BellowsEnds {
    /// A rigid plate closes the moving end, and is free to tilt.
    #[default]
    Closed,
    /// The moving end is open, and moves only along the axis.
    Guided,
    /// Both ends are clamped.
    Fixed,
}

/// The size of an inner or outer edge, which a table gives as either a radius or a diameter.
#[derive(Clone, Copy)]
pub(super) struct EdgeSize {
    pub(super) radius: Option<Length>,
    pub(super) diameter: Option<Length>,
}

impl EdgeSize {
    /// Returns the radius of the mid-surface. `side` is "inner" or "outer".
    ///
    /// A diameter is measured on a face of the wall that lies `face_offset` further from the axis than the mid-surface.
    pub(super) fn mid_surface_radius(self, table: &str, side: &str, face_offset: f64) -> Result<Length, KeyError> {
        let problem = match (self.radius, self.diameter) {
            (Some(radius), None) => return Ok(radius),
            (None, Some(Length(diameter))) => {
                require_positive(diameter, &format!("{table}.{side}_diameter"))?;
                return Ok(Length(diameter / 2.0 - face_offset));
            }
            (Some(_), Some(_)) => "is given twice",
            (None, None) => "is missing",
        };
        let remedy = format!("give one of `{side}_radius` and `{side}_diameter`");
        Err(KeyError::new(format!("{table}.{side}_radius"), problem, remedy))
    }

    /// Returns "radius" or "diameter", whichever the table gives.
    pub(super) fn measure(self) -> &'static str {
        if self.radius.is_some() { "radius" } else { "diameter" }
    }
}

/// Returns the radii of the inner and the outer edge of a leaf.
pub(super) fn leaf_radii(table: &str, inner: EdgeSize, outer: EdgeSize) -> Result<[f64; 2], KeyError> {
    let inner_radius = inner.mid_surface_radius(table, "inner", 0.0)?;
    let outer_radius = outer.mid_surface_radius(table, "outer", 0.0)?;
    require_annulus(inner_radius, outer_radius, table, outer.measure())
}

/// Builds a bellows from `count` copies of one convolution, each `pitch` below the last.
pub(super) fn stack_convolutions(
    table: &'static str,
    convolution: &[Segment],
    count: u32,
    pitch: f64,
    ends: BellowsEnds,
) -> Result<PartGeometry, KeyError> {
    let key = format!("{table}.convolutions");
    require_positive(count.into(), &key)?;
    require_at_most(count.into(), limits::CONVOLUTIONS.into(), &key, "convolutions")?;
    require_at_most(f64::from(count) * convolution.len() as f64, limits::SEGMENTS as f64, &key, "segments")?;

    let mut segments: Vec<Segment> = Vec::new();
    for index in 0..count {
        for segment in convolution {
            // Starting from the previous end keeps rounding from opening a gap.
            let from = segments.last().map_or(segment.from, |last| last.to);
            let to = Point::new(segment.to.r, segment.to.z - f64::from(index) * pitch);
            segments.push(Segment { from, to, ..*segment });
        }
    }

    let start_support = match ends {
        BellowsEnds::Closed => Support::RIGID_CENTRE,
        BellowsEnds::Guided => Support::GUIDED,
        BellowsEnds::Fixed => Support::CLAMPED,
    };
    Ok(PartGeometry::new(table, segments, [start_support, Support::CLAMPED]))
}
