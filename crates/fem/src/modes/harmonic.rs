//! The eigenproblem of one harmonic about one state.

use super::element_matrix::ShearConstraint;
use super::field::{Disturbance, FIELDS, LOCAL_SIZE, ModeDofs, SHEAR, by_element, by_element_mut};
use super::frontal::{FrontalLayout, FrontalRequest, GroundSpring, factorise};
use super::prebuckling::PrebucklingState;
use super::quadratic_form::{LinearForm, QuadraticForm};
use super::rigid_body::{BorderedFactors, RigidMotion};
use super::second_variation::SecondVariation;
use crate::element::basis::{DEGREE, ENDS, LOCAL_DOFS};
use axishell_eigen::{Factors, Pencil};

/// The eigenproblem Kx = ω²Mx for n waves round the axis.
#[derive(Debug)]
pub(super) struct HarmonicProblem<'a> {
    pub(super) prebuckling: &'a PrebucklingState<'a>,
    pub(super) n: usize,
    layout: FrontalLayout,
    /// One spring for each rigid motion that the supports leave free.
    ground_springs: Vec<GroundSpring>,
    /// The linear constraints: those that join the ends of a closed meridian, and then zero momentum in each rigid
    /// motion.
    constraints: Vec<Vec<f64>>,
}

/// The two parts of a second variation: that of the wall's stiffness, and that of the prebuckling forces.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct SecondVariationEnergy {
    pub(super) elastic: f64,
    pub(super) prestress: f64,
}

/// A sum of squares with one factor taken at a disturbance: half its gradient there.
struct Gradient {
    at: Disturbance<f64>,
    sum: LinearForm,
}

impl QuadraticForm<LinearForm> for Gradient {
    #[inline(always)]
    fn product(&mut self, x: LinearForm, y: LinearForm) {
        let value: f64 = (0..FIELDS).map(|field| x.coefficient(field) * self.at.value[field]).sum();
        self.sum = self.sum + y * value;
    }
}

impl<'a> HarmonicProblem<'a> {
    pub(super) fn new(prebuckling: &'a PrebucklingState<'a>, n: usize) -> Self {
        Self::with_shear(prebuckling, n, ShearConstraint::Exact)
    }

    fn with_shear(prebuckling: &'a PrebucklingState<'a>, n: usize, shear: ShearConstraint) -> Self {
        let motions = RigidMotion::free(prebuckling, n);
        let ground_springs = motions.iter().map(|motion| motion.ground_spring(prebuckling)).collect();
        let mut harmonic = Self {
            prebuckling,
            n,
            layout: FrontalLayout::new(prebuckling, n, shear),
            ground_springs,
            constraints: Vec::new(),
        };
        let momenta = motions.iter().map(|motion| harmonic.mass(&motion.vector(prebuckling)));
        harmonic.constraints = harmonic.seam().chain(momenta).collect();
        harmonic
    }

    /// Returns, for each field, the constraint that it has one value at both ends of a closed meridian.
    fn seam(&self) -> impl Iterator<Item = Vec<f64>> + '_ {
        let fields = if self.prebuckling.load_step.case.meridian.is_closed() { self.layout.fields } else { 0 };
        (0..fields).map(|field| {
            let mut column = vec![0.0; self.size()];
            let elements = by_element_mut(&mut column);
            (elements[0][field][ENDS[0]], elements[elements.len() - 1][field][ENDS[1]]) = (1.0, -1.0);
            column
        })
    }

    fn request(&self, load_multiplier: f64, is_for_solving: bool) -> FrontalRequest<'_> {
        FrontalRequest {
            n: self.n,
            load_multiplier,
            layout: &self.layout,
            ground_springs: &self.ground_springs,
            keeps_rows: is_for_solving || !self.constraints.is_empty(),
        }
    }

    fn factors(&self, load_multiplier: f64, shift: f64, is_for_solving: bool) -> BorderedFactors<'_> {
        let front = factorise(self.prebuckling, &[self.request(load_multiplier, is_for_solving)], shift).remove(0);
        BorderedFactors::new(front, &self.constraints, &self.ground_springs)
    }

    /// Tells whether this harmonic would be stable with all prebuckling forces `load_multiplier` times as large.
    pub(super) fn is_stable(&self, load_multiplier: f64) -> bool {
        self.factors(load_multiplier, 0.0, false).negative() == 0
    }

    /// Interpolates a disturbance at each Gauss point of an element.
    pub(super) fn disturbances(&self, element: usize, local: &ModeDofs) -> [Disturbance<f64>; DEGREE] {
        let mesh = &self.prebuckling.at.mesh;
        std::array::from_fn(|g| {
            Disturbance::at(mesh.basis, g, mesh.elements[element].points[g].inverse_jacobian, local)
        })
    }

    /// Returns the second variation in the wall. Summed from the strains, it is free of the matrix's cancellation.
    pub(super) fn wall_energy(&self, vector: &[ModeDofs]) -> SecondVariationEnergy {
        let mut total = SecondVariationEnergy::default();
        for (index, (element, local)) in self.prebuckling.at.mesh.elements.iter().zip(vector).enumerate() {
            for (g, field) in self.disturbances(index, local).iter().enumerate() {
                let (prebuckling, mut here) = (&self.prebuckling.points[index][g], SecondVariationEnergy::default());
                let variation =
                    SecondVariation::new(self.prebuckling.load_step.theory(), prebuckling, self.n as f64, field);
                let (strains, shear_force) = (variation.strains(), local[SHEAR][g]);

                strains.add_elastic(prebuckling, &mut here.elastic);
                here.elastic += shear_force
                    * (2.0 * strains.shear_strain[0] - prebuckling.section.matrix_compliance() * shear_force);
                variation.add_prestress(&mut here.prestress);

                total.elastic += element.points[g].area * here.elastic;
                total.prestress += element.points[g].area * here.prestress;
            }
        }
        total
    }
}

