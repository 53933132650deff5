//! The JSON Schemas of the file formats.
//!
//! Each is generated from the type that reads the format, so doc comments on those types are written for users.

mod format;
mod spellings;

pub use format::FileFormat;
