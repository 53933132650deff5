//! A twisted strip by the thin-strip law and by finite elements on its section.

use crate::roots::{bisect, relative, steps_to};
use axishell_analytic::twisted_strip::ThinStrip;
use axishell_fem::strip::Section;
use axishell_model::strip::Strip;
use schemars::JsonSchema;
use serde::Serialize;

/// The strip at one twist.
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct StripPoint {
    /// The angle between the grips, in degrees.
    pub twist: f64,
    /// By the thin-strip law.
    pub torque: f64,
    /// By elements.
    pub fem_torque: f64,
    /// The law's torque over that of the elements, minus 1.
    pub error: Option<f64>,
}

/// A strip solved both ways.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct StripComparison {
    /// J by Saint-Venant's series.
    pub torsion_constant: f64,
    /// J by elements.
    pub fem_torsion_constant: f64,
    /// One for each twist.
    pub points: Vec<StripPoint>,
}

/// A strip with both its models built.
pub struct Models<'a> {
    strip: &'a Strip,
    law: ThinStrip,
    section: Section,
}

impl<'a> Models<'a> {
    /// `None` if the section cannot be meshed.
    pub fn new(strip: &'a Strip) -> Option<Self> {
        let law =
            ThinStrip::new(strip.width, strip.thickness, strip.material.youngs_modulus, strip.material.shear_modulus())
                .ok()?;
        Some(Self { strip, law, section: Section::solve(strip.width, strip.thickness)? })
    }

    /// The strip at a twist between the grips, in radians.
    pub fn at(&self, twist: f64) -> StripPoint {
        let (strip, rate) = (self.strip, twist / self.strip.length);
        let (torque, fem_torque) = (
            self.law.characteristic(strip.tension).load(rate),
            self.section.torque(&strip.material, strip.tension, rate),
        );
        StripPoint { twist: twist.to_degrees(), torque, fem_torque, error: relative(torque, fem_torque) }
    }

    /// The magnitude of the law's error at a twist αb per width.
    pub fn error(&self, per_width: f64) -> f64 {
        self.at(per_width * self.strip.length / self.strip.width).error.map_or(f64::MAX, f64::abs)
    }

    /// The twist per width at which the law's error first passes a threshold; at most 1.
    pub fn limit(&self, threshold: f64) -> f64 {
        let is_past = |per_width: f64| self.error(per_width) > threshold;
        match steps_to(1.0, 50).into_iter().find(|&per_width| is_past(per_width)) {
            _ if is_past(1e-9) => 0.0,
            Some(past) => bisect(past - 0.02, past, 20, is_past),
            None => 1.0,
        }
    }
}

/// The strip at equal steps of twist, from none to the largest asked for.
pub fn curve(strip: &Strip) -> Vec<StripPoint> {
    let farthest = strip.twists.iter().copied().fold(0.0_f64, |a, b| if b.abs() > a.abs() { b } else { a });
    let Some(models) = Models::new(strip) else { return Vec::new() };

    [0.0].into_iter().chain(steps_to(farthest, 30)).map(|twist| models.at(twist)).collect()
}

/// Solves a strip both ways; `None` if its section cannot be meshed.
pub fn compare(strip: &Strip) -> Option<StripComparison> {
    let models = Models::new(strip)?;
    Some(StripComparison {
        torsion_constant: models.law.torsion_constant(),
        fem_torsion_constant: models.section.torsion_constant,
        points: strip.twists.iter().map(|&twist| models.at(twist)).collect(),
    })
}
