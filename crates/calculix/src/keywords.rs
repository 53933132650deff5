//! The parts that every deck has.

use axishell_model::{Case, Theory};

pub(crate) const STEP_END: &str =
    "*NODE PRINT, NSET=START, FREQUENCY=1000\nU\n*NODE FILE, FREQUENCY=1000\nU\n*EL FILE, FREQUENCY=1000\nS\n*END STEP";

/// A case that has no counterpart as a solid.
#[derive(Debug, Clone, Copy, thiserror::Error)]
#[error("{0}")]
pub struct Unsupported(pub(crate) &'static str);

/// Within the 20 characters that CalculiX reads of a number.
pub(crate) fn number(value: f64) -> String {
    format!("{value:.11e}")
}

/// The opening comment. The title is one line of printable ASCII, so that it cannot start a keyword.
pub(crate) fn heading(case: &Case) -> String {
    let title: String = case.title.chars().map(|c| if c.is_ascii_graphic() { c } else { ' ' }).take(100).collect();
    format!(
        "** {title}\n** Written by axishell. Units: mm, N, MPa. x is the radius and y the axis.\n\
         ** The deflection is the second displacement printed for the set START."
    )
}

/// The start of one of so many steps.
pub(crate) fn step_control(case: &Case, load_factor: f64, steps: usize) -> String {
    let geometry = if case.analysis.theory == Theory::Linear { "" } else { ", NLGEOM" };
    let increment = (steps as f64 / 10.0).min(1.0);
    format!(
        "** Load factor {}\n*STEP, INC=1000{geometry}\n*STATIC\n{increment}, 1, 1e-6, {increment}",
        number(load_factor)
    )
}
