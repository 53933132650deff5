//! The curves, points and shaded regions of a chart.

/// How the points of a series are drawn.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SeriesKind {
    /// A line through the points, in the dash pattern of the series' style.
    Line,
    /// A dashed line, whatever the series' style.
    Dashed,
    /// A marker at each point.
    Points,
    /// A line with a marker at each point.
    LineAndPoints,
    /// A small dot at each point, for a cloud of many.
    Dots,
    /// Shaded regions under all other series: grey in style 0, pale green in 1, and otherwise orange. Each run is an outline, in which
    /// an infinite coordinate is the plot's edge.
    ShadedRegion,
}

/// One set of data in a chart, with one entry in the legend.
#[derive(Debug, Clone, PartialEq)]
pub struct Series {
    /// The text in the legend.
    pub name: String,
    /// How the points are drawn.
    pub kind: SeriesKind,
    /// Selects the colour, dash pattern and marker; 0 is solid black. Series that belong together share an index.
    pub style_index: usize,
    /// Unbroken runs of points [x, y]. A line has a gap between one run and the next.
    pub runs: Vec<Vec<[f64; 2]>>,
    /// The half-length of each point's vertical error bar, in the unit of y. Empty if there are no bars.
    pub error_bars: Vec<f64>,
}

impl Series {
    /// Creates a series from points [x, y]. A point given as `None` leaves a gap in the line.
    pub fn new<P: Into<Option<[f64; 2]>>>(
        name: impl Into<String>,
        kind: SeriesKind,
        style_index: usize,
        points: impl IntoIterator<Item = P>,
    ) -> Self {
        let points: Vec<Option<[f64; 2]>> = points.into_iter().map(Into::into).collect();
        let runs = points
            .split(Option::is_none)
            .filter(|run| !run.is_empty())
            .map(|run| run.iter().flatten().copied().collect())
            .collect();
        Self { name: name.into(), kind, style_index, runs, error_bars: Vec::new() }
    }

    /// Creates a region that shades the chart from `x` outwards, away from zero. If `x` is zero, it shades everything.
    pub fn shaded_beyond(name: impl Into<String>, x: f64) -> Self {
        let far = f64::INFINITY.copysign(x);
        let near = if x == 0.0 { -far } else { x };
        let [bottom, top] = [f64::NEG_INFINITY, f64::INFINITY];
        Self::new(name, SeriesKind::ShadedRegion, 0, [[near, bottom], [far, bottom], [far, top], [near, top]])
    }

    /// Creates a region that shades the whole width of the chart between two values of y.
    pub fn shaded_band(name: impl Into<String>, [low, high]: [f64; 2]) -> Self {
        let [left, right] = [f64::NEG_INFINITY, f64::INFINITY];
        Self::new(name, SeriesKind::ShadedRegion, 1, [[left, low], [right, low], [right, high], [left, high]])
    }

    /// Iterates over the points of all runs, in order.
    pub(crate) fn points(&self) -> impl Iterator<Item = [f64; 2]> + '_ {
        self.runs.iter().flatten().copied()
    }

    /// Whether the series has anything to draw.
    pub(crate) fn has_points(&self) -> bool {
        !self.runs.is_empty()
    }
}
