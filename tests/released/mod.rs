//! What each release promised. Its folder holds files as it wrote or read them, a program against its
//! library, and `results.json`: its output for each command, with lists cut to their first item and
//! text emptied. Nothing in such a folder may be edited.

#[path = "a18d4ff/client.rs"]
mod a18d4ff;
#[path = "1eaefbc/client.rs"]
mod release_1eaefbc;

use crate::support::*;
use serde_json::{Value, json};

/// Where a result no longer has a recorded field, type, load or deflection.
fn breaks(old: &Value, new: &Value, path: &str) -> Vec<String> {
    let is_pinned = path.ends_with("load_factor") || path.ends_with("deflection");
    match (old, new) {
        (Value::Null, _) | (Value::Bool(_), Value::Bool(_)) | (Value::String(_), Value::String(_)) => Vec::new(),
        // A correction: with no uncertainty given, `false` claimed a disagreement that nobody could know of.
        (Value::Bool(false), Value::Null) if path.ends_with("within_uncertainty") => Vec::new(),
        (Value::Object(old), Value::Object(new)) => {
            let field = |(key, old)| match new.get(key) {
                Some(new) => breaks(old, new, &format!("{path}.{key}")),
                None => vec![format!("{path}.{key} is gone")],
            };
            old.iter().flat_map(field).collect()
        }
        (Value::Array(old), Value::Array(new)) => match (old.first(), new.first()) {
            (Some(old), Some(new)) => breaks(old, new, &format!("{path}[0]")),
            (Some(_), None) if !path.ends_with("warnings") => vec![format!("{path} is empty")],
            _ => Vec::new(),
        },
        // Where a traced path has its points is the solver's choice.
        (Value::Number(_), Value::Number(_)) if !is_pinned || path.starts_with("solve cap.toml.points") => Vec::new(),
        (Value::Number(_), Value::Number(_))
            if (number(new) - number(old)).abs() <= 1e-5 * number(old).abs() + 1e-12 =>
        {
            Vec::new()
        }
        _ => vec![format!("{path} was {old}, and is {new}")],
    }
}

#[test]
fn released_files_open_and_give_the_released_fields() {
    let records = files_in(&checkout("tests/released")).into_iter().filter(|file| file.ends_with("results.json"));
    let mut commands = 0;
    for record in records {
        let folder = Folder::copy_of(record.parent().unwrap(), ".");
        let results: serde_json::Map<String, Value> = serde_json::from_str(&folder.read("results.json")).unwrap();
        for (command, old) in results {
            assert_eq!(breaks(&old, &folder.run(&format!("{command} --json")).json(0), &command), [""; 0]);
            commands += 1;
        }
    }
    assert!(commands >= 25);
}

#[test]
fn a_break_is_noticed() {
    let old = json!({ "a": 1, "b": [""], "c": [{ "load_factor": 1.0 }], "d": "", "e": 1.0 });
    let new = json!({ "b": [], "c": [{ "load_factor": 1.001 }], "d": 1, "e": 2, "f": 1 });
    assert_eq!(breaks(&old, &new, "").len(), 4);
}
