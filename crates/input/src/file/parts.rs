//! Diaphragms, caps and disc springs in the terms of their drawings.

use super::corrugation::{Corrugation, Profile};
use super::cross_waves::CrossWavesTable;
use super::quantity::{Length, Number, positive, require};
use crate::Fault;
use axishell_model::{CrossWaves, Makeup, Point, Segment, Shape, Source, Support};
use schemars::JsonSchema;
use serde::Deserialize;

/// A shape expanded to segments, with the supports it usually has.
pub(super) struct Part {
    /// The table that describes it.
    pub(super) key: &'static str,
    pub(super) segments: Vec<Segment>,
    pub(super) supports: [Support; 2],
    /// The joint at which each segment of the file, or of the shape, ends. A spline spans several, and so does a
    /// segment that a ring load divides.
    pub(super) written_ends: Vec<usize>,
    pub(super) tables: Vec<Source>,
    pub(super) warnings: Vec<String>,
    pub(super) cross_waves: Option<CrossWaves>,
    /// Plain, or plies.
    pub(super) makeup: Makeup,
}

impl Part {
    pub(super) fn new(key: &'static str, segments: Vec<Segment>, supports: [Support; 2]) -> Self {
        Self {
            key,
            written_ends: (1..=segments.len()).collect(),
            segments,
            supports,
            makeup: Makeup::Plain,
            tables: Vec::new(),
            warnings: Vec::new(),
            cross_waves: None,
        }
    }

    /// The key to blame for a fault of an expanded segment.
    pub(super) fn segment_key(&self, index: usize) -> String {
        if self.key == "shell" { format!("shell.segment[{}].to", self.written(index)) } else { self.key.into() }
    }

    /// The written segment that an expanded one is part of.
    pub(super) fn written(&self, index: usize) -> usize {
        self.written_ends.partition_point(|&end| end <= index)
    }

    /// Puts a joint at parameter t of a segment.
    pub(super) fn divide(&mut self, index: usize, t: f64) {
        let pieces = self.segments[index].split(t);
        self.segments.splice(index..=index, pieces);
        self.written_ends.iter_mut().filter(|end| **end > index).for_each(|end| *end += 1);
    }
}

/// The circular arc that stands `height` above the middle of a level chord.
pub(super) fn bulge(from: Point, to: Point, height: f64, thickness: f64) -> Segment {
    let turn = -4.0 * (2.0 * height / (to.r - from.r)).atan();
    let shape = if height == 0.0 { Shape::Line } else { Shape::Arc { turn, aspect: 1.0 } };
    Segment { from, to, shape, thickness: [thickness; 2] }
}

/// Two radii, the first positive and the second larger.
pub(super) fn annulus(inner: Length, outer: Length, table: &str, measure: &str) -> Result<(f64, f64), Fault> {
    positive(inner.0, &format!("{table}.inner_{measure}"))?;
    let remedy = format!("make outer_{measure} larger than inner_{measure}");
    require(outer.0 > inner.0, &format!("{table}.outer_{measure}"), "leaves no width", &remedy)?;
    Ok((inner.0, outer.0))
}

#[derive(Debug, Clone, Copy, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Centre {
    Flat,
    Rigid,
}

/// A flat or corrugated diaphragm, drawn outwards from the centre and clamped at its edge.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct Diaphragm {
    /// Radius of the supported edge.
    pub(super) radius: Length,
    pub(super) thickness: Length,
    /// Flat if absent.
    pub(super) profile: Option<Profile>,
    /// Crest to trough. Negative to start with a trough.
    pub(super) depth: Option<Length>,
    /// Number of waves between the centre and the edge or bead.
    pub(super) waves: Option<Number>,
    /// The flat share of a trapezoid's wavelength; 0.5 if absent.
    pub(super) land: Option<Number>,
    /// Flat if absent.
    pub(super) centre: Option<Centre>,
    /// Without it the waves start from a crest on the axis.
    pub(super) centre_radius: Option<Length>,
    pub(super) bead: Option<Bead>,
    pub(super) cross_waves: Option<CrossWavesTable>,
}

/// A circular arc along the edge.
#[derive(Debug, Clone, Copy, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct Bead {
    /// Radial width.
    width: Length,
    /// Height along +z; negative for a bead that hangs down.
    depth: Length,
}

