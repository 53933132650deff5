//! Following the path on one level, by steps of the deflection, for as long as it is stable.

use super::level::Level;
use axishell_eigen::Cholesky;
use std::rc::Rc;

const MOST_ITERATIONS: usize = 14;
/// An instability is bracketed to this share of the deflection.
const BRACKET: f64 = 5e-4;
const MOST_STEPS: usize = 400;

/// What singles out a state.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Aim {
    Deflection(f64),
    Load(f64),
}

/// A point of the characteristic.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Knot {
    pub(crate) deflection: f64,
    pub(crate) load_factor: f64,
    /// d(load factor)/d(deflection).
    pub(crate) stiffness: f64,
}

/// The load factor at a deflection, by Hermite's cubic between the nearest of two knots or more.
pub(crate) fn hermite(knots: &[Knot], deflection: f64) -> f64 {
    let next = knots.partition_point(|knot| knot.deflection.abs() < deflection.abs()).clamp(1, knots.len() - 1);
    let (from, to) = (knots[next - 1], knots[next]);
    let width = to.deflection - from.deflection;
    let (t, secant) = ((deflection - from.deflection) / width, (to.load_factor - from.load_factor) / width);
    from.load_factor
        + width * t * (secant + (1.0 - t) * ((1.0 - t) * (from.stiffness - secant) - t * (to.stiffness - secant)))
}

/// A stable equilibrium.
#[derive(Debug, Clone)]
pub(super) struct Node {
    pub(super) unknowns: Vec<f64>,
    pub(super) load_factor: f64,
    /// d(unknowns)/d(load factor).
    pub(super) rate: Vec<f64>,
    /// Of the tangent there.
    pub(super) factors: Rc<Cholesky>,
}

fn peak(values: &[f64]) -> f64 {
    values.iter().map(|value| value.abs()).fold(0.0, f64::max)
}

impl Node {
    pub(super) fn at_rest(level: &Level<'_>) -> Option<Self> {
        let unknowns = vec![0.0; level.size()];
        let equations = level.equations(&unknowns, &unknowns, 0.0);
        let factors = Rc::new(level.pattern.factorise(&equations.tangent)?);
        Some(Self { rate: factors.solve(level.reduce(&equations.load)), unknowns, load_factor: 0.0, factors })
    }

    pub(super) fn knot(&self) -> Knot {
        Knot { deflection: self.unknowns[0], load_factor: self.load_factor, stiffness: self.rate[0].recip() }
    }

    /// The change of the load factor that meets an aim, after a correction of the deflection at fixed load.
    fn load_change(&self, aim: Aim, correction: f64) -> f64 {
        match aim {
            Aim::Deflection(w) => (w - self.unknowns[0] - correction) / self.rate[0],
            Aim::Load(load_factor) => load_factor - self.load_factor,
        }
    }

    /// How far the deflection must move to meet an aim, by the tangent.
    pub(super) fn distance(&self, aim: Aim) -> f64 {
        self.load_change(aim, 0.0) * self.rate[0]
    }

    /// Newton's iteration from here. `None` if it fails, or ends in an unstable state. Where an iterate's tangent is
    /// not definite, the last one that was serves in its place.
    pub(super) fn towards(&self, level: &Level<'_>, aim: Aim, iterations: &mut usize) -> Option<Self> {
        let (mut node, mut correction, mut is_stable) = (self.clone(), vec![0.0; self.unknowns.len()], true);
        let mut misses = 0;
        for iteration in 0..MOST_ITERATIONS {
            let change = node.load_change(aim, correction[0]);
            let increment: Vec<f64> =
                correction.iter().zip(&node.rate).map(|(own, rate)| own + change * rate).collect();
            node.unknowns.iter_mut().zip(&increment).for_each(|(own, change)| *own += change);
            node.load_factor += change;
            let size = peak(&increment) / peak(&node.unknowns) + (change / node.load_factor).abs();
            // The tangent is one iteration behind, and so within the tolerance. The state is within about its square.
            if iteration > 0 && size <= level.case.analysis.tolerance {
                return is_stable.then_some(node);
            } else if !size.is_finite() || misses > 2 {
                return None;
            }

            *iterations += 1;
            let equations = level.equations(&node.unknowns, &increment, node.load_factor);
            let factors = level.pattern.factorise(&equations.tangent).map(Rc::new);
            is_stable = factors.is_some();
            misses += usize::from(!is_stable);
            node.factors = factors.unwrap_or(node.factors);

            let residual: Vec<f64> = equations
                .load
                .iter()
                .zip(&equations.internal)
                .map(|(load, own)| node.load_factor * load - own)
                .collect();
            (correction, node.rate) =
                (node.factors.solve(level.reduce(&residual)), node.factors.solve(level.reduce(&equations.load)));
        }
        None
    }
}

