//! Which columns a caller wants from a table, and what the user says about its layout.

use super::role::ColumnRole;
use crate::units::{Dimension, Unit};
use axishell_model::LoadKind;
use std::ops::RangeInclusive;

/// The user's description of a table that does not describe itself, or that can be read in several ways.
///
/// The default leaves everything to be detected.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct TableLayout {
    /// The sheet of a workbook, by its name or its number.
    pub sheet: Option<String>,
    /// The range of lines, counted from 1, that may hold readings.
    pub lines: Option<RangeInclusive<usize>>,
    /// A heading for each column, in place of the file's header.
    pub columns: Vec<String>,
    /// Units in place of the file's own: one for each column, or one for each quantity.
    pub units: Vec<String>,
    /// The column of the load, by its name or its number.
    pub load_column: Option<String>,
    /// The column of the deflection or the frequency, by its name or its number.
    pub response_column: Option<String>,
    /// Whether the table lists natural frequencies, rather than deflections.
    pub has_frequencies: bool,
    /// The kind of load that the case has, if it has only one. It decides between a pressure and a force column.
    pub expected_load: Option<LoadKind>,
}

/// One column that a caller wants.
#[derive(Debug, Clone, Copy)]
pub(crate) struct ColumnRequest<'a> {
    /// The roles that can fill the column, the preferred one first.
    pub(crate) roles: &'a [ColumnRole],
    /// The column that the user chose, by its name or its number.
    pub(crate) user_choice: Option<&'a str>,
    /// The option or key by which the user can choose the column, for messages.
    pub(crate) option: &'a str,
    pub(crate) is_required: bool,
    /// Whether the column must hold loads at which a part buckled, rather than readings along a curve.
    pub(crate) is_critical: bool,
}

impl<'a> ColumnRequest<'a> {
    pub(crate) fn required(roles: &'a [ColumnRole], user_choice: Option<&'a str>, option: &'a str) -> Self {
        Self { roles, user_choice, option, is_required: true, is_critical: false }
    }

    pub(crate) fn optional(roles: &'a [ColumnRole]) -> Self {
        Self { is_required: false, ..Self::required(roles, None, "--columns") }
    }

    /// Returns the index, from 0, of the column that the user chose by its number, if they did.
    pub(crate) fn chosen_index(&self) -> Option<usize> {
        self.user_choice?.trim().parse::<usize>().ok()?.checked_sub(1)
    }

    /// Returns the preferred role that has the given dimension, if any has.
    pub(crate) fn role_with_dimension(&self, dimension: Option<Dimension>) -> Option<ColumnRole> {
        self.roles.iter().copied().find(|role| Some(role.dimension()) == dimension)
    }

    /// Whether a text is a unit in which this column could be written.
    pub(crate) fn accepts_unit(&self, unit: &str) -> bool {
        Unit::parse(unit).is_ok_and(|unit| self.role_with_dimension(Some(unit.dimension)).is_some())
    }

    /// Names the wanted quantity for a message, as in "pressure or force".
    pub(crate) fn name(&self) -> String {
        let names = self.roles.iter().filter(|role| **role != ColumnRole::Load).map(|role| role.name());
        names.collect::<Vec<String>>().join(" or ")
    }
}

/// The names by which messages refer to the user's choices: options of a command, or keys of a case.
#[derive(Debug, Clone, Copy)]
pub(crate) struct OptionNames {
    pub(crate) sheet: &'static str,
    pub(crate) lines: &'static str,
    pub(crate) units: &'static str,
    /// The remedy for a table without a header.
    pub(crate) no_header: &'static str,
}

/// One kind of table that a caller can use, such as a load–deflection curve.
#[derive(Debug, Clone)]
pub(crate) struct TableRequest<'a> {
    /// The name of the file, for messages.
    pub(crate) file: &'a str,
    pub(crate) columns: Vec<ColumnRequest<'a>>,
    pub(crate) layout: &'a TableLayout,
    pub(crate) options: OptionNames,
}

impl TableRequest<'_> {
    pub(crate) fn required(&self) -> impl Iterator<Item = &ColumnRequest<'_>> {
        self.columns.iter().filter(|wanted| wanted.is_required)
    }

    /// Whether the user has said where every column is, so that no header is needed.
    pub(crate) fn is_positional(&self) -> bool {
        !self.layout.columns.is_empty() || self.required().all(|wanted| wanted.chosen_index().is_some())
    }

    /// Returns how many numbers a row must have to count as a reading.
    pub(crate) fn numbers_per_reading(&self) -> usize {
        self.required().count().min(2)
    }
}
