//! Bellows in the terms of their drawings. A bellows hangs down from its closed, moving end at
//! z = 0 to its clamped end, so positive force stretches it and positive pressure is inside.

use super::corrugation::{Corrugation, Profile};
use super::parts::{Part, annulus, bulge};
use super::quantity::{Length, Number, at_most, positive, require};
use crate::{Fault, limits};
use axishell_model::{Point, Segment, Shape, Support};
use schemars::JsonSchema;
use serde::Deserialize;

/// A bellows of leaves welded alternately at their outer and inner edges.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct WeldedBellows {
    inner_radius: Option<Length>,
    outer_radius: Option<Length>,
    /// In place of `inner_radius`.
    inner_diameter: Option<Length>,
    /// In place of `outer_radius`.
    outer_diameter: Option<Length>,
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
    /// Closed if absent.
    ends: Option<Ends>,
}

/// How the ends of a bellows are held.
#[derive(Debug, Clone, Copy, Default, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Ends {
    /// A rigid plate closes the moving end, and is free to tilt.
    #[default]
    Closed,
    /// The moving end is open, and moves only along the axis.
    Guided,
    /// Both ends are clamped.
    Fixed,
}

/// A radius, from whichever of its two keys is given. A diameter lies `offset` further out than the mid-surface.
pub(super) fn radius_of(key: &str, [radius, diameter]: [Option<Length>; 2], offset: f64) -> Result<Length, Fault> {
    match (radius, diameter) {
        (Some(radius), None) => Ok(radius),
        (None, Some(diameter)) => Ok(Length(positive(diameter.0, &format!("{key}_diameter"))? / 2.0 - offset)),
        _ => {
            let side = key.rsplit('.').next().unwrap_or_default();
            let problem = if radius.is_some() { "is given twice" } else { "is missing" };
            Err(Fault::new(
                format!("{key}_radius"),
                problem,
                format!("give one of `{side}_radius` and `{side}_diameter`"),
            ))
        }
    }
}

/// The two edges of a leaf, as radii.
fn edges(table: &str, inner: [Option<Length>; 2], outer: [Option<Length>; 2]) -> Result<(f64, f64), Fault> {
    let measure = if outer[0].is_some() { "radius" } else { "diameter" };
    annulus(
        radius_of(&format!("{table}.inner"), inner, 0.0)?,
        radius_of(&format!("{table}.outer"), outer, 0.0)?,
        table,
        measure,
    )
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
    inner_radius: Option<Length>,
    outer_radius: Option<Length>,
    /// In place of `inner_radius`.
    inner_diameter: Option<Length>,
    /// In place of `outer_radius`.
    outer_diameter: Option<Length>,
    thickness: Length,
    /// Height of the arc along +z; negative for one that hangs down.
    rise: Length,
    /// Radial width of the arc; 0.6 of the leaf's width if absent.
    arc_width: Option<Length>,
    /// A circle if absent.
    shape: Option<ArcShape>,
}

/// One convolution repeated down the axis.
pub(super) fn stack(
    table: &'static str,
    convolution: &[Segment],
    count: u32,
    pitch: f64,
    ends: Ends,
) -> Result<Part, Fault> {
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
    let start = match ends {
        Ends::Closed => Support::RIGID_CENTRE,
        Ends::Guided => Support::GUIDED,
        Ends::Fixed => Support::CLAMPED,
    };
    Ok(Part::new(table, segments, [start, Support::CLAMPED]))
}

impl WeldedBellows {
    pub(super) fn expand(&self) -> Result<Part, Fault> {
        let table = "welded_bellows";
        let (inner, outer) =
            edges(table, [self.inner_radius, self.inner_diameter], [self.outer_radius, self.outer_diameter])?;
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
        stack(table, &convolution, self.convolutions, pitch, self.ends.unwrap_or_default())
    }
}

impl BellowsLeaf {
    pub(super) fn expand(&self) -> Result<Part, Fault> {
        let (inner, outer) =
            edges("bellows_leaf", [self.inner_radius, self.inner_diameter], [self.outer_radius, self.outer_diameter])?;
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
