//! Han's method, applied to a case.

use super::recognise::{beyond_flat, disc, fixed_clamp, free_hole, is_flat, need, negligible};
use super::{Equations, NotCovered, Prediction};
use crate::ShallowPlate;
use crate::han::{Arc, Leaf, Statics, Station};
use axishell_model::{Case, Shape};

/// The case as Han's leaf.
pub fn han_leaf(case: &Case) -> Result<Leaf, NotCovered> {
    let (disc, inner) = (disc(case)?, free_hole(case)?);
    fixed_clamp(case)?;
    let shape = "it needs a flat annulus with one level parabola or circular arc in it";
    // A leaf with no rise keeps its three zones, which matter to the loads as printed.
    let (middle, outer) =
        beyond_flat(&case.meridian).split_first().unwrap_or((&case.meridian[case.meridian.len() / 2], &[]));
    need(outer.iter().all(is_flat) && negligible(middle.to.z - middle.from.z, middle), shape)?;
    let arc = match middle.shape {
        Shape::Arc { .. } => Arc::Circle,
        Shape::Parabola { .. } | Shape::Line => Arc::Parabola,
        _ => return Err(shape.into()),
    };
    Ok(Leaf::new(disc, [inner, middle.from.r, middle.to.r], middle.at(0.5).position.z - middle.from.z, arc)?)
}

fn equations(case: &Case, statics: Statics) -> Result<ShallowPlate, NotCovered> {
    Ok(han_leaf(case)?.equations(case.load.pressure, case.load.force, statics, Station::FreeEdge))
}

fn second_with(case: &Case, statics: Statics) -> Result<Prediction, NotCovered> {
    let equations = equations(case, statics)?;
    let cubic = equations.second_approximation(1.0);
    need(cubic.linear.is_finite(), "as printed, the force acts on a flat inner zone, and this leaf has none")?;
    Ok(Prediction::cubic(cubic, Equations::Shallow(equations)))
}

pub(super) fn first(case: &Case) -> Result<Prediction, NotCovered> {
    let equations = equations(case, Statics::Consistent)?;
    Ok(Prediction::cubic(equations.first_approximation(), Equations::Shallow(equations)))
}

pub(super) fn second(case: &Case) -> Result<Prediction, NotCovered> {
    second_with(case, Statics::Consistent)
}

pub(super) fn printed(case: &Case) -> Result<Prediction, NotCovered> {
    second_with(case, Statics::Printed)
}
