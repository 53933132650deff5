//! The named values in a formula, and where each comes from.

use super::expression::Expression;
use crate::LoadKind;

/// A state variable: a quantity that changes along the equilibrium path.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Variable {
    /// The deflection, written `w`.
    Deflection,
    /// The pressure `p` or the force `F`, preload included.
    Load(LoadKind),
    /// The change of temperature, preload included.
    Temperature,
}

/// Where a symbol's value comes from.
#[derive(Debug, Clone, PartialEq)]
pub enum Definition {
    /// The parameter of the case at this key path.
    Key(String),
    /// A variable of the current state.
    Variable(Variable),
    /// A constant of the formula file, in mm, N, MPa and degrees.
    Constant(f64),
    /// An expression in earlier symbols.
    Derived(Expression),
}

/// The unit in which a file writes a constant.
#[derive(Debug, Clone, PartialEq)]
pub struct WrittenUnit {
    /// The unit as the file spells it, such as "kPa".
    pub name: String,
    /// The size of the unit, in mm, N, MPa and degrees.
    pub size: f64,
}

/// A named value in a formula.
#[derive(Debug, Clone, PartialEq)]
pub struct Symbol {
    /// The name as the file spells it. Letter case matters.
    pub name: String,
    /// Where the value comes from.
    pub definition: Definition,
    /// The size of the unit in which the formula takes the value, in mm, N, MPa and degrees.
    pub unit: f64,
    /// Whether the value changes along the equilibrium path.
    pub varies: bool,
    /// The unit in which the file writes the value, if it is a constant with a unit.
    pub written_unit: Option<WrittenUnit>,
}

impl Symbol {
    /// The name given to `PI()` and `np.pi`. A file may redefine `pi`, but not this name.
    pub const PI: &str = "π";

    /// Whether the symbol stands for the number π.
    pub fn is_pi(&self) -> bool {
        ["pi", Self::PI].contains(&self.name.as_str()) && self.definition == Definition::Constant(std::f64::consts::PI)
    }
}
