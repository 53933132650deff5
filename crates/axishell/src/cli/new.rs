//! `new`.

use super::arguments::{New, Template};
use super::error::Error;
use super::{console, files};
use axishell_input::{Document, InputError};
use clap::ValueEnum;
use std::path::{Path, PathBuf};

macro_rules! template {
    ($name:literal) => {
        include_str!(concat!("../../templates/", $name, ".toml"))
    };
}

/// The case, and for a part that some formula covers, the key to sweep with its range in thicknesses.
fn parts(kind: Template) -> (&'static str, Option<(&'static str, [f64; 2])>) {
    match kind {
        Template::Diaphragm | Template::Study => (template!("diaphragm"), Some(("diaphragm.depth", [1.0, 8.0]))),
        Template::Plate => (template!("plate"), Some(("diaphragm.radius", [20.0, 300.0]))),
        Template::DiscSpring => (template!("disc-spring"), Some(("disc_spring.cone_height", [0.25, 2.0]))),
        Template::BellowsLeaf => (template!("bellows-leaf"), Some(("bellows_leaf.rise", [0.0, 3.5]))),
        Template::Cap => (template!("cap"), Some(("cap.rise", [2.0, 10.0]))),
        Template::WeldedBellows => (template!("welded-bellows"), Some(("welded_bellows.depth", [0.5, 4.0]))),
        Template::UBellows => (template!("u-bellows"), Some(("u_bellows.pitch", [24.0, 60.0]))),
        Template::Capsule => (template!("capsule"), None),
        Template::Bimetal => (template!("bimetal"), None),
        Template::Shell => (template!("shell"), None),
        Template::Formula => (template!("formula"), None),
        Template::Beam => (template!("beam"), None),
        Template::Strip => (template!("strip"), None),
    }
}

/// The study's own keys, then the case with its tables moved under `[case]`.
fn study_of(case: &str, parameter: &str, [from, to]: [f64; 2]) -> String {
    let table = parameter.split('.').next().unwrap_or_default();
    let head = template!("study").replace("PARAMETER", parameter).replace("TABLE", table);
    let tables = &case[case.find("\n[").unwrap_or(0)..];
    head.replace("FROM", &from.to_string()).replace("UNTIL", &to.to_string())
        + &tables.replace("\n[", "\n[case.").replace("\n# [", "\n# [case.")
}

pub(super) fn run(request: &New) -> Result<(), Error> {
    let name = request.kind.to_possible_value().map_or(String::new(), |value| value.get_name().into());
    let text = match (parts(request.kind), request.study || request.kind == Template::Study) {
        ((case, _), false) => case.to_string(),
        ((case, Some((parameter, range))), true) => study_of(case, parameter, range),
        (_, true) => {
            let remedy = "studies are for a diaphragm, plate, cap, disc-spring or bellows";
            return Err(InputError::new(name, "there is no study of this kind to start from", remedy).into());
        }
    };
    let default = PathBuf::from(if request.study { format!("{name}-study.toml") } else { format!("{name}.toml") });
    match request.file.as_ref().unwrap_or(&default) {
        dash if dash == Path::new("-") => console::text(&text),
        path if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json")) => {
            files::write_file(path, &Document::parse(&name, &text)?.to_json(), request.force)
        }
        path => files::write_file(path, &text, request.force),
    }
}
