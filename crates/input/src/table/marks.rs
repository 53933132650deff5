//! The numbers that a gauge logs in place of a reading when it is out of range, such as 9999, −99.999 or 9.9E37.
//!
//! No list of them is complete, and 9999 may be a true reading. A value is therefore a mark only if it also jumps out of
//! its neighbours, by more than the step of the other column can explain.

use std::ops::Range;

/// From this magnitude on a number stands for an overflow, as 9.9E37 does for SCPI instruments.
pub(super) const OVERFLOW: f64 = 1e30;
/// The leading digits of the ends of 16-, 24- and 32-bit integers, and of a display's 8888.
const LIMITS: [f64; 9] =
    [3.2767, 3.2768, 6.5535, 8.388_607, 8.388_608, 2.147_483_647, 2.147_483_648, 4.294_967_295, 8.888];
/// In a shorter table, a steep end that does not look like a mark may be meant.
const MANY_ROWS: usize = 20;

/// One column of a table.
#[derive(Debug, Clone, Copy)]
pub(super) struct Channel<'a> {
    /// In the base unit.
    pub(super) values: &'a [f64],
    /// The size of the unit in which they were written.
    pub(super) unit: f64,
}

/// Whether a number, as written, is all nines or the end of an integer's range.
fn looks_like_a_mark(written: f64) -> bool {
    let size = written.abs();
    if size < 3.0 {
        return false;
    }
    let digits = size / 10.0_f64.powf(size.log10().floor());
    let is_nines = (9.989_999..9.999_999_999_9).contains(&digits) || (written + 99.0).abs() < 1e-9;
    is_nines || LIMITS.iter().any(|limit| (digits - limit).abs() < 1e-10)
}

pub(super) fn bounds(values: impl Iterator<Item = f64>) -> [f64; 2] {
    values.fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], value| [low.min(value), high.max(value)])
}

fn distance_from([low, high]: [f64; 2], value: f64) -> f64 {
    (low - value).max(value - high).max(0.0)
}

/// The rows on each side of a run of suspects.
struct Neighbours {
    /// The nearest three before it and after it, in the order of the table.
    rows: Vec<usize>,
    /// The nearest on each side; the same row twice at an end of the table.
    nearest: [usize; 2],
}

impl Neighbours {
    /// `sound` are the rows that are not suspect, ascending.
    fn of(run: &Range<usize>, sound: &[usize]) -> Self {
        let after = sound.partition_point(|&row| row < run.start);
        let rows = sound[after.saturating_sub(3)..(after + 3).min(sound.len())].to_vec();
        Self { rows, nearest: [sound[after.saturating_sub(1)], sound[after.min(sound.len() - 1)]] }
    }

    fn surround(&self) -> bool {
        self.nearest[0] != self.nearest[1]
    }

    /// How far a value lies outside those of the nearest rows.
    fn jump(&self, values: &[f64], value: f64) -> f64 {
        distance_from(bounds(self.nearest.iter().map(|&row| values[row])), value)
    }

    /// That jump, over the largest step between the neighbours.
    fn jump_in_steps(&self, values: &[f64], value: f64) -> f64 {
        let step = self.rows.windows(2).map(|pair| (values[pair[1]] - values[pair[0]]).abs()).fold(0.0, f64::max);
        self.jump(values, value) / step.max(f64::MIN_POSITIVE)
    }
}

/// The runs of suspect rows that hold one value.
fn runs(values: &[f64], is_suspect: &[bool]) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    for row in (0..values.len()).filter(|&row| is_suspect[row]) {
        match runs.last_mut() {
            Some(run) if run.end == row && values[run.start] == values[row] => run.end += 1,
            _ => runs.push(row..row + 1),
        }
    }
    runs
}

/// How a run of suspects stands to the rest of its table.
struct Evidence {
    /// Its jump from its neighbours, in their steps, over what the other column's jump would explain.
    excess: f64,
    /// That jump, over the range of the rest of the column.
    jump: f64,
    /// Its distance from that range, likewise.
    distance: f64,
    is_surrounded: bool,
    length: usize,
}

