//! Units of measurement: parsing `N/mm²` and its like into a factor on mm, N, MPa and degrees.

use axishell_model::LoadKind;
use axishell_model::quantity::Quantity;

/// Powers of force, length, angle, time and temperature.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Dimension([i32; 5]);

#[allow(missing_docs)]
impl Dimension {
    pub const NUMBER: Self = Self([0, 0, 0, 0, 0]);
    pub const LENGTH: Self = Self([0, 1, 0, 0, 0]);

    const AREA: Self = Self([0, 2, 0, 0, 0]);
    const SENSITIVITY: Self = Self([-1, 3, 0, 0, 0]);
    pub(crate) const SECOND_MOMENT: Self = Self([0, 4, 0, 0, 0]);
    pub const FORCE: Self = Self([1, 0, 0, 0, 0]);
    pub const LINE_FORCE: Self = Self([1, -1, 0, 0, 0]);
    pub const STRESS: Self = Self([1, -2, 0, 0, 0]);
    pub(crate) const SPECIFIC_WEIGHT: Self = Self([1, -3, 0, 0, 0]);
    pub(crate) const MOMENT: Self = Self([1, 1, 0, 0, 0]);
    pub(crate) const RIGIDITY: Self = Self([1, 2, 0, 0, 0]);
    pub const ANGLE: Self = Self([0, 0, 1, 0, 0]);
    const TIME: Self = Self([0, 0, 0, 1, 0]);
    pub const FREQUENCY: Self = Self([0, 0, 0, -1, 0]);
    pub(crate) const MASS: Self = Self([1, -1, 0, 2, 0]);
    pub(crate) const DENSITY: Self = Self([1, -4, 0, 2, 0]);

    pub(crate) const ACCELERATION: Self = Self([0, 1, 0, -2, 0]);
    pub(crate) const TEMPERATURE: Self = Self([0, 0, 0, 0, 1]);
    pub(crate) const EXPANSION: Self = Self([0, 0, 0, 0, -1]);

    /// Powers of force, length and time. An angle or a temperature counts as a number.
    pub(crate) fn powers(self) -> [i32; 3] {
        [self.0[0], self.0[1], self.0[3]]
    }

    /// That of a design value.
    pub(crate) fn of(quantity: Quantity) -> Self {
        match quantity {
            Quantity::SpringRate => Self::LINE_FORCE,
            Quantity::Sensitivity => Self::SENSITIVITY,
            Quantity::EffectiveArea => Self::AREA,
            Quantity::Frequency(_) => Self::FREQUENCY,
            Quantity::PeakStress | Quantity::Stress(..) => Self::STRESS,
            Quantity::Deflection => Self::LENGTH,
            Quantity::NonLinearity => Self::NUMBER,
            Quantity::SnapLoad(kind)
            | Quantity::BucklingLoad(kind)
            | Quantity::SquirmLoad(kind)
            | Quantity::ModelLimit(kind)
            | Quantity::Load(kind) => match kind {
                Some(LoadKind::Pressure) => Self::STRESS,
                Some(LoadKind::Force) => Self::FORCE,
                None => Self::NUMBER,
            },
        }
    }

    /// Whether it is a mass, a density or an acceleration. These need their unit, since nobody would mean the base one.
    pub(crate) fn is_inertial(self) -> bool {
        self.0[3] != 0 && self != Self::FREQUENCY
    }

    /// Whether it has a power of temperature.
    fn is_thermal(self) -> bool {
        self.0[4] != 0
    }

    /// The unit in which its values are kept.
    pub(crate) fn base_unit(self) -> &'static str {
        match self {
            Self::LENGTH => "mm",
            Self::FORCE => "N",
            Self::STRESS => "MPa",
            Self::LINE_FORCE => "N/mm",
            Self::ANGLE => "deg",
            Self::FREQUENCY => "Hz",
            Self::ACCELERATION => "mm/s2",
            Self::TEMPERATURE => "K",
            Self::EXPANSION => "1/K",
            Self::MASS => "t",
            Self::DENSITY => "t/mm3",
            _ => "",
        }
    }

    /// What the dimension is called, with examples of its units.
    pub(crate) fn describe(self) -> &'static str {
        match self {
            Self::NUMBER => "a pure number",
            Self::LENGTH => "a length (mm, µm, in)",
            Self::FORCE => "a force (N, kgf, lbf)",
            Self::STRESS => "a pressure or stress (MPa, kPa, bar, psi, kgf/mm2)",
            Self::LINE_FORCE => "a force per length (N/mm, lbf/in)",
            Self::MOMENT => "a moment (N*mm, kgf*cm)",
            Self::RIGIDITY => "a flexural rigidity (N*mm2)",
            Self::SECOND_MOMENT => "a second moment of area (mm4)",
            Self::SPECIFIC_WEIGHT => "a weight per volume (N/mm3, kgf/cm3)",
            Self::ANGLE => "an angle (deg, rad)",
            Self::FREQUENCY => "a frequency (Hz, kHz)",
            Self::AREA => "an area (mm2, in2)",
            Self::SENSITIVITY => "a length per pressure (mm/kPa)",
            Self::ACCELERATION => "an acceleration (g, m/s2)",
            Self::TEMPERATURE => "a change of temperature (K, °C, °F)",
            Self::EXPANSION => "an expansion per degree (1/K, ppm/K)",
            Self::MASS => "a mass (g, kg, lb)",
            Self::DENSITY => "a density (kg/m3, g/cm3, lb/in3)",
            _ => "another kind of quantity",
        }
    }
}

