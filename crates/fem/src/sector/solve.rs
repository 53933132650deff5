//! A case with cross waves, solved on each level in turn until two agree.

use super::level::{LEVELS, Level};
use super::walk::{Aim, Ending, Knot, Node, Walk, hermite};
use crate::results::{LARGE_STRAIN, THICK_WALL};
use crate::{Cause, Failure, ModelLimit, PathPoint, Solution};
use axishell_model::{Case, CrossWaves, Stop};

/// How long a step is when only chosen states are wanted, and when the whole path is.
const BOLD: f64 = 0.8;
const FINE: f64 = 0.25;

/// The share of the model's range that a state uses, and what would end it.
fn usage(level: &Level<'_>, node: &Node) -> (f64, Cause) {
    let stresses = level.stresses(node);
    let yielding = level.case.material.yield_strength.map_or(0.0, |strength| stresses.von_mises / strength);
    let straining = stresses.strain / LARGE_STRAIN;
    if yielding > straining { (yielding, Cause::Yield) } else { (straining, Cause::LargeStrain) }
}

fn limit_at(knot: Knot, cause: Cause) -> ModelLimit {
    ModelLimit { load_factor: knot.load_factor, deflection: knot.deflection, ..ModelLimit::at_rest(cause) }
}

fn too_thick(level: &Level<'_>) -> Option<ModelLimit> {
    (level.case.analysis.model_limit && level.thickness_ratio() > THICK_WALL)
        .then(|| ModelLimit::at_rest(Cause::ThickWall))
}

/// Where a walk leaves the model's range, by false position between two of its steps; or else where it ends unstable.
fn model_limit(level: &Level<'_>, walk: &Walk) -> Option<ModelLimit> {
    if !level.case.analysis.model_limit {
        return None;
    } else if let Some(limit) = too_thick(level) {
        return Some(limit);
    }

    let Some(past) = walk.nodes.iter().position(|node| usage(level, node).0 > 1.0) else {
        let cause = [(Ending::Snaps, Cause::Snap), (Ending::Branches, Cause::Buckling)]
            .into_iter()
            .find(|own| own.0 == walk.ending)?
            .1;
        return Some(limit_at(walk.nodes.last()?.knot(), cause));
    };
    Some(crossing(level, [&walk.nodes[past - 1], &walk.nodes[past]]))
}

/// The state at which the usage is one, between a state within the range and one past it, by the Illinois variant of
/// false position. Its error is what the iteration leaves.
fn crossing(level: &Level<'_>, ends: [&Node; 2]) -> ModelLimit {
    let mut old = [ends[0].load_factor, usage(level, ends[0]).0 - 1.0];
    let (mut node, (mut share, mut cause)) = (ends[1].clone(), usage(level, ends[1]));
    for _ in 0..12 {
        let new = [node.load_factor, share - 1.0];
        let load_factor = (old[0] * new[1] - new[0] * old[1]) / (new[1] - old[1]);
        let solve_from = |start: &Node| start.towards(level, Aim::Load(load_factor), &mut 0);
        let next = (new[1].abs() > 1e-4).then(|| solve_from(&node).or_else(|| solve_from(ends[0]))).flatten();
        let Some(next) = next else { break };

        ((share, cause), node) = (usage(level, &next), next);
        old = if (share - 1.0) * new[1] < 0.0 { new } else { [old[0], old[1] / 2.0] };
    }
    ModelLimit { estimated_error: (share - 1.0).abs(), ..limit_at(node.knot(), cause) }
}

/// The aims under each sense of the load, the nearest first; and how many are at rest.
fn plan(stop: &Stop, rest: &Node) -> (Vec<(f64, Vec<Aim>)>, usize) {
    let mut aims: Vec<Aim> = match stop {
        Stop::Deflections(values) => values.iter().copied().map(Aim::Deflection).collect(),
        Stop::LoadFactors(values) => values.iter().copied().map(Aim::Load).collect(),
        Stop::TraceToDeflection(value) => vec![Aim::Deflection(*value)],
        Stop::TraceToLimitPoint(_) | Stop::TraceToInstability => return (vec![(1.0, Vec::new())], 0),
    };
    let ahead = |aim: &Aim| rest.distance(*aim) * rest.rate[0].signum();
    aims.sort_by(|a, b| ahead(a).abs().total_cmp(&ahead(b).abs()));
    let at_rest = aims.iter().filter(|aim| ahead(aim) == 0.0).count();
    aims.dedup();

    let each =
        [1.0, -1.0].map(|sense| (sense, Vec::from_iter(aims.iter().copied().filter(|aim| sense * ahead(aim) > 0.0))));
    (each.into_iter().filter(|(_, own)| !own.is_empty()).collect(), at_rest)
}

