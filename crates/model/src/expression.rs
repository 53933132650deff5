//! Arithmetic as a tree. It can compute, and nothing else.

/// How two values compare.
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

/// An operator between two values. A comparison or a logical operator gives 1 where it holds, and 0 elsewhere.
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
    /// Degrees to radians.
    Radians,
    /// Radians to degrees.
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
    /// 1 for 0, and 0 for any other value.
    Not,
    /// The second argument where the first is not 0, and otherwise the third. Only that one is evaluated.
    If,
}

impl Function {
    /// Every function.
    pub const ALL: [Self; 39] = {
        use Function::*;
        [
            Sqrt, Cbrt, Abs, Sign, Min, Max, Exp, Ln, Log10, Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh, Tanh, Asinh,
            Acosh, Atanh, Radians, Degrees, EllipK, EllipE, BesselJ, BesselY, BesselI, BesselK, Ber, Bei, Ker, Kei,
            BerP, BeiP, KerP, KeiP, Not, If,
        ]
    };

    /// Its name in a formula.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// How many arguments it takes.
    pub fn arity(self) -> usize {
        match self {
            Self::If => 3,
            Self::Min | Self::Max | Self::BesselJ | Self::BesselY | Self::BesselI | Self::BesselK => 2,
            _ => 1,
        }
    }
}

/// An expression whose symbols are named by a `T`: their text, or their index in a formula.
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
    /// The expressions directly within it.
    pub fn operands(&self) -> &[Self] {
        match self {
            Self::Number(_) | Self::Symbol(_) => &[],
            Self::Negative(inner) => std::slice::from_ref(inner),
            Self::Binary(_, pair) => &pair[..],
            Self::Call(_, arguments) => arguments,
        }
    }

    /// The expression and every one within it, from left to right.
    pub fn parts(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || pending.pop().inspect(|part| pending.extend(part.operands().iter().rev())))
    }

    /// Each use of a symbol, from left to right.
    pub fn symbols(&self) -> impl Iterator<Item = &T> {
        self.parts().filter_map(|part| if let Self::Symbol(symbol) = part { Some(symbol) } else { None })
    }

    /// Whether any symbol in it passes a test.
    pub fn mentions(&self, test: &impl Fn(&T) -> bool) -> bool {
        self.symbols().any(test)
    }

    /// Its value, if it is a number with or without a sign.
    pub fn number(&self) -> Option<f64> {
        match self {
            Self::Number(value) => Some(*value),
            Self::Negative(inner) => Some(-inner.number()?),
            _ => None,
        }
    }

    /// The same with each symbol named in another way.
    pub fn renamed<U, E>(&self, rename: &mut impl FnMut(&T) -> Result<U, E>) -> Result<Expression<U>, E> {
        Ok(match self {
            Self::Number(value) => Expression::Number(*value),
            Self::Symbol(symbol) => Expression::Symbol(rename(symbol)?),
            Self::Negative(inner) => Expression::Negative(Box::new(inner.renamed(rename)?)),
            Self::Binary(operator, pair) => {
                Expression::Binary(*operator, Box::new([pair[0].renamed(rename)?, pair[1].renamed(rename)?]))
            }
            Self::Call(function, all) => {
                Expression::Call(*function, all.iter().map(|own| own.renamed(rename)).collect::<Result<_, _>>()?)
            }
        })
    }
}
