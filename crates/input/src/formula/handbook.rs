//! The formulas that designers use, built in from `formulas/`.

use super::file::read_formula;
use crate::Document;
use axishell_model::formula::Formula;
use std::sync::LazyLock;

macro_rules! files {
    ($($id:literal),* $(,)?) => {
        &[$((concat!($id, ".toml"), include_str!(concat!("../../formulas/", $id, ".toml")))),*]
    };
}

const FILES: &[(&str, &str)] = files![
    "timoshenko",
    "bulge-cap",
    "bulge-corrected",
    "corrugated-film",
    "cone-area",
    "cap-classical",
    "bimetal",
    "disc-spring-uniaxial",
    "din-stress-i",
    "din-stress-ii",
    "din-stress-iii",
    "din-stress-iv",
    "curved-strip-rate",
    "curved-strip-stress",
    "mean-diameter-area",
    "haringx",
    "ejma-rate",
    "ejma-deflection-stress",
    "ejma-pressure-stress",
    "guided-annulus-rate",
];

/// Every built-in formula, in the order of the reports.
pub fn handbook() -> &'static [Formula] {
    static ALL: LazyLock<Vec<Formula>> = LazyLock::new(|| {
        let read = |(name, text): &(&str, &str)| {
            read_formula(&Document::parse(name, text)?).map(|formula| Formula { is_built_in: true, ..formula })
        };
        FILES.iter().map(read).collect::<Result<_, _>>().expect("a test reads every built-in formula")
    });
    &ALL
}
