//! Commented, working files to start from.

use crate::output::{OutputFile, is_json};
use axishell_input::{Document, InputError};
use std::path::Path;

/// The key that a template's study sweeps, and its range in wall thicknesses.
#[derive(Debug, Clone, Copy)]
struct DefaultSweep {
    key: &'static str,
    from: f64,
    to: f64,
}

#[derive(Debug)]
struct Entry {
    name: &'static str,
    description: &'static str,
    text: &'static str,
    /// `None` for a part that no formula covers, and for a file that is no shell.
    sweep: Option<DefaultSweep>,
}

macro_rules! template_text {
    ($name:literal) => {
        include_str!(concat!("../templates/", $name, ".toml"))
    };
}

macro_rules! entry {
    ($name:literal, $description:literal, $sweep:expr) => {
        Entry { name: $name, description: $description, text: template_text!($name), sweep: $sweep }
    };
}

const fn sweep(key: &'static str, from: f64, to: f64) -> Option<DefaultSweep> {
    Some(DefaultSweep { key, from, to })
}

/// The name of the template that is a study already.
const STUDY: &str = "study";
const DIAPHRAGM_SWEEP: Option<DefaultSweep> = sweep("diaphragm.depth", 1.0, 8.0);

const ENTRIES: &[Entry] = &[
    entry!("diaphragm", "A corrugated diaphragm", DIAPHRAGM_SWEEP),
    entry!("plate", "A flat plate or foil", sweep("diaphragm.radius", 20.0, 300.0)),
    entry!("cap", "A spherical cap that snaps", sweep("cap.rise", 2.0, 10.0)),
    entry!("disc-spring", "A conical disc spring", sweep("disc_spring.cone_height", 0.25, 2.0)),
    entry!("bellows-leaf", "One leaf of a welded bellows", sweep("bellows_leaf.rise", 0.0, 3.5)),
    entry!("welded-bellows", "A welded bellows", sweep("welded_bellows.depth", 0.5, 4.0)),
    entry!("u-bellows", "A formed bellows", sweep("u_bellows.pitch", 24.0, 60.0)),
    entry!("capsule", "An aneroid capsule of two diaphragms", None),
    entry!("bimetal", "A thermostat disc of two bonded layers", None),
    entry!("shell", "Any meridian, segment by segment", None),
    entry!("beam", "A stepped beam", None),
    entry!("strip", "A strip in tension and torsion", None),
    Entry {
        name: STUDY,
        description: "A validity study of a corrugated diaphragm",
        text: template_text!("diaphragm"),
        sweep: DIAPHRAGM_SWEEP,
    },
    entry!("claim", "A claim that a formula holds in some ranges", None),
    entry!("formula", "A formula of your own", None),
];

/// A commented, working case, study or formula, as `axishell new` writes it.
#[derive(Debug, Clone)]
pub struct Template {
    entry: &'static Entry,
    text: String,
}

impl Template {
    /// Lists every template.
    pub fn all() -> impl Iterator<Item = Self> {
        ENTRIES.iter().map(Self::new)
    }

    /// Finds a template by its name, such as `diaphragm` or `disc-spring`.
    ///
    /// # Errors
    ///
    /// Fails, and lists the names, if there is no such template.
    pub fn named(name: &str) -> Result<Self, InputError> {
        ENTRIES.iter().find(|entry| entry.name == name).map(Self::new).ok_or_else(|| {
            let names: Vec<&str> = ENTRIES.iter().map(|entry| entry.name).collect();
            InputError::new(name, "there is no such template", format!("choose from: {}", names.join(", ")))
        })
    }

    fn new(entry: &'static Entry) -> Self {
        let text = match entry.sweep {
            Some(sweep) if entry.name == STUDY => study_text(entry.text, sweep),
            _ => entry.text.into(),
        };
        Self { entry, text }
    }

    /// Returns a validity study of this template's part.
    ///
    /// # Errors
    ///
    /// Fails for a template that is no part which some formula covers.
    pub fn study(&self) -> Result<Self, InputError> {
        let sweep = self.entry.sweep.ok_or_else(|| {
            let remedy = "studies are for a diaphragm, plate, cap, disc-spring or bellows";
            InputError::new(self.name(), "there is no study of this kind to start from", remedy)
        })?;
        Ok(Self { entry: self.entry, text: study_text(self.entry.text, sweep) })
    }

    /// The name by which [`Self::named`] finds the template, or the part of which it is a study.
    pub fn name(&self) -> &'static str {
        self.entry.name
    }

    /// What the template of that name describes, in a few words.
    pub fn description(&self) -> &'static str {
        self.entry.description
    }

    /// The template as TOML, with its comments.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Makes a file of the template. It is JSON, without the comments, if the path ends in `.json`.
    ///
    /// # Errors
    ///
    /// Fails only if the built-in text is not valid TOML.
    pub fn to_file(&self, path: impl AsRef<Path>) -> Result<OutputFile, InputError> {
        let path = path.as_ref();
        let text = if is_json(path) { Document::parse(self.name(), &self.text)?.to_json() } else { self.text.clone() };
        Ok(OutputFile::new(path, text, Vec::new()))
    }
}

/// Joins the study's own keys and the case, whose tables are moved under `[case]`.
fn study_text(case_text: &str, sweep: DefaultSweep) -> String {
    let swept_table = sweep.key.split('.').next().unwrap_or_default();
    let study_keys = template_text!("study")
        .replace("PARAMETER", sweep.key)
        .replace("TABLE", swept_table)
        .replace("FROM", &sweep.from.to_string())
        .replace("UNTIL", &sweep.to.to_string());

    let case_tables = &case_text[case_text.find("\n[").unwrap_or(0)..];
    study_keys + &case_tables.replace("\n[", "\n[case.").replace("\n# [", "\n# [case.")
}
