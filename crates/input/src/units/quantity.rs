//! Parsing a number with its unit, such as `"187 GPa"`.

use super::dimension::Dimension;
use super::unit::Unit;
use crate::limits;
use crate::text::{parse_isolated_number, to_halfwidth};
use serde_json::Value;

/// Splits text such as `"0.33 mm"` into the number, as written, and the unit. Either may be empty.
pub(crate) fn split_quantity(text: &str) -> (&str, &str) {
    let text = text.trim();
    let exponent_follows =
        |offset: usize| text[offset..].trim_start_matches(['+', '-']).starts_with(|c: char| c.is_ascii_digit());
    let belongs_to_number = |offset: usize, c: char| {
        c.is_ascii_digit()
            || "+-−.,_'’".contains(c)
            || c.is_whitespace()
            || ("eE".contains(c) && exponent_follows(offset + 1))
    };
    let mut unit_start =
        text.char_indices().find(|&(offset, c)| !belongs_to_number(offset, c)).map_or(text.len(), |(offset, _)| offset);

    // In "2e-5 1/K" the 1 belongs to the unit.
    let ends_with_lone_one =
        text[..unit_start].strip_suffix('1').is_some_and(|rest| rest.ends_with(char::is_whitespace));
    if ends_with_lone_one && text[unit_start..].starts_with('/') {
        unit_start -= 1;
    }
    (text[..unit_start].trim(), &text[unit_start..])
}

/// Parses a number with an optional unit, and converts it to the base units. A bare number is in them already.
///
/// ```
/// use axishell_input::units::{Dimension, parse_quantity};
///
/// assert_eq!(parse_quantity("187 GPa", Dimension::STRESS), Ok(187_000.0));
/// assert!(parse_quantity("187 GPa", Dimension::LENGTH).is_err());
/// ```
///
/// # Errors
///
/// Returns a message if the number is malformed or ambiguous, if the unit is unknown or has another dimension, or if a
/// mass, density or acceleration has no unit.
pub fn parse_quantity(text: &str, dimension: Dimension) -> Result<f64, String> {
    let text = to_halfwidth(text);
    let (digits, unit) = split_quantity(&text);
    let number = parse_isolated_number(digits)
        .map_err(|problem| format!("`{text}` {problem}; expected {}", dimension.describe()))?;

    match unit {
        "" if dimension.requires_unit() => Err(format!("{text} has no unit; expected {}", dimension.describe())),
        "" => Ok(number),
        _ => Ok(number * Unit::factor_of(unit, dimension)?),
    }
}

