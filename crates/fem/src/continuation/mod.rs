//! Following the equilibrium path, and bringing states on it to the requested accuracy.
//!
//! Nothing here knows what an element is. It all works on a [`Discretisation`], of which there are two: the elements
//! along the meridian of a shell of revolution, and the sector of a diaphragm with cross waves.
//!
//! | file | job |
//! |---|---|
//! | `state`, `discretisation` | the unknowns, and what a mesh must provide |
//! | `newton` | Newton's method under load, deflection or arc-length control |
//! | `hermite`, `step`, `curve` | interpolation between converged states |
//! | `critical_points`, `branch`, `loop_detection` | limit points, bifurcations, and paths that close on themselves |
//! | `increment` | a step as the searches for buckling and the model's limit see it |
//! | `arc_length` | the predictor–corrector that chooses the steps |
//! | `error_estimate` | solving a state again on finer meshes |

mod arc_length;
mod branch;
mod critical_points;
mod curve;
mod discretisation;
mod error_estimate;
mod hermite;
mod increment;
mod loop_detection;
mod newton;
mod state;
mod step;

pub(crate) use arc_length::{ArcLengthSolver, first_step_length};
pub(crate) use curve::PathCurve;
pub(crate) use discretisation::{Discretisation, MaxDisplacements, Refinement};
pub(crate) use error_estimate::{RefinedState, StateCondition, UNREFINED_ERROR, relative_change};
pub(crate) use error_estimate::{refine_as_far_as_possible, refine_to_tolerance, without_refinement};
pub(crate) use hermite::HermiteCubic;
pub(crate) use increment::PathIncrement;
pub(crate) use newton::{Accuracy, Constraint, Equilibrium, NewtonSolver};
pub(crate) use state::{ControlTarget, ControlVariable, DofVector, State};
pub(crate) use step::{ArcStep, CriticalPoint};
