//! Parsing the heading of a column into a name and a unit.

use super::role::{ColumnRole, NameMatch};
use crate::table::cells::{Row, strip_unit_brackets};
use crate::units::{Dimension, Unit};

/// The words that mark one kind of column, in lower case and separated by spaces.
struct Vocabulary {
    /// Abbreviations, which count only as a whole word.
    whole_words: &'static str,
    /// Stems, which count anywhere in a word.
    stems: &'static str,
}

impl Vocabulary {
    fn contains(&self, word: &str) -> bool {
        self.whole_words.split_whitespace().any(|whole_word| whole_word == word)
            || self.stems.split_whitespace().any(|stem| word.contains(stem))
    }
}

const UNCERTAINTY: Vocabulary = Vocabulary {
    whole_words: "u unc err sd σ",
    stems: "uncert error sigma std stdev tolerance unsicher погрешн 不确定",
};
const RATE: Vocabulary = Vocabulary { whole_words: "rate", stems: "speed veloc geschwind скорост" };
const SET_POINT: Vocabulary = Vocabulary {
    whole_words: "set cmd sp ref",
    stems: "soll setpoint command demand target vorgabe consigne задан уставк 设定 指令",
};
const CRITICAL: Vocabulary = Vocabulary {
    whole_words: "cr pcr qcr fcr",
    stems: "buckl critic snap squirm collapse beul kritisch durchschlag критич 临界 屈曲",
};
const SUMMARY: Vocabulary =
    Vocabulary { whole_words: "at bei max min mean avg", stems: "maxim minim peak valley break bruch average" };

/// How a column relates to the quantity that it names. Where columns compete, a later variant is preferred.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum ColumnKind {
    /// The uncertainty of the quantity.
    Uncertainty,
    /// The rate of change of the quantity.
    Rate,
    /// The value that the machine was told to reach, not the one that it measured.
    SetPoint,
    /// One result of a whole test, such as the force at break.
    Summary,
    /// The load at which a part buckled.
    Critical,
    /// The measured quantity itself.
    Reading,
}

impl ColumnKind {
    /// Classifies a column by its lower-case name, and by the text that stands in the place of its unit.
    fn of(name: &str, unit: &str) -> Self {
        // What stands in brackets need not be a unit, as in "force (command)".
        let remark = if Unit::parse(unit).is_ok() { String::new() } else { unit.to_lowercase() };
        let words = [split_words(name), split_words(&remark)].concat();
        let mentions = |vocabulary: Vocabulary| words.iter().any(|word| vocabulary.contains(word));

        if name.contains('±') || name.contains("+/-") || mentions(UNCERTAINTY) {
            Self::Uncertainty
        } else if mentions(RATE) || remark.ends_with("/s") || remark.ends_with("/min") {
            Self::Rate
        } else if mentions(SET_POINT) {
            Self::SetPoint
        } else if mentions(CRITICAL) {
            Self::Critical
        } else if mentions(SUMMARY) {
            Self::Summary
        } else {
            Self::Reading
        }
    }
}

/// How well a name that the user typed identifies a column, from the worst to the best.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum TypedMatch {
    None,
    Partial,
    Exact,
}

/// The parsed heading of one column.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Heading {
    /// The heading as written, for messages.
    pub(crate) text: String,
    /// The title in the row above, as over each curve in a digitiser's export. It is usually empty.
    pub(crate) group: String,
    /// The heading without its unit, in lower case.
    name: String,
    pub(crate) kind: ColumnKind,
    /// The unit as written, which need not be a known one.
    pub(crate) unit: Option<String>,
    /// Whether the table has no names, so that the unit alone must tell what the column holds.
    is_unit_only: bool,
}

impl Heading {
    /// Parses a heading such as `pressure [kPa]`, `p (kPa)`, `p, kPa`, `p/kPa`, `p_kPa` or `p in kPa`.
    pub(crate) fn parse(text: &str) -> Self {
        let (name, unit) = split_name_and_unit(text.trim_start_matches(['#', ' ']));
        let name = name.trim().to_lowercase();
        let kind = ColumnKind::of(&name, unit.as_deref().unwrap_or_default());
        Self { text: text.replace('\n', " "), group: String::new(), name, kind, unit, is_unit_only: false }
    }

    /// Makes headings from a row of two or more units and nothing else, even if only spaces separate them.
    ///
    /// Returns `None` for any other row.
    pub(crate) fn from_units_row(row: Row<'_>) -> Option<Vec<Self>> {
        let cells: Vec<&str> = match row.cells().len() {
            1 => row.cell(0).split_whitespace().filter(|word| *word != "#").collect(),
            _ => row.cells().collect(),
        };
        let units = || cells.iter().map(|cell| strip_unit_brackets(cell)).filter(|unit| !unit.is_empty());
        let is_known = |unit: &str| Unit::parse(unit).is_ok() || ["s", "sec", "ms", "min"].contains(&unit);
        // A single letter, such as m or N, may just as well be a name.
        let is_unmistakable = |unit: &str| unit.chars().count() > 1 || !unit.is_ascii();
        if units().count() < 2 || !units().all(is_known) || !units().any(is_unmistakable) {
            return None;
        }

        let to_heading = |cell: &&str| {
            let unit = Some(strip_unit_brackets(cell).to_string()).filter(|unit| !unit.is_empty());
            Self { text: cell.to_string(), unit, is_unit_only: true, ..Self::parse("") }
        };
        Some(cells.iter().map(to_heading).collect())
    }

