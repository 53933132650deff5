//! What a reader wants from a table, and what the user says of it.

use super::role::Role;
use axishell_model::LoadKind;
use std::ops::RangeInclusive;

/// What the user says of a table that does not describe itself, or that can be read in several ways.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Layout {
    /// The sheet of a workbook, by its name or its number.
    pub sheet: Option<String>,
    /// The only lines that may hold readings.
    pub lines: Option<RangeInclusive<usize>>,
    /// A heading for each column, in place of the file's header.
    pub columns: Vec<String>,
    /// Units in place of the file's own: one for each column, or one for each quantity.
    pub units: Vec<String>,
    /// The column of the load, by its name or its number.
    pub load_column: Option<String>,
    /// The column of the deflection or the frequency, likewise.
    pub response_column: Option<String>,
    /// Whether that is a frequency.
    pub has_frequencies: bool,
    /// The one kind of load that the case has. It decides where a table has both.
    pub expected_load: Option<LoadKind>,
}

/// One column that a reader wants.
#[derive(Debug, Clone, Copy)]
pub(super) struct Want<'a> {
    /// The roles that can fill it, the preferred one first.
    pub(super) roles: &'a [Role],
    /// The user's choice, by name or number.
    pub(super) pick: Option<&'a str>,
    /// How the user would choose it.
    pub(super) option: &'a str,
    pub(super) is_required: bool,
    /// Whether it is a load at which a part buckled.
    pub(super) is_critical: bool,
}

impl<'a> Want<'a> {
    pub(super) fn required(roles: &'a [Role], pick: Option<&'a str>, option: &'a str) -> Self {
        Self { roles, pick, option, is_required: true, is_critical: false }
    }

    pub(super) fn optional(roles: &'a [Role]) -> Self {
        Self { is_required: false, ..Self::required(roles, None, "--columns") }
    }

    /// The column that the user chose by its number, from 0.
    pub(super) fn picked_number(&self) -> Option<usize> {
        self.pick?.trim().parse::<usize>().ok()?.checked_sub(1)
    }

    /// As in "pressure or force".
    pub(super) fn name(&self) -> String {
        let names = self.roles.iter().filter(|role| **role != Role::Load).map(|role| role.name());
        names.collect::<Vec<String>>().join(" or ")
    }
}

/// How the user states each choice: by options of a command, or by keys of a case.
#[derive(Debug, Clone, Copy)]
pub(super) struct Options {
    pub(super) sheet: &'static str,
    pub(super) lines: &'static str,
    pub(super) units: &'static str,
    /// What to do about a table without a header.
    pub(super) no_header: &'static str,
}

/// One kind of table.
#[derive(Debug, Clone)]
pub(super) struct Request<'a> {
    /// The file's name.
    pub(super) file: &'a str,
    pub(super) wants: Vec<Want<'a>>,
    pub(super) layout: &'a Layout,
    pub(super) options: Options,
}

impl Request<'_> {
    pub(super) fn required(&self) -> impl Iterator<Item = &Want<'_>> {
        self.wants.iter().filter(|want| want.is_required)
    }

    /// Whether the user has said where every column is, so that no header is needed.
    pub(super) fn is_positional(&self) -> bool {
        !self.layout.columns.is_empty() || self.required().all(|want| want.picked_number().is_some())
    }

    /// How many numbers make a row a reading.
    pub(super) fn numbers_in_a_reading(&self) -> usize {
        self.required().count().min(2)
    }
}
