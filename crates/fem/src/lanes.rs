//! One number of several like problems at once, so that each vector instruction serves them all. The problems are the
//! matrices of some harmonics, or some fibres of a plastic wall.
//!
//! No arithmetic mixes the lanes. A matrix therefore has the same factors, bit for bit, whichever others go with it.

use crate::element::basis::array_from;
use std::ops::{Add, Div, Mul, Sub};

/// The number of problems that are solved together, for the cost of one.
pub(crate) const LANES: usize = 4;

/// The same number of each problem.
#[derive(Debug, Clone, Copy, Default)]
#[repr(align(32))]
pub(crate) struct Lanes(pub(crate) [f64; LANES]);

impl Lanes {
    pub(crate) const ZERO: Self = Self([0.0; LANES]);

    /// Returns the same value in every lane.
    #[inline(always)]
    pub(crate) fn splat(value: f64) -> Self {
        Self([value; LANES])
    }

    #[inline(always)]
    pub(crate) fn sqrt(self) -> Self {
        Self(array_from(|lane| self.0[lane].sqrt()))
    }

    /// Returns these values where `test` is above `bound`, and zero in the other lanes.
    #[inline(always)]
    pub(crate) fn where_above(self, test: Self, bound: f64) -> Self {
        Self(array_from(|lane| if test.0[lane] > bound { self.0[lane] } else { 0.0 }))
    }

    #[inline(always)]
    pub(crate) fn is_any_above(self, bound: f64) -> bool {
        self.0.iter().fold(false, |is_above, value| is_above | (*value > bound))
    }

    #[inline(always)]
    pub(crate) fn sum(self) -> f64 {
        self.0.iter().sum()
    }
}

impl Add for Lanes {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(array_from(|lane| self.0[lane] + other.0[lane]))
    }
}

impl Sub for Lanes {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(array_from(|lane| self.0[lane] - other.0[lane]))
    }
}

impl Mul for Lanes {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self(array_from(|lane| self.0[lane] * other.0[lane]))
    }
}

impl Mul<f64> for Lanes {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        Self(array_from(|lane| self.0[lane] * factor))
    }
}

impl Div for Lanes {
    type Output = Self;

    #[inline(always)]
    fn div(self, other: Self) -> Self {
        Self(array_from(|lane| self.0[lane] / other.0[lane]))
    }
}
