//! The tables within a sheet: each is a header and the rows below it.

use super::grid::{Grid, Row};
use super::heading::{Heading, Nature, bare_unit, holds_units};
use super::request::Request;
use super::suit::candidates;
use super::workbook::UNSTORED;
use std::collections::HashMap;
use std::ops::Range;

/// No more rows than this are tried as a header.
const MOST_HEADERS: usize = 20_000;

#[derive(Debug)]
pub(super) struct Section<'g> {
    pub(super) grid: &'g Grid,
    /// The index of its header row, if it has one.
    pub(super) header: Option<usize>,
    /// As the file has them, with the units of a row of units.
    pub(super) headings: Vec<Heading>,
    /// The rows below the header, and below each repeat of it.
    pub(super) bodies: Vec<Range<usize>>,
    /// How many of those hold numbers.
    pub(super) size: usize,
}

/// The headings of a row of units that has no row of names above it.
fn units_alone(grid: &Grid, index: usize) -> Option<Vec<Heading>> {
    let has_names = index.checked_sub(1).is_some_and(|above| is_label_row(grid.row(above)));
    Heading::of_units(grid.row(index)).filter(|_| !has_names)
}

/// The headings of a row, with the units below it and the titles above it. Also returns where the body starts.
fn headings_at(grid: &Grid, index: usize) -> (Vec<Heading>, usize) {
    if let Some(units) = units_alone(grid, index) {
        return (units, index + 1);
    }
    let header = grid.row(index);
    let mut headings: Vec<Heading> = header.cells().map(Heading::read).collect();

    let above = index.checked_sub(1).map(|above| grid.row(above));
    let titles = above.filter(|row| row.line + 1 == header.line && !row.has_numbers(1) && row.filled().count() > 1);
    let repeats = |own: &Heading| headings.iter().filter(|other| other.text == own.text).count() > 1;
    if let Some(titles) = titles.filter(|_| headings.iter().any(repeats)) {
        let mut title = "";
        for (column, heading) in headings.iter_mut().enumerate() {
            title = Some(titles.cell(column)).filter(|own| !own.is_empty()).unwrap_or(title);
            heading.group = title.into();
        }
    }

    let units = (index + 1 < grid.len()).then(|| grid.row(index + 1)).filter(|row| holds_units(*row));
    for (heading, cell) in headings.iter_mut().zip(units.iter().flat_map(|row| row.cells())) {
        heading.adopt(bare_unit(cell));
    }
    (headings, index + 1 + units.iter().count())
}

/// Whether a row names columns, whatever they are. A row such as `n/a,n/a` does not.
fn is_label_row(row: Row<'_>) -> bool {
    let first = row.filled().next().unwrap_or_default();
    !row.has_numbers(1) && !holds_units(row) && !first.starts_with("# ") && row.filled().any(|cell| cell != first)
}

/// The rows that are headers of the kind of table wanted.
fn header_rows(grid: &Grid, request: &Request<'_>) -> Vec<usize> {
    let worded = (0..grid.len()).filter(|&index| !grid.row(index).has_numbers(if index < 1000 { 2 } else { 1 }));
    // Words in the midst of the numbers begin another table only if they have a unit, or a name of the first header.
    let first_numbers = grid.rows().position(|row| row.has_numbers(2)).unwrap_or(0);
    let first_header = (0..first_numbers).rev().map(|index| grid.row(index)).find(|row| is_label_row(*row));
    let is_name = |cell: &str| {
        Heading::read(cell).dimension().is_some()
            || first_header.is_some_and(|row| row.filled().any(|name| name == cell))
    };
    let is_remark = |index: usize| {
        let is_amid = grid.follows_numbers(index) && grid.row(index - 1).has_numbers(2) && index > first_numbers + 1;
        is_amid && !grid.row(index).filled().any(is_name)
    };

    let is_header = |&index: &usize| {
        if request.is_positional() {
            return (is_label_row(grid.row(index)) && !is_remark(index)) || units_alone(grid, index).is_some();
        }
        let headings = headings_at(grid, index).0;
        let found: Vec<Vec<usize>> = request.required().map(|want| candidates(want, &headings)).collect();
        found.iter().all(|columns| !columns.is_empty()) && (found.len() == 1 || found[0] != found[1])
    };
    worded.take(MOST_HEADERS).filter(is_header).collect()
}

impl<'g> Section<'g> {
    /// Those that hold numbers, in order. Where a header stands again unchanged, its rows join the earlier ones.
    pub(super) fn all(grid: &'g Grid, request: &Request<'_>) -> Vec<Self> {
        let headers = header_rows(grid, request);
        let starts = request.is_positional().then_some(None).into_iter().chain(headers.iter().copied().map(Some));
        let lines = request.layout.lines.clone().unwrap_or(0..=usize::MAX);

        let (mut sections, mut places): (Vec<Self>, HashMap<Vec<Heading>, usize>) = Default::default();
        for header in starts {
            let (headings, start) = header.map_or((Vec::new(), 0), |index| headings_at(grid, index));
            let next = headers.get(headers.partition_point(|&other| other < start)).copied().unwrap_or(grid.len());
            let mut allowed = (start..next).filter(|&index| lines.contains(&grid.row(index).line));
            let Some(first) = allowed.next() else { continue };

            let body = first..allowed.next_back().unwrap_or(first) + 1;
            let least = if request.is_positional() { request.numbers_in_a_reading() } else { 1 };
            let is_reading = |row: Row<'_>| row.has_numbers(least) || row.cells().any(|cell| cell == UNSTORED);
            let size = body.clone().filter(|&index| is_reading(grid.row(index))).count();
            match places.get(&headings).map(|&place| &mut sections[place]) {
                _ if size == 0 => {}
                Some(earlier) => {
                    earlier.bodies.push(body);
                    earlier.size += size;
                }
                None => {
                    places.insert(headings.clone(), sections.len());
                    sections.push(Self { grid, header, headings, bodies: vec![body], size });
                }
            }
        }
        sections
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = Row<'g>> + '_ {
        self.bodies.iter().flat_map(Range::clone).map(|index| self.grid.row(index))
    }

    pub(super) fn header_line(&self) -> Option<usize> {
        self.header.map(|index| self.grid.row(index).line)
    }

    /// As in "5-12".
    pub(super) fn lines_of(&self, body: &Range<usize>) -> String {
        format!("{}-{}", self.grid.row(body.start).line, self.grid.row(body.end - 1).line)
    }

    /// Its lines, and its header if it has one.
    pub(super) fn describe(&self) -> String {
        let header = self.header.map_or(String::new(), |index| format!(" under `{}`", self.grid.row(index).show()));
        format!("lines {}{header}", self.lines_of(&self.bodies[0]))
    }

    /// Whether it gives results of whole tests, such as the force at break.
    pub(super) fn is_summary(&self, request: &Request<'_>) -> bool {
        let is_summary = |&column: &usize| self.headings.get(column).is_some_and(|own| own.nature == Nature::Summary);
        let found = request.required().map(|want| candidates(want, &self.headings));
        found.filter(|columns| !columns.is_empty()).any(|columns| columns.iter().all(is_summary))
    }
}
