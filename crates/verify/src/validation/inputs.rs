//! u_input: what the tolerances of a part do to the model's values.

use super::experiment::Experiment;
use axishell_model::{Case, Segment};

/// The relative change of an input with which its sensitivity is found, by central differences.
const PERTURBATION: f64 = 1e-3;

/// One toleranced input.
pub(super) struct Input {
    pub(super) name: &'static str,
    /// The standard uncertainty that it brings to each reading's prediction.
    pub(super) shares: Vec<Option<f64>>,
}

type Change = fn(&mut Case, f64);

impl Input {
    /// Those that have a tolerance.
    pub(super) fn all(case: &Case, experiment: &Experiment) -> Vec<Self> {
        let changes: [(&str, f64, Change); 3] = [
            ("thickness", case.tolerances.thickness, |case, factor| {
                case.meridian = case.meridian.map(|s| Segment { thickness: s.thickness.map(|h| h * factor), ..*s });
            }),
            ("depth", case.tolerances.depth, |case, factor| {
                case.meridian = case.meridian.map(|s| s.deepened(factor));
                case.cross_waves.iter_mut().for_each(|waves| waves.depth *= factor);
            }),
            ("youngs_modulus", case.tolerances.youngs_modulus, Case::stiffen),
        ];

        let input = |(name, band, change): (&'static str, f64, Change)| {
            let [raised, lowered] = [1.0 + PERTURBATION, 1.0 - PERTURBATION].map(|factor| {
                let mut changed = case.clone();
                change(&mut changed, factor);
                experiment.predict(&changed).unwrap_or_default().0
            });
            // A tolerance band is taken as a uniform distribution.
            let scale = band / 3.0_f64.sqrt() / (2.0 * PERTURBATION);
            let shares =
                raised.into_iter().zip(lowered).map(|(up, down)| Some(((up?.value - down?.value) * scale).abs()));
            Self { name, shares: shares.collect() }
        };
        changes.into_iter().filter(|change| change.1 > 0.0).map(input).collect()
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
