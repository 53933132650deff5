//! The shell against experiments on real parts.

pub(crate) mod buckling_tests;
pub(crate) mod experiments;
