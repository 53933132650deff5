//! What a report holds, as plain data. Numbers are in mm, N, MPa and degrees, and all text is plain text.

use axishell_model::input::Source;

/// What a column or an axis measures, so that it can be shown in the reader's units.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Measure {
    Number,
    /// A fraction, shown in per cent.
    Percent,
    Length,
    Area,
    Volume,
    Force,
    LineForce,
    Moment,
    LineMoment,
    Pressure,
    Stress,
    /// Length per pressure.
    Sensitivity,
    Angle,
}

/// The heading of a column or an axis.
#[derive(Debug, Clone, PartialEq)]
pub struct Label {
    /// The quantity.
    pub name: String,
    /// Its kind.
    pub measure: Measure,
}

impl<T: Into<String>> From<(T, Measure)> for Label {
    fn from((name, measure): (T, Measure)) -> Self {
        Self { name: name.into(), measure }
    }
}

/// One entry of a table.
#[derive(Debug, Clone, PartialEq)]
pub enum Cell {
    /// There is no value.
    Empty,
    /// Words.
    Text(String),
    /// A number, and how many of its digits to show.
    Number(f64, usize),
    /// The name of another page, linked to it.
    Page(String),
    /// A verdict, and whether it is a good one.
    Verdict(&'static str, bool),
}

impl Cell {
    /// A number of which three digits are enough.
    pub fn rough(value: impl Into<Option<f64>>) -> Self {
        value.into().map_or(Self::Empty, |value| Self::Number(value, 3))
    }
}

impl From<f64> for Cell {
    fn from(value: f64) -> Self {
        Self::Number(value, 6)
    }
}

impl From<usize> for Cell {
    fn from(count: usize) -> Self {
        Self::Number(count as f64, 7)
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl<T: Into<Cell>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Empty, Into::into)
    }
}

/// A row of cells from values of any kind.
macro_rules! cells {
    ($($value:expr),* $(,)?) => { vec![$($crate::content::Cell::from($value)),*] };
}
pub(crate) use cells;

/// A table.
#[derive(Debug, Clone, PartialEq)]
pub struct Table {
    /// Names its files; unique on its page.
    pub id: String,
    /// What it shows.
    pub caption: String,
    /// The headings.
    pub columns: Vec<Label>,
    /// One cell per column in each.
    pub rows: Vec<Vec<Cell>>,
}

impl Table {
    pub(crate) fn new(
        id: &str,
        caption: impl Into<String>,
        columns: &[(&str, Measure)],
        rows: impl IntoIterator<Item = Vec<Cell>>,
    ) -> Self {
        Self {
            id: id.into(),
            caption: caption.into(),
            columns: columns.iter().map(|&column| column.into()).collect(),
            rows: rows.into_iter().collect(),
        }
    }
}

/// How a series is drawn.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    /// Joined up.
    Line,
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
    pub(crate) fn new<P: Into<Option<[f64; 2]>>>(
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

/// What a figure draws.
#[derive(Debug, Clone, PartialEq)]
pub enum Plot {
    /// Curves and points.
    Chart(Vec<Series>),
    /// The same, with both axes to one scale unless that would flatten it out of sight.
    Drawing(Vec<Series>),
    /// A map.
    Map(Field),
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
    pub(crate) fn new(id: &str, caption: impl Into<String>, labels: [(&str, Measure); 2], plot: Plot) -> Self {
        Self {
            id: id.into(),
            caption: caption.into(),
            axes: labels.map(|label| Axis { label: label.into(), logarithmic: false }),
            plot,
        }
    }

    pub(crate) fn logarithmic(mut self, [x, y]: [bool; 2]) -> Self {
        (self.axes[0].logarithmic, self.axes[1].logarithmic) = (x, y);
        self
    }
}

/// One item of a page.
#[derive(Debug, Clone, PartialEq)]
pub enum Block {
    /// The title of a section.
    Heading(String),
    /// A paragraph.
    Text(String),
    /// Bullet points.
    List(Vec<String>),
    /// A displayed equation in LaTeX. Being static, it never holds a user's text.
    Equation(&'static str),
    /// A table.
    Table(Table),
    /// A figure.
    Figure(Figure),
}

/// One page of a report.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Page {
    /// Its file name, without the extension.
    pub name: String,
    /// Its title.
    pub title: String,
    /// Its content.
    pub blocks: Vec<Block>,
    /// The files it was computed from.
    pub inputs: Vec<Source>,
}

impl Page {
    pub(crate) fn new(name: &str, title: &str) -> Self {
        Self { name: name.into(), title: title.into(), ..Self::default() }
    }

    pub(crate) fn heading(&mut self, title: impl Into<String>) {
        self.blocks.push(Block::Heading(title.into()));
    }

    pub(crate) fn text(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Text(text.into()));
    }

    pub(crate) fn list(&mut self, items: impl IntoIterator<Item = String>) {
        let items: Vec<String> = items.into_iter().collect();
        self.blocks.extend((!items.is_empty()).then_some(Block::List(items)));
    }

    pub(crate) fn equations(&mut self, equations: &[&'static str]) {
        self.blocks.extend(equations.iter().copied().map(Block::Equation));
    }

    /// Adds the tables that have rows.
    pub(crate) fn tables(&mut self, tables: impl IntoIterator<Item = Table>) {
        self.blocks.extend(tables.into_iter().filter(|table| !table.rows.is_empty()).map(Block::Table));
    }

    pub(crate) fn figures(&mut self, figures: impl IntoIterator<Item = Figure>) {
        self.blocks.extend(figures.into_iter().map(Block::Figure));
    }
}

/// A number for a sentence.
pub(crate) fn words(value: f64) -> String {
    axishell_model::units::significant(value, 3)
}

/// A fraction for a sentence, in per cent.
pub(crate) fn percent(fraction: f64) -> String {
    format!("{}%", words(100.0 * fraction))
}
