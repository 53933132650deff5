//! The command line that a report records as having made it.

use axishell_report::Provenance;
use std::fmt::Display;

/// A command with those of its options that affect the results, such as `compare --thresholds 0.05 --tare`.
#[derive(Debug, Clone)]
pub(crate) struct CommandRecord(String);

impl CommandRecord {
    pub(crate) fn new(command: impl Into<String>) -> Self {
        Self(command.into())
    }

    /// Adds `--name value`, if there is a value.
    pub(crate) fn option(mut self, name: &str, value: Option<impl Display>) -> Self {
        if let Some(value) = value {
            self.0 += format!(" --{name} {value}").trim_end();
        }
        self
    }

    /// Adds `--name a,b`, unless the list is empty.
    pub(crate) fn list(self, name: &str, items: &[String]) -> Self {
        self.option(name, (!items.is_empty()).then(|| items.join(",")))
    }

    /// Adds `--name`, if it is set.
    pub(crate) fn flag(self, name: &str, is_set: bool) -> Self {
        self.option(name, is_set.then_some(""))
    }

    /// Adds the version and the commit of this build.
    pub(crate) fn into_provenance(self) -> Provenance {
        Provenance { version: env!("CARGO_PKG_VERSION"), commit: env!("AXISHELL_COMMIT"), settings: self.0 }
    }
}
