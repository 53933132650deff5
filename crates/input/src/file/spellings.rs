//! Widening a generated schema to every spelling that the reader takes.

use crate::syntax::COUNT_KEYS;
use serde_json::{Map, Value, json};

/// Each key or word, and the other name that serde takes for it.
const ALIASES: [(&str, &str); 5] = [
    ("poisson_ratio", "poissons_ratio"),
    ("segment", "segments"),
    ("title", "name"),
    ("saw-tooth", "sawtooth"),
    ("arc", "arcs"),
];

/// A regular expression for a word in any case, with any of its separators, and with "center" for "centre".
fn spelled(word: &str) -> String {
    let letters = |word: &str| -> String {
        let class = |c: char| {
            if c.is_ascii_alphabetic() {
                format!("[{c}{}]", c.to_ascii_uppercase())
            } else if c.is_ascii_digit() {
                c.into()
            } else {
                "[-_ ]".into()
            }
        };
        word.chars().map(class).collect()
    };
    letters(word).replace(&letters("centre"), &format!("({}|{})", letters("centre"), letters("center")))
}

fn pattern<'a>(words: impl IntoIterator<Item = &'a str>, takes: impl Fn(&str) -> bool) -> String {
    let names = words.into_iter().flat_map(|word| {
        let alias = ALIASES.iter().find(|(own, _)| *own == word && takes(word)).map(|(_, alias)| *alias);
        std::iter::once(word).chain(alias)
    });
    format!("^ *({}) *$", names.map(spelled).collect::<Vec<String>>().join("|"))
}

fn words(list: &Value) -> Vec<&str> {
    list.as_array().map_or(Vec::new(), |items| items.iter().filter_map(Value::as_str).collect())
}

/// `properties` stays, since editors complete from it.
fn widen_table(schema: &mut Map<String, Value>) {
    let Some(properties) = schema.get_mut("properties").and_then(Value::as_object_mut) else { return };
    for (_, count) in properties.iter_mut().filter(|(key, _)| COUNT_KEYS.contains(&key.as_str())) {
        count["type"] = json!(["integer", "string", "null"]);
    }
    let is_formula = properties.contains_key("expression");
    let of_key = |key: &str| pattern([key], |key| key != "title" || is_formula);
    let patterns: Map<String, Value> = properties.iter().map(|(key, own)| (of_key(key), own.clone())).collect();
    schema.insert("patternProperties".into(), patterns.into());

    // The layers may give a shape its thickness, and a study gives its case an analysis.
    let is_shape = schema["properties"].get("youngs_modulus").is_none() && schema["properties"].get("twists").is_none();
    let required = schema.remove("required").unwrap_or_default();
    let needed = words(&required).into_iter().filter(|key| !(*key == "thickness" && is_shape) && *key != "analysis");
    let present: Vec<Value> = needed.map(|key| json!({"description": format!("needs `{key}`"), "not": {"type": "object", "propertyNames": {"not": {"pattern": of_key(key)}}}})).collect();
    schema.extend((!present.is_empty()).then(|| ("allOf".into(), present.into())));
}

fn widen_words(schema: &mut Map<String, Value>) {
    let fixed = match (schema.get("enum"), schema.get("const")) {
        (Some(list), _) => list.clone(),
        (_, Some(word)) => json!([word]),
        _ => return,
    };
    schema.retain(|key, _| !["enum", "const"].contains(&key.as_str()));
    schema.insert(
        "anyOf".into(),
        json!([{"enum": fixed}, {"type": "string", "pattern": pattern(words(&fixed), |_| true)}]),
    );
}

fn widen(schema: &mut Value) {
    match schema {
        Value::Array(items) => items.iter_mut().for_each(widen),
        Value::Object(own) => {
            own.values_mut().for_each(widen);
            widen_table(own);
            widen_words(own);
        }
        _ => {}
    }
}

/// The schema of a whole file, which may also name its schema.
pub(super) fn as_read(mut schema: Value) -> Value {
    widen(&mut schema);
    schema["patternProperties"][r"^\$schema$"] = json!({"type": "string"});
    schema
}
