//! Writing a formula file back out with new values for some of its constants, as after a calibration.

use crate::Document;
use axishell_model::formula::Symbol;
use axishell_model::significant;
use serde_json::{Map, Value};

/// The keys that are written first, in this order.
const LEADING_KEYS: [&str; 7] = ["format_version", "id", "title", "source", "description", "gives", "expression"];

/// Formats a string, number or list as TOML.
///
/// The syntax is JSON's with two exceptions: TOML forbids a raw U+007F, and its integers end at 2⁶³.
fn toml_value(value: &Value) -> String {
    match value.as_u64() {
        Some(huge) if !value.is_i64() => format!("{:e}", huge as f64),
        _ => escape_special_characters(&value.to_string()),
    }
}

/// Escapes the characters that JSON leaves raw but that would not be read back: U+007F, and the no-break space, which
/// the reader takes for an ordinary one.
fn escape_special_characters(json: &str) -> String {
    json.replace('\u{7f}', "\\u007f").replace('\u{a0}', "\\u00a0")
}

/// Formats one `key = value` line, with the key in quotes if it needs them.
fn toml_line((key, value): (&String, &Value)) -> String {
    let is_bare = !key.is_empty() && key.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    format!("{} = {}\n", if is_bare { key.clone() } else { toml_value(&key.as_str().into()) }, toml_value(value))
}

/// Formats a formula file, whose tables are only one level deep, as TOML.
fn to_toml(root: &Map<String, Value>) -> String {
    let mut top_level_values: Vec<(&String, &Value)> =
        root.iter().filter(|(_, value)| !value.is_object() && !value.is_null()).collect();
    top_level_values
        .sort_by_key(|(key, _)| LEADING_KEYS.iter().position(|leading| leading == key).unwrap_or(LEADING_KEYS.len()));

    let mut text: String = top_level_values.into_iter().map(toml_line).collect();
    for (name, value) in root {
        if let Value::Object(table) = value {
            text += &format!("\n[{name}]\n");
            text.extend(table.iter().map(toml_line));
        }
    }
    text
}

/// Converts a constant's value from the base units to the unit in which the file wrote it.
fn written_constant(symbol: &Symbol, value: f64) -> Value {
    match &symbol.written_unit {
        Some(unit) => format!("{} {}", significant(value / unit.size, 15), unit.name).into(),
        None => value.into(),
    }
}

/// Returns the text of a formula file in which some constants, and some text keys such as `id` and `title`, are
/// replaced.
///
/// The values of the constants are in mm, N, MPa and degrees. The text is JSON if `as_json` is set, and otherwise TOML.
/// Comments are not kept.
pub fn formula_text_with_constants(
    document: &Document,
    constants: &[(&Symbol, f64)],
    text_keys: &[(&str, String)],
    as_json: bool,
) -> String {
    let mut root = document.entries();
    // `name` is an alias of `title`, and would clash with a new title.
    root.remove("name");
    root.extend(text_keys.iter().map(|(key, text)| (key.to_string(), text.as_str().into())));
    if let Some(Value::Object(symbols)) = root.get_mut("symbols") {
        symbols.extend(constants.iter().map(|(symbol, value)| (symbol.name.clone(), written_constant(symbol, *value))));
    }

    if as_json { escape_special_characters(&format!("{:#}\n", Value::Object(root))) } else { to_toml(&root) }
}
