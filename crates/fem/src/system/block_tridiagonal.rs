//! The global equations. The nodes form a chain, so the matrix is block-tridiagonal, with blocks of 3 × 3.
//!
//! The ends of a closed meridian are one node, the seam. It is eliminated last, after the open chain between.

use crate::element::CondensedSystem;
use nalgebra::{Matrix3, Matrix3x2, SMatrix};

/// The three equations of one node, for (u, w, ψ).
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct BlockRow {
    pub(crate) lower: Matrix3<f64>,
    /// The block on the diagonal. Factorisation replaces it by the inverse of the pivot block.
    pub(crate) diagonal: Matrix3<f64>,
    pub(crate) upper: Matrix3<f64>,
    /// The two right-hand sides: minus the residual, and the load per unit load factor. A solve replaces them by
    /// the two solutions.
    pub(crate) right: Matrix3x2<f64>,
}

impl BlockRow {
    fn clear_row(&mut self, field: usize) {
        for block in [&mut self.lower, &mut self.diagonal, &mut self.upper] {
            block.row_mut(field).fill(0.0);
        }
        self.right.row_mut(field).fill(0.0);
    }

    /// Adds a load, weighted for each right-hand side.
    pub(crate) fn add_load(&mut self, field: usize, load: f64, weights: [f64; 2]) {
        self.right[(field, 0)] += load * weights[0];
        self.right[(field, 1)] += load * weights[1];
    }
}

/// The equations of all nodes between elements, with two right-hand sides.
#[derive(Debug, Clone, Default)]
pub(crate) struct BlockTridiagonalSystem {
    pub(crate) nodes: Vec<BlockRow>,
    pub(crate) is_closed: bool,
    /// For each node between the ends of a closed chain, minus its motion for a unit motion of the seam.
    spike: Vec<Matrix3<f64>>,
    /// The right-hand sides during a solve, kept so that an iteration does not allocate.
    sides: Vec<Matrix3x2<f64>>,
}

impl BlockTridiagonalSystem {
    pub(crate) fn clear(&mut self, elements: usize) {
        self.nodes.clear();
        self.nodes.resize(elements + 1, BlockRow::default());
    }

    /// Returns the equations of the meridian's start (0) or end (1).
    pub(crate) fn end_mut(&mut self, end: usize) -> &mut BlockRow {
        let index = end * (self.nodes.len() - 1);
        &mut self.nodes[index]
    }

    pub(crate) fn add_element(&mut self, index: usize, edge: &CondensedSystem) {
        let block = |row: usize, column: usize| Matrix3::from_fn(|i, j| edge.stiffness[3 * row + i][3 * column + j]);
        for side in 0..2 {
            self.nodes[index + side].diagonal += block(side, side);
            self.nodes[index + side].right += Matrix3x2::from_fn(|i, j| edge.right[3 * side + i][j]);
        }
        self.nodes[index].upper = block(0, 1);
        self.nodes[index + 1].lower = block(1, 0);
    }

    /// Replaces one equation of an end node by a given increment.
    pub(crate) fn prescribe(&mut self, end: usize, field: usize, [increment, rate]: [f64; 2]) {
        if self.is_closed {
            self.end_mut(1 - end).clear_row(field);
        }
        let node = self.end_mut(end);
        node.clear_row(field);
        node.diagonal[(field, field)] = 1.0;
        (node.right[(field, 0)], node.right[(field, 1)]) = (increment, rate);
    }

    /// Factorises by block LU, in place. Returns the number of negative pivots, which by Sylvester's law is the
    /// number of negative eigenvalues.
    pub(crate) fn factorise(&mut self) -> isize {
        if !self.is_closed {
            return factorise(&mut self.nodes);
        }
        let [first, between @ .., last] = &mut self.nodes[..] else { return 0 };
        let count = between.len();
        self.spike.clear();
        self.spike.resize(count, Matrix3::zeros());
        self.spike[0] += between[0].lower;
        self.spike[count - 1] += between[count - 1].upper;

        let negative = factorise(between);
        substitute(between, &mut self.spike);
        let rounding = first.diagonal.diagonal() * f64::EPSILON;
        first.diagonal += last.diagonal - first.upper * self.spike[0] - last.lower * self.spike[count - 1];
        negative + invert(&mut first.diagonal, rounding.into())
    }

    /// Turns the right-hand sides of a factorised chain into solutions.
    pub(crate) fn solve(&mut self) {
        self.sides.clear();
        self.sides.extend(self.nodes.iter().map(|node| node.right));
        match (&self.nodes[..], &mut self.sides[..]) {
            ([first, nodes @ .., last], [start, between @ .., end]) if self.is_closed => {
                substitute(nodes, between);
                let seam =
                    first.diagonal * (*start + *end - first.upper * between[0] - last.lower * between[nodes.len() - 1]);
                between.iter_mut().zip(&self.spike).for_each(|(motion, spike)| *motion -= spike * seam);
                (*start, *end) = (seam, seam);
            }
            (nodes, sides) => substitute(nodes, sides),
        }
        self.nodes.iter_mut().zip(&self.sides).for_each(|(node, solution)| node.right = *solution);
    }

    /// Returns one of the two solutions at an element's ends.
    pub(crate) fn ends_of(&self, element: usize, solution: usize) -> [[f64; 3]; 2] {
        [element, element + 1].map(|node| self.nodes[node].right.column(solution).into())
    }
}

fn factorise(nodes: &mut [BlockRow]) -> isize {
    let (mut negative, mut carried) = (0, Matrix3::zeros());
    for node in nodes {
        let rounding = node.diagonal.diagonal() * f64::EPSILON;
        node.diagonal -= node.lower * carried;
        negative += invert(&mut node.diagonal, rounding.into());
        node.upper = node.diagonal * node.upper;
        carried = node.upper;
    }
    negative
}

/// Substitutes forwards and backwards through a factorised open chain.
fn substitute<const COLUMNS: usize>(nodes: &[BlockRow], sides: &mut [SMatrix<f64, 3, COLUMNS>]) {
    let mut before = SMatrix::zeros();
    for (node, side) in nodes.iter().zip(sides.iter_mut()) {
        *side = node.diagonal * (*side - node.lower * before);
        before = *side;
    }
    let mut after = SMatrix::zeros();
    for (node, side) in nodes.iter().zip(sides).rev() {
        *side -= node.upper * after;
        after = *side;
    }
}

/// Inverts a block by Gauss–Jordan without pivoting, which no choice of units can affect. Returns its negative pivots.
/// At a limit point a pivot can cancel to exactly zero; it is then taken as its rounding error.
fn invert(block: &mut Matrix3<f64>, rounding: [f64; 3]) -> isize {
    let mut negative = 0;
    for k in 0..3 {
        let inverse = if block[(k, k)] == 0.0 { rounding[k] } else { block[(k, k)] }.recip();
        negative += isize::from(inverse < 0.0);
        block[(k, k)] = 1.0;
        (0..3).for_each(|j| block[(k, j)] *= inverse);
        for i in (0..3).filter(|&i| i != k) {
            let factor = std::mem::take(&mut block[(i, k)]);
            (0..3).for_each(|j| block[(i, j)] -= factor * block[(k, j)]);
        }
    }
    negative
}
