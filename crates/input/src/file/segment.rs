//! One `[[shell.segment]]`.

use super::material::MaterialTable;
use super::quantity::{Angle, Length, Number, Quantity, Stress, at_most, point, positive, require};
use crate::scan::{Extent, Levelling, Smoothing, Treatment};
use crate::table::{Layout, ProfileRequest};
use crate::units::Dimension;
use crate::{Fault, limits};
use axishell_model::{Point, Shape};
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::Value;
use std::path::Path;

#[derive(Debug, Clone, Copy, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(super) enum SegmentKind {
    Line,
    Arc,
    Parabola,
    Sine,
    Spline,
}

/// One smooth piece of the meridian. Kinks between segments are rigid joints.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct SegmentTable {
    pub(super) kind: SegmentKind,
    /// The end point [r, z]. Optional for a spline.
    pub(super) to: Option<[Length; 2]>,
    /// One value, or [at the start, at the end].
    #[schemars(extend("type" = ["number", "string", "array"]))]
    pub(super) thickness: Option<Value>,
    /// In place of `[material]`, on this segment.
    pub(super) material: Option<MaterialTable>,
    /// In place of `load.pressure`, on this segment.
    pub(super) pressure: Option<Stress>,
    /// Arc: a third point [r, z] of the circle, between the ends.
    via: Option<[Length; 2]>,
    /// Parabola: height above the chord at mid-length.
    rise: Option<Length>,
    /// Sine: half the depth.
    amplitude: Option<Length>,
    /// Sine: number of waves.
    waves: Option<Number>,
    /// Sine: phase at the start; 0 if absent.
    phase: Option<Angle>,
    /// Spline: a table of r and z, relative to this file.
    pub(super) file: Option<String>,
    /// Spline: the points [[r, z], ...], in place of a file.
    pub(super) points: Option<Vec<[Length; 2]>>,
    /// File: the columns of r and z, each by its name or its number.
    columns: Option<[NameOrNumber; 2]>,
    /// File: the units of r and z, if it does not give them.
    units: Option<[String; 2]>,
    /// File: the sheet of a workbook.
    sheet: Option<NameOrNumber>,
    /// File: the first and the last line to read.
    lines: Option<[u32; 2]>,
    /// File: whether the scan runs along a radius or across the diameter.
    across: Option<Extent>,
    /// File: where the axis lies in the scan's own coordinate.
    axis: Option<Length>,
    /// File: true to smooth away noise, or the width of the window to smooth over.
    #[schemars(extend("type" = ["boolean", "number", "string"]))]
    smoothing: Option<Value>,
    /// File: true to level the scan's mean line, or two radii at which the part has the same height.
    #[schemars(extend("type" = ["boolean", "array"]))]
    level: Option<Value>,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(untagged, expecting = "a name or a number")]
enum NameOrNumber {
    Name(String),
    Number(u32),
}

impl NameOrNumber {
    fn text(&self) -> String {
        match self {
            Self::Name(name) => name.clone(),
            Self::Number(number) => number.to_string(),
        }
    }
}

pub(super) fn needed<T>(value: Option<T>, key: &str, name: &str) -> Result<T, Fault> {
    value.ok_or_else(|| Fault::new(key, format!("`{name}` is missing"), format!("add `{name}`")))
}

impl SegmentTable {
    pub(super) fn no_stray_keys(&self, key: &str) -> Result<(), Fault> {
        let owners = [
            ("via", self.via.is_some(), SegmentKind::Arc),
            ("rise", self.rise.is_some(), SegmentKind::Parabola),
            ("amplitude", self.amplitude.is_some(), SegmentKind::Sine),
            ("waves", self.waves.is_some(), SegmentKind::Sine),
            ("phase", self.phase.is_some(), SegmentKind::Sine),
            ("file", self.file.is_some(), SegmentKind::Spline),
            ("points", self.points.is_some(), SegmentKind::Spline),
        ];
        if let Some((name, _, owner)) = owners.iter().find(|(_, given, owner)| *given && *owner != self.kind) {
            let remedy = format!("remove it, or set kind = \"{owner:?}\"").to_lowercase();
            return Err(Fault::new(format!("{key}.{name}"), "does not belong to this kind of segment", remedy));
        }

        let of_a_file = [
            ("columns", self.columns.is_some()),
            ("units", self.units.is_some()),
            ("sheet", self.sheet.is_some()),
            ("lines", self.lines.is_some()),
            ("across", self.across.is_some()),
            ("axis", self.axis.is_some()),
            ("smoothing", self.smoothing.is_some()),
            ("level", self.level.is_some()),
        ];
        if let Some((name, _)) = of_a_file.iter().find(|(_, given)| *given && self.file.is_none()) {
            return Err(Fault::new(format!("{key}.{name}"), "belongs to a spline with a `file`", "remove it"));
        }
        require(
            self.file.is_none() || self.points.is_none(),
            key,
            "has both `file` and `points`",
            "keep one of the two",
        )
    }

