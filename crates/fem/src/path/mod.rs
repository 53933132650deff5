//! Following the equilibrium path, and bringing states on it to the requested accuracy.

mod branch;
mod certify;
mod closure;
mod events;
mod leg;
mod step;
mod tracer;
mod trail;

pub(crate) use certify::{Certified, Goal, UNREFINED_ERROR, as_it_is, certify, refine};
pub(crate) use leg::Leg;
pub(crate) use step::{Cubic, Event, Step};
pub(crate) use tracer::Tracer;
pub(crate) use trail::Trail;
