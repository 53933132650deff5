//! The parts that every deck has.

use axishell_model::{Case, Theory};

pub(crate) const STEP_END: &str =
    "*NODE PRINT, NSET=START, FREQUENCY=1000\nU\n*NODE FILE, FREQUENCY=1000\nU\n*EL FILE, FREQUENCY=1000\nS\n*END STEP";

/// A case that has no counterpart as a solid.
#[derive(Debug, Clone, Copy, thiserror::Error)]
#[error("{0}")]
pub struct Unsupported(pub(crate) &'static str);

/// The text of a deck, kept in one buffer because it may have millions of lines.
#[derive(Debug, Default)]
pub(crate) struct Lines(pub(crate) String);

impl Lines {
    pub(crate) fn push(&mut self, line: impl AsRef<str>) {
        self.0.push_str(line.as_ref());
        self.0.push('\n');
    }

    pub(crate) fn extend(&mut self, lines: impl IntoIterator<Item = String>) {
        lines.into_iter().for_each(|line| self.push(line));
    }
}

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

/// The load factors to go through.
#[derive(Debug, Clone, Default)]
pub struct Loading {
    /// One for each step.
    pub levels: Vec<f64>,
    /// A load factor up to which the part is about linear. No first increment is longer.
    pub gentle: Option<f64>,
}

/// CalculiX takes no increment below a millionth of a step, and a failed one must leave room to be cut back.
const LEAST_FIRST_INCREMENT: f64 = 1e-4;

impl Loading {
    /// One level, in ten increments.
    pub fn to(level: f64) -> Self {
        Self { levels: vec![level], gentle: None }
    }

    /// Each step's load factor and its opening lines. A foil gets lighter steps ahead of its first level.
    pub(crate) fn steps(&self, case: &Case) -> Vec<(f64, String)> {
        let gentle = self.gentle.unwrap_or(f64::INFINITY);
        let lighter = |level: &f64| Some(level * LEAST_FIRST_INCREMENT).filter(|lighter| lighter.abs() > gentle);
        let mut levels: Vec<f64> = std::iter::successors(self.levels.first().and_then(lighter), lighter).collect();
        levels.extend(case.is_preloaded().then_some(0.0));
        levels.reverse();
        levels.extend(&self.levels);

        let longest = (self.levels.len().max(1) as f64 / 10.0).min(1.0);
        let geometry = if case.analysis.theory == Theory::Linear { "" } else { ", NLGEOM" };
        let step = |(before, &level): (&f64, &f64)| {
            let allowed = if level == *before { 1e-3 } else { gentle.max(before.abs()) / (level - before).abs() };
            let first = if self.gentle.is_some() { allowed.clamp(LEAST_FIRST_INCREMENT, longest) } else { longest };
            let control = format!("*STEP, INC=1000{geometry}\n*STATIC\n{first:.3e}, 1, 1e-5, {longest}");
            (level, format!("** Load factor {}\n{control}", number(level)))
        };
        std::iter::once(&0.0).chain(&levels).zip(&levels).map(step).collect()
    }
}
