//! Reducing the accepted spellings of keys and values to one each, so that later code compares exactly.

use crate::text::to_halfwidth;
use serde_json::Value;

/// The keys whose values are keywords, which are accepted in any letter case.
const KEYWORD_KEYS: [&str; 14] = [
    "hardening",
    "kind",
    "ends",
    "start",
    "end",
    "theory",
    "profile",
    "centre",
    "shape",
    "methods",
    "spacing",
    "directions",
    "across",
    "turn",
];

/// The keys that take keywords only at the top level of a formula file. Inside a table, `at` is a position with a unit.
const FORMULA_KEYWORD_KEYS: [&str; 2] = ["at", "signs"];

/// The keys whose values are counts. A count may be written in quotes, as every quantity may.
pub(crate) const COUNT_KEYS: [&str; 10] = [
    "samples",
    "seed",
    "format_version",
    "plies",
    "count",
    "convolutions",
    "frequencies",
    "steps",
    "trace_to_limit_point",
    "harmonic",
];

/// Converts a key to its canonical spelling: lower case, with underscores, and with "centre" for "center".
pub(crate) fn canonical_key(key: &str) -> String {
    key.trim().to_lowercase().replace("center", "centre").replace(['-', ' '], "_")
}

/// Returns the last name in a key path, without any index: `to` for `shell.segment[0].to[1]`.
pub(crate) fn last_key_name(path: &str) -> &str {
    path.rsplit('.').next().and_then(|last| last.split('[').next()).unwrap_or_default()
}

/// Normalises a key of the table at `table_path`.
pub(crate) fn normalise_key(table_path: &str, key: &str) -> String {
    if is_case_sensitive(table_path) { key.trim().into() } else { canonical_key(key) }
}

/// Normalises the string at `path`: a quoted count becomes a number, and a keyword takes its kebab-case spelling.
pub(crate) fn normalise_string(path: &str, text: &str) -> Value {
    if is_case_sensitive(path) {
        return text.into();
    }

    let key = last_key_name(path);
    if COUNT_KEYS.contains(&key)
        && let Ok(count) = text.trim().parse::<u32>()
    {
        return count.into();
    }

    // The `start` of a meridian is a pair of lengths, whereas the `start` of `[supports]` is a keyword.
    let is_keyword =
        (KEYWORD_KEYS.contains(&key) && !path.contains("shell.start")) || FORMULA_KEYWORD_KEYS.contains(&path);
    if is_keyword { canonical_key(&to_halfwidth(text)).replace('_', "-").into() } else { text.into() }
}

/// Turns a whole float such as 3.0 into the integer 3, so that it is accepted as a count. Other values are unchanged.
pub(crate) fn normalise_number(value: Value) -> Value {
    match value.as_f64() {
        Some(number) if number.fract() == 0.0 && number.abs() < 1e15 => Value::from(number as i64),
        _ => value,
    }
}

/// Whether a path lies in a formula's tables of symbols, where E and e are different names.
fn is_case_sensitive(path: &str) -> bool {
    matches!(path.split('.').next(), Some("symbols" | "units"))
}
