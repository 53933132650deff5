//! The special functions and the quadrature that the formulas need. None of it is shared with the finite elements.

pub(crate) mod bessel;
pub(crate) mod elimination;
pub(crate) mod panels;
