//! Symmetric sparse matrices of one pattern: assembled with sprs, and factorised with faer.

use crate::{Factors, Pencil, dot};
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::perm::PermRef;
use faer::sparse::linalg::SupernodalThreshold;
use faer::sparse::linalg::cholesky::{
    CholeskySymbolicParams, LltRef, SymbolicCholesky, SymmetricOrdering, factorize_symbolic_cholesky,
};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMatRef};
use faer::{Conj, MatMut, Par, Side};
use sprs::CsMat;
use std::sync::Arc;

/// The places of the entries of a lower triangle, and of those of its factor.
#[derive(Debug)]
pub struct Pattern {
    lower: CsMat<f64>,
    symbolic: Arc<SymbolicCholesky<usize>>,
}

/// A positive definite matrix as LLᵀ.
#[derive(Debug)]
pub struct Cholesky {
    symbolic: Arc<SymbolicCholesky<usize>>,
    values: Vec<f64>,
}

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
        let mut columns: Vec<Vec<usize>> = vec![Vec::new(); size];
        entries.for_each(|[row, column]| columns[row.min(column)].push(row.max(column)));
        let mut starts = vec![0];
        for rows in &mut columns {
            rows.sort_unstable();
            rows.dedup();
            starts.push(starts[starts.len() - 1] + rows.len());
        }
        let zeros = vec![0.0; starts[size]];
        let lower = CsMat::try_new_csc((size, size), starts, columns.concat(), zeros).ok()?;

        // The matrices are bands of dense blocks, so they keep their order. faer's `Identity` misreads a lower triangle.
        let order: Vec<usize> = (0..size).collect();
        let order = SymmetricOrdering::Custom(PermRef::new_checked(&order, &order, size));
        let in_blocks = CholeskySymbolicParams {
            supernodal_flop_ratio_threshold: SupernodalThreshold::FORCE_SUPERNODAL,
            ..Default::default()
        };
        let symbolic = factorize_symbolic_cholesky(structure(&lower), Side::Lower, order, in_blocks).ok()?;
        Some(Self { lower, symbolic: Arc::new(symbolic) })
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
        let (symbolic, mut values) = (self.symbolic.clone(), vec![0.0; self.symbolic.len_val()]);
        let mut memory = MemBuffer::new(symbolic.factorize_numeric_llt_scratch::<f64>(Par::Seq, Default::default()));
        let stack = MemStack::new(&mut memory);

        symbolic
            .factorize_numeric_llt(
                &mut values,
                matrix,
                Side::Lower,
                Default::default(),
                Par::Seq,
                stack,
                Default::default(),
            )
            .ok()?;
        Some(Cholesky { symbolic, values })
    }

    /// The whole symmetric matrix times a vector.
    pub fn times(&self, values: &[f64], vector: &[f64]) -> Vec<f64> {
        let mut product = vec![0.0; vector.len()];
        for (column, range) in self.lower.indptr().iter_outer_sz().enumerate() {
            let mut mirrored = 0.0;
            for (&row, value) in self.lower.indices()[range.clone()].iter().zip(&values[range]) {
                product[row] += value * vector[column];
                mirrored += if row == column { 0.0 } else { value * vector[row] };
            }
            product[column] += mirrored;
        }
        product
    }
}

impl Cholesky {
    /// The matrix's inverse times a vector.
    pub fn solve(&self, mut vector: Vec<f64>) -> Vec<f64> {
        let size = vector.len();
        let mut memory = MemBuffer::new(self.symbolic.solve_in_place_scratch::<f64>(1, Par::Seq));
        let column = MatMut::from_column_major_slice_mut(&mut vector, size, 1);
        LltRef::new(&self.symbolic, &self.values).solve_in_place_with_conj(
            Conj::No,
            column,
            Par::Seq,
            MemStack::new(&mut memory),
        );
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
