//! What the solver needs to know of a problem.

/// The eigenproblem Kx = λMx, with K symmetric and M positive semi-definite.
pub trait Pencil {
    /// Returns the number of unknowns.
    fn size(&self) -> usize;

    /// Returns the product Mx.
    fn mass(&self, vector: &[f64]) -> Vec<f64>;

    /// Returns the quadratic form xᵀKx.
    fn energy(&self, vector: &[f64]) -> f64;

    /// Factorises K − σM for the shift σ.
    fn factorise(&self, shift: f64) -> Box<dyn Factors + '_>;

    /// Counts the eigenvalues below the shift σ.
    fn count_below(&self, shift: f64) -> usize {
        self.factorise(shift).negative()
    }
}

/// A factorisation of K − σM.
pub trait Factors {
    /// Counts the negative eigenvalues of K − σM, which by Sylvester's law is the number of λ below σ.
    fn negative(&self) -> usize;

    /// Solves (K − σM)x = f for x.
    fn solve(&self, force: Vec<f64>) -> Vec<f64>;
}

/// An eigenvalue and its vector.
#[derive(Debug, Clone)]
pub struct Eigenpair {
    /// Rayleigh's quotient of the vector, whose error is the square of the vector's.
    pub value: f64,
    /// The eigenvector, scaled so that xᵀMx = 1.
    pub vector: Vec<f64>,
}

impl Eigenpair {
    pub(crate) fn of(pencil: &dyn Pencil, mut vector: Vec<f64>) -> Self {
        let norm = dot(&vector, &pencil.mass(&vector)).sqrt();
        vector.iter_mut().for_each(|entry| *entry /= norm);
        Self { value: pencil.energy(&vector), vector }
    }
}

/// Returns the scalar product of two vectors of one length.
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    faer::ColRef::from_slice(a).transpose() * faer::ColRef::from_slice(b)
}
