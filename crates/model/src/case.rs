//! A shell problem that has passed validation.

use crate::formula::Keys;
use crate::{
    Analysis, CrossWaves, Layer, Loads, Makeup, Material, Meridian, ModeSupport, Orthotropy, Progress, Source, Stop,
    Support, Theory,
};
use std::sync::Arc;

/// A shell of revolution with its supports, its loads and what to compute.
#[derive(Debug, Clone, PartialEq)]
pub struct Case {
    /// The user's title, or the file's name.
    pub title: String,
    /// The wall's material. Where `makeup` has several, this one only sets scales.
    pub material: Material,
    /// Its plies or layers.
    pub makeup: Makeup,
    /// The mid-surface and the wall thickness.
    pub meridian: Meridian,
    /// Set when the surface is waved round the axis too.
    pub cross_waves: Option<CrossWaves>,
    /// Set when the wall stands for a smeared corrugation.
    pub orthotropy: Option<Orthotropy>,
    /// At the start and at the end.
    pub supports: [Support; 2],
    /// The same ends in a mode of buckling or vibration.
    pub mode_supports: [ModeSupport; 2],
    /// What the load factor multiplies.
    pub load: Loads,
    /// What acts in full before the load factor leaves zero.
    pub preload: Loads,
    /// Equal biaxial stress in the undeformed wall, unless it has layers.
    pub initial_stress: f64,
    /// Whether pressure acts on the deformed surface.
    pub follower: bool,
    /// Theory, accuracy and where to stop.
    pub analysis: Analysis,
    /// Manufacturing tolerances, for comparison with measurements.
    pub tolerances: Tolerances,
    /// Things in the file that are legal but probably not meant.
    pub warnings: Vec<String>,
    /// The tables that the case file refers to.
    pub tables: Vec<Source>,
    /// What a formula file can know of it.
    pub keys: Arc<Keys>,
    /// Where the solver counts its work and looks for a request to stop. Cases derived from this one share it.
    pub progress: Progress,
}

impl Case {
    /// Whether anything acts at zero load factor.
    pub fn is_preloaded(&self) -> bool {
        !self.preload.is_zero() || self.has_initial_stress()
    }

    /// Whether the undeformed wall is stressed anywhere.
    pub fn has_initial_stress(&self) -> bool {
        self.layers(0).any(|layer| layer.initial_stress != 0.0)
    }

    /// The layers of a segment, from the right face to the left. A wall that has none is one.
    pub fn layers(&self, segment: usize) -> impl Iterator<Item = Layer> + Clone + '_ {
        let (bonded, material) = match &self.makeup {
            Makeup::Plain | Makeup::Plies(_) => (&[][..], Some(self.material)),
            Makeup::Bonded(layers) => (&layers[..], None),
            Makeup::BySegment(materials) => (&[][..], Some(materials[segment])),
        };
        bonded.iter().copied().chain(material.map(|own| Layer::whole(own, self.initial_stress)))
    }

    /// Every layer of every segment that differs.
    pub fn all_layers(&self) -> impl Iterator<Item = Layer> + '_ {
        let segments = if let Makeup::BySegment(materials) = &self.makeup { materials.len() } else { 1 };
        (0..segments).flat_map(|segment| self.layers(segment))
    }

    /// Whether every material has a property.
    pub fn knows(&self, property: fn(&Material) -> Option<f64>) -> bool {
        self.all_layers().all(|layer| property(&layer.material).is_some())
    }

    /// Multiplies every Young's modulus.
    pub fn stiffen(&mut self, factor: f64) {
        self.material.youngs_modulus *= factor;
        match &mut self.makeup {
            Makeup::Plain | Makeup::Plies(_) => {}
            Makeup::Bonded(layers) => layers.iter_mut().for_each(|layer| layer.material.youngs_modulus *= factor),
            Makeup::BySegment(materials) => materials.iter_mut().for_each(|own| own.youngs_modulus *= factor),
        }
    }

    /// The mass of the rigid disc that closes an end.
    pub fn rigid_mass(&self, end: usize) -> f64 {
        if let ModeSupport::RigidBody { mass: Some(mass) } = self.mode_supports[end] { mass } else { 0.0 }
    }

    /// Whether buckling is sought. The linear theory has none, a smeared wall no stiffness in twisting, and
    /// a part with cross waves no harmonics of its own.
    pub fn seeks_buckling(&self) -> bool {
        self.analysis.buckling
            && self.analysis.theory != Theory::Linear
            && self.orthotropy.is_none()
            && self.cross_waves.is_none()
    }

    /// The same part's axisymmetric path to another stop, and nothing else: no buckling, frequencies or model limit.
    pub fn path_to(&self, stop: Stop) -> Self {
        Self {
            analysis: Analysis { stop, buckling: false, model_limit: false, frequencies: 0, ..self.analysis },
            ..self.clone()
        }
    }

    /// The same part with its load the other way.
    pub fn reversed(&self) -> Self {
        Self { load: self.load.reversed(), ..self.clone() }
    }

    /// The same part under another theory.
    pub fn with_theory(&self, theory: Theory) -> Self {
        Self { analysis: Analysis { theory, ..self.analysis.clone() }, ..self.clone() }
    }
}

/// The half-width of a tolerance band, as the case states it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Tolerance {
    /// A fraction of the nominal value.
    Relative(f64),
    /// In the quantity's own unit.
    Absolute(f64),
}

/// The manufacturing tolerances that a case states.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Tolerances {
    /// On the wall thickness.
    pub thickness: Option<Tolerance>,
    /// On the depth of the profile.
    pub depth: Option<Tolerance>,
    /// On Young's modulus.
    pub youngs_modulus: Option<Tolerance>,
}
