//! The deflection and the loads of a state, converted to a method's sign convention.

use axishell_model::formula::{FormulaOutput, FormulaSigns, Variable};
use axishell_model::{Case, LoadKind};

/// A point of the equilibrium path.
#[derive(Debug, Clone, Copy, Default)]
pub struct PathState {
    /// The +z displacement of the meridian's start, in mm.
    pub deflection: f64,
    /// The multiplier of the case's loads.
    pub load_factor: f64,
}

/// The deflection and the loads of a state, in a method's sign convention. The loads include the preload.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Variables {
    /// The deflection w, in mm.
    pub deflection: f64,
    /// The pressure p, in MPa.
    pub pressure: f64,
    /// The axial force F, in N.
    pub force: f64,
    /// The change of temperature, in K.
    pub temperature: f64,
}

/// One load as a linear function of the load factor.
#[derive(Debug, Clone, Copy)]
pub(super) struct LinearLoad {
    pub(super) per_load_factor: f64,
    pub(super) preload: f64,
}

/// Converts between the signs of a case and those of a method.
#[derive(Debug, Clone, Copy)]
pub(super) struct SignConvention {
    pub(super) signs: FormulaSigns,
    pub(super) gives: FormulaOutput,
    /// The sign of d(deflection)/d(load factor). Only a curve in magnitudes uses it.
    pub(super) direction: f64,
    pressure: LinearLoad,
    force: LinearLoad,
    temperature: LinearLoad,
}

impl SignConvention {
    pub(super) fn new(case: &Case, signs: FormulaSigns, gives: FormulaOutput, direction: f64) -> Self {
        Self {
            signs,
            gives,
            direction,
            pressure: LinearLoad { per_load_factor: case.load.pressure, preload: case.preload.pressure },
            force: LinearLoad { per_load_factor: case.load.force, preload: case.preload.force },
            temperature: LinearLoad { per_load_factor: case.load.temperature, preload: case.preload.temperature },
        }
    }

    /// The case's pressure or force.
    pub(super) fn load(&self, kind: LoadKind) -> LinearLoad {
        if kind == LoadKind::Force { self.force } else { self.pressure }
    }

    /// The load that a variable stands for; `None` for the deflection.
    pub(super) fn load_of(&self, variable: Variable) -> Option<LinearLoad> {
        match variable {
            Variable::Deflection => None,
            Variable::Temperature => Some(self.temperature),
            Variable::Load(kind) => Some(self.load(kind)),
        }
    }

    /// A variable's value in a state, with the case's sign.
    fn value_in_case(&self, variable: Variable, state: PathState) -> f64 {
        self.load_of(variable).map_or(state.deflection, |load| load.per_load_factor * state.load_factor + load.preload)
    }

    /// The factor, 1 or −1, between a variable's value in the case and in the method.
    pub(super) fn sign_factor(&self, variable: Variable, state: PathState) -> f64 {
        let sign = |number: f64| if number < 0.0 { -1.0 } else { 1.0 };
        let growth = self.load_of(variable).map_or(self.direction, |load| load.per_load_factor);
        let is_estimate = matches!(self.gives, FormulaOutput::Estimate(_));

        match self.signs {
            FormulaSigns::Case => 1.0,
            FormulaSigns::Reversed => -1.0,
            FormulaSigns::Magnitudes if is_estimate || growth == 0.0 => sign(self.value_in_case(variable, state)),
            // On a curve the load is unknown. It counts as positive if it moves the part towards this deflection.
            FormulaSigns::Magnitudes => sign(state.deflection) * self.direction * sign(growth),
        }
    }

    /// A variable's value in a state, with the method's sign.
    pub(super) fn variable(&self, variable: Variable, state: PathState) -> f64 {
        self.sign_factor(variable, state) * self.value_in_case(variable, state)
    }

    /// Every variable's value in a state, with the method's signs.
    pub(super) fn variables(&self, state: PathState) -> Variables {
        Variables {
            deflection: self.variable(Variable::Deflection, state),
            pressure: self.variable(Variable::Load(LoadKind::Pressure), state),
            force: self.variable(Variable::Load(LoadKind::Force), state),
            temperature: self.variable(Variable::Temperature, state),
        }
    }
}
