//! How a task can fail.

use axishell_input::InputError;
use axishell_model::Progress;

/// Why a task has no result, or an incomplete one.
///
/// A message names an option by its flag on the command line, such as `--sheet` for [`Readings::sheet`](crate::Readings::sheet).
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An input cannot be used, or an output cannot be written.
    #[error(transparent)]
    Input(#[from] InputError),
    /// The solver could not finish, or a check failed. The text says where, and what to try.
    #[error("{0}")]
    Unfinished(String),
    /// [`Progress::cancel`] was called. Whatever had been computed is discarded.
    #[error("cancelled")]
    Cancelled,
    /// A user's method stopped the task with [`MethodError::abort`](crate::method::MethodError::abort).
    #[error("the method `{id}` failed: {source}")]
    #[non_exhaustive]
    Method {
        /// The method's id.
        id: String,
        /// The error that the method gave.
        source: Box<dyn std::error::Error + Send + Sync>,
    },
}

/// Fails if the work was cancelled. Call it after a computation and before using its result, in which every state that
/// was cut short looks like one that could not be solved.
pub(crate) fn check_not_cancelled(progress: &Progress) -> Result<(), Error> {
    if progress.is_cancelled() { Err(Error::Cancelled) } else { Ok(()) }
}
