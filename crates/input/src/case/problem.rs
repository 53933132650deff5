//! Telling the kinds of case file apart.

use super::beam::read_beam;
use super::strip::read_strip;
use crate::case::shell::read_case;
use crate::{Document, InputError};
use axishell_model::Problem;

/// Reads the shell, beam or strip that a case file describes.
///
/// # Errors
///
/// Fails at the first key that is unknown, missing, out of range or inconsistent with the rest.
pub fn read_problem(document: &Document) -> Result<Problem, InputError> {
    if document.has("beam") {
        read_beam(document).map(Problem::Beam)
    } else if document.has("strip") {
        read_strip(document).map(Problem::Strip)
    } else {
        read_case(document).map(|case| Problem::Shell(Box::new(case)))
    }
}
