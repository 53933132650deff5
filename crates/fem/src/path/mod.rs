//! Following the equilibrium path, and bringing states on it to the requested accuracy.

mod certify;
mod closure;
mod events;
mod step;
mod tracer;

pub(crate) use certify::{Certified, Goal, as_it_is, certify, refine};
pub(crate) use step::{Cubic, Event, Step};
pub(crate) use tracer::Tracer;
