//! Dividing a sheet into sections, each of which is a header and the rows below it.

use super::heading::{ColumnKind, Heading, is_units_row};
use super::matching::candidate_columns;
use super::request::TableRequest;
use crate::table::cells::{Grid, Row, strip_unit_brackets};
use std::collections::HashMap;
use std::ops::Range;

/// The most rows that are tried as a header.
const MAX_HEADER_CANDIDATES: usize = 20_000;
/// The number of rows at the top of a sheet in which a header may contain a number. Further down it may contain none.
const LENIENT_HEADER_ROWS: usize = 1000;

/// One table within a sheet. Rows are identified by their index in the grid.
#[derive(Debug)]
pub(crate) struct Section<'g> {
    pub(crate) grid: &'g Grid,
    /// The index of the header row, if there is one.
    pub(crate) header: Option<usize>,
    /// The file's own headings, with the units from any row of units below them.
    pub(crate) headings: Vec<Heading>,
    /// The range of rows below the header, and below each repeat of it. There is at least one, and none is empty.
    pub(crate) bodies: Vec<Range<usize>>,
    /// The number of rows in `bodies` that hold numbers.
    pub(crate) numeric_rows: usize,
}

impl<'g> Section<'g> {
    /// Finds, in order, the sections of a sheet that hold numbers and could satisfy a request.
    ///
    /// Where a header is repeated unchanged, as on each page of a printout, its rows join the earlier section.
    pub(crate) fn find_all(grid: &'g Grid, request: &TableRequest<'_>) -> Vec<Self> {
        let headers = find_header_rows(grid, request);
        let allowed_lines = request.layout.lines.clone().unwrap_or(0..=usize::MAX);
        let min_numbers = if request.is_positional() { request.numbers_per_reading() } else { 1 };
        let is_numeric = |row: Row<'_>| row.has_numbers(min_numbers) || row.has_uncalculated_cell();

        // If the user says where the columns are, the rows above the first header are a section too.
        let headerless = request.is_positional().then_some(None);
        let mut sections: Vec<Self> = Vec::new();
        let mut section_by_headings: HashMap<Vec<Heading>, usize> = HashMap::new();

        for header in headerless.into_iter().chain(headers.iter().copied().map(Some)) {
            let Header { headings, body_start } = header.map(|index| Header::at(grid, index)).unwrap_or_default();
            let next_header = headers.get(headers.partition_point(|&other| other < body_start));
            let body_end = next_header.copied().unwrap_or(grid.len());

            let mut allowed = (body_start..body_end).filter(|&index| allowed_lines.contains(&grid.row(index).line));
            let Some(first) = allowed.next() else { continue };
            let body = first..allowed.next_back().unwrap_or(first) + 1;
            let numeric_rows = body.clone().filter(|&index| is_numeric(grid.row(index))).count();
            if numeric_rows == 0 {
                continue;
            }

            if let Some(&earlier) = section_by_headings.get(&headings) {
                sections[earlier].bodies.push(body);
                sections[earlier].numeric_rows += numeric_rows;
            } else {
                section_by_headings.insert(headings.clone(), sections.len());
                sections.push(Self { grid, header, headings, bodies: vec![body], numeric_rows });
            }
        }
        sections
    }

    /// Visits the rows of every body, whether or not they hold readings.
    pub(crate) fn rows(&self) -> impl Iterator<Item = Row<'g>> + '_ {
        self.bodies.iter().flat_map(Range::clone).map(|index| self.grid.row(index))
    }

    pub(crate) fn header_line(&self) -> Option<usize> {
        self.header.map(|index| self.grid.row(index).line)
    }

    /// Formats the lines of the first body as the user would choose them, as in "5-12".
    pub(crate) fn first_body_lines(&self) -> String {
        let body = &self.bodies[0];
        format!("{}-{}", self.grid.row(body.start).line, self.grid.row(body.end - 1).line)
    }

    /// Identifies the section in a message, by its lines and any header.
    pub(crate) fn describe(&self) -> String {
        let header = self.header.map_or(String::new(), |index| format!(" under `{}`", self.grid.row(index).to_text()));
        format!("lines {}{header}", self.first_body_lines())
    }

    /// Whether the section lists results of whole tests, such as the force at break, in place of some required column.
    pub(crate) fn is_summary(&self, request: &TableRequest<'_>) -> bool {
        let is_summary =
            |&column: &usize| self.headings.get(column).is_some_and(|heading| heading.kind == ColumnKind::Summary);
        request
            .required()
            .map(|wanted| candidate_columns(wanted, &self.headings))
            .any(|columns| !columns.is_empty() && columns.iter().all(is_summary))
    }
}

