//! Relaxing a generated schema so that it accepts every spelling that the reader does.
//!
//! The reader normalises letter case, separators and "center" before serde sees a file. A validator sees the file as
//! written, so each fixed name in the schema gets a regular expression beside it.

use crate::document::COUNT_KEYS;
use serde_json::{Map, Value, json};

/// Pairs of a key or keyword and the alias that serde accepts for it.
const ALIASES: [(&str, &str); 5] = [
    ("poisson_ratio", "poissons_ratio"),
    ("segment", "segments"),
    ("title", "name"),
    ("saw-tooth", "sawtooth"),
    ("arc", "arcs"),
];

/// Relaxes the schema of a whole file, and lets the file name its schema in a `$schema` key.
pub(super) fn accept_all_spellings(mut schema: Value) -> Value {
    relax_recursively(&mut schema);
    schema["patternProperties"][r"^\$schema$"] = json!({"type": "string"});
    schema
}

fn relax_recursively(schema: &mut Value) {
    match schema {
        Value::Array(elements) => elements.iter_mut().for_each(relax_recursively),
        Value::Object(object) => {
            object.values_mut().for_each(relax_recursively);
            relax_table_keys(object);
            relax_keywords(object);
        }
        _ => {}
    }
}

/// Lets the keys of a table have any spelling. The `properties` stay, because editors complete keys from them.
fn relax_table_keys(schema: &mut Map<String, Value>) {
    let Some(properties) = schema.get_mut("properties").and_then(Value::as_object_mut) else { return };
    for (_, count) in properties.iter_mut().filter(|(key, _)| COUNT_KEYS.contains(&key.as_str())) {
        count["type"] = json!(["integer", "string", "null"]);
    }

    // Only a formula accepts `name` for `title`.
    let is_formula = properties.contains_key("expression");
    let key_pattern = |key: &str| any_of_pattern([key], key != "title" || is_formula);
    let pattern_properties: Map<String, Value> =
        properties.iter().map(|(key, property)| (key_pattern(key), property.clone())).collect();

    // The layers may supply a shape's thickness, and a study supplies its case's analysis.
    let is_shape = !properties.contains_key("youngs_modulus") && !properties.contains_key("twists");
    let may_be_supplied = |key: &str| (key == "thickness" && is_shape) || key == "analysis";

    // `required` takes exact names only, so it is restated as "not every key differs from the pattern".
    let requirement = |key: &str| {
        json!({
            "description": format!("needs `{key}`"),
            "not": {"type": "object", "propertyNames": {"not": {"pattern": key_pattern(key)}}},
        })
    };

    schema.insert("patternProperties".into(), pattern_properties.into());
    let required = schema.remove("required").unwrap_or_default();
    let requirements: Vec<Value> = strings_in(&required).filter(|key| !may_be_supplied(key)).map(requirement).collect();
    if !requirements.is_empty() {
        schema.insert("allOf".into(), requirements.into());
    }
}

/// Lets the keywords of an `enum` or a `const` have any spelling.
fn relax_keywords(schema: &mut Map<String, Value>) {
    let keywords = match (schema.get("enum"), schema.get("const")) {
        (Some(list), _) => list.clone(),
        (_, Some(keyword)) => json!([keyword]),
        _ => return,
    };
    let pattern = any_of_pattern(strings_in(&keywords), true);

    schema.retain(|key, _| !["enum", "const"].contains(&key.as_str()));
    schema.insert("anyOf".into(), json!([{"enum": keywords}, {"type": "string", "pattern": pattern}]));
}

fn strings_in(list: &Value) -> impl Iterator<Item = &str> {
    list.as_array().into_iter().flatten().filter_map(Value::as_str)
}

/// Builds a regular expression that matches a whole string if it is any spelling of any of `words`.
fn any_of_pattern<'a>(words: impl IntoIterator<Item = &'a str>, with_aliases: bool) -> String {
    let alternatives = words.into_iter().flat_map(|word| {
        let alias = ALIASES.iter().find(|(name, _)| with_aliases && *name == word).map(|(_, alias)| *alias);
        std::iter::once(word).chain(alias)
    });
    format!("^ *({}) *$", alternatives.map(word_pattern).collect::<Vec<String>>().join("|"))
}

/// Builds a regular expression for a word in any letter case, with any separators, and with "center" for "centre".
fn word_pattern(word: &str) -> String {
    let character_class = |c: char| match c {
        _ if c.is_ascii_alphabetic() => format!("[{c}{}]", c.to_ascii_uppercase()),
        _ if c.is_ascii_digit() => c.into(),
        _ => "[-_ ]".into(),
    };
    let any_case = |word: &str| word.chars().map(character_class).collect::<String>();
    any_case(word).replace(&any_case("centre"), &format!("({}|{})", any_case("centre"), any_case("center")))
}
