//! The drivers: what other crates ask of the finite elements.
//!
//! | file | job |
//! |---|---|
//! | `shell_model`, `axisymmetric`, `cross_waves` | what the drivers need beyond the path, for each discretisation |
//! | `limit_root`, `model_limit` | where the model stops describing the part |
//! | `path_analysis` | one run along the path, reporting what it passes |
//! | `elastic_history` | the places on the elastic path that a load history visits |
//! | `elastic_range`, `plastic_solution` | a plastic wall: the searches before it yields, and its whole solution |
//! | `solve` | the runs that a case's stopping rule calls for |
//! | `characteristic` | the load against the deflection, for root finders |
//! | `critical_loads` | the path beyond its first buckling |
//! | `convergence` | one state on a sequence of meshes |

mod axisymmetric;
mod characteristic;
mod convergence;
mod critical_loads;
mod cross_waves;
mod elastic_history;
mod elastic_range;
mod limit_root;
mod model_limit;
mod path_analysis;
mod plastic_solution;
mod shell_model;
mod solve;

pub use characteristic::{Characteristic, CharacteristicEnd};
pub use convergence::{RefinementLevel, RefinementStudy};
pub use critical_loads::{critical_loads, scan_every_harmonic};
#[cfg(test)]
pub(crate) use model_limit::ModelLimitMonitor;
pub use solve::solve;
