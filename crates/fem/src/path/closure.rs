//! Noticing that a path goes round in a circle.
//!
//! The path of a deep, thin shell can wind through many limit points and return to rest from the
//! other side. The large deflections then lie on another curve, which only a dynamic snap reaches.

use super::{Event, Step};
use crate::Failure;
use crate::element::W;
use crate::state::Measure;

#[derive(Debug, Default)]
pub(super) struct Lookout {
    /// Load factor, deflection and norm of each limit point so far.
    limits: Vec<[f64; 3]>,
    /// The earlier limit points that the latest ones repeat.
    repeated: Vec<usize>,
}

impl Lookout {
    /// Fails once three limit points in a row have been met before. If they are the first three, the
    /// path is closed; otherwise the continuation has slipped onto a circle that does not hold rest.
    pub(super) fn watch(&mut self, step: &Step) -> Result<(), Failure> {
        let Some(Event::Limit { .. }) = step.event else { return Ok(()) };
        let (state, mesh) = (&step.to.state, &step.to.mesh);
        let here = [state.load_factor, state.get(Measure::Deflection), mesh.norm(state)];
        let slack = [1e-5 * here[0].abs(), 1e-3 * state.largest(W), 1e-3 * here[2]];
        match self.limits.iter().position(|known| (0..3).all(|i| (known[i] - here[i]).abs() <= slack[i])) {
            Some(index) => self.repeated.push(index),
            None => self.repeated.clear(),
        }
        self.limits.push(here);
        match self.repeated[..] {
            [0, 1, _] => Err(Failure::Closed),
            [_, _, _] => Err(Failure::Lost),
            _ => Ok(()),
        }
    }
}