    /// Returns how strongly the heading suggests a role, if at all. Words for uncertainty are ignored.
    pub(crate) fn match_role(&self, role: ColumnRole) -> Option<NameMatch> {
        if self.is_unit_only {
            let is_told_by_unit = matches!(role, ColumnRole::Pressure | ColumnRole::Force | ColumnRole::Deflection);
            return (is_told_by_unit && self.dimension() == Some(role.dimension()))
                .then_some(NameMatch::AmbiguousSymbol);
        }

        let mut words = split_words(&self.name);
        words.retain(|word| !UNCERTAINTY.contains(word));
        role.match_name(&words)
    }

    /// Returns how well a name that the user typed identifies this column, in any letter case.
    pub(crate) fn match_typed(&self, typed: &str) -> TypedMatch {
        let typed = typed.trim().to_lowercase();
        let label = self.label().to_lowercase();
        if typed == label || typed == self.name || typed == self.text.to_lowercase() {
            TypedMatch::Exact
        } else if label.contains(&typed) {
            TypedMatch::Partial
        } else {
            TypedMatch::None
        }
    }

    /// Returns the dimension of the unit, or `None` if there is no unit or it is unknown.
    pub(crate) fn dimension(&self) -> Option<Dimension> {
        Some(Unit::parse(self.unit.as_deref()?).ok()?.dimension)
    }

    /// Takes a unit from elsewhere, such as the row below. It replaces only a missing unit or, if it is known, an
    /// unknown one.
    pub(crate) fn supply_unit(&mut self, unit: &str) {
        let is_improvement = self.dimension().is_none() && (self.unit.is_none() || Unit::parse(unit).is_ok());
        if is_improvement && !unit.is_empty() {
            self.unit = Some(unit.into());
            self.kind = self.kind.min(ColumnKind::of(&self.name, unit));
        }
    }

    /// Returns the group title and the text, which together identify the column in a message.
    pub(crate) fn label(&self) -> String {
        format!("{} {}", self.group, self.text).trim().into()
    }
}

/// Whether a row gives units, rather than names or numbers. Some of its units may be unknown.
pub(crate) fn is_units_row(row: Row<'_>) -> bool {
    let known_units = row.filled_cells().filter(|cell| Unit::parse(strip_unit_brackets(cell)).is_ok()).count();
    let could_be_unit =
        |cell: &str| cell.chars().count() <= 4 || cell.starts_with(['(', '[']) || Unit::parse(cell).is_ok();
    match known_units {
        0 => false,
        _ if row.has_numbers(1) => false,
        1 => row.filled_cells().all(could_be_unit) || row.filled_cells().count() > 2,
        _ => true,
    }
}

fn split_words(name: &str) -> Vec<&str> {
    name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect()
}

/// Splits a heading into its name and whatever stands in the place of a unit.
fn split_name_and_unit(text: &str) -> (&str, Option<String>) {
    let is_unit = |unit: &str| Unit::parse(unit).is_ok();

    if let Some(bracket) = text.rfind(['[', '(', '{']).filter(|_| text.ends_with([']', ')', '}'])) {
        let name = text[..bracket].trim();
        let unit = strip_unit_brackets(&text[bracket..]);
        // In u(p), the brackets hold the quantity whose uncertainty is meant.
        if is_unit(unit) || !["u", "U", "σ"].contains(&name) {
            return (name, Some(unit.to_string()).filter(|unit| !unit.is_empty()));
        }
    }

    for (offset, separator) in text.char_indices().filter(|&(_, c)| ",/_".contains(c) || c.is_whitespace()) {
        let name = &text[..offset];
        let rest = text[offset + separator.len_utf8()..].trim();
        // "in" is a preposition in "p in kPa", but an inch in "p in Hg".
        let unit = rest.strip_prefix("in ").filter(|after| is_unit(after) || !is_unit(rest)).unwrap_or(rest);
        // A comma or a slash announces a unit even if it is unknown, except in "+/-".
        if is_unit(unit) || (",/".contains(separator) && !name.ends_with('+')) {
            return (name, Some(unit.into()));
        }
    }
    (text, None)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rate_is_not_taken_for_the_quantity_that_it_names() {
        for text in ["displacement rate", "Traversengeschwindigkeit", "скорость перемещения, мм/с"]
        {
            assert_eq!(Heading::parse(text).kind, ColumnKind::Rate, "{text}");
        }
        assert_eq!(Heading::parse("calibrated displacement [mm]").kind, ColumnKind::Reading);
    }
}
