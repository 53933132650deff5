//! The eigenproblem of one harmonic about one state.

use super::field::{Disturbance, FIELDS, LOCAL_SIZE, Local, SHEAR, by_element, by_element_mut};
use super::form::{Linear, Quadratic};
use super::frontal::{Layout, Pin, factorise};
use super::matrix::Blend;
use super::prebuckling::PrebucklingState;
use super::rigid::{Bordered, RigidMotion};
use super::variation::Variation;
use crate::element::basis::{DEGREE, ENDS, LOCAL_DOFS};
use axishell_eigen::{Factors, Pencil};

/// Kx = ω²Mx for n waves.
#[derive(Debug)]
pub(super) struct Harmonic<'a> {
    pub(super) base: &'a PrebucklingState<'a>,
    pub(super) n: usize,
    layout: Layout,
    /// One for each rigid motion that is free.
    pins: Vec<Pin>,
    /// What joins the ends of a closed meridian, and then the momentum of each such motion.
    constraints: Vec<Vec<f64>>,
}

/// The two parts of a second variation.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Energy {
    pub(super) elastic: f64,
    pub(super) prestress: f64,
}

/// A sum of squares with one factor taken at a disturbance: half its gradient there.
struct Gradient {
    at: Disturbance<f64>,
    sum: Linear,
}

impl Quadratic<Linear> for Gradient {
    #[inline(always)]
    fn product(&mut self, x: Linear, y: Linear) {
        let value: f64 = (0..FIELDS).map(|field| x.0[field] * self.at.value[field]).sum();
        self.sum = self.sum + y * value;
    }
}

impl<'a> Harmonic<'a> {
    pub(super) fn new(base: &'a PrebucklingState<'a>, n: usize) -> Self {
        let motions = RigidMotion::free(base, n);
        let pins = motions.iter().map(|motion| motion.pin(base)).collect();
        let mut harmonic = Self { base, n, layout: Layout::new(base, n), pins, constraints: Vec::new() };
        let momenta = motions.iter().map(|motion| harmonic.mass(&motion.vector(base)));
        harmonic.constraints = harmonic.seam().chain(momenta).collect();
        harmonic
    }

    /// For each field, the difference between its values at the two ends of a closed meridian.
    fn seam(&self) -> impl Iterator<Item = Vec<f64>> + '_ {
        let fields = if self.base.load_step.case.meridian.is_closed() { self.layout.fields } else { 0 };
        (0..fields).map(|field| {
            let mut column = vec![0.0; self.size()];
            let elements = by_element_mut(&mut column);
            (elements[0][field][ENDS[0]], elements[elements.len() - 1][field][ENDS[1]]) = (1.0, -1.0);
            column
        })
    }

    fn factors(&self, load_multiplier: f64, shift: f64, keep: bool) -> Bordered<'_> {
        let blend = Blend { theory: self.base.load_step.theory(), n: self.n as f64, load_multiplier, shift };
        let front = factorise(self.base, &self.layout, blend, &self.pins, keep || !self.constraints.is_empty());
        Bordered::new(front, &self.constraints, &self.pins)
    }

    /// Whether it would be stable with all forces of the base state `reserve` times as large.
    pub(super) fn is_stable(&self, load_multiplier: f64) -> bool {
        self.factors(load_multiplier, 0.0, false).negative() == 0
    }

    /// A disturbance at each Gauss point of an element.
    pub(super) fn disturbances(&self, element: usize, local: &Local) -> [Disturbance<f64>; DEGREE] {
        let mesh = &self.base.at.mesh;
        std::array::from_fn(|g| {
            Disturbance::at(mesh.basis, g, mesh.elements[element].points[g].inverse_jacobian, local)
        })
    }

    /// The second variation in the wall. Summed from the strains, it is free of the matrix's cancellation.
    pub(super) fn wall_energy(&self, vector: &[Local]) -> Energy {
        let mut total = Energy::default();
        for (index, (element, local)) in self.base.at.mesh.elements.iter().zip(vector).enumerate() {
            for (g, field) in self.disturbances(index, local).iter().enumerate() {
                let (base, mut here) = (&self.base.points[index][g], Energy::default());
                let variation = Variation::new(self.base.load_step.theory(), base, self.n as f64, field);
                let (strains, shear_force) = (variation.strains(), local[SHEAR][g]);

                strains.add_elastic(base, &mut here.elastic);
                here.elastic +=
                    shear_force * (2.0 * strains.shear_strain[0] - base.wall.matrix_compliance() * shear_force);
                variation.add_prestress(&mut here.prestress);

                total.elastic += element.points[g].area * here.elastic;
                total.prestress += element.points[g].area * here.prestress;
            }
        }
        total
    }
}

impl Pencil for Harmonic<'_> {
    fn size(&self) -> usize {
        self.base.points.len() * LOCAL_SIZE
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
        let Energy { elastic, prestress } = self.wall_energy(by_element(vector));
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
fn add_wall_momentum(harmonic: &Harmonic<'_>, motions: &[Local], forces: &mut [Local]) {
    let (base, general) = (harmonic.base, Disturbance::general());
    let basis = base.at.mesh.basis;

    for (index, element) in base.at.mesh.elements.iter().enumerate() {
        for (g, point) in element.points.iter().enumerate() {
            let at = Disturbance::at(basis, g, point.inverse_jacobian, &motions[index]);
            let mut gradient = Gradient { at, sum: Linear::default() };
            Variation::new(base.load_step.theory(), &base.points[index][g], harmonic.n as f64, &general)
                .add_inertia(&mut gradient);

            for field in 0..FIELDS {
                let momentum = point.area * gradient.sum.0[field];
                (0..LOCAL_DOFS)
                    .for_each(|local_dof| forces[index][field][local_dof] += momentum * basis.shape[g][local_dof]);
            }
        }
    }
}
