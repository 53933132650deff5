//! The numbers of one column, in the base units.

use super::grid::{Row, is_number};
use super::heading::Heading;
use super::marks::OVERFLOW;
use super::workbook::{DATE, UNSTORED};
use crate::units::{Dimension, Unit, split_quantity};
use crate::{InputError, limits, number};

pub(super) const RECALCULATE: &str = "open the workbook in a spreadsheet program, recalculate it and save it";

/// One column of the rows that hold readings.
pub(super) struct ColumnReader<'a> {
    pub(super) file: &'a str,
    pub(super) delimiter: char,
    pub(super) rows: &'a [Row<'a>],
    pub(super) column: usize,
    pub(super) heading: &'a Heading,
    pub(super) dimension: Dimension,
}

impl ColumnReader<'_> {
    fn error(&self, row: Row<'_>, problem: String, remedy: &str) -> InputError {
        InputError::new(self.file, problem, remedy).on_line(row.line, &row.show())
    }

    /// The decimal mark: from the column's own numbers, or else from the other columns'.
    fn mark(&self) -> Result<char, InputError> {
        let evident = |cell: &str| number::evident_mark(split_quantity(cell).0).filter(|_| is_number(cell));
        let doubtful = |mark: char| {
            let is_doubtful = |cell: &str| split_quantity(cell).0.contains(mark) && evident(cell).is_none();
            self.rows.iter().find(|row| is_doubtful(row.cell(self.column))).copied()
        };
        let own: Vec<char> = self.rows.iter().filter_map(|row| evident(row.cell(self.column))).collect();
        let mut others = self.rows.iter().flat_map(|row| row.cells()).filter_map(evident);
        let mark = own.first().copied().or_else(|| others.next());

        let suspect = match mark {
            _ if own.iter().any(|&other| Some(other) != mark) => doubtful(',').or(doubtful('.')),
            Some(',') if own.is_empty() => doubtful('.'),
            Some('.') if own.is_empty() && self.delimiter != ',' => doubtful(','),
            None if self.delimiter != ';' => doubtful(','),
            None if doubtful(',').is_some() => doubtful('.'),
            _ => None,
        };
        match suspect {
            Some(row) => Err(self.error(
                row,
                format!("`{}` is ambiguous: its separator may mark decimals or thousands", row.cell(self.column)),
                "save the table with one decimal mark and no thousands separators",
            )),
            None => Ok(mark.unwrap_or_else(|| if doubtful(',').is_some() { ',' } else { '.' })),
        }
    }

    /// Infinite for an instrument's overflow, if that is allowed.
    fn number(&self, row: Row<'_>, digits: &str, mark: char, may_overflow: bool) -> Result<f64, InputError> {
        let value = number::parse(digits, number::evident_mark(digits).unwrap_or(mark));
        if may_overflow && value.is_some_and(|value| value.abs() >= OVERFLOW) {
            return Ok(f64::INFINITY);
        }
        value.filter(|value| value.abs() <= limits::MAGNITUDE).ok_or_else(|| {
            let (shown, remedy) = match row.cell(self.column) {
                "" => ("an empty cell".into(), "fill it in, or remove the row"),
                DATE => {
                    ("a date".into(), "a spreadsheet may have turned a number such as 1.5 into a date: type it again")
                }
                UNSTORED => ("a formula with no stored value".into(), RECALCULATE),
                cell => (format!("`{cell}`"), "correct it, or remove the row"),
            };
            self.error(row, format!("{shown} under `{}` is not a number", self.heading.text), remedy)
        })
    }

    /// A value for each row; `None` for an empty cell, if `may_be_empty`. Otherwise an overflow is infinite.
    /// Per cent are of `wholes`.
    pub(super) fn read(&self, may_be_empty: bool, wholes: &[Option<f64>]) -> Result<Vec<Option<f64>>, InputError> {
        let mark = self.mark()?;
        let mut last_unit = ("", 1.0);
        let mut values = Vec::with_capacity(self.rows.len());

        for (index, &row) in self.rows.iter().enumerate() {
            let cell = row.cell(self.column).trim_start_matches('±');
            if (cell.is_empty() || cell == UNSTORED) && may_be_empty {
                values.push(None);
                continue;
            }

            let (digits, own_unit) = split_quantity(cell);
            let value = self.number(row, digits, mark, !may_be_empty)?;
            let unit = if own_unit.is_empty() { self.heading.unit.as_deref().unwrap_or_default() } else { own_unit };
            if let Some(whole) = wholes.get(index).filter(|_| unit == "%") {
                values.push(whole.map(|whole| value / 100.0 * whole));
                continue;
            }

            if unit != last_unit.0 {
                let factor = if unit.is_empty() { Ok(1.0) } else { Unit::factor_of(unit, self.dimension) };
                last_unit = (unit, factor.map_err(|why| self.unit_error(row, !own_unit.is_empty(), &why))?);
            }
            values.push(Some(value * last_unit.1));
        }
        Ok(values)
    }

    fn unit_error(&self, row: Row<'_>, is_in_the_cell: bool, why: &str) -> InputError {
        let problem = format!("column `{}`: {why}", self.heading.text);
        let remedy = "correct the unit, as in pressure [kPa] or deflection [mm]";
        if is_in_the_cell { self.error(row, problem, remedy) } else { InputError::new(self.file, problem, remedy) }
    }

    /// The size of the unit in which the first number is written.
    pub(super) fn unit_size(&self) -> f64 {
        let in_cell =
            self.rows.first().map(|row| split_quantity(row.cell(self.column)).1).filter(|unit| !unit.is_empty());
        let unit = in_cell.or(self.heading.unit.as_deref());
        unit.and_then(|unit| Unit::factor_of(unit, self.dimension).ok()).unwrap_or(1.0)
    }

    /// Whether some number has no unit, in its cell or in the heading.
    pub(super) fn lacks_unit(&self) -> bool {
        self.heading.unit.is_none() && self.rows.iter().any(|row| split_quantity(row.cell(self.column)).1.is_empty())
    }
}
