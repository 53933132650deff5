//! A formula file applied to a case.

use super::first_root::first_root;
use super::prediction::{Curve, NotCovered};
use crate::evaluate::evaluate;
use axishell_model::Case;
use axishell_model::LoadKind;
use axishell_model::expression::{Expression, Function};
use axishell_model::formula::{Condition, Definition, Formula, Gives, Keys, Signs, Variable};
use axishell_model::quantity::{Quantity, StressPlace};
use std::sync::Arc;

/// Where a part is on its path.
#[derive(Debug, Clone, Copy, Default)]
pub struct State {
    /// w.
    pub deflection: f64,
    /// What multiplies the case's loads.
    pub load_factor: f64,
}

/// A formula with the values of a case.
#[derive(Debug, Clone)]
pub struct Applied {
    formula: Arc<Formula>,
    /// One for each symbol; those that vary have their value at rest.
    values: Vec<f64>,
    /// The pressure and the force: for each load factor, and of the preload.
    loads: [[f64; 2]; 2],
    /// The same for the temperature.
    temperature: [f64; 2],
    /// The sign of d(deflection)/d(load factor). Only a curve in magnitudes uses it.
    direction: f64,
}

/// Whether the case is of the kind that a formula is meant for. It is a near miss if it is that part, and only one
/// other trait differs.
pub fn check_traits(formula: &Formula, keys: &Keys) -> Result<(), NotCovered> {
    let differs =
        |&index: &usize| !formula.covers[index].is_empty() && !formula.covers[index].contains(&keys.words[index]);
    let differing: Vec<usize> = (0..Keys::TRAITS.len()).filter(differs).collect();
    let Some(&first) = differing.first() else { return Ok(()) };

    let (name, own, wanted) = (Keys::TRAITS[first], &keys.words[first], formula.covers[first].join(" or "));
    let is_near = differing.len() == 1 && !["part", "profile"].contains(&name);
    Err(NotCovered::new(format!("the case's {name} is {own}, and the formula is for one that is {wanted}"), is_near))
}

/// Says that a formula needs a key that the case lacks, with the reason if the finite elements should have given it.
fn lacks_key(keys: &Keys, path: &str) -> String {
    match keys.unavailable.get(path) {
        Some(reason) => format!("the formula needs `{path}`, which the finite elements do not give ({reason})"),
        None => format!("the formula needs `{path}`, which the case does not have"),
    }
}

impl Applied {
    /// Refuses a case that lacks a key, or lies outside the formula's domain.
    pub fn new(formula: Arc<Formula>, case: &Case) -> Result<Self, NotCovered> {
        check_traits(&formula, &case.keys)?;
        let loads = [[case.load.pressure, case.preload.pressure], [case.load.force, case.preload.force]];
        let temperature = [case.load.temperature, case.preload.temperature];
        let direction = match case.keys.numbers.get(Keys::SHELL_DIRECTION) {
            None if formula.uses(Keys::SHELL_DIRECTION) => {
                return Err(NotCovered::new(lacks_key(&case.keys, Keys::SHELL_DIRECTION), false));
            }
            direction => direction.copied().unwrap_or(1.0),
        };
        let mut applied = Self { formula: formula.clone(), values: Vec::new(), loads, temperature, direction };

        for symbol in &formula.symbols {
            let value = match &symbol.definition {
                Definition::Key(path) => *case
                    .keys
                    .numbers
                    .get(path)
                    .ok_or_else(|| NotCovered::of_symbol(&symbol.name, lacks_key(&case.keys, path)))?,
                Definition::Constant(value) => *value,
                Definition::Variable(variable) => applied.variable(*variable, State::default()),
                Definition::Derived(expression) => evaluate(expression, &applied.values),
            };
            applied.values.push(value / symbol.unit);
        }

        let is_fixed = |condition: &&Condition| !formula.varies(&condition.test);
        if let Some(broken) = formula.domain.iter().filter(is_fixed).find(|own| is_broken(own, &applied.values)) {
            return Err(NotCovered::new(format!("the case lies outside the formula's domain, {}", broken.text), true));
        }
        applied.require_finite()?;
        Ok(applied)
    }

    fn require_finite(&self) -> Result<(), NotCovered> {
        let needed = always_evaluated(&self.formula);
        let is_wrong =
            |&index: &usize| needed[index] && !self.formula.symbols[index].varies && !self.values[index].is_finite();
        if let Some(symbol) = (0..needed.len()).find(is_wrong).map(|index| &self.formula.symbols[index]) {
            return Err(NotCovered::of_symbol(&symbol.name, format!("`{}` is not finite for this case", symbol.name)));
        }
        if self.formula.is_static() && !self.value(State::default()).is_finite() {
            return Err(NotCovered::of_symbol("", "the formula's value is not finite for this case".into()));
        }
        Ok(())
    }

    fn load(&self, kind: LoadKind) -> [f64; 2] {
        self.loads[usize::from(kind == LoadKind::Force)]
    }

    /// A variable's value with the case's sign, and its growth with the load factor.
    fn signed(&self, variable: Variable, state: State) -> [f64; 2] {
        let [each, preload] = match variable {
            Variable::Deflection => return [state.deflection, self.direction],
            Variable::Temperature => self.temperature,
            Variable::Load(kind) => self.load(kind),
        };
        [each * state.load_factor + preload, each]
    }

