//! Line numbers in a message.

/// How many runs of lines are named.
const MOST_RUNS: usize = 6;

/// Ascending lines, as in "line 7, line 52 to 53".
pub(crate) fn lines_in_words(lines: impl IntoIterator<Item = usize>) -> String {
    let lines: Vec<usize> = lines.into_iter().collect();
    let runs: Vec<&[usize]> = lines.chunk_by(|line, next| line + 1 == *next).collect();
    let in_words = |run: &&[usize]| match run {
        [first, .., last] => format!("line {first} to {last}"),
        _ => format!("line {}", run[0]),
    };

    let named: Vec<String> = runs.iter().take(MOST_RUNS).map(in_words).collect();
    match runs.iter().skip(MOST_RUNS).map(|run| run.len()).sum::<usize>() {
        0 => named.join(", "),
        more => format!("{} and {more} more", named.join(", ")),
    }
}
