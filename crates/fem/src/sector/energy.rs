//! Koiter's shell at one point, with its exact first and second variations.
//!
//! With a_α = x,α and n = a₁ × a₂/|a₁ × a₂|, the strains are ε_αβ = (a_α·a_β − A_α·A_β)/2 and κ_αβ = n·x,αβ − N·X,αβ,
//! and the energy per area at rest is (h εᵀCε + h³κᵀCκ/12)/2. Capitals are at rest. Each triple is in the order 11, 22,
//! 12.

use super::surface::{A1, A2, A11, A12, A22, Jet, X, vector};
use axishell_model::Material;
use nalgebra::{Matrix3, SMatrix, Vector3};

pub(super) type Hessian = SMatrix<f64, 18, 18>;

const SECOND_DERIVATIVES: [usize; 3] = [A11, A22, A12];

/// The geometry of the undeformed surface at one point.
#[derive(Debug, Clone)]
pub(super) struct Patch {
    pub(super) rest: Jet,
    /// The area per unit of r and θ, |A₁ × A₂|.
    pub(super) area: f64,
    /// The map from covariant strains to (ε_xx, ε_yy, γ_xy), with x along A₁.
    to_cartesian: Matrix3<f64>,
    curvature: Vector3<f64>,
}

/// Returns the plane-stress law, from (ε_xx, ε_yy, γ_xy) to the stresses.
pub(super) fn elasticity(material: &Material) -> Matrix3<f64> {
    let nu = material.poisson_ratio;
    Matrix3::new(1.0, nu, 0.0, nu, 1.0, 0.0, 0.0, 0.0, (1.0 - nu) / 2.0) * (material.youngs_modulus / (1.0 - nu * nu))
}

/// Returns a₁ × a₂, the normal whose length is the area per unit of r and θ.
pub(super) fn area_vector(jet: &Jet) -> Vector3<f64> {
    vector(jet, A1).cross(&vector(jet, A2))
}

fn curvature(jet: &Jet) -> Vector3<f64> {
    let normal = area_vector(jet).normalize();
    Vector3::from(SECOND_DERIVATIVES.map(|bend| normal.dot(&vector(jet, bend))))
}

/// The symmetric product of the tangents of two jets.
fn metric(a: &Jet, b: &Jet) -> Vector3<f64> {
    let product = |i: usize, j: usize| vector(a, i).dot(&vector(b, j));
    Vector3::new(product(A1, A1), product(A2, A2), (product(A1, A2) + product(A2, A1)) / 2.0)
}

/// Adds a block and its transpose to a Hessian.
fn add_pair<const ROWS: usize, const COLUMNS: usize>(
    hessian: &mut Hessian,
    [row, column]: [usize; 2],
    block: &SMatrix<f64, ROWS, COLUMNS>,
) {
    let mut target = hessian.fixed_view_mut::<ROWS, COLUMNS>(row, column);
    target += block;
    let mut mirrored = hessian.fixed_view_mut::<COLUMNS, ROWS>(column, row);
    mirrored += block.transpose();
}

/// Adds BCBᵀ, for a C that is symmetric.
#[multiversion::multiversion(targets("x86_64+avx2+fma"))]
fn add_congruent(hessian: &mut Hessian, gradients: &SMatrix<f64, 18, 3>, law: &Matrix3<f64>) {
    let [a, b, c] = &gradients.data.0;
    for (j, column) in hessian.data.0.iter_mut().enumerate().filter(|(j, _)| [a[*j], b[*j], c[*j]] != [0.0; 3]) {
        let [x, y, z] = law.data.0.map(|moduli| moduli[0] * a[j] + moduli[1] * b[j] + moduli[2] * c[j]);
        (0..18).for_each(|i| column[i] += x * a[i] + y * b[i] + z * c[i]);
    }
}

impl Patch {
    pub(super) fn new(rest: Jet) -> Self {
        let (first, area) = (vector(&rest, A1), area_vector(&rest).norm());
        let (p, s) = (first.norm().recip(), first.norm() / area);
        let q = -first.dot(&vector(&rest, A2)) * p / area;
        let to_cartesian = Matrix3::new(p * p, 0.0, 0.0, q * q, s * s, 2.0 * q * s, 2.0 * p * q, 0.0, 2.0 * p * s);
        Self { rest, area, to_cartesian, curvature: curvature(&rest) }
    }

    /// Returns the covariant strains ε and κ. ε is summed from the displacement, so a small one loses no digits.
    fn strains(&self, displacement: &Jet) -> [Vector3<f64>; 2] {
        [
            metric(&(self.rest + displacement / 2.0), displacement),
            curvature(&(self.rest + displacement)) - self.curvature,
        ]
    }

    /// Returns (ε_xx, ε_yy, γ_xy) at a distance from the mid-surface along its normal.
    pub(super) fn strain_at(&self, displacement: &Jet, offset: f64) -> Vector3<f64> {
        let [stretch, bend] = self.strains(displacement);
        self.to_cartesian * (stretch - bend * offset)
    }

    /// Returns (ε_xx, ε_yy, γ_xy) of the mid-surface.
    pub(super) fn membrane_strain(&self, displacement: &Jet) -> Vector3<f64> {
        self.to_cartesian * metric(&(self.rest + displacement / 2.0), displacement)
    }

