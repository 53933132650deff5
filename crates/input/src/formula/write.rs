//! A formula file with new values for some of its constants.

use crate::Document;
use axishell_model::formula::Symbol;
use serde_json::{Map, Value};

/// The keys that open a file, in this order.
const OPENING: [&str; 7] = ["format_version", "id", "title", "source", "description", "gives", "expression"];

/// A value as TOML, whose strings, numbers and lists are JSON's with two exceptions: TOML forbids a raw U+007F, and its
/// whole numbers end at 2⁶³.
fn toml_value(value: &Value) -> String {
    match value.as_u64() {
        Some(huge) if !value.is_i64() => format!("{:e}", huge as f64),
        _ => escaped(&value.to_string()),
    }
}

/// Escapes the characters that JSON leaves raw and that would not be read back. The reader takes a raw no-break space
/// for a plain one.
fn escaped(json: &str) -> String {
    json.replace('\u{7f}', "\\u007f").replace('\u{a0}', "\\u00a0")
}

fn line((key, value): (&String, &Value)) -> String {
    let is_bare = !key.is_empty() && key.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    format!("{} = {}\n", if is_bare { key.clone() } else { toml_value(&key.as_str().into()) }, toml_value(value))
}

fn as_toml(top: &Map<String, Value>) -> String {
    let mut plain: Vec<(&String, &Value)> =
        top.iter().filter(|(_, value)| !value.is_object() && !value.is_null()).collect();
    plain.sort_by_key(|(key, _)| OPENING.iter().position(|opening| opening == key).unwrap_or(OPENING.len()));

    let tables = top.iter().filter_map(|(name, table)| {
        Some(format!("\n[{name}]\n{}", table.as_object()?.iter().map(line).collect::<String>()))
    });
    plain.into_iter().map(line).chain(tables).collect()
}

/// A constant's value in the base units, as the file would write it: in the unit that it had there.
fn constant(symbol: &Symbol, value: f64) -> Value {
    match &symbol.written_unit {
        Some(unit) => format!("{} {}", axishell_model::significant(value / unit.size, 15), unit.name).into(),
        None => value.into(),
    }
}

/// The text of a formula file with some constants and some of its opening keys replaced. The constants are in mm, N,
/// MPa and degrees. The text is JSON if `as_json`, and otherwise TOML.
pub fn with_constants(
    formula: &Document,
    constants: &[(&Symbol, f64)],
    keys: &[(&str, String)],
    as_json: bool,
) -> String {
    let mut top = formula.entries();
    top.remove("name");
    top.extend(keys.iter().map(|(key, text)| (key.to_string(), text.as_str().into())));
    if let Some(Value::Object(symbols)) = top.get_mut("symbols") {
        symbols.extend(constants.iter().map(|(symbol, value)| (symbol.name.clone(), constant(symbol, *value))));
    }

    if as_json { escaped(&format!("{:#}\n", Value::Object(top))) } else { as_toml(&top) }
}
