//! The converged solution of the shallow equations, by Chebyshev collocation of their strong form.
//!
//! The unknowns are the slope and the force function, where the finite elements use displacements
//! and an energy. Each Newton step solves every panel for given end values, then joins the panels.

use super::ShallowPlate;
use crate::numerics::elimination::solve_augmented;
use nalgebra::{SMatrix, SVector};
use std::f64::consts::PI;
use std::sync::LazyLock;

/// The number of collocation points of a panel, its ends included.
const POINTS: usize = 15;
/// The system that joins the panels grows with the square of their number.
const MAX_PANELS: usize = 300;
/// The most times that the panels are halved.
const MAX_HALVINGS: usize = 3;
/// Two grids must agree to this before a load counts as converged.
const GRID_TOLERANCE: f64 = 1e-8;
/// Newton's iteration ends with a change of this share, which leaves about its square: when converging, and roughly.
const NEWTON_TOLERANCE: f64 = 1e-6;
const ROUGH_NEWTON_TOLERANCE: f64 = 1e-2;

type Values = SVector<f64, POINTS>;
type Square = SMatrix<f64, POINTS, POINTS>;
/// The values of θ and then of s at a panel's points.
type Fields = SVector<f64, { 2 * POINTS }>;
type Responses = SMatrix<f64, { 2 * POINTS }, 6>;

/// One iterate of Newton's method: θ and s on each panel, the load factor, and the deflection y.
#[derive(Clone)]
struct Iterate {
    panels: Vec<Fields>,
    load_factor: f64,
    deflection: f64,
}

impl Iterate {
    /// Interpolates onto the grid that has every panel halved.
    fn on_halved_panels(&self) -> Self {
        let half = |fields: &Fields, interpolation: &Square| {
            let [theta, s] = [0, POINTS].map(|start| interpolation * fields.fixed_rows::<POINTS>(start));
            Fields::from_iterator(theta.iter().chain(&s).copied())
        };
        let halves = |fields| CHEBYSHEV.to_halves.iter().map(move |interpolation| half(fields, interpolation));
        Self { panels: self.panels.iter().flat_map(halves).collect(), ..*self }
    }
}

/// The Chebyshev points on 0 ≤ t ≤ 1, their differentiation matrix d/dt, and the Clenshaw–Curtis weights.
struct Chebyshev {
    points: Values,
    first: Square,
    weights: Values,
    /// The matrices that interpolate from these points to those of the interval's first and second half.
    to_halves: [Square; 2],
}

static CHEBYSHEV: LazyLock<Chebyshev> = LazyLock::new(|| {
    let last = (POINTS - 1) as f64;
    let points = Values::from_fn(|i, _| (1.0 - (PI * i as f64 / last).cos()) / 2.0);
    let half_at_ends = |i: usize| if i == 0 || i == POINTS - 1 { 0.5 } else { 1.0 };
    let barycentric = |i: usize| half_at_ends(i) * if i.is_multiple_of(2) { 1.0 } else { -1.0 };
    let mut first =
        Square::from_fn(|i, j| if i == j { 0.0 } else { barycentric(j) / barycentric(i) / (points[i] - points[j]) });
    first.set_diagonal(&-first.column_sum());

    let weights = Values::from_fn(|i, _| {
        let term = |k: usize| half_at_ends(k) * (PI * (k * i) as f64 / last).cos() / (1.0 - (k * k) as f64);
        2.0 * half_at_ends(i) / last * (0..POINTS).step_by(2).map(term).sum::<f64>()
    });

    let lagrange = |j: usize, t: f64| -> f64 {
        (0..POINTS).filter(|&k| k != j).map(|k| (t - points[k]) / (points[j] - points[k])).product()
    };
    let to_halves = [0.0, 0.5].map(|start| Square::from_fn(|i, j| lagrange(j, start + points[i] / 2.0)));
    Chebyshev { points, first, weights, to_halves }
});