/// A unit: its size in mm, N, MPa and degrees, and its dimension.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Unit {
    /// One of this unit, in the base units.
    pub factor: f64,
    /// What it measures.
    pub dimension: Dimension,
}

/// One kilogram-force in newtons.
pub const KGF: f64 = 9.806_65;
const LBF: f64 = 4.448_221_615_260_5;
const INCH: f64 = 25.4;
const PSI: f64 = LBF / (INCH * INCH);

/// The conventional millimetre of water, and of mercury.
const WATER: f64 = KGF * 1e-6;
const MERCURY: f64 = 0.101_325 / 760.0;

/// Spellings, separated by spaces. Where two differ only in case, the first is the one meant by
/// text all in one case: "mpa" and "MPA" are megapascals.
const UNITS: &[(&str, f64, Dimension)] = &[
    ("mm мм 毫米 millimetre millimeter millimetres millimeters", 1.0, Dimension::LENGTH),
    ("µm μm um мкм 微米 micron microns micrometre micrometer micrometres micrometers", 1e-3, Dimension::LENGTH),
    ("nm нм 纳米 nanometre nanometer nanometres nanometers", 1e-6, Dimension::LENGTH),
    ("Å \u{212b} angstrom angstroms ångström", 1e-7, Dimension::LENGTH),
    ("kÅ", 1e-4, Dimension::LENGTH),
    ("cm см 厘米", 10.0, Dimension::LENGTH),
    ("dm", 100.0, Dimension::LENGTH),
    ("m м 米", 1e3, Dimension::LENGTH),
    ("km", 1e6, Dimension::LENGTH),
    ("Mm", 1e9, Dimension::LENGTH),
    ("in inch inches", INCH, Dimension::LENGTH),
    ("mil mils thou", INCH / 1e3, Dimension::LENGTH),
    ("ft", 12.0 * INCH, Dimension::LENGTH),
    ("N Н 牛 newton newtons", 1.0, Dimension::FORCE),
    ("µN μN uN мкН", 1e-6, Dimension::FORCE),
    ("mN мН", 1e-3, Dimension::FORCE),
    ("cN", 1e-2, Dimension::FORCE),
    ("daN", 10.0, Dimension::FORCE),
    ("kN кН 千牛", 1e3, Dimension::FORCE),
    ("MN МН", 1e6, Dimension::FORCE),
    ("kgf kg kp кгс кг", KGF, Dimension::FORCE),
    ("gf", KGF / 1e3, Dimension::FORCE),
    ("lbf lb lbs", LBF, Dimension::FORCE),
    ("kip", 1e3 * LBF, Dimension::FORCE),
    ("MPa МПа 兆帕", 1.0, Dimension::STRESS),
    ("GPa ГПа", 1e3, Dimension::STRESS),
    ("TPa", 1e6, Dimension::STRESS),
    ("kPa кПа 千帕", 1e-3, Dimension::STRESS),
    ("hPa", 1e-4, Dimension::STRESS),
    ("Pa Па 帕", 1e-6, Dimension::STRESS),
    ("mPa мПа", 1e-9, Dimension::STRESS),
    ("µPa μPa uPa", 1e-12, Dimension::STRESS),
    ("bar barg бар", 0.1, Dimension::STRESS),
    ("mbar мбар", 1e-4, Dimension::STRESS),
    ("kbar", 100.0, Dimension::STRESS),
    ("Mbar", 1e5, Dimension::STRESS),
    ("atm", 0.101_325, Dimension::STRESS),
    ("Torr mmHg Торр ммртст", MERCURY, Dimension::STRESS),
    ("mTorr мТорр", MERCURY / 1e3, Dimension::STRESS),
    ("inHg", MERCURY * INCH, Dimension::STRESS),
    ("mmH2O mmWC mmWS mmAq ммводст", WATER, Dimension::STRESS),
    ("cmH2O", 10.0 * WATER, Dimension::STRESS),
    ("inH2O inWC inWG iwc", WATER * INCH, Dimension::STRESS),
    ("psi psig psid", PSI, Dimension::STRESS),
    ("ksi", 1e3 * PSI, Dimension::STRESS),
    ("Msi Mpsi", 1e6 * PSI, Dimension::STRESS),
    ("mpsi", PSI / 1e3, Dimension::STRESS),
    ("Hz Гц", 1.0, Dimension::FREQUENCY),
    ("kHz кГц", 1e3, Dimension::FREQUENCY),
    ("MHz МГц", 1e6, Dimension::FREQUENCY),
    ("mHz", 1e-3, Dimension::FREQUENCY),
    ("GHz", 1e9, Dimension::FREQUENCY),
    ("deg ° degree degrees", 1.0, Dimension::ANGLE),
    ("rad radian radians", 180.0 / std::f64::consts::PI, Dimension::ANGLE),
    ("mrad", 0.18 / std::f64::consts::PI, Dimension::ANGLE),
    ("%", 0.01, Dimension::NUMBER),
    ("ppm", 1e-6, Dimension::NUMBER),
];

