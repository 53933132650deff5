//! Bellows in the terms of their drawings. A bellows hangs down from its closed, moving end at
//! z = 0 to its clamped end, so positive force stretches it and positive pressure is inside.

use super::corrugation::{Corrugation, Profile};
use super::parts::{Part, annulus, bulge};
use super::quantity::{Length, Number, at_most, positive, require};
use crate::{Fault, limits};
use axishell_model::{Point, Segment, Shape, Support};
use schemars::JsonSchema;
use serde::Deserialize;
use std::f64::consts::{FRAC_PI_2, PI};

/// A bellows of leaves welded alternately at their outer and inner edges.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct WeldedBellows {
    inner_radius: Length,
    outer_radius: Length,
    thickness: Length,
    /// Number of pairs of leaves.
    convolutions: u32,
    /// Free length of one convolution.
    pitch: Length,
    /// The ripple of every leaf; the leaves nest. Flat if absent.
    profile: Option<Profile>,
    /// Crest to trough of the ripple.
    depth: Option<Length>,
    /// Waves across a leaf, a multiple of 0.5.
    waves: Option<Number>,
    /// The flat share of a trapezoid's wavelength; 0.5 if absent.
    land: Option<Number>,
}

/// A bellows of semicircular crests and roots joined by flat walls.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct UBellows {
    /// Mid-surface radius at the roots.
    inner_radius: Length,
    /// Mid-surface radius at the crests.
    outer_radius: Length,
    thickness: Length,
    convolutions: u32,
    /// Free length of one convolution: four times the radius of a crest.
    pitch: Length,
}

#[derive(Debug, Clone, Copy, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
enum ArcShape {
    Parabola,
    Circle,
}

/// One leaf with a single arc in the middle, free inside and clamped outside.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct BellowsLeaf {
    inner_radius: Length,
    outer_radius: Length,
    thickness: Length,
    /// Height of the arc along +z; negative for one that hangs down.
    rise: Length,
    /// Radial width of the arc; 0.6 of the leaf's width if absent.
    arc_width: Option<Length>,
    /// A circle if absent.
    shape: Option<ArcShape>,
}

/// One convolution repeated down the axis.
fn stack(table: &'static str, convolution: &[Segment], count: u32, pitch: f64) -> Result<Part, Fault> {
    let key = format!("{table}.convolutions");
    positive(count.into(), &key)?;
    at_most(count.into(), limits::CONVOLUTIONS.into(), &key, "convolutions")?;
    at_most(f64::from(count) * convolution.len() as f64, limits::SEGMENTS as f64, &key, "segments")?;
    let mut segments: Vec<Segment> = Vec::new();
    for index in 0..count {
        for segment in convolution {
            let from = segments.last().map_or(segment.from, |last| last.to);
            let to = Point::new(segment.to.r, segment.to.z - f64::from(index) * pitch);
            segments.push(Segment { from, to, ..*segment });
        }
    }
    Ok(Part::new(table, segments, [Support::RIGID_CENTRE, Support::CLAMPED]))
}

impl WeldedBellows {
    pub(super) fn expand(&self) -> Result<Part, Fault> {
        let table = "welded_bellows";
        let (inner, outer) = annulus(self.inner_radius, self.outer_radius, table, "radius")?;
        let thickness = positive(self.thickness.0, "welded_bellows.thickness")?;
        let pitch = positive(self.pitch.0, "welded_bellows.pitch")?;
        let waves = self.waves.map(|waves| waves.0);
        let closes = waves.is_none_or(|waves| (2.0 * waves).fract() == 0.0);
        require(
            closes,
            "welded_bellows.waves",
            "the ripple must end on the leaf's mean line",
            "give a multiple of 0.5",
        )?;
        let ripple = Corrugation {
            profile: self.profile.unwrap_or_default(),
            depth: self.depth.map(|depth| depth.0),
            waves,
            land: self.land.map(|land| land.0),
            from_crest: false,
        };
        let leaf = |z: f64| ripple.segments([Point::new(inner, z), Point::new(outer, -pitch / 2.0)], thickness, table);
        let mut convolution = leaf(0.0)?;
        convolution.extend(leaf(-pitch)?.iter().rev().map(Segment::reversed));
        stack(table, &convolution, self.convolutions, pitch)
    }
}

impl UBellows {
    pub(super) fn expand(&self) -> Result<Part, Fault> {
        let (inner, outer) = annulus(self.inner_radius, self.outer_radius, "u_bellows", "radius")?;
        let thickness = [positive(self.thickness.0, "u_bellows.thickness")?; 2];
        let pitch = positive(self.pitch.0, "u_bellows.pitch")?;
        let bend = pitch / 4.0;
        let wall = (outer - inner - 2.0 * bend) / outer;
        let remedy = "keep the pitch within twice the difference of the radii";
        require(wall > -1e-9, "u_bellows.pitch", "the crests and roots overlap", remedy)?;
        let arc = |turn: f64| Shape::Arc { turn, aspect: 1.0 };
        let corners = [
            (inner + bend, 1.0, arc(FRAC_PI_2)),
            (outer - bend, 1.0, Shape::Line),
            (outer - bend, 3.0, arc(-PI)),
            (inner + bend, 3.0, Shape::Line),
            (inner, 4.0, arc(FRAC_PI_2)),
        ];
        let mut from = Point::new(inner, 0.0);
        let mut convolution = Vec::new();
        for (r, drop, shape) in corners.into_iter().filter(|corner| corner.2 != Shape::Line || wall > 1e-6) {
            let to = Point::new(r, -drop * bend);
            convolution.push(Segment { from, to, shape, thickness });
            from = to;
        }
        stack("u_bellows", &convolution, self.convolutions, pitch)
    }
}

impl BellowsLeaf {
    pub(super) fn expand(&self) -> Result<Part, Fault> {
        let (inner, outer) = annulus(self.inner_radius, self.outer_radius, "bellows_leaf", "radius")?;
        let thickness = positive(self.thickness.0, "bellows_leaf.thickness")?;
        let width = positive(self.arc_width.map_or(0.6 * (outer - inner), |width| width.0), "bellows_leaf.arc_width")?;
        let margin = (outer - inner - width) / 2.0;
        let remedy = "keep it within the difference of the radii";
        require(margin > -1e-9 * outer, "bellows_leaf.arc_width", "is wider than the leaf", remedy)?;
        let margin = if margin > 1e-6 * outer { margin } else { 0.0 };
        let [c, d, b, a] = [inner, inner + margin, outer - margin, outer].map(|r| Point::new(r, 0.0));
        let mut arc = bulge(d, b, self.rise.0, thickness);
        if self.shape == Some(ArcShape::Parabola) {
            arc.shape = Shape::Parabola { rise: self.rise.0 };
        }
        let mut segments = vec![bulge(c, d, 0.0, thickness), arc, bulge(b, a, 0.0, thickness)];
        segments.retain(|segment| segment.from != segment.to);
        Ok(Part::new("bellows_leaf", segments, [Support::FREE, Support::CLAMPED]))
    }
}
