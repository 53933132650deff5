//! A strip of rectangular section under tension and torsion.

use crate::Material;

/// A strip held between two grips, and the twists at which to find its torque.
#[derive(Debug, Clone, PartialEq)]
pub struct Strip {
    /// The user's title, or else the name of the case file.
    pub title: String,
    /// The strip's material.
    pub material: Material,
    /// The longer side b of the cross-section, in mm.
    pub width: f64,
    /// The shorter side h of the cross-section, in mm.
    pub thickness: f64,
    /// The length l between the grips, in mm.
    pub length: f64,
    /// The axial force P in N, which stays constant as the strip twists.
    pub tension: f64,
    /// The angles of twist φ between the grips, in radians.
    pub twists: Vec<f64>,
}
