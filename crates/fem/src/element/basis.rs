//! Polynomials on the parent interval −1 ≤ ξ ≤ 1, tabulated once.
//!
//! An element of degree p carries displacements at the p + 1 Lobatto nodes and forces at the p
//! Gauss points. Tables have a fixed width, so that their loops compile to whole vector
//! instructions; a lower degree leaves slots at zero.

use std::array::from_fn;
use std::f64::consts::PI;
use std::sync::OnceLock;

/// The degree that all adaptive solutions use.
pub(crate) const DEGREE: usize = 7;
/// Slots per field. The interior nodes come first, so that they can be condensed.
pub(crate) const LOCAL_DOFS: usize = DEGREE + 1;
/// The slots of the element's start and end.
pub(crate) const ENDS: [usize; 2] = [LOCAL_DOFS - 2, LOCAL_DOFS - 1];
/// Equal intervals at which results are sampled.
pub(crate) const SAMPLES: usize = 8;

/// One value per slot.
pub(crate) type Row = [f64; LOCAL_DOFS];

/// An array from a function of the index. Unlike the standard one, it always inlines, and so
/// vectorises with the instructions of its caller.
#[inline(always)]
pub(crate) fn each<T: Copy + Default, const LENGTH: usize>(entry: impl Fn(usize) -> T) -> [T; LENGTH] {
    let mut entries = [T::default(); LENGTH];
    for index in 0..LENGTH {
        entries[index] = entry(index);
    }
    entries
}

/// Summed pairwise, which vectorises without changing the result from machine to machine.
#[inline(always)]
pub(crate) fn dot(a: &Row, b: &Row) -> f64 {
    let half: [f64; 4] = each(|i| a[i] * b[i] + a[i + 4] * b[i + 4]);
    (half[0] + half[2]) + (half[1] + half[3])
}

/// Pₙ(x) and Pₙ′(x), by Bonnet's recurrence.
fn legendre(n: usize, x: f64) -> (f64, f64) {
    let (mut before, mut value, mut slope) = (0.0, 1.0, 0.0);
    for k in (0..n).map(|k| k as f64) {
        slope = (k + 1.0) * value + x * slope;
        (before, value) = (value, ((2.0 * k + 1.0) * x * value - k * before) / (k + 1.0));
    }
    (value, slope)
}

fn newton(start: f64, step: impl Fn(f64) -> f64) -> f64 {
    (0..8).fold(start, |x, _| x - step(x))
}

/// Lagrange polynomials through points that each own a slot.
#[derive(Debug)]
pub(crate) struct Lagrange(Vec<(usize, f64)>);

impl Lagrange {
    /// The slots in use, with their points.
    pub(crate) fn points(&self) -> &[(usize, f64)] {
        &self.0
    }

    /// Each polynomial and its derivative at ξ.
    pub(crate) fn at(&self, xi: f64) -> (Row, Row) {
        let (mut values, mut slopes) = ([0.0; LOCAL_DOFS], [0.0; LOCAL_DOFS]);
        for &(local_dof, own) in &self.0 {
            let (mut value, mut slope, mut scale) = (1.0, 0.0, 1.0);
            for &(_, other) in self.0.iter().filter(|point| point.0 != local_dof) {
                (value, slope) = (value * (xi - other), slope * (xi - other) + value);
                scale *= own - other;
            }
            (values[local_dof], slopes[local_dof]) = (value / scale, slope / scale);
        }
        (values, slopes)
    }
}

/// The tables of one degree.
#[derive(Debug)]
pub(crate) struct Basis {
    pub(crate) degree: usize,
    /// Interpolates displacements.
    pub(crate) nodes: Lagrange,
    /// Interpolates forces.
    pub(crate) gauss: Lagrange,
    pub(crate) node_weights: Row,
    pub(crate) gauss_weights: Row,
    /// The shape functions at each Gauss point.
    pub(crate) shape: [Row; LOCAL_DOFS],
    /// Their derivatives with respect to ξ.
    pub(crate) slope: [Row; LOCAL_DOFS],
    /// Gives the two highest Legendre coefficients of values at the Gauss points.
    tail: [Row; 2],
    /// The nodal and the Gauss interpolants at equally spaced ξ.
    pub(crate) samples: [(Row, Row); SAMPLES + 1],
}

