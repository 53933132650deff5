//! Tables of a measured profile: the r and z of points along the meridian.

use super::search::find_table;
use crate::table::columns::{ColumnRequest, ColumnRole, OptionNames, TableLayout, TableRequest};
use crate::text::read_file;
use crate::{InputError, limits};
use axishell_model::{Point, Source};
use std::path::PathBuf;

/// The keys of a segment by which the user describes a profile's table.
const OPTION_NAMES: OptionNames = OptionNames {
    sheet: "the segment's `sheet`",
    lines: "the segment's `lines`",
    units: "the segment's `units`",
    no_header: "start the table with a row such as `r [mm],z [mm]`, or give the segment columns = [1, 2] and units = [\"um\", \"um\"]",
};

/// The file of a profile, and which part of it to read.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct ProfileRequest {
    pub(crate) path: PathBuf,
    pub(crate) layout: TableLayout,
    /// The user's choice of the columns of r and z, each by its name or its number.
    pub(crate) columns: Option<[String; 2]>,
}

/// The points of a profile as its table gives them, in mm.
pub(crate) struct MeasuredProfile {
    pub(crate) points: Vec<Point>,
    /// The line of each point in the file.
    pub(crate) lines: Vec<usize>,
    pub(crate) warnings: Vec<String>,
    pub(crate) source: Source,
}

/// Reads a profile. A table of two columns needs no header, and is then read as r and z with a warning.
///
/// # Errors
///
/// Fails if the file cannot be read, or if the columns of r and z cannot be identified or read.
pub(crate) fn read_profile(profile: &ProfileRequest) -> Result<MeasuredProfile, InputError> {
    let file = profile.path.to_string_lossy();
    let user_choice = profile.columns.as_ref().map(|pair| pair.each_ref().map(String::as_str));

    let mut requests = vec![table_request(&file, &profile.layout, user_choice)];
    if user_choice.is_none() {
        requests.push(table_request(&file, &profile.layout, Some(["1", "2"])));
    }
    let (request_index, mut table) = find_table(&read_file(&profile.path, limits::TABLE_BYTES)?, &requests)?;

    let columns_are_guessed = request_index > 0;
    if columns_are_guessed {
        if table.width > 2 {
            let problem = format!("no header names r and z among its {} columns", table.width);
            return Err(InputError::new(file, problem, OPTION_NAMES.no_header));
        }
        let guess = "no header names r and z, so the first column is read as r and the second as z";
        table.warnings.insert(0, format!("{file}: {guess}; the segment's `columns` chooses"));
    }

    let [Some(r), Some(z)] = &table.columns[..] else {
        return Err(InputError::new(file, "a column is missing", OPTION_NAMES.no_header));
    };
    let points = (0..table.lines.len()).map(|index| Point::new(r.value(index), z.value(index))).collect();
    Ok(MeasuredProfile { points, lines: table.lines, warnings: table.warnings, source: table.source })
}

/// Requests the columns of r and z: those that `choice` names, or else whichever have a fitting heading.
fn table_request<'a>(file: &'a str, layout: &'a TableLayout, choice: Option<[&'a str; 2]>) -> TableRequest<'a> {
    let option = "the segment's `columns`";
    let columns = vec![
        ColumnRequest::required(&[ColumnRole::Radius], choice.map(|[r, _]| r), option),
        ColumnRequest::required(&[ColumnRole::Height], choice.map(|[_, z]| z), option),
    ];
    TableRequest { file, columns, layout, options: OPTION_NAMES }
}
