//! The equations of the whole part. Each ring is summed round the axis first, and then spread over its functions.

use super::energy::{Hessian, Patch, cross, elasticity, volume_variations};
use super::fourier::{MEAN_AXIAL, Ray};
use super::level::{Level, Ring};
use super::spline::ORDER;
use super::surface::{A1, Jet, X};
use axishell_model::{ModeSupport, Restraint};
use std::f64::consts::{PI, TAU};

/// A clamp is a spring this many times as stiff as the element beside it is in bending, which errs by its inverse.
const CLAMP: f64 = 1e7;

/// Forces are on every coefficient, held or not.
#[derive(Debug)]
pub(super) struct Equations {
    /// The wall's own forces.
    pub(super) internal: Vec<f64>,
    /// The loads for each unit of the load factor.
    pub(super) load: Vec<f64>,
    /// The values of the tangent stiffness, in the level's pattern.
    pub(super) tangent: Vec<f64>,
}

/// What one point adds: to the internal forces, to the loads, and to the matrix.
type Contribution = (Jet, Jet, Hessian);

#[inline(always)]
fn add_scaled(sum: &mut [f64], factor: f64, values: &[f64]) {
    sum.iter_mut().zip(values).for_each(|(sum, value)| *sum += factor * value);
}

/// Numbers that are summed side by side, in registers.
const LANES: usize = 16;
type Strip = [f64; LANES];

