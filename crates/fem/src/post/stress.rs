//! Resultants and stresses along the meridian.
//!
//! They are computed at the Gauss points, where the element's strains are best, and interpolated
//! from there. That also gives their limits on the axis, where u/r is 0/0. An element that has yielded is
//! reported at its Gauss points instead.

use super::faces::{FaceStresses, StressRecovery};
use super::yielded::YieldedElement;
use crate::continuation::Equilibrium;
use crate::element::basis::{ElementRow, SAMPLES, array_from, dot};
use crate::element::{Element, ElementDofs, LocalDisplacement, N, PSI, Q, Resultants, Strains, U, W};
use crate::load_step::LoadStep;
use crate::results::{Face, LayerStation, LayerStresses, Peak, PlasticStation, PlasticZone, Station};
use crate::system::MeridianMesh;
use axishell_model::{Case, Layer, Layup};

/// Beyond this strain, metals have yielded and the measures of strain begin to differ.
pub(crate) const LARGE_STRAIN: f64 = 0.02;
/// The strain on a face beyond which a plastic wall is no longer described. It may be far larger than the strain of the
/// mid-surface, since bending thins one half of the wall as much as it thickens the other.
pub(crate) const LARGE_FACE_STRAIN: f64 = 0.1;

/// N_s, N_θ, M_s, M_θ and Q at an element's Gauss points.
struct ResultantRows([ElementRow; 5]);

impl ResultantRows {
    fn new(load_step: &LoadStep<'_>, at: &Equilibrium<MeridianMesh>, element: &Element, dofs: &ElementDofs) -> Self {
        let (mut rows, loads) =
            ([ElementRow::default(); 5], load_step.wall_loads(at.state.load_factor, element.segment));
        for (g, point) in element.points.iter().enumerate().take(at.mesh.basis.degree) {
            let motion = LocalDisplacement::at(at.mesh.basis, g, point, dofs);
            let strains = Strains::of(load_step.theory(), point, &motion);
            let here = Resultants::at(
                &element.section.of_thickness(point.thickness),
                &loads,
                point,
                &motion,
                &strains,
                [dofs[N][g], dofs[Q][g]],
            );
            [rows[0][g], rows[1][g], rows[4][g]] = [here.meridional, here.hoop, here.shear];
            [rows[2][g], rows[3][g]] = [here.meridional_moment, here.hoop_moment];
        }
        Self(rows)
    }

    fn at(&self, interpolant: &ElementRow) -> [f64; 4] {
        array_from(|i| dot(interpolant, &self.0[i]))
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
    /// `None` for an elastic wall.
    pub(super) plastic_zone: Option<PlasticZone>,
}

fn sample_xi(sample: usize) -> f64 {
    2.0 * sample as f64 / SAMPLES as f64 - 1.0
}

/// Returns every how many samples a station is reported, on a mesh of so many elements.
pub(crate) fn sample_stride(elements: usize) -> usize {
    match elements {
        0..=15 => 1,
        16..=99 => 2,
        100..=1999 => 4,
        _ => SAMPLES,
    }
}

/// All the states of a case together have about this many stations at most, which is some 100 MB as JSON.
const MAX_STATIONS: usize = 250_000;

/// Returns the stride of a state's stations. It passes over whole elements and their joints if there would be too many.
fn station_stride(case: &Case, elements: usize) -> usize {
    let states = case.analysis.stop.listed_states().unwrap_or(100);
    sample_stride(elements).max((states * elements * SAMPLES).div_ceil(MAX_STATIONS).next_power_of_two())
}

/// The largest of some sampled stresses, as its square, and where it lies.
#[derive(Debug, Clone, Copy)]
struct SampledPeak {
    square: f64,
    element: usize,
    sample: usize,
    layer: usize,
}

impl SampledPeak {
    const NONE: Self = Self { square: -1.0, element: 0, sample: 0, layer: 0 };

    fn keep(&mut self, other: Self) {
        if other.square > self.square {
            *self = other;
        }
    }
}

fn layer_station(stresses: FaceStresses) -> LayerStation {
    LayerStation {
        meridional_stress: stresses.0.map(|face| face[0]),
        hoop_stress: stresses.0.map(|face| face[1]),
        von_mises: stresses.von_mises_squared().map(f64::sqrt),
    }
}

/// Climbs from the ξ of a sample to the maximum between its neighbours. `stress` gives a value, its face and its ξ.
fn climb(start: f64, stress: impl Fn(f64) -> (f64, Face, f64)) -> (f64, Face, f64) {
    let mut best = stress(start);
    for level in 0..6 {
        let (centre, half_width) = (best.2, 0.5_f64.powi(level) / SAMPLES as f64);
        for other in [centre - half_width, centre + half_width].into_iter().filter(|xi| xi.abs() <= 1.0).map(&stress) {
            best = if other.0 > best.0 { other } else { best };
        }
    }
    best
}

/// A pass along the meridian that samples the stresses, and keeps their peaks.
struct StressScan<'a> {
    load_step: &'a LoadStep<'a>,
    at: &'a Equilibrium<MeridianMesh>,
    /// For each element, its results if it has yielded. It is empty if none has.
    yielded: &'a [Option<YieldedElement>],
    /// Every how many samples a station is kept, if any are.
    stride: Option<usize>,
    stations: Vec<Station>,
    /// The stations of each bonded layer.
    layer_stations: Vec<Vec<LayerStation>>,
    /// The yielding at each station, if the wall has yielded anywhere.
    plastic_stations: Vec<PlasticStation>,
    peak_sample: Vec<SampledPeak>,
    /// The peaks of the magnitudes of the meridional and of the hoop stress.
    component_peaks: [SampledPeak; 2],
    /// The peak of the von Mises stress over the yield strength.
    nearest_to_yield: SampledPeak,
    max_strain: f64,
}

