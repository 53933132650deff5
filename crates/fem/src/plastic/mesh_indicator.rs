//! Which elements of a plastic wall to refine.
//!
//! An element's indicator is the work that its quadrature may miss: for each strain and its resultant, the highest
//! Legendre term of one times the range of the other. At a plastic hinge it is the hinge's rotation times the change of
//! the moment over the element, which is the error of placing the hinge at a Gauss point.
//!
//! The indicators only choose the elements. The error is estimated from the change that refining them causes.

use super::wall::{PlasticWall, for_each_gauss_point};
use crate::Failure;
use crate::continuation::Equilibrium;
use crate::element::basis::{DEGREE, ElementRow};
use crate::load_step::LoadStep;
use crate::section::Section;
use crate::system::MeridianMesh;
use std::sync::Arc;

/// The elements that are left whole have together at most this share of the sum of all indicators, and at most the
/// tolerance.
const UNREFINED_SHARE: f64 = 0.05;
/// An element with more than this share of the sum is cut into four.
const DOMINANT_SHARE: f64 = 0.3;

/// The largest indicator of each element over the states of a run, relative to the work done on the whole wall.
#[derive(Debug, Clone, Default)]
pub(super) struct MeshIndicators {
    of_elements: Vec<f64>,
    /// The largest ∫Σ|resultant × strain| dA of any state so far.
    largest_work: f64,
}

impl MeshIndicators {
    /// Takes in the state that the wall last remembered.
    pub(super) fn include(&mut self, load_step: &LoadStep<'_>, wall: &PlasticWall, at: &Equilibrium<MeridianMesh>) {
        let Equilibrium { mesh, state, .. } = at;
        let mut work = 0.0;
        let mut missed_work = Vec::with_capacity(mesh.elements.len());

        for (index, element) in mesh.elements.iter().enumerate() {
            let [mut strains, mut resultants] = [[ElementRow::default(); 4]; 2];
            for_each_gauss_point(load_step, mesh, element, &state.dofs[index], state.load_factor, |strained| {
                let response = wall.section(mesh, index).respond(strained);
                for i in 0..4 {
                    (strains[i][strained.point], resultants[i][strained.point]) =
                        (strained.strains[i], response.resultants[i]);
                    work += element.points[strained.point].area * (strained.strains[i] * response.resultants[i]).abs();
                }
            });

            let missed = |(a, b): (&ElementRow, &ElementRow)| {
                mesh.basis.legendre_tail(a) * range(b) + mesh.basis.legendre_tail(b) * range(a)
            };
            let area: f64 = element.points.iter().map(|point| point.area).sum();
            missed_work.push(area * strains.iter().zip(&resultants).map(missed).sum::<f64>());
        }

        self.largest_work = self.largest_work.max(work);
        self.of_elements.resize(missed_work.len(), 0.0);
        for (indicator, missed) in self.of_elements.iter_mut().zip(missed_work) {
            *indicator = indicator.max(missed / self.largest_work.max(f64::MIN_POSITIVE));
        }
    }

    /// Returns the mesh with all elements halved, but for those whose indicators are negligible.
    pub(super) fn refine(&self, load_step: &LoadStep<'_>, mesh: &MeridianMesh) -> Result<Arc<MeridianMesh>, Failure> {
        let total: f64 = self.of_elements.iter().sum();
        let negligible = (UNREFINED_SHARE * total).min(load_step.case.analysis.tolerance);

        let mut rising = self.of_elements.clone();
        rising.sort_by(f64::total_cmp);
        let mut sum = 0.0;
        let least_refined = rising.into_iter().find(|indicator| {
            sum += indicator;
            sum > negligible
        });
        let indicator = |index: usize| self.of_elements.get(index).copied().unwrap_or(0.0);
        let is_halved = |index: usize| indicator(index) >= least_refined.unwrap_or(0.0);

        let halves = |index: usize| {
            std::iter::repeat_n(indicator(index) > DOMINANT_SHARE * total, 1 + usize::from(is_halved(index)))
        };
        let is_halved_again: Vec<bool> = (0..mesh.elements.len()).flat_map(halves).collect();
        mesh.split(load_step, is_halved)?.split(load_step, |index| is_halved_again[index])
    }
}

/// Returns the largest of the values at an element's Gauss points less the smallest.
fn range(values: &ElementRow) -> f64 {
    let values = || values[..DEGREE].iter().copied();
    values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min)
}
