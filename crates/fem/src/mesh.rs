//! The mesh: how it starts, where it is too coarse, and how distances between states are measured.

use crate::Failure;
use crate::basis::{Basis, DEGREE, Row, SLOTS, Transfer, dot};
use crate::element::{Element, Motion, N, PSI, U, W};
use crate::shell::Shell;
use crate::state::State;
use std::sync::{Arc, OnceLock};

/// An element takes about 6.5 kB with its states and factors, which makes about 2.6 GB.
const MOST_ELEMENTS: usize = 400_000;

/// A mode's factors take 15 kB an element, which makes about 0.6 GB.
const MOST_MODE_ELEMENTS: usize = 40_000;

#[derive(Debug)]
pub(crate) struct Mesh {
    pub(crate) basis: &'static Basis,
    pub(crate) elements: Vec<Element>,
    /// The meridian's length, which makes displacements comparable with rotations.
    pub(crate) length: f64,
    /// The distance that a unit of the load factor counts for. It is zero unless the load strains the wall directly,
    /// which may move nothing.
    load_distance: f64,
    halved: OnceLock<Arc<Mesh>>,
}

impl Mesh {
    pub(crate) fn new(shell: &Shell<'_>, basis: &'static Basis, elements: Vec<Element>) -> Result<Arc<Self>, Failure> {
        if elements.len() > MOST_ELEMENTS {
            return Err(Failure::MeshLimit(MOST_ELEMENTS));
        }
        let length = elements.iter().map(|element| element.length).sum();
        // A strain ε that differs through the wall turns it by about εR/h.
        let load_distance = shell.strain_rate() * (0.1 * shell.size[0] / shell.size[1]).min(100.0);
        Ok(Arc::new(Self { basis, elements, length, load_distance, halved: OnceLock::new() }))
    }

    /// One element to a quarter wave or turn, and none longer than 4√(R₂h). That is about one
    /// buckle, so the mesh can represent an instability that the solution does not yet show.
    pub(crate) fn initial(shell: &Shell<'_>) -> Result<Arc<Self>, Failure> {
        let basis = Basis::of_degree(DEGREE);
        let mut elements = Vec::new();
        for (index, segment) in shell.case.meridian.iter().enumerate() {
            let divide = |[from, to]: [f64; 2], parts: usize| {
                let at = move |i: usize| if i == parts { to } else { from + (to - from) * i as f64 / parts as f64 };
                (0..parts).map(move |i| Element::new(shell, basis, index, [at(i), at(i + 1)]))
            };
            for quarter in divide([0.0, 1.0], segment.quarters()) {
                let middle = quarter.points[DEGREE / 2];
                let buckles = quarter.length * (middle.sin.abs() / (middle.radius * middle.thickness)).sqrt() / 4.0;
                match buckles.ceil().min(256.0) as usize {
                    0 | 1 => elements.push(quarter),
                    parts => elements.extend(divide(quarter.span, parts)),
                }
            }
            if elements.len() > MOST_ELEMENTS {
                break;
            }
        }
        Self::new(shell, basis, elements)
    }

    /// This mesh with each marked element halved.
    pub(crate) fn split(&self, shell: &Shell<'_>, marked: impl Fn(usize) -> bool) -> Result<Arc<Self>, Failure> {
        let mut elements = Vec::with_capacity(2 * self.elements.len());
        for (index, element) in self.elements.iter().enumerate() {
            let ([from, to], middle) = (element.span, element.parameter(0.0));
            if marked(index) {
                elements.extend(
                    [[from, middle], [middle, to]].map(|span| Element::new(shell, self.basis, element.segment, span)),
                );
            } else {
                elements.push(element.clone());
            }
        }
        Self::new(shell, self.basis, elements)
    }

    /// This mesh with every element halved; built once.
    pub(crate) fn halved(&self, shell: &Shell<'_>) -> Result<Arc<Self>, Failure> {
        if let Some(known) = self.halved.get() {
            return Ok(known.clone());
        }
        let halved = self.split(shell, |_| true)?;
        Ok(self.halved.get_or_init(|| halved).clone())
    }

    /// The same elements at another degree.
    pub(crate) fn with_basis(&self, shell: &Shell<'_>, basis: &'static Basis) -> Result<Arc<Self>, Failure> {
        Self::new(
            shell,
            basis,
            self.elements.iter().map(|old| Element::new(shell, basis, old.segment, old.span)).collect(),
        )
    }

    pub(crate) fn node_at_joint(&self, joint: usize) -> usize {
        self.elements.partition_point(|element| element.segment < joint)
    }

    /// Displacements, rotations and shear forces, before condensation and supports.
    pub(crate) fn degrees_of_freedom(&self) -> usize {
        4 * self.basis.degree * self.elements.len() + 3
    }

