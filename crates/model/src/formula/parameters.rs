//! The view that a formula has of a case.

use std::collections::BTreeMap;

/// The numbers and attributes of a case that a formula can refer to.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct CaseParameters {
    /// The numbers by their key path, such as `diaphragm.depth`, in mm, N, MPa, t and degrees. Defaults and derived
    /// values are included.
    pub numbers: BTreeMap<String, f64>,
    /// The value of each attribute in [`CaseParameters::ATTRIBUTES`], such as "diaphragm" for the part or "clamped" for an end.
    pub attributes: [String; 6],
    /// The `fem.` parameters that the finite elements could not supply, each with the reason.
    pub unavailable: BTreeMap<String, String>,
}

impl CaseParameters {
    /// The names of the attributes by which a formula's `covers` table selects the cases that it is meant for.
    pub const ATTRIBUTES: [&str; 6] = ["part", "profile", "start", "end", "load", "preload"];
    /// The path of the finite-element spring rate at rest, for a formula such as Haringx's that starts from it.
    pub const FEM_SPRING_RATE: &str = "fem.spring_rate";
    /// The path of the finite-element deflection under the preload alone.
    pub const FEM_PRELOAD_DEFLECTION: &str = "fem.preload_deflection";
    /// The path of a number that is 1 if the finite-element deflection grows with the load factor, and −1 if it falls.
    pub const FEM_DIRECTION: &str = "fem.direction";
}
