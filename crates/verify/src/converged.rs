//! The converged solutions of the equations that formulas approximate.

use axishell_analytic::method::{Equations, Prediction};
use axishell_fem::solve;
use axishell_model::{Case, Stop};

/// Solutions at a list of deflections. Methods that share equations share the solution.
pub(crate) struct Converged {
    deflections: Vec<f64>,
    solved: Vec<(Equations, Vec<Option<f64>>)>,
}

impl Converged {
    pub(crate) fn at(deflections: Vec<f64>) -> Self {
        Self { deflections, solved: Vec::new() }
    }

    pub(crate) fn load_factors(&mut self, prediction: &Prediction) -> Vec<Option<f64>> {
        if let Some((_, known)) = self.solved.iter().find(|(equations, _)| equations.same_as(&prediction.equations)) {
            return known.clone();
        }
        let load_factors = match &prediction.equations {
            Equations::Unknown => vec![None; self.deflections.len()],
            Equations::Solved => self.deflections.iter().map(|&w| Some(prediction.curve.load(w))).collect(),
            Equations::Shallow(plate) => plate.converged(&self.deflections),
            Equations::Of(other) => self.by_elements(other),
        };
        self.solved.push((prediction.equations.clone(), load_factors.clone()));
        load_factors
    }

    fn by_elements(&self, case: &Case) -> Vec<Option<f64>> {
        let solution = solve(&case.path_to(Stop::Deflections(self.deflections.clone())));
        let load_factor = |w: &f64| Some(solution.points.iter().find(|point| point.deflection == *w)?.load_factor);
        self.deflections.iter().map(load_factor).collect()
    }
}
