//! The load against the deflection along a history, and the distance between two such curves.

use crate::continuation::{Equilibrium, HermiteCubic};
use crate::system::MeridianMesh;

/// A step is drawn, and compared with another curve, as this many straight pieces.
const PIECES: usize = 8;

/// The state between two steps, as a point [deflection, load factor].
#[derive(Debug, Clone, Copy)]
pub(super) struct Node {
    pub(super) point: [f64; 2],
    /// The derivatives of `point` with respect to the arc length.
    slopes: [f64; 2],
    /// The arc length from the start of the leg.
    pub(super) arc_length: f64,
}

impl Node {
    pub(super) fn new(at: &Equilibrium<MeridianMesh>, arc_length: f64) -> Self {
        let [point, slopes] = [&at.state, &at.tangent].map(|state| [state.deflection(), state.load_factor]);
        Self { point, slopes, arc_length }
    }

    /// Returns the deflection and the load factor from here to the next node, as cubics.
    fn cubics_to(&self, next: &Self) -> [HermiteCubic; 2] {
        let length = next.arc_length - self.arc_length;
        [0, 1].map(|i| HermiteCubic {
            values: [self.point[i], next.point[i]],
            slopes: [length * self.slopes[i], length * next.slopes[i]],
        })
    }

    /// Returns points from here to the next node, both included.
    fn points_to(&self, next: &Self, pieces: usize) -> impl Iterator<Item = [f64; 2]> + use<> {
        let cubics = self.cubics_to(next);
        (0..=pieces).map(move |i| cubics.map(|cubic| cubic.at(i as f64 / pieces as f64)))
    }
}

/// A stretch of a history that has no reversal. It has at least one node.
#[derive(Debug, Clone)]
pub(crate) struct Leg(pub(super) Vec<Node>);

impl Leg {
    /// Returns [deflection, load factor] at the start and at the end.
    pub(crate) fn ends(&self) -> [[f64; 2]; 2] {
        [self.0[0].point, self.0[self.0.len() - 1].point]
    }

    /// Returns enough points [deflection, load factor] for a smooth plot.
    pub(crate) fn plot_points(&self) -> Vec<[f64; 2]> {
        let pieces = (100 / self.0.len()).clamp(1, PIECES);
        let later = self.0.windows(2).flat_map(|step| step[0].points_to(&step[1], pieces).skip(1));
        std::iter::once(self.0[0].point).chain(later).collect()
    }

    /// Interpolates the load factor at a deflection, on a leg whose deflection is monotone.
    pub(crate) fn load_factor_at(&self, deflection: f64) -> f64 {
        let [[first, first_load], [last, _]] = self.ends();
        if self.0.len() == 1 {
            return first_load;
        }
        let past = self.0.partition_point(|node| (deflection - node.point[0]) * (last - first) > 0.0);
        let past = past.clamp(1, self.0.len() - 1);
        let [of_deflection, of_load] = self.0[past - 1].cubics_to(&self.0[past]);
        of_load.at(of_deflection.inverse(deflection))
    }

    /// Returns the largest distance of this leg's nodes from another's curve. The deflection and the load factor are
    /// each measured in the largest magnitude that they have reached by that node.
    pub(super) fn distance_from(&self, other: &Self) -> f64 {
        let mut scales = self.0[0].point.map(|value| value.abs().max(f64::MIN_POSITIVE));
        let mut largest = 0.0_f64;

        // The legs may end a step apart, as they do after a limit point.
        let common_length = 0.99 * other.0[other.0.len() - 1].arc_length;
        for node in self.0.iter().skip(1).take_while(|node| node.arc_length < common_length) {
            scales = [0, 1].map(|i| scales[i].max(node.point[i].abs()));
            let relative = |point: [f64; 2]| [0, 1].map(|i| (point[i] - node.point[i]) / scales[i]);
            let gap = |step: &[Node]| distance_from_origin(relative(step[0].point), relative(step[1].point));

            let Some(nearest) = other.0.windows(2).min_by(|a, b| gap(a).total_cmp(&gap(b))) else { break };
            let points: Vec<[f64; 2]> = nearest[0].points_to(&nearest[1], PIECES).map(relative).collect();
            let distances = points.windows(2).map(|piece| distance_from_origin(piece[0], piece[1]));
            largest = largest.max(distances.fold(f64::INFINITY, f64::min));
        }
        largest
    }
}

/// Returns the distance of the origin from the straight piece between two points.
fn distance_from_origin(from: [f64; 2], to: [f64; 2]) -> f64 {
    let along = [to[0] - from[0], to[1] - from[1]];
    let square = (along[0] * along[0] + along[1] * along[1]).max(f64::MIN_POSITIVE);
    let share = (-(from[0] * along[0] + from[1] * along[1]) / square).clamp(0.0, 1.0);
    (from[0] + share * along[0]).hypot(from[1] + share * along[1])
}
