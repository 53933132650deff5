//! A meridian written out segment by segment.

use super::parts::Part;
use super::quantity::{Length, Quantity, at_most, point, positive, require};
use super::segment::{SegmentKind, SegmentTable, needed};
use crate::scan::Scan;
use crate::units::Dimension;
use crate::{Document, Fault, InputError, limits};
use axishell_model::{Material, Point, Segment, Support, cubic_spline};
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::Value;
use std::path::Path;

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

/// Joins ends that miss each other by less than a hundredth of the wall, as rounding makes them.
fn close(segments: &mut [Segment]) {
    if let [first, .., last] = segments
        && first.from.r > 0.0
        && last.to.towards(first.from).norm() < 1e-2 * first.thickness[0]
    {
        last.to = first.from;
    }
}

impl ShellTable {
    pub(super) fn expand(&self, document: &Document) -> Result<Part, InputError> {
        let mut part = Part::new("shell", Vec::new(), [Support::FREE; 2]);
        for (index, written) in self.segment.iter().enumerate() {
            let key = format!("shell.segment[{index}]");
            written.no_stray_keys(&key).map_err(|fault| document.blame(fault))?;
            let knots = match &written.file {
                Some(file) => self.scanned(written, &key, &document.beside(file), &mut part, document)?,
                None => written.points.iter().flatten().copied().map(point).collect(),
            };
            self.append(index, knots, &mut part).map_err(|fault| document.blame(fault))?;
        }
        close(&mut part.segments);
        Ok(part)
    }

    /// For each segment of the part, the pressure that the file gives it alone.
    pub(super) fn pressures(&self, part: &Part) -> Vec<Option<f64>> {
        (0..part.segments.len()).map(|index| Some(self.segment[part.written(index)].pressure?.0)).collect()
    }

    /// The material of each segment of the part, if any has its own.
    pub(super) fn materials(&self, part: &Part, usual: Material) -> Result<Option<Vec<Material>>, Fault> {
        let of_segment = |index: usize| {
            let written = part.written(index);
            let own = self.segment[written].material.as_ref();
            own.map_or(Ok(usual), |table| table.material(&format!("shell.segment[{written}].material")))
        };
        let differs = self.segment.iter().any(|written| written.material.is_some());
        differs.then(|| (0..part.segments.len()).map(of_segment).collect()).transpose()
    }

    /// The knots of a spline from its file.
    fn scanned(
        &self,
        written: &SegmentTable,
        key: &str,
        path: &Path,
        part: &mut Part,
        document: &Document,
    ) -> Result<Vec<Point>, InputError> {
        let blame = |fault: Fault| document.blame(fault);
        let file = document.scans().get(written.profile_request(path), written.treatment(key).map_err(blame)?)?;
        let mut scan = Scan {
            file: &file,
            key,
            from: part.segments.last().map(|last| last.to).or(self.start.map(point)),
            thickness: self.thickness_of(written, key).map_err(blame)?[0],
            notes: Vec::new(),
        };
        let knots = scan.knots().map_err(blame)?;

        let profile = &file.profile;
        part.warnings.extend_from_slice(&profile.warnings);
        part.warnings.extend(scan.notes.iter().map(|note| format!("the scan {}: {note}", profile.source.name)));
        part.tables.push(profile.source.clone());
        Ok(knots)
    }

    fn append(&self, index: usize, mut knots: Vec<Point>, part: &mut Part) -> Result<(), Fault> {
        let (written, key) = (&self.segment[index], format!("shell.segment[{index}]"));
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
            part.segments.extend(cubic_spline(&knots, thickness));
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
