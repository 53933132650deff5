//! The converged solutions of the equations that formulas approximate.
//!
//! They split a formula's error in two: truncation, which is the formula against this solution, and model error, which
//! is this solution against the finite-rotation shell.

use axishell_analytic::method::{Equations, Prediction};
use axishell_fem::solve;
use axishell_model::{Case, PathControl};
use std::collections::HashMap;

/// A relative tolerance that is enough to resolve an error of one per cent.
const COARSE_TOLERANCE: f64 = 1e-4;

/// Converged load factors at a list of deflections. Methods that share equations share one solution.
pub(super) struct ConvergedSolutions {
    deflections: Vec<f64>,
    is_coarse: bool,
    cache: Vec<(Equations, Vec<Option<f64>>)>,
}

impl ConvergedSolutions {
    /// Prepares to solve at these deflections, to full accuracy.
    pub(super) fn at(deflections: Vec<f64>) -> Self {
        Self { deflections, is_coarse: false, cache: Vec::new() }
    }

    /// Prepares to solve at these deflections, to about [`COARSE_TOLERANCE`].
    pub(super) fn coarsely_at(deflections: Vec<f64>) -> Self {
        Self { is_coarse: true, ..Self::at(deflections) }
    }

    /// Returns the converged load factor of a prediction's equations at each deflection.
    ///
    /// An entry is `None` if the method states no equations, or if their solution does not reach that deflection.
    pub(super) fn load_factors(&mut self, prediction: &Prediction) -> Vec<Option<f64>> {
        if let Some((_, cached)) = self.cache.iter().find(|(equations, _)| equations.is_same_as(&prediction.equations))
        {
            return cached.clone();
        }
        let load_factors = match &prediction.equations {
            Equations::Unknown => vec![None; self.deflections.len()],
            Equations::Solved => self.deflections.iter().map(|&w| Some(prediction.curve.load_factor(w))).collect(),
            Equations::Shallow(plate) if self.is_coarse => plate.roughly_converged(&self.deflections),
            Equations::Shallow(plate) => plate.converged(&self.deflections),
            Equations::OfCase(case) => self.by_finite_elements(case),
        };
        self.cache.push((prediction.equations.clone(), load_factors.clone()));
        load_factors
    }

    fn by_finite_elements(&self, case: &Case) -> Vec<Option<f64>> {
        let mut case = case.elastic().path_to(PathControl::Deflections(self.deflections.clone()));
        if self.is_coarse {
            case.analysis.tolerance = COARSE_TOLERANCE;
        }
        let solution = solve(&case);
        let reached: HashMap<u64, f64> =
            solution.points.iter().map(|point| (point.deflection.to_bits(), point.load_factor)).collect();
        self.deflections.iter().map(|w| reached.get(&w.to_bits()).copied()).collect()
    }
}
