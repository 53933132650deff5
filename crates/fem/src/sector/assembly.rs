//! The equations of the whole part. Each ring is summed round the axis first, and then spread over its functions.

use super::energy::{Hessian, Patch, area_vector, elasticity, volume, volume_variations};
use super::fourier::{MEAN_AXIAL, Ray};
use super::mesh::{Ring, Scatter, SectorMesh};
use super::spline::ORDER;
use super::state::SectorState;
use super::surface::{A1, Jet, X};
use axishell_model::Restraint;
use std::f64::consts::{PI, TAU};

/// A clamp is a spring this many times as stiff as the element beside it is in bending, which errs by its inverse.
const CLAMP_PENALTY: f64 = 1e7;

/// The equations of the sector about one state. Forces are given on every coefficient, held or not.
#[derive(Debug, Default)]
pub(super) struct SectorEquations {
    /// The internal forces of the wall.
    pub(super) internal: Vec<f64>,
    /// The loads per unit load factor.
    pub(super) load: Vec<f64>,
    /// The values of the tangent stiffness, in the mesh's sparse pattern.
    pub(super) tangent: Vec<f64>,
}

impl SectorEquations {
    /// Returns the internal forces less the loads at a load factor.
    pub(super) fn residual(&self, load_factor: f64) -> impl Iterator<Item = f64> + '_ {
        self.internal.iter().zip(&self.load).map(move |(internal, load)| internal - load_factor * load)
    }
}

#[inline(always)]
fn add_scaled(sum: &mut [f64], factor: f64, values: &[f64]) {
    sum.iter_mut().zip(values).for_each(|(sum, value)| *sum += factor * value);
}

/// How many columns are summed side by side, in registers.
const LANES: usize = 16;
type Strip = [f64; LANES];

/// Returns ΣBᵀHB over the rays of a ring, on its `width` amplitudes. It is built a strip of columns at a time.
#[multiversion::multiversion(targets("x86_64+avx2+fma"))]
fn congruence_transform(rays: &[Ray], hessians: &[Hessian], width: usize) -> Vec<f64> {
    let mut matrix = vec![0.0; width * width];
    let mut strips = vec![[[0.0; LANES]; 18]; rays.len()];
    for first in (0..width).step_by(LANES) {
        let count = LANES.min(width - first);
        for ((strip, ray), hessian) in strips.iter_mut().zip(rays).zip(hessians) {
            for (lane, entries) in ray.columns[first..first + count].iter().enumerate() {
                let mut column = [0.0; 18];
                entries.iter().for_each(|&(place, factor)| add_scaled(&mut column, factor, &hessian.data.0[place]));
                (0..18).for_each(|place| strip[place][lane] = column[place]);
            }
        }

        for row in 0..first + count {
            let mut sum: Strip = [0.0; LANES];
            for (strip, ray) in strips.iter().zip(rays) {
                ray.columns[row].iter().for_each(|&(place, factor)| add_scaled(&mut sum, factor, &strip[place]));
            }
            matrix[row * width + first..][..count].copy_from_slice(&sum[..count]);
            (0..count).filter(|_| row < first).for_each(|lane| matrix[(first + lane) * width + row] = sum[lane]);
        }
    }
    matrix
}

/// Adds the three thirds of `values`, times a function's value, its slope and its second derivative.
#[inline(always)]
fn add_combination(sum: &mut [f64], ring: &Ring, function: usize, values: &[f64]) {
    let ([a, b, c], count) = (ring.shapes.map(|shapes| shapes[function]), sum.len());
    let thirds = values.iter().zip(&values[count..]).zip(&values[2 * count..]);
    sum.iter_mut().zip(thirds).for_each(|(sum, ((x, y), z))| *sum += a * x + b * y + c * z);
}

/// Adds a ring's matrix to the band.
#[multiversion::multiversion(targets("x86_64+avx2+fma"))]
fn add_to_band(band: &mut [f64], ring: &Ring, matrix: &[f64], terms: usize) {
    let block = terms * terms;
    let mut half = vec![0.0; 3 * block];
    // The columns of each order of derivative side by side, so that the sums below run over long rows.
    let mut by_order = Vec::with_capacity(matrix.len());
    for order in 0..3 {
        matrix.chunks_exact(3 * terms).for_each(|row| by_order.extend_from_slice(&row[order * terms..][..terms]));
    }

    for j in 0..ORDER {
        half.fill(0.0);
        add_combination(&mut half, ring, j, &by_order);
        for i in 0..=j {
            let sum = &mut band[((ring.first + i) * ORDER + j - i) * block..][..block];
            add_combination(sum, ring, i, &half);
        }
    }
}

struct Assembly<'a> {
    mesh: &'a SectorMesh,
    internal: Vec<f64>,
    load: Vec<f64>,
    band: Vec<f64>,
}

impl<'a> Assembly<'a> {
    fn new(mesh: &'a SectorMesh) -> Self {
        let forces = vec![0.0; mesh.spline.functions() * mesh.terms()];
        Self { mesh, internal: forces.clone(), load: forces, band: vec![0.0; mesh.scatter.len()] }
    }

