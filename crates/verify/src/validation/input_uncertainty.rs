//! u_input: the uncertainty that the tolerances of a part bring to the simulated values.

use super::experiment::{Experiment, SimulatedValue};
use super::warning::ValidationWarning;
use axishell_model::measured::TolerancePerturbation;

/// The contribution of one toleranced input to the uncertainty of each simulated value.
pub(super) struct InputUncertainty {
    name: &'static str,
    /// The standard uncertainty at each reading, or `None` where a perturbed case does not reach the reading.
    pub(super) at_readings: Vec<Option<f64>>,
}

impl InputUncertainty {
    /// Computes u = |∂S/∂x|·a/√3 by central differences, for a tolerance of ±a that is taken as a uniform distribution.
    pub(super) fn new(perturbation: &TolerancePerturbation, experiment: &Experiment) -> Self {
        let scale = perturbation.band_over_step / 3.0_f64.sqrt();
        let at_readings = match perturbation.cases.each_ref().map(|case| experiment.simulate(case)) {
            [Ok(raised), Ok(lowered)] => (raised.values.into_iter().zip(lowered.values))
                .map(|(raised, lowered)| Some(((raised?.value - lowered?.value) * scale).abs()))
                .collect(),
            _ => vec![None; experiment.observations().len()],
        };
        Self { name: perturbation.name, at_readings }
    }

    /// Returns a warning if this uncertainty is unknown at any reading that the nominal case reaches.
    pub(super) fn warning(&self, nominal: &[Option<SimulatedValue>]) -> Option<ValidationWarning> {
        let pairs = nominal.iter().zip(&self.at_readings);
        let readings = pairs.filter(|(nominal, uncertainty)| nominal.is_some() && uncertainty.is_none()).count();
        (readings > 0).then_some(ValidationWarning::UncertaintyUndetermined { input: self.name, readings })
    }

    /// Returns the name of the input for which `contribution` is largest.
    pub(super) fn dominant(inputs: &[Self], contribution: impl Fn(&Self) -> Option<f64>) -> Option<&'static str> {
        let contributions = inputs.iter().filter_map(|input| Some((input.name, contribution(input)?)));
        contributions.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(name, _)| name)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_reading_that_only_the_nominal_case_reaches_is_warned_of() {
        let reached = Some(SimulatedValue::default());
        let thickness = InputUncertainty { name: "thickness", at_readings: vec![Some(0.1), None, None] };

        let warning = ValidationWarning::UncertaintyUndetermined { input: "thickness", readings: 1 };
        assert_eq!(thickness.warning(&[reached, reached, None]), Some(warning));
        assert_eq!(thickness.warning(&[reached, None, None]), None);
    }
}
