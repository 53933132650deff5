//! The factors of one harmonic's matrix, by eliminating the elements in turn from the start to the end.

use super::edge::{Edge, Tie};
use super::field::{FIELDS, G, LOCAL_SIZE, Local, SHEAR};
use super::matrix::{Blend, ElementMatrix, Unknown, add_scaled};
use super::prebuckling::PrebucklingState;
use crate::element::basis::{DEGREE, ENDS, dot};

/// A spring on one unknown of one element.
#[derive(Debug, Clone, Copy)]
pub(super) struct Pin {
    pub(super) element: usize,
    pub(super) unknown: Unknown,
    pub(super) stiffness: f64,
}

/// The order in which an element's unknowns are eliminated, and those that it hands on to the next.
#[derive(Debug, Clone)]
struct Order {
    pivots: Vec<Unknown>,
    handed_on: Vec<Unknown>,
}

impl Order {
    /// The interior, the start, the multipliers and, in the last element alone, the end.
    fn new(fields: usize, first: Option<&Edge>, last: Option<&Edge>) -> Self {
        let node = |end: usize, edge: Option<&Edge>| -> Vec<Unknown> {
            (0..fields)
                .filter(|&field| edge.is_none_or(|edge| !edge.removed[field]))
                .map(|field| (field, ENDS[end]))
                .collect()
        };
        let interior = (0..fields).flat_map(|field| (0..ENDS[0]).map(move |local_dof| (field, local_dof)));
        let mut pivots: Vec<Unknown> = interior.chain(node(0, first)).chain((0..DEGREE).map(|g| (SHEAR, g))).collect();

        let mut handed_on = node(1, last);
        if last.is_some() {
            pivots.append(&mut handed_on);
        }
        Self { pivots, handed_on }
    }
}

/// How one harmonic's elements are joined and supported.
#[derive(Debug, Clone)]
pub(super) struct Layout {
    pub(super) edges: [Edge; 2],
    pub(super) fields: usize,
    elements: usize,
    /// For the first element, those between, and the last.
    orders: [Order; 3],
}

impl Layout {
    pub(super) fn new(base: &PrebucklingState<'_>, n: usize) -> Self {
        let (edges, elements) = ([0, 1].map(|end| Edge::new(base, n, end)), base.points.len());
        let fields = if base.load_step.case.analysis.transverse_shear { FIELDS } else { G };
        let orders = [
            Order::new(fields, Some(&edges[0]), (elements == 1).then_some(&edges[1])),
            Order::new(fields, None, None),
            Order::new(fields, None, Some(&edges[1])),
        ];
        Self { edges, fields, elements, orders }
    }

    fn order(&self, element: usize) -> &Order {
        &self.orders[if element == 0 { 0 } else { 1 + usize::from(element + 1 == self.elements) }]
    }

    /// Each tie, with the element and the slot at which it holds.
    fn ties(&self) -> impl Iterator<Item = (usize, usize, Tie)> + '_ {
        (0..2).flat_map(move |end| {
            self.edges[end].ties.iter().map(move |&tie| (end * (self.elements - 1), ENDS[end], tie))
        })
    }
}

/// An eliminated row: its pivot's inverse, and what was left of it then.
type FactorRow = (f64, Local);

/// A factorised matrix. Its rows are kept only if they will be solved with.
#[derive(Debug)]
pub(super) struct Front<'a> {
    layout: &'a Layout,
    /// The number of its negative eigenvalues, beyond the one that each multiplier brings.
    pub(super) negative: usize,
    rows: Vec<FactorRow>,
}

/// Nearly all of the search's time goes here, so it is also compiled for AVX2.
#[multiversion::multiversion(targets("x86_64+avx2"))]
pub(super) fn factorise<'a>(
    base: &PrebucklingState<'_>,
    layout: &'a Layout,
    blend: Blend,
    pins: &[Pin],
    keep: bool,
) -> Front<'a> {
    let (mesh, mut matrix) = (&base.at.mesh, ElementMatrix::ZERO);
    let mut rows = Vec::with_capacity(if keep { layout.elements * layout.orders[2].pivots.len() } else { 0 });
    let (mut handed_on, mut negative) = ([[0.0; FIELDS]; FIELDS], 0_usize);

    for (index, (element, points)) in mesh.elements.iter().zip(&base.points).enumerate() {
        matrix.integrate(mesh.basis, element, points, blend, layout.fields);
        matrix.add_at_node(0, |a, b| handed_on[a][b]);
        for &Pin { unknown: (field, local_dof), stiffness, .. } in pins.iter().filter(|pin| pin.element == index) {
            matrix.0[field][local_dof][field][local_dof] += stiffness;
        }
        for end in (0..2).filter(|end| index == end * (layout.elements - 1)) {
            matrix.add_edge(end, &layout.edges[end], blend);
        }

        let order = layout.order(index);
        let inverse_pivots: [f64; LOCAL_SIZE] = matrix.eliminate(&order.pivots, &order.handed_on);
        negative += inverse_pivots[..order.pivots.len()].iter().filter(|pivot| **pivot < 0.0).count();
        for &(a, local_dof) in &order.handed_on {
            order.handed_on.iter().for_each(|&(b, _)| handed_on[a][b] = matrix.0[a][local_dof][b][local_dof]);
        }
        if keep {
            rows.extend(order.pivots.iter().zip(inverse_pivots).map(|(&(a, i), inverse)| (inverse, matrix.0[a][i])));
        }
    }
    Front { layout, negative: negative.saturating_sub(DEGREE * layout.elements), rows }
}

impl Front<'_> {
    /// Turns forces into the motion that they cause.
    pub(super) fn solve(&self, vector: &mut [Local]) {
        for (element, local_dof, tie) in self.layout.ties() {
            vector[element][tie.leader][local_dof] += tie.ratio * vector[element][tie.follower][local_dof];
        }
        let reduced = forwards(self, vector);
        backwards(self, &reduced, vector);
        for (element, local_dof, tie) in self.layout.ties() {
            vector[element][tie.follower][local_dof] = tie.ratio * vector[element][tie.leader][local_dof];
        }
    }
}

/// L⁻¹f, row by row.
#[multiversion::multiversion(targets("x86_64+avx2"))]
fn forwards(front: &Front<'_>, forces: &[Local]) -> Vec<f64> {
    let (mut reduced, mut handed_on) = (Vec::with_capacity(front.rows.len()), [0.0; FIELDS]);
    for (element, own) in forces.iter().enumerate() {
        let mut force = *own;
        (0..FIELDS).for_each(|field| force[field][ENDS[0]] += handed_on[field]);

        for &(field, local_dof) in &front.layout.order(element).pivots {
            let ((inverse_pivot, row), left) = (&front.rows[reduced.len()], force[field][local_dof]);
            reduced.push(left);
            add_scaled(&mut force, -left * inverse_pivot, row);
        }
        (0..FIELDS).for_each(|field| handed_on[field] = force[field][ENDS[1]]);
    }
    reduced
}

/// (DLᵀ)⁻¹ of that, from the last row to the first.
#[multiversion::multiversion(targets("x86_64+avx2"))]
fn backwards(front: &Front<'_>, reduced: &[f64], motions: &mut [Local]) {
    let (mut rows, mut next_start) = (front.rows.iter().zip(reduced).rev(), [0.0; FIELDS]);
    for (element, solved) in motions.iter_mut().enumerate().rev() {
        let mut motion = Local::default();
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
