//! A case with cross waves, solved on each level in turn until two agree.

use super::level::{LEVELS, Level};
use super::walk::{Aim, Ending, Knot, Node, Walk, hermite};
use crate::results::{LARGE_STRAIN, THICK_WALL};
use crate::{Cause, Failure, ModelLimit, PathPoint, Solution};
use axishell_model::{Case, CrossWaves, Stop};

/// How long a step is when only chosen states are wanted, and when the whole path is.
const BOLD: f64 = 0.8;
const FINE: f64 = 0.25;
/// Interpolated points per step in [`Solution::path`].
const PLOT_POINTS: usize = 6;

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

/// Where a walk leaves the model's range, by the secant method between two of its steps; or else where it ends unstable.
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
    let (mut old, mut new) = (walk.nodes[past - 1].clone(), walk.nodes[past].clone());
    for _ in 0..6 {
        let [(before, _), (now, _)] = [&old, &new].map(|node| usage(level, node));
        let deflection = new.unknowns[0] + (1.0 - now) * (new.unknowns[0] - old.unknowns[0]) / (now - before);
        let next =
            ((now - 1.0).abs() > 1e-4).then(|| new.towards(level, Aim::Deflection(deflection), &mut 0)).flatten();
        let Some(next) = next else { break };
        old = std::mem::replace(&mut new, next);
    }
    Some(limit_at(new.knot(), usage(level, &new).1))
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

fn curve(walk: &Walk) -> Vec<[f64; 2]> {
    let knots: Vec<Knot> = walk.nodes.iter().map(Node::knot).collect();
    let within = |pair: &[Knot]| {
        let (from, width) = (pair[0].deflection, pair[1].deflection - pair[0].deflection);
        (1..=PLOT_POINTS).map(move |i| from + width * i as f64 / PLOT_POINTS as f64)
    };
    std::iter::once([0.0; 2]).chain(knots.windows(2).flat_map(within).map(|w| [w, hermite(&knots, w)])).collect()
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
    solution.path.extend(curve(walk));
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

/// Gives each state the change from the coarser level as its error, and returns the largest.
fn estimate(coarse: &Solution, fine: &mut Solution) -> f64 {
    let ends = |solution: &Solution| {
        let critical = solution.limit_points.iter().chain(&solution.bifurcations).chain(&solution.stopped_at);
        critical.map(|at| at.load_factor).next()
    };
    let at_the_end = match (ends(coarse), ends(fine)) {
        (Some(before), Some(now)) => change(before, now),
        (None, None) => 0.0,
        _ => 1.0,
    };

    let (mut largest, mut errors) = (at_the_end, Vec::new());
    for point in &mut fine.points {
        let same =
            coarse.points.iter().find(|own| own.load_factor == point.load_factor || own.deflection == point.deflection);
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
    if let Some((before, now)) = coarse.model_limit.zip(fine.model_limit.as_mut()) {
        now.estimated_error = change(before.load_factor, now.load_factor);
    }
    largest
}

/// The first result that is within the tolerance of the one before it, or else the last, and that difference.
fn refined<T>(
    case: &Case,
    waves: CrossWaves,
    on: impl Fn(&Level<'_>) -> T,
    difference: impl Fn(&T, &mut T) -> f64,
) -> Option<(T, f64)> {
    let mut levels = LEVELS.into_iter().map_while(|size| Level::new(case, waves, size));
    let (mut best, mut error) = (on(&levels.next()?), f64::INFINITY);
    for level in levels {
        let mut fine = on(&level);
        error = difference(&best, &mut fine);
        best = fine;
        if error <= case.analysis.tolerance {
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
        let knots: Vec<Knot> = walk.nodes.iter().map(Node::knot).collect();
        (knots.len() > 1).then(|| (knots, walk.ending, model_limit(level, &walk)))
    };
    type Traced = Option<(Vec<Knot>, Ending, Option<ModelLimit>)>;
    let difference = |coarse: &Traced, fine: &mut Traced| {
        let (Some((coarse, ..)), Some((fine, ..))) = (coarse, fine) else { return 1.0 };
        let shared =
            fine[1..].iter().filter(|knot| knot.deflection.abs() <= 1.001 * coarse[coarse.len() - 1].deflection.abs());
        shared.map(|knot| change(hermite(coarse, knot.deflection), knot.load_factor)).reduce(f64::max).unwrap_or(1.0)
    };

    match refined(case, waves, on, difference).ok_or(Failure::TooManyWaves)? {
        (None, _) => Err(Failure::Stalled),
        (Some(traced), error) if error <= case.analysis.tolerance => Ok(traced),
        (_, error) => Err(Failure::Tolerance(error)),
    }
}
