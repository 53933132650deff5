//! What the tests share.

use axishell_model::{Case, Document};

pub(super) fn case(text: &str) -> Case {
    Case::from_document(&Document::parse("test.toml", text).unwrap()).unwrap()
}
