//! What is reported of a state of the sector: its design values, reactions and frequencies.

use super::discretisation::SectorSystem;
use super::energy::{Patch, area_vector, elasticity};
use super::fourier::{MEAN_AXIAL, MEAN_RADIAL};
use super::mesh::{Ring, SAMPLE_PLACES, SectorMesh};
use super::state::SectorState;
use super::surface::{Jet, X};
use crate::continuation::{Discretisation, NewtonSolver, RefinedState, relative_change};
use crate::results::{Frequency, ModeStation, PathPoint, Reaction};
use axishell_eigen::{Eigenpair, SparsePencil, lowest};
use axishell_model::Restraint;
use std::f64::consts::{PI, TAU};

impl SectorMesh {
    /// Returns rings from just beside the axis to the rim, at which a mode is drawn.
    fn sample_rings(&self) -> impl Iterator<Item = Ring> + '_ {
        let within =
            self.spline.elements().flat_map(|element| SAMPLE_PLACES.map(|place| self.ring(element, place, 0.0)));
        within.chain(self.edge(1))
    }

    /// Returns the mean round the start (0) or the rim (1) of what its support exerts. `residual` is the force that is
    /// out of balance on every coefficient.
    fn reaction(&self, end: usize, state: &SectorState, residual: &[f64]) -> Reaction {
        let Some(ring) = self.edge(end).filter(|ring| ring.parallel.r > 0.0) else {
            return Reaction { axial_force: 0.0, radial_force: 0.0, moment: 0.0 };
        };
        let case = &self.case;
        let outwards = if end == 0 { -1.0 } else { 1.0 };
        let pressure = state.load_factor * case.load.pressure;
        let amplitudes = self.amplitudes(&ring, state.dofs.coefficients());
        let mean = |value: &dyn Fn(&Patch, &Jet) -> f64| {
            let on_rays =
                self.rays.iter().map(|ray| value(&Patch::new(ring.parallel.at(ray.phase)), &ray.jet(&amplitudes)));
            on_rays.sum::<f64>() / self.rays.len() as f64
        };

        // The volume under the surface would also grow if this edge moved sideways, which is no load.
        let mean_height = mean(&|patch, displacement| patch.rest[X + 2] + displacement[X + 2]);
        let spurious_force = if case.follower { outwards * pressure * mean_height } else { 0.0 };
        let radial_force = residual[end * (self.spline.functions() - 1) * self.terms() + MEAN_RADIAL];

        let moment = mean(&|patch, displacement| {
            let curvature_change = patch.strain_at(displacement, -0.5) - patch.strain_at(displacement, 0.5);
            let moments = elasticity(&case.material) * curvature_change * case.meridian.min_thickness().powi(3) / 12.0;
            let area = area_vector(&patch.rest);
            moments.x * area.norm() / area.z.hypot(area.x)
        });
        let total_load = state.load_factor * case.load.force + pressure * PI * ring.parallel.r.powi(2);
        Reaction {
            axial_force: if end == 0 { 0.0 } else { -total_load },
            radial_force: radial_force / (TAU * ring.parallel.r) + spurious_force,
            moment: if case.supports[end].rotation == Restraint::Held { outwards * moment } else { 0.0 },
        }
    }

    /// Returns a mode along a crest of the cross waves, scaled so that its largest component is 1.
    fn mode_along_crest(&self, eigenvector: &[f64]) -> Vec<ModeStation> {
        let coefficients = self.expand(eigenvector);
        let crest = self.ray(0.0);
        let mut stations: Vec<ModeStation> = Vec::new();
        for ring in self.sample_rings() {
            let motion = crest.jet(&self.amplitudes(&ring, &coefficients));
            let rest = ring.parallel.at(0.0);
            let (r, z) = (rest[X], rest[X + 2] + self.case.meridian.ends()[1].z);
            let s = stations.last().map_or(0.0, |last| last.s + (r - last.r).hypot(z - last.z));
            stations.push(ModeStation { s, r, z, u: motion[X], v: 0.0, w: motion[X + 2] });
        }

        let components = stations.iter().flat_map(|station| [station.u, station.w]);
        let largest = components.max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(1.0);
        let scaled = |station: ModeStation| ModeStation { u: station.u / largest, w: station.w / largest, ..station };
        stations.into_iter().map(scaled).collect()
    }

    /// Returns the lowest eigenpairs of Kx = ω²Mx about a state, as many as the case asks for; `None` if it has no
    /// density or the iteration fails.
    fn natural_modes(&self, state: &SectorState) -> Option<Vec<Eigenpair>> {
        let stiffness = self.equations(state).tangent;
        let mass = self.mass(self.case.material.density?);
        let pencil = SparsePencil { pattern: &self.pattern, stiffness: &stiffness, mass: &mass };
        lowest(&pencil, self.case.analysis.frequencies)
    }

    /// Returns the natural frequencies about a state, each with its change from the coarser mesh as its error; `None`
    /// if they cannot be found.
    pub(crate) fn frequencies(refined: &RefinedState<Self>) -> Option<Vec<Frequency>> {
        let mesh = &refined.equilibrium.mesh;
        let modes = mesh.natural_modes(&refined.equilibrium.state)?;
        let coarser_modes = match &refined.coarser {
            Some(coarser) => coarser.mesh.natural_modes(&coarser.state)?,
            None => Vec::new(),
        };

        // At a critical point the lowest frequency vanishes, so it is compared with a tenth of that at rest instead.
        let hertz = |mode: &Eigenpair| mode.value.abs().sqrt().copysign(mode.value) / TAU;
        let is_loaded = refined.equilibrium.state.load_factor != 0.0;
        let at_rest = if is_loaded { mesh.equations(&mesh.zero_state()).tangent } else { Vec::new() };
        let error = |fine: &Eigenpair, coarse: &Eigenpair| {
            if !is_loaded {
                return relative_change(hertz(coarse), hertz(fine));
            }
            let unloaded = axishell_eigen::dot(&fine.vector, &mesh.pattern.times(&at_rest, &fine.vector));
            0.5 * (fine.value - coarse.value).abs() / fine.value.abs().max(0.01 * unloaded).max(f64::MIN_POSITIVE)
        };

        let frequency = |(index, mode): (usize, &Eigenpair)| Frequency {
            hertz: hertz(mode),
            harmonic: 0,
            torsional: false,
            estimated_error: coarser_modes.get(index).map_or(refined.error, |coarse| error(mode, coarse)),
            mode: mesh.mode_along_crest(&mode.vector),
        };
        Some(modes.iter().enumerate().map(frequency).collect())
    }

    /// Returns d(swept volume)/d(deflection) along a direction, by a central difference.
    fn effective_area(&self, state: &SectorState, direction: &[f64]) -> f64 {
        let volume_after = |travel: f64| {
            let coefficients = state.dofs.coefficients().iter().zip(direction);
            let moved: Vec<f64> = coefficients.map(|(now, rate)| now + travel * rate / direction[MEAN_AXIAL]).collect();
            self.swept_volume(&moved)
        };
        let step = 1e-4 * self.case.meridian.min_thickness();
        (volume_after(step) - volume_after(-step)) / (2.0 * step)
    }

    /// Returns the response of a rigid centre to a unit force on it; `None` if the part has no rigid centre.
    fn unit_force_response(&self, system: &SectorSystem) -> Option<Vec<f64>> {
        let unit_force = || (0..self.equation_count()).map(|equation| f64::from(equation == 0)).collect();
        (self.case.meridian.ends()[0].r > 0.0).then(|| system.solve(self, unit_force()))
    }

    /// Describes a state, apart from its frequencies.
    pub(crate) fn describe(newton: &mut NewtonSolver<'_, Self>, refined: &RefinedState<Self>) -> PathPoint {
        let (mesh, state) = (&*refined.equilibrium.mesh, &refined.equilibrium.state);
        let load = &mesh.case.load;
        let finite = |value: f64| value.is_finite().then_some(value);

        // The iteration's own factors are one increment behind, and the reactions need the residual of the final state.
        let unstable_modes = newton.factorise(mesh, state);
        let system = &newton.system;
        let residual: Vec<f64> = system.equations.residual(state.load_factor).collect();
        let per_load = system.solve(mesh, mesh.reduce(&system.equations.load));
        let per_force = mesh.unit_force_response(system);

        let spring_rate = per_force.as_ref().map(|response| response[MEAN_AXIAL].recip());
        let effective_area = mesh.effective_area(state, per_force.as_ref().unwrap_or(&per_load));
        let by_reciprocity = spring_rate.map(|rate| effective_area / rate);
        let sensitivity = if load.force == 0.0 { Some(per_load[MEAN_AXIAL] / load.pressure) } else { by_reciprocity };

        let stresses = mesh.stresses(state);
        let coarser_stress = refined.coarser.as_ref().map(|coarser| coarser.mesh.stresses(&coarser.state).von_mises);
        PathPoint {
            load_factor: state.load_factor,
            deflection: state.deflection(),
            max_von_mises: stresses.von_mises,
            peak: stresses.peak,
            max_meridional_stress: None,
            max_hoop_stress: None,
            stable: unstable_modes == Some(0),
            buckled: false,
            buckling_undetermined: false,
            tangent_stiffness: finite(per_load[MEAN_AXIAL].recip()),
            spring_rate: spring_rate.and_then(finite),
            sensitivity: sensitivity.and_then(finite),
            effective_area: finite(effective_area),
            swept_volume: mesh.swept_volume(state.dofs.coefficients()),
            max_strain: stresses.strain,
            reactions: [0, 1].map(|end| mesh.reaction(end, state, &residual)),
            estimated_error: refined.error,
            estimated_stress_error: coarser_stress.map(|coarse| relative_change(coarse, stresses.von_mises)),
            degrees_of_freedom: mesh.equation_count(),
            meridian: Vec::new(),
            parallels: stresses.parallels,
            frequencies: Vec::new(),
            plastic_zone: None,
            layers: Vec::new(),
            yield_share: mesh.case.material.yield_strength.map_or(0.0, |strength| stresses.von_mises / strength),
            contact: None,
        }
    }
}
