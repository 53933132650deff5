//! Resultants and stresses along the meridian.
//!
//! They are computed at the Gauss points, where the element's strains are best, and interpolated
//! from there. That also gives their limits on the axis, where u/r is 0/0.

use super::faces::{FaceStresses, Recovery};
use crate::continuation::Equilibrium;
use crate::element::basis::{Row, SAMPLES, dot, each};
use crate::element::{Element, ElementDofs, Motion, N, PSI, Q, Resultants, Strains, U, W};
use crate::load_step::LoadStep;
use crate::results::{Face, LayerStation, LayerStresses, Peak, Station};
use crate::system::MeridianMesh;
use axishell_model::{Case, Layer, Makeup, Stop};

/// Beyond this strain, metals have yielded and the measures of strain begin to differ.
pub(crate) const LARGE_STRAIN: f64 = 0.02;

/// N_s, N_θ, M_s, M_θ and Q at an element's Gauss points.
struct ResultantRows([Row; 5]);

impl ResultantRows {
    fn new(
        load_step: &LoadStep<'_>,
        at: &Equilibrium<MeridianMesh>,
        element: &Element,
        unknowns: &ElementDofs,
    ) -> Self {
        let (mut rows, loads) = ([Row::default(); 5], load_step.wall_loads(at.state.load_factor, element.segment));
        for (g, point) in element.points.iter().enumerate().take(at.mesh.basis.degree) {
            let motion = Motion::at(at.mesh.basis, g, point, unknowns);
            let strains = Strains::of(load_step.theory(), point, &motion);
            let here = Resultants::at(
                &element.wall.of_thickness(point.thickness),
                &loads,
                point,
                &motion,
                &strains,
                [unknowns[N][g], unknowns[Q][g]],
            );
            [rows[0][g], rows[1][g], rows[4][g]] = [here.meridional, here.hoop, here.shear];
            [rows[2][g], rows[3][g]] = [here.meridional_moment, here.hoop_moment];
        }
        Self(rows)
    }

    fn at(&self, interpolant: &Row) -> [f64; 4] {
        each(|i| dot(interpolant, &self.0[i]))
    }
}

/// The stresses of a whole state.
pub(super) struct StressField {
    pub(super) stations: Vec<Station>,
    pub(super) layers: Vec<LayerStresses>,
    pub(super) max_von_mises: f64,
    /// The largest magnitudes of the meridional and of the hoop stress, over the whole shell and not just its stations.
    pub(super) max_components: [f64; 2],
    /// The largest von Mises stress over the yield strength of its own material.
    pub(super) yield_share: f64,
    pub(super) peak: Peak,
    pub(super) max_strain: f64,
}

fn sample_xi(sample: usize) -> f64 {
    2.0 * sample as f64 / SAMPLES as f64 - 1.0
}

/// Every how many samples a station is reported, on a mesh of so many elements.
pub(crate) fn sample_stride(elements: usize) -> usize {
    match elements {
        0..=15 => 1,
        16..=99 => 2,
        100..=1999 => 4,
        _ => SAMPLES,
    }
}

/// All the states of a case together have about this many stations at most, which is some 100 MB as JSON.
const MOST_STATIONS: usize = 250_000;

/// The stride of a state's own stations. It passes over whole elements and their joints if there would be too many.
fn station_stride(case: &Case, elements: usize) -> usize {
    let states = match &case.analysis.stop {
        Stop::Deflections(values) | Stop::LoadFactors(values) => values.len(),
        _ => 100,
    };
    sample_stride(elements).max((states * elements * SAMPLES).div_ceil(MOST_STATIONS).next_power_of_two())
}

/// The highest of some samples.
#[derive(Debug, Clone, Copy)]
struct Highest {
    square: f64,
    element: usize,
    sample: usize,
    layer: usize,
}

impl Highest {
    const NONE: Self = Self { square: -1.0, element: 0, sample: 0, layer: 0 };

    fn keep(&mut self, other: Self) {
        if other.square > self.square {
            *self = other;
        }
    }
}

fn faces_of(stresses: FaceStresses) -> LayerStation {
    LayerStation {
        meridional_stress: stresses.0.map(|face| face[0]),
        hoop_stress: stresses.0.map(|face| face[1]),
        von_mises: stresses.von_mises_squared().map(f64::sqrt),
    }
}