    /// Adds a ring, whose points stand for equal shares of the whole circle. `point` is given a ray and its weight.
    /// It adds to a matrix, and returns the internal forces and the loads.
    fn add(&mut self, ring: &Ring, rays: &[Ray], mut point: impl FnMut(&Ray, f64, &mut Hessian) -> [Jet; 2]) {
        let (terms, weight) = (self.mesh.terms(), ring.width * TAU / rays.len() as f64);
        let mut hessians = vec![Hessian::zeros(); rays.len()];
        let (mut internal, mut load) = (vec![0.0; 3 * terms], vec![0.0; 3 * terms]);
        for (ray, hessian) in rays.iter().zip(&mut hessians) {
            let [resisting, applied] = point(ray, weight, hessian);
            ray.gather(&resisting, &mut internal);
            ray.gather(&applied, &mut load);
        }

        add_to_band(&mut self.band, ring, &congruence_transform(rays, &hessians, 3 * terms), terms);
        for (sums, on_ring) in [(&mut self.internal, internal), (&mut self.load, load)] {
            for (function, sum) in sums[ring.first * terms..].chunks_exact_mut(terms).take(ORDER).enumerate() {
                (0..3).for_each(|order| add_scaled(sum, ring.shapes[order][function], &on_ring[order * terms..]));
            }
        }
    }

    /// Adds a clamp, which keeps x,ᵣ in the tangent plane at rest. It does so at one angle for each term of w, since
    /// more would lock.
    fn add_clamp(&mut self, ring: &Ring, coefficients: &[f64]) {
        let (mesh, case) = (self.mesh, &self.mesh.case);
        let rigidity = elasticity(&case.material).m11 * case.meridian.min_thickness().powi(3) / 12.0;
        let stiffness = CLAMP_PENALTY * rigidity * ring.parallel.r / ring.width.powi(2);
        let phases = (0..=mesh.harmonics).map(|i| PI * (i as f64 + 0.5) / (mesh.harmonics + 1) as f64);
        let rays: Vec<Ray> = phases.map(|phase| Ray::new(mesh.waves.count, mesh.harmonics, phase)).collect();

        let amplitudes = mesh.amplitudes(ring, coefficients);
        self.add(ring, &rays, |ray, weight, hessian| {
            let mut tilt = Jet::zeros();
            tilt.fixed_rows_mut::<3>(A1).copy_from(&area_vector(&ring.parallel.at(ray.phase)).normalize());
            hessian.ger(weight * stiffness, &tilt, &tilt, 1.0);
            [tilt * (weight * stiffness * tilt.dot(&ray.jet(&amplitudes))), Jet::zeros()]
        });
    }

    fn finish(self) -> SectorEquations {
        let mut tangent = vec![0.0; self.mesh.pattern.entries()];
        for (value, &Scatter { index, multiplicity }) in self.band.iter().zip(&self.mesh.scatter) {
            tangent[index as usize] += f64::from(multiplicity) * value;
        }
        SectorEquations { internal: self.internal, load: self.load, tangent }
    }
}

impl SectorMesh {
    /// Assembles the equations about a state.
    pub(super) fn equations(&self, state: &SectorState) -> SectorEquations {
        let (case, mut assembly) = (&self.case, Assembly::new(self));
        let (law, thickness, pressure) =
            (elasticity(&case.material), case.meridian.min_thickness(), case.load.pressure);
        let (coefficients, load_factor) = (state.dofs.coefficients(), state.load_factor);

        let mut point = 0;
        for ring in &self.rings {
            let amplitudes = self.amplitudes(ring, coefficients);
            assembly.add(ring, &self.rays, |ray, weight, hessian| {
                let (patch, displacement) = (Patch::new(ring.parallel.at(ray.phase)), ray.jet(&amplitudes));
                let area = weight * patch.area;
                let carried_forces = state.dofs.membrane_force(point) * area;
                let gradient = patch.variations(&(law * area), thickness, &displacement, &carried_forces, hessian);
                point += 1;

                let (pressure, mut pressure_forces) = (weight * pressure, Jet::zeros());
                if case.follower {
                    pressure_forces = volume_variations(&(patch.rest + displacement), -load_factor * pressure, hessian);
                } else {
                    pressure_forces.fixed_rows_mut::<3>(X).copy_from(&area_vector(&patch.rest));
                }
                [gradient, pressure_forces * pressure]
            });
        }

        let clamps =
            (0..2).filter(|&end| case.supports[end].rotation == Restraint::Held).filter_map(|end| self.edge(end));
        clamps.for_each(|ring| assembly.add_clamp(&ring, coefficients));
        assembly.load[MEAN_AXIAL] += case.load.force + pressure * PI * case.meridian.ends()[0].r.powi(2);
        assembly.finish()
    }

    /// Returns the volume between the surface at rest and as some coefficients displace it, with the rigid centre's.
    pub(super) fn swept_volume(&self, coefficients: &[f64]) -> f64 {
        let of_ring = |ring: &Ring| {
            let amplitudes = self.amplitudes(ring, coefficients);
            let change = |ray: &Ray| {
                let rest: Jet = ring.parallel.at(ray.phase);
                volume(&(rest + ray.jet(&amplitudes))) - volume(&rest)
            };
            self.rays.iter().map(change).sum::<f64>() * ring.width * TAU / self.rays.len() as f64
        };
        let centre_area = PI * self.case.meridian.ends()[0].r.powi(2);
        self.rings.iter().map(of_ring).sum::<f64>() + centre_area * coefficients[MEAN_AXIAL]
    }

    /// Returns the values of the mass matrix, in the mesh's sparse pattern.
    pub(super) fn mass(&self, density: f64) -> Vec<f64> {
        let (case, mut assembly) = (&self.case, Assembly::new(self));
        for ring in &self.rings {
            assembly.add(ring, &self.rays, |ray, weight, hessian| {
                let area = weight * area_vector(&ring.parallel.at(ray.phase)).norm();
                hessian.fixed_view_mut::<3, 3>(X, X).fill_diagonal(density * case.meridian.min_thickness() * area);
                [Jet::zeros(); 2]
            });
        }

        let mut values = assembly.finish().tangent;
        values[0] += case.rigid_mass(0);
        values
    }
}