/// Solves a panel's equations for some right-hand sides. `WIDTH` is the number of columns of both matrices together.
#[inline(always)]
fn solve<const SIDES: usize, const WIDTH: usize>(
    matrix: &Square,
    right: &SMatrix<f64, POINTS, SIDES>,
) -> Option<SMatrix<f64, POINTS, SIDES>> {
    let mut rows = [[0.0; WIDTH]; POINTS];
    for (i, row) in rows.iter_mut().enumerate() {
        (0..POINTS).for_each(|j| row[j] = matrix[(i, j)]);
        (0..SIDES).for_each(|j| row[POINTS + j] = right[(i, j)]);
    }
    solve_augmented(&mut rows)?;
    Some(SMatrix::from_fn(|i, j| rows[i][POINTS + j]))
}

/// What no iteration changes of a panel. Its equations are multiplied by `scale`, width²/ρ, to be of the size of the
/// end conditions, which take their place in the first and the last row.
struct Panel {
    scale: Values,
    slope: Values,
    shear: Values,
    /// The matrix of the operator L.
    operator: Square,
    inverse: Square,
}

impl Panel {
    fn new(plate: &ShallowPlate, second: &Square, start: f64, width: f64) -> Option<Self> {
        let (rho, is_end) = (CHEBYSHEV.points.map(|t| start + width * t), |i: usize| i == 0 || i == POINTS - 1);
        let inside = |value: &dyn Fn(f64) -> f64| Values::from_fn(|i, _| if is_end(i) { 0.0 } else { value(rho[i]) });
        let scale = inside(&|rho| width * width / rho);
        let operator = Square::from_fn(|i, j| match f64::from(i == j) {
            unit if is_end(i) => unit,
            unit => second[(i, j)] + (width * CHEBYSHEV.first[(i, j)] - unit * scale[i]) / rho[i],
        });
        Some(Self {
            scale,
            slope: inside(&*plate.slope),
            shear: inside(&*plate.shear),
            operator,
            inverse: solve::<POINTS, { 2 * POINTS }>(&operator, &Square::identity())?,
        })
    }

    /// The next iterate as columns: a constant part, then per unit of the load factor, of θ and s at the start, and of
    /// θ and s at the end. The second equation is linear in s, so it gives s = L⁻¹(f + Cθ), and θ alone is solved for.
    #[inline(always)]
    fn responses(&self, current: &Fields) -> Option<Responses> {
        let (theta, s) = (current.fixed_rows::<POINTS>(0), current.fixed_rows::<POINTS>(POINTS));
        let (coupling, stiffening) = (self.scale.component_mul(&(self.slope + theta)), self.scale.component_mul(&s));
        let (mut thetas, mut forces) = (SMatrix::<f64, POINTS, 6>::zeros(), SMatrix::<f64, POINTS, 6>::zeros());
        thetas.set_column(0, &stiffening.component_mul(&theta));
        thetas.set_column(1, &self.scale.component_mul(&self.shear));
        (thetas[(0, 2)], thetas[(POINTS - 1, 4)]) = (1.0, 1.0);
        forces.set_column(0, &(self.inverse * self.scale.component_mul(&theta).component_mul(&theta) / -2.0));
        forces.set_column(3, &self.inverse.column(0));
        forces.set_column(5, &self.inverse.column(POINTS - 1));

        let from_theta = Square::from_fn(|i, j| self.inverse[(i, j)] * coupling[j]);
        let mut matrix = Square::from_fn(|i, j| self.operator[(i, j)] + coupling[i] * from_theta[(i, j)]);
        matrix.set_diagonal(&(matrix.diagonal() + stiffening));
        let right = thetas - SMatrix::<f64, POINTS, 6>::from_fn(|i, j| coupling[i] * forces[(i, j)]);
        let thetas = solve::<6, { POINTS + 6 }>(&matrix, &right)?;
        let forces = forces + from_theta * thetas;
        Some(Responses::from_fn(|i, j| if i < POINTS { thetas[(i, j)] } else { forces[(i - POINTS, j)] }))
    }
}

/// Returns [`Panel::responses`] for each panel. Most of the time goes here, so it is also compiled for AVX2, which is
/// chosen at run time and gives the same bits.
#[multiversion::multiversion(targets("x86_64+avx2"))]
fn responses_of_panels(panels: &[Panel], current: &[Fields]) -> Option<Vec<Responses>> {
    let mut responses = Vec::with_capacity(panels.len());
    for (panel, fields) in panels.iter().zip(current) {
        responses.push(panel.responses(fields)?);
    }
    Some(responses)
}