/// Adds a walk's states to a solution.
fn report(level: &Level<'_>, walk: &Walk, aims: &[Aim], solution: &mut Solution) -> Result<(), Failure> {
    let describe = |node: &Node| level.describe(node).ok_or(Failure::Frequencies);
    let is_trace = level.case.analysis.stop.is_trace();
    for index in if is_trace { (1..walk.nodes.len()).collect() } else { walk.met.clone() } {
        let mut point = describe(&walk.nodes[index])?;
        match walk.met.iter().position(|own| *own == index).map(|own| aims[own]) {
            Some(Aim::Deflection(value)) => point.deflection = value,
            Some(Aim::Load(value)) => point.load_factor = value,
            None => {}
        }
        solution.points.push(point);
    }

    let limits = solution.model_limit.into_iter().chain(model_limit(level, walk));
    solution.model_limit = limits.min_by(|a, b| a.load_factor.abs().total_cmp(&b.load_factor.abs()));
    solution.iterations += walk.iterations;
    solution.path.reverse();
    solution.path.extend(walk.curve(level));
    if walk.ending == Ending::Arrived {
        return Ok(());
    }

    let last = describe(&walk.nodes[walk.nodes.len() - 1])?;
    let critical = PathPoint { stable: false, ..last.clone() };
    let is_wanted = match (walk.ending, &level.case.analysis.stop) {
        (Ending::Snaps, stop) => {
            solution.limit_points.push(PathPoint { tangent_stiffness: Some(0.0), sensitivity: None, ..critical });
            matches!(stop, Stop::TraceToInstability | Stop::TraceToLimitPoint(1))
        }
        (Ending::Branches, stop) => {
            solution.bifurcations.push(critical);
            *stop == Stop::TraceToInstability
        }
        _ => false,
    };
    solution.stopped_at = (!is_wanted).then_some(last);
    match walk.ending {
        _ if is_wanted => Ok(()),
        Ending::Snaps => Err(Failure::NotFollowed("a limit point")),
        Ending::Branches => Err(Failure::NotFollowed("a bifurcation")),
        _ => Err(Failure::Stalled),
    }
}

fn solve_on(level: &Level<'_>) -> Solution {
    let mut solution = Solution::default();
    let mut run = || {
        let rest = Node::at_rest(level).ok_or(Failure::Stalled)?;
        let (walks, at_rest) = plan(&level.case.analysis.stop, &rest);
        if at_rest > 0 {
            solution.points.extend(vec![level.describe(&rest).ok_or(Failure::Frequencies)?; at_rest]);
            solution.model_limit = too_thick(level);
        }
        let boldness = if level.case.analysis.stop.is_trace() { FINE } else { BOLD };
        walks.iter().try_for_each(|(sense, aims)| {
            report(level, &Walk::new(level, &rest, *sense, aims, boldness), aims, &mut solution)
        })
    };
    solution.failure = run().err();
    solution
}

fn change(coarse: f64, fine: f64) -> f64 {
    if coarse == fine { 0.0 } else { (coarse / fine - 1.0).abs() }
}

/// The largest relative changes from one level to the next.
#[derive(Debug, Clone, Copy)]
struct Change {
    /// Of a load, a deflection, a swept volume or a frequency.
    load: f64,
    /// Of a peak stress, or of the load at which the model ends.
    stress: f64,
}

/// Gives the finer level's limit the change from the coarser one's as its error, and returns it.
fn estimate_limit(coarse: Option<ModelLimit>, fine: &mut Option<ModelLimit>) -> f64 {
    let Some(fine) = fine else { return 0.0 };
    let Some(coarse) = coarse else { return fine.estimated_error };
    fine.estimated_error = fine.estimated_error.max(change(coarse.load_factor, fine.load_factor));
    fine.estimated_error
}

/// The state of a coarser solution that was asked for in the same way as a finer one's.
fn counterpart<'a>(coarse: &'a Solution, point: &PathPoint) -> Option<&'a PathPoint> {
    coarse.points.iter().find(|other| other.load_factor == point.load_factor || other.deflection == point.deflection)
}

/// Gives each state the change of its peak stress from the coarser level as its error, and returns the largest.
fn estimate_stresses(coarse: &Solution, fine: &mut Solution) -> f64 {
    let between = |before: &PathPoint, now: &PathPoint| change(before.max_von_mises, now.max_von_mises);
    let errors: Vec<Option<f64>> =
        fine.points.iter().map(|point| Some(between(counterpart(coarse, point)?, point))).collect();
    let at_the_end = last_of_its_path(coarse).zip(last_of_its_path(fine)).map(|(before, now)| between(before, now));
    let largest = errors.iter().flatten().copied().chain(at_the_end).fold(0.0, f64::max);

    for (point, error) in fine.points.iter_mut().zip(errors) {
        point.estimated_stress_error = Some(error.unwrap_or(largest));
    }
    let critical = fine.limit_points.iter_mut().chain(&mut fine.bifurcations).chain(&mut fine.stopped_at);
    critical.for_each(|point| point.estimated_stress_error = at_the_end);
    largest
}

/// The state at which a path loses stability or is given up, if it does.
fn last_of_its_path(solution: &Solution) -> Option<&PathPoint> {
    solution.limit_points.iter().chain(&solution.bifurcations).chain(&solution.stopped_at).next()
}

