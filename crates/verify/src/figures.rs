//! The shell's own value of each figure that a formula can estimate.

use axishell_fem::{Cause, ModelLimit, PathPoint, Solution, solve};
use axishell_model::measured::LoadKind;
use axishell_model::quantity::{Component, Corner, Quantity};
use axishell_model::{Case, Restraint, Stop};

/// A value of the shell's.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Figure {
    pub(crate) value: f64,
    /// What an error is a share of. That is the value itself, except for a stress at a corner, which may pass through
    /// zero: then it is the largest such stress in the part.
    scale: f64,
    /// Set if the model has stopped describing the part by then.
    pub(crate) beyond: Option<Cause>,
}

impl Figure {
    fn new(value: f64, beyond: Option<Cause>) -> Self {
        Self { value, scale: value, beyond }
    }

    /// The signed error of a formula's value. It may not be finite.
    pub(crate) fn error_of(&self, value: f64) -> f64 {
        (value - self.value) / self.scale
    }
}

/// A figure, or why the shell has none.
pub(crate) type Found = Result<Figure, String>;

/// The magnitude of a load of some kind at a load factor, with its preload; or else the load factor.
fn load(case: &Case, kind: Option<LoadKind>, load_factor: f64) -> Result<f64, String> {
    let force = |loads: &axishell_model::Loads| loads.force + loads.rings.iter().map(|ring| ring.force).sum::<f64>();
    let (each, preload) = match kind {
        None => return Ok(load_factor),
        Some(LoadKind::Pressure) => (case.load.pressure, case.preload.pressure),
        Some(LoadKind::Force) => (force(&case.load), force(&case.preload)),
    };
    let name = kind.map_or("", LoadKind::name);
    if each == 0.0 { Err(format!("the case has no {name}")) } else { Ok((preload + each * load_factor).abs()) }
}

fn stress(state: &PathPoint, component: Component, corner: Option<Corner>) -> Option<f64> {
    let faces = |at: &axishell_fem::Station| match component {
        Component::Meridional => at.meridional_stress,
        Component::Hoop => at.hoop_stress,
    };
    let Some(Corner { is_at_start, is_left }) = corner else {
        let within = state.layers.iter().flat_map(|layer| &layer.meridian).flat_map(|at| match component {
            Component::Meridional => at.meridional_stress,
            Component::Hoop => at.hoop_stress,
        });
        return state.meridian.iter().flat_map(faces).chain(within).map(f64::abs).reduce(f64::max);
    };
    let station = if is_at_start { state.meridian.first() } else { state.meridian.last() };
    Some(faces(station?)[usize::from(!is_left)])
}

/// The cause of a limit that the path has passed on its way to a state. Only a load is sure to grow up to the first
/// limit, so a state that is unstable, or whose deflection is beyond, counts too.
fn passed(limit: Option<ModelLimit>, state: &PathPoint) -> Option<Cause> {
    let is_past = |limit: &ModelLimit| {
        limit.load_factor == 0.0
            || state.load_factor / limit.load_factor > 1.0
            || (limit.deflection != 0.0 && state.deflection / limit.deflection > 1.0 && limit.cause == Cause::Snap)
            || !state.stable
    };
    limit.filter(is_past).map(|limit| limit.cause)
}

/// The same case, solved for nothing that is not needed.
fn up_to(case: &Case, stop: Stop) -> Case {
    let mut case = case.clone();
    (case.analysis.stop, case.analysis.frequencies) = (stop, 0);
    case
}

fn unfinished(solution: &Solution, otherwise: &str) -> String {
    solution.failure.as_ref().map_or(otherwise.into(), |failure| format!("{otherwise}: {failure}"))
}

