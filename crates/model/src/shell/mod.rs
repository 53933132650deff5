//! The shell problem: a geometry and a wall, with supports, loads and the settings of the analysis.

pub(crate) mod analysis;
pub(crate) mod case;
pub(crate) mod load_component;
pub(crate) mod loads;
pub(crate) mod support;
pub(crate) mod tolerances;
