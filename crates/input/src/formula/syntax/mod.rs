//! From the text of an expression to a tree whose symbols are still names.
//!
//! The `reader` takes a text through three steps. `dialect` rewrites it in one plain spelling and notes which languages
//! it may come from, `grammar` parses it, and `translate` gives the parse tree its meaning, with the help of
//! `functions`. Where the languages disagree and the text does not show which one it is in, it is rejected rather than
//! guessed at.

mod dialect;
mod functions;
mod grammar;
mod reader;
mod translate;

pub(super) use functions::NamedExpression;
pub(super) use grammar::is_symbol_name;
pub(super) use reader::{ExpressionReader, Sides};
