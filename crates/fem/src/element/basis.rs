//! Polynomials on the parent interval −1 ≤ ξ ≤ 1, tabulated once.
//!
//! An element of degree p carries displacements at the p + 1 Lobatto nodes and forces at the p
//! Gauss points. Tables have a fixed width, so that their loops compile to whole vector
//! instructions; a lower degree leaves local dofs at zero.

use std::array::from_fn;
use std::f64::consts::PI;
use std::sync::OnceLock;

/// The degree that all adaptive solutions use.
pub(crate) const DEGREE: usize = 7;
/// The number of local dofs of each field. The interior nodes come first, so that they can be condensed.
pub(crate) const LOCAL_DOFS: usize = DEGREE + 1;
/// The local dofs of the element's start and end.
pub(crate) const ENDS: [usize; 2] = [LOCAL_DOFS - 2, LOCAL_DOFS - 1];
/// The number of equal intervals of an element at which results are sampled.
pub(crate) const SAMPLES: usize = 8;

/// The values of one field in an element, one for each node or Gauss point.
pub(crate) type ElementRow = [f64; LOCAL_DOFS];

/// Builds an array from a function of the index. Unlike `std::array::from_fn`, it always inlines, and so
/// vectorises with the instructions of its caller.
#[inline(always)]
pub(crate) fn array_from<T: Copy + Default, const LENGTH: usize>(entry: impl Fn(usize) -> T) -> [T; LENGTH] {
    let mut entries = [T::default(); LENGTH];
    for index in 0..LENGTH {
        entries[index] = entry(index);
    }
    entries
}

/// Returns the scalar product of two rows. It sums pairwise, which vectorises with the same result on every machine.
#[inline(always)]
pub(crate) fn dot(a: &ElementRow, b: &ElementRow) -> f64 {
    let half: [f64; 4] = array_from(|i| a[i] * b[i] + a[i + 4] * b[i + 4]);
    (half[0] + half[2]) + (half[1] + half[3])
}

/// Returns Legendre's polynomial Pₙ(x) and its derivative, by Bonnet's recurrence.
fn legendre(n: usize, x: f64) -> (f64, f64) {
    let (mut before, mut value, mut slope) = (0.0, 1.0, 0.0);
    for k in (0..n).map(|k| k as f64) {
        slope = (k + 1.0) * value + x * slope;
        (before, value) = (value, ((2.0 * k + 1.0) * x * value - k * before) / (k + 1.0));
    }
    (value, slope)
}

/// Refines a root by eight Newton steps, where `step` gives f/f′.
fn newton(start: f64, step: impl Fn(f64) -> f64) -> f64 {
    (0..8).fold(start, |x, _| x - step(x))
}

/// Lagrange polynomials through some points, each given as its local dof and its ξ.
#[derive(Debug)]
pub(crate) struct Lagrange(Vec<(usize, f64)>);

impl Lagrange {
    /// Returns the local dofs in use, each with its ξ.
    pub(crate) fn points(&self) -> &[(usize, f64)] {
        &self.0
    }

    /// Returns the values of the polynomials at ξ, and their derivatives.
    pub(crate) fn at(&self, xi: f64) -> (ElementRow, ElementRow) {
        let (mut values, mut slopes) = ([0.0; LOCAL_DOFS], [0.0; LOCAL_DOFS]);
        for &(local_dof, node) in &self.0 {
            let (mut value, mut slope, mut scale) = (1.0, 0.0, 1.0);
            for &(_, other) in self.0.iter().filter(|point| point.0 != local_dof) {
                (value, slope) = (value * (xi - other), slope * (xi - other) + value);
                scale *= node - other;
            }
            (values[local_dof], slopes[local_dof]) = (value / scale, slope / scale);
        }
        (values, slopes)
    }
}

/// The shape functions and the quadrature rule of one polynomial degree.
#[derive(Debug)]
pub(crate) struct Basis {
    pub(crate) degree: usize,
    /// The polynomials through the Lobatto nodes, which interpolate displacements.
    pub(crate) nodes: Lagrange,
    /// The polynomials through the Gauss points, which interpolate forces.
    pub(crate) gauss: Lagrange,
    pub(crate) node_weights: ElementRow,
    pub(crate) gauss_weights: ElementRow,
    /// The shape functions at each Gauss point.
    pub(crate) shape: [ElementRow; LOCAL_DOFS],
    /// The derivatives of the shape functions with respect to ξ, at each Gauss point.
    pub(crate) slope: [ElementRow; LOCAL_DOFS],
    /// The weights that give the two highest Legendre coefficients of values at the Gauss points.
    tail: [ElementRow; 2],
    /// The nodal and the Gauss interpolants at equally spaced ξ.
    pub(crate) samples: [(ElementRow, ElementRow); SAMPLES + 1],
}

impl Basis {
    /// Returns the basis of a degree from 2 to [`DEGREE`], which is built only once.
    pub(crate) fn of_degree(degree: usize) -> &'static Self {
        static TABLES: [OnceLock<Basis>; LOCAL_DOFS] = [const { OnceLock::new() }; LOCAL_DOFS];
        TABLES[degree].get_or_init(|| Self::new(degree))
    }

    /// Returns the size of the highest Legendre terms of values at the Gauss points, which indicates their error.
    #[inline(always)]
    pub(crate) fn legendre_tail(&self, values: &ElementRow) -> f64 {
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
        let at_gauss: [(ElementRow, ElementRow); LOCAL_DOFS] =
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

/// The matrices that interpolate an element's fields on a part of it, possibly with another degree.
#[derive(Debug)]
pub(crate) struct Transfer {
    pub(crate) nodal: [ElementRow; LOCAL_DOFS],
    pub(crate) gauss: [ElementRow; LOCAL_DOFS],
}

impl Transfer {
    /// Returns the transfer onto the part of the parent interval between two values of ξ.
    pub(crate) fn new(from: &Basis, to: &Basis, [start, end]: [f64; 2]) -> Self {
        let table = |from: &Lagrange, to: &Lagrange| {
            let mut rows = [[0.0; LOCAL_DOFS]; LOCAL_DOFS];
            to.0.iter()
                .for_each(|&(local_dof, xi)| rows[local_dof] = from.at(start + (end - start) * (xi + 1.0) / 2.0).0);
            rows
        };
        Self { nodal: table(&from.nodes, &to.nodes), gauss: table(&from.gauss, &to.gauss) }
    }

    /// Returns the transfers onto the two halves of an element, at the same degree.
    pub(crate) fn halves(basis: &Basis) -> &'static [Self; 2] {
        static TABLES: [OnceLock<[Transfer; 2]>; LOCAL_DOFS] = [const { OnceLock::new() }; LOCAL_DOFS];
        TABLES[basis.degree].get_or_init(|| [[-1.0, 0.0], [0.0, 1.0]].map(|half| Self::new(basis, basis, half)))
    }
}
