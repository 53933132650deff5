//! What a column's heading says: its quantity and its unit.

use super::grid::Row;
use super::role::{Claim, Role};
use crate::units::{Dimension, Unit};

const UNCERTAINTY_WORDS: &str = "u unc err sd σ";
const UNCERTAINTY_STEMS: &str = "uncert error sigma std stdev tolerance unsicher погрешн 不确定";
const SET_POINT_WORDS: &str = "set cmd sp ref";
const SET_POINT_STEMS: &str = "soll setpoint command demand target vorgabe consigne задан уставк 设定 指令";
const SUMMARY_WORDS: &str = "at bei max min mean avg";
const SUMMARY_STEMS: &str = "maxim minim peak valley break bruch average";
const RATE_STEMS: &str = "rate speed veloc geschwind скорост";
const CRITICAL_STEMS: &str = "buckl critic snap squirm collapse beul kritisch durchschlag критич 临界 屈曲";

/// What a column is, if not the quantity itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Nature {
    Uncertainty,
    /// Its rate of change.
    Rate,
    /// What the machine was told, not what it measured.
    SetPoint,
    /// One figure of a whole test, such as the force at break.
    Summary,
    /// The load at which a part buckled.
    Critical,
    Reading,
}

/// One column's heading.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct Heading {
    /// As written, for messages.
    pub(super) text: String,
    /// The title above it, as over each curve of a digitiser's export.
    pub(super) group: String,
    /// Without the unit, in lower case.
    pub(super) name: String,
    pub(super) nature: Nature,
    /// As written; it may not be a known unit.
    pub(super) unit: Option<String>,
    /// Whether the table has no names, so that the unit alone must tell what the column holds.
    pub(super) is_unit_alone: bool,
}

fn words_of(name: &str) -> Vec<&str> {
    name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect()
}

fn is_among(word: &str, wholes: &str, stems: &str) -> bool {
    wholes.split_whitespace().any(|whole| whole == word) || stems.split_whitespace().any(|stem| word.contains(stem))
}

fn nature_of(name: &str, unit: &str) -> Nature {
    // What stands in brackets need not be a unit, as in force (command).
    let remark = if Unit::parse(unit).is_ok() { String::new() } else { unit.to_lowercase() };
    let words = [words_of(name), words_of(&remark)].concat();
    let has = |wholes: &str, stems: &str| words.iter().any(|word| is_among(word, wholes, stems));

    if name.contains('±') || name.contains("+/-") || has(UNCERTAINTY_WORDS, UNCERTAINTY_STEMS) {
        Nature::Uncertainty
    } else if has(RATE_STEMS, "speed veloc geschwind") || remark.ends_with("/s") || remark.ends_with("/min") {
        Nature::Rate
    } else if has(SET_POINT_WORDS, SET_POINT_STEMS) {
        Nature::SetPoint
    } else if has("cr pcr qcr fcr", CRITICAL_STEMS) {
        Nature::Critical
    } else if has(SUMMARY_WORDS, SUMMARY_STEMS) {
        Nature::Summary
    } else {
        Nature::Reading
    }
}

impl Heading {
    /// Reads `pressure [kPa]`, `p (kPa)`, `p, kPa`, `p/kPa`, `p_kPa` or `p in kPa`.
    pub(super) fn read(text: &str) -> Self {
        let (name, unit) = split_unit(text.trim_start_matches(['#', ' ']));
        let name = name.trim().to_lowercase();
        let nature = nature_of(&name, unit.as_deref().unwrap_or_default());
        Self { text: text.replace('\n', " "), group: String::new(), name, nature, unit, is_unit_alone: false }
    }

