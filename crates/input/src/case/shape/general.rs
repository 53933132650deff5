//! The `[shell]` table: a general meridian, written out segment by segment or read from a drawing.

use super::drawing::DrawingTable;
use super::fillet::round_corners;
use super::part::PartGeometry;
use super::segment::{SegmentKind, SegmentTable};
use crate::case::material::MaterialTable;
use crate::fields::{Length, read_quantity_at, require, require_at_most, require_positive, require_present, to_point};
use crate::scan::ScanConverter;
use crate::units::Dimension;
use crate::{Document, InputError, KeyError, limits};
use axishell_model::{Point, Segment, Support, cubic_spline};
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::Value;
use std::path::Path;

/// The mid-surface meridian. It starts at `start` and runs through the segments, or is read from `drawing`.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct ShellTable {
    /// The wall thickness of every segment that does not give its own.
    thickness: Option<Length>,
    /// The first point [r, z]. It may be left out if the first segment is a spline.
    start: Option<[Length; 2]>,
    /// The segments in order, each starting where the previous one ends.
    #[serde(alias = "segments", default)]
    segment: Vec<SegmentTable>,
    /// A DXF drawing of the meridian, in place of `start` and the segments.
    drawing: Option<DrawingTable>,
}

impl ShellTable {
    /// Builds the meridian, and reads any profile scans or drawing that the table names.
    pub(crate) fn expand(&self, document: &Document) -> Result<PartGeometry, InputError> {
        let locate = |error: KeyError| document.locate(error);
        if let Some(drawing) = &self.drawing {
            let is_alone = self.start.is_none() && self.segment.is_empty();
            let remedy = "remove `start` and the segments, or remove `drawing`";
            require(is_alone, "shell.drawing", "the meridian is given twice", remedy).map_err(locate)?;
            return drawing.expand(self.default_thickness().map_err(locate)?, document);
        }
        let remedy = "add a [[shell.segment]], or give a `drawing`";
        require(!self.segment.is_empty(), "shell", "the meridian has no segment", remedy).map_err(locate)?;

        let mut part = PartGeometry::new("shell", Vec::new(), [Support::FREE; 2]);
        let mut fillet_radii = Vec::new();
        for (index, table) in self.segment.iter().enumerate() {
            let key = format!("shell.segment[{index}]");
            table.check_keys_match_kind(&key).map_err(locate)?;
            let spline_points = match &table.file {
                Some(file) => self.read_scan(table, &key, &document.resolve_path(file), &mut part, document)?,
                None => table.points.iter().flatten().copied().map(to_point).collect(),
            };
            self.append_segment(table, &key, spline_points, &mut part).map_err(locate)?;
            fillet_radii.push(table.fillet_radius(&key).map_err(locate)?);
        }

        close_small_gap(&mut part.segments);
        round_corners(&mut part, &fillet_radii).map_err(locate)?;
        Ok(part)
    }

    /// Returns, for each expanded segment, the pressure that its table gives in place of `load.pressure`, if any.
    pub(crate) fn segment_pressures(&self, part: &PartGeometry) -> Vec<Option<f64>> {
        let pressure_on = |index: usize| Some(self.segment.get(part.written_index(index))?.pressure?.0);
        (0..part.segments.len()).map(pressure_on).collect()
    }

    /// Returns the material table of each expanded segment with its key, or `None` if no segment overrides `default`.
    pub(in crate::case) fn segment_materials(
        &self,
        part: &PartGeometry,
        default: &MaterialTable,
    ) -> Option<Vec<(String, MaterialTable)>> {
        let material_of = |index: usize| {
            let written = part.written_index(index);
            match &self.segment[written].material {
                Some(table) => (format!("shell.segment[{written}].material"), table.clone()),
                None => ("material".into(), default.clone()),
            }
        };
        let is_overridden = self.segment.iter().any(|table| table.material.is_some());
        is_overridden.then(|| (0..part.segments.len()).map(material_of).collect())
    }

    /// Returns the point that the meridian has reached so far, or `None` if it has not begun.
    fn current_end(&self, part: &PartGeometry) -> Option<Point> {
        part.segments.last().map(|last| last.to).or(self.start.map(to_point))
    }

