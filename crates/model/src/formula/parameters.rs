//! The view that a formula has of a case.

use std::collections::BTreeMap;

/// The numbers and attributes of a case that a formula can refer to.
#[derive(Debug, Clone, PartialEq, Default)]
// XRENAME CaseParameters
pub struct Keys {
    /// The numbers by their key path, such as `diaphragm.depth`, in mm, N, MPa, t and degrees. Defaults and derived
    /// values are included.
    pub numbers: BTreeMap<String, f64>,
    /// The value of each attribute in [`Keys::TRAITS`], such as "diaphragm" for the part or "clamped" for an end.
    // XRENAME attributes
    pub words: [String; 6],
    /// The `fem.` parameters that the finite elements could not supply, each with the reason.
    pub unavailable: BTreeMap<String, String>,
}

impl Keys {
    /// The names of the attributes by which a formula's `covers` table selects the cases that it is meant for.
    // XRENAME ATTRIBUTES
    pub const TRAITS: [&str; 6] = ["part", "profile", "start", "end", "load", "preload"];
    /// The path of the finite-element spring rate at rest, for a formula such as Haringx's that starts from it.
    // XRENAME FEM_SPRING_RATE
    pub const SHELL_RATE: &str = "fem.spring_rate";
    /// The path of the finite-element deflection under the preload alone.
    // XRENAME FEM_PRELOAD_DEFLECTION
    pub const SHELL_REST: &str = "fem.preload_deflection";
    /// The path of a number that is 1 if the finite-element deflection grows with the load factor, and −1 if it falls.
    // XRENAME FEM_DIRECTION
    pub const SHELL_DIRECTION: &str = "fem.direction";
}
