//! Sentinel values: the numbers that a gauge logs in place of a reading when it is out of range, such as 9999, −99.999
//! or 9.9E37.
//!
//! No list of them is complete, and 9999 may be a true reading. So a value is only a *suspect* by its looks. It is
//! taken for a sentinel if it also jumps away from its neighbours, by more than the step in the other column can
//! explain.

/// The magnitude from which a number stands for an overflow, as 9.9E37 does for SCPI instruments.
pub(super) const OVERFLOW_THRESHOLD: f64 = 1e30;
/// The leading digits of the limits of 16-, 24- and 32-bit integers, and of a display's 8888.
const SENTINEL_MANTISSAS: [f64; 9] =
    [3.2767, 3.2768, 6.5535, 8.388_607, 8.388_608, 2.147_483_647, 2.147_483_648, 4.294_967_295, 8.888];
/// The number of rows from which a table counts as long. In a shorter one, a steep end may well be real.
const LONG_TABLE_ROWS: usize = 20;
/// A relative jump this large only means that the rest of the column is constant, and so gives no scale.
const UNSCALED_JUMP: f64 = 1e100;

/// The values of one required column.
#[derive(Debug, Clone)]
pub(super) struct Channel {
    /// The readings, in the base unit. An overflow is infinite.
    pub(super) values: Vec<f64>,
    /// The size of the unit in which the readings were written.
    pub(super) unit_size: f64,
}

impl Channel {
    /// Whether a value, as it was written in the file, is all nines or the limit of an integer type.
    fn looks_like_sentinel(&self, value: f64) -> bool {
        let written = value / self.unit_size;
        let magnitude = written.abs();
        if magnitude < 3.0 {
            return false;
        }

        let mantissa = magnitude / 10.0_f64.powf(magnitude.log10().floor());
        let is_nines = (9.989_999..9.999_999_999_9).contains(&mantissa) || (written + 99.0).abs() < 1e-9;
        is_nines || SENTINEL_MANTISSAS.iter().any(|sentinel| (mantissa - sentinel).abs() < 1e-10)
    }
}

/// Flags each row of a curve or a profile in which either column holds a sentinel.
///
/// A short profile may have any corner, so there a value must look like a sentinel to be taken for one.
pub(super) fn find_sentinels_in_curve(first: &Channel, second: &Channel, is_profile: bool) -> Vec<bool> {
    let mut is_sentinel: Vec<bool> =
        first.values.iter().zip(&second.values).map(|(a, b)| a.is_infinite() || b.is_infinite()).collect();
    let both_ways = [(first, second), (second, first)];

    for (channel, other) in both_ways {
        flag_typical_sentinels(channel, other, &mut is_sentinel);
    }
    if !is_profile || is_sentinel.len() >= LONG_TABLE_ROWS {
        for (channel, other) in both_ways {
            flag_outliers(&channel.values, &other.values, &mut is_sentinel);
        }
    }
    is_sentinel
}

/// Flags each sentinel in a list of frequencies or buckling loads, where one is far from every ordinary entry.
pub(super) fn find_sentinels_in_list(channel: &Channel) -> Vec<bool> {
    let is_suspect = |value: f64| value.is_infinite() || channel.looks_like_sentinel(value);
    let [low, high] = min_and_max(channel.values.iter().copied().filter(|&value| !is_suspect(value)));

    let has_ordinary_entries = low <= high;
    let is_far = |value: f64| value * high < 0.0 || value.abs() > 10.0 * low.abs().max(high.abs());
    let is_sentinel =
        |&value: &f64| value.is_infinite() || (is_suspect(value) && has_ordinary_entries && is_far(value));
    channel.values.iter().map(is_sentinel).collect()
}

/// Flags the values that look like sentinels, for which a moderate jump is evidence enough.
fn flag_typical_sentinels(channel: &Channel, other: &Channel, is_sentinel: &mut [bool]) {
    // A row may have sentinels in both columns, and then neither explains the other: NaN makes no jump.
    let other_values: Vec<f64> =
        other.values.iter().map(|&value| if other.looks_like_sentinel(value) { f64::NAN } else { value }).collect();

    let is_suspect = |value: f64| channel.looks_like_sentinel(value);
    let is_conclusive = |run: &Evidence| run.unexplained_jump > 3.0 && run.relative_jump > 0.1;
    flag_runs(&channel.values, &other_values, is_sentinel, is_suspect, is_conclusive);
}