/// ΣBᵀHB over the rays of a ring, on its `width` amplitudes. It is built a strip of columns at a time.
#[multiversion::multiversion(targets("x86_64+avx2+fma"))]
fn congruent(rays: &[Ray], hessians: &[Hessian], width: usize) -> Vec<f64> {
    let mut matrix = vec![0.0; width * width];
    let mut strips = vec![[[0.0; LANES]; 18]; rays.len()];
    for first in (0..width).step_by(LANES) {
        let count = LANES.min(width - first);
        for ((strip, ray), hessian) in strips.iter_mut().zip(rays).zip(hessians) {
            for (lane, entries) in ray.columns[first..first + count].iter().enumerate() {
                let column: Jet = entries.iter().map(|&(place, factor)| hessian.column(place) * factor).sum();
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

/// Adds a ring's matrix to the band.
#[multiversion::multiversion(targets("x86_64+avx2+fma"))]
fn spread(band: &mut [f64], ring: &Ring, matrix: &[f64], terms: usize) {
    let block = terms * terms;
    let mut half = vec![0.0; 3 * block];
    for j in 0..ORDER {
        half.fill(0.0);
        for (sum, row) in half.chunks_exact_mut(terms).zip(matrix.chunks_exact(3 * terms)) {
            (0..3).for_each(|order| add_scaled(sum, ring.shapes[order][j], &row[order * terms..]));
        }
        for i in 0..=j {
            let sum = &mut band[((ring.first + i) * ORDER + j - i) * block..][..block];
            (0..3).for_each(|order| add_scaled(sum, ring.shapes[order][i], &half[order * block..]));
        }
    }
}

struct Assembly<'a> {
    level: &'a Level<'a>,
    internal: Vec<f64>,
    load: Vec<f64>,
    band: Vec<f64>,
}

impl<'a> Assembly<'a> {
    fn new(level: &'a Level<'a>) -> Self {
        let forces = vec![0.0; level.spline.functions() * level.terms()];
        Self { level, internal: forces.clone(), load: forces, band: vec![0.0; level.scatter.len()] }
    }

    /// Adds a ring, whose points stand for equal shares of the whole circle.
    fn add(&mut self, ring: &Ring, rays: &[Ray], point: impl Fn(&Ray) -> Contribution) {
        let (terms, weight) = (self.level.terms(), ring.width * TAU / rays.len() as f64);
        let mut hessians = Vec::with_capacity(rays.len());
        let (mut internal, mut load) = (vec![0.0; 3 * terms], vec![0.0; 3 * terms]);
        for ray in rays {
            let (own, applied, hessian) = point(ray);
            ray.gather(&(own * weight), &mut internal);
            ray.gather(&(applied * weight), &mut load);
            hessians.push(hessian * weight);
        }

        spread(&mut self.band, ring, &congruent(rays, &hessians, 3 * terms), terms);
        for (sums, on_ring) in [(&mut self.internal, internal), (&mut self.load, load)] {
            for (function, sum) in sums[ring.first * terms..].chunks_exact_mut(terms).take(ORDER).enumerate() {
                (0..3).for_each(|order| add_scaled(sum, ring.shapes[order][function], &on_ring[order * terms..]));
            }
        }
    }

    /// A clamp keeps x,ᵣ in the tangent plane at rest. It does so at one angle for each term of w, since more would lock.
    fn add_clamp(&mut self, ring: &Ring, coefficients: &[f64]) {
        let (level, case) = (self.level, self.level.case);
        let rigidity = elasticity(&case.material).m11 * case.meridian.thickness().powi(3) / 12.0;
        let stiffness = CLAMP * rigidity * ring.parallel.r / ring.width.powi(2);
        let phases = (0..=level.harmonics).map(|i| PI * (i as f64 + 0.5) / (level.harmonics + 1) as f64);
        let rays: Vec<Ray> = phases.map(|phase| Ray::new(level.waves.count, level.harmonics, phase)).collect();

        let amplitudes = level.amplitudes(ring, coefficients);
        self.add(ring, &rays, |ray| {
            let mut tilt = Jet::zeros();
            tilt.fixed_rows_mut::<3>(A1).copy_from(&cross(&ring.parallel.at(ray.phase)).normalize());
            (tilt * (stiffness * tilt.dot(&ray.jet(&amplitudes))), Jet::zeros(), tilt * tilt.transpose() * stiffness)
        });
    }

    fn finish(self) -> Equations {
        let mut tangent = vec![0.0; self.level.pattern.entries()];
        for (value, &(index, times)) in self.band.iter().zip(&self.level.scatter) {
            tangent[index as usize] += f64::from(times) * value;
        }
        Equations { internal: self.internal, load: self.load, tangent }
    }
}

impl Level<'_> {
    /// About some unknowns, which the `last` increment led to.
    pub(super) fn equations(&self, unknowns: &[f64], last: &[f64], load_factor: f64) -> Equations {
        let (case, mut assembly) = (self.case, Assembly::new(self));
        let (law, thickness, pressure) = (elasticity(&case.material), case.meridian.thickness(), case.load.pressure);
        let (coefficients, last) = (self.expand(unknowns), self.expand(last));

        for ring in &self.rings {
            let (amplitudes, last) = (self.amplitudes(ring, &coefficients), self.amplitudes(ring, &last));
            assembly.add(ring, &self.rays, |ray| {
                let (patch, displacement) = (Patch::new(ring.parallel.at(ray.phase)), ray.jet(&amplitudes));
                let (gradient, hessian) = patch.variations(&law, thickness, &displacement, &ray.jet(&last));
                let (mut hessian, mut pushed) = (hessian * patch.area, Jet::zeros());
                if case.follower {
                    pushed = volume_variations(&(patch.rest + displacement), -load_factor * pressure, &mut hessian);
                } else {
                    pushed.fixed_rows_mut::<3>(X).copy_from(&cross(&patch.rest));
                }
                (gradient * patch.area, pushed * pressure, hessian)
            });
        }

        let clamps =
            (0..2).filter(|&end| case.supports[end].rotation == Restraint::Held).filter_map(|end| self.edge(end));
        clamps.for_each(|ring| assembly.add_clamp(&ring, &coefficients));
        assembly.load[MEAN_AXIAL] += case.load.force + pressure * PI * case.meridian.ends()[0].r.powi(2);
        assembly.finish()
    }

    /// The values of the mass matrix.
    pub(super) fn mass(&self, density: f64) -> Vec<f64> {
        let (case, mut assembly) = (self.case, Assembly::new(self));
        for ring in &self.rings {
            assembly.add(ring, &self.rays, |ray| {
                let (mut hessian, area) = (Hessian::zeros(), cross(&ring.parallel.at(ray.phase)).norm());
                hessian.fixed_view_mut::<3, 3>(X, X).fill_diagonal(density * case.meridian.thickness() * area);
                (Jet::zeros(), Jet::zeros(), hessian)
            });
        }

        let mut values = assembly.finish().tangent;
        if let ModeSupport::RigidBody { mass: Some(mass) } = case.mode_supports[0] {
            values[0] += mass;
        }
        values
    }
}