/// Adds to `is_mark` the runs of suspects that `convicts`.
fn judge(
    [values, other]: [&[f64]; 2],
    is_mark: &mut [bool],
    is_suspect: impl Fn(f64) -> bool,
    convicts: impl Fn(&Evidence) -> bool,
) {
    let suspects: Vec<bool> = (0..values.len()).map(|row| !is_mark[row] && is_suspect(values[row])).collect();
    let sound: Vec<usize> = (0..values.len()).filter(|&row| !is_mark[row] && !suspects[row]).collect();
    let range = bounds(sound.iter().map(|&row| values[row]));
    if sound.len() < 2 {
        return;
    }

    for run in runs(values, &suspects) {
        let (neighbours, value) = (Neighbours::of(&run, &sound), values[run.start]);
        // No elastic part stiffens faster than a membrane, whose load goes as the cube of its deflection.
        let other_jump =
            run.clone().map(|row| neighbours.jump_in_steps(other, other[row])).fold(f64::INFINITY, f64::min);
        let explained = other_jump.clamp(1.0, 10.0).powi(3);

        let span = (range[1] - range[0]).max(f64::MIN_POSITIVE);
        let evidence = Evidence {
            excess: neighbours.jump_in_steps(values, value) / explained,
            jump: neighbours.jump(values, value) / span,
            distance: distance_from(range, value) / span,
            is_surrounded: neighbours.surround(),
            length: run.len(),
        };
        if convicts(&evidence) {
            is_mark[run].fill(true);
        }
    }
}

/// For each row, whether either of two columns holds a mark there. An overflow is infinite.
/// A short profile may have any corner, so there only a value that looks like a mark can be one.
pub(super) fn find(channels: [Channel<'_>; 2], is_profile: bool) -> Vec<bool> {
    let [first, second] = channels.map(|channel| channel.values);
    let mut is_mark: Vec<bool> = first.iter().zip(second).map(|(a, b)| a.is_infinite() || b.is_infinite()).collect();

    // A row may have marks in both columns, and then neither explains the other: NaN makes no jump.
    let is_typical = |side: usize, value: f64| looks_like_a_mark(value / channels[side].unit);
    for (side, values, other) in [(0, first, second), (1, second, first)] {
        let plain: Vec<f64> =
            other.iter().map(|&value| if is_typical(1 - side, value) { f64::NAN } else { value }).collect();
        let convicts = |run: &Evidence| run.excess > 3.0 && run.jump > 0.1;
        judge([values, &plain], &mut is_mark, |value| is_typical(side, value), convicts);
    }

    // Any other mark is an extreme of its column, or a dropout to zero.
    let is_long = first.len() >= MANY_ROWS;
    if is_profile && !is_long {
        return is_mark;
    }
    for (values, other) in [(first, second), (second, first)] {
        let extremes = bounds(values.iter().zip(&is_mark).filter(|(_, is_mark)| !**is_mark).map(|(value, _)| *value));
        let convicts = |run: &Evidence| match (run.is_surrounded, run.length) {
            _ if !run.jump.is_finite() || run.jump > 1e100 => false,
            (true, _) => run.excess > 10.0 && run.distance > 1.0,
            (false, 1) => run.excess > 100.0 && run.distance > 30.0 && is_long,
            (false, _) => run.excess > 10.0 && run.distance > 3.0 && first.len() >= run.length + 5,
        };
        judge([values, other], &mut is_mark, |value| extremes.contains(&value), convicts);
        for extreme in extremes {
            judge([values, other], &mut is_mark, |value| value == extreme, convicts);
        }
        let is_dropout = |run: &Evidence| run.is_surrounded && run.excess > 10.0 && (0.1..1e100).contains(&run.jump);
        judge([values, other], &mut is_mark, |value| value == 0.0, is_dropout);
    }
    is_mark
}

/// The same for a list of frequencies or buckling loads, in which a mark is far from every other entry.
pub(super) fn find_in_list(Channel { values, unit }: Channel<'_>) -> Vec<bool> {
    let is_suspect = |value: f64| value.is_infinite() || looks_like_a_mark(value / unit);
    let [low, high] = bounds(values.iter().copied().filter(|value| !is_suspect(*value)));
    let is_far = |value: f64| low <= high && (value * high < 0.0 || value.abs() > 10.0 * low.abs().max(high.abs()));
    values.iter().map(|&value| value.is_infinite() || (is_suspect(value) && is_far(value))).collect()
}
