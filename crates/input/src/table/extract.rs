//! Reading the wanted columns of one section, with an account of what was used.

use super::body::{Body, require_aligned};
use super::grid::Row;
use super::heading::Heading;
use super::lines::lines_in_words;
use super::locate::{Located, Locator};
use super::marks::{self, Channel};
use super::request::{Request, Want};
use super::role::Role;
use super::saturation;
use super::section::Section;
use super::values::{ColumnReader, RECALCULATE};
use super::workbook::UNSTORED;
use crate::InputError;
use axishell_model::Source;
use axishell_model::measured::{ColumnUse, Extraction};

/// One column in the base units, with an entry for each reading.
#[derive(Debug)]
pub(super) struct Column {
    pub(super) role: Role,
    pub(super) values: Vec<Option<f64>>,
    /// Empty if the table gives none.
    uncertainties: Vec<Option<f64>>,
    /// The size of the unit in which it is written.
    unit: f64,
}

impl Column {
    /// A value of a required column, which has one in every row.
    pub(super) fn value(&self, index: usize) -> f64 {
        self.values[index].unwrap_or_default()
    }

    pub(super) fn uncertainty(&self, index: usize) -> Option<f64> {
        self.uncertainties.get(index).copied().flatten()
    }
}

/// What was read from a table.
#[derive(Debug)]
pub(super) struct Extract {
    /// One for each want; `None` for an optional one that the table lacks.
    pub(super) columns: Vec<Option<Column>>,
    /// How many columns the first reading spans.
    pub(super) width: usize,
    /// The line of each reading.
    pub(super) lines: Vec<usize>,
    pub(super) account: Extraction,
    pub(super) warnings: Vec<String>,
    pub(super) source: Source,
}

fn passed_over(rows: &[Row<'_>]) -> Option<String> {
    let shown = rows.iter().take(3).map(|row| format!("line {} `{:.40}`", row.line, row.show()));
    let more = rows.len().checked_sub(3).filter(|count| *count > 0).map(|count| format!("{count} more"));
    let list = shown.chain(more).collect::<Vec<String>>().join(", ");
    (!rows.is_empty()).then(|| format!("these rows hold no reading, and are passed over: {list}"))
}

/// The lines on which some of these columns hold a formula that was never calculated.
fn unstored_formulas(section: &Section<'_>, columns: &[usize]) -> Option<String> {
    let rows = section.rows().filter(|row| columns.iter().any(|&column| row.cell(column) == UNSTORED));
    let lines = lines_in_words(rows.map(|row| row.line));
    (!lines.is_empty()).then(|| format!("the formulas on {lines} have no stored value"))
}

fn hidden_rows(section: &Section<'_>, rows: &[Row<'_>], request: &Request<'_>) -> Option<String> {
    let lines = lines_in_words(rows.iter().map(|row| row.line).filter(|&line| section.grid.hides(line)));
    let option = request.options.lines;
    (!lines.is_empty())
        .then(|| format!("hidden rows are read like the others: {lines}; delete them, or choose with {option}"))
}

impl Extract {
    pub(super) fn of(request: &Request<'_>, section: &Section<'_>, locator: &Locator<'_>) -> Result<Self, InputError> {
        let mut warnings = Vec::new();
        let locate = |want: &Want<'_>| locator.locate(want, &mut warnings);
        let located: Vec<Option<Located>> = request.wants.iter().map(locate).collect::<Result<_, _>>()?;
        let required = request.wants.iter().zip(&located).filter(|(want, _)| want.is_required);
        let required: Vec<usize> = required.filter_map(|(_, found)| Some(found.as_ref()?.column)).collect();
        if let [first, second] = required[..]
            && first == second
        {
            let problem = format!("column {} is taken for both quantities", first + 1);
            return Err(InputError::new(request.file, problem, "choose two different columns"));
        }

        let body = Body::of(section, &required);
        if !request.is_positional() {
            require_aligned(request.file, section, &body.rows)?;
        }
        let read_columns = located
            .iter()
            .flatten()
            .flat_map(|found| std::iter::once(found.column).chain(found.uncertainty.iter().map(|(column, _)| *column)));
        let unstored = unstored_formulas(section, &read_columns.collect::<Vec<usize>>());
        let Some((first, last)) = body.rows.first().zip(body.rows.last()) else {
            if let Some(problem) = unstored {
                return Err(InputError::new(request.file, problem, RECALCULATE));
            }
            let remedy = "put one reading in each row below the header";
            return Err(InputError::new(request.file, "the table has no rows of numbers", remedy));
        };
        warnings.extend(unstored.map(|problem| format!("{problem}, and are not read; {RECALCULATE}")));
        warnings.extend(passed_over(&body.passed_over));
        warnings.extend(hidden_rows(section, &body.rows, request));

        let mut extract = Self {
            columns: Vec::new(),
            width: first.numeric_width(),
            lines: body.rows.iter().map(|row| row.line).collect(),
            account: Extraction::new(section.grid.sheet.clone(), section.header_line(), [first.line, last.line]),
            warnings,
            source: Source::new(request.file, section.grid.as_text()),
        };
        for (want, found) in request.wants.iter().zip(&located) {
            let column = found.as_ref().map(|found| extract.read(request, section, &body.rows, want, found));
            extract.columns.push(column.transpose()?);
        }
        extract.leave_out_marks(request, &body.rows)?;
        Ok(extract)
    }

