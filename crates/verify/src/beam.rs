//! A stepped beam by step functions and by Hermite elements.

use crate::roots::steps_to;
use axishell_analytic::stepped_beam::{self, BeamError};
use axishell_fem::beam::HermiteBeam;
use axishell_model::beam::{Beam, BeamLoad};
use schemars::JsonSchema;
use serde::Serialize;

/// What one support exerts.
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct BeamReaction {
    /// Its position.
    pub at: f64,
    /// Upwards.
    pub force: f64,
    /// Anticlockwise.
    pub couple: f64,
}

/// The beam at one position.
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct BeamPoint {
    /// The position.
    pub x: f64,
    /// By step functions.
    pub deflection: f64,
    /// dy/dx, by step functions.
    pub slope: f64,
    /// The bending moment just to the right, positive when it sags.
    pub moment: f64,
    /// By elements.
    pub fem_deflection: f64,
}

/// A beam solved both ways.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct BeamComparison {
    /// In the order of the supports.
    pub reactions: Vec<BeamReaction>,
    /// Every station, and points between them.
    pub points: Vec<BeamPoint>,
    /// The largest difference between the two solutions in deflection, slope or reaction, each over its largest value.
    pub difference: f64,
}

/// Solves a beam both ways.
pub fn compare(beam: &Beam) -> Result<BeamComparison, BeamError> {
    let (exact, elements) = (stepped_beam::solve(beam)?, HermiteBeam::solve(beam).ok_or(BeamError::Singular)?);
    let (mut positions, length) = (beam.stations(), beam.length());
    let between = steps_to(length, 80)
        .into_iter()
        .filter(|x| positions.iter().all(|station| (station - x).abs() > 1e-3 * length));
    positions.extend(between.collect::<Vec<f64>>());
    positions.sort_by(f64::total_cmp);
    // Slopes and couples are made commensurate with deflections and forces through the length.
    let motions = positions.iter().flat_map(|&x| {
        [[exact.deflection.at(x), elements.at(x)[0]], [exact.slope.at(x) * length, elements.at(x)[1] * length]]
    });
    let forces = exact
        .reactions
        .iter()
        .zip(&elements.reactions)
        .flat_map(|(a, b)| [[a[0], b[0]], [a[1] / length, b[1] / length]]);
    let largest_load = beam.loads.iter().map(|load| match *load {
        BeamLoad::Force { value, .. } => value.abs(),
        BeamLoad::Couple { value, .. } => value.abs() / length,
        BeamLoad::Distributed { from, to, value } => value.abs() * (to - from),
    });
    let load = largest_load.fold(f64::MIN_POSITIVE, f64::max);
    let stiffest = beam.spans.iter().map(|span| span.rigidity).fold(0.0, f64::max);
    // The floors serve a beam that its loads leave straight, or that balance without the supports.
    let gap = |pairs: Vec<[f64; 2]>, floor: f64| {
        pairs.iter().map(|[a, b]| (a - b).abs()).fold(0.0, f64::max)
            / pairs.iter().map(|[a, _]| a.abs()).fold(floor, f64::max)
    };
    let point = |&x: &f64| BeamPoint {
        x,
        deflection: exact.deflection.at(x),
        slope: exact.slope.at(x),
        moment: exact.moment.at(if x == length { x.next_down() } else { x }),
        fem_deflection: elements.at(x)[0],
    };
    Ok(BeamComparison {
        reactions: beam
            .supports
            .iter()
            .zip(&exact.reactions)
            .map(|(s, &[force, couple])| BeamReaction { at: s.at, force, couple })
            .collect(),
        points: positions.iter().map(point).collect(),
        difference: gap(motions.collect(), 1e-5 * load * length.powi(3) / stiffest).max(gap(forces.collect(), load)),
    })
}