impl Diaphragm {
    pub(super) fn expand(&self) -> Result<Part, Fault> {
        let radius = positive(self.radius.0, "diaphragm.radius")?;
        let thickness = positive(self.thickness.0, "diaphragm.thickness")?;
        let inner = self.centre_radius.unwrap_or_default().0;
        let bead_width = self.bead.as_ref().map(|bead| positive(bead.width.0, "diaphragm.bead.width")).transpose()?;
        let outer = radius - bead_width.unwrap_or(0.0);
        let remedy = "the centre's radius and the bead's width must together be less than the radius";
        require(inner >= 0.0 && inner < outer, "diaphragm.centre_radius", "leaves no room for the profile", remedy)?;
        let rigid = self.centre == Some(Centre::Rigid);
        require(inner > 0.0 || !rigid, "diaphragm.centre", "a rigid centre has no radius", "add centre_radius")?;
        let corrugation = Corrugation {
            profile: self.profile.unwrap_or_default(),
            depth: self.depth.map(|depth| depth.0),
            waves: self.waves.map(|waves| waves.0),
            land: self.land.map(|land| land.0),
            from_crest: inner == 0.0,
        };
        let mut segments =
            corrugation.segments([Point::new(inner, 0.0), Point::new(outer, 0.0)], thickness, "diaphragm")?;
        if inner > 0.0 && !rigid {
            segments.insert(0, bulge(Point::default(), segments[0].from, 0.0, thickness));
        }
        if let Some(bead) = &self.bead {
            let from = segments[segments.len() - 1].to;
            segments.push(bulge(from, Point::new(radius, from.z), bead.depth.0, thickness));
        }
        let start = if rigid { Support::RIGID_CENTRE } else { Support::FREE };
        let cross_waves = self.cross_waves.map(|table| table.waves(segments[0].from.r, radius)).transpose()?;
        Ok(Part { cross_waves, ..Part::new("diaphragm", segments, [start, Support::CLAMPED]) })
    }
}

/// A spherical cap with its apex up, clamped at its base. Negative pressure presses on its outside.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct Cap {
    /// Radius of the base.
    radius: Length,
    thickness: Length,
    /// Height of the apex above the base. Give this or `sphere_radius`.
    rise: Option<Length>,
    /// Radius of the mid-surface's curvature.
    sphere_radius: Option<Length>,
}

impl Cap {
    pub(super) fn expand(&self) -> Result<Part, Fault> {
        let radius = positive(self.radius.0, "cap.radius")?;
        let rise = match (self.rise, self.sphere_radius) {
            (Some(rise), None) => positive(rise.0, "cap.rise")?,
            (None, Some(Length(sphere))) => {
                require(sphere >= radius, "cap.sphere_radius", "is less than the base's radius", "check both radii")?;
                radius * radius / (sphere + (sphere * sphere - radius * radius).sqrt())
            }
            _ => return Err(Fault::new("cap", "the curvature is not fixed", "give one of `rise` and `sphere_radius`")),
        };
        let segment = Segment {
            from: Point::new(0.0, rise),
            to: Point::new(radius, 0.0),
            shape: Shape::Arc { turn: -2.0 * (rise / radius).atan(), aspect: 1.0 },
            thickness: [positive(self.thickness.0, "cap.thickness")?; 2],
        };
        Ok(Part::new("cap", vec![segment], [Support::FREE, Support::CLAMPED]))
    }
}

/// A conical disc spring, inner edge up, on a roller at its outer edge. Negative force flattens it.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct DiscSpring {
    outer_diameter: Length,
    inner_diameter: Length,
    thickness: Length,
    /// h₀, the free height less the thickness.
    cone_height: Length,
}

impl DiscSpring {
    pub(super) fn expand(&self) -> Result<Part, Fault> {
        let (inner, outer) = annulus(self.inner_diameter, self.outer_diameter, "disc_spring", "diameter")?;
        let from = Point::new(inner / 2.0, self.cone_height.0);
        let cone = bulge(from, Point::new(outer / 2.0, 0.0), 0.0, positive(self.thickness.0, "disc_spring.thickness")?);
        Ok(Part::new("disc_spring", vec![cone], [Support::FREE, Support::ROLLER]))
    }
}
