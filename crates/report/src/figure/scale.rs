//! An axis: plotters' linear or logarithmic scale, with its ticks labelled as in print.

use super::font;
use axishell_model::significant;
use plotters::coord::combinators::{IntoLogRange, LogCoord};
use plotters::coord::ranged1d::{DefaultFormatting, KeyPointHint, Ranged};
use plotters::coord::types::RangedCoordf64;
use std::ops::Range;

/// One axis, so that a chart has the same type whichever scale it takes.
#[derive(Debug, Clone)]
pub(super) struct Scale {
    pub(super) range: Range<f64>,
    pub(super) logarithmic: bool,
    pub(super) ticks: Vec<f64>,
}

/// plotters' round values. It compares with an absolute epsilon, so the range is first brought to order one.
fn linear_ticks(range: &Range<f64>, most: usize) -> Vec<f64> {
    let decade = 10.0_f64.powf((range.end - range.start).log10().floor());
    let ticks = RangedCoordf64::from(range.start / decade..range.end / decade).key_points(most);
    ticks.into_iter().map(|tick| (tick * 1e3).round() / 1e3 * decade + 0.0).collect()
}

/// plotters' powers of ten, with 2 and 5 between them when they are few.
fn logarithmic_ticks(range: &Range<f64>, most: usize) -> Vec<f64> {
    let powers = |range: Range<f64>| LogCoord::from(range.log_scale()).key_points(most);
    match (range.end / range.start).log10() {
        ..0.7 => linear_ticks(range, most),
        ..2.5 => {
            let ticks =
                powers(range.start / 10.0..range.end).into_iter().flat_map(|power| [power, 2.0 * power, 5.0 * power]);
            ticks.filter(|tick| range.contains(tick)).collect()
        }
        _ => powers(range.clone()),
    }
}

fn superscript(exponent: &str) -> String {
    let raised = |c: char| "-0123456789".chars().zip("⁻⁰¹²³⁴⁵⁶⁷⁸⁹".chars()).find(|pair| pair.0 == c);
    exponent.chars().filter_map(raised).map(|pair| pair.1).collect()
}

impl Scale {
    /// Over exactly this range.
    pub(super) fn new(range: Range<f64>, logarithmic: bool, most_ticks: usize) -> Self {
        let ticks = match logarithmic {
            _ if !(range.end - range.start).is_normal() => Vec::new(),
            true => logarithmic_ticks(&range, most_ticks),
            false => linear_ticks(&range, most_ticks),
        };
        Self { range, logarithmic, ticks }
    }

    /// Over some values, with a margin.
    pub(super) fn around(values: impl Iterator<Item = f64>, logarithmic: bool) -> Self {
        let values = values.map(|value| if logarithmic { value.ln() } else { value }).filter(|value| value.is_finite());
        let (low, high) = values.map(|v| (v, v)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default();

        // Values that differ only by rounding are drawn as the constant they are.
        let margin = match low.abs().max(high.abs()) {
            0.0 => 1.0,
            size if high - low < 1e-6 * size => 0.1 * size,
            _ => 0.04 * (high - low),
        };
        let [start, end] = [low - margin, high + margin].map(|end| if logarithmic { end.exp() } else { end });
        Self::new(start..end, logarithmic, 7)
    }

    pub(super) fn span(&self) -> f64 {
        self.range.end - self.range.start
    }

    /// Whether a value has a place on the scale.
    pub(super) fn takes(&self, value: f64) -> bool {
        value.is_finite() && (value > 0.0 || !self.logarithmic)
    }

    pub(super) fn label(&self, value: f64) -> String {
        let is_power = self.logarithmic && self.ticks.iter().any(|tick| !(0.9e-3..0.9e5).contains(tick));
        let is_tiny = self.ticks.iter().any(|tick| *tick != 0.0 && tick.abs() < 0.9e-4);
        let mut text = significant(value, 8);
        if (is_power || is_tiny) && value != 0.0 {
            text = format!("{:e}", text.parse().unwrap_or(value));
        }

        let text = match text.split_once('e') {
            Some(("1", exponent)) if self.logarithmic => format!("10{}", superscript(exponent)),
            Some((mantissa, exponent)) => format!("{mantissa}×10{}", superscript(exponent)),
            None => text,
        };
        text.replace('-', "−")
    }

    pub(super) fn widest_label(&self) -> f64 {
        self.ticks.iter().map(|&tick| font::width(&self.label(tick))).fold(0.0, f64::max)
    }
}

impl Ranged for Scale {
    type FormatOption = DefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, limit: (i32, i32)) -> i32 {
        if self.logarithmic {
            LogCoord::from(self.range().log_scale()).map(value, limit)
        } else {
            RangedCoordf64::from(self.range()).map(value, limit)
        }
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if hint.weight().allow_light_points() { Vec::new() } else { self.ticks.clone() }
    }

    fn range(&self) -> Range<f64> {
        self.range.clone()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(range: Range<f64>, logarithmic: bool) -> String {
        let scale = Scale::new(range, logarithmic, 7);
        scale.ticks.iter().map(|&tick| scale.label(tick)).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn ticks_are_round_at_any_magnitude() {
        assert_eq!(labels(-0.31..0.25, false), "−0.3 −0.2 −0.1 0 0.1 0.2");
        assert_eq!(labels(-1e-21..2.1e-20, false), "0 5×10⁻²¹ 1×10⁻²⁰ 1.5×10⁻²⁰ 2×10⁻²⁰");
        assert_eq!(labels(15.0..700.0, true), "20 50 100 200 500");
        assert_eq!(labels(3e-7..2e-3, true), "10⁻⁶ 10⁻⁵ 10⁻⁴ 10⁻³");
    }
}
