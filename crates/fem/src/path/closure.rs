//! Noticing that a path goes round in a circle.
//!
//! The path of a deep, thin shell can wind through many limit points and return to rest from the
//! other side. The large deflections then lie on another curve, which only a dynamic snap reaches.
//! A narrow ring can instead roll over and over, and so repeat its states with the wall turned by 2π.

use super::{Event, Step};
use crate::Failure;
use crate::element::{PSI, W};
use crate::state::Measure;

#[derive(Debug, Default)]
pub(super) struct Lookout {
    /// Each limit point so far: its load factor, deflection and norm, and the number of unstable modes before it. That
    /// number tells apart states that differ only by one more small wrinkle.
    limits: Vec<([f64; 3], isize)>,
    /// The earlier limit points that the latest ones repeat.
    repeated: Vec<usize>,
}

impl Lookout {
    /// Fails once three limit points in a row have been met before. If they are the first three, the
    /// path is closed; otherwise the continuation has slipped onto a circle that does not hold rest.
    pub(super) fn watch(&mut self, step: &Step) -> Result<(), Failure> {
        let Some(Event::Limit { .. }) = step.event else { return Ok(()) };
        let (state, mesh) = (&step.to.state, &step.to.mesh);
        // The chord 2 sin(ψ/2) in place of each rotation ψ makes the norm blind to whole turns.
        let mut unwound = state.clone();
        unwound.elements.iter_mut().for_each(|element| element[PSI] = element[PSI].map(|psi| 2.0 * (psi / 2.0).sin()));

        let here = [state.load_factor, state.get(Measure::Deflection), mesh.norm(&unwound)];
        let slack = [1e-5 * here[0].abs(), 1e-3 * state.largest(W), 1e-3 * here[2]];
        let is_the_same = |(known, unstable_modes): &([f64; 3], isize)| {
            *unstable_modes == step.from.unstable_modes && (0..3).all(|i| (known[i] - here[i]).abs() <= slack[i])
        };
        match self.limits.iter().position(is_the_same) {
            Some(index) => self.repeated.push(index),
            None => self.repeated.clear(),
        }
        self.limits.push((here, step.from.unstable_modes));
        match self.repeated[..] {
            [0, 1, _] => Err(Failure::Closed),
            [_, _, _] => Err(Failure::Lost),
            _ => Ok(()),
        }
    }
}
