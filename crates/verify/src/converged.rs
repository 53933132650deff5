//! The converged solutions of the equations that formulas approximate.

use axishell_analytic::method::{Equations, Prediction};
use axishell_fem::solve;
use axishell_model::{Case, Stop};
use std::collections::HashMap;

const ROUGH: f64 = 1e-4;

/// Solutions at a list of deflections. Methods that share equations share the solution.
pub(crate) struct Converged {
    deflections: Vec<f64>,
    is_rough: bool,
    solved: Vec<(Equations, Vec<Option<f64>>)>,
}

impl Converged {
    pub(crate) fn at(deflections: Vec<f64>) -> Self {
        Self { deflections, is_rough: false, solved: Vec::new() }
    }

    /// To about [`ROUGH`], which is enough to tell an error of one per cent.
    pub(crate) fn roughly_at(deflections: Vec<f64>) -> Self {
        Self { is_rough: true, ..Self::at(deflections) }
    }

    pub(crate) fn load_factors(&mut self, prediction: &Prediction) -> Vec<Option<f64>> {
        if let Some((_, known)) = self.solved.iter().find(|(equations, _)| equations.same_as(&prediction.equations)) {
            return known.clone();
        }
        let load_factors = match &prediction.equations {
            Equations::Unknown => vec![None; self.deflections.len()],
            Equations::Solved => self.deflections.iter().map(|&w| Some(prediction.curve.load(w))).collect(),
            Equations::Shallow(plate) if self.is_rough => plate.roughly_converged(&self.deflections),
            Equations::Shallow(plate) => plate.converged(&self.deflections),
            Equations::Of(other) => self.by_elements(other),
        };
        self.solved.push((prediction.equations.clone(), load_factors.clone()));
        load_factors
    }

    fn by_elements(&self, case: &Case) -> Vec<Option<f64>> {
        let mut case = case.path_to(Stop::Deflections(self.deflections.clone()));
        case.analysis.tolerance = if self.is_rough { ROUGH } else { case.analysis.tolerance };
        let solution = solve(&case);
        let reached: HashMap<u64, f64> =
            solution.points.iter().map(|point| (point.deflection.to_bits(), point.load_factor)).collect();
        self.deflections.iter().map(|w| reached.get(&w.to_bits()).copied()).collect()
    }
}
