//! The frontal solver: factorises the matrices of several harmonics at once, by eliminating the elements in turn from
//! the start to the end.

use super::element_matrix::{ElementMatrix, LocalUnknown, ShearConstraint, elimination_order};
use super::ends::{EndCondition, KinematicTie};
use super::field::{FIELDS, G, LOCAL_SIZE, ModeDofs};
use super::integrand::MatrixCombination;
use super::prebuckling::PrebucklingState;
use super::triangle::Triangle;
use crate::element::basis::{ENDS, array_from, dot};
use crate::lanes::{LANES, Lanes};

/// A spring from one unknown of one element to the ground, which takes the singularity of a rigid motion away.
#[derive(Debug, Clone, Copy)]
pub(super) struct GroundSpring {
    pub(super) element: usize,
    pub(super) unknown: LocalUnknown,
    pub(super) stiffness: f64,
}

/// How one harmonic's elements are joined and supported.
#[derive(Debug, Clone)]
pub(super) struct FrontalLayout {
    pub(super) edges: [EndCondition; 2],
    pub(super) fields: usize,
    shear: ShearConstraint,
    elements: usize,
    /// The unknowns of an element, in the order of their elimination.
    order: Vec<LocalUnknown>,
}

impl FrontalLayout {
    pub(super) fn new(prebuckling: &PrebucklingState<'_>, n: usize, shear: ShearConstraint) -> Self {
        let (edges, elements) = ([0, 1].map(|end| EndCondition::new(prebuckling, n, end)), prebuckling.points.len());
        let fields = if prebuckling.load_step.case.analysis.transverse_shear { FIELDS } else { G };
        Self { edges, fields, shear, elements, order: elimination_order(fields, shear).collect() }
    }

    /// Returns the unknowns that are eliminated in an element. Its end stays in the front, unless it is the last.
    fn pivots(&self, element: usize) -> &[LocalUnknown] {
        &self.order[..self.order.len() - if element + 1 == self.elements { 0 } else { self.fields }]
    }

    /// Returns the ends of the meridian that lie in an element.
    fn ends_in(&self, element: usize) -> impl Iterator<Item = usize> + '_ {
        (0..2).filter(move |end| element == end * (self.elements - 1))
    }

    /// Tells whether an end holds or ties an unknown of an element.
    fn is_removed(&self, element: usize, (field, local_dof): LocalUnknown) -> bool {
        field < FIELDS && self.ends_in(element).any(|end| local_dof == ENDS[end] && self.edges[end].removed[field])
    }

    /// Returns each tie, with the element and the local dof at which it holds.
    fn ties(&self) -> impl Iterator<Item = (usize, usize, KinematicTie)> + '_ {
        (0..2).flat_map(move |end| {
            self.edges[end].ties.iter().map(move |&tie| (end * (self.elements - 1), ENDS[end], tie))
        })
    }
}

/// One row of the LDLᵀ factors: 1/dᵢ, and row i of DLᵀ.
type FactorRow = (f64, ModeDofs);

/// The LDLᵀ factors of one harmonic's matrix. Their rows are kept only if they will be solved with.
#[derive(Debug)]
pub(super) struct FrontalFactors<'a> {
    layout: &'a FrontalLayout,
    /// The number of the matrix's negative eigenvalues, beyond the one that each multiplier brings.
    pub(super) negative: usize,
    rows: Vec<FactorRow>,
}

/// One matrix to be factorised: K_elastic + `load_multiplier`·K_geometric for n waves, with its supports and springs.
#[derive(Debug, Clone, Copy)]
pub(super) struct FrontalRequest<'a> {
    pub(super) n: usize,
    pub(super) load_multiplier: f64,
    pub(super) layout: &'a FrontalLayout,
    pub(super) ground_springs: &'a [GroundSpring],
    /// Whether the factors will be solved with.
    pub(super) keeps_rows: bool,
}

/// Assembles and factorises from one to [`LANES`] matrices, which have the same [`ShearConstraint`], each less
/// `shift` times the mass. Nearly all of the search's time goes here, so it is also compiled for AVX2.
#[multiversion::multiversion(targets("x86_64+avx2"))]
pub(super) fn factorise<'a>(
    prebuckling: &PrebucklingState<'_>,
    requests: &[FrontalRequest<'a>],
    shift: f64,
) -> Vec<FrontalFactors<'a>> {
    // Spare lanes repeat the last matrix.
    let request_of = |lane: usize| &requests[lane.min(requests.len() - 1)];
    let combination = MatrixCombination {
        theory: prebuckling.load_step.theory(),
        n: Lanes(array_from(|lane| request_of(lane).n as f64)),
        load_multiplier: Lanes(array_from(|lane| request_of(lane).load_multiplier)),
        shift,
    };
    let (mesh, layout) = (&prebuckling.at.mesh, requests[0].layout);
    let mut matrix = ElementMatrix::new(mesh.basis, layout.fields, layout.shear);
    let mut front = [[Lanes::ZERO; FIELDS]; FIELDS];
    let mut factors: Vec<FrontalFactors<'a>> = requests.iter().map(FrontalFactors::empty).collect();

    for (index, (element, points)) in mesh.elements.iter().zip(&prebuckling.points).enumerate() {
        matrix.integrate(mesh.basis, element, points, &combination);
        for a in 0..layout.fields {
            for b in 0..=a {
                let entry = matrix.entry((a, ENDS[0]), (b, ENDS[0]));
                *entry = *entry + front[a][b];
            }
        }
        for lane in 0..LANES {
            let request = request_of(lane);
            for spring in request.ground_springs.iter().filter(|spring| spring.element == index) {
                matrix.entry(spring.unknown, spring.unknown).0[lane] += spring.stiffness;
            }
            for end in layout.ends_in(index) {
                matrix.add_edge(lane, end, &request.layout.edges[end], &combination);
            }
        }

        let pivots = layout.pivots(index).len();
        matrix.triangle.eliminate(pivots, matrix.size());
        for a in 0..layout.fields {
            for b in 0..=a {
                front[a][b] = *matrix.entry((a, ENDS[1]), (b, ENDS[1]));
            }
        }
        for (lane, factors) in factors.iter_mut().enumerate() {
            let inverse_pivots = &matrix.triangle.inverse_pivots[..pivots];
            factors.negative += inverse_pivots.iter().filter(|inverse| inverse.0[lane] < 0.0).count();
            if requests[lane].keeps_rows {
                factors.keep_rows(index, &mut matrix.triangle, lane);
            }
        }
    }
    let multipliers = layout.shear.multipliers() * layout.elements;
    factors.iter_mut().for_each(|factors| factors.negative = factors.negative.saturating_sub(multipliers));
    factors
}

