//! The results of CalculiX that `reference-data/` stores, so that the suite runs without `ccx`.

use serde::{Deserialize, Serialize};

/// The file of `reference-data/` that holds a [`SolidDeflection`] for each cross-checked case.
pub(crate) const SOLID_DEFLECTIONS_FILE: &str = "calculix.json";

/// The file of `reference-data/` that holds a [`SolidHistory`] for each cross-checked case with a plastic wall.
pub(crate) const SOLID_HISTORIES_FILE: &str = "calculix-plastic.json";

/// The file of `reference-data/` that holds the buckling of a cap, solved as a three-dimensional solid.
pub(crate) const SOLID_BUCKLING_FILE: &str = "calculix-buckling.json";

/// The deflection of a case's solid model under one load, on two meshes.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct SolidDeflection {
    /// The version of CalculiX.
    pub(crate) version: String,
    pub(crate) load_factor: f64,
    /// The deflection on the default mesh, in mm.
    pub(crate) coarse_deflection: f64,
    /// The deflection on a mesh twice as fine along the meridian, in mm.
    pub(crate) deflection: f64,
    /// The shell's deflection over the solid's, minus 1. It belongs to the present run, so it is not stored.
    #[serde(skip)]
    pub(crate) shell_difference: f64,
}

/// The response of a plastic case's solid model to a history, solved coarsely and finely.
///
/// If the case is driven by its deflection, the results are load factors. Otherwise they are deflections in mm.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct SolidHistory {
    /// The version of CalculiX.
    pub(crate) version: String,
    /// The load factor or the deflection at each stop.
    pub(crate) prescribed: Vec<f64>,
    /// The results with half the elements in each direction, and half the increments.
    pub(crate) coarse_results: Vec<f64>,
    pub(crate) results: Vec<f64>,
}

/// Where a result of CalculiX comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum SolidSource {
    RunNow,
    Stored,
}

impl SolidSource {
    /// The phrase by which a row's source tells this.
    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::RunNow => "run with this report",
            Self::Stored => "stored result",
        }
    }
}
