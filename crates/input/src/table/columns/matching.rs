//! Scoring a heading against a wanted column.

use super::heading::{ColumnKind, Heading, TypedMatch};
use super::request::ColumnRequest;
use super::role::{ColumnRole, NameMatch};
use crate::units::Dimension;
use axishell_model::LoadKind;

/// How well a column fits a request. Scores compare field by field, in this order, and the greater one is better.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Score {
    /// Whether the column has a unit of the right dimension, or no unit.
    pub(super) unit_is_compatible: bool,
    kind: ColumnKind,
    /// False for a force when the case has a pressure, and the reverse.
    is_expected_load: bool,
    /// False for a name, such as "load", that does not say whether it is a pressure or a force.
    is_specific: bool,
    name_match: NameMatch,
}

/// The role in which a column fits a request, and how well.
#[derive(Debug, Clone, Copy)]
pub(super) struct ColumnMatch {
    pub(super) role: ColumnRole,
    pub(super) score: Score,
}

/// Finds the best role in which a column could fill a request, or returns `None` if it cannot.
pub(super) fn match_column(
    wanted: &ColumnRequest<'_>,
    heading: &Heading,
    expected_load: Option<LoadKind>,
) -> Option<ColumnMatch> {
    let is_derived = matches!(heading.kind, ColumnKind::Uncertainty | ColumnKind::Rate);
    if is_derived || (heading.kind == ColumnKind::Critical) != wanted.is_critical {
        return None;
    }
    let role_by_unit = wanted.role_with_dimension(heading.dimension());

    let match_as = |role_by_name: ColumnRole| {
        let name_match = heading.match_role(role_by_name)?;
        // The unit overrules all but a plain word: a "load" or a "P" in newtons is a force.
        let unit_decides = role_by_name == ColumnRole::Load || name_match != NameMatch::Word;
        let role = role_by_unit.filter(|_| unit_decides).unwrap_or(role_by_name);
        let unit_is_compatible = heading.unit.is_none() || role_by_unit == Some(role);

        // The weaker the name, the more it needs the support of its unit.
        let is_convincing = match name_match {
            _ if !wanted.is_required => {
                role_by_unit.is_some() || (role.dimension() == Dimension::NUMBER && unit_is_compatible)
            }
            NameMatch::AmbiguousSymbol => role_by_unit.is_some(),
            NameMatch::MachineTerm | NameMatch::Symbol => unit_is_compatible || heading.dimension().is_none(),
            NameMatch::Word => true,
        };
        let is_other_load = matches!(
            (role, expected_load),
            (ColumnRole::Force, Some(LoadKind::Pressure)) | (ColumnRole::Pressure, Some(LoadKind::Force))
        );

        let score = Score {
            unit_is_compatible,
            kind: heading.kind,
            is_expected_load: !is_other_load,
            is_specific: role_by_name != ColumnRole::Load,
            name_match,
        };
        is_convincing.then_some(ColumnMatch { role, score })
    };
    wanted.roles.iter().copied().filter_map(match_as).max_by_key(|candidate| candidate.score)
}

/// Lists the columns that could fill a request: those that the user chose, or else all whose heading fits.
///
/// A column that the user chose by its number is returned even if the table is narrower.
pub(super) fn candidate_columns(wanted: &ColumnRequest<'_>, headings: &[Heading]) -> Vec<usize> {
    if let Some(column) = wanted.chosen_index() {
        return vec![column];
    }

    let columns = 0..headings.len();
    match wanted.user_choice {
        Some(name) => {
            let best = headings.iter().map(|heading| heading.match_typed(name)).fold(TypedMatch::Partial, Ord::max);
            columns.filter(|&column| headings[column].match_typed(name) == best).collect()
        }
        None => columns.filter(|&column| match_column(wanted, &headings[column], None).is_some()).collect(),
    }
}
