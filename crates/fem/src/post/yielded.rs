//! The results in an element that has yielded.
//!
//! They are known at the Gauss points only, where the wall has its memory. They also have kinks at the edges of the
//! plastic zone, so a polynomial through them would overshoot the yield surface.

use super::faces::FaceStresses;
use crate::element::basis::{Basis, DEGREE, ElementRow, SAMPLES, array_from};
use crate::results::PlasticStation;
use crate::section::SectionVector;

/// The results at one Gauss point of a plastic wall.
#[derive(Debug, Clone)]
pub(crate) struct YieldedPoint {
    pub(crate) resultants: SectionVector,
    /// The stresses on the faces of each layer.
    pub(crate) layers: Vec<FaceStresses>,
    /// The largest principal strain on either face.
    pub(crate) max_strain: f64,
    /// The largest equivalent plastic strain through the wall.
    pub(crate) max_plastic_strain: f64,
    pub(crate) zone: PlasticStation,
}

/// The results at each Gauss point of an element.
#[derive(Debug, Clone)]
pub(crate) struct YieldedElement(pub(crate) [YieldedPoint; DEGREE]);

impl YieldedElement {
    /// The samples of such an element are its start, its Gauss points and its end. Returns the Gauss point whose values
    /// a sample takes, which is the nearest.
    fn gauss_point(sample: usize) -> usize {
        const { assert!(SAMPLES == DEGREE + 1) };
        sample.clamp(1, DEGREE) - 1
    }

    /// Returns the results at a sample.
    pub(super) fn at(&self, sample: usize) -> &YieldedPoint {
        &self.0[Self::gauss_point(sample)]
    }

    /// Returns the ξ of a sample, and the weights there of the values at the nodes and at the Gauss points.
    pub(super) fn interpolants(basis: &Basis, sample: usize) -> (f64, ElementRow, ElementRow) {
        let g = Self::gauss_point(sample);
        let nearest = array_from(|k| f64::from(k == g));
        match sample {
            0 => (-1.0, basis.samples[0].0, nearest),
            SAMPLES => (1.0, basis.samples[SAMPLES].0, nearest),
            _ => (basis.gauss.points()[g].1, basis.shape[g], nearest),
        }
    }
}
