//! Finding the wanted columns of a grid and reading their numbers.

use super::grid::{Grid, Row, grids, is_number};
use super::header::{Heading, Role, bare_unit};
use crate::units::{Dimension, Unit, split_quantity};
use crate::{InputError, number};
use axishell_model::Source;

/// What a reader wants from a table.
pub(super) struct Request<'a> {
    /// The file's name.
    pub(super) file: &'a str,
    /// For each of the two needed columns, the roles that can fill it.
    pub(super) wanted: [&'a [Role]; 2],
    /// Headings to use in place of the file's own.
    pub(super) headings: &'a [String],
    /// Units to use in place of the file's own, column by column.
    pub(super) units: &'a [String],
    /// What to tell the user when no header is found.
    pub(super) remedy: &'a str,
    /// The most rows allowed.
    pub(super) limit: usize,
}

/// The two wanted columns in the base units.
pub(super) struct Columns {
    pub(super) roles: [Role; 2],
    /// For each row and column, the value and its uncertainty.
    pub(super) rows: Vec<[(f64, Option<f64>); 2]>,
    pub(super) warnings: Vec<String>,
    pub(super) source: Source,
}

impl Request<'_> {
    pub(super) fn read(&self, bytes: &[u8]) -> Result<Columns, InputError> {
        let (grids, mut first_error) = (grids(self.file, bytes)?, None);
        if grids
            .iter()
            .flat_map(|grid| &grid.rows)
            .all(|row| !row.cells.concat().contains(|c: char| c.is_ascii_digit()))
        {
            return Err(InputError::new(self.file, "the table has no rows of numbers", "put one reading in each row"));
        }
        for grid in grids {
            match self.header(&grid).map(|(headings, body)| Sheet { request: self, grid: &grid, headings, body }.read())
            {
                Some(Ok(columns)) => return Ok(columns),
                Some(Err(error)) => first_error = first_error.or(Some(error)),
                None => {}
            }
        }
        let [a, b] =
            self.wanted.map(|roles| roles.iter().filter(|r| **r != Role::Load).map(|r| r.name()).collect::<Vec<_>>());
        let problem = format!("no header names a {} column and a {} column", a.join(" or "), b.join(" or "));
        Err(first_error.unwrap_or_else(|| InputError::new(self.file, problem, self.remedy)))
    }

    /// The headings, and the rows below them.
    fn header<'g>(&self, grid: &'g Grid) -> Option<(Vec<Heading>, &'g [Row])> {
        let roles = self.wanted.concat();
        let read = |cells: &[String]| cells.iter().map(|cell| Heading::read(cell, &roles)).collect::<Vec<Heading>>();
        let complete = |headings: &Vec<Heading>| {
            let fills = |roles: &&[Role]| {
                headings.iter().any(|h| !h.is_uncertainty && h.role.is_some_and(|r| roles.contains(&r)))
            };
            self.wanted.iter().all(fills)
        };
        let (mut headings, mut body) = if self.headings.is_empty() {
            // The header is the last row that names both columns before the numbers start.
            let first = grid.rows.iter().take(1000).position(|row| complete(&read(&row.cells)))?;
            let above = grid.rows[first..].iter().take_while(|row| row.numbers() < 2).count().max(1);
            let at = (first..first + above.min(1000)).rfind(|&i| complete(&read(&grid.rows[i].cells)))?;
            (read(&grid.rows[at].cells), &grid.rows[at + 1..])
        } else {
            let start = grid.rows.iter().position(|row| row.numbers() >= 2).unwrap_or(grid.rows.len());
            (Some(read(self.headings)).filter(complete)?, &grid.rows[start..])
        };
        let holds_units =
            |row: &&Row| row.numbers() == 0 && row.cells.iter().any(|cell| Unit::parse(bare_unit(cell)).is_ok());
        if let Some(units) = body.first().filter(holds_units) {
            for (heading, cell) in headings.iter_mut().zip(&units.cells).filter(|(_, cell)| !cell.is_empty()) {
                heading.unit.get_or_insert_with(|| bare_unit(cell).into());
            }
            body = &body[1..];
        }
        for (heading, unit) in headings.iter_mut().zip(self.units).filter(|(_, unit)| !unit.is_empty()) {
            heading.unit = Some(unit.clone());
        }
        Some((headings, body))
    }
}

/// A spreadsheet's errors, such as #DIV/0!, begin as a comment does.
fn is_comment(cell: &str) -> bool {
    cell.starts_with('#') && cell != "#N/A" && (cell.contains(' ') || !cell.ends_with(['!', '?']))
}

