//! Limits on the size of input.
//!
//! All are well above real use. They make an absurd input fail at once, instead of exhausting time or memory. No
//! release may lower one.

/// The latest version of the case and study formats that this release reads.
pub const FORMAT_VERSION: u32 = 1;
/// The largest case, study or formula file, in bytes.
pub const FILE_BYTES: u64 = 16 << 20;
/// The largest table, in bytes.
pub const TABLE_BYTES: u64 = 200 << 20;
/// The maximum number of rows in a table.
pub const TABLE_ROWS: usize = 2_000_000;
/// The maximum number of cells in a table.
pub const TABLE_CELLS: usize = 30_000_000;
/// The maximum number of cells, empty ones included, in the rectangles that the sheets of an .xls or .ods workbook
/// span. Each takes about 100 bytes to read.
pub const DENSE_CELLS: usize = 5_000_000;
/// The largest DXF drawing, in bytes.
pub const DRAWING_BYTES: u64 = 32 << 20;
/// The maximum number of curves, vertices and control points on all the layers of a drawing, with its blocks expanded.
pub const DRAWING_ENTITIES: usize = 200_000;
/// The maximum number of measured frequencies or buckling loads in one table.
pub const MODE_READINGS: usize = 1_000;
/// The highest circumferential wave number of a measured mode.
pub const HARMONIC: usize = 1_000;
/// The maximum number of segments in a meridian, after parametric shapes and splines are expanded.
pub const SEGMENTS: usize = 50_000;
/// The maximum number of waves in one segment or one diaphragm.
pub const WAVES: f64 = 1_000.0;
/// The maximum number of waves in a whole meridian.
pub const TOTAL_WAVES: f64 = 20_000.0;
/// The maximum number of convolutions in a bellows.
pub const CONVOLUTIONS: u32 = 10_000;
/// The maximum number of bonded layers, or of plies, in a wall.
pub const LAYERS: usize = 32;
/// The maximum number of points in a table of stress against strain.
pub const STRESS_STRAIN_POINTS: usize = 10_000;
/// The maximum number of pieces in the meridian of a plastic wall, each counted once for every bonded layer. A piece is
/// a segment, a quarter wave or a quarter turn.
pub const PLASTIC_PIECES: usize = 5_000;
/// The maximum number of ring loads that are placed by their radius. Each of them splits a segment.
pub const RINGS: usize = 1_000;
/// The maximum number of deflections, load factors, stops of a history or twists that one case lists.
pub const POINTS: usize = 10_000;
/// The maximum number of natural frequencies of one state.
pub const FREQUENCIES: usize = 100;
/// The maximum number of natural frequencies of all the listed states together. Each keeps its mode shape in memory.
pub const MODES: usize = 10_000;
/// The maximum number of pieces in a meridian whose frequencies are asked for. A piece is a segment, a quarter wave or
/// a quarter turn.
///
/// Each piece is at least two elements in the error estimate, and the solver finds modes on at most 40,000.
pub const VIBRATING_PIECES: usize = 20_000;
/// The limit on the number of listed states times the number of pieces in the meridian. A case of this size takes
/// hours.
pub const STATE_PIECES: usize = 100_000_000;
/// The limit on the number of frequencies of all states times the number of pieces in the meridian. A case of this size
/// takes hours.
pub const MODE_PIECES: usize = 10_000_000;
/// The maximum number of cells in a validity map.
pub const MAP_CELLS: usize = 250_000;
/// The maximum number of parameters in a claim.
pub const CLAIM_RANGES: usize = 8;
/// The maximum number of random parts in the test of a claim. The Sobol sequence has 65,536 points.
pub const CLAIM_SAMPLES: usize = 65_536;
/// The maximum number of spans, of loads, and of supports in a beam.
pub const BEAM_ITEMS: usize = 200;
/// The maximum number of characters in one expression.
pub const EXPRESSION_LENGTH: usize = 2_000;
/// The maximum depth of nested brackets in an expression.
pub const NESTING: usize = 32;
/// The maximum number of minus signs and powers in one expression. Each takes the parser one level deeper.
pub const SIGNS_AND_POWERS: usize = 200;
/// The maximum number of symbols, and of conditions, in one formula.
pub const SYMBOLS: usize = 100;
/// The largest magnitude of any number, in mm, N and MPa.
pub const MAGNITUDE: f64 = 1e15;
/// The smallest value of a quantity that must be positive, in mm, N and MPa.
pub const SMALLEST: f64 = 1e-9;
/// The largest ratio of a shell's size to its wall thickness.
pub const SLENDERNESS: f64 = 1e7;
