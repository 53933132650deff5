//! Amplitudes as numbers or as linear forms, so that one piece of mechanics gives both an energy and its matrix.

use crate::element::basis::array_from;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// The number of variables: the five fields and their derivatives, padded to whole vector instructions.
pub(super) const VARIABLES: usize = 12;

/// A quantity that is linear in a disturbance: either its value, or its coefficients as a [`LinearForm`].
pub(super) trait Amplitude:
    Copy + Add<Output = Self> + Sub<Output = Self> + Neg<Output = Self> + Mul<f64, Output = Self> + Div<f64, Output = Self>
{
}

impl Amplitude for f64 {}
impl Amplitude for LinearForm {}

/// A sum of products of two amplitudes.
pub(super) trait QuadraticForm<T> {
    /// Adds x·y.
    fn product(&mut self, x: T, y: T);
}

impl QuadraticForm<f64> for f64 {
    #[inline(always)]
    fn product(&mut self, x: f64, y: f64) {
        *self += x * y;
    }
}

/// The coefficients of a linear form in the variables.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct LinearForm(pub(super) [f64; VARIABLES]);

impl LinearForm {
    #[inline(always)]
    pub(super) fn variable(index: usize) -> Self {
        Self(array_from(|k| if k == index { 1.0 } else { 0.0 }))
    }
}

impl Add for LinearForm {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(array_from(|k| self.0[k] + other.0[k]))
    }
}

impl Sub for LinearForm {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(array_from(|k| self.0[k] - other.0[k]))
    }
}

impl Neg for LinearForm {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        self * -1.0
    }
}

impl Mul<f64> for LinearForm {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        Self(array_from(|k| self.0[k] * factor))
    }
}

impl Div<f64> for LinearForm {
    type Output = Self;

    #[inline(always)]
    fn div(self, divisor: f64) -> Self {
        Mul::mul(self, divisor.recip())
    }
}

/// The matrix of a quadratic form in the variables.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Hessian([LinearForm; VARIABLES]);

impl Hessian {
    /// Returns an entry of the matrix's symmetric part.
    #[inline(always)]
    pub(super) fn entry(&self, i: usize, j: usize) -> f64 {
        0.5 * (self.0[i].0[j] + self.0[j].0[i])
    }
}

impl QuadraticForm<LinearForm> for Hessian {
    #[inline(always)]
    fn product(&mut self, x: LinearForm, y: LinearForm) {
        for (row, share) in self.0.iter_mut().zip(x.0) {
            if share != 0.0 {
                *row = *row + y * share;
            }
        }
    }
}

/// A quadratic form with every term multiplied by a factor.
pub(super) struct Scaled<'a, Sum>(pub(super) f64, pub(super) &'a mut Sum);

impl<T: Amplitude, Sum: QuadraticForm<T>> QuadraticForm<T> for Scaled<'_, Sum> {
    #[inline(always)]
    fn product(&mut self, x: T, y: T) {
        self.1.product(x, y * self.0);
    }
}
