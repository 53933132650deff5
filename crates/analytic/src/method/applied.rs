//! A formula file applied to a case.

use super::prediction::{Curve, NotCovered};
use crate::evaluate::evaluate;
use axishell_model::Case;
use axishell_model::formula::{Condition, Definition, Formula, Gives, Keys, Variable};
use axishell_model::measured::LoadKind;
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

impl Applied {
    /// Refuses a case that lacks a key, or lies outside the formula's domain.
    pub fn new(formula: Arc<Formula>, case: &Case) -> Result<Self, NotCovered> {
        check_traits(&formula, &case.keys)?;
        let loads = [[case.load.pressure, case.preload.pressure], [case.load.force, case.preload.force]];
        let temperature = [case.load.temperature, case.preload.temperature];
        let mut applied = Self { formula: formula.clone(), values: Vec::new(), loads, temperature };

        for symbol in &formula.symbols {
            let value = match &symbol.definition {
                Definition::Key(path) => *case.keys.numbers.get(path).ok_or_else(|| {
                    NotCovered::of_symbol(
                        &symbol.name,
                        format!("the formula needs `{path}`, which the case does not have"),
                    )
                })?,
                Definition::Constant(value) => *value,
                Definition::Variable(variable) => applied.variable(*variable, State::default()),
                Definition::Derived(expression) => evaluate(expression, &applied.values),
            };
            applied.values.push(value / symbol.unit);
        }

        let is_fixed = |condition: &&Condition| !condition.sides.iter().any(|side| formula.varies(side));
        if let Some(broken) = formula.domain.iter().filter(is_fixed).find(|own| is_broken(own, &applied.values)) {
            return Err(NotCovered::new(format!("the case lies outside the formula's domain, {}", broken.text), true));
        }
        applied.require_finite()?;
        Ok(applied)
    }

    fn require_finite(&self) -> Result<(), NotCovered> {
        let mut fixed = self.formula.symbols.iter().zip(&self.values).filter(|(symbol, _)| !symbol.varies);
        if let Some((symbol, _)) = fixed.find(|(_, value)| !value.is_finite()) {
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

    fn variable(&self, variable: Variable, state: State) -> f64 {
        match variable {
            Variable::Deflection => state.deflection,
            Variable::Temperature => self.temperature[0] * state.load_factor + self.temperature[1],
            Variable::Load(kind) => self.load(kind)[0] * state.load_factor + self.load(kind)[1],
        }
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

    /// What the formula gives in a state, in mm, N, MPa and Hz. It may not be finite.
    pub fn value(&self, state: State) -> f64 {
        self.formula.unit * evaluate(&self.formula.expression, &self.values_at(state))
    }

    /// The first condition of the formula's domain that a state breaks.
    pub fn broken_condition(&self, state: State) -> Option<&str> {
        let values = self.values_at(state);
        self.formula.domain.iter().find(|own| is_broken(own, &values)).map(|own| own.text.as_str())
    }

    /// The first load factor, either way from zero, at which a formula for the deflection gives this one.
    fn load_factor_at(&self, deflection: f64) -> f64 {
        let miss = |load_factor: f64| self.value(State { deflection: 0.0, load_factor }) - deflection;
        let at_rest = Some(miss(0.0)).filter(|own| own.is_finite()).unwrap_or(-deflection);
        let is_past = |load_factor: f64| miss(load_factor) * at_rest <= 0.0;

        let trials = (-24..=24).map(|power| 8.0_f64.powi(power)).flat_map(|size| [size, -size]);
        let Some(mut past) = trials.into_iter().find(|&trial| is_past(trial)) else { return f64::NAN };
        let mut before = past / 8.0;
        for _ in 0..50 {
            let middle = (before + past) / 2.0;
            *(if is_past(middle) { &mut past } else { &mut before }) = middle;
        }
        if at_rest == 0.0 { 0.0 } else { past }
    }

    /// The load factor against the deflection.
    pub fn curve(self) -> Result<Curve, NotCovered> {
        let lacks = |kind: &str| NotCovered::new(format!("the formula is for a {kind}, and the case has none"), true);
        match self.formula.gives {
            Gives::Load(kind) if self.load(kind)[0] == 0.0 => Err(lacks(kind.name())),
            Gives::Load(kind) => Ok(Curve::Function(Arc::new(move |deflection| {
                (self.value(State { deflection, load_factor: 0.0 }) - self.load(kind)[1]) / self.load(kind)[0]
            }))),
            Gives::Deflection if self.values_at(State { deflection: 0.0, load_factor: 1.0 }) == self.values => {
                Err(lacks("load of another kind"))
            }
            Gives::Deflection => Ok(Curve::Function(Arc::new(move |deflection| self.load_factor_at(deflection)))),
            Gives::Estimate(_) => Err(NotCovered::new("it gives no curve of load against deflection".into(), false)),
        }
    }
}

/// Sides that differ only by rounding are equal.
fn is_broken(condition: &Condition, values: &[f64]) -> bool {
    let [left, right] = condition.sides.each_ref().map(|side| evaluate(side, values));
    let is_equal = (left - right).abs() <= 1e-9 * left.abs().min(right.abs());
    let order = if is_equal { Some(std::cmp::Ordering::Equal) } else { left.partial_cmp(&right) };
    !order.is_some_and(|order| condition.allowed.contains(&order))
}
