//! Half a cross wave as a solid of C3D20R bricks between its planes of symmetry. As in the other decks, y is the axis.

use crate::keywords::{Lines, Loading, STEP_END, Unsupported, heading, number};
use crate::solid::Meshing;
use axishell_model::{Case, CrossWaves, CurvePoint, Support};
use std::f64::consts::PI;

/// The nodes of a brick, as steps along the radius, round the axis and through the wall.
const BRICK: [[usize; 3]; 20] = {
    let corners = [[0, 0], [2, 0], [2, 2], [0, 2]];
    let sides = [[1, 0], [2, 1], [1, 2], [0, 1]];
    let layers = [(corners, 0), (corners, 2), (sides, 0), (sides, 2), (corners, 1)];
    let (mut nodes, mut index) = ([[0; 3]; 20], 0);
    while index < 20 {
        let (face, level) = layers[index / 4];
        nodes[index] = [face[index % 4][0], face[index % 4][1], level];
        index += 1;
    }
    nodes
};

/// A lattice with a point at every corner and mid-side of the bricks.
struct Lattice<'a> {
    case: &'a Case,
    waves: CrossWaves,
    meridian: Vec<CurvePoint>,
    /// The last index round the axis, and through the wall.
    last: [usize; 2],
}

impl Lattice<'_> {
    /// On the axis, one node stands for all angles.
    fn node(&self, [along, round, through]: [usize; 3]) -> usize {
        1 + (along * (self.last[0] + 1) + if along == 0 { 0 } else { round }) * (self.last[1] + 1) + through
    }

    fn angle(&self, round: usize) -> f64 {
        PI * round as f64 / (self.last[0] * self.waves.count) as f64
    }

    fn position(&self, [along, round, through]: [usize; 3]) -> [f64; 3] {
        let (at, n, angle) = (self.meridian[along], self.waves.count as f64, self.angle(round));
        let (r, (sin, cos)) = (at.position.r, (n * angle).sin_cos());
        let [amplitude, growth, _] = self.waves.amplitude(r, r);
        let slopes =
            [at.tangent.z / at.tangent.r + growth * cos, if r == 0.0 { 0.0 } else { -n * amplitude * sin / r }];

        let offset = self.case.meridian.thickness() * (through as f64 / self.last[1] as f64 - 0.5)
            / slopes[0].hypot(slopes[1]).hypot(1.0);
        let (radial, hoop) = (r - offset * slopes[0], -offset * slopes[1]);
        [
            radial * angle.cos() - hoop * angle.sin(),
            at.position.z + amplitude * cos + offset,
            -radial * angle.sin() - hoop * angle.cos(),
        ]
    }

    /// The first corner of each brick, with the layers running fastest.
    fn bricks(&self) -> impl Iterator<Item = [usize; 3]> + '_ {
        let steps = |last: usize| (0..last).step_by(2);
        steps(self.meridian.len() - 1).flat_map(move |along| {
            steps(self.last[0]).flat_map(move |round| steps(self.last[1]).map(move |through| [along, round, through]))
        })
    }

    fn nodes(&self) -> Vec<[usize; 3]> {
        let mut nodes: Vec<[usize; 3]> =
            self.bricks().flat_map(|corner| BRICK.map(|step| moved(corner, step))).collect();
        nodes.sort_by_key(|place| (self.node(*place), *place));
        nodes.dedup_by_key(|place| self.node(*place));
        nodes
    }

    fn write_mesh(&self, lines: &mut Lines) {
        let node = |place: [usize; 3]| format!("{}, {}", self.node(place), self.position(place).map(number).join(", "));
        let brick = |(corner, id): ([usize; 3], usize)| {
            let nodes = BRICK.map(|step| self.node(moved(corner, step)).to_string());
            format!("{id}, {},\n{}", nodes[..10].join(", "), nodes[10..].join(", "))
        };

        let (count, layers) = (self.bricks().count(), self.last[1] / 2);
        lines.push("*NODE, NSET=NALL");
        lines.extend(self.nodes().into_iter().map(node).chain(["*ELEMENT, TYPE=C3D20R, ELSET=WALL".into()]));
        lines.extend(self.bricks().zip(1..).map(brick));
        lines.push(format!("*ELSET, ELSET=RIGHT, GENERATE\n1, {}, {layers}", count + 1 - layers));
        lines.push(format!("*ELSET, ELSET=LEFT, GENERATE\n{layers}, {count}, {layers}"));
        lines.push(format!("*NSET, NSET=START\n{}", self.node([0, 0, layers])));
    }

    /// The rim is clamped, the axis stays straight, and no node leaves a plane of symmetry.
    fn support(&self, place: [usize; 3]) -> Option<String> {
        let (node, (sin, cos)) = (self.node(place), self.angle(place[1]).sin_cos());
        Some(match place {
            [0, ..] => format!("*BOUNDARY\n{node}, 1, 1\n{node}, 3, 3"),
            [along, ..] if along + 1 == self.meridian.len() => format!("*BOUNDARY\n{node}, 1, 3"),
            [_, 0, _] => format!("*BOUNDARY\n{node}, 3, 3"),
            [_, round, _] if round < self.last[0] => return None,
            _ if cos < 1e-9 => format!("*BOUNDARY\n{node}, 1, 1"),
            _ => format!("*EQUATION\n2\n{node}, 3, {}\n{node}, 1, {}", number(cos), number(sin)),
        })
    }
}