    /// Which points of its file are to be read.
    pub(super) fn profile_request(&self, path: &Path) -> ProfileRequest {
        let layout = Layout {
            sheet: self.sheet.as_ref().map(NameOrNumber::text),
            lines: self.lines.map(|[first, last]| first as usize..=last as usize),
            units: self.units.iter().flatten().cloned().collect(),
            ..Layout::default()
        };
        let columns = self.columns.as_ref().map(|pair| pair.each_ref().map(NameOrNumber::text));
        ProfileRequest { path: path.into(), layout, columns }
    }

    /// What is to be done to those points.
    pub(super) fn treatment(&self, key: &str) -> Result<Treatment, Fault> {
        let (smoothing_key, level_key) = (format!("{key}.smoothing"), format!("{key}.level"));
        let length = |value: &Value, key: &str| Quantity(value.clone()).value(Dimension::LENGTH, key);
        let smoothing = |value: &Value| match value {
            Value::Bool(is_on) => Ok(if *is_on { Smoothing::Automatic } else { Smoothing::Off }),
            width => positive(length(width, &smoothing_key)?, &smoothing_key).map(Smoothing::Window),
        };
        let levelling = |value: &Value| match value {
            Value::Bool(is_on) => Ok(if *is_on { Levelling::MeanLine } else { Levelling::Off }),
            Value::Array(radii) if radii.len() == 2 => {
                Ok(Levelling::Between([length(&radii[0], &level_key)?, length(&radii[1], &level_key)?]))
            }
            _ => Err(Fault::new(&level_key, "is not understood", "give true, false, or two radii as in [2, 12]")),
        };

        Ok(Treatment {
            across: self.across,
            axis: self.axis.map(|axis| axis.0),
            smoothing: self.smoothing.as_ref().map(smoothing).transpose()?,
            levelling: self.level.as_ref().map(levelling).transpose()?,
        })
    }

    pub(super) fn shape(&self, from: Point, to: Point, key: &str) -> Result<Shape, Fault> {
        let spans_radius = || {
            let problem = "this kind of segment is offset along z, so its ends need different radii";
            require(from.r != to.r || from == to, key, problem, "use arcs or a spline along the axis")
        };
        Ok(match self.kind {
            SegmentKind::Line | SegmentKind::Spline => Shape::Line,
            SegmentKind::Arc => {
                let via = point(needed(self.via, key, "via")?);
                let half_turn = from.towards(via).angle_to(via.towards(to));
                require(
                    half_turn.sin().abs() > 1e-10,
                    &format!("{key}.via"),
                    "the arc's three points are collinear",
                    "move `via` off the chord, or use kind = \"line\"",
                )?;
                Shape::Arc { turn: 2.0 * half_turn, aspect: 1.0 }
            }
            SegmentKind::Parabola => {
                spans_radius()?;
                Shape::Parabola { rise: needed(self.rise, key, "rise")?.0 }
            }
            SegmentKind::Sine => {
                spans_radius()?;
                let waves_key = format!("{key}.waves");
                let waves = positive(needed(self.waves, key, "waves")?.0, &waves_key)?;
                at_most(waves, limits::WAVES, &waves_key, "waves")?;
                let phase = self.phase.unwrap_or_default().0.to_radians();
                Shape::Sine { amplitude: needed(self.amplitude, key, "amplitude")?.0, waves, phase }
            }
        })
    }
}
