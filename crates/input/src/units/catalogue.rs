//! The named units, with their spellings in English, Russian and Chinese.

use super::dimension::Dimension;

/// A named unit: its spellings separated by spaces, its size in the base units, and its dimension.
pub(super) type NamedUnit = (&'static str, f64, Dimension);

/// One kilogram-force, in N.
pub const KGF: f64 = 9.806_65;

/// One pound-force, in N.
const LBF: f64 = 4.448_221_615_260_5;

/// One inch, in mm.
const INCH: f64 = 25.4;

/// One pound-force per square inch, in MPa.
const PSI: f64 = LBF / (INCH * INCH);

/// The conventional millimetre of water, in MPa.
const MM_OF_WATER: f64 = KGF * 1e-6;

/// The millimetre of mercury, taken as one torr, in MPa.
const MM_OF_MERCURY: f64 = 0.101_325 / 760.0;

/// The units that are recognised in every context.
///
/// Where two spellings differ only in letter case, text all in one case means the earlier: "mpa" and "MPA" are
/// megapascals.
pub(super) const COMMON_UNITS: &[NamedUnit] = &[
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
    ("Torr mmHg Торр ммртст", MM_OF_MERCURY, Dimension::STRESS),
    ("mTorr мТорр", MM_OF_MERCURY / 1e3, Dimension::STRESS),
    ("inHg", MM_OF_MERCURY * INCH, Dimension::STRESS),
    ("mmH2O mmWC mmWS mmAq ммводст", MM_OF_WATER, Dimension::STRESS),
    ("cmH2O", 10.0 * MM_OF_WATER, Dimension::STRESS),
    ("inH2O inWC inWG iwc", MM_OF_WATER * INCH, Dimension::STRESS),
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

/// The units that are recognised only where a mass, a density or an acceleration is expected. There kg and lb are
/// masses, and elsewhere they are forces.
pub(super) const INERTIAL_UNITS: &[NamedUnit] = &[
    ("t tonne tonnes т Mg", 1.0, Dimension::MASS),
    ("kg кг 千克", 1e-3, Dimension::MASS),
    ("g г 克", 1e-6, Dimension::MASS),
    ("mg мг", 1e-9, Dimension::MASS),
    ("µg μg ug", 1e-12, Dimension::MASS),
    ("lb lbm lbs", 0.453_592_37e-3, Dimension::MASS),
    ("slug", LBF / (12.0 * INCH), Dimension::MASS),
    ("s sec", 1.0, Dimension::TIME),
];

/// Standard gravity, which is recognised only where an acceleration is expected. Elsewhere g is a gram.
pub(super) const GRAVITY_UNITS: &[NamedUnit] = &[("g gn g0", 1e3 * KGF, Dimension::ACCELERATION)];

/// The units that are recognised only where a temperature or a thermal expansion is expected. A temperature is always a
/// difference, so the scales have no offsets.
pub(super) const THERMAL_UNITS: &[NamedUnit] = &[
    ("K kelvin К °C ℃ degC C °С °K", 1.0, Dimension::TEMPERATURE),
    ("°F ℉ degF F", 5.0 / 9.0, Dimension::TEMPERATURE),
];
