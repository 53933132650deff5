//! The figures and the model of a diaphragm with cross waves.

use crate::DisplayUnits;
use crate::content::Measure::{Deflection, Length, Stress};
use crate::content::{Figure, Mark, Page, Plot, Ring, Series, Surface};
use crate::sentence::load::load;
use crate::sentence::words;
use axishell_fem::{Parallel, PathPoint};
use axishell_model::{Case, CrossWaves};

/// The surface at rest, coloured by the cross waves.
pub(super) fn surface(case: &Case, waves: &CrossWaves) -> Figure {
    let depth = case.meridian.depth() + waves.depth.abs();
    let magnification = (0.05 * case.meridian.ends()[1].r / depth).clamp(1.0, 100.0).round();
    let unit = CrossWaves { depth: 2.0, ..*waves };
    let ring = |at: axishell_model::Point| Ring {
        r: at.r,
        z: magnification * at.z,
        motion: [0.0, 0.0, unit.amplitude(at.r, at.r)[0]],
    };
    let rings =
        case.meridian.outline(if case.meridian[0].quarters() > 4 { 4 } else { 24 }).into_iter().map(ring).collect();

    let plot =
        Plot::Surface(Surface { harmonic: waves.count, rings, amplitude: Some(magnification * waves.depth / 2.0) });
    let caption = format!(
        "The surface at rest, with {} cross waves and its heights drawn ×{}",
        waves.count,
        words(magnification)
    );
    Figure::new("surface", caption, [("r", Length), ("z", Length)], plot)
}

pub(super) fn model(page: &mut Page, waves: &CrossWaves) {
    page.text(format!(
        "Koiter's shell with finite rotations, on half of one of the {} cross waves. The displacement is a quintic spline along the radius and \
         a Fourier series round the axis, on the exact surface. Only states and modes with the part's own symmetry are found.",
        waves.count
    ));
    page.equations(&[
        r"z = z_0(r) + \frac{H_t}{2}\,g(r)\cos n\theta",
        r"\varepsilon_{\alpha\beta} = \frac{1}{2}\left(a_{\alpha\beta} - A_{\alpha\beta}\right), \quad \kappa_{\alpha\beta} = b_{\alpha\beta} - B_{\alpha\beta}",
    ]);
}

/// The deflection and the stress of one state along the radius.
pub(super) fn along_the_radius(case: &Case, point: &PathPoint, units: &DisplayUnits) -> [Figure; 2] {
    let along = |name: &str, tone: usize, value: fn(&Parallel) -> f64| {
        Series::new(name, Mark::Line, tone, point.parallels.iter().map(|at| [at.r, value(at)]))
    };
    let (at, radius) = (load(case, point.load_factor, units), ("radius r", Length));
    let deflections = vec![
        along("along a crest", 0, |at| at.crest_deflection),
        along("along a trough", 1, |at| at.trough_deflection),
    ];
    let stresses = vec![along("largest round the axis", 0, |at| at.von_mises)];
    [
        Figure::new(
            "deformed",
            format!("The axial displacement at {at}"),
            [radius, ("displacement", Deflection)],
            Plot::Chart(deflections),
        ),
        Figure::new(
            "stress",
            format!("The von Mises stress on either face at {at}"),
            [radius, ("stress", Stress)],
            Plot::Chart(stresses),
        ),
    ]
}
