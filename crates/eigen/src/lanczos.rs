//! One run of Lanczos' method on A = (K − σM)⁻¹M, whose largest eigenvalues are 1/(λ − σ).

use crate::{Eigenpair, Factors, Pencil, dot};
use faer::{Mat, Side};

/// A Ritz pair has converged when its residual is this small beside its value.
const RESIDUAL: f64 = 1e-8;
/// A new vector this small beside the product it came from is rounding error: the space is exhausted.
const BREAKDOWN: f64 = 1e-13;

/// How a run ended.
pub(crate) enum Run {
    /// The run found the pairs wanted, or all that there are.
    Converged(Vec<Eigenpair>),
    /// The run converges too slowly. The lowest eigenvalue is about this far above the shift, and no farther.
    Slow { gap: f64 },
}

/// An M-orthonormal basis, in which A is tridiagonal.
pub(crate) struct Krylov<'a> {
    pencil: &'a dyn Pencil,
    factors: &'a dyn Factors,
    /// Eigenvectors that are known, and kept out of the basis.
    known: &'a [Eigenpair],
    basis: Vec<Vec<f64>>,
    diagonal: Vec<f64>,
    /// The last entry couples the basis to the vector that would come next.
    off_diagonal: Vec<f64>,
}

/// The eigenpairs of the tridiagonal matrix, the largest first.
struct Ritz {
    values: Vec<f64>,
    coordinates: Vec<Vec<f64>>,
}

fn add(target: &mut [f64], factor: f64, vector: &[f64]) {
    target.iter_mut().zip(vector).for_each(|(entry, other)| *entry += factor * other);
}

impl<'a> Krylov<'a> {
    pub(crate) fn new(pencil: &'a dyn Pencil, factors: &'a dyn Factors, known: &'a [Eigenpair]) -> Self {
        Self { pencil, factors, known, basis: Vec::new(), diagonal: Vec::new(), off_diagonal: Vec::new() }
    }

    fn apply(&self, vector: &[f64]) -> Vec<f64> {
        self.factors.solve(self.pencil.mass(vector))
    }

    /// Takes out of a vector what the basis and the known vectors hold of it; twice, against rounding.
    /// Returns its share of the newest basis vector, and the norm that is left.
    fn orthogonalise(&self, vector: &mut [f64]) -> (f64, f64) {
        let mut newest = 0.0;
        for _ in 0..2 {
            let (momentum, mut share) = (self.pencil.mass(vector), 0.0);
            for other in self.known.iter().map(|pair| &pair.vector).chain(&self.basis) {
                share = dot(other, &momentum);
                add(vector, -share, other);
            }
            newest += share;
        }
        (newest, dot(vector, &self.pencil.mass(vector)).sqrt())
    }

    fn ritz(&self) -> Option<Ritz> {
        let size = self.diagonal.len();
        let scale = self.diagonal.iter().fold(f64::MIN_POSITIVE, |most, entry| most.max(entry.abs()));
        let tridiagonal = Mat::from_fn(size, size, |i, j| match i.abs_diff(j) {
            0 => self.diagonal[i] / scale,
            1 => self.off_diagonal[i.min(j)] / scale,
            _ => 0.0,
        });
        let eigen = tridiagonal.self_adjoint_eigen(Side::Lower).ok()?;

        Some(Ritz {
            values: (0..size).rev().map(|k| scale * eigen.S()[k]).collect(),
            coordinates: (0..size).rev().map(|k| eigen.U().col(k).iter().copied().collect()).collect(),
        })
    }

    /// The eigenpair with these coordinates. One more product with A clears it of what has no mass.
    fn pair(&self, coordinates: &[f64]) -> Eigenpair {
        let mut vector = vec![0.0; self.pencil.size()];
        coordinates.iter().zip(&self.basis).for_each(|(&share, direction)| add(&mut vector, share, direction));
        Eigenpair::of(self.pencil, self.apply(&vector))
    }

    /// Seeks `wanted` pairs with at most `max_steps` vectors. `None` if the numbers overflow.
    pub(crate) fn run(mut self, wanted: usize, max_steps: usize) -> Option<Run> {
        let mut random = fastrand::Rng::with_seed(self.known.len() as u64);
        let start: Vec<f64> = (0..self.pencil.size()).map(|_| random.f64() - 0.5).collect();
        let mut next = self.apply(&start);
        let (_, mut norm) = self.orthogonalise(&mut next);

        loop {
            next.iter_mut().for_each(|entry| *entry /= norm);
            let product = self.apply(&next);
            self.basis.push(std::mem::replace(&mut next, product));
            let (diagonal, remainder) = self.orthogonalise(&mut next);
            if !(diagonal + remainder).is_finite() {
                return None;
            }
            self.diagonal.push(diagonal);
            self.off_diagonal.push(remainder);
            norm = remainder;

            let (steps, is_exhausted) = (self.basis.len(), remainder <= BREAKDOWN * diagonal.abs());
            let is_due = steps >= wanted && steps.is_multiple_of(1 + steps / 6);
            if !(is_due || is_exhausted || steps >= max_steps) {
                continue;
            }

            let Ritz { values, coordinates } = self.ritz()?;
            let has_converged = |k: usize| remainder * coordinates[k][steps - 1].abs() <= RESIDUAL * values[k];
            let found = wanted.min(values.iter().take_while(|value| **value > BREAKDOWN * values[0]).count());
            if is_exhausted || (0..found).all(has_converged) {
                return Some(Run::Converged(coordinates[..found].iter().map(|pair| self.pair(pair)).collect()));
            }
            if steps >= max_steps {
                return Some(Run::Slow { gap: values[0].recip() });
            }
        }
    }
}
