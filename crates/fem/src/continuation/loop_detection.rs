//! Noticing that a path goes round in a circle.
//!
//! The path of a deep, thin shell can wind through many limit points and return to rest from the other side. The large
//! deflections then lie on another curve, which only a dynamic snap reaches. A narrow ring can instead roll over and
//! over, and so repeat its states with the wall turned by 2π.

use super::discretisation::Discretisation;
use super::step::{ArcStep, CriticalPoint};
use crate::Failure;

/// The numbers by which a limit point is recognised when the path meets it again.
#[derive(Debug, Clone, Copy)]
struct Signature {
    load_factor: f64,
    deflection: f64,
    norm: f64,
    /// The number of unstable modes before the limit point. It tells apart states that differ by one small wrinkle.
    unstable_modes: isize,
}

/// A record of the limit points that a path has passed.
#[derive(Debug, Default)]
pub(super) struct LoopDetector {
    limit_points: Vec<Signature>,
    /// The indices of the earlier limit points that the latest ones repeat.
    repeated: Vec<usize>,
}

impl LoopDetector {
    /// Records the limit point at the end of a step, if there is one.
    ///
    /// Fails once three limit points in a row have been met before. If they are the first three, the path is
    /// [`Failure::Closed`]; otherwise the continuation has slipped onto a circle that does not hold rest.
    pub(super) fn record<D: Discretisation>(&mut self, step: &ArcStep<D>) -> Result<(), Failure> {
        let Some(CriticalPoint::Limit { .. }) = step.critical_point else { return Ok(()) };
        let (state, mesh) = (&step.to.state, &step.to.mesh);
        let latest = Signature {
            load_factor: state.load_factor,
            deflection: state.deflection(),
            norm: mesh.norm_modulo_revolutions(state),
            unstable_modes: step.from.unstable_modes,
        };

        let largest_deflection = mesh.max_displacements(state).axial;
        let is_repeated = |earlier: &Signature| {
            earlier.unstable_modes == latest.unstable_modes
                && (earlier.load_factor - latest.load_factor).abs() <= 1e-5 * latest.load_factor.abs()
                && (earlier.deflection - latest.deflection).abs() <= 1e-3 * largest_deflection
                && (earlier.norm - latest.norm).abs() <= 1e-3 * latest.norm
        };
        match self.limit_points.iter().position(is_repeated) {
            Some(index) => self.repeated.push(index),
            None => self.repeated.clear(),
        }
        self.limit_points.push(latest);

        match self.repeated[..] {
            [0, 1, _] => Err(Failure::Closed),
            [_, _, _] => Err(Failure::Lost),
            _ => Ok(()),
        }
    }
}
