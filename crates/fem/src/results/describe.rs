//! From a converged state to what a designer reads off it.

use super::{PathPoint, Reaction, nearest_approach, stress, volume};
use crate::element::{PSI, U, W};
use crate::newton::Newton;
use crate::path::Certified;
use crate::state::Measure;
use axishell_model::Restraint;
use std::f64::consts::TAU;

/// Describes the state at which `newton` was last factorised.
pub(crate) fn describe(newton: &mut Newton<'_>, certified: &Certified) -> PathPoint {
    let (shell, at) = (newton.shell, &certified.equilibrium);
    let (case, mesh) = (shell.case, &at.mesh);
    let finite = |value: f64| value.is_finite().then_some(value);
    let moves = case.supports[0].axial != Restraint::Held;
    // On the axis a force is singular, and the mesh resolves it only if the case applies one.
    let takes_force = moves && (case.meridian.ends()[0].r > 0.0 || case.load.force != 0.0);
    let pushed = if takes_force { newton.influence(mesh) } else { &at.tangent };
    let travel = pushed.get(Measure::Deflection);
    let effective_area = finite(volume::rate(&shell, mesh, &at.state, pushed) / travel).filter(|_| moves);
    let spring_rate = finite(travel.recip()).filter(|_| takes_force);
    let tangent_stiffness = finite(at.tangent.load_factor / at.tangent.get(Measure::Deflection)).filter(|_| moves);
    let sensitivity = if case.load.force == 0.0 && case.load.is_simple() {
        tangent_stiffness.map(|stiffness| (stiffness * case.load.pressure).recip())
    } else {
        effective_area.zip(spring_rate).map(|(area, rate)| area / rate)
    };
    let reaction = |end: usize| {
        let circumference = TAU * case.meridian.ends()[end].r;
        let exerted =
            |field: usize| if shell.restraints(end)[field] == Restraint::Free { 0.0 } else { at.reactions[end][field] };
        let per_length = |field: usize| if circumference > 0.0 { exerted(field) / circumference } else { 0.0 };
        Reaction { axial_force: exerted(W), radial_force: per_length(U), moment: per_length(PSI) }
    };
    let field = stress::recover(&shell, at);
    PathPoint {
        load_factor: at.state.load_factor,
        deflection: at.state.get(Measure::Deflection),
        max_von_mises: field.max_von_mises,
        peak: field.peak,
        stable: at.unstable_modes == 0,
        buckled: false,
        tangent_stiffness,
        spring_rate,
        sensitivity: sensitivity.and_then(finite),
        effective_area,
        swept_volume: volume::swept(&shell, mesh, &at.state),
        max_strain: field.max_strain,
        reactions: [reaction(0), reaction(1)],
        estimated_error: certified.error,
        degrees_of_freedom: mesh.degrees_of_freedom(),
        meridian: field.stations,
        layers: field.layers,
        yield_share: field.yield_share,
        parallels: Vec::new(),
        frequencies: Vec::new(),
        contact: nearest_approach(&shell, mesh, &at.state).filter(|near| near.spacing < 1.0).map(|near| near.place),
    }
}
