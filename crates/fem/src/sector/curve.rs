//! The load against the deflection between the states of a walk.

use super::level::Level;
use super::walk::{Aim, Knot, Node, Walk, hermite};
use crate::path::Cubic;

/// Interpolated points per step in [`crate::Solution::path`].
const PLOT_POINTS: usize = 6;
/// A step is halved while its two interpolants differ by more than this share of the deflection.
const AGREEMENT: f64 = 2e-3;
const MOST_HALVINGS: usize = 4;

/// Whether Hermite's cubic for the load against the deflection agrees, in the middle of a step, with that for the
/// deflection against the load. They part where the centre's response changes fast, as when two loads nearly cancel.
fn is_smooth(from: Knot, to: Knot) -> bool {
    let (middle, rise) = ((from.deflection + to.deflection) / 2.0, to.load_factor - from.load_factor);
    let inverse =
        Cubic { values: [from.deflection, to.deflection], slopes: [rise / from.stiffness, rise / to.stiffness] };
    let miss = inverse.at((hermite(&[from, to], middle) - from.load_factor) / rise) - middle;
    miss.abs() <= AGREEMENT * from.deflection.abs().max(to.deflection.abs())
}

/// Adds the states after `from` up to `to`, with as many between them as interpolation needs.
fn subdivide(level: &Level<'_>, from: &Node, to: &Node, halvings: usize, nodes: &mut Vec<Node>) {
    let is_too_long = halvings > 0 && !is_smooth(from.knot(), to.knot());
    let halfway = Aim::Load((from.load_factor + to.load_factor) / 2.0);
    match is_too_long.then(|| from.towards(level, halfway, &mut 0)).flatten() {
        Some(middle) => {
            subdivide(level, from, &middle, halvings - 1, nodes);
            subdivide(level, &middle, to, halvings - 1, nodes);
        }
        None => nodes.push(Node { factors: nodes[0].factors.clone(), ..to.clone() }),
    }
}

/// Hermite's cubics of the deflection and the load factor against the arc length of the displacements. Unlike either
/// against the other, they stay regular at a limit point, and where the centre turns back.
fn cubics(from: &Node, to: &Node) -> [Cubic; 2] {
    let norm = |values: &mut dyn Iterator<Item = f64>| values.map(|value| value * value).sum::<f64>().sqrt();
    let length = norm(&mut from.unknowns.iter().zip(&to.unknowns).map(|(before, after)| after - before));
    let sense = (to.load_factor - from.load_factor).signum();
    let load_slopes = [from, to].map(|node| sense * length / norm(&mut node.rate.iter().copied()));
    [
        Cubic {
            values: [from.unknowns[0], to.unknowns[0]],
            slopes: [from.rate[0] * load_slopes[0], to.rate[0] * load_slopes[1]],
        },
        Cubic { values: [from.load_factor, to.load_factor], slopes: load_slopes },
    ]
}

impl Walk {
    /// The walk's states, and enough more between them to interpolate the load against the deflection.
    pub(super) fn dense_nodes(&self, level: &Level<'_>) -> Vec<Node> {
        let mut nodes = vec![self.nodes[0].clone()];
        self.nodes.windows(2).for_each(|step| subdivide(level, &step[0], &step[1], MOST_HALVINGS, &mut nodes));
        nodes
    }

    /// [deflection, load factor] along the whole walk, closely enough to plot.
    pub(super) fn curve(&self, level: &Level<'_>) -> Vec<[f64; 2]> {
        let within = |step: &[Node]| {
            let cubics = cubics(&step[0], &step[1]);
            (1..=PLOT_POINTS).map(move |i| cubics.map(|cubic| cubic.at(i as f64 / PLOT_POINTS as f64)))
        };
        std::iter::once([0.0; 2]).chain(self.dense_nodes(level).windows(2).flat_map(within)).collect()
    }
}