/// The units that are known only where a mass or a density is wanted. There kg and lb are masses, and elsewhere forces.
const INERTIAL_UNITS: &[(&str, f64, Dimension)] = &[
    ("t tonne tonnes т Mg", 1.0, Dimension::MASS),
    ("kg кг 千克", 1e-3, Dimension::MASS),
    ("g г 克", 1e-6, Dimension::MASS),
    ("mg мг", 1e-9, Dimension::MASS),
    ("µg μg ug", 1e-12, Dimension::MASS),
    ("lb lbm lbs", 0.453_592_37e-3, Dimension::MASS),
    ("slug", LBF / (12.0 * INCH), Dimension::MASS),
    ("s sec", 1.0, Dimension::TIME),
];

/// Known only where an acceleration is wanted.
const GRAVITY: &[(&str, f64, Dimension)] = &[("g gn g0", 1e3 * KGF, Dimension::ACCELERATION)];

/// Known only where a temperature or an expansion is wanted. A temperature is always a difference.
const THERMAL_UNITS: &[(&str, f64, Dimension)] = &[
    ("K kelvin К °C ℃ degC C °С °K", 1.0, Dimension::TEMPERATURE),
    ("°F ℉ degF F", 5.0 / 9.0, Dimension::TEMPERATURE),
];

/// The ordinary character for a raised digit or sign.
pub(crate) fn lowered(c: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺".chars().zip("0123456789-+".chars()).find(|(raised, _)| *raised == c).map(|(_, plain)| plain)
}

impl Unit {
    /// Reads a product of named units and their powers. All that follows a slash divides.
    pub fn parse(text: &str) -> Result<Self, String> {
        Self::parse_among(text, UNITS)
    }

    fn parse_among(text: &str, known: &[(&str, f64, Dimension)]) -> Result<Self, String> {
        let mut unit = Self { factor: 1.0, dimension: Dimension::NUMBER };
        let plain: String =
            text.replace("**", "^").replace('₂', "2").chars().map(|c| lowered(c).unwrap_or(c)).collect();
        for (position, part) in plain.split('/').enumerate() {
            if position == 0 && plain.contains('/') && part.trim() == "1" {
                continue;
            }
            let mut terms = part.split(|c: char| "*·⋅.".contains(c) || c.is_whitespace()).filter(|t| !t.is_empty());
            let first = terms.next().ok_or_else(|| format!("`{text}` is not a unit"))?;
            for term in std::iter::once(first).chain(terms) {
                // The digit of g0 belongs to its name, and is no power.
                let name = match Self::named(term, known) {
                    Some(_) => term,
                    None => term.trim_end_matches(|c: char| c.is_ascii_digit() || c == '^' || c == '-'),
                };
                let power = match term[name.len()..].trim_start_matches('^') {
                    "" => Some(1),
                    digits => digits.parse::<i8>().ok().filter(|power| *power != 0).map(i32::from),
                };
                let (Some(named), Some(power)) = (Self::named(name, known), power) else {
                    // A prefix may have been set apart, as in "k Pa".
                    return Self::named(&plain.replace([' ', '.'], ""), known)
                        .ok_or_else(|| format!("`{}` is not a known unit", text.trim()));
                };
                let power = if position == 0 { power } else { -power };
                unit.factor *= named.factor.powi(power);
                for (total, own) in unit.dimension.0.iter_mut().zip(named.dimension.0) {
                    *total += own * power;
                }
            }
        }
        Ok(unit)
    }

