//! The deck of a diaphragm with cross waves: half a wave in C3D20R bricks, between its two planes of symmetry.

use super::loading::Loading;
use super::material::{write_elastic_material, write_solid_section};
use super::text::{DeckText, format_real, step_end};
use super::unsupported::Unsupported;
use crate::mesh::Meshing;
use axishell_model::{Case, CrossWaves, CurvePoint, Support};
use std::f64::consts::PI;

/// Counts the bricks along each segment of the meridian.
pub(super) fn bricks_along(case: &Case, meshing: Meshing) -> impl Iterator<Item = usize> + '_ {
    let [_, rim] = case.meridian.ends();
    case.meridian.iter().map(move |segment| {
        let eighths_of_radius = 8.0 * (segment.to.r - segment.from.r) / rim.r;
        (meshing.divisions * (segment.quarters() as f64).max(eighths_of_radius)).ceil() as usize
    })
}

/// Counts the bricks round half a cross wave, which has `divisions` to each of its quarters.
pub(super) fn bricks_around(meshing: Meshing) -> usize {
    (2.0 * meshing.divisions).ceil() as usize
}

pub(super) fn write_deck(
    case: &Case,
    waves: CrossWaves,
    loading: &Loading,
    meshing: Meshing,
) -> Result<String, Unsupported> {
    if case.supports != [Support::FREE, Support::CLAMPED] || !case.follower {
        return Err(Unsupported(
            "cross waves can be exported only with a clamped rim, no rigid centre, and a follower pressure",
        ));
    }
    let lattice = Lattice::new(case, waves, meshing);
    let nodes = lattice.used_points();

    let mut text = DeckText::with_heading(case);
    write_mesh(&mut text, &lattice, &nodes);
    write_elastic_material(&mut text, "WALL", case.material.youngs_modulus, case.material.poisson_ratio);
    write_solid_section(&mut text, "WALL");
    for constraint in nodes.iter().filter_map(|&point| lattice.constraint(point)) {
        text.push(constraint);
    }

    for step in loading.steps(case) {
        // Half of the pressure on each face is the load on the mid-surface.
        let half = step.load_factor * case.load.pressure / 2.0;
        text.push(step.opening);
        text.push(format!("*DLOAD\nRIGHT, P1, {}\nLEFT, P2, {}", format_real(half), format_real(-half)));
        text.push(step_end("U", "S"));
    }
    Ok(text.into_string())
}

fn write_mesh(text: &mut DeckText, lattice: &Lattice, nodes: &[LatticePoint]) {
    text.push("*NODE, NSET=NALL");
    for &point in nodes {
        text.push(format!("{}, {}", lattice.node(point), lattice.position(point).map(format_real).join(", ")));
    }

    text.push("*ELEMENT, TYPE=C3D20R, ELSET=WALL");
    for (corner, element) in lattice.brick_corners().zip(1..) {
        text.push_brick(element, &corner.brick().map(|point| lattice.node(point)));
    }

    let row_count = lattice.last_through / 2;
    let centre = LatticePoint { along: 0, around: 0, through: lattice.last_through / 2 };
    text.push_standard_sets(lattice.brick_corners().count(), row_count, lattice.node(centre));
}

/// The indices of a point of the [`Lattice`]. A brick spans two steps in each direction.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct LatticePoint {
    /// The index along the meridian, from the axis.
    along: usize,
    /// The index round the axis, from a crest of the cross waves.
    around: usize,
    /// The index through the wall, from the right face.
    through: usize,
}

impl LatticePoint {
    /// Lists the twenty points of the brick that has this first corner, in the order of a C3D20R's nodes.
    fn brick(self) -> [Self; 20] {
        // Steps [along, around] within a face.
        const CORNERS: [[usize; 2]; 4] = [[0, 0], [2, 0], [2, 2], [0, 2]];
        const MID_SIDES: [[usize; 2]; 4] = [[1, 0], [2, 1], [1, 2], [0, 1]];
        // Each group of four nodes, with its step through the wall.
        const GROUPS: [([[usize; 2]; 4], usize); 5] =
            [(CORNERS, 0), (CORNERS, 2), (MID_SIDES, 0), (MID_SIDES, 2), (CORNERS, 1)];

        std::array::from_fn(|index| {
            let (in_face, through) = GROUPS[index / 4];
            let [along, around] = in_face[index % 4];
            Self { along: self.along + along, around: self.around + around, through: self.through + through }
        })
    }
}