#[inline(always)]
fn add_scaled(target: &mut ModeDofs, factor: f64, other: &ModeDofs) {
    let (target, other) = (target.as_flattened_mut(), other.as_flattened());
    for k in 0..LOCAL_SIZE {
        target[k] += factor * other[k];
    }
}

impl<'a> FrontalFactors<'a> {
    fn empty(&FrontalRequest { layout, keeps_rows, .. }: &FrontalRequest<'a>) -> Self {
        let capacity = if keeps_rows { layout.elements * layout.order.len() } else { 0 };
        Self { layout, negative: 0, rows: Vec::with_capacity(capacity) }
    }

    /// Copies an element's rows out of one lane. An unknown that is removed gets 1/dᵢ = 0, so that it does not move.
    fn keep_rows(&mut self, element: usize, triangle: &mut Triangle, lane: usize) {
        for (i, &pivot) in self.layout.pivots(element).iter().enumerate() {
            let mut row = ModeDofs::default();
            for (j, &(field, local_dof)) in self.layout.order.iter().enumerate().skip(i) {
                row[field][local_dof] = triangle.entry(j, i).0[lane];
            }
            let inverse = if self.layout.is_removed(element, pivot) { 0.0 } else { triangle.inverse_pivots[i].0[lane] };
            self.rows.push((inverse, row));
        }
    }

    /// Turns forces into the motion that they cause.
    pub(super) fn solve(&self, vector: &mut [ModeDofs]) {
        for (element, local_dof, tie) in self.layout.ties() {
            vector[element][tie.independent][local_dof] += tie.ratio * vector[element][tie.dependent][local_dof];
        }
        let reduced = forward_substitution(self, vector);
        back_substitution(self, &reduced, vector);
        for (element, local_dof, tie) in self.layout.ties() {
            vector[element][tie.dependent][local_dof] = tie.ratio * vector[element][tie.independent][local_dof];
        }
    }
}

/// Returns L⁻¹f for the forces f, row by row.
#[multiversion::multiversion(targets("x86_64+avx2"))]
fn forward_substitution(front: &FrontalFactors<'_>, forces: &[ModeDofs]) -> Vec<f64> {
    let (mut reduced, mut frontal) = (Vec::with_capacity(front.rows.len()), [0.0; FIELDS]);
    for (element, applied) in forces.iter().enumerate() {
        let mut force = *applied;
        (0..FIELDS).for_each(|field| force[field][ENDS[0]] += frontal[field]);

        for &(field, local_dof) in front.layout.pivots(element) {
            let ((inverse_pivot, row), left) = (&front.rows[reduced.len()], force[field][local_dof]);
            reduced.push(left);
            add_scaled(&mut force, -left * inverse_pivot, row);
        }
        (0..FIELDS).for_each(|field| frontal[field] = force[field][ENDS[1]]);
    }
    reduced
}

/// Solves DLᵀx = `reduced` for the motions x, from the last row to the first.
#[multiversion::multiversion(targets("x86_64+avx2"))]
fn back_substitution(front: &FrontalFactors<'_>, reduced: &[f64], motions: &mut [ModeDofs]) {
    let (mut rows, mut next_start) = (front.rows.iter().zip(reduced).rev(), [0.0; FIELDS]);
    for (element, solved) in motions.iter_mut().enumerate().rev() {
        let mut motion = ModeDofs::default();
        (0..FIELDS).for_each(|field| motion[field][ENDS[1]] = next_start[field]);

        for (&(field, local_dof), ((inverse_pivot, row), left)) in
            front.layout.pivots(element).iter().rev().zip(&mut rows)
        {
            let known: f64 = row.iter().zip(&motion).map(|(a, b)| dot(a, b)).sum();
            motion[field][local_dof] = (left - known) * inverse_pivot;
        }
        (0..FIELDS).for_each(|field| next_start[field] = motion[field][ENDS[0]]);
        *solved = motion;
    }
}
