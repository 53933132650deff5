//! The complete, validated description of one shell problem.

use crate::formula::CaseParameters;
use crate::{
    Analysis, CrossWaves, Hardening, Layer, Layup, Loads, Material, Meridian, ModeSupport, Orthotropy, PathControl,
    Progress, Source, Support, Theory, Tolerances,
};
use std::sync::Arc;

/// A shell of revolution with its supports, its loads and the settings of its analysis.
///
/// At load factor λ the shell carries `preload` + λ·`load`. The deflection that is reported is the axial displacement
/// of the meridian's start.
#[derive(Debug, Clone, PartialEq)]
pub struct Case {
    /// The user's title, or else the name of the case file.
    pub title: String,
    /// The material of the wall. If the layup has several materials, this one only sets scales.
    pub material: Material,
    /// The plies or layers of the wall.
    pub layup: Layup,
    /// If the wall is elastic–plastic, the hardening of each of [`Self::all_layers`]. A layer that has no yield
    /// strength stays elastic.
    pub plasticity: Option<Vec<Hardening>>,
    /// The mid-surface and the wall thickness.
    pub meridian: Meridian,
    /// The circumferential waves, if the surface has any and so is not axisymmetric.
    pub cross_waves: Option<CrossWaves>,
    /// The equivalent orthotropic wall, if the wall stands for a smeared corrugation.
    pub orthotropy: Option<Orthotropy>,
    /// The supports at the start and at the end of the meridian, as they act under load.
    pub supports: [Support; 2],
    /// The supports at the start and at the end of the meridian, as they act in a buckling or vibration mode.
    pub mode_supports: [ModeSupport; 2],
    /// The reference loads, which the load factor multiplies.
    pub load: Loads,
    /// The constant loads, which act in full before the load factor leaves zero.
    pub preload: Loads,
    /// The equal biaxial stress in the undeformed wall, in MPa. Bonded layers each have their own instead.
    pub initial_stress: f64,
    /// Whether pressure is a follower load, which acts normal to the deformed surface.
    pub follower: bool,
    /// The theory, the accuracy, and how far to follow the path.
    pub analysis: Analysis,
    /// Manufacturing tolerances, for comparison with measurements.
    pub tolerances: Tolerances,
    /// Messages about input that is legal but probably not what was meant.
    pub warnings: Vec<String>,
    /// Accounts of how the input was read, such as which entities of a drawing make the meridian.
    pub notes: Vec<String>,
    /// The data files that the case file refers to, such as profile scans and drawings.
    pub tables: Vec<Source>,
    /// The numbers and attributes of the case that a formula file can refer to.
    pub parameters: Arc<CaseParameters>,
    /// Where the solver counts its work and looks for a request to stop. Cases derived from this one share it.
    pub progress: Progress,
}

impl Case {
    /// Whether a preload or an initial stress acts at zero load factor.
    pub fn is_preloaded(&self) -> bool {
        !self.preload.is_zero() || self.has_initial_stress()
    }

    /// Whether the undeformed wall is stressed anywhere.
    pub fn has_initial_stress(&self) -> bool {
        self.layers(0).any(|layer| layer.initial_stress != 0.0)
    }

