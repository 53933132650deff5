//! The tables within a sheet: each is a header and the rows below it.

use super::grid::{Grid, Row};
use super::heading::{Heading, Nature, bare_unit, holds_units};
use super::request::Request;
use super::suit::candidates;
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

/// The headings of a row, with the units below it and the titles above it. Also returns where the body starts.
fn headings_at(grid: &Grid, index: usize) -> (Vec<Heading>, usize) {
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
    let is_header = |&index: &usize| {
        if request.is_positional() {
            return is_label_row(grid.row(index));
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

        let mut sections: Vec<Self> = Vec::new();
        for header in starts {
            let (headings, start) = header.map_or((Vec::new(), 0), |index| headings_at(grid, index));
            let next = headers.get(headers.partition_point(|&other| other < start)).copied().unwrap_or(grid.len());
            let mut allowed = (start..next).filter(|&index| lines.contains(&grid.row(index).line));
            let Some(first) = allowed.next() else { continue };

            let body = first..allowed.next_back().unwrap_or(first) + 1;
            let least = if request.is_positional() { request.numbers_in_a_reading() } else { 1 };
            let size = body.clone().filter(|&index| grid.row(index).has_numbers(least)).count();
            match sections.iter_mut().find(|earlier| earlier.headings == headings) {
                _ if size == 0 => {}
                Some(earlier) => {
                    earlier.bodies.push(body);
                    earlier.size += size;
                }
                None => sections.push(Self { grid, header, headings, bodies: vec![body], size }),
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