/// Why a walk ends.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    Arrived,
    /// The load has a maximum.
    Snaps,
    /// Another path with the part's own symmetry branches off.
    Branches,
    /// The iteration fails, the centre turns back, or the path goes on and on.
    Stalls,
}

/// A path from rest under one sense of the load.
pub(super) struct Walk {
    /// Each step, from rest on. To spare memory they share the factors at rest, which will do to start an iteration.
    pub(super) nodes: Vec<Node>,
    /// The places among those of the aims that were met.
    pub(super) met: Vec<usize>,
    pub(super) ending: Ending,
    pub(super) iterations: usize,
}

/// Whether a step may have passed over a snap and its recovery.
fn sags(from: Knot, to: Knot) -> bool {
    let secant = (to.load_factor - from.load_factor) / (to.deflection - from.deflection);
    secant.abs() < 0.7 * from.stiffness.abs().min(to.stiffness.abs()) || secant * to.stiffness <= 0.0
}

impl Walk {
    /// `aims` lie ahead, the nearest first. Without any, it goes on to the first instability. A step is `boldness` times
    /// the deflection so far, or the thickness at first.
    pub(super) fn new(level: &Level<'_>, rest: &Node, sense: f64, aims: &[Aim], boldness: f64) -> Self {
        let mut walk = Self { nodes: vec![rest.clone()], met: Vec::new(), ending: Ending::Stalls, iterations: 0 };
        let (meridian, heading) = (&level.case.meridian, (sense * rest.rate[0]).signum());
        let (thickness, depth) = (meridian.thickness(), meridian.depth().max(level.waves.depth.abs()));
        let (mut here, mut ceiling) = (rest.clone(), f64::INFINITY);

        while walk.nodes.len() < MOST_STEPS + aims.len() && here.unknowns[0].abs() < meridian.ends()[1].r / 2.0 {
            let way = here.unknowns[0].abs();
            let step = (boldness * (way + thickness).min(depth / 2.0 + thickness + way / 2.0)).min(ceiling);
            let next = aims.get(walk.met.len()).copied();
            let aim = next
                .filter(|aim| here.distance(*aim).abs() <= 1.3 * step)
                .unwrap_or(Aim::Deflection(heading * (way + step)));

            let mut reached = here.towards(level, aim, &mut walk.iterations).filter(|to| !sags(here.knot(), to.knot()));
            let passed = next.filter(|next| {
                Some(aim) != Some(*next) && reached.as_ref().is_some_and(|to| to.distance(*next) * heading <= 0.0)
            });
            if let Some(next) = passed {
                reached = reached.and_then(|beyond| beyond.towards(level, next, &mut walk.iterations));
            }

            let Some(node) = reached else {
                ceiling = step.min(here.distance(aim).abs()) / 2.0;
                if ceiling > BRACKET * way.max(1e-2 * thickness) {
                    continue;
                }
                walk.ending = walk.kind_of_instability(level, &here, heading);
                return walk;
            };

            ceiling *= 1.2;
            let is_met = passed.is_some() || next == Some(aim);
            walk.met.extend(is_met.then_some(walk.nodes.len()));
            walk.nodes.push(Node { factors: rest.factors.clone(), ..node.clone() });
            here = node;
            if is_met && walk.met.len() == aims.len() {
                walk.ending = Ending::Arrived;
                break;
            }
        }
        walk
    }

    /// Why no stable state lies just beyond one.
    fn kind_of_instability(&self, level: &Level<'_>, last: &Node, heading: f64) -> Ending {
        let knot = last.knot();
        if self.nodes.len() < 2 {
            return Ending::Stalls;
        }
        // At a limit point the response to the load grows without bound, whether or not the centre shares in it.
        if peak(&last.rate) * knot.load_factor.abs() > 20.0 * peak(&last.unknowns) {
            return Ending::Snaps;
        }

        let change = heading * 8.0 * BRACKET * knot.deflection.abs() * knot.stiffness;
        let increment: Vec<f64> = last.rate.iter().map(|rate| change * rate).collect();
        let beyond: Vec<f64> = last.unknowns.iter().zip(&increment).map(|(own, change)| own + change).collect();
        let tangent = level.equations(&beyond, &increment, knot.load_factor + change).tangent;
        if level.pattern.factorise(&tangent).is_none() { Ending::Branches } else { Ending::Stalls }
    }
}
