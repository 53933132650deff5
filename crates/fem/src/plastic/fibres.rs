//! The points through the wall at which a plastic section is integrated, by Simpson's rule in each layer.
//!
//! The rule includes the faces, where yielding starts. It is exact for an elastic wall, and for a fully plastic one in
//! pure bending.

use super::von_mises::VonMises;
use crate::lanes::{LANES, Lanes};
use crate::load_step::WallLoads;
use crate::section::SectionVector;
use axishell_model::{Case, Hardening, Layer};

/// The number of Simpson's panels, of two intervals each, through the whole wall at the coarsest level.
const COARSEST_PANELS: f64 = 4.0;

/// One integration point through the wall.
#[derive(Debug, Clone, Copy)]
pub(super) struct Fibre {
    /// The coordinate ζ: the distance from the meridian towards the right, as a share of the thickness.
    pub(super) position: f64,
    /// The share of the thickness that the point stands for.
    pub(super) weight: f64,
}

/// Some neighbouring fibres, one in each lane. A spare lane repeats the last fibre, with no weight.
#[derive(Debug, Clone, Copy)]
pub(super) struct FibreGroup {
    pub(super) positions: Lanes,
    pub(super) weights: Lanes,
}

impl FibreGroup {
    fn of(fibres: &[Fibre]) -> Self {
        Self {
            positions: Lanes(std::array::from_fn(|lane| fibres[lane.min(fibres.len() - 1)].position)),
            weights: Lanes(std::array::from_fn(|lane| fibres.get(lane).map_or(0.0, |fibre| fibre.weight))),
        }
    }
}

/// One layer of a plastic wall.
#[derive(Debug, Clone)]
pub(super) struct PlasticLayer {
    pub(super) law: VonMises,
    /// The fibres from the layer's left face to its right. There are at least three.
    pub(super) fibres: Vec<Fibre>,
    /// The same fibres, as they are updated.
    pub(super) groups: Vec<FibreGroup>,
    /// The strain that would cause the layer's initial stress, and that which would cause its thermal stress per kelvin.
    prestrain: [f64; 2],
}

impl PlasticLayer {
    fn new(layer: &Layer, hardening: &Hardening, level: u32) -> Self {
        let [left, right] = layer.faces;
        let panels = ((right - left) * COARSEST_PANELS).round().max(1.0) as usize;
        let intervals = (2 * panels) << level;
        let spacing = (right - left) / intervals as f64;
        let simpson = |i: usize| match i {
            _ if i == 0 || i == intervals => 1.0,
            _ if i % 2 == 1 => 4.0,
            _ => 2.0,
        };
        let fibres: Vec<Fibre> = (0..=intervals)
            .map(|i| Fibre { position: left + i as f64 * spacing, weight: simpson(i) * spacing / 3.0 })
            .collect();
        let groups = fibres.chunks(LANES).map(FibreGroup::of).collect();

        let law = VonMises::new(&layer.material, hardening);
        let prestress = [layer.initial_stress, layer.material.thermal_stress()];
        Self { prestrain: prestress.map(|stress| law.strain_of_biaxial_stress(stress)), law, fibres, groups }
    }

    /// Returns the strain, the same in both directions, that stands for the initial stress and the temperature.
    #[inline(always)]
    pub(super) fn prestrain(&self, loads: &WallLoads) -> f64 {
        loads.initial * self.prestrain[0] + loads.temperature * self.prestrain[1]
    }

    /// Returns the fibres on the left and the right face.
    #[inline(always)]
    pub(super) fn faces(&self) -> [&Fibre; 2] {
        [&self.fibres[0], &self.fibres[self.fibres.len() - 1]]
    }
}

/// The layers of one segment of a plastic wall, from the right face to the left.
#[derive(Debug, Clone)]
pub(super) struct FibreSection {
    pub(super) layers: Vec<PlasticLayer>,
    /// The number of plies that slide on each other. Each bends about its own middle, and they all yield alike.
    plies: f64,
}

impl FibreSection {
    /// Returns the section of a segment. Each `level` doubles the number of intervals through the wall.
    pub(super) fn new(case: &Case, segment: usize, level: u32) -> Self {
        let layers = case.layers(segment).zip(case.hardening(segment));
        let layers = layers.map(|(layer, hardening)| PlasticLayer::new(&layer, hardening, level));
        Self { layers: layers.collect(), plies: case.layup.plies() }
    }

    pub(super) fn fibre_count(&self) -> usize {
        self.layers.iter().map(|layer| layer.fibres.len()).sum()
    }

    /// Returns the thickness of the sheet that bends as one, in a wall of some thickness.
    #[inline(always)]
    pub(super) fn bending_thickness(&self, thickness: f64) -> f64 {
        thickness / self.plies
    }
}

/// Returns the strains (ε_s, ε_θ) at the distance `lever` from the middle of the wall, with a prestrain added to both.
#[inline(always)]
pub(super) fn strain_at(strains: &SectionVector, lever: f64, prestrain: f64) -> [f64; 2] {
    [strains[0] + lever * strains[2] + prestrain, strains[1] + lever * strains[3] + prestrain]
}
