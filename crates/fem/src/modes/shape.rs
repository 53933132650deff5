//! A mode along the meridian: where the mesh is too coarse for it, and its values for the reader.

use super::field::{Local, U, V, W, by_element};
use super::harmonic::Harmonic;
use super::variation::Variation;
use crate::element::basis::{DEGREE, Row, SAMPLES, dot, each};
use crate::post::sample_stride;
use crate::results::ModeStation;

/// The energy in the highest Legendre terms of an element's strains.
fn tail_energy(harmonic: &Harmonic<'_>, index: usize, local: &Local) -> f64 {
    let (base, mesh) = (harmonic.base, &harmonic.base.at.mesh);
    let mut rows = [Row::default(); 6];
    for (g, field) in harmonic.disturbances(index, local).iter().enumerate() {
        let strains =
            Variation::new(base.load_step.theory(), &base.points[index][g], harmonic.n as f64, field).strains();
        [rows[0][g], rows[1][g], rows[2][g]] = [strains.stretch[0], strains.stretch[1], strains.shear];
        [rows[3][g], rows[4][g], rows[5][g]] = [strains.curvature[0], strains.curvature[1], strains.twist];
    }

    let (wall, area) =
        (base.points[index][DEGREE / 2].wall, mesh.elements[index].points.iter().map(|p| p.area).sum::<f64>());
    let stiffness = |row: usize| if row < 3 { wall.stretching[0] } else { wall.bending[0] };
    let mean_square = |row: usize| mesh.basis.tail_of(&rows[row]).powi(2) / (2 * DEGREE - 1) as f64;
    area * (0..rows.len()).map(|row| stiffness(row) * mean_square(row)).sum::<f64>()
}

/// Marks the elements whose tails hold more than the tolerance's share of a mode's energy.
pub(super) fn mark_unresolved(harmonic: &Harmonic<'_>, vector: &[f64], marks: &mut [bool]) {
    let (mesh, locals) = (&harmonic.base.at.mesh, by_element(vector));
    let energy = harmonic.wall_energy(locals);
    let allowed = harmonic.base.load_step.case.analysis.tolerance.min(1e-4) * (energy.elastic + energy.prestress.abs());

    for (index, (element, local)) in mesh.elements.iter().zip(locals).enumerate() {
        // A singularity, as at the tip of a cone, never dies away.
        let is_divisible = element.length > (0.05 * element.points[0].thickness).max(1e-7 * mesh.length);
        marks[index] |= is_divisible && tail_energy(harmonic, index, local) > allowed;
    }
}

/// The mode from the start to the end, scaled so that its largest component is 1.
pub(super) fn stations(harmonic: &Harmonic<'_>, vector: &[f64]) -> Vec<ModeStation> {
    let (case, mesh) = (harmonic.base.load_step.case, &harmonic.base.at.mesh);
    let (mut stations, mut start) = (Vec::new(), 0.0);
    for (element, local) in mesh.elements.iter().zip(by_element(vector)) {
        let samples = (0..=SAMPLES).step_by(sample_stride(2 * mesh.elements.len()));
        for sample in samples.skip(usize::from(!stations.is_empty())) {
            let share = sample as f64 / SAMPLES as f64;
            let position = case.meridian[element.segment].at(element.parameter(2.0 * share - 1.0)).position;
            let [u, v, w] = each(|i| dot(&mesh.basis.samples[sample].0, &local[[U, V, W][i]]));
            stations.push(ModeStation {
                s: start + share * element.length,
                r: position.r.max(0.0),
                z: position.z,
                u,
                v,
                w,
            });
        }
        start += element.length;
    }

    let components = stations.iter().flat_map(|at| [at.u, at.v, at.w]);
    let largest = components.max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(1.0);
    stations
        .into_iter()
        .map(|at| ModeStation { u: at.u / largest, v: at.v / largest, w: at.w / largest, ..at })
        .collect()
}