/// Flags sentinels that look like ordinary numbers: an extreme of the column, or a dropout to zero. They need a larger
/// jump.
fn flag_outliers(values: &[f64], other_values: &[f64], is_sentinel: &mut [bool]) {
    let row_count = values.len();
    let extremes = min_and_max((0..row_count).filter(|&row| !is_sentinel[row]).map(|row| values[row]));

    // At an end of the table, a real curve may rise steeply, so more evidence is needed there.
    let is_outlier = |run: &Evidence| match (run.is_interior, run.length) {
        _ if !run.relative_jump.is_finite() || run.relative_jump > UNSCALED_JUMP => false,
        (true, _) => run.unexplained_jump > 10.0 && run.relative_distance > 1.0,
        (false, 1) => run.unexplained_jump > 100.0 && run.relative_distance > 30.0 && row_count >= LONG_TABLE_ROWS,
        (false, _) => run.unexplained_jump > 10.0 && run.relative_distance > 3.0 && row_count >= run.length + 5,
    };

    // Both extremes are tried together first, since each would hide the other by widening the range.
    flag_runs(values, other_values, is_sentinel, |value| extremes.contains(&value), is_outlier);
    for extreme in extremes {
        flag_runs(values, other_values, is_sentinel, |value| value == extreme, is_outlier);
    }

    let is_dropout = |run: &Evidence| {
        run.is_interior && run.unexplained_jump > 10.0 && (0.1..UNSCALED_JUMP).contains(&run.relative_jump)
    };
    flag_runs(values, other_values, is_sentinel, |value| value == 0.0, is_dropout);
}

/// How a run of equal suspect values stands out from the trusted rows, which are those neither flagged nor suspect.
struct Evidence {
    /// The jump from the neighbouring rows, in units of their steps, divided by what the other column's jump explains.
    unexplained_jump: f64,
    /// The jump from the neighbouring rows, divided by the range of the trusted values.
    relative_jump: f64,
    /// The distance from the range of the trusted values, divided by that range.
    relative_distance: f64,
    /// Whether there are trusted rows both before and after the run.
    is_interior: bool,
    /// The number of rows in the run.
    length: usize,
}

/// Sets `is_sentinel` for each run of equal suspect values against which the evidence is conclusive.
fn flag_runs(
    values: &[f64],
    other_values: &[f64],
    is_sentinel: &mut [bool],
    is_suspect: impl Fn(f64) -> bool,
    is_conclusive: impl Fn(&Evidence) -> bool,
) {
    let (suspect_rows, trusted_rows): (Vec<usize>, Vec<usize>) =
        (0..values.len()).filter(|&row| !is_sentinel[row]).partition(|&row| is_suspect(values[row]));
    if trusted_rows.len() < 2 {
        return;
    }
    let trusted_range @ [low, high] = min_and_max(trusted_rows.iter().map(|&row| values[row]));
    let span = (high - low).max(f64::MIN_POSITIVE);

    for run in suspect_rows.chunk_by(|&row, &next| row + 1 == next && values[row] == values[next]) {
        let neighbours = Neighbours::of(run[0], &trusted_rows);
        let value = values[run[0]];

        // No elastic part stiffens faster than a membrane, whose load goes as the cube of its deflection.
        let other_jump = run
            .iter()
            .map(|&row| neighbours.jump_in_steps(other_values, other_values[row]))
            .fold(f64::INFINITY, f64::min);
        let explained_jump = other_jump.clamp(1.0, 10.0).powi(3);

        let evidence = Evidence {
            unexplained_jump: neighbours.jump_in_steps(values, value) / explained_jump,
            relative_jump: neighbours.jump(values, value) / span,
            relative_distance: distance_from(trusted_range, value) / span,
            is_interior: neighbours.nearest[0] != neighbours.nearest[1],
            length: run.len(),
        };
        if is_conclusive(&evidence) {
            run.iter().for_each(|&row| is_sentinel[row] = true);
        }
    }
}

/// The trusted rows on each side of a run of suspects.
struct Neighbours<'a> {
    /// Up to three rows before the run and three after it, in the order of the table.
    rows: &'a [usize],
    /// The nearest row on each side. At an end of the table, both are the same row.
    nearest: [usize; 2],
}

impl<'a> Neighbours<'a> {
    /// Finds the neighbours of the run that starts at `first_row`, among the ascending `trusted_rows`.
    fn of(first_row: usize, trusted_rows: &'a [usize]) -> Self {
        let next = trusted_rows.partition_point(|&row| row < first_row);
        Self {
            rows: &trusted_rows[next.saturating_sub(3)..(next + 3).min(trusted_rows.len())],
            nearest: [next.saturating_sub(1), next.min(trusted_rows.len() - 1)].map(|rank| trusted_rows[rank]),
        }
    }

    /// Returns how far a value lies outside the interval between the values of the nearest rows.
    fn jump(&self, values: &[f64], value: f64) -> f64 {
        distance_from(min_and_max(self.nearest.iter().map(|&row| values[row])), value)
    }

    /// Returns [`Self::jump`] divided by the largest step between consecutive neighbours.
    fn jump_in_steps(&self, values: &[f64], value: f64) -> f64 {
        let largest_step =
            self.rows.windows(2).map(|pair| (values[pair[1]] - values[pair[0]]).abs()).fold(0.0, f64::max);
        self.jump(values, value) / largest_step.max(f64::MIN_POSITIVE)
    }
}

/// Returns the smallest and the largest value. If there are none, the result is [∞, −∞].
pub(super) fn min_and_max(values: impl Iterator<Item = f64>) -> [f64; 2] {
    values.fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], value| [low.min(value), high.max(value)])
}

/// Returns how far a value lies outside an interval, which is zero within it.
fn distance_from([low, high]: [f64; 2], value: f64) -> f64 {
    (low - value).max(value - high).max(0.0)
}
