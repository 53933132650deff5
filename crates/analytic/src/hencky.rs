//! Hencky's power series for a flat membrane with no bending stiffness, held at its rim.
//!
//! With x = (r/a)² and the radial force N = ¼·∛(Ehp²a²)·n(x), Föppl's equations reduce to
//! x·n″ + 2n′ = −2/n², and a fixed rim requires (1 − ν)n + 2x·n′ = 0 at x = 1.

use crate::{Cubic, Disc};
use std::sync::LazyLock;

const TERMS: usize = 120;

/// The series of n and of 1/n when n(0) = 1. Any other solution is b₀·n(x/b₀³).
static SERIES: LazyLock<[Vec<f64>; 2]> = LazyLock::new(|| {
    let (mut n, mut inverse) = (vec![1.0], vec![1.0]);
    for k in 1..TERMS {
        let inverse_squared: f64 = (0..k).map(|i| inverse[i] * inverse[k - 1 - i]).sum();
        n.push(-2.0 * inverse_squared / (k * (k + 1)) as f64);
        inverse.push(-(1..=k).map(|i| n[i] * inverse[k - i]).sum::<f64>());
    }
    [n, inverse]
});

fn sum(series: &[f64], x: f64, weight: impl Fn(f64) -> f64) -> f64 {
    series.iter().enumerate().rev().fold(0.0, |sum, (k, term)| sum * x + weight(k as f64) * term)
}

/// Returns Hencky's two constants for the disc's Poisson ratio: b₀ = n(0), and the centre deflection over a·∛(pa/Eh).
pub fn constants(disc: Disc) -> [f64; 2] {
    let [n, inverse] = &*SERIES;
    // The rim's radial displacement falls as 1/b₀³ grows, and has turned negative by 0.36 for any ν.
    let (mut low, mut high) = (0.0, 0.36);
    for _ in 0..55 {
        let middle = (low + high) / 2.0;
        *(if sum(n, middle, |k| 2.0 * k + 1.0 - disc.poisson_ratio) > 0.0 { &mut low } else { &mut high }) = middle;
    }
    [low.cbrt().recip(), low.cbrt() * sum(inverse, low, |k| (k + 1.0).recip())]
}

/// Returns the pressure, in MPa, against the centre's deflection, in mm.
pub fn characteristic(disc: Disc) -> Cubic {
    disc.superposed(0.0, constants(disc)[1].powi(-3))
}
