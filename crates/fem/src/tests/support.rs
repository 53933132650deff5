//! What the tests share.

use axishell_input::Document;
use axishell_model::Case;

pub(crate) fn case(text: &str) -> Case {
    axishell_input::read_case(&Document::parse("test.toml", text).unwrap()).unwrap()
}
