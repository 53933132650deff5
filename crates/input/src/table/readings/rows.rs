//! Telling the rows of a section that hold readings from remarks, summaries and the like.

use crate::InputError;
use crate::table::cells::{DATE_CELL, Grid, Row, has_digit, is_numeric_cell};
use crate::table::columns::Section;
use crate::units::split_quantity;
use std::ops::Range;

/// The words that label a row of statistics, separated by spaces.
const SUMMARY_WORDS: &str = "total sum mean average median max maximum min minimum range std stdev sd standard \
                              summe mittelwert итого среднее 平均";
/// The number of rows below the header within which an instrument may state its number of points.
const POINT_COUNT_ROWS: usize = 10;
/// What a logger writes in place of a value that it did not get, in lower case.
const MISSING_VALUES: [&str; 2] = ["nan", "-nan"];

/// The rows of a section, divided by whether they hold readings. Ruled lines and plain opening comments are in neither
/// list.
#[derive(Debug, Default)]
pub(super) struct SortedRows<'g> {
    pub(super) readings: Vec<Row<'g>>,
    /// The remarks, summaries and other rows that the user should know were skipped.
    pub(super) skipped: Vec<Row<'g>>,
}

/// Whether a cell starts a comment. A spreadsheet's errors, such as #DIV/0!, start with `#` too, but are none.
fn is_comment(cell: &str) -> bool {
    cell.starts_with('#') && cell != "#N/A" && (cell.contains(' ') || !cell.ends_with(['!', '?']))
}

fn starts_with_letter(cell: &str) -> bool {
    cell.starts_with(char::is_alphabetic)
}

/// Whether a row is labelled as a statistic, such as a mean or a total.
fn is_summary_row(row: Row<'_>) -> bool {
    let Some(label) = row.filled_cells().next().filter(|cell| starts_with_letter(cell)).map(str::to_lowercase) else {
        return false;
    };
    let first = label.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    SUMMARY_WORDS.split_whitespace().any(|word| word == first)
}

impl<'g> SortedRows<'g> {
    /// Sorts the rows of a section, given the columns that a reading must fill.
    ///
    /// A half-filled row among the readings counts as one, so that it becomes an error rather than a silent gap.
    pub(super) fn new(section: &Section<'g>, columns: &[usize]) -> Self {
        // Where the first column is usually a number, such as a time, a word in it marks a row that is no reading.
        let half = section.numeric_rows / 2;
        let numbered_rows = section.rows().filter(|row| is_numeric_cell(row.cell(0))).take(half + 1).count();
        let first_column_is_counter = !columns.contains(&0) && numbered_rows > half;

        let mut sorted = Self::default();
        for body in &section.bodies {
            sorted.add_body(section, body.clone(), columns, first_column_is_counter);
        }
        sorted
    }

    fn add_body(
        &mut self,
        section: &Section<'g>,
        body: Range<usize>,
        columns: &[usize],
        first_column_is_counter: bool,
    ) {
        let rows = body.clone().map(|index| section.grid.row(index));
        let is_complete = |row: &Row<'_>| columns.iter().all(|&column| is_numeric_cell(row.cell(column)));
        let last_complete_line = rows.clone().rfind(is_complete).map_or(0, |row| row.line);

        // Some instruments state the number of points above them.
        let is_point_count = |row: Row<'_>| {
            let stated = row.filled_cells().next().and_then(|cell| cell.parse::<f64>().ok());
            let is_lone_number = !is_complete(&row) && row.filled_cells().count() == 1;
            is_lone_number && stated.is_some_and(|count| count == rows.clone().filter(is_complete).count() as f64)
        };

        let mut is_in_another_table = false;
        for (index, row) in body.clone().zip(rows.clone()) {
            let is_below_readings = !self.readings.is_empty();
            if is_comment(row.cell(0)) {
                let may_be_data =
                    is_below_readings || row.filled_cells().any(has_digit) || row.filled_cells().count() > 1;
                self.skipped.extend(may_be_data.then_some(row));
                continue;
            }

            is_in_another_table |= is_below_readings && starts_another_table(section.grid, index, columns);
            let is_labelled =
                starts_with_letter(row.cell(0)) && (first_column_is_counter || row.line > last_complete_line);
            let is_count = !is_below_readings && index < body.start + POINT_COUNT_ROWS && is_point_count(row);
            let is_aside = is_in_another_table || is_labelled || is_count || is_summary_row(row);

            if has_values(row, columns) && !is_aside {
                self.readings.push(row);
            } else if !is_ruled_line(row, is_below_readings) {
                self.skipped.push(row);
            }
        }
    }
}

/// Whether a row has something like a number in any of the columns, and a logger's "nan" in none.
///
/// A date counts, because a spreadsheet may have made it from a number, and that must be reported.
fn has_values(row: Row<'_>, columns: &[usize]) -> bool {
    let cells = || columns.iter().map(|&column| row.cell(column));
    let is_value = |cell: &str| has_digit(split_quantity(cell).0) || cell == DATE_CELL;
    let is_missing = |cell: &str| starts_with_letter(cell) && MISSING_VALUES.contains(&cell.to_lowercase().as_str());
    cells().any(is_value) && !cells().any(is_missing)
}

/// Whether a row is only a line drawn with dashes or the like.
///
/// Among the readings, dashes in several cells are not: they are what a gauge shows when it has no value.
fn is_ruled_line(row: Row<'_>, is_below_readings: bool) -> bool {
    let has_text = row.filled_cells().any(|cell| cell.contains(char::is_alphanumeric));
    !has_text && (!is_below_readings || row.filled_cells().count() == 1)
}

/// Whether the row with this index heads some other table, rather than being a remark that the delimiter has cut up.
fn starts_another_table(grid: &Grid, index: usize, columns: &[usize]) -> bool {
    let row = grid.row(index);
    let mut names = columns.iter().map(|&column| row.cell(column)).filter(|cell| starts_with_letter(cell));
    let has_distinct_names = names.next().zip(names.next()).is_some_and(|(first, second)| first != second);
    has_distinct_names && !row.has_numbers(1) && grid.delimiter != ' ' && !grid.follows_numbers(index)
}

/// Checks that the cells of each row can be matched with the headings, where the delimiter leaves room for doubt.
pub(super) fn check_alignment(file: &str, section: &Section<'_>, rows: &[Row<'_>]) -> Result<(), InputError> {
    let name_count = section.headings.len();
    let is_note = |column: usize| {
        let text = section.headings[column].text.to_lowercase();
        ["note", "comment", "remark", "bemerk"].iter().any(|stem| text.starts_with(stem))
    };

    let (problem, remedy, misaligned_row) = match section.grid.delimiter {
        ',' => (
            "the row has more numbers than the header has names: is a comma both the delimiter and the decimal mark?",
            "save the table with semicolons, or name every column",
            rows.iter().find(|row| row.numeric_width() > name_count),
        ),
        ' ' => (
            "spaces separate the columns, and the header's words do not match them one to one",
            "save the table with tabs or commas, or name every column with --columns",
            rows.iter().find(|row| row.numeric_width() > name_count || !(row.cells().len()..name_count).all(is_note)),
        ),
        _ => return Ok(()),
    };
    misaligned_row.map_or(Ok(()), |row| Err(InputError::new(file, problem, remedy).on_line(row.line, &row.to_text())))
}
