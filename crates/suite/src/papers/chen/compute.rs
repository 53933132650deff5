//! The numbers of the chapter on Chen's paper.

use super::convergence::{ConvergenceRegion, IterationHistory};
use super::example::{EXAMPLES, Example};
use crate::framework::context::{Context, cannot_compute};
use crate::framework::paper::Paper;
use axishell_input::InputError;
use axishell_model::Source;

/// Chen's three examples, and a study of where his iteration converges.
pub(crate) struct ChenPaper {
    pub(super) paper: Paper,
    pub(super) inputs: Vec<Source>,
    pub(super) examples: Vec<Example>,
    /// The iteration on three plates, from the shallowest to that of example 1.
    pub(super) histories: Vec<IterationHistory>,
    pub(super) region: ConvergenceRegion,
}

impl ChenPaper {
    /// Counts the examples on which the paper's iteration diverges even at a tiny deflection.
    pub(super) fn diverging_example_count(&self) -> usize {
        self.examples.iter().filter(|example| example.diverges).count()
    }
}

pub(super) fn compute(context: &Context<'_>) -> Result<ChenPaper, InputError> {
    let mut inputs = Vec::new();
    let paper = context.read_paper("chen", &mut inputs)?;

    let mut examples = Vec::new();
    for printed in EXAMPLES {
        examples.push(Example::compute(printed, &context.read_case(printed.case_name, &mut inputs)?)?);
    }

    let histories = IterationHistory::compute_all().map_err(cannot_compute)?;
    let region = ConvergenceRegion::compute().map_err(cannot_compute)?;
    Ok(ChenPaper { paper, inputs, examples, histories, region })
}
