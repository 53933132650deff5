//! Matrices whose eigenvalues are known. As unit tests, these would have faer's code generated a second time.

use axishell_eigen::{Factors, Pattern, Pencil, lowest};

/// K is diagonal and M the identity.
struct Diagonal(Vec<f64>);

impl Pencil for Diagonal {
    fn size(&self) -> usize {
        self.0.len()
    }

    fn mass(&self, vector: &[f64]) -> Vec<f64> {
        vector.to_vec()
    }

    fn energy(&self, vector: &[f64]) -> f64 {
        vector.iter().zip(&self.0).map(|(x, k)| k * x * x).sum()
    }

    fn factorise(&self, shift: f64) -> Box<dyn Factors + '_> {
        Box::new(Self(self.0.iter().map(|k| k - shift).collect()))
    }
}

impl Factors for Diagonal {
    fn negative(&self) -> usize {
        self.0.iter().filter(|k| **k < 0.0).count()
    }

    fn solve(&self, force: Vec<f64>) -> Vec<f64> {
        force.iter().zip(&self.0).map(|(f, k)| f / k).collect()
    }
}

#[track_caller]
fn finds(values: impl Iterator<Item = f64>, count: usize, expected: &[f64]) {
    let found: Vec<f64> = lowest(&Diagonal(values.collect()), count).unwrap().iter().map(|pair| pair.value).collect();
    assert_eq!(found.len(), expected.len());
    assert!(found.iter().zip(expected).all(|(a, b)| (a / b - 1.0).abs() < 1e-10), "{found:?}");
}

#[test]
fn repeated_negative_and_clustered_eigenvalues_are_all_found() {
    let squares = || (3..200).map(|k| f64::from(k * k));
    finds(squares().chain([2.0, 2.0, 2.0]), 4, &[2.0, 2.0, 2.0, 9.0]);
    finds(squares().chain([-1e4, -0.01]), 3, &[-1e4, -0.01, 9.0]);
    finds((0..500).map(|k| 1.0 + 1e-5 * f64::from(k * k)), 3, &[1.0, 1.00001, 1.00004]);
    finds([3.0, 1.0].into_iter(), 5, &[1.0, 3.0]);
}

#[test]
fn an_indefinite_matrix_is_solved_and_its_negative_eigenvalues_are_counted() {
    // The second difference, less a shift: its eigenvalues are 2 − 2 cos(kπ/(n + 1)) − shift.
    let (size, shift) = (50, 0.3);
    let pattern = Pattern::new(size, (0..size).flat_map(|i| [[i, i], [i.saturating_sub(1), i]])).unwrap();
    let mut values = vec![-1.0; pattern.entries()];
    (0..size).for_each(|i| values[pattern.index([i, i]).unwrap()] = 2.0 - shift);

    let factors = pattern.factorise(&values).unwrap();
    let eigenvalue = |k: usize| 2.0 - 2.0 * (k as f64 * std::f64::consts::PI / 51.0).cos();
    assert_eq!(factors.negative_pivots(), (1..=size).filter(|&k| eigenvalue(k) < shift).count());

    let product = pattern.times(&values, &factors.solve(vec![1.0; size]));
    assert!(product.iter().all(|entry| (entry - 1.0).abs() < 1e-9));
}
