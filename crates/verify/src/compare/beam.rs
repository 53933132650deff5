//! A stepped beam, solved by step functions and by Hermite elements.

use crate::numerics::equal_steps;
use axishell_analytic::stepped_beam::{self, BeamError};
use axishell_fem::beam::HermiteBeam;
use axishell_model::beam::{Beam, BeamLoad};
use schemars::JsonSchema;
use serde::Serialize;

/// The force and the couple that one support exerts on the beam.
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct BeamReaction {
    /// The position of the support, in mm.
    pub at: f64,
    /// The force in N, positive upwards.
    pub force: f64,
    /// The couple in N·mm, positive anticlockwise.
    pub couple: f64,
}

/// The deflection, slope and bending moment at one position of the beam.
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct BeamPoint {
    /// The position along the beam, in mm.
    pub x: f64,
    /// The deflection y by step functions, in mm, positive upwards.
    pub deflection: f64,
    /// The slope dy/dx by step functions.
    pub slope: f64,
    /// The bending moment just to the right of the position, in N·mm, positive when the beam sags.
    pub moment: f64,
    /// The deflection by finite elements, in mm.
    pub fem_deflection: f64,
}

/// A beam, solved by step functions and by finite elements.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct BeamComparison {
    /// The reactions by step functions, in the order of the supports.
    pub reactions: Vec<BeamReaction>,
    /// The solution at every step, support and load, and at points between them.
    pub points: Vec<BeamPoint>,
    /// The largest difference between the two solutions in deflection, slope or reaction, each over its largest value.
    pub difference: f64,
}

/// Solves a beam by step functions and by finite elements.
///
/// # Errors
///
/// Fails if the supports do not hold the beam, so that its equations are singular.
pub fn compare(beam: &Beam) -> Result<BeamComparison, BeamError> {
    let exact = stepped_beam::solve(beam)?;
    let elements = HermiteBeam::solve(beam).ok_or(BeamError::Singular)?;
    let positions = output_positions(beam);
    let length = beam.length();

    // The length makes slopes commensurate with deflections, and couples with forces.
    let displacements = positions.iter().flat_map(|&x| {
        let [deflection, slope] = elements.at(x);
        [[exact.deflection.at(x), deflection], [exact.slope.at(x) * length, slope * length]]
    });
    let reactions = (exact.reactions.iter().zip(&elements.reactions))
        .flat_map(|(exact, fem)| [[exact[0], fem[0]], [exact[1] / length, fem[1] / length]]);

    // The least scales serve a beam that its loads leave straight, or whose loads balance without the supports.
    let load = largest_load(beam);
    let largest_rigidity = beam.spans.iter().map(|span| span.rigidity).fold(0.0, f64::max);
    let least_deflection = 1e-5 * load * length.powi(3) / largest_rigidity;
    let difference = relative_difference(displacements, least_deflection).max(relative_difference(reactions, load));

    let point = |&x: &f64| BeamPoint {
        x,
        deflection: exact.deflection.at(x),
        slope: exact.slope.at(x),
        moment: exact.moment.at(if x == length { x.next_down() } else { x }),
        fem_deflection: elements.at(x)[0],
    };
    let supports = beam.supports.iter().zip(&exact.reactions);
    Ok(BeamComparison {
        reactions: supports.map(|(support, &[force, couple])| BeamReaction { at: support.at, force, couple }).collect(),
        points: positions.iter().map(point).collect(),
        difference,
    })
}

/// Every step, support and load, and about 80 equally spaced positions, in ascending order.
fn output_positions(beam: &Beam) -> Vec<f64> {
    let stations = beam.stations();
    let length = beam.length();
    let is_clear_of_stations = |x: &f64| stations.iter().all(|station| (station - x).abs() > 1e-3 * length);

    let mut positions = stations.clone();
    positions.extend(equal_steps(length, 80).into_iter().filter(is_clear_of_stations));
    positions.sort_by(f64::total_cmp);
    positions
}

/// The largest of the loads as a force, in N. It is never zero.
fn largest_load(beam: &Beam) -> f64 {
    let forces = beam.loads.iter().map(|load| match *load {
        BeamLoad::Force { value, .. } => value.abs(),
        BeamLoad::Couple { value, .. } => value.abs() / beam.length(),
        BeamLoad::Distributed { from, to, value } => value.abs() * (to - from),
    });
    forces.fold(f64::MIN_POSITIVE, f64::max)
}

/// The largest difference within pairs [exact, fem], over the largest exact magnitude or `least_scale` if that is more.
fn relative_difference(pairs: impl Iterator<Item = [f64; 2]>, least_scale: f64) -> f64 {
    let (mut difference, mut scale) = (0.0_f64, least_scale);
    for [exact, fem] in pairs {
        difference = difference.max((exact - fem).abs());
        scale = scale.max(exact.abs());
    }
    difference / scale
}
