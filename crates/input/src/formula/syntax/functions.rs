//! The names by which Python, MATLAB and spreadsheets know functions, and the expression that each stands for.

use axishell_model::formula::expression::{Expression, Function, Operator};

/// An expression whose symbols are still names, not yet resolved to indices.
pub(crate) type NamedExpression = Expression<String>;

/// Other names for the built-in functions, separated by spaces.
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

pub(crate) fn binary_node(operator: Operator, left: NamedExpression, right: NamedExpression) -> NamedExpression {
    Expression::Binary(operator, Box::new([left, right]))
}

/// Builds a call of a function with one argument.
pub(crate) fn call_node(function: Function, argument: NamedExpression) -> NamedExpression {
    Expression::Call(function, vec![argument])
}

/// Looks up a built-in function by its name or a synonym.
fn function_named(name: &str) -> Option<Function> {
    let synonym = || SYNONYMS.iter().find(|(names, _)| names.split(' ').any(|synonym| synonym == name));
    Function::ALL.into_iter().find(|function| function.name() == name).or_else(|| Some(synonym()?.1))
}

/// Rewrites a call with one argument in terms of built-in functions, or returns `None` if the name is unknown.
fn expand_unary(name: &str, x: NamedExpression) -> Option<NamedExpression> {
    use Function::*;
    let number = Expression::Number;
    let reciprocal = |operand: NamedExpression| binary_node(Operator::Divide, number(1.0), operand);
    let bessel = |function: Function, x: NamedExpression| {
        Expression::Call(function, vec![number(if name.ends_with('1') { 1.0 } else { 0.0 }), x])
    };

    Some(match name {
        "square" => binary_node(Operator::Power, x, number(2.0)),
        "float" => x,
        "log2" => binary_node(Operator::Divide, call_node(Ln, x), call_node(Ln, number(2.0))),
        "log1p" => call_node(Ln, binary_node(Operator::Add, number(1.0), x)),
        "expm1" => binary_node(Operator::Subtract, call_node(Exp, x), number(1.0)),
        "cot" => reciprocal(call_node(Tan, x)),
        "sec" => reciprocal(call_node(Cos, x)),
        "csc" => reciprocal(call_node(Sin, x)),
        "coth" => reciprocal(call_node(Tanh, x)),
        "sech" => reciprocal(call_node(Cosh, x)),
        "csch" => reciprocal(call_node(Sinh, x)),
        "sind" | "cosd" | "tand" => call_node(function_named(&name[..3])?, call_node(Radians, x)),
        "asind" | "acosd" | "atand" => call_node(Degrees, call_node(function_named(&name[..4])?, x)),
        "j0" | "j1" => bessel(BesselJ, x),
        "y0" | "y1" => bessel(BesselY, x),
        "i0" | "i1" => bessel(BesselI, x),
        "k0" | "k1" => bessel(BesselK, x),
        _ => return None,
    })
}

/// Rewrites a call with two arguments in terms of built-in functions, or returns `None` if the name is unknown.
fn expand_binary(name: &str, x: NamedExpression, y: NamedExpression) -> Option<NamedExpression> {
    let square = |operand: NamedExpression| binary_node(Operator::Power, operand, Expression::Number(2.0));
    Some(match name {
        "pow" | "power" => binary_node(Operator::Power, x, y),
        "nthroot" if y == Expression::Number(3.0) => call_node(Function::Cbrt, x),
        "nthroot" => binary_node(Operator::Power, x, binary_node(Operator::Divide, Expression::Number(1.0), y)),
        "hypot" => call_node(Function::Sqrt, binary_node(Operator::Add, square(x), square(y))),
        "log" => binary_node(Operator::Divide, call_node(Function::Ln, x), call_node(Function::Ln, y)),
        _ => return None,
    })
}

/// Why a call cannot be translated.
pub(crate) enum CallError {
    /// No function has this name and this number of arguments.
    Unknown,
    /// The function exists, but takes this number of arguments.
    Arity(usize),
}

/// Translates a call to the expression that it stands for. `name` is in lower case, without any module prefix.
pub(crate) fn expand_call(name: &str, arguments: Vec<NamedExpression>) -> Result<NamedExpression, CallError> {
    let count = arguments.len();
    let mut arguments = arguments.into_iter();

    let expansion = match (function_named(name), variadic_operator(name)) {
        (Some(function @ (Function::Min | Function::Max)), _) if count > 2 => {
            arguments.reduce(|left, right| Expression::Call(function, vec![left, right]))
        }
        (Some(function), _) if count != function.arity() => return Err(CallError::Arity(function.arity())),
        (Some(function), _) => Some(Expression::Call(function, arguments.collect())),
        (None, Some(operator)) => arguments.reduce(|left, right| binary_node(operator, left, right)),
        (None, None) => match (arguments.next(), arguments.next()) {
            (Some(x), None) => expand_unary(name, x),
            (Some(x), Some(y)) if count == 2 => expand_binary(name, x, y),
            _ => None,
        },
    };
    expansion.ok_or(CallError::Unknown)
}

/// Returns the operator that a spreadsheet function such as `SUM` puts between its arguments.
fn variadic_operator(name: &str) -> Option<Operator> {
    match name {
        "sum" => Some(Operator::Add),
        "product" => Some(Operator::Multiply),
        "and" => Some(Operator::And),
        "or" => Some(Operator::Or),
        _ => None,
    }
}