    fn required_values(&self, request: &Request<'_>) -> Vec<(Vec<f64>, f64)> {
        let required = request.wants.iter().zip(&self.columns).filter(|(want, _)| want.is_required);
        let values = |column: &Column| (0..self.lines.len()).map(|index| column.value(index)).collect();
        required.flat_map(|(_, column)| column).map(|column| (values(column), column.unit)).collect()
    }

    /// Removes the flagged rows, and returns their lines in words.
    fn leave_out(&mut self, is_flagged: &[bool]) -> String {
        fn unflagged<T>(items: &mut Vec<T>, is_flagged: &[bool]) {
            let mut flags = is_flagged.iter();
            items.retain(|_| flags.next() == Some(&false));
        }

        let lines = lines_in_words(self.lines.iter().zip(is_flagged).filter(|(_, flag)| **flag).map(|(line, _)| *line));
        unflagged(&mut self.lines, is_flagged);
        for column in self.columns.iter_mut().flatten() {
            unflagged(&mut column.values, is_flagged);
            unflagged(&mut column.uncertainties, is_flagged);
        }
        lines
    }

    /// Leaves out the rows in which a gauge was out of its range, and names them.
    fn leave_out_marks(&mut self, request: &Request<'_>, rows: &[Row<'_>]) -> Result<(), InputError> {
        let columns = self.required_values(request);
        let channels: Vec<Channel<'_>> = columns.iter().map(|(values, unit)| Channel { values, unit: *unit }).collect();
        let is_mark = match channels[..] {
            [first, second] => marks::find([first, second], request.wants[0].roles == [Role::Radius]),
            [only] => marks::find_in_list(only),
            _ => return Ok(()),
        };

        if let Some(first) = is_mark.iter().position(|is_mark| *is_mark).map(|index| rows[index]) {
            if !is_mark.contains(&false) {
                let problem = "every row holds a gauge's out-of-range mark";
                let error = InputError::new(request.file, problem, "check the gauge, and the choice of columns");
                return Err(error.on_line(first.line, &first.show()));
            }
            let lines = self.leave_out(&is_mark);
            self.warnings.push(format!(
                "a value that jumps far from its neighbours, as in `{:.40}`, is taken for a gauge's out-of-range mark, and \
                 left out: {lines}",
                first.show()
            ));
        }
        Ok(())
    }

    /// Leaves out the rows of a curve in which either gauge stays at the end of its range, and names them.
    pub(super) fn leave_out_saturated(&mut self, request: &Request<'_>) {
        for side in [0, 1] {
            let columns = self.required_values(request);
            let is_stuck = saturation::find(&columns[side].0, &columns[1 - side].0);
            if is_stuck.contains(&true) {
                let [stuck, moving] = [side, 1 - side].map(|side| ["load", "deflection"][side]);
                let lines = self.leave_out(&is_stuck);
                self.warnings.push(format!(
                    "{}: the {stuck} stays at its extreme while the {moving} goes on, as if its gauge were saturated; these \
                     readings are left out: {lines}",
                    request.file
                ));
            }
        }
    }

    fn read(
        &mut self,
        request: &Request<'_>,
        section: &Section<'_>,
        rows: &[Row<'_>],
        want: &Want<'_>,
        Located { column, role, heading, unit_from, uncertainty }: &Located,
    ) -> Result<Column, InputError> {
        let (file, delimiter, dimension) = (request.file, section.grid.delimiter, role.dimension());
        let reader = ColumnReader { file, delimiter, rows, column: *column, heading, dimension };
        let values = reader.read(!want.is_required, &[])?;

        let (number, base, option) = (column + 1, dimension.base_unit(), request.options.units);
        let is_assumed = reader.lacks_unit() && !base.is_empty();
        if is_assumed {
            self.warnings.push(format!("column {number} has no unit and is read in {base}; {option} gives one"));
        }
        let unit = heading.unit.clone().or(is_assumed.then(|| base.into()));
        let unit_from = unit_from.clone().or(is_assumed.then(|| "default".into()));
        self.account.columns.push(ColumnUse::new(role.name(), number, heading.label(), unit, unit_from));

        let mut uncertainties = Vec::new();
        if let Some((spread, own)) = uncertainty {
            let own = Heading { unit: own.unit.clone().or(heading.unit.clone()), ..own.clone() };
            let signed = ColumnReader { column: *spread, heading: &own, ..reader }.read(true, &values)?;
            let has = |sign: f64| rows.iter().any(|row| row.cell(*spread).starts_with('-') == (sign < 0.0));

            // A controller logs its own error beside the force, with both signs.
            if has(1.0) && has(-1.0) {
                self.warnings
                    .push(format!("column `{}` has both signs, so it is not read as an uncertainty", own.text));
            } else {
                uncertainties = signed.into_iter().map(|value| value.map(f64::abs)).collect();
                let quantity = format!("uncertainty of the {}", role.name());
                self.account.columns.push(ColumnUse::new(quantity, spread + 1, own.label(), own.unit, None));
            }
        }
        Ok(Column { role: *role, values, uncertainties, unit: reader.unit_size() })
    }
}
