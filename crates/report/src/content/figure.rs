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
    /// Each piece is the outline of a region, under everything else. An infinite coordinate stands for the plot's edge.
    Shade,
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
    /// The shading of all that lies beyond a value of x, on its side of zero; or of everything, if the value is zero.
    pub fn beyond(name: impl Into<String>, x: f64) -> Self {
        let (all, far) = (f64::INFINITY, f64::INFINITY.copysign(x));
        let near = if x == 0.0 { -far } else { x };
        Self::new(name, Mark::Shade, 0, [[near, -all], [far, -all], [far, all], [near, all]])
    }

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

/// How a map's values become colours.
#[derive(Debug, Clone, PartialEq)]
pub struct ColourScale {
    /// What the values are.
    pub title: String,
    /// The largest magnitude that has a colour of its own.
    pub top: f64,
    /// Whether the scale runs from −`top` through white, and not from zero.
    pub is_signed: bool,
}

/// One cell of a map.
#[derive(Debug, Clone, PartialEq)]
pub struct Tile {
    /// What fills it.
    pub patch: Patch,
    /// Whether the model ends before the formula does.
    pub is_hatched: bool,
    /// What pointing at it shows.
    pub note: String,
}

/// Values over a grid of two parameters.
#[derive(Debug, Clone, PartialEq)]
pub struct Field {
    /// The cells' centres along x and along y.
    pub centres: [Vec<f64>; 2],
    /// Row by row, with x running fastest.
    pub tiles: Vec<Tile>,
    /// `None` for a map of categories alone.
    pub scale: Option<ColourScale>,
    /// The names of the categories.
    pub categories: Vec<String>,
}

impl Field {
    /// The legend's name for hatching.
    pub const HATCHED: &str = "the model ends first";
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
    /// What a motion of 1 is drawn as; if `None`, whatever suits the part.
    pub amplitude: Option<f64>,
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

    /// The same chart with an axis turned over if its first series lies all but wholly on the negative side, as a
    /// datasheet would draw it. The axis's title then says so.
    pub fn drawn_positive(mut self, may_turn: [bool; 2]) -> Self {
        let Plot::Chart(all) = &mut self.plot else { return self };
        let curves = all.iter().filter(|series| series.mark != Mark::Shade && series.tone == 0);
        let reach = |axis: usize, sign: f64| {
            curves
                .clone()
                .flat_map(|series| series.pieces.iter().flatten())
                .map(|at| sign * at[axis])
                .fold(0.0, f64::max)
        };
        let turned: Vec<usize> =
            (0..2).filter(|&axis| may_turn[axis] && reach(axis, -1.0) > 2.0 * reach(axis, 1.0)).collect();

        for axis in turned {
            all.iter_mut()
                .flat_map(|series| series.pieces.iter_mut().flatten())
                .for_each(|at| at[axis] = 0.0 - at[axis]);
            self.axes[axis].label.name += ", sign reversed";
        }
        self
    }

    /// The same with either axis logarithmic.
    pub fn logarithmic(mut self, [x, y]: [bool; 2]) -> Self {
        (self.axes[0].logarithmic, self.axes[1].logarithmic) = (x, y);
        self
    }
}
