//! A point of the solution space, or a direction in it.

use axishell_model::HistoryStop;
use std::fmt::Debug;

/// The unknowns of a mesh, as a vector.
pub(crate) trait DofVector: Debug + Clone + Default {
    /// Returns all the numbers, in any fixed order.
    fn values(&self) -> &[f64];

    /// Returns the numbers of [`Self::values`], to be changed.
    fn values_mut(&mut self) -> &mut [f64];

    /// Returns the displacement of the meridian's start along +z.
    fn deflection(&self) -> f64;
}

/// One of the two variables by which a state on the path can be asked for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum ControlVariable {
    LoadFactor,
    Deflection,
}

/// A value that the load factor or the deflection is to take.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct ControlTarget {
    pub(crate) variable: ControlVariable,
    pub(crate) value: f64,
}

impl ControlTarget {
    pub(crate) const fn load_factor(value: f64) -> Self {
        Self { variable: ControlVariable::LoadFactor, value }
    }

    pub(crate) const fn deflection(value: f64) -> Self {
        Self { variable: ControlVariable::Deflection, value }
    }
}

impl From<HistoryStop> for ControlTarget {
    fn from(stop: HistoryStop) -> Self {
        match stop {
            HistoryStop::LoadFactor(value) => Self::load_factor(value),
            HistoryStop::Deflection(value) => Self::deflection(value),
        }
    }
}

/// The unknowns of one mesh together with the load factor λ. An increment or a tangent has the same form.
#[derive(Debug, Clone, Default)]
pub(crate) struct State<V> {
    pub(crate) dofs: V,
    pub(crate) load_factor: f64,
}

impl<V: DofVector> State<V> {
    pub(crate) fn deflection(&self) -> f64 {
        self.dofs.deflection()
    }

    pub(crate) fn get(&self, variable: ControlVariable) -> f64 {
        match variable {
            ControlVariable::LoadFactor => self.load_factor,
            ControlVariable::Deflection => self.deflection(),
        }
    }

    /// Adds `factor` times another state of the same mesh.
    pub(crate) fn add(&mut self, factor: f64, other: &Self) {
        for (value, addend) in self.dofs.values_mut().iter_mut().zip(other.dofs.values()) {
            *value += factor * addend;
        }
        self.load_factor += factor * other.load_factor;
    }

    /// Returns this state plus `factor` times another.
    pub(crate) fn plus(mut self, factor: f64, other: &Self) -> Self {
        self.add(factor, other);
        self
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        self.clone().plus(-1.0, other)
    }

    pub(crate) fn scaled(mut self, factor: f64) -> Self {
        self.dofs.values_mut().iter_mut().for_each(|value| *value *= factor);
        self.load_factor *= factor;
        self
    }
}