/// A header, which is a row of names with any titles above it and any units below it, or else a row of units alone.
#[derive(Default)]
struct Header {
    headings: Vec<Heading>,
    /// The index of the first row below the header.
    body_start: usize,
}

impl Header {
    /// Parses the row with this index as a header.
    fn at(grid: &Grid, index: usize) -> Self {
        if let Some(headings) = unit_only_headings(grid, index) {
            return Self { headings, body_start: index + 1 };
        }

        let mut headings: Vec<Heading> = grid.row(index).cells().map(Heading::parse).collect();
        add_group_titles(&mut headings, grid, index);

        let below = index + 1;
        if below == grid.len() || !is_units_row(grid.row(below)) {
            return Self { headings, body_start: below };
        }
        for (heading, cell) in headings.iter_mut().zip(grid.row(below).cells()) {
            heading.supply_unit(strip_unit_brackets(cell));
        }
        Self { headings, body_start: below + 1 }
    }
}

/// Tells repeated headings apart by the titles in the line above. A title extends to the right until the next one.
fn add_group_titles(headings: &mut [Heading], grid: &Grid, header_index: usize) {
    let Some(titles) = header_index.checked_sub(1).map(|above| grid.row(above)) else { return };
    let is_title_row =
        titles.line + 1 == grid.row(header_index).line && !titles.has_numbers(1) && titles.filled_cells().count() > 1;
    let is_repeated = |heading: &Heading| headings.iter().filter(|other| other.text == heading.text).count() > 1;
    if !is_title_row || !headings.iter().any(is_repeated) {
        return;
    }

    let mut title = "";
    for (column, heading) in headings.iter_mut().enumerate() {
        if !titles.cell(column).is_empty() {
            title = titles.cell(column);
        }
        heading.group = title.into();
    }
}

/// Returns the headings of a row of units that has no row of names above it, or `None` for any other row.
fn unit_only_headings(grid: &Grid, index: usize) -> Option<Vec<Heading>> {
    let has_names_above = index.checked_sub(1).is_some_and(|above| is_names_row(grid.row(above)));
    Heading::from_units_row(grid.row(index)).filter(|_| !has_names_above)
}

/// Whether a row names columns, whatever they are. A comment does not, and nor does a row such as `n/a,n/a`.
fn is_names_row(row: Row<'_>) -> bool {
    let first = row.filled_cells().next().unwrap_or_default();
    !row.has_numbers(1)
        && !is_units_row(row)
        && !first.starts_with("# ")
        && row.filled_cells().any(|cell| cell != first)
}

/// Lists the indices of the rows that head a table of the requested kind.
fn find_header_rows(grid: &Grid, request: &TableRequest<'_>) -> Vec<usize> {
    let is_textual = |&index: &usize| !grid.row(index).has_numbers(if index < LENIENT_HEADER_ROWS { 2 } else { 1 });
    let textual_rows = (0..grid.len()).filter(is_textual).take(MAX_HEADER_CANDIDATES);
    if request.is_positional() {
        return select_any_headers(grid, textual_rows);
    }

    let offers_required_columns = |&index: &usize| {
        let headings = Header::at(grid, index).headings;
        let matches: Vec<Vec<usize>> = request.required().map(|wanted| candidate_columns(wanted, &headings)).collect();
        matches.iter().all(|columns| !columns.is_empty()) && (matches.len() == 1 || matches[0] != matches[1])
    };
    textual_rows.filter(offers_required_columns).collect()
}

/// Selects the rows that head any table at all, for when the user gives the columns by position and names do not
/// matter.
fn select_any_headers(grid: &Grid, textual_rows: impl Iterator<Item = usize>) -> Vec<usize> {
    let first_reading = grid.rows().position(|row| row.has_numbers(2)).unwrap_or(0);
    let first_header = (0..first_reading).rev().map(|index| grid.row(index)).find(|row| is_names_row(*row));

    // Words amid the readings start another table only if they have a unit, or repeat a name of the first header.
    let is_column_name = |cell: &str| {
        Heading::parse(cell).dimension().is_some()
            || first_header.is_some_and(|row| row.filled_cells().any(|name| name == cell))
    };
    let is_remark = |index: usize| {
        let is_amid_readings =
            grid.follows_numbers(index) && grid.row(index - 1).has_numbers(2) && index > first_reading + 1;
        is_amid_readings && !grid.row(index).filled_cells().any(is_column_name)
    };

    textual_rows
        .filter(|&index| {
            (is_names_row(grid.row(index)) && !is_remark(index)) || unit_only_headings(grid, index).is_some()
        })
        .collect()
}
