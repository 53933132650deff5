//! The drawing of the wall's section, with the parts that have yielded shaded.

use crate::document::{Figure, Plot, Series, SeriesKind};
use crate::pages::part::MERIDIAN_AXES;
use axishell_fem::{PathPoint, PlasticZone, Station};
use axishell_model::Case;

/// A thin wall is drawn with this share of the meridian's extent, unless its bends are too tight for that.
const DRAWN_THICKNESS: f64 = 0.05;
/// The style of the shaded region that stands out from the wall's grey.
const YIELDED_STYLE: usize = 2;

/// A line across the drawn wall.
#[derive(Debug, Clone, Copy)]
struct CrossSection {
    middle: [f64; 2],
    /// The vector from the left face to the right.
    across: [f64; 2],
}

impl CrossSection {
    /// Returns the point at ζ, which runs from −0.5 on the left face to 0.5 on the right.
    fn at(&self, zeta: f64) -> [f64; 2] {
        [0, 1].map(|i| self.middle[i] + zeta * self.across[i])
    }

    fn halfway_to(&self, other: &Self) -> Self {
        let mean = |a: [f64; 2], b: [f64; 2]| [0, 1].map(|i| (a[i] + b[i]) / 2.0);
        Self { middle: mean(self.middle, other.middle), across: mean(self.across, other.across) }
    }
}

/// Draws the undeformed section with the plastic zone of a state.
pub(super) fn zone_figure(case: &Case, state: &PathPoint, zone: &PlasticZone) -> Figure {
    let thickness = drawn_thickness(case);
    let sections = cross_sections(&state.meridian, thickness);
    let mut wall = outline(sections.iter().map(|section| (*section, [-0.5, 0.5])).collect());
    wall.extend(wall.first().copied());

    let yielded = yielded_strips(&sections, zone).into_iter().map(outline).collect();
    let series = vec![
        Series::new("elastic", SeriesKind::ShadedRegion, 0, wall.clone()),
        Series { runs: yielded, ..Series::new("yielded", SeriesKind::ShadedRegion, YIELDED_STYLE, [None]) },
        Series::new("faces of the wall", SeriesKind::Line, 0, wall),
    ];
    let mut caption =
        String::from("The plastic zone: all that has yielded up to the last state, on the half section at rest");
    if thickness > case.meridian.min_thickness() {
        caption += ". The wall is drawn thicker than it is";
    }
    Figure::new("plastic-zone", caption, MERIDIAN_AXES, Plot::Drawing(series))
}

fn drawn_thickness(case: &Case) -> f64 {
    let [inner, outer] = case.meridian.radial_extent();
    let curvatures = case.meridian.iter().flat_map(|segment| segment.samples(4)).map(|point| point.curvature().abs());
    let tightest_radius = curvatures.fold(0.0, f64::max).recip();
    let wanted = DRAWN_THICKNESS * (outer - inner).max(case.meridian.depth());
    wanted.min(tightest_radius).max(case.meridian.min_thickness())
}

/// Returns a line across the wall at each station, normal to the chord between its neighbours.
fn cross_sections(stations: &[Station], thickness: f64) -> Vec<CrossSection> {
    let section = |(index, station): (usize, &Station)| {
        let [before, after] = [index.saturating_sub(1), (index + 1).min(stations.len() - 1)].map(|i| stations[i]);
        let [along_r, along_z] = [after.r - before.r, after.z - before.z];
        let scale = thickness / along_r.hypot(along_z).max(f64::MIN_POSITIVE.sqrt());
        CrossSection { middle: [station.r, station.z], across: [scale * along_z, -scale * along_r] }
    };
    stations.iter().enumerate().map(section).collect()
}

/// A run of lines across the wall, each with the interval of ζ that belongs to the strip.
type Strip = Vec<(CrossSection, [f64; 2])>;

/// Joins the yielded intervals of neighbouring stations into strips. Each reaches halfway to the next station.
fn yielded_strips(sections: &[CrossSection], zone: &PlasticZone) -> Vec<Strip> {
    let (mut finished, mut open): (Vec<Strip>, Vec<Strip>) = (Vec::new(), Vec::new());
    for (index, (section, station)) in sections.iter().zip(&zone.meridian).enumerate() {
        let [before, after] =
            [index.saturating_sub(1), (index + 1).min(sections.len() - 1)].map(|i| section.halfway_to(&sections[i]));
        let overlaps = |(strip, [from, to]): (&Strip, &[f64; 2])| {
            strip.last().is_some_and(|(_, last)| last[0] < *to && *from < last[1])
        };

        if open.len() == station.yielded.len() && open.iter().zip(&station.yielded).all(overlaps) {
            open.iter_mut().for_each(|strip| strip.truncate(strip.len() - 1));
        } else {
            finished.append(&mut open);
            open = station.yielded.iter().map(|&interval| vec![(before, interval)]).collect();
        }
        for (strip, &interval) in open.iter_mut().zip(&station.yielded) {
            strip.extend([(*section, interval), (after, interval)]);
        }
    }
    finished.append(&mut open);
    finished
}

/// Returns the points along one edge of a strip, and back along the other.
fn outline(strip: Strip) -> Vec<[f64; 2]> {
    let edge = |side: usize| strip.iter().map(move |(section, interval)| section.at(interval[side]));
    edge(0).chain(edge(1).rev()).collect()
}
