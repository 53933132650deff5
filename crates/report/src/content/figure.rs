//! Figures.

use super::{Label, Measure};

/// How a series is drawn.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    /// Joined up.
    Line,
    /// Joined up by dashes, whatever the tone.
    Dashed,
    /// As symbols.
    Points,
    /// Both.
    LineAndPoints,
    /// Each piece is two points along a surface; an arrow meets the first from the right-hand side.
    Arrows,
}

/// One entry of a chart's legend.
#[derive(Debug, Clone, PartialEq)]
pub struct Series {
    /// Its legend text.
    pub name: String,
    /// How it is drawn.
    pub mark: Mark,
    /// Chooses colour, dash and symbol. Series that belong together share one.
    pub tone: usize,
    /// Runs of [x, y]; a line breaks between them.
    pub pieces: Vec<Vec<[f64; 2]>>,
    /// Half-lengths of vertical error bars, point by point; empty for none.
    pub bars: Vec<f64>,
}

impl Series {
    /// From points, of which a missing one breaks the line.
    pub fn new<P: Into<Option<[f64; 2]>>>(
        name: impl Into<String>,
        mark: Mark,
        tone: usize,
        points: impl IntoIterator<Item = P>,
    ) -> Self {
        let points: Vec<Option<[f64; 2]>> = points.into_iter().map(Into::into).collect();
        let runs = points.split(Option::is_none).filter(|run| !run.is_empty());
        Self {
            name: name.into(),
            mark,
            tone,
            pieces: runs.map(|run| run.iter().flatten().copied().collect()).collect(),
            bars: Vec::new(),
        }
    }
}

/// An axis of a figure.
#[derive(Debug, Clone, PartialEq)]
pub struct Axis {
    /// Its title.
    pub label: Label,
    /// Whether it is logarithmic.
    pub logarithmic: bool,
}

/// What fills one cell of a map.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Patch {
    /// A value on the colour scale.
    Value(f64),
    /// An index into the map's categories.
    Category(usize),
}

impl Patch {
    /// Its value, if it has one.
    pub fn value(&self) -> Option<f64> {
        if let Self::Value(value) = self { Some(*value) } else { None }
    }
}

/// Values over a grid of two parameters.
#[derive(Debug, Clone, PartialEq)]
pub struct Field {
    /// The cells' centres along x and along y.
    pub centres: [Vec<f64>; 2],
    /// Row by row, with x running fastest.
    pub patches: Vec<Patch>,
    /// The title and the top of the colour scale; `None` for a map of categories alone.
    pub scale: Option<(String, f64)>,
    /// The names of the categories.
    pub categories: Vec<String>,
}

/// A parallel circle of a surface of revolution, and how a mode moves it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Ring {
    /// Its radius.
    pub r: f64,
    /// Its height.
    pub z: f64,
    /// The radial, circumferential and axial amplitudes. The largest on the surface is 1.
    pub motion: [f64; 3],
}

/// A mode on a surface of revolution.
#[derive(Debug, Clone, PartialEq)]
pub struct Surface {
    /// The number of waves round the axis.
    pub harmonic: usize,
    /// From the meridian's start to its end; at least two.
    pub rings: Vec<Ring>,
}

/// What a figure draws.
#[derive(Debug, Clone, PartialEq)]
pub enum Plot {
    /// Curves and points.
    Chart(Vec<Series>),
    /// The same, with both axes to one scale unless that would flatten it out of sight.
    Drawing(Vec<Series>),
    /// A map.
    Map(Field),
    /// A mode in perspective.
    Surface(Surface),
}

/// A figure.
#[derive(Debug, Clone, PartialEq)]
pub struct Figure {
    /// Names its files; unique on its page.
    pub id: String,
    /// What it shows.
    pub caption: String,
    /// x and y.
    pub axes: [Axis; 2],
    /// What is drawn.
    pub plot: Plot,
}

impl Figure {
    /// A figure with linear axes.
    pub fn new(id: &str, caption: impl Into<String>, labels: [(&str, Measure); 2], plot: Plot) -> Self {
        Self {
            id: id.into(),
            caption: caption.into(),
            axes: labels.map(|label| Axis { label: label.into(), logarithmic: false }),
            plot,
        }
    }

    /// The same with either axis logarithmic.
    pub fn logarithmic(mut self, [x, y]: [bool; 2]) -> Self {
        (self.axes[0].logarithmic, self.axes[1].logarithmic) = (x, y);
        self
    }
}
