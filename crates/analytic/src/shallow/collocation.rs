//! The converged solution of the shallow equations, by Chebyshev collocation of their strong form.
//!
//! The unknowns are the slope and the force function, where the finite elements use displacements
//! and an energy. Each Newton step solves every panel for given end values, then joins the panels.

use super::ShallowPlate;
use crate::panels::divide;
use nalgebra::{DMatrix, DVector};
use std::f64::consts::PI;

/// Points per panel, ends included.
const N: usize = 15;
/// The dense system that joins the panels grows with the cube of their number.
const MOST_PANELS: usize = 300;
/// Two grids must agree to this before a load counts as converged.
const AGREEMENT: f64 = 1e-8;

/// θ and then s on each panel, the load factor, and the deflection y.
#[derive(Clone)]
struct Iterate {
    panels: Vec<DVector<f64>>,
    load_factor: f64,
    deflection: f64,
}

struct Grid<'a> {
    plate: &'a ShallowPlate,
    breaks: Vec<f64>,
    /// On 0…1: the points, d/dt, d²/dt² and the Clenshaw–Curtis weights.
    points: DVector<f64>,
    first: DMatrix<f64>,
    second: DMatrix<f64>,
    weights: DVector<f64>,
}

impl<'a> Grid<'a> {
    fn new(plate: &'a ShallowPlate, breaks: Vec<f64>) -> Self {
        let last = (N - 1) as f64;
        let points = DVector::from_fn(N, |i, _| (1.0 - (PI * i as f64 / last).cos()) / 2.0);
        let half_at_ends = |i: usize| if i == 0 || i == N - 1 { 0.5 } else { 1.0 };
        let barycentric = |i: usize| half_at_ends(i) * if i.is_multiple_of(2) { 1.0 } else { -1.0 };
        let mut first = DMatrix::from_fn(N, N, |i, j| {
            if i == j { 0.0 } else { barycentric(j) / barycentric(i) / (points[i] - points[j]) }
        });
        first.set_diagonal(&-first.column_sum());
        let weights = DVector::from_fn(N, |i, _| {
            let term = |k: usize| half_at_ends(k) * (PI * (k * i) as f64 / last).cos() / (1.0 - (k * k) as f64);
            2.0 * half_at_ends(i) / last * (0..N).step_by(2).map(term).sum::<f64>()
        });
        Self { plate, breaks, points, second: &first * &first, first, weights }
    }

    /// A panel's next iterate as columns: a constant part, then per unit of the load factor, of θ and
    /// s at its start, and of θ and s at its end.
    fn responses(&self, panel: usize, now: &DVector<f64>) -> Option<DMatrix<f64>> {
        let (start, width) = (self.breaks[panel], self.breaks[panel + 1] - self.breaks[panel]);
        let (mut matrix, mut right) = (DMatrix::identity(2 * N, 2 * N), DMatrix::zeros(2 * N, 6));
        for (row, column) in [(0, 2), (N, 3), (N - 1, 4), (2 * N - 1, 5)] {
            right[(row, column)] = 1.0;
        }
        for i in 1..N - 1 {
            let rho = start + width * self.points[i];
            let (theta, s, sigma) = (now[i], now[N + i], (self.plate.slope)(rho));
            // Each equation is multiplied by width²/ρ, to be of the size of the end conditions.
            let scale = width * width / rho;
            for j in 0..N {
                let operator = self.second[(i, j)] + width / rho * self.first[(i, j)] - f64::from(i == j) * scale / rho;
                (matrix[(i, j)], matrix[(N + i, N + j)]) = (operator, operator);
            }
            matrix[(i, i)] += scale * s;
            (matrix[(i, N + i)], matrix[(N + i, i)]) = (scale * (sigma + theta), -scale * (sigma + theta));
            (right[(i, 0)], right[(i, 1)]) = (scale * s * theta, scale * (self.plate.shear)(rho));
            right[(N + i, 0)] = -scale * theta * theta / 2.0;
        }
        matrix.lu().solve(&right)
    }