impl<'a> StressScan<'a> {
    fn new(
        load_step: &'a LoadStep<'a>,
        at: &'a Equilibrium<MeridianMesh>,
        yielded: &'a [Option<YieldedElement>],
        stride: Option<usize>,
    ) -> Self {
        let count = load_step.case.layers(0).count();
        let mut scan = Self {
            load_step,
            at,
            yielded,
            stride,
            plastic_stations: Vec::new(),
            stations: Vec::with_capacity(stride.map_or(0, |stride| 2 + at.mesh.elements.len() * SAMPLES / stride)),
            layer_stations: vec![Vec::new(); if matches!(load_step.case.layup, Layup::Bonded(_)) { count } else { 0 }],
            peak_sample: vec![SampledPeak::NONE; count],
            component_peaks: [SampledPeak::NONE; 2],
            nearest_to_yield: SampledPeak::NONE,
            max_strain: 0.0,
        };
        let mut start = 0.0;
        for (index, element) in at.mesh.elements.iter().enumerate() {
            scan.visit(index, start);
            start += element.length;
        }
        scan
    }

    fn element_at(&self, index: usize) -> (&'a Element, ResultantRows, StressRecovery<'a>) {
        let (load_step, element) = (self.load_step, &self.at.mesh.elements[index]);
        let recovery = StressRecovery::new(
            load_step,
            &element.section,
            load_step.wall_loads(self.at.state.load_factor, element.segment),
        );
        (element, ResultantRows::new(load_step, self.at, element, &self.at.state.dofs[index]), recovery)
    }

