//! Listing line numbers in a message.

/// The number of runs of consecutive lines that are named. Any further lines are only counted.
const MAX_RUNS: usize = 6;

/// Formats ascending line numbers, as in "line 7, line 52 to 53". No lines give an empty string.
pub(crate) fn format_line_list(lines: impl IntoIterator<Item = usize>) -> String {
    let lines: Vec<usize> = lines.into_iter().collect();
    let runs: Vec<&[usize]> = lines.chunk_by(|line, next| line + 1 == *next).collect();
    let format_run = |run: &&[usize]| match run {
        [first, .., last] => format!("line {first} to {last}"),
        _ => format!("line {}", run[0]),
    };

    let named: Vec<String> = runs.iter().take(MAX_RUNS).map(format_run).collect();
    match runs.iter().skip(MAX_RUNS).map(|run| run.len()).sum::<usize>() {
        0 => named.join(", "),
        remaining => format!("{} and {remaining} more", named.join(", ")),
    }
}
