//! A strip of rectangular section under tension and torsion.

use crate::Material;

/// A strip and the twists at which to find its torque.
#[derive(Debug, Clone, PartialEq)]
pub struct Strip {
    /// The user's title, or the file's name.
    pub title: String,
    /// The strip's material.
    pub material: Material,
    /// b, the longer side of the section.
    pub width: f64,
    /// h, the shorter side.
    pub thickness: f64,
    /// l, between the grips.
    pub length: f64,
    /// P, the axial force, which stays constant as the strip twists.
    pub tension: f64,
    /// Angles φ between the grips.
    pub twists: Vec<f64>,
}