/// A figure of a state that has been solved.
pub(crate) fn of_state(case: &Case, quantity: Quantity, solution: &Solution, state: &PathPoint) -> Found {
    let value = match quantity {
        Quantity::SpringRate => state.spring_rate.ok_or("no force can act on the part's start")?,
        Quantity::Sensitivity => state.sensitivity.ok_or("pressure does not move the part's start")?.abs(),
        Quantity::EffectiveArea => state.effective_area.ok_or("the part's start does not move")?.abs(),
        Quantity::PeakStress => state.max_von_mises,
        Quantity::Stress(component, corner) => {
            stress(state, component, corner).ok_or("with cross waves, only the von Mises stress is given")?
        }
        Quantity::Deflection => state.deflection,
        Quantity::Load(kind) => load(case, kind, state.load_factor)?,
        Quantity::NonLinearity => solution.non_linearity.ok_or("the load turns on the way")?,
        Quantity::ModelLimit(kind) => {
            let limit = solution.model_limit.ok_or("the model describes the part up to its last state")?;
            return Ok(Figure::new(load(case, kind, limit.load_factor)?, None));
        }
        Quantity::Frequency(harmonic) => frequency(case, harmonic, state.load_factor)?,
        Quantity::SnapLoad(_) | Quantity::BucklingLoad(_) => return critical(case, quantity),
    };
    let scale = match quantity {
        Quantity::Stress(component, Some(_)) => {
            stress(state, component, None).map_or(value, |peak| peak.copysign(value))
        }
        _ => value,
    };
    Ok(Figure { value, scale, beyond: passed(solution.model_limit, state) })
}

fn frequency(case: &Case, harmonic: Option<usize>, load_factor: f64) -> Result<f64, String> {
    if !case.knows(|material| material.density) || case.orthotropy.is_some() {
        return Err("a frequency needs material.density, and a wall that is not smeared".into());
    }
    if case.cross_waves.is_some() && harmonic > Some(0) {
        return Err("with cross waves, only modes of the part's own symmetry are found".into());
    }
    let mut case = case.path_to(Stop::LoadFactors(vec![load_factor]));
    (case.analysis.frequencies, case.analysis.only_harmonic) = (1, harmonic);

    let solution = solve(&case);
    let lowest = solution.points.first().and_then(|state| state.frequencies.first());
    lowest.map(|own| own.hertz).ok_or_else(|| unfinished(&solution, "no frequency is found"))
}

fn critical(case: &Case, quantity: Quantity) -> Found {
    let (kind, stop, verb) = match quantity {
        Quantity::SnapLoad(kind) => (kind, Stop::TraceToLimitPoint(1), "snap"),
        Quantity::BucklingLoad(kind) => (kind, Stop::TraceToInstability, "buckle"),
        _ => return Err("it is no critical load".into()),
    };
    load(case, kind, 1.0)?;
    if case.analysis.theory == axishell_model::Theory::Linear {
        return Err("the linear theory never loses stability".into());
    }

    let mut case = up_to(case, stop);
    case.analysis.buckling |= verb == "buckle";
    let solution = solve(&case);
    let last = solution.points.last().filter(|_| solution.failure.is_none());
    let last = last.ok_or_else(|| unfinished(&solution, &format!("the shell does not {verb}")))?;

    let sooner = solution.model_limit.filter(|limit| limit.load_factor.abs() < 0.995 * last.load_factor.abs());
    Ok(Figure::new(load(&case, kind, last.load_factor)?, sooner.map(|limit| limit.cause)))
}

/// A figure that needs no loaded state: a critical load, or else the value at zero load factor.
pub(crate) fn of_part(case: &Case, quantity: Quantity) -> Found {
    if quantity.is_critical() {
        return critical(case, quantity);
    }

    let mut case = up_to(case, Stop::LoadFactors(vec![0.0]));
    // The rate of a bellows between flanges is that which it has once one of them may move.
    if quantity == Quantity::SpringRate && case.supports[1].axial == Restraint::Held && case.preload.deflection == 0.0 {
        case.supports[0].axial =
            if case.supports[0].axial == Restraint::Held { Restraint::Free } else { case.supports[0].axial };
    }
    // A point on the axis has a rate only under a force of its own.
    if quantity == Quantity::SpringRate && case.load.force == 0.0 && !case.analysis.transverse_shear {
        case.load.force = 1.0;
    }

    let solution = solve(&case);
    let rest = solution.points.first().ok_or_else(|| unfinished(&solution, "the state at rest is not found"))?;
    of_state(&case, quantity, &solution, rest)
}
