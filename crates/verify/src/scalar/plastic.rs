//! The design values of a plastic wall, which belong to its history as a whole.

use super::result::{NoValue, ScalarResult};
use super::subcase::load_magnitude;
use axishell_fem::Solution;
use axishell_model::Case;
use axishell_model::quantity::Quantity;

/// Returns the permanent set, the residual stress, the largest plastic strain, or the load that leaves a given set.
pub(super) fn value(case: &Case, quantity: Quantity, solution: &Solution) -> Result<ScalarResult, NoValue> {
    let is_elastic = || NoValue::does_not_exist("the wall is elastic; set analysis.plasticity = true");
    let plasticity = solution.plasticity.as_ref().ok_or_else(is_elastic)?;
    let not_unloaded = || NoValue::Undetermined("the part was not unloaded after its last state".into());

    let value = match quantity {
        // All that a wall keeps without having yielded is the error of the iteration.
        Quantity::PermanentSet if plasticity.first_yield.is_none() => 0.0,
        Quantity::ResidualStress if plasticity.first_yield.is_none() && !case.is_preloaded() => 0.0,
        Quantity::PermanentSet => plasticity.permanent_set.ok_or_else(not_unloaded)?,
        Quantity::ResidualStress => plasticity.residual_stress.ok_or_else(not_unloaded)?,
        Quantity::SetLoad(kind) => {
            let no_set = || NoValue::does_not_exist("set-load needs permanent_set under [analysis]");
            load_magnitude(case, kind, plasticity.set_load_factor.ok_or_else(no_set)?)?
        }
        _ if plasticity.has_hinge => {
            return Err(NoValue::Undetermined("the plastic strain depends on the mesh, as it does at a hinge".into()));
        }
        _ => plasticity.max_plastic_strain,
    };
    Ok(ScalarResult { beyond_the_model: solution.model_limit.map(|limit| limit.cause), ..ScalarResult::new(value) })
}