/// A pass along the meridian.
struct Survey<'a> {
    load_step: &'a LoadStep<'a>,
    at: &'a Equilibrium<MeridianMesh>,
    /// Every how many samples a station is kept, if any are.
    stride: Option<usize>,
    stations: Vec<Station>,
    /// For each layer.
    layer_stations: Vec<Vec<LayerStation>>,
    highest: Vec<Highest>,
    /// By the magnitude of the meridional and of the hoop stress.
    highest_components: [Highest; 2],
    /// By the stress over the yield strength.
    nearest_to_yield: Highest,
    max_strain: f64,
}

impl<'a> Survey<'a> {
    fn new(load_step: &'a LoadStep<'a>, at: &'a Equilibrium<MeridianMesh>, stride: Option<usize>) -> Self {
        let count = load_step.case.layers(0).count();
        let mut survey = Self {
            load_step,
            at,
            stride,
            stations: Vec::with_capacity(stride.map_or(0, |stride| 2 + at.mesh.elements.len() * SAMPLES / stride)),
            layer_stations: vec![
                Vec::new();
                if matches!(load_step.case.makeup, Makeup::Bonded(_)) { count } else { 0 }
            ],
            highest: vec![Highest::NONE; count],
            highest_components: [Highest::NONE; 2],
            nearest_to_yield: Highest::NONE,
            max_strain: 0.0,
        };
        let mut start = 0.0;
        for (index, element) in at.mesh.elements.iter().enumerate() {
            survey.visit(index, start);
            start += element.length;
        }
        survey
    }

    fn open(&self, index: usize) -> (&'a Element, ResultantRows, Recovery<'a>) {
        let (load_step, element) = (self.load_step, &self.at.mesh.elements[index]);
        let recovery =
            Recovery::new(load_step, &element.wall, load_step.wall_loads(self.at.state.load_factor, element.segment));
        (element, ResultantRows::new(load_step, self.at, element, &self.at.state.dofs[index]), recovery)
    }

    /// A joint is one twice, once for each side, unless whole elements are passed over.
    fn is_station(&self, index: usize, sample: usize) -> bool {
        let (elements, place) = (&self.at.mesh.elements, index * SAMPLES + sample);
        match self.stride {
            None => false,
            Some(stride) if sample == 0 => index == 0 || (stride <= SAMPLES && elements[index].span[0] == 0.0),
            Some(stride) => place.is_multiple_of(stride) || place == elements.len() * SAMPLES,
        }
    }

    /// `start` is the element's distance along the meridian.
    fn visit(&mut self, index: usize, start: f64) {
        let ((element, resultants, recovery), case) = (self.open(index), self.load_step.case);
        let (segment, unknowns) = (&case.meridian[element.segment], &self.at.state.dofs[index]);
        for (sample, (nodal, gauss)) in self.at.mesh.basis.samples.iter().enumerate() {
            let (t, values) = (element.parameter(sample_xi(sample)), resultants.at(gauss));
            let is_station = self.is_station(index, sample);

            let mut outer = FaceStresses([[0.0; 2]; 2]);
            for (layer, own) in case.layers(element.segment).enumerate() {
                let stresses = recovery.stresses(&own, values, segment.thickness_at(t));
                self.note(&own, stresses, Highest { element: index, sample, layer, ..Highest::NONE });
                outer.0 = [stresses.0[0], if layer == 0 { stresses.0[1] } else { outer.0[1] }];
                if let Some(stations) = self.layer_stations.get_mut(layer).filter(|_| is_station) {
                    stations.push(faces_of(stresses));
                }
            }
            if !is_station {
                continue;
            }

            let position = if t == 1.0 { segment.to } else { segment.at(t).position };
            let LayerStation { meridional_stress, hoop_stress, von_mises } = faces_of(outer);
            self.stations.push(Station {
                s: start + element.length * sample as f64 / SAMPLES as f64,
                r: position.r,
                z: position.z,
                u: dot(nodal, &unknowns[U]),
                w: dot(nodal, &unknowns[W]),
                rotation: dot(nodal, &unknowns[PSI]).to_degrees(),
                meridional_force: values[0],
                hoop_force: values[1],
                shear_force: dot(gauss, &resultants.0[4]),
                meridional_moment: values[2],
                hoop_moment: values[3],
                meridional_stress,
                hoop_stress,
                von_mises,
            });
        }
    }