struct Sheet<'a> {
    request: &'a Request<'a>,
    grid: &'a Grid,
    headings: Vec<Heading>,
    body: &'a [Row],
}

impl Sheet<'_> {
    fn error(&self, row: Option<&Row>, problem: String, remedy: &str) -> InputError {
        let error = InputError::new(self.request.file, problem, remedy);
        match row {
            Some(row) => error.on_line(row.line, &self.grid.show(row)),
            None => error,
        }
    }

    fn read(&self) -> Result<Columns, InputError> {
        let located = [self.locate(self.request.wanted[0])?, self.locate(self.request.wanted[1])?];
        let mut warnings = Vec::new();
        let rows = self.data_rows(located.map(|(column, _)| column), &mut warnings)?;
        let mut values = vec![[(0.0, None); 2]; rows.len()];
        for (side, &(column, role)) in located.iter().enumerate() {
            let heading = &self.headings[column];
            if heading.unit.is_none() && rows.iter().any(|row| split_quantity(row.cell(column)).1.is_empty()) {
                let base = if role == Role::Pressure {
                    "MPa"
                } else if role == Role::Force {
                    "N"
                } else {
                    "mm"
                };
                warnings.push(format!(
                    "{}: column `{}` has no unit and is read in {base}",
                    self.request.file, heading.text
                ));
            }
            let spread = self.uncertainty_of(column, role);
            let marks = (self.mark(column, &rows)?, spread.map(|spread| self.mark(spread, &rows)).transpose()?);
            for (row, entry) in rows.iter().zip(&mut values) {
                let value = self.value(row, column, marks.0, heading.unit.as_deref(), role.dimension(), None)?;
                let uncertainty =
                    spread.zip(marks.1).filter(|(spread, _)| !row.cell(*spread).is_empty()).map(|(spread, mark)| {
                        let unit = self.headings[spread].unit.as_deref().or(heading.unit.as_deref());
                        self.value(row, spread, mark, unit, role.dimension(), Some(value)).map(f64::abs)
                    });
                entry[side] = (value, uncertainty.transpose()?);
            }
        }
        let text = self.grid.rows.iter().map(|row| self.grid.show(row) + "\n").collect();
        Ok(Columns {
            roles: located.map(|(_, role)| role),
            rows: values,
            warnings,
            source: Source::new(self.request.file, text),
        })
    }

    /// The one column that fills a role.
    fn locate(&self, roles: &[Role]) -> Result<(usize, Role), InputError> {
        let fits = |(column, heading): (usize, &Heading)| {
            let role = heading.settled_role().filter(|role| !heading.is_uncertainty && roles.contains(role))?;
            Some((column, role))
        };
        let mut found: Vec<(usize, Role)> = self.headings.iter().enumerate().filter_map(fits).collect();
        let rank = |&(column, _): &(usize, Role)| {
            (self.headings[column].role != Some(Role::Load), self.headings[column].spelt_out)
        };
        let best = found.iter().map(rank).max();
        found.retain(|entry| Some(rank(entry)) == best);
        let names: Vec<&str> = found.iter().map(|&(column, _)| self.headings[column].text.as_str()).collect();
        match found[..] {
            [(_, Role::Load)] => Err(self.error(
                None,
                format!("`{}` may be a pressure or a force", names[0]),
                "add its unit, as in load [N]",
            )),
            [only] => Ok(only),
            _ => Err(self.error(
                None,
                format!("it is ambiguous which of the columns `{}` to use", names.join("`, `")),
                "rename or remove the others",
            )),
        }
    }

    /// The uncertainty column that names this quantity, or an unnamed one just to its right.
    fn uncertainty_of(&self, column: usize, role: Role) -> Option<usize> {
        let is_load = |role: Role| role.dimension() != Dimension::LENGTH;
        let same = |other: Role| other == role || (is_load(other) && is_load(role));
        let named = self.headings.iter().position(|h| h.is_uncertainty && h.role.is_some_and(same));
        named.or_else(|| {
            self.headings.get(column + 1).filter(|h| h.is_uncertainty && h.role.is_none()).map(|_| column + 1)
        })
    }

    /// The rows that hold readings. Remarks are passed over; a half-filled row is an error.
    fn data_rows(&self, columns: [usize; 2], warnings: &mut Vec<String>) -> Result<Vec<&Row>, InputError> {
        let mut rows = Vec::new();
        for row in self.body.iter().filter(|row| !is_comment(row.cell(0))) {
            let label =
                row.cells.iter().find(|cell| !cell.is_empty()).map(|cell| cell.to_lowercase()).unwrap_or_default();
            let is_summary =
                ["total", "sum", "mean", "average"].iter().any(|word| label.trim_end_matches(':') == *word);
            let has_digit = |column: &usize| split_quantity(row.cell(*column)).0.contains(|c: char| c.is_ascii_digit());
            if is_summary || !columns.iter().any(has_digit) {
                if row.cells.iter().any(|cell| cell.chars().any(char::is_alphanumeric)) {
                    warnings.push(format!(
                        "{}, line {}: no reading here, so it is passed over",
                        self.request.file, row.line
                    ));
                }
                continue;
            }
            let overflow = row.cells.get(self.headings.len()..).unwrap_or_default();
            if self.grid.delimiter == ','
                && self.request.headings.is_empty()
                && overflow.iter().any(|cell| is_number(cell))
            {
                let problem = "the row has more numbers than the header has names: is a comma both the delimiter and the decimal mark?";
                return Err(self.error(
                    Some(row),
                    problem.into(),
                    "save the table with semicolons, or name every column",
                ));
            }
            rows.push(row);
        }
        match rows.len() {
            0 => Err(self.error(
                None,
                "the table has no rows of numbers".into(),
                "put one reading in each row below the header",
            )),
            count if count > self.request.limit => Err(self.error(
                None,
                format!("the table is over the limit of {} rows", self.request.limit),
                "thin it out",
            )),
            _ => Ok(rows),
        }
    }

    /// A column's decimal mark: from its own numbers, or else from the other columns'.
    fn mark(&self, column: usize, rows: &[&Row]) -> Result<char, InputError> {
        let evident = |cell: &str| number::evident_mark(split_quantity(cell).0).filter(|_| is_number(cell));
        let doubtful = |mark: char| {
            rows.iter()
                .find(|row| evident(row.cell(column)).is_none() && split_quantity(row.cell(column)).0.contains(mark))
                .copied()
        };
        let own: Vec<char> = rows.iter().filter_map(|row| evident(row.cell(column))).collect();
        let mut others = rows.iter().flat_map(|row| &row.cells).filter_map(|cell| evident(cell));
        let mark = own.first().copied().or_else(|| others.next());
        let suspect = match mark {
            _ if own.iter().any(|&other| Some(other) != mark) => doubtful(',').or(doubtful('.')),
            Some(',') if own.is_empty() => doubtful('.'),
            Some('.') if own.is_empty() && self.grid.delimiter != ',' => doubtful(','),
            None if self.grid.delimiter != ';' => doubtful(','),
            None if doubtful(',').is_some() => doubtful('.'),
            _ => None,
        };
        match suspect {
            Some(row) => Err(self.error(
                Some(row),
                format!("`{}` is ambiguous: its separator may mark decimals or thousands", row.cell(column)),
                "save the table with one decimal mark and no thousands separators",
            )),
            None => Ok(mark.unwrap_or(if doubtful(',').is_some() { ',' } else { '.' })),
        }
    }

    /// One cell in the base units. An uncertainty may be in per cent of `whole`.
    fn value(
        &self,
        row: &Row,
        column: usize,
        mark: char,
        unit: Option<&str>,
        dimension: Dimension,
        whole: Option<f64>,
    ) -> Result<f64, InputError> {
        let (cell, heading) = (row.cell(column), &self.headings[column].text);
        let (digits, own_unit) = split_quantity(cell.trim_start_matches('±'));
        let value = number::parse(digits, number::evident_mark(digits).unwrap_or(mark));
        let value = value.filter(|value| value.abs() <= crate::limits::MAGNITUDE).ok_or_else(|| {
            let shown = if cell.is_empty() { "an empty cell".into() } else { format!("`{cell}`") };
            self.error(Some(row), format!("{shown} under `{heading}` is not a number"), "correct it, or remove the row")
        })?;
        match (Some(own_unit).filter(|unit| !unit.is_empty()).or(unit), whole) {
            (None, _) => Ok(value),
            (Some("%"), Some(whole)) => Ok(value / 100.0 * whole),
            (Some(unit), _) => Unit::factor_of(unit, dimension).map(|factor| value * factor).map_err(|why| {
                let row = Some(row).filter(|_| !own_unit.is_empty());
                self.error(
                    row,
                    format!("column `{heading}`: {why}"),
                    "correct the unit, as in pressure [kPa] or deflection [mm]",
                )
            }),
        }
    }
}
