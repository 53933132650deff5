//! Converting the cells of one column to numbers in the base units.

use super::sentinels::OVERFLOW_THRESHOLD;
use crate::table::cells::{DATE_CELL, Row, UNCALCULATED_CELL, is_numeric_cell};
use crate::table::columns::Heading;
use crate::text::{evident_decimal_mark, parse_with_decimal_mark};
use crate::units::{Dimension, Unit, split_quantity};
use crate::{InputError, limits};

/// The remedy for formulas that have no stored value.
pub(super) const RECALCULATE_REMEDY: &str = "open the workbook in a spreadsheet program, recalculate it and save it";

/// Reads one column of the rows that hold readings.
pub(super) struct ColumnReader<'a> {
    /// The name of the file, for errors.
    pub(super) file: &'a str,
    pub(super) delimiter: char,
    pub(super) rows: &'a [Row<'a>],
    /// The index of the column, from 0.
    pub(super) column: usize,
    pub(super) heading: &'a Heading,
    /// The dimension that the column's unit must have.
    pub(super) dimension: Dimension,
}

impl ColumnReader<'_> {
    fn error(&self, row: Row<'_>, problem: String, remedy: &str) -> InputError {
        InputError::new(self.file, problem, remedy).on_line(row.line, &row.to_text())
    }

    /// Infers the decimal mark from the column's own numbers or, if none of them shows it, from the other columns.
    ///
    /// # Errors
    ///
    /// Fails at the first cell, such as `1,234`, whose value depends on a guess that the evidence does not support.
    fn decimal_mark(&self) -> Result<char, InputError> {
        let mark_shown_by = |cell: &str| evident_decimal_mark(split_quantity(cell).0).filter(|_| is_numeric_cell(cell));
        let first_ambiguous_with = |separator: char| {
            let is_ambiguous = |cell: &str| split_quantity(cell).0.contains(separator) && mark_shown_by(cell).is_none();
            self.rows.iter().copied().find(|row| is_ambiguous(row.cell(self.column)))
        };

        let column_marks: Vec<char> = self.rows.iter().filter_map(|row| mark_shown_by(row.cell(self.column))).collect();
        let mark_in_any_column = || self.rows.iter().flat_map(|row| row.cells()).find_map(mark_shown_by);
        let mark = column_marks.first().copied().or_else(mark_in_any_column);

        let ambiguous_row = match mark {
            // The column mixes both marks.
            _ if column_marks.iter().any(|&other| Some(other) != mark) => {
                first_ambiguous_with(',').or(first_ambiguous_with('.'))
            }
            // Only another column shows the mark, and this one may follow a different convention.
            Some(',') if column_marks.is_empty() => first_ambiguous_with('.'),
            Some('.') if column_marks.is_empty() && self.delimiter != ',' => first_ambiguous_with(','),
            Some(_) => None,
            // Nothing shows the mark. Semicolons between the cells imply a decimal comma, unless points occur too.
            None if self.delimiter != ';' => first_ambiguous_with(','),
            None => first_ambiguous_with(',').and_then(|_| first_ambiguous_with('.')),
        };
        if let Some(row) = ambiguous_row {
            let problem =
                format!("`{}` is ambiguous: its separator may mark decimals or thousands", row.cell(self.column));
            return Err(self.error(row, problem, "save the table with one decimal mark and no thousands separators"));
        }
        Ok(mark.unwrap_or_else(|| if first_ambiguous_with(',').is_some() { ',' } else { '.' }))
    }

    /// Parses the digits of a cell. If `may_overflow` is set, an instrument's code for an overflow becomes infinity.
    fn parse_number(&self, row: Row<'_>, digits: &str, mark: char, may_overflow: bool) -> Result<f64, InputError> {
        let value = parse_with_decimal_mark(digits, evident_decimal_mark(digits).unwrap_or(mark));
        if may_overflow && value.is_some_and(|value| value.abs() >= OVERFLOW_THRESHOLD) {
            return Ok(f64::INFINITY);
        }
        value.filter(|value| value.abs() <= limits::MAGNITUDE).ok_or_else(|| {
            let (content, remedy) = match row.cell(self.column) {
                "" => ("an empty cell".into(), "fill it in, or remove the row"),
                DATE_CELL => {
                    ("a date".into(), "a spreadsheet may have turned a number such as 1.5 into a date: type it again")
                }
                UNCALCULATED_CELL => ("a formula with no stored value".into(), RECALCULATE_REMEDY),
                cell => (format!("`{cell}`"), "correct it, or remove the row"),
            };
            self.error(row, format!("{content} under `{}` is not a number", self.heading.text), remedy)
        })
    }

    /// Reads a value for each row.
    ///
    /// In an optional column an empty cell gives `None`. In a required one it is an error, and an instrument's overflow
    /// gives infinity. A value in per cent is taken as that part of the row's entry in `per_cent_of`, if there is one.
    ///
    /// # Errors
    ///
    /// Fails at the first cell that is no number, or whose unit is unknown or of the wrong dimension.
    pub(super) fn read(&self, is_optional: bool, per_cent_of: &[Option<f64>]) -> Result<Vec<Option<f64>>, InputError> {
        let mark = self.decimal_mark()?;
        let heading_unit = self.heading.unit.as_deref().unwrap_or_default();

        // A unit is parsed only when it differs from the previous row's, since a log may have millions of rows.
        let mut current_unit = "";
        let mut factor = 1.0;

        let mut values = Vec::with_capacity(self.rows.len());
        for (index, &row) in self.rows.iter().enumerate() {
            let cell = row.cell(self.column).trim_start_matches('±');
            if is_optional && (cell.is_empty() || cell == UNCALCULATED_CELL) {
                values.push(None);
                continue;
            }

            let (digits, cell_unit) = split_quantity(cell);
            let number = self.parse_number(row, digits, mark, !is_optional)?;
            let unit = if cell_unit.is_empty() { heading_unit } else { cell_unit };
            if let Some(reference) = per_cent_of.get(index).filter(|_| unit == "%") {
                values.push(reference.map(|reference| number / 100.0 * reference));
                continue;
            }

            if unit != current_unit {
                let parsed = if unit.is_empty() { Ok(1.0) } else { Unit::factor_of(unit, self.dimension) };
                factor = parsed.map_err(|cause| self.unit_error(row, !cell_unit.is_empty(), &cause))?;
                current_unit = unit;
            }
            values.push(Some(number * factor));
        }
        Ok(values)
    }

    fn unit_error(&self, row: Row<'_>, is_unit_in_cell: bool, cause: &str) -> InputError {
        let problem = format!("column `{}`: {cause}", self.heading.text);
        let remedy = "correct the unit, as in pressure [kPa] or deflection [mm]";
        if is_unit_in_cell { self.error(row, problem, remedy) } else { InputError::new(self.file, problem, remedy) }
    }

    /// Returns the size of the unit in which the first reading is written, or 1 if it has none.
    pub(super) fn unit_size(&self) -> f64 {
        let cell_unit =
            self.rows.first().map(|row| split_quantity(row.cell(self.column)).1).filter(|unit| !unit.is_empty());
        let unit = cell_unit.or(self.heading.unit.as_deref());
        unit.and_then(|unit| Unit::factor_of(unit, self.dimension).ok()).unwrap_or(1.0)
    }

    /// Whether some reading has no unit, either in its cell or in the heading.
    pub(super) fn lacks_unit(&self) -> bool {
        self.heading.unit.is_none() && self.rows.iter().any(|row| split_quantity(row.cell(self.column)).1.is_empty())
    }
}
