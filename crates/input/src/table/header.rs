//! What a column's heading says: its quantity and its unit.

use crate::units::{Dimension, Unit};

/// What a column holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Deflection,
    Pressure,
    Force,
    Radius,
    Height,
    /// A load whose unit must tell whether it is a pressure or a force.
    Load,
}

impl Role {
    pub(super) fn dimension(self) -> Dimension {
        match self {
            Self::Pressure | Self::Load => Dimension::STRESS,
            Self::Force => Dimension::FORCE,
            Self::Deflection | Self::Radius | Self::Height => Dimension::LENGTH,
        }
    }

    pub(super) fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// Word stems, and then symbols that count only as a whole name.
    fn spellings(self) -> (&'static str, &'static str) {
        match self {
            Self::Deflection => (
                "defl displ travel stroke durchbieg auslenk flèche прогиб перемещ 挠度 位移",
                "w w0 wc disp delta δ weg",
            ),
            Self::Pressure => ("press druck давлен 压力 压强", "p q dp δp"),
            Self::Force => ("force kraft сила усилие 集中力", "f 力"),
            Self::Load => ("load нагрузка 载荷", ""),
            Self::Radius => ("radius radial радиус 半径", "r x"),
            Self::Height => ("height axial elevation höhe высота 高度", "z y"),
        }
    }
}

const UNCERTAINTY_STEMS: [&str; 9] =
    ["uncert", "error", "sigma", "std", "stdev", "tolerance", "unsicher", "погрешн", "不确定"];

/// One column's heading.
#[derive(Debug, Clone, Default)]
pub(super) struct Heading {
    /// The heading as written, for messages.
    pub(super) text: String,
    pub(super) role: Option<Role>,
    /// Whether the role comes from a word, which outranks a symbol.
    pub(super) spelt_out: bool,
    pub(super) is_uncertainty: bool,
    /// As written; it may not be a known unit.
    pub(super) unit: Option<String>,
}

impl Heading {
    /// Reads `pressure [kPa]`, `p (kPa)`, `p, kPa`, `p/kPa`, `p_kPa` or `p in kPa`.
    pub(super) fn read(text: &str, roles: &[Role]) -> Self {
        let (name, unit) = split_unit(text.trim_start_matches(['#', ' ']));
        let name = name.to_lowercase();
        let words: Vec<&str> = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        let marks_uncertainty = |word: &str| {
            ["u", "unc", "err", "sd", "σ"].contains(&word) || UNCERTAINTY_STEMS.iter().any(|stem| word.contains(stem))
        };
        let is_uncertainty =
            name.contains('±') || name.contains("+/-") || words.iter().any(|word| marks_uncertainty(word));
        let rest: String = words.iter().copied().filter(|word| !marks_uncertainty(word)).collect();
        let has_stem =
            |stem: &str| words.iter().any(|word| word.starts_with(stem) || (!stem.is_ascii() && word.contains(stem)));
        let by_word = roles.iter().find(|role| role.spellings().0.split(' ').any(has_stem));
        let by_symbol = roles.iter().find(|role| role.spellings().1.split_whitespace().any(|symbol| symbol == rest));
        let role = by_word.or(by_symbol).copied();
        Self { text: text.into(), role, spelt_out: by_word.is_some(), is_uncertainty, unit }
    }

    /// The role once the unit is known: a `load` or a `P` in newtons is a force.
    pub(super) fn settled_role(&self) -> Option<Role> {
        let dimension = self.unit.as_deref().and_then(|unit| Unit::parse(unit).ok()).map(|unit| unit.dimension);
        match (self.role?, dimension) {
            (Role::Load, Some(Dimension::FORCE)) => Some(Role::Force),
            (Role::Load, Some(_)) => Some(Role::Pressure),
            (Role::Pressure, Some(Dimension::FORCE)) if !self.spelt_out => Some(Role::Force),
            (role, _) => Some(role),
        }
    }
}

/// A unit that stands alone in a cell, without its brackets.
pub(super) fn bare_unit(cell: &str) -> &str {
    cell.trim_matches(|c: char| "[](){}".contains(c) || c.is_whitespace())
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
        let unit = unit.strip_prefix("in ").unwrap_or(unit);
        if is_unit(unit) || (",/".contains(separator) && !name.ends_with('+')) {
            return (name, Some(unit.into()));
        }
    }
    (text, None)
}
