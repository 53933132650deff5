//! A measured profile: r and z of points along the meridian.

use super::columns::Request;
use super::header::Role;
use crate::text::read_bytes;
use crate::{InputError, limits};
use axishell_model::{Point, Source};
use std::path::Path;

pub(crate) struct MeasuredProfile {
    pub(crate) points: Vec<Point>,
    pub(crate) warnings: Vec<String>,
    pub(crate) source: Source,
}

pub(crate) fn read_profile(path: &Path) -> Result<MeasuredProfile, InputError> {
    let file = path.to_string_lossy();
    let request = Request {
        file: &file,
        wanted: [&[Role::Radius], &[Role::Height]],
        headings: &[],
        units: &[],
        remedy: "start the table with a row such as `r [mm],z [mm]`",
        limit: limits::SEGMENTS,
    };
    let columns = request.read(&read_bytes(path)?)?;
    let points: Vec<Point> = columns.rows.iter().map(|[r, z]| Point::new(r.0, z.0)).collect();
    // No smooth profile doubles back between neighbouring points, but a shuffled table does.
    let doubles_back = |p: &&[Point]| p[0].towards(p[1]).angle_to(p[1].towards(p[2])).abs() > 2.6;
    if let Some(corner) = points.windows(3).find(doubles_back) {
        let problem = format!("the profile doubles back at r = {} mm, z = {} mm", corner[1].r, corner[1].z);
        return Err(InputError::new(file, problem, "list the points in their order along the profile"));
    }
    Ok(MeasuredProfile { points, warnings: columns.warnings, source: columns.source })
}
