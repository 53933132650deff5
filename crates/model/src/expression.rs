//! Arithmetic as a tree. It can compute, and nothing else.

/// An operator between two values.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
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
    /// The complete elliptic integral of the first kind, of the parameter m = k².
    EllipK,
    /// That of the second kind.
    EllipE,
}

impl Function {
    /// Every function.
    pub const ALL: [Self; 20] = {
        use Function::*;
        [
            Sqrt, Cbrt, Abs, Sign, Min, Max, Exp, Ln, Log10, Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh, Tanh, EllipK,
            EllipE,
        ]
    };

    /// Its name in a formula.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// How many arguments it takes.
    pub fn arity(self) -> usize {
        if matches!(self, Self::Min | Self::Max) { 2 } else { 1 }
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

    /// Whether any symbol in it passes a test.
    pub fn mentions(&self, test: &impl Fn(&T) -> bool) -> bool {
        matches!(self, Self::Symbol(symbol) if test(symbol)) || self.operands().iter().any(|inner| inner.mentions(test))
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
