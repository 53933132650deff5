//! A user's method in the form in which comparisons and maps take any method.

use super::error::MethodErrorKind;
use super::{Method, MethodError, Part, Prediction, Signs};
use crate::error::Error;
use axishell_analytic::method::{self as analytic, CustomMethod, CustomPrediction, NotCovered, Variables};
use axishell_model::formula;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Why a method is not called, once one has aborted. The task then fails, so no result shows this.
const ABORTED: &str = "a method has stopped the task";

/// Holds the first error with which a method aborts a task, until the task returns it.
#[derive(Debug, Clone, Default)]
pub(super) struct AbortSignal(Arc<Mutex<Option<Error>>>);

impl AbortSignal {
    fn lock(&self) -> MutexGuard<'_, Option<Error>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn is_raised(&self) -> bool {
        self.lock().is_some()
    }

    pub(super) fn take(&self) -> Option<Error> {
        self.lock().take()
    }

    /// Converts a method's error to a reason that results can hold, and raises the signal if it is an abort.
    fn handle(&self, id: &str, error: MethodError) -> NotCovered {
        match error.0 {
            MethodErrorKind::NotCovered(reason) => reason.as_str().into(),
            MethodErrorKind::NoValue(reason) => NotCovered::no_value_for("", reason),
            MethodErrorKind::Abort(source) => {
                self.lock().get_or_insert(Error::Method { id: id.into(), source });
                ABORTED.into()
            }
        }
    }
}

struct AdaptedPrediction {
    method: Arc<dyn Method>,
    prediction: Prediction,
    abort: AbortSignal,
}

impl CustomPrediction for AdaptedPrediction {
    fn value(&self, variables: Variables) -> Result<f64, String> {
        if self.abort.is_raised() {
            return Err(ABORTED.into());
        }
        (self.prediction.value)(variables).map_err(|error| self.abort.handle(self.method.id(), error).to_string())
    }

    fn violated_condition(&self, variables: Variables) -> Option<&str> {
        let violated = self.prediction.domain.iter().find(|condition| !(condition.holds)(variables))?;
        Some(&violated.text)
    }
}

/// Wraps a user's method, so that it reports an abort to a signal and is not called again after one.
pub(super) fn adapt(method: &Arc<dyn Method>, abort: &AbortSignal) -> analytic::Method {
    let apply_to_case = {
        let method = method.clone();
        let abort = abort.clone();
        move |case: &axishell_model::Case| -> Result<Arc<dyn CustomPrediction>, NotCovered> {
            if abort.is_raised() {
                return Err(ABORTED.into());
            }
            let part = Part { keys: case.parameters.clone() };
            let prediction = method.predict(&part).map_err(|error| abort.handle(method.id(), error))?;
            Ok(Arc::new(AdaptedPrediction { method: method.clone(), prediction, abort: abort.clone() }))
        }
    };
    let signs = match method.signs() {
        Signs::Case => formula::FormulaSigns::Case,
        Signs::Magnitudes => formula::FormulaSigns::Magnitudes,
        Signs::Reversed => formula::FormulaSigns::Reversed,
    };

    let custom = CustomMethod::new(method.gives().to_model(), signs, method.depends_on_load(), apply_to_case);
    analytic::Method::from_custom(method.id(), method.name(), custom)
}
