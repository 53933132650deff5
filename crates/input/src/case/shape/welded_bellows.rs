//! The `[welded_bellows]` table: an edge-welded bellows.

use super::bellows::{BellowsEnds, EdgeSize, leaf_radii, stack_convolutions};
use super::corrugation::{Corrugation, Profile};
use super::part::PartGeometry;
use crate::KeyError;
use crate::fields::{Length, Number, require, require_positive};
use axishell_model::{Point, Segment};
use schemars::JsonSchema;
use serde::Deserialize;

/// A bellows of leaves welded alternately at their outer and inner edges.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct WeldedBellows {
    inner_radius: Option<Length>,
    outer_radius: Option<Length>,
    /// The inner diameter, in place of `inner_radius`.
    inner_diameter: Option<Length>,
    /// The outer diameter, in place of `outer_radius`.
    outer_diameter: Option<Length>,
    thickness: Length,
    /// The number of convolutions, each of which is a pair of leaves.
    convolutions: u32,
    /// The free length of one convolution.
    pitch: Length,
    /// The shape of the ripple on every leaf; flat if absent. The leaves nest.
    profile: Option<Profile>,
    /// The height of the ripple from crest to trough.
    depth: Option<Length>,
    /// The number of waves across a leaf, which must be a multiple of 0.5.
    waves: Option<Number>,
    /// The flat fraction of a trapezoid's wavelength; 0.5 if absent.
    land: Option<Number>,
    /// How the ends are held; closed if absent.
    ends: Option<BellowsEnds>,
}

impl WeldedBellows {
    /// Builds the meridian, which zigzags down from the inner edge of the top leaf.
    pub(crate) fn expand(&self) -> Result<PartGeometry, KeyError> {
        let table = "welded_bellows";
        let [inner, outer] = leaf_radii(
            table,
            EdgeSize { radius: self.inner_radius, diameter: self.inner_diameter },
            EdgeSize { radius: self.outer_radius, diameter: self.outer_diameter },
        )?;
        let thickness = require_positive(self.thickness.0, "welded_bellows.thickness")?;
        let pitch = require_positive(self.pitch.0, "welded_bellows.pitch")?;

        let waves = self.waves.map(|waves| waves.0);
        require(
            waves.is_none_or(|waves| (2.0 * waves).fract() == 0.0),
            "welded_bellows.waves",
            "the ripple must end on the leaf's mean line",
            "give a multiple of 0.5",
        )?;
        let ripple = Corrugation {
            profile: self.profile.unwrap_or_default(),
            depth: self.depth.map(|depth| depth.0),
            waves,
            land: self.land.map(|land| land.0),
            starts_at_crest: false,
        };

        // Both leaves are drawn outwards, so that their ripples nest, and the lower one is then reversed.
        let outer_weld = Point::new(outer, -pitch / 2.0);
        let leaf_from = |z: f64| ripple.segments([Point::new(inner, z), outer_weld], thickness, table);
        let mut convolution = leaf_from(0.0)?;
        convolution.extend(leaf_from(-pitch)?.iter().rev().map(Segment::reversed));
        stack_convolutions(table, &convolution, self.convolutions, pitch, self.ends.unwrap_or_default())
    }
}
