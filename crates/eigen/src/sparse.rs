//! Symmetric sparse matrices of one pattern: assembled with sprs, and factorised with faer.

use crate::{Factors, Pencil, dot};
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::perm::PermRef;
use faer::sparse::linalg::SupernodalThreshold;
use faer::sparse::linalg::cholesky::supernodal::SupernodalLdltRef;
use faer::sparse::linalg::cholesky::{
    CholeskySymbolicParams, LdltRef, SymbolicCholesky, SymbolicCholeskyRaw, SymmetricOrdering,
    factorize_symbolic_cholesky,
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

/// The factors LDLᵀ of a sparse symmetric matrix, which need not be definite. They are found without pivoting.
#[derive(Debug)]
pub struct SparseLdlt {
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
    /// Builds a pattern from pairs of row and column, in either triangle; `None` if there is no memory for the factor.
    pub fn new(size: usize, entries: impl Iterator<Item = [usize; 2]>) -> Option<Self> {
        let mut columns: Vec<Vec<usize>> = vec![Vec::new(); size];
        entries.for_each(|[row, column]| columns[row.min(column)].push(row.max(column)));
        Self::from_columns(columns)
    }

    /// Builds a pattern from the rows of each column of the lower triangle. Unlike [`Self::new`] it is not generic, which
    /// keeps faer's code out of the caller's crate.
    fn from_columns(mut columns: Vec<Vec<usize>>) -> Option<Self> {
        let size = columns.len();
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

    /// Returns the number of rows.
    pub fn size(&self) -> usize {
        self.lower.rows()
    }

    /// Returns the number of values of a matrix with this pattern.
    pub fn entries(&self) -> usize {
        self.lower.nnz()
    }

    /// Returns the index of an entry among a matrix's values; `None` if the pattern lacks it.
    pub fn index(&self, [row, column]: [usize; 2]) -> Option<usize> {
        Some(self.lower.nnz_index(row.max(column), row.min(column))?.0)
    }

    /// Factorises the matrix with these values; `None` if a pivot is zero or not finite.
    pub fn factorise(&self, values: &[f64]) -> Option<SparseLdlt> {
        let matrix = SparseColMatRef::new(structure(&self.lower), values);
        let (symbolic, mut values) = (self.symbolic.clone(), vec![0.0; self.symbolic.len_val()]);
        let mut memory = MemBuffer::new(symbolic.factorize_numeric_ldlt_scratch::<f64>(Par::Seq, Default::default()));
        let stack = MemStack::new(&mut memory);

        symbolic
            .factorize_numeric_ldlt(
                &mut values,
                matrix,
                Side::Lower,
                Default::default(),
                Par::Seq,
                stack,
                Default::default(),
            )
            .ok()?;
        Some(SparseLdlt { symbolic, values })
    }

    /// Multiplies the whole symmetric matrix with these values by a vector.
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

impl SparseLdlt {
    /// Counts the negative entries of D, which by Sylvester's law is the number of negative eigenvalues.
    pub fn negative_pivots(&self) -> usize {
        let SymbolicCholeskyRaw::Supernodal(structure) = self.symbolic.raw() else {
            unreachable!("`Pattern::new` forces a supernodal factor")
        };
        let factors = SupernodalLdltRef::new(structure, &self.values);
        let blocks = (0..structure.n_supernodes()).map(|supernode| factors.supernode(supernode).val());
        blocks.map(|block| (0..block.ncols()).filter(|&k| block[(k, k)] < 0.0).count()).sum()
    }

    /// Solves the factorised system for a right-hand side.
    pub fn solve(&self, mut vector: Vec<f64>) -> Vec<f64> {
        let size = vector.len();
        let mut memory = MemBuffer::new(self.symbolic.solve_in_place_scratch::<f64>(1, Par::Seq));
        let column = MatMut::from_column_major_slice_mut(&mut vector, size, 1);
        LdltRef::new(&self.symbolic, &self.values).solve_in_place_with_conj(
            Conj::No,
            column,
            Par::Seq,
            MemStack::new(&mut memory),
        );
        vector
    }
}

/// The eigenproblem Kx = λMx, for two sparse matrices of one pattern.
#[derive(Debug)]
#[allow(missing_docs)]
pub struct SparsePencil<'a> {
    pub pattern: &'a Pattern,
    pub stiffness: &'a [f64],
    pub mass: &'a [f64],
}

/// `None` stands for a singular matrix, whose shift is an eigenvalue and so does not lie below them all.
impl Factors for Option<SparseLdlt> {
    fn negative(&self) -> usize {
        self.as_ref().map_or(1, SparseLdlt::negative_pivots)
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
        self.pattern.size()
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