    /// The factor of a unit that must have a given dimension.
    pub fn factor_of(text: &str, dimension: Dimension) -> Result<f64, String> {
        let known = match dimension {
            _ if dimension.is_thermal() => [THERMAL_UNITS, UNITS].concat(),
            Dimension::ACCELERATION => [GRAVITY, INERTIAL_UNITS, UNITS].concat(),
            _ if dimension.is_inertial() => [INERTIAL_UNITS, UNITS].concat(),
            _ => UNITS.into(),
        };
        let whole = if dimension == Dimension::EXPANSION && text.starts_with('/') { &format!("1{text}") } else { text };
        let unit =
            Self::parse_among(whole, &known).map_err(|why| format!("{why}; expected {}", dimension.describe()))?;
        if unit.dimension == dimension {
            Ok(unit.factor)
        } else {
            Err(format!("`{}` is {}, but this is {}", text.trim(), unit.dimension.describe(), dimension.describe()))
        }
    }

    fn named(name: &str, known: &[(&str, f64, Dimension)]) -> Option<Self> {
        let find = |same: &dyn Fn(&str) -> bool| {
            let entry = known.iter().find(|(spellings, ..)| spellings.split(' ').any(same));
            entry.map(|&(_, factor, dimension)| Self { factor, dimension })
        };
        let lower = name.to_lowercase();
        // "mn" could be milli or mega, and "Nm" is a moment written without its dot, not a nanometre.
        let is_ambiguous = ["mn", "мн", "mg"].contains(&lower.as_str()) || name == "Nm";
        // Whoever mixes cases means them, so such an m never becomes an M, unless it starts a word as in "Micron".
        let is_one_case = name == lower || name == name.to_uppercase();
        let has_prefix =
            lower.starts_with(['m', 'м']) && !["mil", "mic", "мкм"].iter().any(|word| lower.starts_with(word));
        let keeps_prefix =
            |spelling: &str| is_one_case || !has_prefix || spelling.chars().next() == name.chars().next();

        let in_another_case =
            |spelling: &str| !is_ambiguous && spelling.to_lowercase() == lower && keeps_prefix(spelling);
        find(&|spelling| spelling == name).or_else(|| find(&in_another_case))
    }
}

/// What a unit measures, where nothing says what to expect. A kilogram is then a mass.
pub(crate) fn dimension_of_unit(text: &str) -> Option<Dimension> {
    let as_force = Unit::parse(text).ok().filter(|unit| unit.dimension == Dimension::STRESS || !text.contains("kg"));
    let whole = if text.starts_with('/') { &format!("1{text}") } else { text };
    let among =
        |special: &[(&str, f64, Dimension)], text: &str| Unit::parse_among(text, &[special, UNITS].concat()).ok();
    let unit = as_force
        .or_else(|| among(INERTIAL_UNITS, text))
        .or_else(|| among(GRAVITY, text))
        .or_else(|| among(THERMAL_UNITS, whole));
    Some(unit?.dimension)
}

/// Splits `"0.33 mm"` into its number, as written, and its unit.
pub(crate) fn split_quantity(text: &str) -> (&str, &str) {
    let text = text.trim();
    let is_digit_at = |i: usize| text[i..].trim_start_matches(['+', '-']).starts_with(|c: char| c.is_ascii_digit());
    let in_number = |&(i, c): &(usize, char)| {
        c.is_ascii_digit() || "+-−.,_'’".contains(c) || c.is_whitespace() || ("eE".contains(c) && is_digit_at(i + 1))
    };
    let end = text.char_indices().find(|entry| !in_number(entry)).map_or(text.len(), |(i, _)| i);
    // In "2e-5 1/K" the 1 belongs to the unit.
    let is_reciprocal = text[end..].starts_with('/')
        && text[..end].strip_suffix('1').is_some_and(|own| own.ends_with(char::is_whitespace));
    let end = end - usize::from(is_reciprocal);
    (text[..end].trim(), &text[end..])
}

/// Reads `"187 GPa"` as a number in the base units. Without a unit it is in them already.
pub fn parse_quantity(text: &str, dimension: Dimension) -> Result<f64, String> {
    let text = crate::text::halfwidth(text);
    let (number, unit) = split_quantity(&text);
    let value = crate::number::parse_alone(number)
        .map_err(|why| format!("`{text}` {why}; expected {}", dimension.describe()))?;
    match unit {
        "" if dimension.is_inertial() => Err(format!("{text} has no unit; expected {}", dimension.describe())),
        "" => Ok(value),
        _ => Ok(value * Unit::factor_of(unit, dimension)?),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn usual_spellings_have_their_defined_values() {
        for (text, value) in [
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
            assert!((parse_quantity(text, Dimension::STRESS).unwrap() / value - 1.0).abs() < 1e-12, "{text}");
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
        for &(spellings, factor, dimension) in [UNITS, INERTIAL_UNITS, GRAVITY, THERMAL_UNITS].concat().iter() {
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
