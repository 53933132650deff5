//! How well a heading suits a column that is wanted.

use super::heading::{Heading, Nature};
use super::request::Want;
use super::role::{Claim, Role};
use crate::units::Dimension;
use axishell_model::LoadKind;

/// How well a column suits a want. The fields count in their order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    pub(super) has_no_wrong_unit: bool,
    nature: Nature,
    is_expected: bool,
    is_specific: bool,
    claim: Claim,
}

/// The role in which a column could fill a want, and how well.
pub(super) fn suit(want: &Want<'_>, heading: &Heading, expected: Option<LoadKind>) -> Option<(Role, Rank)> {
    let is_allowed = heading.nature > Nature::Rate && (heading.nature == Nature::Critical) == want.is_critical;
    let claims = want.roles.iter().filter_map(|&role| Some((role, heading.claim(role)?))).filter(|_| is_allowed);
    let by_unit = want.roles.iter().copied().find(|role| Some(role.dimension()) == heading.dimension());

    let rank = |(named, claim): (Role, Claim)| {
        // A load or a P in newtons is a force, and so is a Druckkraft.
        let role = by_unit.filter(|_| named == Role::Load || claim != Claim::Word).unwrap_or(named);
        let has_no_wrong_unit = heading.unit.is_none() || by_unit == Some(role);
        let is_unexpected = matches!(
            (role, expected),
            (Role::Force, Some(LoadKind::Pressure)) | (Role::Pressure, Some(LoadKind::Force))
        );
        let (nature, is_specific) = (heading.nature, named != Role::Load);
        let rank = Rank { has_no_wrong_unit, nature, is_expected: !is_unexpected, is_specific, claim };
        // A weak name needs the right unit, or none, to count at all.
        let counts = match claim {
            _ if !want.is_required => by_unit.is_some() || (role.dimension() == Dimension::NUMBER && has_no_wrong_unit),
            Claim::LooseSymbol => by_unit.is_some(),
            Claim::MachineWord | Claim::Symbol => has_no_wrong_unit || heading.dimension().is_none(),
            Claim::Word => true,
        };
        counts.then_some((role, rank))
    };
    claims.filter_map(rank).max_by_key(|(_, rank)| *rank)
}

/// The columns that could fill a want: the user's choice, or else all whose heading suits.
pub(super) fn candidates(want: &Want<'_>, headings: &[Heading]) -> Vec<usize> {
    let columns = 0..headings.len();
    match (want.picked_number(), want.pick) {
        (Some(column), _) => vec![column],
        (_, Some(name)) => {
            let best = headings.iter().map(|heading| heading.answers_to(name)).max().unwrap_or(0).max(1);
            columns.filter(|&column| headings[column].answers_to(name) == best).collect()
        }
        _ => columns.filter(|&column| suit(want, &headings[column], None).is_some()).collect(),
    }
}