/// A structured grid over half a cross wave, with a point at every corner and mid-side of the bricks.
struct Lattice {
    waves: CrossWaves,
    thickness: f64,
    /// The point of the meridian at each index along it.
    meridian: Vec<CurvePoint>,
    /// The last index round the axis, which lies in a trough.
    last_around: usize,
    /// The last index through the wall, which lies on the left face.
    last_through: usize,
}

impl Lattice {
    fn new(case: &Case, waves: CrossWaves, meshing: Meshing) -> Self {
        let mut meridian = vec![case.meridian[0].at(0.0)];
        for (segment, bricks) in case.meridian.iter().zip(bricks_along(case, meshing)) {
            let steps = 2 * bricks;
            meridian.extend((1..=steps).map(|step| segment.at(step as f64 / steps as f64)));
        }
        Self {
            waves,
            thickness: case.meridian.min_thickness(),
            meridian,
            last_around: 2 * bricks_around(meshing),
            last_through: 2 * meshing.layers,
        }
    }

    /// The number of the node at a point. On the axis, one node stands for all angles.
    fn node(&self, point: LatticePoint) -> usize {
        let around = if point.along == 0 { 0 } else { point.around };
        1 + (point.along * (self.last_around + 1) + around) * (self.last_through + 1) + point.through
    }

    /// The angle θ round the axis at an index, in rad.
    fn angle(&self, around: usize) -> f64 {
        PI * around as f64 / (self.last_around * self.waves.count) as f64
    }

    /// The coordinates [x, y, z] of a point, which is offset along the normal of the surface z₀(r) + A(r)·cos nθ.
    fn position(&self, point: LatticePoint) -> [f64; 3] {
        let on_meridian = self.meridian[point.along];
        let r = on_meridian.position.r;
        let wave_count = self.waves.count as f64;
        let angle = self.angle(point.around);
        let (sin, cos) = (wave_count * angle).sin_cos();
        let [amplitude, amplitude_slope, _] = self.waves.amplitude(r, r);

        let radial_slope = on_meridian.tangent.z / on_meridian.tangent.r + amplitude_slope * cos;
        let hoop_slope = if r == 0.0 { 0.0 } else { -wave_count * amplitude * sin / r };

        // The normal is (−radial slope, −hoop slope, 1), divided by its length.
        let axial_offset = self.thickness * (point.through as f64 / self.last_through as f64 - 0.5)
            / radial_slope.hypot(hoop_slope).hypot(1.0);
        let radial = r - axial_offset * radial_slope;
        let hoop = -axial_offset * hoop_slope;
        [
            radial * angle.cos() - hoop * angle.sin(),
            on_meridian.position.z + amplitude * cos + axial_offset,
            -radial * angle.sin() - hoop * angle.cos(),
        ]
    }

    /// Lists the first corner of each brick, running through the wall fastest.
    fn brick_corners(&self) -> impl Iterator<Item = LatticePoint> + '_ {
        let corner_indices = |last: usize| (0..last).step_by(2);
        corner_indices(self.meridian.len() - 1).flat_map(move |along| {
            corner_indices(self.last_around).flat_map(move |around| {
                corner_indices(self.last_through).map(move |through| LatticePoint { along, around, through })
            })
        })
    }

    /// Lists one point for each node of any brick, in the order of the nodes' numbers.
    fn used_points(&self) -> Vec<LatticePoint> {
        let mut points: Vec<LatticePoint> = self.brick_corners().flat_map(LatticePoint::brick).collect();
        points.sort_by_key(|point| (self.node(*point), *point));
        points.dedup_by_key(|point| self.node(*point));
        points
    }

    /// Writes the constraint on a point's node, if it has one: the axis stays straight, the rim is clamped, and no node
    /// leaves a plane of symmetry.
    fn constraint(&self, point: LatticePoint) -> Option<String> {
        let node = self.node(point);
        if point.along == 0 {
            Some(format!("*BOUNDARY\n{node}, 1, 1\n{node}, 3, 3"))
        } else if point.along + 1 == self.meridian.len() {
            Some(format!("*BOUNDARY\n{node}, 1, 3"))
        } else if point.around == 0 {
            Some(format!("*BOUNDARY\n{node}, 3, 3"))
        } else if point.around < self.last_around {
            None
        } else {
            // The second plane lies at an angle to the axes, unless that angle is a right one.
            let (sin, cos) = self.angle(point.around).sin_cos();
            Some(if cos < 1e-9 {
                format!("*BOUNDARY\n{node}, 1, 1")
            } else {
                format!("*EQUATION\n2\n{node}, 3, {}\n{node}, 1, {}", format_real(cos), format_real(sin))
            })
        }
    }
}
