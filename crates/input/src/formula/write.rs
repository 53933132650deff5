//! A formula file with new values for some of its constants.

use crate::Document;
use serde_json::Value;

/// JSON's strings, numbers and lists of them are TOML's too.
fn line((key, value): (&String, &Value)) -> String {
    let is_bare = key.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    format!("{} = {value}\n", if is_bare { key.clone() } else { Value::from(key.as_str()).to_string() })
}

/// The formula as TOML, with some constants and some of its opening keys replaced.
pub fn with_constants(formula: &Document, constants: &[(String, f64)], keys: &[(&str, String)]) -> String {
    let mut top = formula.entries();
    top.remove("name");
    top.extend(keys.iter().map(|(key, text)| (key.to_string(), text.as_str().into())));
    if let Some(Value::Object(symbols)) = top.get_mut("symbols") {
        symbols.extend(constants.iter().map(|(name, value)| (name.clone(), (*value).into())));
    }

    let opening = ["format_version", "id", "title", "source", "description", "gives", "expression"];
    let mut plain: Vec<(&String, &Value)> =
        top.iter().filter(|(_, value)| !value.is_object() && !value.is_null()).collect();
    plain.sort_by_key(|(key, _)| opening.iter().position(|own| own == key).unwrap_or(opening.len()));
    let tables = top.iter().filter_map(|(name, table)| {
        Some(format!("\n[{name}]\n{}", table.as_object()?.iter().map(line).collect::<String>()))
    });
    plain.into_iter().map(line).chain(tables).collect()
}
