//! Amplitudes as numbers or as linear forms, so that one piece of mechanics gives both an energy and its matrix.

use crate::element::basis::each;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// The five fields and their derivatives, padded to whole vector instructions.
pub(super) const VARIABLES: usize = 12;

/// Something linear in a disturbance.
pub(super) trait Amplitude:
    Copy + Add<Output = Self> + Sub<Output = Self> + Neg<Output = Self> + Mul<f64, Output = Self> + Div<f64, Output = Self>
{
}

impl Amplitude for f64 {}
impl Amplitude for Linear {}

/// A sum of products of two amplitudes.
pub(super) trait Quadratic<T> {
    /// Adds x·y.
    fn product(&mut self, x: T, y: T);
}

impl Quadratic<f64> for f64 {
    #[inline(always)]
    fn product(&mut self, x: f64, y: f64) {
        *self += x * y;
    }
}

/// The coefficients of a linear form in the variables.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Linear(pub(super) [f64; VARIABLES]);

impl Linear {
    #[inline(always)]
    pub(super) fn variable(index: usize) -> Self {
        Self(each(|k| if k == index { 1.0 } else { 0.0 }))
    }
}

impl Add for Linear {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(each(|k| self.0[k] + other.0[k]))
    }
}

impl Sub for Linear {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(each(|k| self.0[k] - other.0[k]))
    }
}

impl Neg for Linear {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        self * -1.0
    }
}

impl Mul<f64> for Linear {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        Self(each(|k| self.0[k] * factor))
    }
}

impl Div<f64> for Linear {
    type Output = Self;

    #[inline(always)]
    fn div(self, divisor: f64) -> Self {
        Mul::mul(self, divisor.recip())
    }
}

/// The matrix of a quadratic form in the variables.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Hessian([Linear; VARIABLES]);

impl Hessian {
    /// An entry of its symmetric part.
    #[inline(always)]
    pub(super) fn entry(&self, i: usize, j: usize) -> f64 {
        0.5 * (self.0[i].0[j] + self.0[j].0[i])
    }
}

impl Quadratic<Linear> for Hessian {
    #[inline(always)]
    fn product(&mut self, x: Linear, y: Linear) {
        for (row, share) in self.0.iter_mut().zip(x.0) {
            if share != 0.0 {
                *row = *row + y * share;
            }
        }
    }
}

/// A quadratic form with every term multiplied by a factor.
pub(super) struct Scaled<'a, Sum>(pub(super) f64, pub(super) &'a mut Sum);

impl<T: Amplitude, Sum: Quadratic<T>> Quadratic<T> for Scaled<'_, Sum> {
    #[inline(always)]
    fn product(&mut self, x: T, y: T) {
        self.1.product(x, y * self.0);
    }
}
