//! A meridian written out segment by segment.

use super::parts::Part;
use super::quantity::{Angle, Length, Number, Quantity, at_most, point, positive, require};
use crate::units::Dimension;
use crate::{Document, Fault, InputError, limits, table};
use axishell_model::{Point, Segment, Shape, Support, spline};
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::Value;

/// The mid-surface meridian. It starts at `start` and runs through the segments.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct ShellTable {
    /// Applies to every segment that gives none of its own.
    thickness: Option<Length>,
    /// [r, z]. May be left out when the first segment is a spline.
    start: Option<[Length; 2]>,
    #[serde(alias = "segments")]
    segment: Vec<SegmentTable>,
}

#[derive(Debug, Clone, Copy, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
enum SegmentKind {
    Line,
    Arc,
    Parabola,
    Sine,
    Spline,
}

/// One smooth piece of the meridian. Kinks between segments are rigid joints.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
struct SegmentTable {
    kind: SegmentKind,
    /// The end point [r, z]. Optional for a spline.
    to: Option<[Length; 2]>,
    /// One value, or [at the start, at the end].
    #[schemars(extend("type" = ["number", "string", "array"]))]
    thickness: Option<Value>,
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
    file: Option<String>,
    /// Spline: the points [[r, z], ...], in place of a file.
    points: Option<Vec<[Length; 2]>>,
}

impl ShellTable {
    pub(super) fn expand(&self, document: &Document) -> Result<Part, InputError> {
        let mut part = Part::new("shell", Vec::new(), [Support::FREE; 2]);
        for (index, written) in self.segment.iter().enumerate() {
            let measured = written.file.as_ref().map(|file| table::read_profile(&document.beside(file))).transpose()?;
            let knots = match measured {
                Some(profile) => {
                    part.tables.push(profile.source);
                    part.warnings.extend(profile.warnings);
                    profile.points
                }
                None => written.points.iter().flatten().copied().map(point).collect(),
            };
            self.append(index, knots, &mut part).map_err(|fault| document.blame(fault))?;
        }
        Ok(part)
    }

    fn append(&self, index: usize, mut knots: Vec<Point>, part: &mut Part) -> Result<(), Fault> {
        let (written, key) = (&self.segment[index], format!("shell.segment[{index}]"));
        written.no_stray_keys(&key)?;
        let thickness = self.thickness_of(written, &key)?;
        let start = self.start.map(point);
        require(start.is_none_or(|p| p.r >= 0.0), "shell.start", "has r < 0", "r is the distance from the axis")?;
        let from = part.segments.last().map(|last| last.to).or(start).or(knots.first().copied());
        let from = from.ok_or_else(|| Fault::new("shell", "`start` is missing", "add start = [r, z]"))?;
        if written.kind == SegmentKind::Spline {
            if knots.first().zip(knots.last()).is_some_and(|(a, b)| from.towards(*b).norm() < from.towards(*a).norm()) {
                knots.reverse();
            }
            knots.insert(0, from);
            knots.extend(written.to.map(point));
            let (size, end) =
                (knots.iter().map(|p| from.towards(*p).norm().max(p.r)).fold(0.0, f64::max), knots[knots.len() - 1]);
            // Closer points would only make the equations ill-conditioned; the end itself is kept.
            knots.dedup_by(|b, a| a.towards(*b).norm() <= 1e-4 * size);
            knots.pop();
            knots.push(end);
            require(knots.len() >= 3, &key, "a spline needs three distinct points", "give them in `file` or `points`")?;
            part.segments.extend(spline::through(&knots, thickness));
        } else {
            let to = point(needed(written.to, &key, "to")?);
            part.segments.push(Segment { from, to, shape: written.shape(from, to, &key)?, thickness });
        }
        part.written_ends.push(part.segments.len());
        at_most(part.segments.len() as f64, limits::SEGMENTS as f64, &key, "segments")
    }

    fn thickness_of(&self, written: &SegmentTable, key: &str) -> Result<[f64; 2], Fault> {
        let own = format!("{key}.thickness");
        let read = |value: &Value| positive(Quantity(value.clone()).value(Dimension::LENGTH, &own)?, &own);
        match &written.thickness {
            Some(Value::Array(ends)) if ends.len() == 2 => Ok([read(&ends[0])?, read(&ends[1])?]),
            Some(value) => Ok([read(value)?; 2]),
            None => Ok([positive(needed(self.thickness, "shell", "thickness")?.0, "shell.thickness")?; 2]),
        }
    }
}

fn needed<T>(value: Option<T>, key: &str, name: &str) -> Result<T, Fault> {
    value.ok_or_else(|| Fault::new(key, format!("`{name}` is missing"), format!("add `{name}`")))
}

impl SegmentTable {
    fn no_stray_keys(&self, key: &str) -> Result<(), Fault> {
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
        require(
            self.file.is_none() || self.points.is_none(),
            key,
            "has both `file` and `points`",
            "keep one of the two",
        )
    }

    fn shape(&self, from: Point, to: Point, key: &str) -> Result<Shape, Fault> {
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
