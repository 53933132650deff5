//! Reading the wanted columns of one section, with an account of what was used.

use super::body::{Body, require_aligned};
use super::grid::Row;
use super::heading::Heading;
use super::locate::{Located, Locator};
use super::request::{Request, Want};
use super::role::Role;
use super::section::Section;
use super::values::ColumnReader;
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
        let Some((first, last)) = body.rows.first().zip(body.rows.last()) else {
            let remedy = "put one reading in each row below the header";
            return Err(InputError::new(request.file, "the table has no rows of numbers", remedy));
        };
        warnings.extend(passed_over(&body.passed_over));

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
        Ok(extract)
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
        Ok(Column { role: *role, values, uncertainties })
    }
}
