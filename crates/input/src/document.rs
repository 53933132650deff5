//! A parsed case or study file.

use crate::scan::ScanCache;
use crate::syntax::{Tree, canonical_key, whole};
use crate::text::{decodings, read_bytes};
use crate::{Fault, InputError, limits};
use axishell_model::Source;
use serde::de::DeserializeOwned;
use serde_json::Value;
use std::path::{Path, PathBuf};
use std::sync::Arc;

#[derive(Debug)]
struct Origin {
    path: String,
    text: String,
    tree: Tree,
    scans: ScanCache,
}

/// The values of a TOML or JSON file, each traceable to its line.
#[derive(Debug, Clone)]
pub struct Document {
    origin: Arc<Origin>,
    value: Value,
    /// Where `value` sits in the file, with a closing dot; empty at the top.
    prefix: String,
}

impl Document {
    /// Reads and parses a file.
    pub fn read(path: &Path) -> Result<Self, InputError> {
        Self::decode(&path.to_string_lossy(), &read_bytes(path, limits::FILE_BYTES)?)
    }

    /// Parses the content of a file, in any usual encoding.
    pub fn decode(path: &str, bytes: &[u8]) -> Result<Self, InputError> {
        Self::parse(path, &decodings(bytes).next().unwrap_or_default().replace('\u{a0}', " "))
    }

    /// Parses text as if it stood in a file at `path`. It is JSON if it opens with a brace.
    pub fn parse(path: &str, text: &str) -> Result<Self, InputError> {
        let mut tree = Tree::default();
        let parsed = if text.trim_start().starts_with('{') { tree.json(text) } else { tree.toml(text) };
        let mut value = parsed.map_err(|(offset, fault)| describe(path, fault).at_offset(text, offset))?;
        // Editors find a JSON file's schema through this key.
        value.as_object_mut().map(|map| map.remove("$schema"));
        let origin = Arc::new(Origin { path: path.into(), text: text.into(), tree, scans: ScanCache::default() });
        let document = Self { origin, value, prefix: String::new() };
        match document.value.get("format_version").and_then(Value::as_f64) {
            Some(version) if version > f64::from(limits::FORMAT_VERSION) => Err(document.blame(Fault::new(
                "format_version",
                format!(
                    "this file has format version {version}, and this axishell reads up to {}",
                    limits::FORMAT_VERSION
                ),
                "install a later axishell",
            ))),
            _ => Ok(document),
        }
    }

    /// The file's name and text.
    pub fn source(&self) -> Source {
        Source::new(&self.origin.path, self.origin.text.clone())
    }

    /// The file's name without folder or extension.
    pub fn stem(&self) -> String {
        Path::new(&self.origin.path).file_stem().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// A path written in this file, which is relative to the file's folder.
    pub fn beside(&self, path: &str) -> PathBuf {
        Path::new(&self.origin.path).parent().unwrap_or(Path::new("")).join(path)
    }

    /// The scans that this file names. Every copy of the document shares them, whatever keys are set in it.
    pub(crate) fn scans(&self) -> &ScanCache {
        &self.origin.scans
    }

    /// The same content as JSON.
    pub fn to_json(&self) -> String {
        format!("{:#}\n", self.value)
    }

    /// Its keys and their values.
    pub(crate) fn entries(&self) -> serde_json::Map<String, Value> {
        self.value.as_object().cloned().unwrap_or_default()
    }

    /// Whether a key such as `shell.thickness` is present.
    pub fn has(&self, key: &str) -> bool {
        self.get(key).is_some()
    }

    /// The value at a key such as `shell.segment[0].rise`.
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.value.pointer(&steps(key).map(|step| format!("/{step}")).collect::<String>())
    }

    /// Puts a value at a key, making tables on the way. `false` if the key leads through something else.
    pub fn set(&mut self, key: &str, value: impl Into<Value>) -> bool {
        let slot = steps(key).try_fold(&mut self.value, |node, step| match node {
            Value::Array(items) => items.get_mut(step.parse::<usize>().ok()?),
            Value::Object(map) => Some(map.entry(step).or_insert(Value::Object(serde_json::Map::new()))),
            _ => None,
        });
        slot.map(|slot| *slot = whole(value.into())).is_some()
    }

