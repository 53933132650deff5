//! What is reported of a state: its design values, reactions and frequencies.

use super::energy::{Patch, cross, elasticity, volume};
use super::fourier::{MEAN_RADIAL, Ray};
use super::level::{Level, Ring};
use super::surface::{Jet, X};
use super::walk::Node;
use crate::results::{Frequency, ModeStation, PathPoint, Reaction};
use axishell_eigen::{SparsePencil, lowest};
use axishell_model::Restraint;
use std::f64::consts::{PI, TAU};

impl Level<'_> {
    pub(super) fn ray(&self, phase: f64) -> Ray {
        Ray::new(self.waves.count, self.harmonics, phase)
    }

    /// Rings from just beside the axis, where the coordinates fail, to the rim.
    fn samples(&self) -> impl Iterator<Item = Ring> + '_ {
        let within = self
            .spline
            .elements()
            .flat_map(|element| [-0.999, -0.5, 0.0, 0.5].map(|place| self.ring(element, place, 0.0)));
        within.chain(self.edge(1))
    }

    fn rim_height(&self) -> f64 {
        self.case.meridian.ends()[1].z
    }

    /// The largest thickness over a principal radius of curvature at rest.
    pub(super) fn thickness_ratio(&self) -> f64 {
        let at = |ring: Ring| {
            (0..=4).map(move |i| Patch::new(ring.parallel.at(PI * f64::from(i) / 4.0)).sharpest_curvature())
        };
        self.case.meridian.thickness() * self.samples().flat_map(at).fold(0.0, f64::max)
    }

    /// Between the surface at rest and as it is displaced, with the rigid centre.
    fn swept_volume(&self, unknowns: &[f64]) -> f64 {
        let coefficients = self.expand(unknowns);
        let of_ring = |ring: &Ring| {
            let amplitudes = self.amplitudes(ring, &coefficients);
            let change = |ray: &Ray| {
                let rest: Jet = ring.parallel.at(ray.phase);
                volume(&(rest + ray.jet(&amplitudes))) - volume(&rest)
            };
            self.rays.iter().map(change).sum::<f64>() * ring.width * TAU / self.rays.len() as f64
        };
        self.rings.iter().map(of_ring).sum::<f64>() + PI * self.case.meridian.ends()[0].r.powi(2) * unknowns[0]
    }

    /// The mean round an edge of what its support exerts. `unbalanced` is the force on every coefficient.
    fn reaction(&self, end: usize, node: &Node, unbalanced: &[f64]) -> Reaction {
        let (case, side, thickness) = (self.case, 2.0 * end as f64 - 1.0, self.case.meridian.thickness());
        let Some(ring) = self.edge(end).filter(|ring| ring.parallel.r > 0.0) else {
            return Reaction { axial_force: 0.0, radial_force: 0.0, moment: 0.0 };
        };
        let (amplitudes, pressure) =
            (self.amplitudes(&ring, &self.expand(&node.unknowns)), node.load_factor * case.load.pressure);
        let mean = |value: &dyn Fn(&Patch, &Jet) -> f64| {
            let each =
                self.rays.iter().map(|ray| value(&Patch::new(ring.parallel.at(ray.phase)), &ray.jet(&amplitudes)));
            each.sum::<f64>() / self.rays.len() as f64
        };

        // The volume under the surface would also grow if this edge moved sideways, which is no load.
        let spurious =
            if case.follower { side * pressure * mean(&|patch, moved| patch.rest[X + 2] + moved[X + 2]) } else { 0.0 };
        let radial = unbalanced[end * (self.spline.functions() - 1) * self.terms() + MEAN_RADIAL];
        let moment = mean(&|patch, moved| {
            let bending = elasticity(&case.material) * (patch.strain_at(moved, -0.5) - patch.strain_at(moved, 0.5));
            bending.x * thickness.powi(3) / 12.0 * cross(&patch.rest).norm()
                / cross(&patch.rest).z.hypot(cross(&patch.rest).x)
        });
        Reaction {
            axial_force: if end == 0 {
                0.0
            } else {
                -node.load_factor * case.load.force - pressure * PI * ring.parallel.r.powi(2)
            },
            radial_force: radial / (TAU * ring.parallel.r) + spurious,
            moment: if case.supports[end].rotation == Restraint::Held { side * moment } else { 0.0 },
        }
    }

    /// A mode along a crest of the cross waves.
    fn mode(&self, vector: &[f64]) -> Vec<ModeStation> {
        let (coefficients, crest) = (self.expand(vector), self.ray(0.0));
        let mut stations: Vec<ModeStation> = Vec::new();
        for ring in self.samples() {
            let (moved, rest) = (crest.jet(&self.amplitudes(&ring, &coefficients)), ring.parallel.at(0.0));
            let (r, z) = (rest[X], rest[X + 2] + self.rim_height());
            let s = stations.last().map_or(0.0, |last| last.s + (r - last.r).hypot(z - last.z));
            stations.push(ModeStation { s, r, z, u: moved[X], v: 0.0, w: moved[X + 2] });
        }

        let largest =
            stations.iter().flat_map(|at| [at.u, at.w]).max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(1.0);
        stations.into_iter().map(|at| ModeStation { u: at.u / largest, w: at.w / largest, ..at }).collect()
    }

    fn frequencies(&self, stiffness: &[f64]) -> Option<Vec<Frequency>> {
        let Some(count) = Some(self.case.analysis.frequencies).filter(|count| *count > 0) else {
            return Some(Vec::new());
        };
        let mass = self.mass(self.case.material.density?);
        let pairs = lowest(&SparsePencil { pattern: &self.pattern, stiffness, mass: &mass }, count)?;
        let frequency = |pair: &axishell_eigen::Eigenpair| Frequency {
            hertz: pair.value.sqrt() / TAU,
            harmonic: 0,
            torsional: false,
            estimated_error: 0.0,
            mode: self.mode(&pair.vector),
        };
        Some(pairs.iter().map(frequency).collect())
    }

    /// The spring rate of a rigid centre, and the effective area.
    fn rate_and_area(&self, node: &Node, stiffness: &[f64]) -> (Option<f64>, Option<f64>) {
        let is_rigid = self.case.meridian.ends()[0].r > 0.0;
        let push = || {
            self.pattern
                .factorise(stiffness)
                .map(|factors| factors.solve((0..self.size()).map(|i| f64::from(i == 0)).collect()))
        };
        let response = is_rigid.then(push).flatten().unwrap_or_else(|| node.rate.clone());

        let step = 1e-4 * self.case.meridian.thickness();
        let moved = |by: f64| {
            Vec::from_iter(node.unknowns.iter().zip(&response).map(|(own, rate)| own + by * rate / response[0]))
        };
        let area = (self.swept_volume(&moved(step)) - self.swept_volume(&moved(-step))) / (2.0 * step);
        (is_rigid.then(|| response[0].recip()), Some(area).filter(|area| area.is_finite()))
    }

    /// `None` if its frequencies cannot be found. Its errors are left for the comparison of two levels.
    pub(super) fn describe(&self, node: &Node) -> Option<PathPoint> {
        let (knot, stresses, load) = (node.knot(), self.stresses(node), &self.case.load);
        let equations = self.equations(&node.unknowns, &vec![0.0; self.size()], node.load_factor);
        let unbalanced: Vec<f64> =
            equations.internal.iter().zip(&equations.load).map(|(own, load)| own - node.load_factor * load).collect();
        let (spring_rate, effective_area) = self.rate_and_area(node, &equations.tangent);
        let by_reciprocity = effective_area.zip(spring_rate).map(|(area, rate)| area / rate);

        Some(PathPoint {
            load_factor: knot.load_factor,
            deflection: knot.deflection,
            max_von_mises: stresses.von_mises,
            peak: stresses.peak,
            max_meridional_stress: None,
            max_hoop_stress: None,
            stable: true,
            buckled: false,
            buckling_undetermined: false,
            tangent_stiffness: Some(knot.stiffness).filter(|own| own.is_finite()),
            spring_rate,
            sensitivity: if load.force == 0.0 { Some(node.rate[0] / load.pressure) } else { by_reciprocity },
            effective_area,
            swept_volume: self.swept_volume(&node.unknowns),
            max_strain: stresses.strain,
            reactions: [0, 1].map(|end| self.reaction(end, node, &unbalanced)),
            estimated_error: 0.0,
            estimated_stress_error: None,
            degrees_of_freedom: self.size(),
            meridian: Vec::new(),
            parallels: stresses.parallels,
            frequencies: self.frequencies(&equations.tangent)?,
            layers: Vec::new(),
            yield_share: self.case.material.yield_strength.map_or(0.0, |strength| stresses.von_mises / strength),
            contact: None,
        })
    }
}
