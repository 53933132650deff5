//! u_input: what the tolerances of a part do to the model's values.

use super::experiment::Experiment;
use axishell_model::measured::Variation;

/// One toleranced input.
pub(super) struct Input {
    pub(super) name: &'static str,
    /// The standard uncertainty that it brings to each reading's prediction.
    pub(super) shares: Vec<Option<f64>>,
}

impl Input {
    /// u = |∂S/∂x|·a/√3 for a band of ±a, which is taken as a uniform distribution.
    pub(super) fn new(variation: &Variation, experiment: &Experiment) -> Self {
        let [raised, lowered] = variation.cases.each_ref().map(|case| experiment.predict(case).unwrap_or_default().0);
        let scale = variation.band_over_step / 3.0_f64.sqrt();
        let shares = raised.into_iter().zip(lowered).map(|(up, down)| Some(((up?.value - down?.value) * scale).abs()));
        Self { name: variation.name, shares: shares.collect() }
    }

    pub(super) fn share(&self, index: usize) -> Option<f64> {
        self.shares.get(index).copied().flatten()
    }

    /// The input for which a measure is largest.
    pub(super) fn dominant(inputs: &[Self], measure: impl Fn(&Self) -> Option<f64>) -> Option<&'static str> {
        let measured = inputs.iter().filter_map(|input| Some((input.name, measure(input)?)));
        measured.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(name, _)| name)
    }
}
