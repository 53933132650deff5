//! The frontal solver: factorises one harmonic's matrix by eliminating the elements in turn, from the start to the end.

use super::element_matrix::{ElementMatrix, LocalUnknown, MatrixCombination, add_scaled};
use super::ends::{EndCondition, KinematicTie};
use super::field::{FIELDS, G, LOCAL_SIZE, ModeDofs, SHEAR};
use super::prebuckling::PrebucklingState;
use crate::element::basis::{DEGREE, ENDS, dot};

/// A spring from one unknown of one element to the ground, which takes the singularity of a rigid motion away.
#[derive(Debug, Clone, Copy)]
pub(super) struct GroundSpring {
    pub(super) element: usize,
    pub(super) unknown: LocalUnknown,
    pub(super) stiffness: f64,
}

/// The order in which an element's unknowns are eliminated, and those that stay in the front for the next element.
#[derive(Debug, Clone)]
struct EliminationOrder {
    pivots: Vec<LocalUnknown>,
    frontal: Vec<LocalUnknown>,
}

impl EliminationOrder {
    /// Orders the interior, the start, the multipliers and, in the last element alone, the end.
    fn new(fields: usize, first: Option<&EndCondition>, last: Option<&EndCondition>) -> Self {
        let node = |end: usize, edge: Option<&EndCondition>| -> Vec<LocalUnknown> {
            (0..fields)
                .filter(|&field| edge.is_none_or(|edge| !edge.removed[field]))
                .map(|field| (field, ENDS[end]))
                .collect()
        };
        let interior = (0..fields).flat_map(|field| (0..ENDS[0]).map(move |local_dof| (field, local_dof)));
        let mut pivots: Vec<LocalUnknown> =
            interior.chain(node(0, first)).chain((0..DEGREE).map(|g| (SHEAR, g))).collect();

        let mut frontal = node(1, last);
        if last.is_some() {
            pivots.append(&mut frontal);
        }
        Self { pivots, frontal }
    }
}

/// How one harmonic's elements are joined and supported.
#[derive(Debug, Clone)]
pub(super) struct FrontalLayout {
    pub(super) edges: [EndCondition; 2],
    pub(super) fields: usize,
    elements: usize,
    /// The orders of elimination of the first element, of those between, and of the last.
    orders: [EliminationOrder; 3],
}

impl FrontalLayout {
    pub(super) fn new(prebuckling: &PrebucklingState<'_>, n: usize) -> Self {
        let (edges, elements) = ([0, 1].map(|end| EndCondition::new(prebuckling, n, end)), prebuckling.points.len());
        let fields = if prebuckling.load_step.case.analysis.transverse_shear { FIELDS } else { G };
        let orders = [
            EliminationOrder::new(fields, Some(&edges[0]), (elements == 1).then_some(&edges[1])),
            EliminationOrder::new(fields, None, None),
            EliminationOrder::new(fields, None, Some(&edges[1])),
        ];
        Self { edges, fields, elements, orders }
    }

    fn order(&self, element: usize) -> &EliminationOrder {
        &self.orders[if element == 0 { 0 } else { 1 + usize::from(element + 1 == self.elements) }]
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

/// Assembles and factorises one harmonic's matrix, and keeps the rows if `keep`. Nearly all of the search's time goes
/// here, so it is also compiled for AVX2.
#[multiversion::multiversion(targets("x86_64+avx2"))]
pub(super) fn factorise<'a>(
    prebuckling: &PrebucklingState<'_>,
    layout: &'a FrontalLayout,
    combination: MatrixCombination,
    ground_springs: &[GroundSpring],
    keep: bool,
) -> FrontalFactors<'a> {
    let (mesh, mut matrix) = (&prebuckling.at.mesh, ElementMatrix::ZERO);
    let mut rows = Vec::with_capacity(if keep { layout.elements * layout.orders[2].pivots.len() } else { 0 });
    let (mut frontal, mut negative) = ([[0.0; FIELDS]; FIELDS], 0_usize);

    for (index, (element, points)) in mesh.elements.iter().zip(&prebuckling.points).enumerate() {
        matrix.integrate(mesh.basis, element, points, combination, layout.fields);
        matrix.add_at_node(0, |a, b| frontal[a][b]);
        for &GroundSpring { unknown: (field, local_dof), stiffness, .. } in
            ground_springs.iter().filter(|ground_spring| ground_spring.element == index)
        {
            matrix.0[field][local_dof][field][local_dof] += stiffness;
        }
        for end in (0..2).filter(|end| index == end * (layout.elements - 1)) {
            matrix.add_edge(end, &layout.edges[end], combination);
        }

        let order = layout.order(index);
        let inverse_pivots: [f64; LOCAL_SIZE] = matrix.eliminate(&order.pivots, &order.frontal);
        negative += inverse_pivots[..order.pivots.len()].iter().filter(|pivot| **pivot < 0.0).count();
        for &(a, local_dof) in &order.frontal {
            order.frontal.iter().for_each(|&(b, _)| frontal[a][b] = matrix.0[a][local_dof][b][local_dof]);
        }
        if keep {
            rows.extend(order.pivots.iter().zip(inverse_pivots).map(|(&(a, i), inverse)| (inverse, matrix.0[a][i])));
        }
    }
    FrontalFactors { layout, negative: negative.saturating_sub(DEGREE * layout.elements), rows }
}

impl FrontalFactors<'_> {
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

        for &(field, local_dof) in &front.layout.order(element).pivots {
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
            front.layout.order(element).pivots.iter().rev().zip(&mut rows)
        {
            let known: f64 = row.iter().zip(&motion).map(|(a, b)| dot(a, b)).sum();
            motion[field][local_dof] = (left - known) * inverse_pivot;
        }
        (0..FIELDS).for_each(|field| next_start[field] = motion[field][ENDS[0]]);
        *solved = motion;
    }
}