    /// The mean over the meridian of ψ₁ψ₂ + (u₁u₂ + w₁w₂)/L². It has no unit.
    pub(crate) fn product(&self, a: &State, b: &State) -> f64 {
        let per_area = self.length.powi(-2);
        let mut sums = [0.0; SLOTS];
        for ((element, a), b) in self.elements.iter().zip(&a.elements).zip(&b.elements) {
            for k in 0..SLOTS {
                sums[k] +=
                    element.length * (a[PSI][k] * b[PSI][k] + (a[U][k] * b[U][k] + a[W][k] * b[W][k]) * per_area);
            }
        }
        dot(&self.basis.node_weights, &sums) / (2.0 * self.length)
            + self.load_distance.powi(2) * a.load_factor * b.load_factor
    }

    pub(crate) fn norm(&self, state: &State) -> f64 {
        self.product(state, state).sqrt()
    }

    /// The largest rotation plus the largest displacements over L. Unlike the mean, it sees a local change.
    pub(crate) fn peak(&self, state: &State) -> f64 {
        state.largest(PSI)
            + (state.largest(U) + state.largest(W)) / self.length
            + self.load_distance * state.load_factor.abs()
    }

    /// Marks the elements in which the Legendre series of a strain or of the rotation has not
    /// died away. The error in load is of the order of the squared tail, hence √tolerance.
    pub(crate) fn unresolved(&self, shell: &Shell<'_>, state: &State, boldness: f64) -> Option<Vec<bool>> {
        let tail = |values: &Row| self.basis.tail_of(values);
        let mut peak_strain = 0.0_f64;
        let mut tails = Vec::with_capacity(self.elements.len());
        for (element, unknowns) in self.elements.iter().zip(&state.elements) {
            let [mut stretch, mut bend, mut rotation] = [[0.0; SLOTS]; 3];
            for (g, point) in element.points.iter().enumerate().take(self.basis.degree) {
                let motion = Motion::at(self.basis, g, point, unknowns);
                stretch[g] = unknowns[N][g]
                    / ((element.wall.stretching[0] - element.wall.stretching[1].powi(2) / element.wall.stretching[2])
                        * point.thickness);
                (bend[g], rotation[g]) = (motion.dpsi * point.thickness / 2.0, motion.psi);
                peak_strain = peak_strain.max(stretch[g].abs() + bend[g].abs()).max(motion.u.abs() / point.radius);
            }
            tails.push((tail(&stretch).max(tail(&bend)), tail(&rotation)));
        }
        let allowed = boldness * (2.0 * shell.case.analysis.tolerance.sqrt()).min(0.01);
        let peak_rotation = state.largest(PSI).max(peak_strain).max(self.peak(state) * 1e-6);
        let peak_strain = peak_strain.max(peak_rotation * 1e-9);
        let too_coarse = |(element, &(strain, rotation)): (&Element, &(f64, f64))| {
            // A singularity on the axis never dies away; this much grading makes it harmless.
            let middle = &element.points[self.basis.degree / 2];
            let shortest = (10.0 * allowed * middle.thickness).min(allowed * self.length).max(1e-8 * self.length);
            element.length > shortest && (strain > allowed * peak_strain || rotation > allowed * peak_rotation)
        };
        let marks: Vec<bool> = self.elements.iter().zip(&tails).map(too_coarse).collect();
        marks.contains(&true).then_some(marks)
    }
}

/// A mesh made from another by halving elements, and the way to carry a state onto it.
#[derive(Debug, Clone)]
pub(crate) struct Refinement {
    pub(crate) mesh: Arc<Mesh>,
    /// The elements that each round halved.
    rounds: Vec<Vec<bool>>,
}

impl Refinement {
    /// The mesh itself.
    pub(crate) fn none(mesh: &Arc<Mesh>) -> Self {
        Self { mesh: mesh.clone(), rounds: Vec::new() }
    }

    /// With the marked elements halved as well; `None` if that would be too many to solve a mode on.
    pub(crate) fn split(&self, shell: &Shell<'_>, marks: Vec<bool>) -> Option<Self> {
        let mesh =
            self.mesh.split(shell, |i| marks[i]).ok().filter(|mesh| mesh.elements.len() <= MOST_MODE_ELEMENTS)?;
        Some(Self { mesh, rounds: self.rounds.iter().cloned().chain([marks]).collect() })
    }

    /// A state of the first mesh, on this one.
    pub(crate) fn carry(&self, state: &State) -> State {
        let halves = Transfer::halves(self.mesh.basis);
        self.rounds.iter().fold(state.clone(), |state, marks| state.split(halves, |i| marks[i]))
    }
}