/// Gives each state the changes from the coarser level as its errors, and returns the largest.
fn estimate(coarse: &Solution, fine: &mut Solution) -> Change {
    let at_the_end = match (last_of_its_path(coarse), last_of_its_path(fine)) {
        (Some(before), Some(now)) => change(before.load_factor, now.load_factor),
        (None, None) => 0.0,
        _ => 1.0,
    };

    let (mut largest, mut errors) = (at_the_end, Vec::new());
    for point in &mut fine.points {
        let same = counterpart(coarse, point);
        let error = same.map(|own| match own.tangent_stiffness.zip(point.tangent_stiffness) {
            Some((before, now)) if point.load_factor == 0.0 => change(before, now),
            // The volume is there because two levels may give one deflection by chance.
            _ => change(own.load_factor, point.load_factor)
                .max(change(own.deflection, point.deflection))
                .max(change(own.swept_volume, point.swept_volume)),
        });
        for (mode, before) in point.frequencies.iter_mut().zip(same.iter().flat_map(|own| &own.frequencies)) {
            mode.estimated_error = change(before.hertz, mode.hertz);
            largest = largest.max(mode.estimated_error);
        }
        largest = largest.max(error.unwrap_or(0.0));
        errors.push(error);
    }

    // A state of a traced path that the coarser level did not stop at is given the largest.
    fine.points.iter_mut().zip(errors).for_each(|(point, error)| point.estimated_error = error.unwrap_or(largest));
    let critical = fine.limit_points.iter_mut().chain(&mut fine.bifurcations).chain(&mut fine.stopped_at);
    critical.for_each(|point| point.estimated_error = at_the_end);

    let stress = estimate_stresses(coarse, fine).max(estimate_limit(coarse.model_limit, &mut fine.model_limit));
    Change { load: largest, stress }
}

/// The first result whose loads and stresses are within their tolerances of the one before it, or else the last; and
/// the change of its loads. Stresses that miss their tolerance carry their own error, and draw a warning.
fn refined<T>(
    case: &Case,
    waves: CrossWaves,
    on: impl Fn(&Level<'_>) -> T,
    difference: impl Fn(&T, &mut T) -> Change,
) -> Option<(T, f64)> {
    let mut levels = LEVELS.into_iter().map_while(|size| Level::new(case, waves, size));
    let (mut best, mut error) = (on(&levels.next()?), f64::INFINITY);
    for level in levels {
        let mut fine = on(&level);
        let Change { load, stress } = difference(&best, &mut fine);
        (best, error) = (fine, load);
        if load <= case.analysis.tolerance && stress <= case.analysis.stress_tolerance() {
            break;
        }
    }
    error.is_finite().then_some((best, error))
}

/// Its warnings are left to the caller.
pub(crate) fn solve(case: &Case, waves: CrossWaves) -> Solution {
    match refined(case, waves, solve_on, estimate) {
        Some((solution, error)) if error <= case.analysis.tolerance || solution.failure.is_some() => solution,
        Some((solution, error)) => Solution { failure: Some(Failure::Tolerance(error)), ..solution },
        None => Solution { failure: Some(Failure::TooManyWaves), ..Solution::default() },
    }
}

/// The stable characteristic under one sense of the load, until the centre has moved by `travel`.
pub(crate) fn trace(
    case: &Case,
    waves: CrossWaves,
    reversed: bool,
    travel: f64,
) -> Result<(Vec<Knot>, Ending, Option<ModelLimit>), Failure> {
    let on = |level: &Level<'_>| {
        let (rest, sense) = (Node::at_rest(level)?, if reversed { -1.0 } else { 1.0 });
        let walk =
            Walk::new(level, &rest, sense, &[Aim::Deflection(travel.copysign(sense * rest.rate[0]))], 2.0 * FINE);
        let knots: Vec<Knot> = walk.dense_nodes(level).iter().map(Node::knot).collect();
        (knots.len() > 1).then(|| (knots, walk.ending, model_limit(level, &walk)))
    };
    type Traced = Option<(Vec<Knot>, Ending, Option<ModelLimit>)>;
    let difference = |coarse: &Traced, fine: &mut Traced| {
        let (Some((coarse, _, coarse_limit)), Some((fine, _, fine_limit))) = (coarse, fine) else {
            return Change { load: 1.0, stress: 1.0 };
        };
        let shared =
            fine[1..].iter().filter(|knot| knot.deflection.abs() <= 1.001 * coarse[coarse.len() - 1].deflection.abs());
        let load = shared.map(|knot| change(hermite(coarse, knot.deflection), knot.load_factor)).reduce(f64::max);
        Change { load: load.unwrap_or(1.0), stress: estimate_limit(*coarse_limit, fine_limit) }
    };

    match refined(case, waves, on, difference).ok_or(Failure::TooManyWaves)? {
        (None, _) => Err(Failure::Stalled),
        (Some(traced), error) if error <= case.analysis.tolerance => Ok(traced),
        (_, error) => Err(Failure::Tolerance(error)),
    }
}
