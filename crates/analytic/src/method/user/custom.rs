//! A method that is code in a user's program.

use super::variables::Variables;
use crate::method::NotCovered;
use axishell_model::Case;
use axishell_model::formula::{FormulaOutput, FormulaSigns};
use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

/// What a user's code says of one case.
pub trait CustomPrediction: Send + Sync {
    /// Computes the method's value in a state, in mm, N, MPa and Hz.
    ///
    /// # Errors
    ///
    /// Gives the reason why there is none, such as an iteration that does not converge.
    fn value(&self, variables: Variables) -> Result<f64, String>;

    /// The first condition of the method's stated domain that a state violates, if any.
    fn violated_condition(&self, variables: Variables) -> Option<&str>;
}

type ApplyToCase = dyn Fn(&Case) -> Result<Arc<dyn CustomPrediction>, NotCovered> + Send + Sync;

/// A user's code, with what a formula file would declare about itself.
#[derive(Clone)]
pub struct CustomMethod {
    pub(in crate::method) gives: FormulaOutput,
    pub(in crate::method) signs: FormulaSigns,
    /// The factor on the code's value: 1, or −1 to try the method with the opposite sign.
    pub(in crate::method) scale: f64,
    depends_on_load: bool,
    pub(super) apply_to_case: Arc<ApplyToCase>,
}

impl CustomMethod {
    /// Wraps a function that applies a user's method to a case. `depends_on_load` matters only for a quantity that also
    /// exists at rest, such as a spring rate.
    pub fn new(
        gives: FormulaOutput,
        signs: FormulaSigns,
        depends_on_load: bool,
        apply_to_case: impl Fn(&Case) -> Result<Arc<dyn CustomPrediction>, NotCovered> + Send + Sync + 'static,
    ) -> Self {
        Self { gives, signs, scale: 1.0, depends_on_load, apply_to_case: Arc::new(apply_to_case) }
    }

    pub(in crate::method) fn is_load_independent(&self) -> bool {
        let FormulaOutput::Estimate(quantity) = self.gives else { return false };
        quantity.is_critical() || !(quantity.needs_a_state() || self.depends_on_load)
    }

    /// Whether the method must know which way the load moves the part, as a curve in magnitudes must.
    pub(in crate::method) fn needs_direction(&self) -> bool {
        self.signs == FormulaSigns::Magnitudes && !matches!(self.gives, FormulaOutput::Estimate(_))
    }
}

// The released result types are unwind safe, and an estimate holds its method. No result lets a caller reach the code.
impl UnwindSafe for CustomMethod {}
impl RefUnwindSafe for CustomMethod {}

impl fmt::Debug for CustomMethod {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("CustomMethod").field("gives", &self.gives).finish_non_exhaustive()
    }
}