    /// The factor, 1 or −1, between a variable's value in the case and in the formula.
    fn orientation(&self, variable: Variable, state: State) -> f64 {
        let sign = |value: f64| if value < 0.0 { -1.0 } else { 1.0 };
        let [value, growth] = self.signed(variable, state);
        match (self.formula.signs, self.formula.gives) {
            (Signs::Case, _) => 1.0,
            (Signs::Reversed, _) => -1.0,
            (Signs::Magnitudes, Gives::Estimate(_)) => sign(value),
            (Signs::Magnitudes, _) if growth == 0.0 => sign(value),
            // On a curve the load is unknown. It counts as positive if it moves the part towards this deflection.
            (Signs::Magnitudes, _) => sign(state.deflection) * self.direction * sign(growth),
        }
    }

    fn variable(&self, variable: Variable, state: State) -> f64 {
        self.orientation(variable, state) * self.signed(variable, state)[0]
    }

    fn values_at(&self, state: State) -> Vec<f64> {
        let mut values = self.values.clone();
        for (index, symbol) in self.formula.symbols.iter().enumerate().filter(|(_, symbol)| symbol.varies) {
            values[index] = match &symbol.definition {
                Definition::Variable(variable) => self.variable(*variable, state) / symbol.unit,
                Definition::Derived(expression) => evaluate(expression, &values),
                Definition::Key(_) | Definition::Constant(_) => values[index],
            };
        }
        values
    }

    /// What an explicit formula gives in a state, in mm, N, MPa and Hz, with the case's signs. It may not be finite.
    pub fn value(&self, state: State) -> f64 {
        let value = self.formula.unit * evaluate(&self.formula.expression, &self.values_at(state));
        match self.formula.gives {
            Gives::Load(kind) => self.orientation(Variable::Load(kind), state) * value,
            Gives::Deflection => self.orientation(Variable::Deflection, state) * value,
            Gives::Estimate(Quantity::Stress(_, StressPlace::Anywhere | StressPlace::Convolution))
                if self.formula.signs != Signs::Case =>
            {
                value.abs()
            }
            Gives::Estimate(_) => value,
        }
    }

    /// The first condition of the formula's domain that a state breaks.
    pub fn broken_condition(&self, state: State) -> Option<&str> {
        let values = self.values_at(state);
        self.formula.domain.iter().find(|own| is_broken(own, &values)).map(|own| own.text.as_str())
    }

    /// How far a state is from meeting an equation, or a formula for the deflection.
    fn residual(&self, state: State) -> f64 {
        let Some(left_side) = &self.formula.left_side else { return self.value(state) - state.deflection };
        let values = self.values_at(state);
        evaluate(left_side, &values) - evaluate(&self.formula.expression, &values)
    }

    /// The load factor nearest to zero that gives a deflection, or NaN if there is none.
    fn load_factor_at(&self, deflection: f64) -> f64 {
        // In magnitudes an even power of the load has two roots alike, of which the first should be the one that is meant.
        let sense = if self.formula.signs == Signs::Magnitudes { self.direction * deflection.signum() } else { 1.0 };
        match first_root(&|size| self.residual(State { deflection, load_factor: sense * size })) {
            Some(size) => sense * size + 0.0,
            // An equation in p/w says nothing at rest.
            None if deflection == 0.0 && self.residual(State::default()).is_nan() => 0.0,
            None => f64::NAN,
        }
    }

    /// Whether the load factor changes any variable of the formula.
    fn feels_the_load(&self) -> bool {
        self.formula.symbols.iter().any(|symbol| match symbol.definition {
            Definition::Variable(Variable::Deflection) => false,
            Definition::Variable(variable) => self.signed(variable, State::default())[1] != 0.0,
            _ => false,
        })
    }

    /// The load factor against the deflection.
    pub fn curve(self) -> Result<Curve, NotCovered> {
        let lacks = |kind: &str| NotCovered::new(format!("the formula is for a {kind}, and the case has none"), true);
        match self.formula.gives {
            Gives::Estimate(_) => Err(NotCovered::new("it gives no curve of load against deflection".into(), false)),
            Gives::Load(kind) if self.load(kind)[0] == 0.0 => Err(lacks(kind.name())),
            Gives::Load(kind) if self.formula.left_side.is_none() => Ok(Curve::Function(Arc::new(move |deflection| {
                (self.value(State { deflection, load_factor: 0.0 }) - self.load(kind)[1]) / self.load(kind)[0]
            }))),
            _ if !self.feels_the_load() => Err(lacks("load of another kind")),
            _ => Ok(Curve::Function(Arc::new(move |deflection| self.load_factor_at(deflection)))),
        }
    }
}

fn is_broken(condition: &Condition, values: &[f64]) -> bool {
    evaluate(&condition.test, values) != 1.0
}

/// For each symbol, whether the formula needs it outside the branches of any `if`. Another may lack a value.
fn always_evaluated(formula: &Formula) -> Vec<bool> {
    let mut needed = vec![false; formula.symbols.len()];
    let tests = formula.domain.iter().map(|condition| &condition.test);
    let mut pending: Vec<&Expression> = tests.chain(&formula.left_side).chain([&formula.expression]).collect();
    while let Some(expression) = pending.pop() {
        match expression {
            Expression::Symbol(index) if !std::mem::replace(&mut needed[*index], true) => {
                if let Definition::Derived(definition) = &formula.symbols[*index].definition {
                    pending.push(definition);
                }
            }
            Expression::Call(Function::If, arguments) => pending.push(&arguments[0]),
            _ => pending.extend(expression.operands()),
        }
    }
    needed
}
