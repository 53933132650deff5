//! The parts of the buckling benchmarks, each loaded so that its load factor is the load over the classical one.

use crate::framework::case_spec::{
    AnalysisSpec, CaseSpec, EndSpec, LoadSpec, MaterialSpec, ModeSupportsSpec, RestraintSpec, SegmentShape, ShapeSpec,
    SupportsSpec, TheorySpec,
};
use axishell_input::InputError;
use axishell_model::Case;
use std::f64::consts::{PI, TAU};

/// Young's modulus of both parts, in MPa.
const YOUNGS_MODULUS: f64 = 2e5;
/// The radius of the cap's base and of the cylinder, in mm. Both have a wall of 1 mm, which the formulas below leave
/// out.
const RADIUS: f64 = 1000.0;

/// Builds Huang's clamped shallow cap, with ν = 1/3, for his geometric parameter λ: λ² = 4√(3(1 − ν²))·H/h.
///
/// The load is the classical pressure p₀ = 2E(h/R)²/√(3(1 − ν²)), where R = a²/2H.
pub(crate) fn huang_cap(lambda: f64) -> Result<Case, InputError> {
    // √(3(1 − ν²))
    let poisson_factor = (3.0_f64 * 8.0 / 9.0).sqrt();
    let rise = lambda * lambda / (4.0 * poisson_factor);
    let curvature = 2.0 * rise / (RADIUS * RADIUS);
    let classical_pressure = 2.0 * YOUNGS_MODULUS * curvature.powi(2) / poisson_factor;

    // A parabola with its vertex on the axis stands a quarter of the cap's rise above the middle of its chord.
    let meridian = SegmentShape::Parabola { to: [RADIUS, 0.0], rise: rise / 4.0 };
    let shape = ShapeSpec::Shell { start: [0.0, rise], segments: vec![meridian.into()] };
    let spec = CaseSpec {
        supports: Some(SupportsSpec::at_end(EndSpec::Clamped)),
        load: LoadSpec::pressure(-classical_pressure),
        analysis: AnalysisSpec { theory: Some(TheorySpec::Shallow), ..AnalysisSpec::to_instability() },
        ..CaseSpec::new(MaterialSpec::elastic(YOUNGS_MODULUS, 1.0 / 3.0), 1.0, shape)
    };
    spec.build()
}

/// Builds a cylinder, with ν = 0.3, that has a weld depression `depth` mm deep at mid-height.
///
/// The load is the classical axial force 2πEh²/√(3(1 − ν²)).
pub(super) fn welded_cylinder(depth: f64) -> Result<Case, InputError> {
    const HALF_LENGTH: f64 = 1500.0;
    // √(3(1 − ν²))
    let poisson_factor = (3.0_f64 * 0.91).sqrt();

    // The depression has the shape of linear bending under a ring load, and has died out 400 mm from the weld.
    let bending_half_wavelength = PI * (RADIUS / poisson_factor).sqrt();
    let point_at = |z: f64| {
        let phase = PI * z.abs() / bending_half_wavelength;
        [RADIUS - depth * (-phase).exp() * (phase.cos() + phase.sin()), z]
    };
    let depression: Vec<[f64; 2]> = (-80..=80).rev().map(|step| point_at(5.0 * f64::from(step))).collect();
    let segments = vec![
        SegmentShape::Line { to: depression[0] }.into(),
        SegmentShape::Spline { points: depression }.into(),
        SegmentShape::Line { to: [RADIUS, -HALF_LENGTH] }.into(),
    ];
    let shape = ShapeSpec::Shell { start: [RADIUS, HALF_LENGTH], segments };

    // The ends slide radially under the load, and are held in the mode.
    let held = Some(RestraintSpec::Held);
    let supports = SupportsSpec {
        start: Some(EndSpec::ByMotion { radial: None, rotation: held }),
        end: EndSpec::Sliding,
        mode: Some(ModeSupportsSpec {
            start: Some(EndSpec::ByMotion { radial: held, rotation: held }),
            end: EndSpec::Clamped,
        }),
    };

    let spec = CaseSpec {
        supports: Some(supports),
        load: LoadSpec::force(-(TAU * YOUNGS_MODULUS / poisson_factor)),
        analysis: AnalysisSpec { tolerance: Some(1e-4), ..AnalysisSpec::to_instability() },
        ..CaseSpec::new(MaterialSpec::elastic(YOUNGS_MODULUS, 0.3), 1.0, shape)
    };
    spec.build()
}