    fn note(&mut self, layer: &Layer, stresses: FaceStresses, place: Highest) {
        let [left, right] = stresses.von_mises_squared();
        let square = left.max(right);
        self.highest[place.layer].keep(Highest { square, ..place });
        for (component, highest) in self.highest_components.iter_mut().enumerate() {
            let [left, right] = stresses.component_squared(component);
            highest.keep(Highest { square: left.max(right), ..place });
        }
        if let Some(strength) = layer.material.yield_strength {
            self.nearest_to_yield.keep(Highest { square: square / (strength * strength), ..place });
        }
        self.max_strain = self.max_strain.max(stresses.strain(layer));
    }

    /// Climbs from the highest sample to the maximum between its neighbours. Returns it, its place and its layer.
    /// `squares` gives the square of the stress in question on the left and the right face.
    fn sharpen(&self, highest: Highest, squares: impl Fn(&FaceStresses) -> [f64; 2]) -> (f64, Peak, Layer) {
        let ((element, resultants, recovery), case) = (self.open(highest.element), self.load_step.case);
        let layer = case.layers(element.segment).nth(highest.layer).unwrap_or(Layer::whole(case.material, 0.0));
        let segment = &case.meridian[element.segment];
        let stress = |xi: f64| {
            let values = resultants.at(&self.at.mesh.basis.gauss.at(xi).0);
            let [left, right] =
                squares(&recovery.stresses(&layer, values, segment.thickness_at(element.parameter(xi))));
            if left >= right { (left, Face::Left, xi) } else { (right, Face::Right, xi) }
        };

        let mut best = stress(sample_xi(highest.sample));
        for level in 0..6 {
            let (centre, reach) = (best.2, 0.5_f64.powi(level) / SAMPLES as f64);
            for other in [centre - reach, centre + reach].into_iter().filter(|xi| xi.abs() <= 1.0).map(stress) {
                best = if other.0 > best.0 { other } else { best };
            }
        }
        let position = segment.at(element.parameter(best.2)).position;
        let number = (!self.layer_stations.is_empty()).then_some(highest.layer + 1);
        (best.0.sqrt(), Peak { r: position.r, z: position.z, face: best.1, layer: number }, layer)
    }

    fn yield_share(&self) -> f64 {
        if self.nearest_to_yield.square < 0.0 {
            return 0.0;
        }
        let (stress, _, layer) = self.sharpen(self.nearest_to_yield, FaceStresses::von_mises_squared);
        layer.material.yield_strength.map_or(0.0, |strength| stress / strength)
    }
}

/// The largest stress over its yield strength, and the largest strain.
pub(crate) fn extremes(load_step: &LoadStep<'_>, at: &Equilibrium<MeridianMesh>) -> [f64; 2] {
    let survey = Survey::new(load_step, at, None);
    [survey.yield_share(), survey.max_strain]
}

pub(super) fn recover(load_step: &LoadStep<'_>, at: &Equilibrium<MeridianMesh>) -> StressField {
    let survey = Survey::new(load_step, at, Some(station_stride(load_step.case, at.mesh.elements.len())));
    let peaks: Vec<(f64, Peak, Layer)> =
        survey.highest.iter().map(|highest| survey.sharpen(*highest, FaceStresses::von_mises_squared)).collect();
    let max_components = each(|component| {
        survey.sharpen(survey.highest_components[component], |stresses| stresses.component_squared(component)).0
    });
    let (max_von_mises, peak, _) = peaks.iter().fold(peaks[0], |most, own| if own.0 > most.0 { *own } else { most });

    let (yield_share, Survey { stations, layer_stations, max_strain, .. }) = (survey.yield_share(), survey);
    let layers = peaks.into_iter().zip(layer_stations).map(|((max_von_mises, peak, _), meridian)| LayerStresses {
        max_von_mises,
        peak,
        meridian,
    });
    StressField { stations, layers: layers.collect(), max_von_mises, max_components, yield_share, peak, max_strain }
}
