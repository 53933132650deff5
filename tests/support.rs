//! Running the binary in a scratch folder, and small cases to run it on.

use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::Command;

pub(crate) const STEEL: &str = "material = { youngs_modulus = 2e5, poisson_ratio = 0.3, density = '7800 kg/m3' }\n";
pub(crate) const PLATE: &str = "title = 'plate'
[material]
youngs_modulus = 200000
poisson_ratio = 0.3
[shell]
thickness = 0.5
start = [0, 0]
[[shell.segment]]
kind = 'line'
to = [50, 0]
[supports]
end = 'clamped'
[load]
pressure = 1
[analysis]
deflections = [0.5]
";
/// The plate's pressure at 0.5 mm, by collocation.
pub(crate) const PLATE_PRESSURE: f64 = 0.0182896483;

pub(crate) struct Run {
    pub(crate) status: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Run {
    #[track_caller]
    pub(crate) fn json(&self, status: i32) -> Value {
        assert_eq!(self.status, status, "{}", self.stderr);
        serde_json::from_str(&self.stdout).unwrap()
    }

    #[track_caller]
    pub(crate) fn ok(self) -> Self {
        assert_eq!(self.status, 0, "{}", self.stderr);
        self
    }

    #[track_caller]
    pub(crate) fn refused(&self, words: &[&str]) {
        assert_eq!(self.status, 2, "{}", self.stderr);
        for word in words.iter().chain(&["help: "]) {
            assert!(self.stderr.contains(word), "no `{word}` in {}", self.stderr);
        }
    }
}

pub(crate) struct Folder(tempfile::TempDir);

impl Folder {
    pub(crate) fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub(crate) fn with(name: &str, content: impl AsRef<[u8]>) -> Self {
        let folder = Self::new();
        folder.write(name, content);
        folder
    }

    /// A scratch folder that holds a copy of another, under a name.
    pub(crate) fn copy_of(original: &Path, name: &str) -> Self {
        let folder = Self::new();
        for file in files_in(original) {
            let within = file.strip_prefix(original).unwrap().display();
            folder.write(&format!("{name}/{within}"), std::fs::read(&file).unwrap());
        }
        folder
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub(crate) fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_axishell"));
        command.args(line.split_whitespace()).current_dir(self.0.path());
        command
    }

    pub(crate) fn run(&self, line: &str) -> Run {
        let output = self.command(line).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run { status: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }
}

/// Every file below a folder, in order.
pub(crate) fn files_in(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> = entries.flat_map(|path| if path.is_dir() { files_in(&path) } else { vec![path] }).collect();
    files.sort();
    files
}

pub(crate) fn checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

/// A steel part, solved to the end through the library.
#[track_caller]
pub(crate) fn solved(body: &str) -> axishell::Solution {
    let solution = axishell::Case::parse(&format!("{STEEL}{body}")).unwrap().solve();
    assert_eq!(solution.failure, None);
    solution
}

pub(crate) fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[track_caller]
pub(crate) fn close(found: f64, expected: f64, tolerance: f64) {
    assert!((found / expected - 1.0).abs() <= tolerance, "{found} is not {expected}");
}

/// The items of two lists in pairs. Unlike `zip`, it fails if their lengths differ or they are empty.
#[track_caller]
pub(crate) fn paired<'a, A, B>(first: &'a [A], second: &'a [B]) -> impl Iterator<Item = (&'a A, &'a B)> {
    assert!(first.len() == second.len() && !first.is_empty(), "{} items against {}", first.len(), second.len());
    first.iter().zip(second)
}