    /// Returns the layers of a segment, from the right face to the left. An unlayered wall gives one full-thickness
    /// layer.
    pub fn layers(&self, segment: usize) -> impl Iterator<Item = Layer> + Clone + '_ {
        let (bonded_layers, single_material) = match &self.layup {
            Layup::Homogeneous | Layup::Plies(_) => (&[][..], Some(self.material)),
            Layup::Bonded(layers) => (&layers[..], None),
            Layup::BySegment(materials) => (&[][..], Some(materials[segment])),
        };
        let single_layer = single_material.map(|material| Layer::full_thickness(material, self.initial_stress));
        bonded_layers.iter().copied().chain(single_layer)
    }

    /// Returns the layers of the whole wall. Where all segments are built alike, only the first one's are listed.
    pub fn all_layers(&self) -> impl Iterator<Item = Layer> + '_ {
        let segments = if let Layup::BySegment(materials) = &self.layup { materials.len() } else { 1 };
        (0..segments).flat_map(|segment| self.layers(segment))
    }

    /// Whether the wall flows beyond its yield strength, and does not stay elastic.
    pub fn is_plastic(&self) -> bool {
        self.plasticity.is_some()
    }

    /// Whether the wall is plastic and its load may reverse, so that a load or a deflection alone tells no state.
    pub fn has_plastic_history(&self) -> bool {
        self.is_plastic() && matches!(self.analysis.stop, PathControl::History(_) | PathControl::PermanentSet(_))
    }

    /// Returns the hardening of each of a segment's [`Self::layers`]. It is empty for an elastic wall.
    pub fn hardening(&self, segment: usize) -> &[Hardening] {
        match (&self.plasticity, &self.layup) {
            (None, _) => &[],
            (Some(of_segments), Layup::BySegment(_)) => &of_segments[segment..=segment],
            (Some(of_layers), _) => of_layers,
        }
    }

    /// Whether an optional property, such as the density, is given for every material of the wall.
    pub fn all_materials_have(&self, property: fn(&Material) -> Option<f64>) -> bool {
        self.all_layers().all(|layer| property(&layer.material).is_some())
    }

    /// Multiplies the Young's modulus of every material by `factor`.
    pub fn scale_moduli(&mut self, factor: f64) {
        self.material.youngs_modulus *= factor;
        match &mut self.layup {
            Layup::Homogeneous | Layup::Plies(_) => {}
            Layup::Bonded(layers) => layers.iter_mut().for_each(|layer| layer.material.youngs_modulus *= factor),
            Layup::BySegment(materials) => materials.iter_mut().for_each(|material| material.youngs_modulus *= factor),
        }
    }

    /// Returns the mass in t of the rigid disc that closes an end (0 for the start, 1 for the end), or zero if none is
    /// given.
    pub fn rigid_mass(&self, end: usize) -> f64 {
        match self.mode_supports[end] {
            ModeSupport::RigidBody { mass: Some(mass) } => mass,
            _ => 0.0,
        }
    }

    /// Whether the analysis searches for non-axisymmetric buckling.
    ///
    /// It does not, whatever the settings say, in three cases: the linear theory never buckles, a smeared wall has no
    /// twisting stiffness, and the harmonics of a part with cross waves are coupled.
    pub fn seeks_buckling(&self) -> bool {
        self.analysis.buckling
            && self.analysis.theory != Theory::Linear
            && self.orthotropy.is_none()
            && self.cross_waves.is_none()
    }

    /// Returns a copy that follows only the axisymmetric path, as far as `stop` says. It asks for no buckling search,
    /// frequencies or model limit.
    pub fn path_to(&self, stop: PathControl) -> Self {
        Self {
            analysis: Analysis { stop, buckling: false, model_limit: false, frequencies: 0, ..self.analysis },
            ..self.clone()
        }
    }

    /// Returns a copy with the sign of the reference load reversed. The preload is unchanged.
    pub fn reversed(&self) -> Self {
        Self { load: self.load.reversed(), ..self.clone() }
    }

    /// Returns a copy whose wall stays elastic. If this one is plastic, the copy gets at least the accuracy that is
    /// usual for an elastic wall.
    pub fn elastic(&self) -> Self {
        let mut elastic = self.clone();
        if elastic.plasticity.take().is_some() {
            elastic.analysis.tolerance = self.analysis.tolerance.min(Analysis::ELASTIC_TOLERANCE);
        }
        elastic
    }

    /// Returns a copy that is analysed with another shell theory.
    pub fn with_theory(&self, theory: Theory) -> Self {
        Self { analysis: Analysis { theory, ..self.analysis.clone() }, ..self.clone() }
    }
}
