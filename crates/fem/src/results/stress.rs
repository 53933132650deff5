//! Resultants and stresses along the meridian.
//!
//! They are computed at the Gauss points, where the element's strains are best, and interpolated
//! from there. That also gives their limits on the axis, where u/r is 0/0.

use super::{Face, Peak, Station};
use crate::basis::{Row, SAMPLES, dot, each};
use crate::element::{Element, Motion, N, PSI, Q, Resultants, Strains, U, Unknowns, W};
use crate::newton::Equilibrium;
use crate::shell::Shell;

/// Beyond this strain, metals have yielded and the measures of strain begin to differ.
pub(crate) const LARGE_STRAIN: f64 = 0.02;

/// N_s, N_θ, M_s, M_θ and Q at an element's Gauss points.
struct ResultantRows([Row; 5]);

/// Meridional and hoop stress on the left and the right face.
struct FaceStresses([[f64; 2]; 2]);

impl FaceStresses {
    fn new([n_s, n_theta, m_s, m_theta]: [f64; 4], thickness: f64) -> Self {
        let per_h = thickness.recip();
        Self(
            [-6.0 * per_h, 6.0 * per_h].map(|lever| [(n_s + lever * m_s) * per_h, (n_theta + lever * m_theta) * per_h]),
        )
    }

    fn von_mises_squared(&self) -> [f64; 2] {
        self.0.map(|[meridional, hoop]| meridional * meridional - meridional * hoop + hoop * hoop)
    }

    /// E times the largest principal strain.
    fn strain(&self, poisson_ratio: f64) -> f64 {
        let principal = |[a, b]: [f64; 2]| (a - poisson_ratio * b).abs().max((b - poisson_ratio * a).abs());
        principal(self.0[0]).max(principal(self.0[1]))
    }
}

impl ResultantRows {
    fn new(shell: &Shell<'_>, at: &Equilibrium, element: &Element, unknowns: &Unknowns) -> Self {
        let mut rows = [Row::default(); 5];
        for (g, point) in element.points.iter().enumerate().take(at.mesh.basis.degree) {
            let motion = Motion::at(at.mesh.basis, g, point, unknowns);
            let strains = Strains::of(shell.theory(), point, &motion);
            let here = Resultants::at(shell, point, &motion, &strains, [unknowns[N][g], unknowns[Q][g]]);
            [rows[0][g], rows[1][g], rows[4][g]] = [here.meridional, here.hoop, here.shear];
            [rows[2][g], rows[3][g]] = [here.meridional_moment, here.hoop_moment];
        }
        Self(rows)
    }

    fn at(&self, interpolant: &Row) -> [f64; 4] {
        each(|i| dot(interpolant, &self.0[i]))
    }
}

/// The stresses of a whole state.
pub(crate) struct StressField {
    pub(super) stations: Vec<Station>,
    pub(crate) max_von_mises: f64,
    pub(super) peak: Peak,
    pub(crate) max_strain: f64,
}

fn sample_xi(sample: usize) -> f64 {
    2.0 * sample as f64 / SAMPLES as f64 - 1.0
}

/// Every how many samples a station is reported, on a mesh of so many elements.
pub(crate) fn sample_stride(elements: usize) -> usize {
    match elements {
        0..=15 => 1,
        16..=99 => 2,
        100..=1999 => 4,
        _ => SAMPLES,
    }
}

pub(crate) fn recover(shell: &Shell<'_>, at: &Equilibrium) -> StressField {
    let (elements, basis, material) = (&at.mesh.elements, at.mesh.basis, shell.case.material);
    let stride = sample_stride(elements.len());
    let mut stations = Vec::with_capacity(elements.len() * SAMPLES / stride + shell.case.meridian.len());
    let (mut highest, mut max_strain, mut start) = ((-1.0, 0, 0), 0.0_f64, 0.0);
    for (index, (element, unknowns)) in elements.iter().zip(&at.state.elements).enumerate() {
        let (segment, resultants) =
            (&shell.case.meridian[element.segment], ResultantRows::new(shell, at, element, unknowns));
        for (sample, (nodal, gauss)) in basis.samples.iter().enumerate() {
            let (t, values) = (element.parameter(sample_xi(sample)), resultants.at(gauss));
            let stresses = FaceStresses::new(values, segment.thickness_at(t));
            let squares = stresses.von_mises_squared();
            if squares[0].max(squares[1]) > highest.0 {
                highest = (squares[0].max(squares[1]), index, sample);
            }
            max_strain = max_strain.max(stresses.strain(material.poisson_ratio) / material.youngs_modulus);
            if sample % stride == 0 && (sample > 0 || element.span[0] == 0.0) {
                let position = if t == 1.0 { segment.to } else { segment.at(t).position };
                stations.push(Station {
                    s: start + element.length * sample as f64 / SAMPLES as f64,
                    r: position.r,
                    z: position.z,
                    u: dot(nodal, &unknowns[U]),
                    w: dot(nodal, &unknowns[W]),
                    rotation: dot(nodal, &unknowns[PSI]).to_degrees(),
                    meridional_force: values[0],
                    hoop_force: values[1],
                    shear_force: dot(gauss, &resultants.0[4]),
                    meridional_moment: values[2],
                    hoop_moment: values[3],
                    meridional_stress: stresses.0.map(|face| face[0]),
                    hoop_stress: stresses.0.map(|face| face[1]),
                    von_mises: squares.map(f64::sqrt),
                });
            }
        }
        start += element.length;
    }
    let (max_von_mises, peak) = sharpen(shell, at, highest.1, sample_xi(highest.2));
    StressField { stations, max_von_mises, peak, max_strain }
}

/// Climbs from the highest sample to the maximum between its neighbours.
fn sharpen(shell: &Shell<'_>, at: &Equilibrium, index: usize, sample: f64) -> (f64, Peak) {
    let element = &at.mesh.elements[index];
    let (segment, resultants) =
        (&shell.case.meridian[element.segment], ResultantRows::new(shell, at, element, &at.state.elements[index]));
    let stress = |xi: f64| {
        let values = resultants.at(&at.mesh.basis.gauss.at(xi).0);
        let [left, right] = FaceStresses::new(values, segment.thickness_at(element.parameter(xi))).von_mises_squared();
        if left >= right { (left, Face::Left, xi) } else { (right, Face::Right, xi) }
    };
    let mut best = stress(sample);
    for level in 0..6 {
        let (centre, reach) = (best.2, 0.5_f64.powi(level) / SAMPLES as f64);
        for other in [centre - reach, centre + reach].into_iter().filter(|xi| xi.abs() <= 1.0).map(stress) {
            best = if other.0 > best.0 { other } else { best };
        }
    }
    let position = segment.at(element.parameter(best.2)).position;
    (best.0.sqrt(), Peak { r: position.r, z: position.z, face: best.1 })
}
