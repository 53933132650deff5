//! A mode shape on the revolved surface, in parallel projection from above and in front.
//!
//! The surface is cut into four-sided facets, which are painted from the back to the front.

use super::canvas::{Canvas, DrawResult, to_pixels};
use super::scene::Colour;
use super::size::Layout;
use super::style;
use crate::document::{ModeSurface, Ring};
use std::f64::consts::{FRAC_PI_2, TAU};

/// Rings are skipped to keep the facets to this number, and so the files small.
const MAX_FACETS: usize = 11_000;
/// A mode with more waves than this is drawn on a sector that holds this many.
const MAX_WAVES: usize = 24;
const FACETS_PER_WAVE: usize = 8;
const MIN_FACETS_ROUND_AXIS: usize = 48;
/// The angle from which the viewer looks down, in radians.
const ELEVATION: f64 = 0.5;
/// The unit vector towards the light, over the viewer's left shoulder: to the right, up and towards the viewer.
const LIGHT: [f64; 3] = [-0.36, 0.48, 0.8];
/// The space round the surface, in points.
const MARGIN: f64 = 8.0;

/// A point of the displaced surface.
#[derive(Debug, Clone, Copy)]
struct Vertex {
    /// The position in mm: to the viewer's right, up, and towards the viewer.
    position: [f64; 3],
    /// The value here of the mode's dominant component, from −1 to 1. It decides the colour.
    mode_value: f64,
}

/// The corners of a facet, in order round it.
type Facet = [Vertex; 4];

/// Draws a mode shape, as large as fits the layout. It has no axes.
pub(super) fn draw(surface: &ModeSurface, Layout { width, plot_height }: Layout) -> DrawResult<Canvas> {
    let rows = vertex_rows(surface);
    let bounds = |axis: usize| {
        let coordinates = rows.iter().flatten().map(|vertex| vertex.position[axis]);
        coordinates.fold((f64::MAX, f64::MIN), |(low, high), coordinate| (low.min(coordinate), high.max(coordinate)))
    };
    let (left, right) = bounds(0);
    let (bottom, top) = bounds(1);

    // With no axes or legend below it, the surface may be a little taller than a chart's plot area.
    let points_per_mm = ((width - 2.0 * MARGIN) / (right - left)).min(1.15 * plot_height / (top - bottom));
    let to_page = |Vertex { position: [x, y, _], .. }: &Vertex| {
        [width / 2.0 + points_per_mm * (x - (left + right) / 2.0), MARGIN + points_per_mm * (top - y)]
    };

    let canvas = Canvas::new(width, points_per_mm * (top - bottom) + 2.0 * MARGIN);
    let area = canvas.area();
    for facet in facets_back_to_front(&rows) {
        let corners = facet.each_ref().map(to_page);
        let colour = facet_colour(&facet);
        area.draw(&style::polygon(to_pixels([0.0; 2]), &corners, colour, style::stroke(colour, 0.3)))?;
    }
    Ok(canvas)
}

/// Returns the length in mm at which to draw the largest displacement: 7% of the part's size, or less for short waves.
fn default_amplitude(surface: &ModeSurface) -> f64 {
    let heights = || surface.rings.iter().map(|ring| ring.z);
    let height = heights().fold(f64::MIN, f64::max) - heights().fold(f64::MAX, f64::min);
    let radius = surface.rings.iter().map(|ring| ring.r).fold(0.0, f64::max);
    (0.07 * height.max(2.0 * radius)).min(0.4 * radius / surface.harmonic.max(1) as f64)
}

/// Returns a row of vertices round the axis for each ring that is drawn.
fn vertex_rows(surface: &ModeSurface) -> Vec<Vec<Vertex>> {
    let harmonic = surface.harmonic as f64;
    let amplitude = surface.amplitude.unwrap_or_else(|| default_amplitude(surface));
    let sector_angle = TAU * (MAX_WAVES as f64 / harmonic).min(1.0);
    let facets_round_axis = (FACETS_PER_WAVE * surface.harmonic.min(MAX_WAVES)).max(MIN_FACETS_ROUND_AXIS);
    let reaches_one = |component: &usize| surface.rings.iter().any(|ring| ring.displacement[*component] == 1.0);
    let dominant_component = (0..3).find(reaches_one).unwrap_or(2);
    let (sin_elevation, cos_elevation) = ELEVATION.sin_cos();

    let vertex = |ring: &Ring, step: usize| {
        // Angles count from the viewer's right, so that one wave sways across the page. A sector faces the viewer.
        let theta = sector_angle * (step as f64 / facets_round_axis as f64 - 0.5) - FRAC_PI_2;
        // For n = 0, v is torsion, which is uniform round the axis.
        let (sin, cos) = if surface.harmonic == 0 { (1.0, 1.0) } else { (harmonic * theta).sin_cos() };
        let [u, v, w] = ring.displacement;
        let displacement = [u * cos, v * sin, w * cos];

        let radial = ring.r + amplitude * displacement[0];
        let hoop = amplitude * displacement[1];
        let x = radial * theta.cos() - hoop * theta.sin();
        let y = radial * theta.sin() + hoop * theta.cos();
        let z = ring.z + amplitude * displacement[2];
        Vertex {
            position: [x, y * sin_elevation + z * cos_elevation, z * sin_elevation - y * cos_elevation],
            mode_value: displacement[dominant_component],
        }
    };

    let last_ring = surface.rings.len() - 1;
    let band_count = last_ring.min(MAX_FACETS / facets_round_axis);
    (0..=band_count)
        .map(|row| &surface.rings[row * last_ring / band_count])
        .map(|ring| (0..=facets_round_axis).map(|step| vertex(ring, step)).collect())
        .collect()
}

fn facets_back_to_front(rows: &[Vec<Vertex>]) -> Vec<Facet> {
    let mut facets: Vec<Facet> = Vec::new();
    for band in rows.windows(2) {
        for (inner, outer) in band[0].windows(2).zip(band[1].windows(2)) {
            facets.push([inner[0], inner[1], outer[1], outer[0]]);
        }
    }
    let nearness = |facet: &Facet| facet.iter().map(|vertex| vertex.position[2]).sum::<f64>();
    facets.sort_by(|first, second| nearness(first).total_cmp(&nearness(second)));
    facets
}

/// Returns a colour from blue to red by the mode's value, darkened where the facet turns away from the light.
fn facet_colour(facet: &Facet) -> Colour {
    // The normal is the cross product of the diagonals.
    let [a, b] = [0, 1].map(|from| [0, 1, 2].map(|axis| facet[from + 2].position[axis] - facet[from].position[axis]));
    let normal = [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
    let length = normal.iter().map(|component| component * component).sum::<f64>().sqrt().max(f64::MIN_POSITIVE);
    let cos_incidence = (LIGHT[0] * normal[0] + LIGHT[1] * normal[1] + LIGHT[2] * normal[2]) / length;
    let brightness = 0.6 + 0.4 * cos_incidence.abs();

    let mode_value = facet.iter().map(|vertex| vertex.mode_value).sum::<f64>() / 4.0;
    let colour = colorous::RED_BLUE.eval_continuous(0.5 - 0.42 * mode_value).as_array();
    colour.map(|channel| (f64::from(channel) * brightness) as u8)
}
