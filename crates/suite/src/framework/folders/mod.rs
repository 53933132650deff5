//! The chapters that are data: each runs any file of one folder of `reference-data/`.

pub(crate) mod beam;
pub(crate) mod map;
pub(crate) mod shell_case;
pub(crate) mod strip;
