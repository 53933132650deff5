//! A twisted strip, solved by the thin-strip law and by finite elements on its cross-section.

use crate::numerics::{bisect, equal_steps, relative_error};
use axishell_analytic::twisted_strip::ThinStrip;
use axishell_fem::strip::Section;
use axishell_model::strip::Strip;
use schemars::JsonSchema;
use serde::Serialize;

/// The torque of the strip at one angle of twist.
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct StripPoint {
    /// The angle between the grips, in degrees.
    pub twist: f64,
    /// The torque by the thin-strip law, in N·mm.
    pub torque: f64,
    /// The torque by finite elements, in N·mm.
    pub fem_torque: f64,
    /// The law's torque over the finite-element torque, minus 1. It is absent at zero twist.
    pub error: Option<f64>,
}

/// A strip, solved by the thin-strip law and by finite elements.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct StripComparison {
    /// The torsion constant J by Saint-Venant's series, in mm⁴.
    pub torsion_constant: f64,
    /// The torsion constant J by finite elements, in mm⁴.
    pub fem_torsion_constant: f64,
    /// The torques at each twist that was asked for.
    pub points: Vec<StripPoint>,
}

/// The thin-strip law and the finite-element section of one strip, ready to give torques at any twist.
pub struct StripModels<'a> {
    strip: &'a Strip,
    law: ThinStrip,
    section: Section,
}

impl<'a> StripModels<'a> {
    /// Solves the section's warping problem. Returns `None` if the section is degenerate.
    pub fn new(strip: &'a Strip) -> Option<Self> {
        let material = &strip.material;
        let law = ThinStrip::new(strip.width, strip.thickness, material.youngs_modulus, material.shear_modulus());
        Some(Self { strip, law: law.ok()?, section: Section::solve(strip.width, strip.thickness)? })
    }

    /// Returns both torques at an angle between the grips, in radians.
    pub fn at(&self, twist: f64) -> StripPoint {
        let strip = self.strip;
        let twist_per_length = twist / strip.length;
        let torque = self.law.characteristic(strip.tension).load(twist_per_length);
        let fem_torque = self.section.torque(&strip.material, strip.tension, twist_per_length);
        StripPoint { twist: twist.to_degrees(), torque, fem_torque, error: relative_error(torque, fem_torque) }
    }

    /// Returns the magnitude of the law's error at αb, the twist in radians over a length of one width.
    pub fn error_magnitude(&self, twist_per_width: f64) -> f64 {
        self.at(twist_per_width * self.strip.length / self.strip.width).error.map_or(f64::MAX, f64::abs)
    }

    /// Returns the twist αb per width at which the law's error first passes a threshold, or 1 if it does not by then.
    pub fn validity_limit(&self, threshold: f64) -> f64 {
        let exceeds = |twist_per_width: f64| self.error_magnitude(twist_per_width) > threshold;
        if exceeds(1e-9) {
            return 0.0;
        }
        let first_outside = equal_steps(1.0, 50).into_iter().find(|&twist| exceeds(twist));
        first_outside.map_or(1.0, |outside| bisect(outside - 0.02, outside, 20, exceeds))
    }
}

/// Solves a strip at the twists that it lists. Returns `None` if its section is degenerate.
pub fn compare(strip: &Strip) -> Option<StripComparison> {
    let models = StripModels::new(strip)?;
    Some(StripComparison {
        torsion_constant: models.law.torsion_constant(),
        fem_torsion_constant: models.section.torsion_constant,
        points: strip.twists.iter().map(|&twist| models.at(twist)).collect(),
    })
}

/// Solves a strip at equal steps from no twist to the largest that it lists. Returns `None` if its section is degenerate.
pub fn curve(strip: &Strip) -> Option<Vec<StripPoint>> {
    let models = StripModels::new(strip)?;
    let largest = strip.twists.iter().copied().fold(0.0_f64, |a, b| if b.abs() > a.abs() { b } else { a });
    Some([0.0].into_iter().chain(equal_steps(largest, 30)).map(|twist| models.at(twist)).collect())
}
