//! The names under which Python, MATLAB and spreadsheets know functions, and what each stands for.

use axishell_model::expression::{Expression, Function, Operator};

/// An expression whose symbols are still names.
pub(super) type Written = Expression<String>;

/// Other names for functions, separated by spaces.
const SYNONYMS: [(&str, Function); 18] = [
    ("absolute fabs", Function::Abs),
    ("sgn", Function::Sign),
    ("minimum fmin", Function::Min),
    ("maximum fmax", Function::Max),
    ("lg", Function::Log10),
    ("arcsin", Function::Asin),
    ("arccos", Function::Acos),
    ("arctan", Function::Atan),
    ("arcsinh", Function::Asinh),
    ("arccosh", Function::Acosh),
    ("arctanh", Function::Atanh),
    ("deg2rad", Function::Radians),
    ("rad2deg", Function::Degrees),
    ("jv jn", Function::BesselJ),
    ("yv yn", Function::BesselY),
    ("iv", Function::BesselI),
    ("kv kn", Function::BesselK),
    ("where", Function::If),
];

pub(super) fn binary(operator: Operator, left: Written, right: Written) -> Written {
    Expression::Binary(operator, Box::new([left, right]))
}

pub(super) fn apply(function: Function, argument: Written) -> Written {
    Expression::Call(function, vec![argument])
}

fn named(name: &str) -> Option<Function> {
    let synonym = || SYNONYMS.iter().find(|(names, _)| names.split(' ').any(|synonym| synonym == name));
    Function::ALL.into_iter().find(|function| function.name() == name).or_else(|| Some(synonym()?.1))
}

/// A function of one argument that is written in terms of others.
fn of_one(name: &str, x: Written) -> Option<Written> {
    use Function::*;
    let number = Expression::Number;
    let reciprocal = |value: Written| binary(Operator::Divide, number(1.0), value);
    let bessel = |function: Function, x: Written| {
        Expression::Call(function, vec![number(if name.ends_with('1') { 1.0 } else { 0.0 }), x])
    };

    Some(match name {
        "square" => binary(Operator::Power, x, number(2.0)),
        "float" => x,
        "log2" => binary(Operator::Divide, apply(Ln, x), apply(Ln, number(2.0))),
        "log1p" => apply(Ln, binary(Operator::Add, number(1.0), x)),
        "expm1" => binary(Operator::Subtract, apply(Exp, x), number(1.0)),
        "cot" => reciprocal(apply(Tan, x)),
        "sec" => reciprocal(apply(Cos, x)),
        "csc" => reciprocal(apply(Sin, x)),
        "coth" => reciprocal(apply(Tanh, x)),
        "sech" => reciprocal(apply(Cosh, x)),
        "csch" => reciprocal(apply(Sinh, x)),
        "sind" | "cosd" | "tand" => apply(named(&name[..3])?, apply(Radians, x)),
        "asind" | "acosd" | "atand" => apply(Degrees, apply(named(&name[..4])?, x)),
        "j0" | "j1" => bessel(BesselJ, x),
        "y0" | "y1" => bessel(BesselY, x),
        "i0" | "i1" => bessel(BesselI, x),
        "k0" | "k1" => bessel(BesselK, x),
        _ => return None,
    })
}

/// A function of two arguments that is written in terms of others.
fn of_two(name: &str, x: Written, y: Written) -> Option<Written> {
    let square = |value: Written| binary(Operator::Power, value, Expression::Number(2.0));
    Some(match name {
        "pow" | "power" => binary(Operator::Power, x, y),
        "nthroot" if y == Expression::Number(3.0) => apply(Function::Cbrt, x),
        "nthroot" => binary(Operator::Power, x, binary(Operator::Divide, Expression::Number(1.0), y)),
        "hypot" => apply(Function::Sqrt, binary(Operator::Add, square(x), square(y))),
        "log" => binary(Operator::Divide, apply(Function::Ln, x), apply(Function::Ln, y)),
        _ => return None,
    })
}

/// Why a call stands for nothing.
pub(super) enum WrongCall {
    /// No function has this name and this number of arguments.
    Unknown,
    /// The function takes this number of arguments.
    Arity(usize),
}

/// The expression that a call stands for. The name is in lower case, and has no module.
pub(super) fn call(name: &str, arguments: Vec<Written>) -> Result<Written, WrongCall> {
    let operator =
        [("sum", Operator::Add), ("product", Operator::Multiply), ("and", Operator::And), ("or", Operator::Or)]
            .into_iter()
            .find_map(|(folding, operator)| (folding == name).then_some(operator));

    let count = arguments.len();
    let mut arguments = arguments.into_iter();
    let found = match (named(name), operator) {
        (Some(extreme @ (Function::Min | Function::Max)), _) if count > 2 => {
            arguments.reduce(|a, b| Expression::Call(extreme, vec![a, b]))
        }
        (Some(function), _) if count != function.arity() => return Err(WrongCall::Arity(function.arity())),
        (Some(function), _) => Some(Expression::Call(function, arguments.collect())),
        (None, Some(operator)) => arguments.reduce(|a, b| binary(operator, a, b)),
        (None, None) => match (arguments.next(), arguments.next()) {
            (Some(x), None) => of_one(name, x),
            (Some(x), Some(y)) if count == 2 => of_two(name, x, y),
            _ => None,
        },
    };
    found.ok_or(WrongCall::Unknown)
}