/// The equations on one set of panels.
struct Grid<'a> {
    plate: &'a ShallowPlate,
    breaks: Vec<f64>,
    panels: Vec<Panel>,
    newton_tolerance: f64,
    /// The state that was solved last, from which the next may be continued.
    latest: Option<Iterate>,
}

impl<'a> Grid<'a> {
    /// Returns `None` if there are too many panels, or one is singular.
    fn new(plate: &'a ShallowPlate, breaks: Vec<f64>, newton_tolerance: f64) -> Option<Self> {
        if breaks.len() > MAX_PANELS {
            return None;
        }
        let second = CHEBYSHEV.first * CHEBYSHEV.first;
        let panels = breaks
            .windows(2)
            .map(|ends| Panel::new(plate, &second, ends[0], ends[1] - ends[0]))
            .collect::<Option<_>>()?;
        Some(Self { plate, breaks, panels, newton_tolerance, latest: None })
    }

    /// Returns the grid that has every panel halved, if it can be made.
    fn halved(&self) -> Option<Self> {
        let middles_and_ends = self.breaks.windows(2).flat_map(|ends| [ends[0].midpoint(ends[1]), ends[1]]);
        let breaks = self.breaks.first().copied().into_iter().chain(middles_and_ends).collect();
        Self::new(self.plate, breaks, self.newton_tolerance)
    }

    /// Takes one Newton step. The unknowns that join the panels are θ and s at each break, and then the load factor.
    fn newton_step(&self, current: &Iterate) -> Option<Iterate> {
        let responses = responses_of_panels(&self.panels, &current.panels)?;
        let (count, conditions) = (responses.len(), self.plate.conditions());
        let (load, right) = (2 * count + 2, 2 * count + 3);
        let mut rows = vec![vec![0.0; right + 1]; load + 1];
        rows[load][right] = current.deflection;
        for (p, response) in responses.iter().enumerate() {
            let width = self.breaks[p + 1] - self.breaks[p];
            let mut add = |row: usize, field: usize, functional: Values| {
                let terms = response.fixed_rows::<POINTS>(field * POINTS).tr_mul(&functional);
                rows[row][right] -= terms[0];
                rows[row][load] += terms[1];
                (0..4).for_each(|k| rows[row][2 * p + k] += terms[2 + k]);
            };
            for (field, side) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                let (point, joint) = (side * (POINTS - 1), p + side);
                let mut slope = CHEBYSHEV.first.row(point).transpose() / width;
                if joint == 0 || joint == count {
                    let [a, b] = conditions[field][side];
                    slope *= b * self.breaks[joint];
                    slope[point] += a;
                }
                add(2 * joint + field, field, if side == 0 { slope } else { -slope });
            }
            if self.breaks[p] >= self.plate.station {
                add(load, 0, CHEBYSHEV.weights * -width);
            }
        }
        solve_augmented(&mut rows)?;
        let joined: Vec<f64> = rows.iter().map(|row| row[right]).collect();
        let known = |p: usize| {
            SVector::<f64, 6>::from_iterator(
                [1.0, joined[load]].into_iter().chain(joined[2 * p..][..4].iter().copied()),
            )
        };
        let panels = responses.iter().enumerate().map(|(p, response)| response * known(p)).collect();
        Some(Iterate { panels, load_factor: joined[load], deflection: current.deflection })
    }

    fn converge(&self, mut current: Iterate) -> Option<Iterate> {
        for _ in 0..7 {
            let next = self.newton_step(&current)?;
            let change = next.panels.iter().zip(&current.panels).map(|(a, b)| (a - b).amax()).fold(0.0, f64::max);
            let size = next.panels.iter().map(Fields::amax).fold(0.0, f64::max);
            if change <= self.newton_tolerance * size && next.load_factor.is_finite() {
                return Some(next);
            }
            current = next;
        }
        None
    }

    /// Walks from a solved state to another deflection, in steps that a secant predicts.
    fn continue_to(&self, mut here: Iterate, target: f64) -> Option<Iterate> {
        let (mut before, mut step_scale) = (None::<Iterate>, 1.0);
        while here.deflection != target {
            let longest = step_scale * (0.3 * here.deflection.abs()).max(2.0);
            let deflection = target.clamp(here.deflection - longest, here.deflection + longest);
            let mut guess = Iterate { deflection, ..here.clone() };
            if let Some(before) = &before {
                let step_ratio = (deflection - here.deflection) / (here.deflection - before.deflection);
                guess
                    .panels
                    .iter_mut()
                    .zip(&before.panels)
                    .for_each(|(current, previous)| *current += (*current - previous) * step_ratio);
            }
            match self.converge(guess) {
                Some(next) => before = Some(std::mem::replace(&mut here, next)),
                None if step_scale > 0.02 => step_scale /= 2.0,
                None => return None,
            }
        }
        Some(here)
    }

    /// Solves at the deflection y: from a guess if there is one that converges, and otherwise by continuation.
    fn solve(&mut self, y: f64, guess: Option<Iterate>) -> Option<Iterate> {
        let solved = guess.and_then(|guess| self.converge(guess)).or_else(|| {
            let is_on_the_way = |state: &&Iterate| y * state.deflection > 0.0 && y.abs() >= state.deflection.abs();
            let rest =
                || Iterate { panels: vec![Fields::zeros(); self.panels.len()], load_factor: 0.0, deflection: 0.0 };
            self.continue_to(self.latest.as_ref().filter(is_on_the_way).map_or_else(rest, Iterate::clone), y)
        })?;
        self.latest = Some(solved.clone());
        Some(solved)
    }
}

