//! How the wall is built up, through its thickness and along the meridian.

use crate::Material;

/// A part of the wall's thickness that is made of one material.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Layer {
    /// The material of the layer.
    pub material: Material,
    /// The coordinate ζ of the layer's left and right face. ζ is the distance from the meridian towards the right, as a
    /// fraction of the wall thickness, and so runs from −0.5 to 0.5.
    pub faces: [f64; 2],
    /// The equal biaxial stress in the undeformed layer, in MPa, positive in tension.
    pub initial_stress: f64,
}

impl Layer {
    /// Creates a layer that fills the whole thickness of the wall.
    pub fn full_thickness(material: Material, initial_stress: f64) -> Self {
        Self { material, faces: [-0.5, 0.5], initial_stress }
    }

    /// Returns the moments ∫ζⁿ dζ over the layer for n = 0, 1 and 2. The first is its fraction of the wall thickness.
    pub fn moments(&self) -> [f64; 3] {
        let [left, right] = self.faces;
        [1, 2, 3].map(|power| (right.powi(power) - left.powi(power)) / f64::from(power))
    }
}

/// How the wall is built up from materials.
#[derive(Debug, Clone, PartialEq, Default)]
pub enum Layup {
    /// One sheet of the case's material.
    #[default]
    Homogeneous,
    /// This many equal plies of the case's material, which slide on each other and share one meridian.
    Plies(u32),
    /// Bonded layers, listed from the right face to the left.
    Bonded(Vec<Layer>),
    /// One sheet, with a material for each segment of the meridian.
    BySegment(Vec<Material>),
}

impl Layup {
    /// Returns the number of sheets that bend independently, which is 1 unless the wall has sliding plies.
    pub fn plies(&self) -> f64 {
        if let Self::Plies(count) = self { f64::from(*count) } else { 1.0 }
    }

    /// Whether one material makes up the whole wall.
    pub fn is_one_material(&self) -> bool {
        matches!(self, Self::Homogeneous | Self::Plies(_))
    }
}