    /// Reads the points of a spline from a profile scan, and adds the scan's text and warnings to the part.
    fn read_scan(
        &self,
        table: &SegmentTable,
        key: &str,
        path: &Path,
        part: &mut PartGeometry,
        document: &Document,
    ) -> Result<Vec<Point>, InputError> {
        let locate = |error: KeyError| document.locate(error);
        let settings = table.scan_settings(key).map_err(locate)?;
        let scan = document.scans().get(table.profile_request(path), settings)?;

        let mut converter = ScanConverter {
            scan: &scan,
            segment_key: key,
            meridian_end: self.current_end(part),
            wall_thickness: self.thickness_of(table, key).map_err(locate)?[0],
            notes: Vec::new(),
        };
        let points = converter.spline_points().map_err(locate)?;

        let profile = &scan.profile;
        part.warnings.extend_from_slice(&profile.warnings);
        part.warnings.extend(converter.notes.iter().map(|note| format!("the scan {}: {note}", profile.source.name)));
        part.data_files.push(profile.source.clone());
        Ok(points)
    }

    /// Appends one written segment to the part. `spline_points` is empty unless it is a spline.
    fn append_segment(
        &self,
        table: &SegmentTable,
        key: &str,
        spline_points: Vec<Point>,
        part: &mut PartGeometry,
    ) -> Result<(), KeyError> {
        let thickness = self.thickness_of(table, key)?;
        let start_is_valid = self.start.map(to_point).is_none_or(|start| start.r >= 0.0);
        require(start_is_valid, "shell.start", "has r < 0", "r is the distance from the axis")?;
        let from = self
            .current_end(part)
            .or(spline_points.first().copied())
            .ok_or_else(|| KeyError::new("shell", "`start` is missing", "add start = [r, z]"))?;

        if table.kind == SegmentKind::Spline {
            let knots = spline_knots(from, spline_points, table.to.map(to_point));
            require(knots.len() >= 3, key, "a spline needs three distinct points", "give them in `file` or `points`")?;
            part.segments.extend(cubic_spline(&knots, thickness));
        } else {
            let to = to_point(require_present(table.to, key, "to")?);
            part.segments.push(Segment { from, to, shape: table.shape(from, to, key)?, thickness });
        }

        part.written_segment_ends.push(part.segments.len());
        require_at_most(part.segments.len() as f64, limits::SEGMENTS as f64, key, "segments")
    }

    /// Returns the wall thickness at the start and the end of a written segment.
    fn thickness_of(&self, table: &SegmentTable, key: &str) -> Result<[f64; 2], KeyError> {
        let key = format!("{key}.thickness");
        let read = |value: &Value| require_positive(read_quantity_at(value, Dimension::LENGTH, &key)?, &key);
        match &table.thickness {
            Some(Value::Array(ends)) if ends.len() == 2 => Ok([read(&ends[0])?, read(&ends[1])?]),
            Some(uniform) => Ok([read(uniform)?; 2]),
            None => Ok([self.default_thickness()?; 2]),
        }
    }

    /// Returns `shell.thickness`, for a wall that has no other.
    fn default_thickness(&self) -> Result<f64, KeyError> {
        let Length(thickness) = require_present(self.thickness, "shell", "thickness")?;
        require_positive(thickness, "shell.thickness")
    }
}

/// Lists the knots of a spline: `from`, then the points in the direction that leads away from it, and then any `to`.
fn spline_knots(from: Point, mut knots: Vec<Point>, to: Option<Point>) -> Vec<Point> {
    let distance = |point: &Point| from.towards(*point).norm();
    if knots.first().zip(knots.last()).is_some_and(|(first, last)| distance(last) < distance(first)) {
        knots.reverse();
    }
    knots.insert(0, from);
    knots.extend(to);

    // Knots this close would only make the equations ill-conditioned. The end point itself is kept.
    let size = knots.iter().map(|knot| distance(knot).max(knot.r)).fold(0.0, f64::max);
    let end = knots[knots.len() - 1];
    knots.dedup_by(|next, previous| previous.towards(*next).norm() <= 1e-4 * size);
    knots.pop();
    knots.push(end);
    knots
}

/// Closes a meridian whose ends miss each other by less than a hundredth of the wall thickness, as rounding leaves
/// them.
fn close_small_gap(segments: &mut [Segment]) {
    if let [first, .., last] = segments
        && first.from.r > 0.0
        && last.to.towards(first.from).norm() < 1e-2 * first.thickness[0]
    {
        last.to = first.from;
    }
}
