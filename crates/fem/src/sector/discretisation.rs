//! The mesh of the sector, as the path follower sees it.

use super::assembly::SectorEquations;
use super::energy::{Patch, elasticity};
use super::fourier;
use super::mesh::SectorMesh;
use super::prolongation::SectorProlongation;
use super::state::{SectorDofs, SectorState};
use crate::Failure;
use crate::continuation::{Discretisation, MaxDisplacements, Refinement, relative_change};
use crate::load_step::LoadStep;
use axishell_eigen::SparseLdlt;
use nalgebra::Vector3;
use std::f64::consts::PI;
use std::sync::Arc;

/// Assembling so many entries of the matrix takes about as long as one axisymmetric element.
const ENTRIES_PER_ELEMENT_COST: usize = 25;

/// The equations of the sector about one state, with the factors of their tangent.
#[derive(Debug, Default)]
pub(crate) struct SectorSystem {
    pub(super) equations: SectorEquations,
    /// `None` if the tangent is singular.
    factors: Option<SparseLdlt>,
}

impl SectorSystem {
    /// Returns the coefficients of the response to a right-hand side. They are NaN if the tangent is singular.
    pub(super) fn solve(&self, mesh: &SectorMesh, right_side: Vec<f64>) -> Vec<f64> {
        match &self.factors {
            Some(factors) => mesh.expand(&factors.solve(right_side)),
            None => vec![f64::NAN; mesh.coefficient_count()],
        }
    }
}

/// Returns the larger of two numbers, or NaN if either is one.
fn max_or_nan(a: f64, b: f64) -> f64 {
    if a > b || a.is_nan() { a } else { b }
}

impl SectorMesh {
    /// Completes two increments of the displacement with their changes of the membrane forces, to first order. The
    /// first one also makes up the difference between the forces that a state's strains imply and those it carries.
    fn with_membrane_forces(&self, state: &SectorState, increments: [Vec<f64>; 2]) -> [SectorDofs; 2] {
        let stiffness = elasticity(&self.case.material) * self.case.meridian.min_thickness();
        let mut corrections: Vec<Vector3<f64>> = Vec::new();
        let mut rates: Vec<Vector3<f64>> = Vec::new();

        for ring in &self.rings {
            let of_state = self.amplitudes(ring, state.dofs.coefficients());
            let of_increments = increments.each_ref().map(|coefficients| self.amplitudes(ring, coefficients));
            for ray in &self.rays {
                let patch = Patch::new(ring.parallel.at(ray.phase));
                let displacement = ray.jet(&of_state);
                let [by_first, by_second] = of_increments
                    .each_ref()
                    .map(|amplitudes| stiffness * patch.membrane_strain_change(&displacement, &ray.jet(amplitudes)));
                let implied = stiffness * patch.membrane_strain(&displacement);

                corrections.push(implied - state.dofs.membrane_force(corrections.len()) + by_first);
                rates.push(by_second);
            }
        }
        let [first, second] = increments;
        [SectorDofs::new(first, corrections), SectorDofs::new(second, rates)]
    }

    /// Returns, over all rings, the largest sum of the magnitudes of some Fourier terms. `order` is 0 for their values
    /// and 1 for their radial slopes.
    fn largest_sum(&self, state: &SectorState, order: usize, is_counted: impl Fn(usize) -> bool) -> f64 {
        let sums = self.rings.iter().map(|ring| {
            let amplitudes = self.amplitudes(ring, state.dofs.coefficients());
            let counted = (0..self.terms()).filter(|&term| is_counted(term));
            counted.map(|term| amplitudes[order * self.terms() + term].abs()).sum::<f64>()
        });
        sums.fold(0.0, max_or_nan)
    }
}

impl Discretisation for SectorMesh {
    type Dofs = SectorDofs;
    type System = SectorSystem;
    /// The reactions are found from the residual when a state is reported.
    type Reactions = ();
    type Prolongation = SectorProlongation;

    /// The stiff springs that stand for a clamp cost some digits.
    const ROUNDING_LEVEL: f64 = 1e-6;
    /// On a new mesh, the first iteration has only rough membrane forces, and so does not converge quadratically.
    const MIN_ITERATIONS: usize = 2;
    /// The mesh does not adapt along the path. If one refinement changes a state too much, the mesh was too coarse to
    /// be trusted with the path either, which is then begun again on the next level.
    const MAX_REFINEMENTS: usize = 1;
    /// The levels gain a digit each, so they could not follow a quantity much further towards zero.
    const ZERO_CROSSING_SCALE: f64 = 0.1;

    fn initial(load_step: &LoadStep<'_>, level: usize) -> Result<Arc<Self>, Failure> {
        Self::of_level(load_step.case, level)
    }

    fn for_stage(self: &Arc<Self>, _: &LoadStep<'_>) -> Result<Arc<Self>, Failure> {
        Ok(self.clone())
    }

    fn refine_uniformly(self: &Arc<Self>, _: &LoadStep<'_>) -> Result<Refinement<Self>, Failure> {
        let fine = self.finer()?;
        Ok(Refinement::new(fine.clone(), SectorProlongation { coarse: self.clone(), fine }))
    }

    fn refine_adaptively(
        &self,
        _: &LoadStep<'_>,
        _: &SectorState,
        _: f64,
    ) -> Result<Option<Refinement<Self>>, Failure> {
        Ok(None)
    }

    fn prolong(prolongation: &SectorProlongation, state: &SectorState) -> SectorState {
        prolongation.apply(state)
    }

