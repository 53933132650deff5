//! A mode on the revolved surface, seen from above and in front, as facets painted from the back forwards.

use super::scene::{Colour, Xy};
use super::sheet::{Drawn, Sheet, to_dots};
use super::style;
use crate::content::{Ring, Surface};
use std::f64::consts::{FRAC_PI_2, TAU};

const MOST_FACETS: usize = 11_000;
/// A mode with more waves is drawn on a sector that holds this many.
const MOST_WAVES: usize = 24;
/// The angle from which the viewer looks down, in radians.
const ELEVATION: f64 = 0.5;
const MARGIN: f64 = 8.0;

/// A point of the disturbed surface: to the right, up and towards the viewer, and the mode's main component there.
#[derive(Debug, Clone, Copy)]
struct Vertex {
    at: [f64; 3],
    level: f64,
}

/// What a mode's largest displacement is drawn as: a share of the part, but no more than suits its wavelength.
fn amplitude(surface: &Surface) -> f64 {
    let heights = || surface.rings.iter().map(|ring| ring.z);
    let height = heights().fold(f64::MIN, f64::max) - heights().fold(f64::MAX, f64::min);
    let radius = surface.rings.iter().map(|ring| ring.r).fold(0.0, f64::max);
    (0.07 * height.max(2.0 * radius)).min(0.4 * radius / surface.harmonic.max(1) as f64)
}

/// The surface's rows of vertices, one for each ring that is drawn.
fn vertices(surface: &Surface) -> Vec<Vec<Vertex>> {
    let (n, amplitude) = (surface.harmonic as f64, surface.amplitude.unwrap_or_else(|| amplitude(surface)));
    let sector = TAU * (MOST_WAVES as f64 / n).min(1.0);
    let facets_round = (8 * surface.harmonic.min(MOST_WAVES)).max(48);
    let main = (0..3).find(|&i| surface.rings.iter().any(|ring| ring.motion[i] == 1.0)).unwrap_or(2);

    let vertex = |ring: &Ring, step: usize| {
        // Angles count from the viewer's right, so that one wave sways across the page. A sector faces the viewer.
        let theta = sector * (step as f64 / facets_round as f64 - 0.5) - FRAC_PI_2;
        let (sin, cos) = if surface.harmonic == 0 { (1.0, 1.0) } else { (n * theta).sin_cos() };
        let motion = [ring.motion[0] * cos, ring.motion[1] * sin, ring.motion[2] * cos];
        let (radial, hoop, z) = (ring.r + amplitude * motion[0], amplitude * motion[1], ring.z + amplitude * motion[2]);

        let (x, y) = (radial * theta.cos() - hoop * theta.sin(), radial * theta.sin() + hoop * theta.cos());
        let (lift, level) = ELEVATION.sin_cos();
        Vertex { at: [x, y * lift + z * level, z * lift - y * level], level: motion[main] }
    };

    let last = surface.rings.len() - 1;
    let bands = last.min(MOST_FACETS / facets_round);
    (0..=bands)
        .map(|i| (0..=facets_round).map(|step| vertex(&surface.rings[i * last / bands], step)).collect())
        .collect()
}

/// Blue to red by the mode, darkened where the facet turns from a light over the viewer's left shoulder.
fn colour(facet: &[Vertex; 4]) -> Colour {
    let diagonal = |from: usize| [0, 1, 2].map(|k| facet[from + 2].at[k] - facet[from].at[k]);
    let (a, b) = (diagonal(0), diagonal(1));
    let normal = [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
    let length = normal.iter().map(|component| component * component).sum::<f64>().sqrt().max(f64::MIN_POSITIVE);
    let light = 0.6 + 0.4 * ((-0.36 * normal[0] + 0.48 * normal[1] + 0.8 * normal[2]) / length).abs();

    let level = facet.iter().map(|vertex| vertex.level).sum::<f64>() / 4.0;
    colorous::RED_BLUE.eval_continuous(0.5 - 0.42 * level).as_array().map(|channel| (f64::from(channel) * light) as u8)
}

pub(super) fn draw(surface: &Surface, [width, height]: Xy) -> Drawn<Sheet> {
    let rows = vertices(surface);
    let range = |k: usize| {
        rows.iter().flatten().map(|v| v.at[k]).fold((f64::MAX, f64::MIN), |(low, high), x| (low.min(x), high.max(x)))
    };
    let ((left, right), (bottom, top)) = (range(0), range(1));
    let scale = ((width - 2.0 * MARGIN) / (right - left)).min(1.15 * height / (top - bottom));
    let place = |vertex: &Vertex| {
        [width / 2.0 + scale * (vertex.at[0] - (left + right) / 2.0), MARGIN + scale * (top - vertex.at[1])]
    };

    let mut facets: Vec<[Vertex; 4]> = Vec::new();
    for pair in rows.windows(2) {
        facets.extend(
            pair[0].windows(2).zip(pair[1].windows(2)).map(|(inner, outer)| [inner[0], inner[1], outer[1], outer[0]]),
        );
    }
    let nearness = |facet: &[Vertex; 4]| facet.iter().map(|vertex| vertex.at[2]).sum::<f64>();
    facets.sort_by(|a, b| nearness(a).total_cmp(&nearness(b)));

    let sheet = Sheet::new(width, scale * (top - bottom) + 2.0 * MARGIN);
    let area = sheet.area();
    for facet in &facets {
        let (corners, colour) = (facet.each_ref().map(place), colour(facet));
        area.draw(&style::shape(to_dots([0.0; 2]), &corners, colour, style::stroke(colour, 0.3)))?;
    }
    Ok(sheet)
}
