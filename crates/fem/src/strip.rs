//! Finite elements on the cross-section of a twisted strip: warping, and the stretch of its fibres.
//!
//! The section is a rectangle, so its elements are products of line elements across the width (x)
//! and the thickness (y). Symmetry leaves a quarter.

use crate::element::basis::{Basis, DEGREE, ENDS};
use axishell_model::Material;
use nalgebra::{DMatrix, DVector};

/// The polynomial degree of the elements. It is below the number of Gauss points, so that every integral is exact.
const SECTION_DEGREE: usize = 5;

/// Line elements from the centre, where the warping vanishes, to a face.
struct LineMatrices {
    /// The matrix ∫ Nᵢ′Nⱼ′ of the shape functions N.
    stiffness: DMatrix<f64>,
    /// The matrix ∫ NᵢNⱼ.
    mass: DMatrix<f64>,
    /// The vector ∫ Nᵢ′.
    slope: DVector<f64>,
    /// The vector ∫ y·Nᵢ.
    first_moment: DVector<f64>,
    /// Gauss points and weights.
    points: Vec<(f64, f64)>,
}

impl LineMatrices {
    /// Meshes half a side, graded towards the face, where the solution changes over a distance `thickness`.
    fn new(half: f64, thickness: f64) -> Self {
        let inward = [12.0, 4.0, 1.5, 0.5, 0.125].map(|d| half - d * thickness);
        let breaks: Vec<f64> = [0.0]
            .into_iter()
            .chain(inward.into_iter().filter(|&x| x > 0.2 * half.min(thickness)))
            .chain([half])
            .collect();
        let (basis, rule) = (Basis::of_degree(SECTION_DEGREE), Basis::of_degree(DEGREE));
        let size = (breaks.len() - 1) * SECTION_DEGREE + 1;
        let (mut stiffness, mut mass) = (DMatrix::zeros(size, size), DMatrix::zeros(size, size));
        let (mut slope, mut first_moment, mut points) = (DVector::zeros(size), DVector::zeros(size), Vec::new());
        for (index, ends) in breaks.windows(2).enumerate() {
            let jacobian = (ends[1] - ends[0]) / 2.0;
            for &(g, xi) in rule.gauss.points() {
                let (x, weight) = (ends[0] + jacobian * (xi + 1.0), rule.gauss_weights[g] * jacobian);
                let (local_values, local_slopes) = basis.nodes.at(xi);
                let (mut values, mut slopes) = (DVector::zeros(size), DVector::zeros(size));
                for &(slot, _) in basis.nodes.points() {
                    let local = ENDS.iter().position(|&end| end == slot).map_or(slot + 1, |end| end * SECTION_DEGREE);
                    values[index * SECTION_DEGREE + local] = local_values[slot];
                    slopes[index * SECTION_DEGREE + local] = local_slopes[slot] / jacobian;
                }
                stiffness += weight * &slopes * slopes.transpose();
                mass += weight * &values * values.transpose();
                slope += weight * slopes;
                first_moment += weight * x * values;
                points.push((x, weight));
            }
        }
        let free = |matrix: DMatrix<f64>| matrix.remove_row(0).remove_column(0);
        Self {
            stiffness: free(stiffness),
            mass: free(mass),
            slope: slope.remove_row(0),
            first_moment: first_moment.remove_row(0),
            points,
        }
    }
}

/// A rectangular cross-section whose warping has been solved.
#[derive(Debug, Clone)]
pub struct Section {
    /// Saint-Venant's torsion constant J, in mm⁴.
    pub torsion_constant: f64,
    /// The squared distance from the axis and the area of each fibre.
    fibres: Vec<(f64, f64)>,
}

impl Section {
    /// Solves for the warping. With that written as χ − xy, J is the minimum over χ of ∫ (χ_x − 2y)² + χ_y² dA.
    /// `None` if the stiffness is singular to working precision.
    pub fn solve(width: f64, thickness: f64) -> Option<Self> {
        let (x, y) = (LineMatrices::new(width / 2.0, thickness), LineMatrices::new(thickness / 2.0, thickness));
        let stiffness = x.stiffness.kronecker(&y.mass) + x.mass.kronecker(&y.stiffness);
        let load = 2.0 * x.slope.kronecker(&y.first_moment);
        let warping_relief = load.dot(&stiffness.cholesky()?.solve(&load));
        let fibre = |&(x, dx): &(f64, f64)| y.points.iter().map(move |&(y, dy)| (x * x + y * y, 4.0 * dx * dy));
        Some(Self {
            torsion_constant: width * thickness.powi(3) / 3.0 - 4.0 * warping_relief,
            fibres: x.points.iter().flat_map(fibre).collect(),
        })
    }

    /// Returns the torque, in N·mm, at a twist α in radians per mm, under a constant tension.
    ///
    /// A fibre at distance ρ becomes a helix of stretch Λ = √((1 + ε₀)² + α²ρ²). Tension and torque
    /// are the derivatives of ∫ ½E(Λ − 1)² dA + ½GJα² with respect to ε₀ and α.
    pub fn torque(&self, material: &Material, tension: f64, twist: f64) -> f64 {
        // Each fibre's stress over its stretch, E(Λ − 1)/Λ, written so that small strains do not cancel.
        let stress_per_stretch = |strain: f64, distance_squared: f64| {
            let excess = strain * (2.0 + strain) + twist * twist * distance_squared;
            material.youngs_modulus * excess / (1.0 + excess + (1.0 + excess).sqrt())
        };
        let rigidity: f64 = self.fibres.iter().map(|(_, area)| material.youngs_modulus * area).sum();
        let mut strain = 0.0;
        // The axial stiffness stays near EA, so this simplified Newton iteration contracts fast.
        for _ in 0..40 {
            let carried: f64 =
                self.fibres.iter().map(|&(rho2, area)| (1.0 + strain) * stress_per_stretch(strain, rho2) * area).sum();
            let change = (tension - carried) / rigidity;
            strain += change;
            if change.abs() <= 1e-14 * strain.abs() {
                break;
            }
        }
        let from_fibres: f64 =
            self.fibres.iter().map(|&(rho2, area)| stress_per_stretch(strain, rho2) * rho2 * area).sum();
        twist * (material.shear_modulus() * self.torsion_constant + from_fibres)
    }
}