/// Returns the load factor at the deflection y on the first grid that agrees with the one before it. Each of the `grids`
/// has half the panel widths of the one before, and more are added as they are needed.
fn confirmed_load_factor(grids: &mut Vec<Grid<'_>>, y: f64) -> Option<f64> {
    let mut coarse = grids.first_mut()?.solve(y, None);
    for level in 1..=MAX_HALVINGS {
        if level == grids.len() {
            grids.push(grids[level - 1].halved()?);
        }
        let fine = grids[level].solve(y, coarse.as_ref().map(Iterate::on_halved_panels));
        match [&coarse, &fine].map(|state| state.as_ref().map(|state| state.load_factor)) {
            [Some(before), Some(now)] if (before - now).abs() <= GRID_TOLERANCE * now.abs() => return Some(now),
            [None, None] => return None,
            _ => coarse = fine,
        }
    }
    None
}

impl ShallowPlate {
    /// The deflections as y, and breaks that resolve the largest. A taut plate bends within about 1/y of its rim.
    fn scaled_with_breaks(&self, deflections: &[f64]) -> (Vec<f64>, Vec<f64>) {
        let scaled: Vec<f64> = deflections.iter().map(|w| w * self.disc.deflection_scale()).collect();
        let layer = scaled.iter().fold(1.0_f64, |largest, y| largest.max(y.abs())).recip().max(1e-7);
        let mut breaks = self.panels.breaks.clone();
        while let [.., inner, rim] = breaks[..]
            && rim - inner > 4.0 * layer
        {
            breaks.insert(breaks.len() - 1, (inner + rim) / 2.0);
        }
        (scaled, breaks)
    }

    /// Returns the load factors of [`Self::converged`] to about 1e-4, from one grid and with no check.
    #[doc(hidden)]
    pub fn roughly_converged(&self, deflections: &[f64]) -> Vec<Option<f64>> {
        let (scaled, breaks) = self.scaled_with_breaks(deflections);
        let mut grid = Grid::new(self, breaks, ROUGH_NEWTON_TOLERANCE);
        scaled.iter().map(|&y| Some(grid.as_mut()?.solve(y, None)?.load_factor)).collect()
    }

    /// Returns the load factor that solves the equations at each deflection, with the panels halved until it
    /// stops changing. `None` where it does not, or where the deflection turns back on the way.
    pub fn converged(&self, deflections: &[f64]) -> Vec<Option<f64>> {
        let (scaled, breaks) = self.scaled_with_breaks(deflections);
        let mut grids = Vec::from_iter(Grid::new(self, breaks, NEWTON_TOLERANCE));
        scaled.iter().map(|&y| confirmed_load_factor(&mut grids, y)).collect()
    }
}