/// Does [`HarmonicProblem::is_stable`] for several pairs of a harmonic and a load multiplier. From one to
/// [`LANES`](crate::lanes::LANES) of them may be given, and they cost as much as one.
pub(super) fn are_stable(
    prebuckling: &PrebucklingState<'_>,
    trials: &[(usize, f64)],
    shear: ShearConstraint,
) -> Vec<bool> {
    let harmonics: Vec<_> = trials.iter().map(|&(n, _)| HarmonicProblem::with_shear(prebuckling, n, shear)).collect();
    let requests: Vec<_> =
        harmonics.iter().zip(trials).map(|(harmonic, trial)| harmonic.request(trial.1, false)).collect();

    let fronts = factorise(prebuckling, &requests, 0.0).into_iter().zip(&harmonics);
    let is_stable = |(front, harmonic): (_, &HarmonicProblem<'_>)| {
        BorderedFactors::new(front, &harmonic.constraints, &harmonic.ground_springs).negative() == 0
    };
    fronts.map(is_stable).collect()
}

impl Pencil for HarmonicProblem<'_> {
    fn size(&self) -> usize {
        self.prebuckling.points.len() * LOCAL_SIZE
    }

    fn mass(&self, vector: &[f64]) -> Vec<f64> {
        let mut momentum = vec![0.0; vector.len()];
        let (motions, forces) = (by_element(vector), by_element_mut(&mut momentum));
        add_wall_momentum(self, motions, forces);

        for (end, edge) in self.layout.edges.iter().enumerate() {
            let (element, local_dof) = (end * (motions.len() - 1), ENDS[end]);
            (0..FIELDS).for_each(|field| {
                forces[element][field][local_dof] += edge.masses[field] * motions[element][field][local_dof]
            });
        }
        momentum
    }

    fn energy(&self, vector: &[f64]) -> f64 {
        let SecondVariationEnergy { elastic, prestress } = self.wall_energy(by_element(vector));
        let mut energy = elastic + prestress;
        for (end, edge) in self.layout.edges.iter().enumerate() {
            edge.add_energy(&Disturbance::at_end(by_element(vector), end), 1.0, 0.0, &mut energy);
        }
        energy
    }

    fn factorise(&self, shift: f64) -> Box<dyn Factors + '_> {
        Box::new(self.factors(1.0, shift, true))
    }

    fn count_below(&self, shift: f64) -> usize {
        self.factors(1.0, shift, false).negative()
    }
}

#[multiversion::multiversion(targets("x86_64+avx2"))]
fn add_wall_momentum(harmonic: &HarmonicProblem<'_>, motions: &[ModeDofs], forces: &mut [ModeDofs]) {
    let (prebuckling, general) = (harmonic.prebuckling, Disturbance::general());
    let basis = prebuckling.at.mesh.basis;

    for (index, element) in prebuckling.at.mesh.elements.iter().enumerate() {
        for (g, point) in element.points.iter().enumerate() {
            let at = Disturbance::at(basis, g, point.inverse_jacobian, &motions[index]);
            let mut gradient = Gradient { at, sum: LinearForm::default() };
            SecondVariation::new(
                prebuckling.load_step.theory(),
                &prebuckling.points[index][g],
                harmonic.n as f64,
                &general,
            )
            .add_inertia(&mut gradient);

            for field in 0..FIELDS {
                let momentum = point.area * gradient.sum.coefficient(field);
                (0..LOCAL_DOFS)
                    .for_each(|local_dof| forces[index][field][local_dof] += momentum * basis.shape[g][local_dof]);
            }
        }
    }
}
