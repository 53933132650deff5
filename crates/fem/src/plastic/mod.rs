//! The elastic–plastic shell of revolution, whose state depends on the path that led to it.
//!
//! It has the same element as the elastic shell, with another [`Section`](crate::section::Section). It needs its own
//! path follower and error estimate, since a state cannot be solved again on a finer mesh, or between two others,
//! without its history. The mesh therefore stays fixed during a run, and the whole history is run again to refine it.
//!
//! | file | job |
//! |---|---|
//! | `von_mises` | the flow rule at one point, and its consistent tangent |
//! | `fibres`, `wall` | the points through the wall, the section that integrates them, and their memory |
//! | `stress`, `strain` | the stresses and the plastic zone of a state; how near it is to large strain |
//! | `newton`, `follower` | one step; the choice of the steps along a history |
//! | `curve`, `record`, `recorder` | what one run yields, and how it is gathered |
//! | `run`, `permanent_set` | one run of a case's stopping rule |
//! | `mesh_indicator`, `changes`, `error_control` | running again on a finer mesh, wall or step, until the tolerance is met |

mod changes;
mod curve;
mod error_control;
mod fibres;
mod follower;
mod mesh_indicator;
mod newton;
mod permanent_set;
mod record;
mod recorder;
mod run;
mod strain;
mod stress;
#[cfg(test)]
mod tests;
mod von_mises;
mod wall;

pub(crate) use curve::Leg;
pub(crate) use error_control::{ConvergedHistory, solve_to_tolerance};
pub(crate) use record::Record;
pub(crate) use run::Task;
