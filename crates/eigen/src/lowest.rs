//! Choosing the shift, and proving that no eigenvalue is missing.

use crate::lanczos::{Krylov, Run};
use crate::{Eigenpair, Factors, Pencil};

/// Eigenvalues closer than this are not told apart by counting pivots.
const COINCIDENT: f64 = 1e-6;
const MAX_RESTARTS: usize = 8;

/// A shift below every eigenvalue, with its factors.
struct Shift<'a> {
    value: f64,
    factors: Box<dyn Factors + 'a>,
}

impl<'a> Shift<'a> {
    /// The first of some shifts that lies below every eigenvalue.
    fn first_of(pencil: &'a dyn Pencil, candidates: impl Iterator<Item = f64>) -> Option<Self> {
        let mut shifts = candidates.map(|value| Self { value, factors: pencil.factorise(value) });
        shifts.find(|shift| shift.factors.negative() == 0)
    }

    /// Returns a zero shift if K is definite. If not, the eigenvalue nearest zero sets the scale of a search downwards.
    fn initial(pencil: &'a dyn Pencil) -> Option<Self> {
        let factors = pencil.factorise(0.0);
        if factors.negative() == 0 {
            return Some(Self { value: 0.0, factors });
        }

        let mut random = fastrand::Rng::with_seed(0);
        let mut nearest = Eigenpair { value: 0.0, vector: (0..pencil.size()).map(|_| random.f64() - 0.5).collect() };
        for _ in 0..3 {
            nearest = Eigenpair::of(pencil, factors.solve(pencil.mass(&nearest.vector)));
        }
        drop(factors);
        Self::first_of(pencil, (0..40).map(|k| -2.0 * nearest.value.abs() * 4.0_f64.powi(k)))
    }
}

/// Finds the lowest pairs besides those known. A cluster converges slowly from afar, so the shift closes in on it.
fn search<'a>(
    pencil: &'a dyn Pencil,
    shift: &mut Shift<'a>,
    known: &[Eigenpair],
    wanted: usize,
) -> Option<Vec<Eigenpair>> {
    for restart in 1..=MAX_RESTARTS {
        match Krylov::new(pencil, &*shift.factors, known).run(wanted, (20 + 3 * wanted) * restart)? {
            Run::Converged(pairs) => return Some(pairs),
            Run::Slow { gap } => {
                let nearer = [0.95, 0.8, 0.5].map(|share| shift.value + share * gap);
                if let Some(nearer) = Shift::first_of(pencil, nearer.into_iter()) {
                    *shift = nearer;
                }
            }
        }
    }
    None
}

/// Finds the `count` lowest eigenpairs, rising; fewer if there are no more. Returns `None` if the iteration fails.
pub fn lowest(pencil: &dyn Pencil, count: usize) -> Option<Vec<Eigenpair>> {
    let mut shift = Shift::initial(pencil)?;
    let mut pairs = search(pencil, &mut shift, &[], count)?;

    // One starting vector finds one of two equal eigenvalues, and the count of pivots tells of the other.
    loop {
        pairs.sort_by(|a, b| a.value.total_cmp(&b.value));
        pairs.truncate(count);
        let top = pairs.last().map(|pair| pair.value).filter(|top| top.is_finite())?;
        let below_top = top - COINCIDENT * top.abs();
        let found = pairs.iter().filter(|pair| pair.value < below_top).count();
        if count == 1 || pencil.count_below(below_top) <= found {
            return Some(pairs);
        }

        let missed = search(pencil, &mut shift, &pairs, 1)?;
        if !missed.iter().any(|pair| pair.value < below_top) {
            return Some(pairs);
        }
        pairs.extend(missed);
    }
}
