//! The mesh along the meridian: how it starts, and where it is too coarse.

use super::state::MeridianState;
use crate::Failure;
use crate::element::basis::{Basis, DEGREE, LOCAL_DOFS};
use crate::element::{Element, LocalDisplacement, N, PSI};
use crate::load_step::LoadStep;
use std::sync::{Arc, OnceLock};

/// An element takes about 6.5 kB with its states and factors, so this many take about 2.6 GB.
const MAX_ELEMENTS: usize = 400_000;

/// The elements of a shell of revolution, from the meridian's start to its end.
#[derive(Debug)]
pub(crate) struct MeridianMesh {
    pub(crate) basis: &'static Basis,
    pub(crate) elements: Vec<Element>,
    /// The length of the meridian.
    pub(crate) length: f64,
    /// The arc length that a unit of the load factor counts for. It is zero unless the load is a temperature or an
    /// initial stress, which may strain the wall and move nothing.
    pub(super) load_weight: f64,
    /// This mesh with every element halved, once it has been asked for.
    halved: OnceLock<Arc<MeridianMesh>>,
}

/// The size of the highest Legendre terms within one element, which indicates its error.
struct Tails {
    strain: f64,
    rotation: f64,
}

impl MeridianMesh {
    /// Makes a mesh of some elements. Fails if they are too many.
    pub(crate) fn new(
        load_step: &LoadStep<'_>,
        basis: &'static Basis,
        elements: Vec<Element>,
    ) -> Result<Arc<Self>, Failure> {
        if elements.len() > MAX_ELEMENTS {
            return Err(Failure::MeshLimit(MAX_ELEMENTS));
        }
        let length = elements.iter().map(|element| element.length).sum();
        // A strain ε that differs through the wall turns it by about εR/h.
        let load_weight = load_step.strain_rate() * (0.1 * load_step.radius / load_step.thickness).min(100.0);
        Ok(Arc::new(Self { basis, elements, length, load_weight, halved: OnceLock::new() }))
    }

    /// Meshes the undeformed part with one element to a quarter wave or turn, and none longer than 4√(R₂h). That is
    /// about one buckle, so the mesh can represent an instability that the solution does not yet show.
    pub(crate) fn from_geometry(load_step: &LoadStep<'_>) -> Result<Arc<Self>, Failure> {
        let basis = Basis::of_degree(DEGREE);
        let mut elements = Vec::new();
        for (index, segment) in load_step.case.meridian.iter().enumerate() {
            let divide = |[from, to]: [f64; 2], parts: usize| {
                let at = move |i: usize| if i == parts { to } else { from + (to - from) * i as f64 / parts as f64 };
                (0..parts).map(move |i| Element::new(load_step, basis, index, [at(i), at(i + 1)]))
            };
            for quarter in divide([0.0, 1.0], segment.quarters()) {
                let middle = quarter.points[DEGREE / 2];
                let buckles = quarter.length * (middle.sin.abs() / (middle.radius * middle.thickness)).sqrt() / 4.0;
                match buckles.ceil().min(256.0) as usize {
                    0 | 1 => elements.push(quarter),
                    parts => elements.extend(divide(quarter.span, parts)),
                }
            }
            if elements.len() > MAX_ELEMENTS {
                break;
            }
        }
        Self::new(load_step, basis, elements)
    }

    /// Returns this mesh with each marked element halved.
    pub(crate) fn split(
        &self,
        load_step: &LoadStep<'_>,
        is_marked: impl Fn(usize) -> bool,
    ) -> Result<Arc<Self>, Failure> {
        let mut elements = Vec::with_capacity(2 * self.elements.len());
        for (index, element) in self.elements.iter().enumerate() {
            if is_marked(index) {
                let [from, to] = element.span;
                let middle = element.parameter(0.0);
                let halves = [[from, middle], [middle, to]];
                elements.extend(halves.map(|span| Element::new(load_step, self.basis, element.segment, span)));
            } else {
                elements.push(element.clone());
            }
        }
        Self::new(load_step, self.basis, elements)
    }

