//! The syntax tree of an arithmetic expression. It has no loops or side effects, so a formula file can only compute.

/// A comparison operator: <, ≤, >, ≥, = or ≠.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Relation {
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
}

/// A binary operator. A comparison or a logical operator gives 1 for true and 0 for false.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Compare(Relation),
    And,
    Or,
}

/// A function that a formula may call. Angles are in radians.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Function {
    Sqrt,
    Cbrt,
    Abs,
    Sign,
    Min,
    Max,
    Exp,
    Ln,
    Log10,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    /// Converts degrees to radians.
    Radians,
    /// Converts radians to degrees.
    Degrees,
    /// The complete elliptic integral of the first kind, of the parameter m = k².
    EllipK,
    /// The complete elliptic integral of the second kind, of the parameter m = k².
    EllipE,
    /// The Bessel function of the first kind, of an order and an argument.
    BesselJ,
    /// The Bessel function of the second kind, of an order and an argument.
    BesselY,
    /// The modified Bessel function of the first kind, of an order and an argument.
    BesselI,
    /// The modified Bessel function of the second kind, of an order and an argument.
    BesselK,
    // Kelvin's functions of order zero, and then their derivatives.
    Ber,
    Bei,
    Ker,
    Kei,
    BerP,
    BeiP,
    KerP,
    KeiP,
    /// Logical negation: 1 if the argument is 0, and otherwise 0.
    Not,
    /// `if(condition, a, b)`: a if the condition is not 0, and otherwise b. Only the chosen branch is evaluated.
    If,
}

impl Function {
    /// Every function, in the order in which messages list them.
    pub const ALL: [Self; 39] = {
        use Function::*;
        [
            Sqrt, Cbrt, Abs, Sign, Min, Max, Exp, Ln, Log10, Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh, Tanh, Asinh,
            Acosh, Atanh, Radians, Degrees, EllipK, EllipE, BesselJ, BesselY, BesselI, BesselK, Ber, Bei, Ker, Kei,
            BerP, BeiP, KerP, KeiP, Not, If,
        ]
    };

    /// Returns the name by which a formula calls the function.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// Returns the number of arguments that the function takes.
    pub fn arity(self) -> usize {
        match self {
            Self::If => 3,
            Self::Min | Self::Max | Self::BesselJ | Self::BesselY | Self::BesselI | Self::BesselK => 2,
            _ => 1,
        }
    }
}

/// An expression tree. `T` identifies a symbol: by its name after parsing, and by its index in the formula once
/// resolved.
#[derive(Debug, Clone, PartialEq)]
#[allow(missing_docs)]
pub enum Expression<T = usize> {
    Number(f64),
    Symbol(T),
    Negative(Box<Self>),
    Binary(Operator, Box<[Self; 2]>),
    Call(Function, Vec<Self>),
}

impl<T> Expression<T> {
    /// Returns the direct children of this node.
    pub fn operands(&self) -> &[Self] {
        match self {
            Self::Number(_) | Self::Symbol(_) => &[],
            Self::Negative(operand) => std::slice::from_ref(operand),
            Self::Binary(_, operands) => &operands[..],
            Self::Call(_, arguments) => arguments,
        }
    }

    /// Visits this node and every node below it, parents first and from left to right.
    pub fn subexpressions(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || pending.pop().inspect(|node| pending.extend(node.operands().iter().rev())))
    }

    /// Visits every occurrence of a symbol, from left to right.
    pub fn symbols(&self) -> impl Iterator<Item = &T> {
        self.subexpressions().filter_map(|node| if let Self::Symbol(symbol) = node { Some(symbol) } else { None })
    }

    /// Whether any symbol in the expression satisfies `predicate`.
    pub fn any_symbol(&self, predicate: &impl Fn(&T) -> bool) -> bool {
        self.symbols().any(predicate)
    }

    /// Returns the value of a literal number, with or without minus signs, or `None` for any other expression.
    pub fn as_number(&self) -> Option<f64> {
        match self {
            Self::Number(value) => Some(*value),
            Self::Negative(operand) => Some(-operand.as_number()?),
            _ => None,
        }
    }

    /// Returns a tree of the same shape in which `convert` has replaced every symbol.
    ///
    /// # Errors
    ///
    /// Passes on the first error of `convert`.
    pub fn try_map_symbols<U, E>(&self, convert: &mut impl FnMut(&T) -> Result<U, E>) -> Result<Expression<U>, E> {
        Ok(match self {
            Self::Number(value) => Expression::Number(*value),
            Self::Symbol(symbol) => Expression::Symbol(convert(symbol)?),
            Self::Negative(operand) => Expression::Negative(Box::new(operand.try_map_symbols(convert)?)),
            Self::Binary(operator, operands) => {
                let left = operands[0].try_map_symbols(convert)?;
                let right = operands[1].try_map_symbols(convert)?;
                Expression::Binary(*operator, Box::new([left, right]))
            }
            Self::Call(function, arguments) => {
                let arguments = arguments.iter().map(|argument| argument.try_map_symbols(convert));
                Expression::Call(*function, arguments.collect::<Result<_, _>>()?)
            }
        })
    }
}
