//! How a command can fail.

use axishell_input::InputError;

/// Why a command did not end well.
#[derive(Debug, thiserror::Error)]
pub(super) enum Error {
    #[error(transparent)]
    Input(#[from] InputError),
    /// A check failed, or the solver could not finish.
    #[error("{0}")]
    Unfinished(String),
    #[error("interrupted; no file was changed")]
    Interrupted,
}