    /// One Newton step. The joining unknowns are θ and s at each break, then the load factor.
    fn improve(&self, now: &Iterate) -> Option<Iterate> {
        let responses: Vec<DMatrix<f64>> =
            now.panels.iter().enumerate().map(|(p, now)| self.responses(p, now)).collect::<Option<_>>()?;
        let (count, conditions) = (responses.len(), self.plate.conditions());
        let load = 2 * count + 2;
        let (mut matrix, mut right) = (DMatrix::zeros(load + 1, load + 1), DVector::zeros(load + 1));
        right[load] = now.deflection;
        for (p, response) in responses.iter().enumerate() {
            let width = self.breaks[p + 1] - self.breaks[p];
            let mut add = |row: usize, field: usize, functional: DVector<f64>| {
                let terms = response.rows(field * N, N).tr_mul(&functional);
                right[row] -= terms[0];
                matrix[(row, load)] += terms[1];
                (0..4).for_each(|k| matrix[(row, 2 * p + k)] += terms[2 + k]);
            };
            for (field, side) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                let (point, joint) = (side * (N - 1), p + side);
                let mut slope = self.first.row(point).transpose() / width;
                if joint == 0 || joint == count {
                    let [a, b] = conditions[field][side];
                    slope *= b * self.breaks[joint];
                    slope[point] += a;
                }
                add(2 * joint + field, field, if side == 0 { slope } else { -slope });
            }
            if self.breaks[p] >= self.plate.station {
                add(load, 0, &self.weights * -width);
            }
        }
        let joined = matrix.lu().solve(&right)?;
        let known = |p: usize| {
            DVector::from_iterator(6, [1.0, joined[load]].into_iter().chain(joined.rows(2 * p, 4).iter().copied()))
        };
        let panels = responses.iter().enumerate().map(|(p, response)| response * known(p)).collect();
        Some(Iterate { panels, load_factor: joined[load], deflection: now.deflection })
    }

    fn converge(&self, mut now: Iterate) -> Option<Iterate> {
        for _ in 0..7 {
            let next = self.improve(&now)?;
            let change = next.panels.iter().zip(&now.panels).map(|(a, b)| (a - b).amax()).fold(0.0, f64::max);
            let size = next.panels.iter().map(DVector::amax).fold(0.0, f64::max);
            if change <= 1e-6 * size && next.load_factor.is_finite() {
                return Some(next);
            }
            now = next;
        }
        None
    }

    /// Walks from a solved state to another deflection, in steps that a secant predicts.
    fn walk(&self, mut here: Iterate, target: f64) -> Option<Iterate> {
        let (mut before, mut stride) = (None::<Iterate>, 1.0);
        while here.deflection != target {
            let longest = stride * (0.3 * here.deflection.abs()).max(2.0);
            let deflection = target.clamp(here.deflection - longest, here.deflection + longest);
            let mut guess = Iterate { deflection, ..here.clone() };
            if let Some(before) = &before {
                let reach = (deflection - here.deflection) / (here.deflection - before.deflection);
                guess.panels.iter_mut().zip(&before.panels).for_each(|(now, then)| *now += (&*now - then) * reach);
            }
            match self.converge(guess) {
                Some(next) => before = Some(std::mem::replace(&mut here, next)),
                None if stride > 0.02 => stride /= 2.0,
                None => return None,
            }
        }
        Some(here)
    }

    fn load_factors(&self, deflections: &[f64]) -> Vec<Option<f64>> {
        let rest =
            Iterate { panels: vec![DVector::zeros(2 * N); self.breaks.len() - 1], load_factor: 0.0, deflection: 0.0 };
        let mut here = rest.clone();
        let solve = |&y: &f64| {
            let onwards = y * here.deflection > 0.0 && y.abs() >= here.deflection.abs();
            here = self.walk(if onwards { here.clone() } else { rest.clone() }, y)?;
            Some(here.load_factor)
        };
        deflections.iter().map(solve).collect()
    }
}

impl ShallowPlate {
    /// The load factor that solves the equations at each deflection, with the panels halved until it
    /// stops changing. `None` where it does not, or where the deflection turns back on the way.
    pub fn converged(&self, deflections: &[f64]) -> Vec<Option<f64>> {
        let scaled: Vec<f64> = deflections.iter().map(|w| w * self.disc.deflection_scale()).collect();
        // A taut plate bends within a distance of about 1/y from its rim.
        let layer = scaled.iter().fold(1.0_f64, |most, y| most.max(y.abs())).recip().max(1e-7);
        let mut breaks = self.panels.breaks.clone();
        while let [.., inner, rim] = breaks[..]
            && rim - inner > 4.0 * layer
        {
            breaks.insert(breaks.len() - 1, (inner + rim) / 2.0);
        }
        let (mut settled, mut coarse) = (vec![None; scaled.len()], vec![None; scaled.len()]);
        for parts in [1, 2, 4, 8].into_iter().filter(|parts| parts * breaks.len() <= MOST_PANELS) {
            let mut finer: Vec<f64> = breaks.windows(2).flat_map(|ends| divide(ends[0], ends[1], parts)).collect();
            finer.dedup();
            let fine = Grid::new(self, finer).load_factors(&scaled);
            let agreed = |(a, b): (&Option<f64>, &Option<f64>)| {
                b.filter(|b| a.is_some_and(|a| (a - b).abs() <= AGREEMENT * b.abs()))
            };
            settled = coarse.iter().zip(&fine).map(agreed).collect();
            if settled.iter().zip(&fine).all(|(settled, fine)| settled == fine) {
                break;
            }
            coarse = fine;
        }
        settled
    }
}
