//! From a converged state to what a designer reads off it.

use super::contact::nearest_approach;
use super::yielded::YieldedElement;
use super::{stress, volume};
use crate::continuation::Equilibrium;
use crate::element::{PSI, U, W};
use crate::load_step::LoadStep;
use crate::results::{PathPoint, Reaction};
use crate::system::{MeridianMesh, MeridianState, TangentSystem};
use axishell_model::Restraint;
use std::f64::consts::TAU;

/// The work that a unit pressure does on a small displacement from a state. By Betti's theorem, its work on the
/// response to a unit force on the start is the deflection that the pressure causes. That holds on the axis too, where
/// the force's own stress is infinite.
fn pressure_work(load_step: &LoadStep<'_>, at: &Equilibrium<MeridianMesh>, displacement: &MeridianState) -> f64 {
    if load_step.follower {
        volume::rate(load_step, &at.mesh, &at.state, displacement)
    } else {
        volume::rate(load_step, &at.mesh, &MeridianState::rest(at.mesh.elements.len()), displacement)
    }
}

/// Describes the state at which `system` was last factorised, with no estimate of its error.
///
/// `yielded` has an entry for each element of a wall that has yielded somewhere, and is otherwise empty.
pub(crate) fn describe(
    load_step: LoadStep<'_>,
    system: &mut TangentSystem,
    at: &Equilibrium<MeridianMesh>,
    yielded: &[Option<YieldedElement>],
) -> PathPoint {
    let (case, mesh) = (load_step.case, &at.mesh);
    let finite = |value: f64| value.is_finite().then_some(value);
    let moves = case.supports[0].axial != Restraint::Held;
    // On the axis a force is singular, and the mesh resolves it only if the case applies one.
    let takes_force = moves && (case.meridian.ends()[0].r > 0.0 || case.load.force != 0.0);
    let is_pressure_alone = case.load.force == 0.0 && case.load.is_simple() && case.load.pressure != 0.0;
    let under_unit_force = (takes_force || (moves && !is_pressure_alone)).then(|| system.unit_force_response(mesh));

    let pushed = under_unit_force.as_ref().filter(|_| takes_force).unwrap_or(&at.tangent);
    let travel = pushed.deflection();
    let effective_area = finite(volume::rate(&load_step, mesh, &at.state, pushed) / travel).filter(|_| moves);
    let spring_rate = finite(travel.recip()).filter(|_| takes_force);
    let tangent_stiffness = finite(at.tangent.load_factor / at.tangent.deflection()).filter(|_| moves);
    let sensitivity = if is_pressure_alone {
        tangent_stiffness.map(|stiffness| (stiffness * case.load.pressure).recip())
    } else {
        under_unit_force.map(|response| pressure_work(&load_step, at, &response))
    };

    let reaction = |end: usize| {
        let circumference = TAU * case.meridian.ends()[end].r;
        let exerted = |field: usize| {
            if load_step.restraints(end)[field] == Restraint::Free { 0.0 } else { at.reactions[end][field] }
        };
        let per_length = |field: usize| if circumference > 0.0 { exerted(field) / circumference } else { 0.0 };
        Reaction { axial_force: exerted(W), radial_force: per_length(U), moment: per_length(PSI) }
    };
    let field = stress::recover(&load_step, at, yielded);
    PathPoint {
        load_factor: at.state.load_factor,
        deflection: at.state.deflection(),
        max_von_mises: field.max_von_mises,
        peak: field.peak,
        max_meridional_stress: Some(field.max_components[0]),
        max_hoop_stress: Some(field.max_components[1]),
        stable: at.unstable_modes == 0,
        buckled: false,
        buckling_undetermined: false,
        tangent_stiffness,
        spring_rate,
        sensitivity: sensitivity.and_then(finite),
        effective_area,
        swept_volume: volume::swept(&load_step, mesh, &at.state),
        max_strain: field.max_strain,
        reactions: [reaction(0), reaction(1)],
        estimated_error: 0.0,
        estimated_stress_error: None,
        degrees_of_freedom: mesh.degrees_of_freedom(),
        meridian: field.stations,
        layers: field.layers,
        yield_share: field.yield_share,
        parallels: Vec::new(),
        frequencies: Vec::new(),
        plastic_zone: field.plastic_zone,
        contact: nearest_approach(&load_step, mesh, &at.state).filter(|near| near.spacing < 1.0).map(|near| near.place),
    }
}
