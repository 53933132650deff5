//! What the solver needs to know of a problem.

/// Kx = λMx, with K symmetric and M positive semi-definite.
pub trait Pencil {
    /// The length of a vector.
    fn size(&self) -> usize;

    /// Mx.
    fn mass(&self, vector: &[f64]) -> Vec<f64>;

    /// xᵀKx.
    fn energy(&self, vector: &[f64]) -> f64;

    /// K − σM, factorised.
    fn factorise(&self, shift: f64) -> Box<dyn Factors + '_>;

    /// The number of eigenvalues below σ.
    fn count_below(&self, shift: f64) -> usize {
        self.factorise(shift).negative()
    }
}

/// A factorisation of K − σM.
pub trait Factors {
    /// The number of its negative eigenvalues, which by Sylvester's law is the number of λ below σ.
    fn negative(&self) -> usize;

    /// (K − σM)⁻¹f.
    fn solve(&self, force: Vec<f64>) -> Vec<f64>;
}

/// An eigenvalue and its vector.
#[derive(Debug, Clone)]
pub struct Eigenpair {
    /// Rayleigh's quotient of the vector, whose error is the square of the vector's.
    pub value: f64,
    /// Of unit mass.
    pub vector: Vec<f64>,
}

impl Eigenpair {
    pub(crate) fn of(pencil: &dyn Pencil, mut vector: Vec<f64>) -> Self {
        let norm = dot(&vector, &pencil.mass(&vector)).sqrt();
        vector.iter_mut().for_each(|entry| *entry /= norm);
        Self { value: pencil.energy(&vector), vector }
    }
}

/// The scalar product.
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    faer::ColRef::from_slice(a).transpose() * faer::ColRef::from_slice(b)
}
