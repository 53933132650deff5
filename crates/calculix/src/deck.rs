//! The input deck: CAX8R elements, the supports as constraints, and one step per load level.

use crate::keywords::{Lines, Loading, STEP_END, Unsupported, heading, number};
use crate::section;
use crate::size::{has_nodal_loads, has_pressure};
use crate::solid::{Cut, Meshing, Solid};
use axishell_model::{Case, Layer, Loads, Restraint};
use std::collections::BTreeMap;
use std::f64::consts::{PI, TAU};

/// CalculiX models a 2° wedge, and scales loads to it but not the stiffness of springs.
const WEDGES: f64 = 180.0;

/// A node, a direction (1 radial, 2 axial) and a coefficient.
type Term = (usize, usize, f64);

struct Writer<'a> {
    case: &'a Case,
    solid: &'a Solid,
    lines: Lines,
}

/// The deck for a case, with a step for the preload and one for each load factor.
pub fn deck(case: &Case, loading: &Loading, meshing: Meshing) -> Result<String, Unsupported> {
    section::check(case)?;
    if let Some(waves) = case.cross_waves {
        return crate::sector::deck(case, waves, loading, meshing);
    }
    let solid = Solid::new(case, meshing);
    let folds = case.meridian.iter().any(|s| s.samples(4).any(|at| at.curvature().abs() * s.thickness_at(0.5) >= 2.0));
    if folds || solid.nodes.iter().any(|node| node.r < 0.0) {
        return Err(Unsupported(
            "the wall is thicker than its bends or its hole allow, so as a solid it overlaps itself",
        ));
    }
    let mut writer = Writer { case, solid: &solid, lines: Lines::default() };
    writer.model();
    writer.materials();
    solid.ties.iter().for_each(|[from, to]| writer.tie(from, to));
    (0..2).for_each(|end| writer.support(end));
    loading.steps(case).into_iter().for_each(|(load_factor, control)| writer.step(load_factor, control));
    Ok(writer.lines.0)
}

/// (tangent·(u_left − u_right))/h, which is minus the sine of the cut's rotation.
fn tilt(cut: &Cut) -> [Term; 4] {
    let ([right, left], r, z) = (cut.faces(), cut.tangent.r / cut.thickness, cut.tangent.z / cut.thickness);
    [(left, 1, r), (left, 2, z), (right, 1, -r), (right, 2, -z)]
}

