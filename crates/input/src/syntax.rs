//! TOML and JSON read into one tree, with keys in one spelling and the offset of every value.

use crate::Fault;
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use serde_json::{Map, Value};
use std::collections::HashMap;
use toml::de::{DeTable, DeValue};

/// Keys whose values are fixed words, and so are read in any letter case.
const KEYWORD_KEYS: [&str; 12] = [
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
];
/// Such keys at the top of a formula file. Within a table, `at` is a place with a unit.
const FORMULA_KEYWORD_KEYS: [&str; 2] = ["at", "signs"];
/// Keys whose values are counts, which may be quoted as every quantity may.
pub(crate) const COUNT_KEYS: [&str; 8] =
    ["format_version", "plies", "count", "convolutions", "frequencies", "steps", "trace_to_limit_point", "harmonic"];
const DEEPEST: usize = 16;

/// A fault and the byte offset at which it stands.
pub(crate) type Located = (usize, Fault);

#[derive(Debug, Default)]
pub(crate) struct Tree {
    pub(crate) offsets: HashMap<String, usize>,
}

impl Tree {
    pub(crate) fn toml(&mut self, text: &str) -> Result<Value, Located> {
        let table = DeTable::parse(text).map_err(|error| {
            let remedy = "write `key = value`, numbers with a decimal point, and text or a quantity \
                          with its unit in straight quotes, as in \"0.33 mm\"";
            (error.span().map_or(0, |span| span.start), Fault::new("", error.message().trim(), remedy))
        })?;
        self.toml_value(&DeValue::Table(table.into_inner()), "", 0)
    }

    fn toml_value(&mut self, value: &DeValue<'_>, path: &str, offset: usize) -> Result<Value, Located> {
        self.offsets.insert(path.into(), offset);
        let refuse = |problem: &str| (offset, Fault::new(path, problem, "give an ordinary, finite number"));
        let float = |text: &str| text.parse().ok().and_then(serde_json::Number::from_f64).map(Value::Number);
        Ok(match value {
            DeValue::String(text) => word(path, text),
            DeValue::Boolean(flag) => Value::Bool(*flag),
            DeValue::Datetime(date) => Value::String(date.to_string()),
            DeValue::Integer(integer) => {
                i64::from_str_radix(integer.as_str(), integer.radix()).map_err(|_| refuse("is too large"))?.into()
            }
            DeValue::Float(number) => whole(float(number.as_str()).ok_or_else(|| refuse("is NaN or infinite"))?),
            DeValue::Array(items) => {
                let item = |(i, item): (usize, &toml::Spanned<DeValue<'_>>)| {
                    self.toml_value(item.get_ref(), &format!("{path}[{i}]"), item.span().start)
                };
                Value::Array(items.iter().enumerate().map(item).collect::<Result<_, _>>()?)
            }
            DeValue::Table(table) => {
                let mut map = Map::new();
                for (key, item) in table {
                    let (name, inner) = entry(&map, path, key.get_ref(), key.span().start)?;
                    map.insert(name, self.toml_value(item.get_ref(), &inner, key.span().start)?);
                }
                Value::Object(map)
            }
        })
    }

    pub(crate) fn json(&mut self, text: &str) -> Result<Value, Located> {
        let raw: &RawValue = serde_json::from_str(text).map_err(|error| {
            let offset = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
            let remedy = "JSON needs double quotes round keys, and allows no comment, NaN or trailing comma";
            (offset, Fault::new("", error.to_string(), remedy))
        })?;
        self.json_value(text, raw, "", 0)
    }

    fn json_value(&mut self, text: &str, raw: &RawValue, path: &str, depth: usize) -> Result<Value, Located> {
        let source = raw.get();
        let offset = source.as_ptr().addr() - text.as_ptr().addr();
        self.offsets.insert(path.into(), offset);
        let refuse = |why: serde_json::Error| (offset, Fault::new(path, why.to_string(), "give an ordinary value"));
        if depth > DEEPEST {
            return Err((offset, Fault::new(path, "is nested too deeply", "check that this is the right file")));
        }
        if source.starts_with('{') {
            let mut map = Map::new();
            for (key, item) in serde_json::from_str::<Entries<'_>>(source).map_err(refuse)?.0 {
                let (name, inner) = entry(&map, path, &key, offset)?;
                map.insert(name, self.json_value(text, item, &inner, depth + 1)?);
            }
            Ok(Value::Object(map))
        } else if source.starts_with('[') {
            let items: Vec<&RawValue> = serde_json::from_str(source).map_err(refuse)?;
            let item = |(i, item): (usize, &RawValue)| self.json_value(text, item, &format!("{path}[{i}]"), depth + 1);
            items.into_iter().enumerate().map(item).collect()
        } else {
            Ok(match serde_json::from_str(source).map_err(refuse)? {
                Value::String(text) => word(path, &text),
                other => whole(other),
            })
        }
    }
}

/// Whether a path lies in a formula's tables of symbols, where E and e differ.
fn keeps_case(path: &str) -> bool {
    matches!(path.split('.').next(), Some("symbols" | "units"))
}

/// A key as the format spells it.
pub(crate) fn canonical_key(key: &str) -> String {
    key.trim().to_lowercase().replace("center", "centre").replace(['-', ' '], "_")
}

/// The canonical name and the path of a new entry of `map`.
fn entry(map: &Map<String, Value>, path: &str, key: &str, offset: usize) -> Result<(String, String), Located> {
    let name = if keeps_case(path) { key.trim().into() } else { canonical_key(key) };
    let inner = if path.is_empty() { name.clone() } else { format!("{path}.{name}") };
    if map.contains_key(&name) {
        return Err((offset, Fault::new(inner, "is given twice", "keep one of the two")));
    }
    Ok((name, inner))
}

fn word(path: &str, text: &str) -> Value {
    let key = path.rsplit('.').next().and_then(|last| last.split('[').next()).unwrap_or_default();
    match text.trim().parse::<u32>() {
        _ if keeps_case(path) => text.into(),
        Ok(count) if COUNT_KEYS.contains(&key) => count.into(),
        // The `start` of a meridian is a pair of lengths, and that of `[supports]` a word.
        _ if (KEYWORD_KEYS.contains(&key) && !path.contains("shell.start")) || FORMULA_KEYWORD_KEYS.contains(&path) => {
            canonical_key(&crate::text::halfwidth(text)).replace('_', "-").into()
        }
        _ => text.into(),
    }
}

/// 3.0 as 3, so that it serves where a count is wanted.
pub(crate) fn whole(value: Value) -> Value {
    match value.as_f64() {
        Some(number) if number.fract() == 0.0 && number.abs() < 1e15 => Value::from(number as i64),
        _ => value,
    }
}

/// The entries of a JSON object in order, repeated keys included.
struct Entries<'a>(Vec<(String, &'a RawValue)>);

impl<'de> Deserialize<'de> for Entries<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Entries(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Entries<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(entry) = map.next_entry()? {
            self.0.push(entry);
        }
        Ok(self)
    }
}
