//! How the wall is built up, through its thickness and along the meridian.

use crate::Material;

/// A part of the wall's thickness that is of one material.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Layer {
    /// What it is made of.
    pub material: Material,
    /// Its left and its right face, as distances from the meridian towards the right, in wall thicknesses.
    pub faces: [f64; 2],
    /// Equal biaxial stress in the undeformed layer.
    pub initial_stress: f64,
}

impl Layer {
    /// The whole thickness.
    pub fn whole(material: Material, initial_stress: f64) -> Self {
        Self { material, faces: [-0.5, 0.5], initial_stress }
    }

    /// ∫ζⁿ dζ over the layer, for n = 0, 1 and 2.
    pub fn moments(&self) -> [f64; 3] {
        let [left, right] = self.faces;
        [1, 2, 3].map(|power| (right.powi(power) - left.powi(power)) / f64::from(power))
    }
}

/// The kind of wall.
#[derive(Debug, Clone, PartialEq, Default)]
pub enum Makeup {
    /// Of the case's material throughout.
    #[default]
    Plain,
    /// So many equal plies of it, which slide on each other and share one meridian.
    Plies(u32),
    /// Bonded layers, from the right face to the left.
    Bonded(Vec<Layer>),
    /// A material for each segment.
    BySegment(Vec<Material>),
}

impl Makeup {
    /// How many sheets bend side by side.
    pub fn plies(&self) -> f64 {
        if let Self::Plies(count) = self { f64::from(*count) } else { 1.0 }
    }

    /// Whether one material makes up the whole wall.
    pub fn is_one_material(&self) -> bool {
        matches!(self, Self::Plain | Self::Plies(_))
    }
}
