//! The keys that studies and claims share: `case`, `methods`, `directions` and `max_deflection_ratio`.

use crate::case::CaseFile;
use crate::document::canonical_key;
use crate::fields::{Number, OneOrMany, require, require_positive};
use crate::text::to_halfwidth;
use crate::{Document, InputError, KeyError};
use axishell_model::study::Direction;
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::Value;

/// The largest deflection that is examined unless the file sets another, in wall thicknesses.
const DEFAULT_MAX_DEFLECTION_RATIO: f64 = 10.0;

/// The keys of a case's `[analysis]` that say where to stop.
const STOPPING_RULES: [&str; 7] = [
    "deflections",
    "load_factors",
    "history",
    "permanent_set",
    "trace_to_deflection",
    "trace_to_limit_point",
    "trace_to_instability",
];

/// The base case: the path of a case file, or the case itself.
#[derive(JsonSchema)]
#[serde(untagged)]
#[expect(dead_code, reason = "only its schema is used")]
pub(super) enum CaseSource {
    File(String),
    Inline(Box<CaseFile>),
}

/// Reads the base case that the value of `case` gives: from its own file, or from the `[case]` table.
pub(super) fn read_base_case(document: &Document, case: &Value) -> Result<Document, InputError> {
    let not_a_case =
        || document.locate(KeyError::new("case", "is not a case", "give a file's name, or a [case] table"));
    match case.as_str() {
        Some(path) => Document::read(&document.resolve_path(path)),
        None => document.section("case").ok_or_else(not_a_case),
    }
}

pub(super) fn has_stopping_rule(case: &Document) -> bool {
    STOPPING_RULES.iter().any(|rule| case.has(&format!("analysis.{rule}")))
}

/// Replaces a case's stopping rule, if it has one, by a single load factor or deflection.
pub(super) fn set_stopping_rule(case: &mut Document, rule: &str, value: f64) {
    for old_rule in STOPPING_RULES {
        case.remove("analysis", old_rule);
    }
    case.set(&format!("analysis.{rule}"), vec![value]);
}

/// Replaces each of `names` by the one of `ids` that it stands for, if any.
///
/// The names were read as keywords, so letter case and the difference between `_` and `-` have been lost.
pub(super) fn resolve_method_ids(names: &mut [String], ids: &[&str]) {
    let as_keyword = |id: &str| canonical_key(&to_halfwidth(id));
    for name in names.iter_mut().filter(|name| !ids.contains(&name.as_str())) {
        if let Some(id) = ids.iter().find(|id| as_keyword(id) == as_keyword(name)) {
            *name = id.to_string();
        }
    }
}

pub(super) fn read_max_deflection_ratio(given: Option<Number>) -> Result<f64, KeyError> {
    require_positive(given.map_or(DEFAULT_MAX_DEFLECTION_RATIO, |ratio| ratio.0), "max_deflection_ratio")
}

/// The direction in which the load of the case is applied.
#[derive(Debug, Clone, Copy, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case", rename = "Direction")]
pub(super) enum DirectionName {
    /// With the sign that the case gives it.
    Forward,
    /// With the opposite sign.
    Reversed,
    /// Forward and then reversed.
    Both,
}

impl DirectionName {
    fn directions(&self) -> &'static [Direction] {
        match self {
            Self::Forward => &[Direction::Forward],
            Self::Reversed => &[Direction::Reversed],
            Self::Both => &[Direction::Forward, Direction::Reversed],
        }
    }
}

pub(super) fn read_directions(given: Option<&OneOrMany<DirectionName>>) -> Result<Vec<Direction>, KeyError> {
    let names = given.map_or(&[DirectionName::Forward][..], OneOrMany::as_slice);
    let mut directions: Vec<Direction> = names.iter().flat_map(DirectionName::directions).copied().collect();
    directions.dedup();

    let remedy = "give forward, reversed or both";
    require((1..=2).contains(&directions.len()), "directions", "is empty or has a duplicate entry", remedy)?;
    Ok(directions)
}
