//! A family of cases, over which the validity of methods is mapped.

use crate::quantity::Quantity;
use serde::{Deserialize, Serialize};

/// The errors that verdicts are given for unless the user sets others.
pub const DEFAULT_THRESHOLDS: [f64; 3] = [0.01, 0.05, 0.10];

/// The sense of the load.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Direction {
    /// As the case gives it.
    Forward,
    /// With the opposite sign.
    #[serde(alias = "reverse")]
    Reversed,
}

/// One swept parameter.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Sweep {
    /// The key that is varied.
    pub parameter: String,
    /// The axis title, with its unit.
    pub label: String,
    /// The axis values, ascending.
    pub values: Vec<f64>,
    /// Whether they are spaced geometrically.
    pub logarithmic: bool,
}

impl Sweep {
    #[doc(hidden)]
    pub fn new(parameter: String, label: String, values: Vec<f64>, logarithmic: bool) -> Self {
        Self { parameter, label, values, logarithmic }
    }
}

/// What a map examines.
#[derive(Debug, Clone)]
pub struct Study {
    /// The user's title, or the file's name.
    pub title: String,
    /// Empty for every method that applies.
    pub methods: Vec<String>,
    /// Ascending fractions.
    pub thresholds: Vec<f64>,
    /// The largest deflection over thickness.
    pub max_deflection_ratio: f64,
    /// At least one.
    pub directions: Vec<Direction>,
    /// One or two.
    pub sweeps: Vec<Sweep>,
    /// The design values to tabulate.
    pub design: Vec<Quantity>,
    /// One of those, and the value that the first axis is to be solved for.
    pub target: Option<(Quantity, f64)>,
}

impl Study {
    /// The axis values of every cell, with the first axis running fastest.
    pub fn cells(&self) -> impl Iterator<Item = Vec<f64>> + '_ {
        let (count, across) = (self.sweeps.iter().map(|s| s.values.len()).product(), self.sweeps[0].values.len());
        (0..count).map(move |i| self.sweeps.iter().zip([i % across, i / across]).map(|(s, k)| s.values[k]).collect())
    }
}

/// The most cells of a map, counted once for each method and direction: 250,000 cells, 11 methods and both directions.
pub const MOST_MAP_CELLS: usize = 5_500_000;