    /// Returns this mesh with every element halved. It is built only once.
    pub(super) fn halved(&self, load_step: &LoadStep<'_>) -> Result<Arc<Self>, Failure> {
        if let Some(known) = self.halved.get() {
            return Ok(known.clone());
        }
        let halved = self.split(load_step, |_| true)?;
        Ok(self.halved.get_or_init(|| halved).clone())
    }

    /// Returns the same elements with another polynomial degree.
    pub(crate) fn with_basis(&self, load_step: &LoadStep<'_>, basis: &'static Basis) -> Result<Arc<Self>, Failure> {
        let rebuilt = |element: &Element| Element::new(load_step, basis, element.segment, element.span);
        Self::new(load_step, basis, self.elements.iter().map(rebuilt).collect())
    }

    /// Returns the node at which a segment of the meridian starts.
    pub(crate) fn node_at_joint(&self, joint: usize) -> usize {
        self.elements.partition_point(|element| element.segment < joint)
    }

    /// Counts the displacements, rotations and shear forces, before condensation and supports.
    pub(crate) fn degrees_of_freedom(&self) -> usize {
        4 * self.basis.degree * self.elements.len() + 3
    }

    /// Returns each element's Legendre tails, and the largest strain in the whole wall.
    fn legendre_tails(&self, state: &MeridianState) -> (Vec<Tails>, f64) {
        let mut peak_strain = 0.0_f64;
        let mut tails = Vec::with_capacity(self.elements.len());
        for (element, dofs) in self.elements.iter().zip(&state.dofs) {
            let [direct, coupling, hoop] = element.section.stretching;
            let uniaxial_modulus = direct - coupling.powi(2) / hoop;

            let [mut membrane, mut bending, mut rotation] = [[0.0; LOCAL_DOFS]; 3];
            for (g, point) in element.points.iter().enumerate().take(self.basis.degree) {
                let motion = LocalDisplacement::at(self.basis, g, point, dofs);
                membrane[g] = dofs[N][g] / (uniaxial_modulus * point.thickness);
                bending[g] = motion.dpsi * point.thickness / 2.0;
                rotation[g] = motion.psi;
                peak_strain = peak_strain.max(membrane[g].abs() + bending[g].abs()).max(motion.u.abs() / point.radius);
            }
            let strain = self.basis.legendre_tail(&membrane).max(self.basis.legendre_tail(&bending));
            tails.push(Tails { strain, rotation: self.basis.legendre_tail(&rotation) });
        }
        (tails, peak_strain)
    }

    /// Marks the elements in which the Legendre series of a strain or of the rotation has not died away. The error in
    /// load is of the order of the squared tail, hence √tolerance. `state_size` is the state's max norm.
    pub(super) fn mark_unresolved(
        &self,
        load_step: &LoadStep<'_>,
        state: &MeridianState,
        state_size: f64,
        step_scale: f64,
    ) -> Vec<bool> {
        let (tails, peak_strain) = self.legendre_tails(state);
        let allowed = step_scale * (2.0 * load_step.case.analysis.tolerance.sqrt()).min(0.01);
        let rotation_scale = state.largest(PSI).max(peak_strain).max(state_size * 1e-6);
        let strain_scale = peak_strain.max(rotation_scale * 1e-9);

        let is_too_coarse = |(element, tails): (&Element, &Tails)| {
            // A singularity on the axis never dies away; this much grading makes it harmless.
            let thickness = element.points[self.basis.degree / 2].thickness;
            let shortest = (10.0 * allowed * thickness).min(allowed * self.length).max(1e-8 * self.length);
            element.length > shortest
                && (tails.strain > allowed * strain_scale || tails.rotation > allowed * rotation_scale)
        };
        self.elements.iter().zip(&tails).map(is_too_coarse).collect()
    }
}
