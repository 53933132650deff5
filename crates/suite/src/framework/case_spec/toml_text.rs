//! Writing a case's tree of values as TOML, for a person to read and run.

use serde_json::{Map, Value};

/// Writes a tree as TOML, with a section for each table at the top. Keys must be bare words, and no value null.
pub(super) fn to_toml(tree: &Value) -> String {
    let mut top_keys = String::new();
    let mut sections = String::new();

    for (key, entry) in tree.as_object().into_iter().flatten() {
        match entry {
            Value::Object(table) => sections += &section(&format!("[{key}]"), table),
            Value::Array(tables) if tables.first().is_some_and(Value::is_object) => {
                for table in tables.iter().filter_map(Value::as_object) {
                    sections += &section(&format!("[[{key}]]"), table);
                }
            }
            _ => top_keys += &format!("{key} = {}\n", inline(entry)),
        }
    }
    top_keys + &sections
}

fn section(header: &str, table: &Map<String, Value>) -> String {
    let lines: String = assignments(table).map(|assignment| assignment + "\n").collect();
    format!("\n{header}\n{lines}")
}

fn assignments(table: &Map<String, Value>) -> impl Iterator<Item = String> + '_ {
    table.iter().map(|(key, entry)| format!("{key} = {}", inline(entry)))
}

fn inline(entry: &Value) -> String {
    match entry {
        Value::Object(table) => format!("{{ {} }}", assignments(table).collect::<Vec<_>>().join(", ")),
        Value::Array(entries) => format!("[{}]", entries.iter().map(inline).collect::<Vec<_>>().join(", ")),
        // A JSON scalar is valid TOML, and a number has all the digits that it needs to read back exactly.
        scalar => scalar.to_string(),
    }
}
