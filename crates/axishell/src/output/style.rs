//! How text and reports look.

use super::CommandRecord;
use axishell_input::InputError;
use axishell_report::{DisplayUnits, FigureSize};

/// The units of text and reports, and the look of figures. Results themselves are always in mm, N, MPa and degrees.
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct Style {
    pub(crate) rendering: axishell_report::Style,
    pub(super) curves: Vec<String>,
    // What the user gave, for a report's record.
    unit_names: Vec<String>,
    figure_width: Option<f64>,
    font_size: Option<f64>,
}

impl Style {
    /// Starts from mm, N and MPa, and figures 134 mm wide with text of 9.5 points.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the units that are shown, such as `["in", "lbf", "psi"]`. The first length is for deflections, and a second
    /// one for dimensions. The first pressure is for loads, and a second one for stresses.
    ///
    /// # Errors
    ///
    /// Fails if a name is no unit of length, force or pressure.
    pub fn units(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Result<Self, InputError> {
        self.unit_names = names.into_iter().map(Into::into).collect();
        self.rendering.units = DisplayUnits::parse(&self.unit_names)
            .map_err(|problem| InputError::new("--show-in", problem, "list units as in --show-in in,lbf,psi"))?;
        Ok(self)
    }

    /// Sets the width of figures in mm, and the size of their text in points. `None` stands for the default.
    ///
    /// # Errors
    ///
    /// Fails unless the text has 4 to 72 points, and the width is 22 to 150 times that size.
    pub fn figure_size(mut self, width: Option<f64>, font_size: Option<f64>) -> Result<Self, InputError> {
        self.rendering.size = FigureSize::new(width, font_size).map_err(|problem| {
            let remedy = "for one column, try --figure-width 85mm --font-size 8";
            InputError::new("--figure-width and --font-size", problem, remedy)
        })?;
        self.figure_width = width;
        self.font_size = font_size;
        Ok(self)
    }

    /// Draws only the curves whose legend holds one of these words. A chart with none of them keeps all its curves.
    pub fn curves(mut self, words: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.curves = words.into_iter().map(Into::into).collect();
        self
    }

    /// Adds the options that were given to a report's record of the command.
    pub(super) fn record_options(&self, command: CommandRecord) -> CommandRecord {
        command
            .list("show-in", &self.unit_names)
            .option("figure-width", self.figure_width)
            .option("font-size", self.font_size)
            .list("curves", &self.curves)
    }
}
