//! The refusal to write a deck.

/// A case that has no counterpart as a solid, with the reason.
#[derive(Debug, Clone, Copy, thiserror::Error)]
#[error("{0}")]
pub struct Unsupported(pub(crate) &'static str);