    /// Returns the first-order change of [`Self::membrane_strain`] for an increment of the displacement.
    pub(super) fn membrane_strain_change(&self, displacement: &Jet, increment: &Jet) -> Vector3<f64> {
        self.to_cartesian * metric(&(self.rest + displacement), increment)
    }

    /// The largest magnitude of a principal curvature at rest.
    pub(super) fn sharpest_curvature(&self) -> f64 {
        largest_principal(&(self.to_cartesian * self.curvature))
    }

    /// Returns the gradient of the energy per area, and adds its Hessian to `hessian`.
    ///
    /// The geometric stiffness uses `carried_forces`, (N_xx, N_yy, N_xy) with the same weight as `law`, in place of
    /// the forces that the strains imply. The two agree once Newton's iteration has converged.
    pub(super) fn variations(
        &self,
        law: &Matrix3<f64>,
        thickness: f64,
        displacement: &Jet,
        carried_forces: &Vector3<f64>,
        hessian: &mut Hessian,
    ) -> Jet {
        let (deformed, [stretch, bend]) = (self.rest + displacement, self.strains(displacement));
        let extensional = self.to_cartesian.transpose() * law * self.to_cartesian * thickness;
        let flexural = extensional * (thickness * thickness / 12.0);
        let (forces, moments) = (extensional * stretch, flexural * bend);

        let (a1, a2, length) = (vector(&deformed, A1), vector(&deformed, A2), area_vector(&deformed).norm());
        let normal = area_vector(&deformed) / length;
        let projection = (Matrix3::identity() - normal * normal.transpose()) / length;
        let mut d_area_vector = SMatrix::<f64, 3, 6>::zeros();
        d_area_vector.fixed_columns_mut::<3>(0).copy_from(&-a2.cross_matrix());
        d_area_vector.fixed_columns_mut::<3>(3).copy_from(&a1.cross_matrix());
        let d_normal = projection * d_area_vector;

        let (mut d_stretch, mut d_bend) = (SMatrix::<f64, 18, 3>::zeros(), SMatrix::<f64, 18, 3>::zeros());
        for (strain, start, value) in [(0, A1, a1), (1, A2, a2), (2, A1, a2 / 2.0), (2, A2, a1 / 2.0)] {
            d_stretch.fixed_view_mut::<3, 1>(start, strain).copy_from(&value);
        }
        for (strain, start) in SECOND_DERIVATIVES.into_iter().enumerate() {
            d_bend.fixed_view_mut::<3, 1>(start, strain).copy_from(&normal);
            d_bend.fixed_view_mut::<6, 1>(A1, strain).copy_from(&d_normal.tr_mul(&vector(&deformed, start)));
        }
        add_congruent(hessian, &d_stretch, &extensional);
        add_congruent(hessian, &d_bend, &flexural);

        let carried = self.to_cartesian.tr_mul(carried_forces);
        for (place, force) in [[A1, A1], [A2, A2], [A1, A2]].into_iter().zip(&carried) {
            add_pair(hessian, place, &(Matrix3::identity() * (force / 2.0)));
        }

        // The second variation of m·n, with m = Σ M_αβ x,αβ.
        let lever: Vector3<f64> = SECOND_DERIVATIVES
            .into_iter()
            .zip(&moments)
            .map(|(start, moment)| vector(&deformed, start) * *moment)
            .sum();
        let pull = projection * lever;
        let in_cross =
            -(normal * pull.transpose() + pull * normal.transpose() + projection * lever.dot(&normal)) / length;
        add_pair(hessian, [A1, A1], &(d_area_vector.tr_mul(&in_cross) * d_area_vector / 2.0));
        add_pair(hessian, [A1, A2], &-pull.cross_matrix());
        SECOND_DERIVATIVES
            .into_iter()
            .zip(&moments)
            .for_each(|(start, moment)| add_pair(hessian, [start, A1], &(d_normal * *moment)));

        d_stretch * forces + d_bend * moments
    }
}

/// Returns the largest magnitude of a principal value of a tensor given as (xx, yy, 2·xy).
pub(super) fn largest_principal(tensor: &Vector3<f64>) -> f64 {
    (tensor.x + tensor.y).abs() / 2.0 + (tensor.x - tensor.y).hypot(tensor.z) / 2.0
}

/// Returns z·(a₁ × a₂)_z, whose integral is the volume under the surface. No edge moves sideways, so a pressure that
/// follows the surface has −p times that volume as its potential.
pub(super) fn volume(deformed: &Jet) -> f64 {
    deformed[X + 2] * area_vector(deformed).z
}

/// Returns the gradient of [`volume`], and adds `factor` times its Hessian to `hessian`.
pub(super) fn volume_variations(deformed: &Jet, factor: f64, hessian: &mut Hessian) -> Jet {
    let (height, mut gradient) = (deformed[X + 2], Jet::zeros());
    gradient[X + 2] = area_vector(deformed).z;
    for (variable, other, sign) in [(A1, A2 + 1, 1.0), (A2 + 1, A1, 1.0), (A1 + 1, A2, -1.0), (A2, A1 + 1, -1.0)] {
        gradient[variable] = sign * height * deformed[other];
        hessian[(variable, other)] += factor * sign * height;
        hessian[(variable, X + 2)] += factor * sign * deformed[other];
        hessian[(X + 2, variable)] += factor * sign * deformed[other];
    }
    gradient
}
