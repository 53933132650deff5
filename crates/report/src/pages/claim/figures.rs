//! The figures of a claim's test: the error against each parameter and against the deflection, and its distribution.

use crate::document::QuantityKind::Percent;
use crate::document::{Figure, Plot, Series, SeriesKind, unitless};
use crate::sentence::percent;
use axishell_verify::claim::{ClaimTest, Part, PeakError, Search, Stage};

/// A figure shows at most about so many parts of each kind. The random ones that it keeps are still a fair sample.
const MAX_POINTS: usize = 2_000;

/// Draws a test. There are no figures if no part has an error.
pub(super) fn claim_figures(ClaimTest { method, search, .. }: &ClaimTest) -> Vec<Figure> {
    if search.judged().all(|(_, peak)| peak.error.is_err()) {
        return Vec::new();
    }

    let mut figures = Vec::new();
    for (index, range) in search.claim.ranges.iter().enumerate().filter(|(_, range)| range.from < range.to) {
        let plot = scatter_plot(search, [range.from, range.to], |part, _| part.values[index]);
        let id = format!("{}-parameter-{}", method.id, index + 1);
        let caption = format!("{}: the largest error of each part, against {}", method.name, range.label);
        let figure = Figure::new(&id, caption, [unitless(&range.label), ("error", Percent)], plot);
        figures.push(figure.with_logarithmic_axes([range.logarithmic, false]));
    }

    if !method.is_load_independent() {
        let plot = scatter_plot(search, [0.0, search.claim.max_deflection_ratio], |_, peak| peak.deflection_ratio);
        let caption =
            format!("{}: the largest error of each part, against the deflection at which it occurs", method.name);
        let axes = [unitless("deflection / thickness"), ("error", Percent)];
        figures.push(Figure::new(&format!("{}-deflection", method.id), caption, axes, plot));
    }
    figures.extend(distribution_figure(method.id, method.name, search));
    figures
}

/// Plots each part's error against `x_of`, with the claimed bounds as lines across `x_range`.
fn scatter_plot(search: &Search, x_range: [f64; 2], x_of: impl Fn(&Part, &PeakError) -> f64) -> Plot {
    let point = |(part, peak): (&Part, &PeakError)| Some([x_of(part, peak), *peak.error.as_ref().ok()?]);
    let chosen = search.judged().filter(|(part, _)| part.stage != Stage::Random);

    let [left, right] = x_range;
    let bound = search.claim.within;
    let bounds = [Some([left, -bound]), Some([right, -bound]), None, Some([left, bound]), Some([right, bound])];
    let mut series = vec![
        Series::new(format!("claimed: ±{}", percent(bound)), SeriesKind::Dashed, 0, bounds),
        Series::new(
            "random parts",
            SeriesKind::Points,
            1,
            search.judged_at_random().filter_map(point).take(MAX_POINTS),
        ),
        Series::new("corners and climbs", SeriesKind::Points, 3, chosen.filter_map(point).take(MAX_POINTS)),
        Series::new("worst part", SeriesKind::Points, 0, search.worst().and_then(point)),
    ];
    series.retain(Series::has_points);
    Plot::Chart(series)
}

/// Draws the cumulative distribution of the random parts' errors.
fn distribution_figure(method_id: &str, method_name: &str, search: &Search) -> Option<Figure> {
    let errors = Some(search.sorted_errors()).filter(|errors| errors.len() > 1)?;
    let last_index = (errors.len() - 1) as f64;
    let cumulative = errors.iter().enumerate().map(|(index, error)| [*error, index as f64 / last_index]);

    let bound = search.claim.within;
    let bounds = [Some([-bound, 0.0]), Some([-bound, 1.0]), None, Some([bound, 0.0]), Some([bound, 1.0])];
    let series = vec![
        Series::new(format!("claimed: ±{}", percent(bound)), SeriesKind::Dashed, 0, bounds),
        Series::new("random parts", SeriesKind::Line, 0, cumulative),
    ];

    let caption = format!("{method_name}: the distribution of the error over the random parts");
    let axes = [("error", Percent), ("parts with a lower error", Percent)];
    Some(Figure::new(&format!("{method_id}-distribution"), caption, axes, Plot::Chart(series)))
}