/// Converts a value of a TOML or JSON file to the base units. It may be a bare number, or a string with a unit.
///
/// # Errors
///
/// Fails as [`parse_quantity`] does, and also if the magnitude is over [`limits::MAGNITUDE`].
pub(crate) fn read_quantity(value: &Value, dimension: Dimension) -> Result<f64, String> {
    let number = match value {
        Value::String(text) => parse_quantity(text, dimension)?,
        Value::Number(number) if dimension.requires_unit() => parse_quantity(&number.to_string(), dimension)?,
        _ => value.as_f64().ok_or_else(|| format!("`{value}` is not a number; expected {}", dimension.describe()))?,
    };

    if number.abs() <= limits::MAGNITUDE {
        Ok(number)
    } else {
        Err(format!(
            "{value} is out of range; expected a magnitude of at most {:e} in mm, N and MPa",
            limits::MAGNITUDE
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::units::catalogue::{COMMON_UNITS, GRAVITY_UNITS, INERTIAL_UNITS, THERMAL_UNITS};
    use crate::units::dimension_of_unit;

    #[test]
    fn usual_spellings_have_their_defined_values() {
        for (text, expected) in [
            ("1e4 kgf/mm2", 98066.5),
            ("1 kgf/cm²", 0.0980665),
            ("2 N/mm^2", 2.0),
            ("2 N·mm⁻²", 2.0),
            ("187GPa", 187e3),
            ("1,5 bar", 0.15),
            ("1 ksi", 6.894757293168),
            ("3 MPA", 3.0),
            ("−2 кПа", -0.002),
            ("200 000 N/mm²", 2e5),
        ] {
            assert!((parse_quantity(text, Dimension::STRESS).unwrap() / expected - 1.0).abs() < 1e-12, "{text}");
        }
        for text in ["500 um", "500 µm", "500 μm", "0.05 CM"] {
            assert_eq!(parse_quantity(text, Dimension::LENGTH), Ok(0.5));
        }
    }

    #[test]
    fn gauge_units_have_their_conventional_values() {
        for (text, pascals) in [
            ("1 inH2O", 249.08891),
            ("1 in H₂O", 249.08891),
            ("1 мм вод. ст.", 9.80665),
            ("1 inHg", 3386.388),
            ("1 mTorr", 0.13332237),
            ("1 psig", 6894.7573),
        ] {
            assert!((parse_quantity(text, Dimension::STRESS).unwrap() * 1e6 / pascals - 1.0).abs() < 1e-6, "{text}");
        }
        assert_eq!(parse_quantity("1 Å", Dimension::LENGTH), Ok(1e-7));
    }

    #[test]
    fn milli_and_mega_never_swap() {
        let factor = |unit: &str| Unit::parse(unit).map(|unit| unit.factor);
        for (milli, mega) in
            [("мПа", "МПа"), ("mpsi", "Mpsi"), ("mbar", "Mbar"), ("mm", "Mm"), ("мН", "МН"), ("mBar", "MBar")]
        {
            assert!((factor(mega).unwrap() / factor(milli).unwrap() / 1e9 - 1.0).abs() < 1e-12, "{milli}");
        }
        for unit in ["MTorr", "Мм", "мн", "MmHg", "Мбар"] {
            assert!(factor(unit).is_err(), "{unit}");
        }
    }

    #[test]
    fn a_density_is_a_mass_per_volume_and_never_a_weight() {
        for text in
            ["7850 kg/m3", "7.85 g/cm³", "7,85 г/см3", "7.85e-9 t/mm^3", "0.283599 lb/in3", "7.34545e-4 lbf s2/in4"]
        {
            assert!((parse_quantity(text, Dimension::DENSITY).unwrap() / 7.85e-9 - 1.0).abs() < 2e-6, "{text}");
        }
        for text in ["7850", "77 kN/m3", "7850 kgf/m3", "7850 kg"] {
            assert!(parse_quantity(text, Dimension::DENSITY).is_err(), "{text}");
        }
    }

    #[test]
    fn expansions_and_accelerations_have_their_defined_values() {
        for text in ["18e-6 1/K", "18e-6/K", "1.8e-5 K^-1", "18 ppm/°C", "18 µm/m/K", "10 ppm/°F", "0.000018"] {
            assert!((parse_quantity(text, Dimension::EXPANSION).unwrap() / 18e-6 - 1.0).abs() < 1e-12, "{text}");
        }
        for text in ["2 g", "19.6133 m/s²"] {
            assert!((parse_quantity(text, Dimension::ACCELERATION).unwrap() / 19613.3 - 1.0).abs() < 1e-12, "{text}");
        }
        assert!(parse_quantity("9.81", Dimension::ACCELERATION).is_err());
    }

    #[test]
    fn every_spelling_of_the_tables_has_its_listed_size() {
        for &(spellings, factor, dimension) in
            [COMMON_UNITS, INERTIAL_UNITS, GRAVITY_UNITS, THERMAL_UNITS].concat().iter()
        {
            for spelling in spellings.split(' ') {
                assert_eq!(parse_quantity(&format!("1 {spelling}"), dimension), Ok(factor), "{spelling}");
                assert!(dimension_of_unit(spelling).is_some(), "{spelling}");
            }
        }
        assert!(Unit::parse("mm0").is_err());
    }

    #[test]
    fn wrong_unknown_and_ambiguous_quantities_are_refused() {
        for (text, cause) in
            [("3 MPa", "pressure"), ("3 parsec", "not a known unit"), ("1,234 mm", "thousands"), ("nan", "number")]
        {
            assert!(parse_quantity(text, Dimension::LENGTH).unwrap_err().contains(cause), "{text}");
        }
    }
}
