//! Scales, ticks, and the box that a plot is drawn in.

use super::font;
use super::scene::{Scene, WIDTH, Xy};
use super::style::{GRID, RULE};
use axishell_model::significant;

const TOP: f64 = 8.0;

/// One axis: its range, and the values to mark.
#[derive(Debug, Clone)]
pub(super) struct Scale {
    pub(super) range: [f64; 2],
    pub(super) logarithmic: bool,
    pub(super) ticks: Vec<f64>,
}

/// Multiples of 1, 2 or 5 times a power of ten: at most about `most` of them within a range.
pub(super) fn round_values([low, high]: [f64; 2], most: f64) -> Vec<f64> {
    let rough = (high - low) / most;
    let decade = 10.0_f64.powf(rough.log10().floor());
    let step = decade * [1.0, 2.0, 5.0].into_iter().find(|multiple| multiple * decade >= rough).unwrap_or(10.0);
    let first = (low / step - 1e-9).ceil();
    (0..=most as usize + 1)
        .map(|k| (first + k as f64) * step)
        .take_while(|value| *value <= high + 1e-9 * step)
        .collect()
}

impl Scale {
    /// Over exactly this range.
    pub(super) fn new(range: [f64; 2], logarithmic: bool, most_ticks: f64) -> Self {
        let decades = range.map(f64::log10);
        let ticks = if logarithmic && decades[1] - decades[0] > 0.7 {
            let multiples: &[f64] = if decades[1] - decades[0] < 2.5 { &[1.0, 2.0, 5.0] } else { &[1.0] };
            let stride = ((decades[1] - decades[0]) / most_ticks).ceil() as i32;
            let powers = (decades[0].floor() as i32..=decades[1].ceil() as i32).filter(|power| power % stride == 0);
            let values = powers.flat_map(|power| multiples.iter().map(move |multiple| multiple * 10.0_f64.powi(power)));
            values.filter(|value| (range[0]..=range[1]).contains(value)).collect()
        } else {
            round_values(range, most_ticks)
        };
        Self { range, logarithmic, ticks }
    }

    /// Over some values, with a margin.
    pub(super) fn around(values: impl Iterator<Item = f64>, logarithmic: bool) -> Self {
        let values = values.map(|value| if logarithmic { value.ln() } else { value }).filter(|value| value.is_finite());
        let [low, high] = values
            .fold(None, |range: Option<Xy>, v| Some(range.map_or([v, v], |[a, b]| [a.min(v), b.max(v)])))
            .unwrap_or_default();
        // Values that differ only by rounding are drawn as the constant they are.
        let margin = match low.abs().max(high.abs()) {
            0.0 => 1.0,
            size if high - low < 1e-6 * size => 0.1 * size,
            _ => 0.04 * (high - low),
        };
        Self::new([low - margin, high + margin].map(|end| if logarithmic { end.exp() } else { end }), logarithmic, 7.0)
    }

    /// 0 at the low end and 1 at the high one.
    pub(super) fn share(&self, value: f64) -> f64 {
        let [low, high] = self.range;
        if self.logarithmic { (value / low).ln() / (high / low).ln() } else { (value - low) / (high - low) }
    }

    pub(super) fn label(&self, value: f64) -> String {
        let raise = |c: char| {
            "⁻⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip("-0123456789".chars()).find(|pair| pair.1 == c).map_or(c, |pair| pair.0)
        };
        let is_power = self.logarithmic && self.ticks.iter().any(|tick| !(1e-3..1e5).contains(tick));
        let tiny = self.ticks.iter().any(|tick| *tick != 0.0 && tick.abs() < 1e-4);
        let text = if (is_power || tiny) && value != 0.0 {
            format!("{:e}", significant(value, 8).parse().unwrap_or(value))
        } else {
            significant(value, 8)
        };
        match text.split_once('e') {
            Some(("1", exponent)) if self.logarithmic => {
                format!("10{}", exponent.chars().map(raise).collect::<String>())
            }
            Some((mantissa, exponent)) => format!("{mantissa}×10{}", exponent.chars().map(raise).collect::<String>()),
            None => text,
        }
        .replace('-', "−")
    }

    pub(super) fn widest_label(&self) -> f64 {
        self.ticks.iter().map(|&tick| font::width(&self.label(tick))).fold(0.0, f64::max)
    }
}

/// Two scales and their place in the figure.
#[derive(Debug, Clone)]
pub(super) struct Frame {
    pub(super) scales: [Scale; 2],
    /// Left and right.
    pub(super) across: [f64; 2],
    /// Bottom and top.
    pub(super) up: [f64; 2],
}

impl Frame {
    pub(super) fn new(mut scales: [Scale; 2], height: f64, right_margin: f64) -> Self {
        let across = [(scales[1].widest_label() + 24.0).max(46.0), WIDTH - right_margin];
        if (scales[0].widest_label() + 8.0) * scales[0].ticks.len() as f64 > across[1] - across[0] {
            scales[0] = Scale::new(scales[0].range, scales[0].logarithmic, 4.0);
        }
        Self { scales, across, up: [TOP + height, TOP] }
    }

    pub(super) fn place(&self, [x, y]: Xy) -> Xy {
        let between = |[from, to]: [f64; 2], share: f64| from + share * (to - from);
        [between(self.across, self.scales[0].share(x)), between(self.up, self.scales[1].share(y))]
    }

    fn tick_places(&self, axis: usize) -> impl Iterator<Item = (f64, String)> + '_ {
        self.scales[axis].ticks.iter().map(move |&tick| (self.place([tick, tick])[axis], self.scales[axis].label(tick)))
    }

    pub(super) fn grid(&self, scene: &mut Scene) {
        self.tick_places(0).for_each(|(x, _)| scene.line(self.up.map(|y| [x, y]), GRID));
        self.tick_places(1).for_each(|(y, _)| scene.line(self.across.map(|x| [x, y]), GRID));
    }

    /// The box with its ticks and titles. The scene then ends just below it.
    pub(super) fn axes(&self, scene: &mut Scene, titles: [String; 2]) {
        let ([left, right], [bottom, top]) = (self.across, self.up);
        scene.line([[left, bottom], [right, bottom], [right, top], [left, top], [left, bottom]], RULE);
        for (x, label) in self.tick_places(0) {
            scene.line([[x, bottom], [x, bottom + 3.0]], RULE);
            scene.text([x.min(WIDTH - font::width(&label) / 2.0), bottom + 11.0], label, 0.5);
        }
        for (y, label) in self.tick_places(1) {
            scene.line([[left, y], [left - 3.0, y]], RULE);
            scene.text([left - 5.0, y], label, 1.0);
        }
        scene.text([(left + right) / 2.0, bottom + 26.0], font::fitted(&titles[0], right - left), 0.5);
        scene.upright_text([8.0, (bottom + top) / 2.0], font::fitted(&titles[1], bottom + top));
        scene.height = bottom + 36.0;
    }
}