    /// The headings of a row that holds two units or more and nothing else, even if spaces alone separate them.
    pub(super) fn of_units(row: Row<'_>) -> Option<Vec<Self>> {
        let cells: Vec<&str> = match row.cells().len() {
            1 => row.cell(0).split_whitespace().filter(|word| *word != "#").collect(),
            _ => row.cells().collect(),
        };
        let units = || cells.iter().map(|cell| bare_unit(cell)).filter(|unit| !unit.is_empty());
        let is_unit = |unit: &str| Unit::parse(unit).is_ok() || ["s", "sec", "ms", "min"].contains(&unit);
        // Single letters may be names, as m and N may.
        let is_plain = units().any(|unit| unit.chars().count() > 1 || !unit.is_ascii());

        let heading = |cell: &&str| {
            let unit = Some(bare_unit(cell).to_string()).filter(|unit| !unit.is_empty());
            Self { text: cell.to_string(), unit, is_unit_alone: true, ..Self::read("") }
        };
        (units().count() > 1 && units().all(is_unit) && is_plain).then(|| cells.iter().map(heading).collect())
    }

    /// How surely its name stands for a role.
    pub(super) fn claim(&self, role: Role) -> Option<Claim> {
        if self.is_unit_alone {
            let tells = matches!(role, Role::Pressure | Role::Force | Role::Deflection);
            return (tells && self.dimension() == Some(role.dimension())).then_some(Claim::LooseSymbol);
        }
        let mut words = words_of(&self.name);
        words.retain(|word| !is_among(word, UNCERTAINTY_WORDS, UNCERTAINTY_STEMS));
        role.claim_of(&words)
    }

    /// What its unit measures, if that is a known one.
    pub(super) fn dimension(&self) -> Option<Dimension> {
        Some(Unit::parse(self.unit.as_deref()?).ok()?.dimension)
    }

    /// Takes a unit from elsewhere, unless it has a known one.
    pub(super) fn adopt(&mut self, unit: &str) {
        if self.dimension().is_none() && !unit.is_empty() && (self.unit.is_none() || Unit::parse(unit).is_ok()) {
            self.unit = Some(unit.into());
            self.nature = self.nature.min(nature_of(&self.name, unit));
        }
    }

    /// Its title and its text.
    pub(super) fn label(&self) -> String {
        format!("{} {}", self.group, self.text).trim().into()
    }

    /// How well what a user typed names it: 2 for wholly, 1 for in part, 0 for not at all.
    pub(super) fn answers_to(&self, typed: &str) -> u8 {
        let (typed, label) = (typed.trim().to_lowercase(), self.label().to_lowercase());
        let is_whole = typed == label || typed == self.name || typed == self.text.to_lowercase();
        if is_whole { 2 } else { label.contains(&typed).into() }
    }
}

/// A unit that stands alone in a cell, without its brackets.
pub(super) fn bare_unit(cell: &str) -> &str {
    cell.trim_matches(|c: char| "[](){}#".contains(c) || c.is_whitespace())
}

/// Whether a row gives units, and no names or numbers.
pub(super) fn holds_units(row: Row<'_>) -> bool {
    let known = row.filled().filter(|cell| Unit::parse(bare_unit(cell)).is_ok()).count();
    let is_short = |cell: &str| cell.chars().count() <= 4 || cell.starts_with(['(', '[']) || Unit::parse(cell).is_ok();
    !row.has_numbers(1) && known > 0 && (known > 1 || row.filled().all(is_short) || row.filled().count() > 2)
}

fn split_unit(text: &str) -> (&str, Option<String>) {
    let is_unit = |unit: &str| Unit::parse(unit).is_ok();
    if let Some(open) = text.rfind(['[', '(', '{']).filter(|_| text.ends_with([']', ')', '}'])) {
        let (name, unit) = (text[..open].trim(), bare_unit(&text[open..]));
        // In u(p), the brackets hold the quantity.
        if is_unit(unit) || !["u", "U", "σ"].contains(&name) {
            return (name, Some(unit.to_string()).filter(|unit| !unit.is_empty()));
        }
    }
    for (at, separator) in text.char_indices().filter(|&(_, c)| ",/_".contains(c) || c.is_whitespace()) {
        let (name, unit) = (&text[..at], text[at + separator.len_utf8()..].trim());
        let unit = unit.strip_prefix("in ").filter(|rest| is_unit(rest) || !is_unit(unit)).unwrap_or(unit);
        if is_unit(unit) || (",/".contains(separator) && !name.ends_with('+')) {
            return (name, Some(unit.into()));
        }
    }
    (text, None)
}
