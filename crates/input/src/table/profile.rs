//! A measured profile: r and z of points along the meridian.

use super::request::{Layout, Options, Request, Want};
use super::role::Role;
use super::search::search;
use crate::text::read_bytes;
use crate::{InputError, limits};
use axishell_model::{Point, Source};
use std::path::PathBuf;

const OPTIONS: Options = Options {
    sheet: "the segment's `sheet`",
    lines: "the segment's `lines`",
    units: "the segment's `units`",
    no_header: "start the table with a row such as `r [mm],z [mm]`, or give the segment columns = [1, 2] and units = [\"um\", \"um\"]",
};

/// A profile's file, and which part of it to read.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct ProfileRequest {
    pub(crate) path: PathBuf,
    pub(crate) layout: Layout,
    /// The user's choice of r and z, by name or number.
    pub(crate) columns: Option<[String; 2]>,
}

pub(crate) struct MeasuredProfile {
    pub(crate) points: Vec<Point>,
    /// The line of each point.
    pub(crate) lines: Vec<usize>,
    pub(crate) warnings: Vec<String>,
    pub(crate) source: Source,
}

fn request<'a>(file: &'a str, layout: &'a Layout, columns: Option<[&'a str; 2]>) -> Request<'a> {
    let want =
        |roles: &'a [Role], side: usize| Want::required(roles, columns.map(|own| own[side]), "the segment's `columns`");
    Request { file, wants: vec![want(&[Role::Radius], 0), want(&[Role::Height], 1)], layout, options: OPTIONS }
}

pub(crate) fn read_profile(
    ProfileRequest { path, layout, columns }: &ProfileRequest,
) -> Result<MeasuredProfile, InputError> {
    let (file, columns) = (path.to_string_lossy(), columns.as_ref().map(|pair| pair.each_ref().map(String::as_str)));
    let mut requests = vec![request(&file, layout, columns)];
    requests.extend(columns.is_none().then(|| request(&file, layout, Some(["1", "2"]))));

    let (way, mut extract) = search(&read_bytes(path, limits::TABLE_BYTES)?, &requests)?;
    if way > 0 {
        if extract.width > 2 {
            let problem = format!("no header names r and z among its {} columns", extract.width);
            return Err(InputError::new(file, problem, OPTIONS.no_header));
        }
        let guess = "no header names r and z, so the first column is read as r and the second as z";
        extract.warnings.insert(0, format!("{file}: {guess}; the segment's `columns` chooses"));
    }

    let [Some(r), Some(z)] = &extract.columns[..] else {
        return Err(InputError::new(file, "a column is missing", OPTIONS.no_header));
    };
    let points = (0..extract.lines.len()).map(|index| Point::new(r.value(index), z.value(index))).collect();
    Ok(MeasuredProfile { points, lines: extract.lines, warnings: extract.warnings, source: extract.source })
}
