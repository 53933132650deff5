//! The `[disc_spring]` table: a conical (Belleville) spring.

use super::part::{PartGeometry, line_segment, require_annulus};
use crate::KeyError;
use crate::fields::{Length, require_positive};
use axishell_model::{Point, Support};
use schemars::JsonSchema;
use serde::Deserialize;

/// A conical disc spring, inner edge up, on a roller at its outer edge. Negative force flattens it.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct DiscSpring {
    outer_diameter: Length,
    inner_diameter: Length,
    thickness: Length,
    /// The cone height h₀: the free height less the thickness.
    cone_height: Length,
}

impl DiscSpring {
    /// Builds the meridian: one straight line from the inner edge down to the outer edge.
    pub(crate) fn expand(&self) -> Result<PartGeometry, KeyError> {
        let [inner, outer] = require_annulus(self.inner_diameter, self.outer_diameter, "disc_spring", "diameter")?;
        let thickness = require_positive(self.thickness.0, "disc_spring.thickness")?;

        let cone = line_segment(Point::new(inner / 2.0, self.cone_height.0), Point::new(outer / 2.0, 0.0), thickness);
        Ok(PartGeometry::new("disc_spring", vec![cone], [Support::FREE, Support::ROLLER]))
    }
}