impl Writer<'_> {
    fn line(&mut self, text: impl AsRef<str>) {
        self.lines.push(text);
    }

    fn model(&mut self) {
        let (case, solid) = (self.case, self.solid);
        self.line(heading(case));
        self.line("*NODE, NSET=NALL");
        self.lines.extend(
            solid.nodes.iter().enumerate().map(|(i, p)| format!("{}, {}, {}", i + 1, number(p.r), number(p.z))),
        );
        self.line("*ELEMENT, TYPE=CAX8R, ELSET=WALL");
        self.lines.extend(
            solid
                .elements
                .iter()
                .enumerate()
                .map(|(i, e)| format!("{}, {}", i + 1, e.map(|n| n.to_string()).join(", "))),
        );
        let (count, layers) = (solid.elements.len(), solid.rows.layers.len());
        self.line(format!("*ELSET, ELSET=RIGHT, GENERATE\n1, {}, {layers}", count + 1 - layers));
        self.line(format!("*ELSET, ELSET=LEFT, GENERATE\n{layers}, {count}, {layers}"));
        self.line(format!("*NSET, NSET=START\n{}", solid.joints[0].middle()));
    }

    /// An element set, a material and a section for each different layer.
    fn materials(&mut self) {
        let (case, solid) = (self.case, self.solid);
        let mut sets: Vec<(Layer, Vec<usize>)> = Vec::new();
        let places =
            solid.segments.iter().flat_map(|&segment| solid.rows.layers.iter().map(move |&layer| (segment, layer)));
        for (own, element) in places.filter_map(|(segment, layer)| case.layers(segment).nth(layer)).zip(1..) {
            match sets.iter_mut().find(|(known, _)| *known == own) {
                Some((_, elements)) => elements.push(element),
                None => sets.push((own, vec![element])),
            }
        }

        for ((layer, elements), count) in sets.iter().zip(1..) {
            let name = if sets.len() == 1 { "WALL".into() } else { format!("WALL{count}") };
            if sets.len() > 1 {
                self.line(format!("*ELSET, ELSET={name}"));
                self.lines.extend(elements.iter().map(usize::to_string));
            }
            self.line(section::material(case, &name, *layer));
        }
        if case.has_initial_stress() || section::is_heated(case) {
            self.line("*INITIAL CONDITIONS, TYPE=TEMPERATURE\nNALL, 0");
        }
    }

    /// Σ coefficient·u = 0; the first term is the dependent one.
    fn equation(&mut self, terms: &[Term]) {
        let terms: Vec<String> = terms
            .iter()
            .filter(|t| t.2.abs() > 1e-12)
            .map(|(node, dof, c)| format!("{node}, {dof}, {}", number(*c)))
            .collect();
        self.line(format!("*EQUATION\n{}\n{}", terms.len(), terms.join("\n")));
    }

    /// Rotations in a plane commute, so a rigid joint is linear in the displacements at any rotation.
    fn tie(&mut self, from: &Cut, to: &Cut) {
        let (sin, cos) = from.tangent.angle_to(to.tangent).sin_cos();
        let map = [[cos, -sin], [sin, cos]].map(|row| row.map(|entry| entry * to.thickness / from.thickness));
        for (&own, &other) in to.nodes.iter().zip(&from.nodes) {
            for (i, row) in map.iter().enumerate() {
                let mut terms = vec![(own, i + 1, 1.0)];
                for (j, &entry) in row.iter().enumerate() {
                    let entry = if other == from.middle() { 0.0 } else { entry };
                    terms.extend([(other, j + 1, -entry), (from.middle(), j + 1, entry - f64::from(i == j))]);
                }
                self.equation(&terms);
            }
        }
    }

    fn spring(&mut self, id: usize, (node, dof): (usize, usize), stiffness: f64) {
        self.line(format!(
            "*ELEMENT, TYPE=SPRING1, ELSET=SPRING{id}\n{id}, {node}\n*SPRING, ELSET=SPRING{id}\n{dof}\n{}",
            number(stiffness / WEDGES)
        ));
    }

    /// A support acts on the mid-surface, and leaves the thickness free to change as a shell's is.
    fn support(&mut self, end: usize) {
        let solid = self.solid;
        let (cut, support) = (&solid.joints[end * (solid.joints.len() - 1)], self.case.supports[end]);
        let (middle, circumference) = (cut.middle(), TAU * cut.centre.r);
        if cut.centre.r == 0.0 {
            self.lines.extend(cut.nodes.iter().map(|node| format!("*BOUNDARY\n{node}, 1, 1")));
        }
        for (motion, restraint) in
            support.restraints().into_iter().enumerate().filter(|(motion, _)| cut.centre.r > 0.0 || *motion == 1)
        {
            let id = solid.nodes.len() + 1 + 3 * end + motion;
            match (motion, restraint) {
                (_, Restraint::Free) => {}
                (0 | 1, Restraint::Held) => self.line(format!("*BOUNDARY\n{middle}, {0}, {0}", motion + 1)),
                (0 | 1, Restraint::Spring(stiffness)) => {
                    self.spring(id, (middle, motion + 1), stiffness * circumference)
                }
                (_, Restraint::Held) => {
                    let mut along = [(1, cut.tangent.r), (2, cut.tangent.z)];
                    along.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
                    for &node in cut.nodes.iter().filter(|&&node| node != middle) {
                        self.equation(
                            &[along.map(|(dof, c)| (node, dof, c)), along.map(|(dof, c)| (middle, dof, -c))].concat(),
                        );
                    }
                }
                (_, Restraint::Spring(stiffness)) => {
                    self.line(format!(
                        "*NODE\n{id}, {}, {}\n*BOUNDARY\n{id}, 2, 3",
                        number(cut.centre.r),
                        number(cut.centre.z)
                    ));
                    self.spring(id, (id, 1), stiffness * circumference);
                    self.equation(&[[(id, 1, 1.0)].as_slice(), &tilt(cut)].concat());
                }
            }
        }
    }

    fn pressure(&self, load_factor: f64, segment: usize) -> f64 {
        self.case.preload.pressure_on(segment) + load_factor * self.case.load.pressure_on(segment)
    }

    /// The forces on whole rings, by node and direction.
    fn ring_forces(&self, load_factor: f64) -> BTreeMap<(usize, usize), f64> {
        let (case, solid, mut forces) = (self.case, self.solid, BTreeMap::new());
        let mut add = |(node, dof, force): Term| *forces.entry((node, dof)).or_insert(0.0) += force;
        let shares = solid.rows.shares();
        let spread = |cut: &Cut, dof: usize, total: f64| -> Vec<Term> {
            cut.nodes.iter().zip(&shares).map(|(&node, share)| (node, dof, total * share)).collect()
        };
        let acceleration = case.preload.acceleration + load_factor * case.load.acceleration;
        for (Loads { force, rings, .. }, scale) in [(&case.preload, 1.0), (&case.load, load_factor)] {
            spread(&solid.joints[0], 2, scale * force).into_iter().for_each(&mut add);
            for ring in rings {
                let cut = &solid.joints[ring.joint];
                let round = scale * TAU * cut.centre.r;
                let couple = tilt(cut).map(|(node, dof, lever)| (node, dof, -lever * round * ring.moment));
                [spread(cut, 1, round * ring.radial), spread(cut, 2, scale * ring.force), couple.to_vec()]
                    .concat()
                    .into_iter()
                    .for_each(&mut add);
            }
        }
        for (end, sign) in [(0, 1.0), (1, -1.0)].into_iter().filter(|&(end, _)| case.supports[end].closed) {
            let cut = &solid.joints[end * (solid.joints.len() - 1)];
            let thrust = sign * self.pressure(load_factor, end * (case.meridian.len() - 1)) * PI * cut.centre.r.powi(2);
            spread(cut, 2, thrust - acceleration * case.rigid_mass(end)).into_iter().for_each(&mut add);
        }
        for (cuts, &segment) in solid.columns.iter().zip(&solid.segments).filter(|_| has_nodal_loads(case)) {
            let pressure = if case.follower { 0.0 } else { self.pressure(load_factor, segment) };
            let density: f64 =
                case.layers(segment).map(|own| own.material.density.unwrap_or(0.0) * own.moments()[0]).sum();
            let length = cuts[0].centre.towards(cuts[1].centre).norm() + cuts[1].centre.towards(cuts[2].centre).norm();
            for (cut, weight) in cuts.iter().zip([1.0, 4.0, 1.0]) {
                let half_area = PI * cut.centre.r * length * weight / 6.0;
                let (half, pull) = (pressure * half_area, acceleration * density * cut.thickness * half_area);
                cut.faces()
                    .into_iter()
                    .flat_map(|node| [(node, 1, -half * cut.tangent.z), (node, 2, half * cut.tangent.r - pull)])
                    .for_each(&mut add);
            }
        }
        forces
    }

    /// Half on each face, which is the load on the mid-surface.
    fn following_pressure(&mut self, load_factor: f64) {
        let (solid, rows) = (self.solid, self.solid.rows.layers.len());
        let on = |right: String, left: String, segment: usize| {
            let half = self.pressure(load_factor, segment) / 2.0;
            format!("{right}, P1, {}\n{left}, P3, {}", number(half), number(-half))
        };
        let of_column = |(column, &segment): (usize, &usize)| {
            on((column * rows + 1).to_string(), ((column + 1) * rows).to_string(), segment)
        };

        let loads: Vec<String> = if self.case.load.segment_pressures.is_empty() {
            vec![on("RIGHT".into(), "LEFT".into(), 0)]
        } else {
            solid.segments.iter().enumerate().map(of_column).collect()
        };
        self.line(format!("*DLOAD\n{}", loads.join("\n")));
    }

    fn step(&mut self, load_factor: f64, control: String) {
        let case = self.case;
        self.line(control);
        if case.follower && has_pressure(case) {
            self.following_pressure(load_factor);
        }

        // A force that is not named again would stay as it was, even when it has fallen to zero.
        let forces = self.ring_forces(load_factor).into_iter().filter(|(_, force)| *force != 0.0);
        self.line("*CLOAD, OP=NEW");
        self.lines.extend(forces.map(|((node, dof), force)| format!("{node}, {dof}, {}", number(force))));
        if case.preload.deflection != 0.0 {
            self.line(format!(
                "*BOUNDARY\n{}, 2, 2, {}",
                self.solid.joints[0].middle(),
                number(case.preload.deflection)
            ));
        }
        if case.has_initial_stress() {
            self.line("*TEMPERATURE\nNALL, -1");
        } else if section::is_heated(case) {
            self.line(format!(
                "*TEMPERATURE\nNALL, {}",
                number(case.preload.temperature + load_factor * case.load.temperature)
            ));
        }
        self.line(STEP_END);
    }
}