    /// Removes a key, if it is there.
    pub fn remove(&mut self, table: &str, key: &str) {
        self.value.get_mut(table).and_then(Value::as_object_mut).map(|map| map.remove(key));
    }

    /// The table at a key, as a document whose faults still point into this file.
    pub fn section(&self, key: &str) -> Option<Self> {
        let value = self.get(key).filter(|value| value.is_object())?.clone();
        Some(Self { origin: self.origin.clone(), value, prefix: format!("{}{key}.", self.prefix) })
    }

    /// The same document, with those tables of another that it lacks.
    pub fn completed_by(mut self, base: &Self) -> Self {
        if let (Some(own), Some(other)) = (self.value.as_object_mut(), base.value.as_object()) {
            other.iter().for_each(|(key, table)| _ = own.entry(key).or_insert(table.clone()));
        }
        self
    }

    /// The document as a value of the type that defines its format.
    pub fn deserialize<T: DeserializeOwned>(&self) -> Result<T, InputError> {
        serde_path_to_error::deserialize(&self.value).map_err(|error| {
            let key = error.path().to_string();
            self.blame(explain(key.trim_start_matches('.'), &error.inner().to_string()))
        })
    }

    /// Traces a fault to the line of its key, or of the nearest table that holds it.
    pub fn blame(&self, fault: Fault) -> InputError {
        let key = format!("{}{}", self.prefix, fault.key).trim_end_matches('.').to_string();
        let mut enclosing = std::iter::successors(Some(key.as_str()), |key| Some(&key[..key.rfind(['.', '['])?]));
        let offset = enclosing.find_map(|key| self.origin.tree.offsets.get(key).filter(|_| !key.is_empty())).copied();
        let error = describe(&self.origin.path, Fault { key, ..fault });
        match offset {
            Some(offset) => error.at_offset(&self.origin.text, offset),
            None => error,
        }
    }
}

fn steps(key: &str) -> impl Iterator<Item = String> + '_ {
    key.split(['.', '[', ']']).filter(|step| !step.is_empty()).map(canonical_key)
}

fn describe(path: &str, fault: Fault) -> InputError {
    let problem = if fault.key.is_empty() { fault.problem } else { format!("{}: {}", fault.key, fault.problem) };
    InputError::new(path, problem, fault.remedy)
}

/// Serde's complaint in the user's terms, with a remedy.
fn explain(key: &str, message: &str) -> Fault {
    let quoted: Vec<&str> = message.split('`').skip(1).step_by(2).collect();
    match quoted.split_first() {
        Some((given, allowed)) if message.starts_with("unknown ") => {
            let what = if message.starts_with("unknown field") { "key" } else { "choice" };
            Fault::new(key, format!("unknown {what} `{given}`"), closest(given, allowed))
        }
        Some((missing, _)) if message.starts_with("missing field") => Fault::new(
            key,
            format!("`{missing}` is missing"),
            format!("add `{missing}`; `axishell new` writes a working file to start from"),
        ),
        _ => match message.split_once("; ").or_else(|| message.split_once(", expected ")) {
            Some((problem, "u16" | "u32")) => Fault::new(key, problem, "give a whole number, not negative or huge"),
            Some((problem, wanted)) => {
                Fault::new(key, problem, format!("give {}", wanted.trim_start_matches("expected ")))
            }
            None => Fault::new(key, message, "correct this value; docs/files.md lists what each key takes"),
        },
    }
}

/// A remedy for a word that is not among those allowed.
pub(crate) fn closest(given: &str, allowed: &[&str]) -> String {
    // A radius typed for a diameter would double the part, so no near miss may be offered without a word on it.
    for (written, wanted, relation) in [("diameter", "radius", "half"), ("radius", "diameter", "twice")] {
        let other = given.replace(written, wanted);
        if other != given && allowed.contains(&other.as_str()) {
            return format!("give `{other}`, which is {relation} the {written}");
        }
    }
    let scored = allowed.iter().map(|word| (strsim::jaro_winkler(given, word), word));
    match scored.max_by(|a, b| a.0.total_cmp(&b.0)) {
        Some((score, word)) if score > 0.8 => format!("did you mean `{word}`?"),
        _ => format!("choose from: {}", allowed.join(", ")),
    }
}