fn moved(corner: [usize; 3], step: [usize; 3]) -> [usize; 3] {
    std::array::from_fn(|axis| corner[axis] + step[axis])
}

/// The number of bricks along each segment.
pub(crate) fn bricks_along(case: &Case, meshing: Meshing) -> impl Iterator<Item = usize> + '_ {
    let radius = case.meridian.ends()[1].r;
    case.meridian.iter().map(move |segment| {
        let quarters = (segment.quarters() as f64).max(8.0 * (segment.to.r - segment.from.r) / radius);
        (meshing.divisions * quarters).ceil() as usize
    })
}

/// The number of bricks round half a cross wave.
pub(crate) fn bricks_round(meshing: Meshing) -> usize {
    (2.0 * meshing.divisions).ceil() as usize
}

/// The deck of a diaphragm with cross waves. `divisions` also sets the bricks to a quarter of a cross wave.
pub(crate) fn deck(case: &Case, waves: CrossWaves, loading: &Loading, meshing: Meshing) -> Result<String, Unsupported> {
    if case.supports != [Support::FREE, Support::CLAMPED] || !case.follower {
        return Err(Unsupported(
            "cross waves are exported only with a clamped rim, no rigid centre, and a pressure that follows",
        ));
    }
    let mut meridian = vec![case.meridian[0].at(0.0)];
    for (segment, bricks) in case.meridian.iter().zip(bricks_along(case, meshing)) {
        let steps = 2 * bricks;
        meridian.extend((1..=steps).map(|i| segment.at(i as f64 / steps as f64)));
    }
    let lattice = Lattice { case, waves, meridian, last: [2 * bricks_round(meshing), 2 * meshing.layers] };

    let mut lines = Lines::default();
    lines.push(heading(case));
    lattice.write_mesh(&mut lines);
    let (modulus, nu) = (number(case.material.youngs_modulus), number(case.material.poisson_ratio.min(0.4999)));
    lines.push(format!("*MATERIAL, NAME=WALL\n*ELASTIC\n{modulus}, {nu}\n*SOLID SECTION, ELSET=WALL, MATERIAL=WALL"));
    lines.extend(lattice.nodes().into_iter().filter_map(|place| lattice.support(place)));
    for (load_factor, control) in loading.steps(case) {
        let half = load_factor * case.load.pressure / 2.0;
        lines.push(control);
        lines.push(format!("*DLOAD\nRIGHT, P1, {}\nLEFT, P2, {}", number(half), number(-half)));
        lines.push(STEP_END);
    }
    Ok(lines.0)
}