    fn element_count(&self) -> usize {
        self.spline.elements().count()
    }

    fn assembly_cost(&self) -> usize {
        self.pattern.entries() / ENTRIES_PER_ELEMENT_COST
    }

    /// The length is taken in plan.
    fn length(&self) -> f64 {
        let [start, rim] = self.case.meridian.ends();
        rim.r - start.r
    }

    fn outer_radius(&self) -> f64 {
        self.case.meridian.ends()[1].r
    }

    fn zero_state(&self) -> SectorState {
        let forces = std::iter::repeat_n(Vector3::zeros(), self.rings.len() * self.rays.len());
        SectorState { dofs: SectorDofs::new(vec![0.0; self.coefficient_count()], forces), load_factor: 0.0 }
    }

    /// Sums over the Fourier terms, with the radial slope of w standing for the rotation.
    fn inner_product(&self, a: &SectorState, b: &SectorState) -> f64 {
        let (terms, length) = (self.terms(), self.length());
        let on_rings = self.rings.iter().map(|ring| {
            let [a, b] = [a, b].map(|state| self.amplitudes(ring, state.dofs.coefficients()));
            let displacements: f64 = (0..terms).map(|term| a[term] * b[term]).sum();
            let axial_terms = (0..terms).filter(|&term| fourier::is_axial(term));
            let rotations: f64 = axial_terms.map(|term| a[terms + term] * b[terms + term]).sum();
            ring.width * (rotations + displacements / (length * length))
        });
        on_rings.sum::<f64>() / length
    }

    fn max_norm(&self, state: &SectorState) -> f64 {
        self.largest_sum(state, 1, fourier::is_axial) + self.largest_sum(state, 0, |_| true) / self.length()
    }

    fn max_displacements(&self, state: &SectorState) -> MaxDisplacements {
        MaxDisplacements {
            radial: self.largest_sum(state, 0, |term| !fourier::is_axial(term)),
            axial: self.largest_sum(state, 0, fourier::is_axial),
        }
    }

    /// Gives up once the diaphragm has turned inside out and bulged by half its radius more.
    fn check_kinematics(&self, _: &LoadStep<'_>, state: &SectorState) -> Result<(), Failure> {
        let max_deflection = 2.0 * self.case.meridian.depth() + self.outer_radius() / 2.0;
        if state.deflection().abs() > max_deflection { Err(Failure::TooLong) } else { Ok(()) }
    }

    /// Covers the swept volume, since two meshes may give one deflection by chance; at rest, the stiffness instead.
    fn further_change(
        (coarse_mesh, [coarse, coarse_tangent]): (&Self, [&SectorState; 2]),
        (fine_mesh, [fine, fine_tangent]): (&Self, [&SectorState; 2]),
    ) -> f64 {
        if fine.load_factor == 0.0 {
            let stiffness = |tangent: &SectorState| tangent.load_factor / tangent.deflection();
            return relative_change(stiffness(coarse_tangent), stiffness(fine_tangent));
        }
        let volume = |mesh: &Self, state: &SectorState| mesh.swept_volume(state.dofs.coefficients());
        // A cone has a third of its cylinder's volume, which is the natural size where the volume passes through zero.
        let cone = PI * fine_mesh.outer_radius().powi(2) * fine_mesh.max_displacements(fine).axial / 3.0;
        let fine_volume = volume(fine_mesh, fine);
        (volume(coarse_mesh, coarse) - fine_volume).abs() / fine_volume.abs().max(Self::ZERO_CROSSING_SCALE * cone)
    }

    fn factorise(&self, _: &LoadStep<'_>, system: &mut SectorSystem, state: &SectorState) -> Option<isize> {
        // The old factors go first, to spare memory.
        *system = SectorSystem::default();
        system.equations = self.equations(state);
        system.factors = self.pattern.factorise(&system.equations.tangent);
        Some(system.factors.as_ref()?.negative_pivots() as isize)
    }

    fn solve_linearised(
        &self,
        system: &mut SectorSystem,
        state: &SectorState,
        correction: &mut SectorState,
        per_load: &mut SectorState,
    ) {
        let out_of_balance: Vec<f64> = system.equations.residual(state.load_factor).map(|force| -force).collect();
        let increments =
            [&out_of_balance, &system.equations.load].map(|forces| system.solve(self, self.reduce(forces)));

        let [at_fixed_load, for_unit_load] = self.with_membrane_forces(state, increments);
        *correction = SectorState { dofs: at_fixed_load, load_factor: 0.0 };
        *per_load = SectorState { dofs: for_unit_load, load_factor: 1.0 };
    }

    fn reactions(_: &SectorSystem, _: f64) {}

    fn irregular_response(&self, _: &LoadStep<'_>, system: &mut SectorSystem, state: &SectorState) -> SectorState {
        let forces = (0..self.equation_count()).map(|equation| 1.5 + (equation as f64).powi(2).sin()).collect();
        let response = system.solve(self, forces);
        let [_, dofs] = self.with_membrane_forces(state, [response.clone(), response]);
        SectorState { dofs, load_factor: 0.0 }
    }

    /// Returns the work of the load on each coefficient. A part with cross waves has no preload, which so does none.
    fn load_work(&self, load_step: &LoadStep<'_>, state: &SectorState, mode: &SectorState) -> Vec<f64> {
        if load_step.scaled.is_zero() {
            return Vec::new();
        }
        self.equations(state).load.iter().zip(mode.dofs.coefficients()).map(|(load, motion)| load * motion).collect()
    }
}