    fn yielded_element(&self, index: usize) -> Option<&'a YieldedElement> {
        self.yielded.get(index)?.as_ref()
    }

    /// Tells whether a sample is reported. A joint is reported once for each side, unless whole elements are passed
    /// over.
    fn is_station(&self, index: usize, sample: usize) -> bool {
        let (elements, place) = (&self.at.mesh.elements, index * SAMPLES + sample);
        match self.stride {
            None => false,
            Some(stride) if sample == 0 => index == 0 || (stride <= SAMPLES && elements[index].span[0] == 0.0),
            Some(stride) => place.is_multiple_of(stride) || place == elements.len() * SAMPLES,
        }
    }

    /// Samples one element, which begins at the distance `start` along the meridian.
    fn visit(&mut self, index: usize, start: f64) {
        let ((element, resultants, recovery), case) = (self.element_at(index), self.load_step.case);
        let (segment, dofs) = (&case.meridian[element.segment], &self.at.state.dofs[index]);
        let (basis, yielded) = (self.at.mesh.basis, self.yielded_element(index));

        for (sample, &(nodal, gauss)) in basis.samples.iter().enumerate() {
            let plastic = yielded.map(|element| element.at(sample));
            let (xi, nodal, gauss) = &match plastic {
                Some(_) => YieldedElement::interpolants(basis, sample),
                None => (sample_xi(sample), nodal, gauss),
            };
            let t = element.parameter(*xi);
            let values = plastic.map_or_else(|| resultants.at(gauss), |point| point.resultants);
            let is_station = self.is_station(index, sample);

            let mut outer = FaceStresses([[0.0; 2]; 2]);
            for (index_of_layer, layer) in case.layers(element.segment).enumerate() {
                let stresses = match plastic {
                    Some(point) => point.layers[index_of_layer],
                    None => recovery.stresses(&layer, values, segment.thickness_at(t)),
                };
                self.max_strain =
                    self.max_strain.max(plastic.map_or_else(|| stresses.strain(&layer), |point| point.max_strain));
                self.record(
                    &layer,
                    stresses,
                    SampledPeak { element: index, sample, layer: index_of_layer, ..SampledPeak::NONE },
                );
                outer.0 = [stresses.0[0], if index_of_layer == 0 { stresses.0[1] } else { outer.0[1] }];
                if let Some(stations) = self.layer_stations.get_mut(index_of_layer).filter(|_| is_station) {
                    stations.push(layer_station(stresses));
                }
            }
            if !is_station {
                continue;
            }

            if !self.yielded.is_empty() {
                self.plastic_stations.push(plastic.map(|point| point.zone.clone()).unwrap_or_default());
            }

            let position = if t == 1.0 { segment.to } else { segment.at(t).position };
            let LayerStation { meridional_stress, hoop_stress, von_mises } = layer_station(outer);
            self.stations.push(Station {
                s: start + element.length * (xi + 1.0) / 2.0,
                r: position.r,
                z: position.z,
                u: dot(nodal, &dofs[U]),
                w: dot(nodal, &dofs[W]),
                rotation: dot(nodal, &dofs[PSI]).to_degrees(),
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

    fn record(&mut self, layer: &Layer, stresses: FaceStresses, place: SampledPeak) {
        let [left, right] = stresses.von_mises_squared();
        let square = left.max(right);
        self.peak_sample[place.layer].keep(SampledPeak { square, ..place });
        for (component, peak_sample) in self.component_peaks.iter_mut().enumerate() {
            let [left, right] = stresses.component_squared(component);
            peak_sample.keep(SampledPeak { square: left.max(right), ..place });
        }
        if let Some(strength) = layer.material.yield_strength {
            self.nearest_to_yield.keep(SampledPeak { square: square / (strength * strength), ..place });
        }
    }

    /// Climbs from the highest sample to the maximum between its neighbours. Returns it, its place and its layer.
    /// `squares` gives the square of the stress in question on the left and the right face.
    fn refine_peak(&self, peak_sample: SampledPeak, squares: impl Fn(&FaceStresses) -> [f64; 2]) -> (f64, Peak, Layer) {
        let ((element, resultants, recovery), case) = (self.element_at(peak_sample.element), self.load_step.case);
        let layer =
            case.layers(element.segment).nth(peak_sample.layer).unwrap_or(Layer::full_thickness(case.material, 0.0));
        let segment = &case.meridian[element.segment];
        let larger_face = |stresses: &FaceStresses, xi: f64| {
            let [left, right] = squares(stresses);
            if left >= right { (left, Face::Left, xi) } else { (right, Face::Right, xi) }
        };

        let best = if let Some(yielded) = self.yielded_element(peak_sample.element) {
            let (xi, ..) = YieldedElement::interpolants(self.at.mesh.basis, peak_sample.sample);
            larger_face(&yielded.at(peak_sample.sample).layers[peak_sample.layer], xi)
        } else {
            climb(sample_xi(peak_sample.sample), |xi| {
                let values = resultants.at(&self.at.mesh.basis.gauss.at(xi).0);
                larger_face(&recovery.stresses(&layer, values, segment.thickness_at(element.parameter(xi))), xi)
            })
        };
        let position = segment.at(element.parameter(best.2)).position;
        let number = (!self.layer_stations.is_empty()).then_some(peak_sample.layer + 1);
        (best.0.sqrt(), Peak { r: position.r, z: position.z, face: best.1, layer: number }, layer)
    }

    fn yield_share(&self) -> f64 {
        if self.nearest_to_yield.square < 0.0 {
            return 0.0;
        }
        let (stress, _, layer) = self.refine_peak(self.nearest_to_yield, FaceStresses::von_mises_squared);
        layer.material.yield_strength.map_or(0.0, |strength| stress / strength)
    }
}

/// Returns a state's largest stress over its material's yield strength, and its largest strain.
pub(crate) fn yield_share_and_max_strain(load_step: &LoadStep<'_>, at: &Equilibrium<MeridianMesh>) -> [f64; 2] {
    let scan = StressScan::new(load_step, at, &[], None);
    [scan.yield_share(), scan.max_strain]
}

/// Recovers the stations and the peak stresses of a state.
pub(super) fn recover(
    load_step: &LoadStep<'_>,
    at: &Equilibrium<MeridianMesh>,
    yielded: &[Option<YieldedElement>],
) -> StressField {
    let scan = StressScan::new(load_step, at, yielded, Some(station_stride(load_step.case, at.mesh.elements.len())));
    let peaks: Vec<(f64, Peak, Layer)> = scan
        .peak_sample
        .iter()
        .map(|peak_sample| scan.refine_peak(*peak_sample, FaceStresses::von_mises_squared))
        .collect();
    let max_components = array_from(|component| {
        scan.refine_peak(scan.component_peaks[component], |stresses| stresses.component_squared(component)).0
    });
    let (max_von_mises, peak, _) =
        peaks.iter().fold(peaks[0], |largest, peak| if peak.0 > largest.0 { *peak } else { largest });

    let (yield_share, StressScan { stations, layer_stations, plastic_stations, max_strain, .. }) =
        (scan.yield_share(), scan);
    let layers = peaks.into_iter().zip(layer_stations).map(|((max_von_mises, peak, _), meridian)| LayerStresses {
        max_von_mises,
        peak,
        meridian,
    });
    let plastic_zone = load_step.case.is_plastic().then(|| {
        let points = yielded.iter().flatten().flat_map(|element| &element.0);
        let max_plastic_strain = points.map(|point| point.max_plastic_strain).fold(0.0, f64::max);
        PlasticZone { strain_share: 0.0, max_plastic_strain, estimated_error: 0.0, meridian: plastic_stations }
    });
    let layers = layers.collect();
    StressField { stations, layers, max_von_mises, max_components, yield_share, peak, max_strain, plastic_zone }
}