impl Basis {
    /// The tables for a degree from 2 to [`DEGREE`].
    pub(crate) fn of_degree(degree: usize) -> &'static Self {
        static TABLES: [OnceLock<Basis>; LOCAL_DOFS] = [const { OnceLock::new() }; LOCAL_DOFS];
        TABLES[degree].get_or_init(|| Self::new(degree))
    }

    /// The size of the highest Legendre terms of values at the Gauss points.
    #[inline(always)]
    pub(crate) fn tail_of(&self, values: &Row) -> f64 {
        dot(&self.tail[0], values).abs() + 0.1 * dot(&self.tail[1], values).abs()
    }

    fn new(degree: usize) -> Self {
        let p = degree as f64;
        let gauss_point = |g: usize| {
            newton(-(PI * (g as f64 + 0.75) / (p + 0.5)).cos(), |x| legendre(degree, x).0 / legendre(degree, x).1)
        };
        // The interior Lobatto nodes are the roots of (1 − x²)P′, whose derivative is −p(p + 1)P.
        let interior_node = |k: usize| {
            let step = |x: f64| (x * x - 1.0) * legendre(degree, x).1 / (p * (p + 1.0) * legendre(degree, x).0);
            newton(-(PI * (k as f64 + 1.0) / p).cos(), step)
        };
        let gauss = Lagrange((0..degree).map(|g| (g, gauss_point(g))).collect());
        let ends = [(ENDS[0], -1.0), (ENDS[1], 1.0)];
        let nodes = Lagrange((0..degree - 1).map(|k| (k, interior_node(k))).chain(ends).collect());
        let tabulate = |points: &Lagrange, value: &dyn Fn(f64) -> f64| {
            let mut row = [0.0; LOCAL_DOFS];
            points.0.iter().for_each(|&(local_dof, x)| row[local_dof] = value(x));
            row
        };
        let gauss_weight = |x: f64| 2.0 / ((1.0 - x * x) * legendre(degree, x).1.powi(2));
        let at_gauss: [(Row, Row); LOCAL_DOFS] =
            from_fn(|g| gauss.0.get(g).map(|point| nodes.at(point.1)).unwrap_or_default());
        Self {
            degree,
            node_weights: tabulate(&nodes, &|x| 2.0 / (p * (p + 1.0) * legendre(degree, x).0.powi(2))),
            gauss_weights: tabulate(&gauss, &gauss_weight),
            shape: at_gauss.map(|(values, _)| values),
            slope: at_gauss.map(|(_, slopes)| slopes),
            tail: [degree - 1, degree - 2]
                .map(|n| tabulate(&gauss, &|x| (n as f64 + 0.5) * gauss_weight(x) * legendre(n, x).0)),
            samples: from_fn(|i| 2.0 * i as f64 / SAMPLES as f64 - 1.0).map(|xi| (nodes.at(xi).0, gauss.at(xi).0)),
            nodes,
            gauss,
        }
    }
}

/// Carries an element's polynomials onto a part of it, possibly of another degree.
#[derive(Debug)]
pub(crate) struct Transfer {
    pub(crate) nodal: [Row; LOCAL_DOFS],
    pub(crate) gauss: [Row; LOCAL_DOFS],
}

impl Transfer {
    /// Onto the part of the parent interval between two values of ξ.
    pub(crate) fn new(from: &Basis, to: &Basis, [start, end]: [f64; 2]) -> Self {
        let table = |from: &Lagrange, to: &Lagrange| {
            let mut rows = [[0.0; LOCAL_DOFS]; LOCAL_DOFS];
            to.0.iter()
                .for_each(|&(local_dof, xi)| rows[local_dof] = from.at(start + (end - start) * (xi + 1.0) / 2.0).0);
            rows
        };
        Self { nodal: table(&from.nodes, &to.nodes), gauss: table(&from.gauss, &to.gauss) }
    }

    /// Onto the two halves of an element, at the same degree.
    pub(crate) fn halves(basis: &Basis) -> &'static [Self; 2] {
        static TABLES: [OnceLock<[Transfer; 2]>; LOCAL_DOFS] = [const { OnceLock::new() }; LOCAL_DOFS];
        TABLES[basis.degree].get_or_init(|| [[-1.0, 0.0], [0.0, 1.0]].map(|half| Self::new(basis, basis, half)))
    }
}
