//! Which rows of a section hold readings.

use super::grid::{Row, is_number};
use super::section::Section;
use super::workbook::DATE;
use crate::InputError;
use crate::units::split_quantity;

const SUMMARY_LABELS: &str = "total sum mean average median max maximum min minimum range std stdev sd standard \
                              summe mittelwert итого среднее 平均";
/// A count of the points stands within so many rows of the header.
const COUNT_REACH: usize = 10;
const NO_VALUE: [&str; 2] = ["nan", "-nan"];

/// The rows that hold readings, and the others.
#[derive(Debug, Default)]
pub(super) struct Body<'g> {
    pub(super) rows: Vec<Row<'g>>,
    /// Remarks, summaries and the like.
    pub(super) passed_over: Vec<Row<'g>>,
}

/// A spreadsheet's errors, such as #DIV/0!, begin as a comment does.
fn is_comment(cell: &str) -> bool {
    cell.starts_with('#') && cell != "#N/A" && (cell.contains(' ') || !cell.ends_with(['!', '?']))
}

fn is_word(cell: &str) -> bool {
    cell.starts_with(char::is_alphabetic)
}

fn is_summary(row: Row<'_>) -> bool {
    let Some(label) = row.filled().next().filter(|cell| is_word(cell)).map(str::to_lowercase) else { return false };
    let first = label.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    SUMMARY_LABELS.split_whitespace().any(|word| word == first)
}

impl<'g> Body<'g> {
    /// Remarks are passed over. A half-filled row among the readings is kept, so that it becomes an error.
    pub(super) fn of(section: &Section<'g>, columns: &[usize]) -> Self {
        let is_whole = |row: &Row<'_>| columns.iter().all(|&column| is_number(row.cell(column)));
        let numbered = section.rows().filter(|row| is_number(row.cell(0))).take(section.size / 2 + 1).count();
        let is_labelled = |row: Row<'_>| !columns.contains(&0) && numbered > section.size / 2 && is_word(row.cell(0));
        let has_digit = |row: Row<'_>, column: usize| {
            split_quantity(row.cell(column)).0.contains(|c: char| c.is_ascii_digit()) || row.cell(column) == DATE
        };
        let is_blank = |row: Row<'_>, column: usize| {
            is_word(row.cell(column)) && NO_VALUE.contains(&row.cell(column).to_lowercase().as_str())
        };

        let mut body = Self::default();
        for range in &section.bodies {
            let rows = range.clone().map(|index| section.grid.row(index));
            let last_whole = rows.clone().rfind(is_whole).map_or(0, |row| row.line);
            let mut is_another_table = false;

            // Some instruments give the number of points above them.
            let is_count = |row: Row<'_>| {
                let count = row.filled().next().and_then(|cell| cell.parse::<f64>().ok());
                let wholes = || rows.clone().filter(is_whole).count() as f64;
                !is_whole(&row) && row.filled().count() == 1 && count.is_some_and(|count| count == wholes())
            };

            for (index, row) in range.clone().zip(rows.clone()) {
                let has_begun = !body.rows.is_empty();
                if is_comment(row.cell(0)) {
                    let has_digits = row.filled().any(|cell| cell.contains(|c: char| c.is_ascii_digit()));
                    body.passed_over.extend((has_begun || has_digits || row.filled().count() > 1).then_some(row));
                    continue;
                }
                let names: Vec<&str> = columns.iter().map(|&column| row.cell(column)).filter(|c| is_word(c)).collect();
                is_another_table |= has_begun && !row.has_numbers(1) && is_a_header(section, index, &names);

                let is_trailer = row.line > last_whole && is_word(row.cell(0));
                let has_reading = columns.iter().any(|&column| has_digit(row, column))
                    && !columns.iter().any(|&column| is_blank(row, column));
                let is_aside = is_another_table || is_trailer || is_summary(row) || is_labelled(row);
                if has_reading && !is_aside && (index >= range.start + COUNT_REACH || has_begun || !is_count(row)) {
                    body.rows.push(row);
                } else if !is_rule(row, has_begun) {
                    body.passed_over.push(row);
                }
            }
        }
        body
    }
}

/// Whether a row is only a line drawn with dashes or the like. Among the readings, dashes in several cells are what a
/// gauge shows when it has no value.
fn is_rule(row: Row<'_>, has_begun: bool) -> bool {
    let has_text = row.filled().any(|cell| cell.contains(char::is_alphanumeric));
    !has_text && (!has_begun || row.filled().count() == 1)
}

/// Whether a row of words starts some other table, and is no mere remark that the delimiter has cut up.
fn is_a_header(section: &Section<'_>, index: usize, names: &[&str]) -> bool {
    names.len() > 1 && names[0] != names[1] && section.grid.delimiter != ' ' && !section.grid.follows_numbers(index)
}

/// Refuses a table whose cells cannot be matched with its headings.
pub(super) fn require_aligned(file: &str, section: &Section<'_>, rows: &[Row<'_>]) -> Result<(), InputError> {
    let names = section.headings.len();
    let is_note = |column: usize| {
        let text = section.headings[column].text.to_lowercase();
        ["note", "comment", "remark", "bemerk"].iter().any(|stem| text.starts_with(stem))
    };
    let (problem, remedy, misfit) = match section.grid.delimiter {
        ',' => (
            "the row has more numbers than the header has names: is a comma both the delimiter and the decimal mark?",
            "save the table with semicolons, or name every column",
            rows.iter().find(|row| row.numeric_width() > names),
        ),
        ' ' => (
            "spaces separate the columns, and the header's words do not match them one to one",
            "save the table with tabs or commas, or name every column with --columns",
            rows.iter().find(|row| row.numeric_width() > names || !(row.cells().len()..names).all(is_note)),
        ),
        _ => return Ok(()),
    };
    misfit.map_or(Ok(()), |row| Err(InputError::new(file, problem, remedy).on_line(row.line, &row.show())))
}
