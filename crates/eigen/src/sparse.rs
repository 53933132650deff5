//! Symmetric sparse matrices of one pattern: assembled with sprs, and factorised with faer.

use crate::{Factors, Pencil, dot};
use faer::linalg::solvers::Solve;
use faer::sparse::linalg::solvers::{Llt, SymbolicLlt};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMatRef};
use faer::{MatMut, Side};
use sprs::{CsMat, TriMat};

/// The places of the entries of a lower triangle, and the ordering that keeps its factor sparse.
#[derive(Debug)]
pub struct Pattern {
    lower: CsMat<f64>,
    symbolic: SymbolicLlt<usize>,
}

/// A positive definite matrix as LLᵀ.
#[derive(Debug)]
pub struct Cholesky(Llt<usize, f64>);

fn structure(lower: &CsMat<f64>) -> SymbolicSparseColMatRef<'_, usize> {
    SymbolicSparseColMatRef::new_checked(
        lower.rows(),
        lower.cols(),
        lower.indptr().into_raw_storage(),
        None,
        lower.indices(),
    )
}

impl Pattern {
    /// From pairs of row and column, in either triangle. `None` if there is no memory for the factor.
    pub fn new(size: usize, entries: impl Iterator<Item = [usize; 2]>) -> Option<Self> {
        let mut triplets = TriMat::new((size, size));
        entries.for_each(|[row, column]| triplets.add_triplet(row.max(column), row.min(column), 0.0));
        let lower: CsMat<f64> = triplets.to_csc();
        let symbolic = SymbolicLlt::try_new(structure(&lower), Side::Lower).ok()?;
        Some(Self { lower, symbolic })
    }

    /// How many values a matrix has.
    pub fn entries(&self) -> usize {
        self.lower.nnz()
    }

    /// Where an entry stands among those values.
    pub fn index(&self, [row, column]: [usize; 2]) -> Option<usize> {
        Some(self.lower.nnz_index(row.max(column), row.min(column))?.0)
    }

    /// `None` unless the matrix is positive definite.
    pub fn factorise(&self, values: &[f64]) -> Option<Cholesky> {
        let matrix = SparseColMatRef::new(structure(&self.lower), values);
        Llt::try_new_with_symbolic(self.symbolic.clone(), matrix, Side::Lower).ok().map(Cholesky)
    }

    /// The whole symmetric matrix times a vector.
    pub fn times(&self, values: &[f64], vector: &[f64]) -> Vec<f64> {
        let mut product = vec![0.0; vector.len()];
        for ((_, (row, column)), value) in self.lower.iter().zip(values) {
            product[row] += value * vector[column];
            if row != column {
                product[column] += value * vector[row];
            }
        }
        product
    }
}

impl Cholesky {
    /// The matrix's inverse times a vector.
    pub fn solve(&self, mut vector: Vec<f64>) -> Vec<f64> {
        let size = vector.len();
        self.0.solve_in_place(MatMut::from_column_major_slice_mut(&mut vector, size, 1));
        vector
    }
}

/// Kx = λMx for a K that is positive definite. Cholesky's method cannot count the eigenvalues below a shift, only
/// tell that there is one, so two that are equal may be taken for one.
#[derive(Debug)]
#[allow(missing_docs)]
pub struct SparsePencil<'a> {
    pub pattern: &'a Pattern,
    pub stiffness: &'a [f64],
    pub mass: &'a [f64],
}

impl Factors for Option<Cholesky> {
    fn negative(&self) -> usize {
        usize::from(self.is_none())
    }

    fn solve(&self, force: Vec<f64>) -> Vec<f64> {
        match self {
            Some(factors) => factors.solve(force),
            None => vec![f64::NAN; force.len()],
        }
    }
}

impl Pencil for SparsePencil<'_> {
    fn size(&self) -> usize {
        self.pattern.lower.rows()
    }

    fn mass(&self, vector: &[f64]) -> Vec<f64> {
        self.pattern.times(self.mass, vector)
    }

    fn energy(&self, vector: &[f64]) -> f64 {
        dot(vector, &self.pattern.times(self.stiffness, vector))
    }

    fn factorise(&self, shift: f64) -> Box<dyn Factors + '_> {
        let shifted: Vec<f64> = self.stiffness.iter().zip(self.mass).map(|(k, m)| k - shift * m).collect();
        Box::new(self.pattern.factorise(&shifted))
    }
}
