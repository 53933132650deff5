//! Bounds on input, all well above real use. Past them the refusal is immediate. No release lowers one.

/// The latest version of the case and study formats that this release reads.
pub const FORMAT_VERSION: u32 = 1;
/// Size of a case or study file, in bytes.
pub const FILE_BYTES: u64 = 16 << 20;
/// Size of a table, in bytes.
pub const TABLE_BYTES: u64 = 200 << 20;
/// Rows of a table.
pub const TABLE_ROWS: usize = 2_000_000;
/// Cells of a table.
pub const TABLE_CELLS: usize = 30_000_000;
/// Cells of the rectangles that the sheets of an .xls or .ods workbook span. Each takes about 100 bytes to read.
pub const DENSE_CELLS: usize = 5_000_000;
/// Measured frequencies or buckling loads in one table.
pub const MODE_READINGS: usize = 1_000;
/// Waves round the axis in a measured mode.
pub const HARMONIC: usize = 1_000;
/// Segments of a meridian, after parametric forms and splines are expanded.
pub const SEGMENTS: usize = 50_000;
/// Waves of one segment or one diaphragm.
pub const WAVES: f64 = 1_000.0;
/// Waves of a whole meridian.
pub const TOTAL_WAVES: f64 = 20_000.0;
/// Convolutions of a bellows.
pub const CONVOLUTIONS: u32 = 10_000;
/// Bonded layers, or plies, of a wall.
pub const LAYERS: usize = 32;
/// Ring loads that are placed by their radius, each of which divides a segment.
pub const RINGS: usize = 1_000;
/// Deflections, load factors or twists in one case.
pub const POINTS: usize = 10_000;
/// Natural frequencies of one state.
pub const FREQUENCIES: usize = 100;
/// Natural frequencies of all the listed states together. Each keeps its mode.
pub const MODES: usize = 10_000;
/// Pieces of a meridian whose frequencies are asked for. A piece is a segment, a quarter wave or a quarter turn.
///
/// Each piece is at least two elements in the error estimate, and the solver finds modes on at most 40,000.
pub const VIBRATING_PIECES: usize = 20_000;
/// Listed states times pieces of the meridian. So many take hours.
pub const STATE_PIECES: usize = 100_000_000;
/// Frequencies of all states times pieces of the meridian. So many take hours.
pub const MODE_PIECES: usize = 10_000_000;
/// Cells of a validity map.
pub const MAP_CELLS: usize = 250_000;
/// Spans, loads or supports of a beam.
pub const BEAM_ITEMS: usize = 200;
/// Characters of one expression.
pub const EXPRESSION_LENGTH: usize = 2_000;
/// Brackets within one another.
pub const NESTING: usize = 32;
/// Minus signs and powers in one expression, each of which takes the parser one level deeper.
pub const SIGNS_AND_POWERS: usize = 200;
/// Symbols, or conditions, of one formula.
pub const SYMBOLS: usize = 100;
/// Magnitude of any number, in mm, N and MPa.
pub const MAGNITUDE: f64 = 1e15;
/// The smallest quantity that must be positive, in mm, N and MPa.
pub const SMALLEST: f64 = 1e-9;
/// Size of a shell over its thickness.
pub const SLENDERNESS: f64 = 1e7;
