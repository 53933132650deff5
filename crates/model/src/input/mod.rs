//! From bytes on disk to a tree of values that remembers where each one was written.

mod document;
mod error;
pub(crate) mod number;
mod syntax;
mod text;

pub use document::Document;
pub(crate) use document::closest;
pub use error::{Fault, InputError};
pub use text::Source;
pub(crate) use text::{decodings, halfwidth, read_bytes};
