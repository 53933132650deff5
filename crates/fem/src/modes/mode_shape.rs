//! A mode along the meridian: where the mesh is too coarse for it, and its values for the reader.

use super::field::{ModeDofs, U, V, W, by_element};
use super::harmonic::HarmonicProblem;
use super::second_variation::SecondVariation;
use crate::element::basis::{DEGREE, ElementRow, SAMPLES, array_from, dot};
use crate::post::sample_stride;
use crate::results::ModeStation;

/// Returns the energy in the highest Legendre terms of an element's strains.
fn tail_energy(harmonic: &HarmonicProblem<'_>, index: usize, local: &ModeDofs) -> f64 {
    let (prebuckling, mesh) = (harmonic.prebuckling, &harmonic.prebuckling.at.mesh);
    let mut rows = [ElementRow::default(); 6];
    for (g, field) in harmonic.disturbances(index, local).iter().enumerate() {
        let strains = SecondVariation::new(
            prebuckling.load_step.theory(),
            &prebuckling.points[index][g],
            harmonic.n as f64,
            field,
        )
        .strains();
        [rows[0][g], rows[1][g], rows[2][g]] = [strains.stretch[0], strains.stretch[1], strains.shear];
        [rows[3][g], rows[4][g], rows[5][g]] = [strains.curvature[0], strains.curvature[1], strains.twist];
    }

    let (section, area) = (
        prebuckling.points[index][DEGREE / 2].section,
        mesh.elements[index].points.iter().map(|p| p.area).sum::<f64>(),
    );
    let stiffness = |row: usize| if row < 3 { section.stretching[0] } else { section.bending[0] };
    let mean_square = |row: usize| mesh.basis.legendre_tail(&rows[row]).powi(2) / (2 * DEGREE - 1) as f64;
    area * (0..rows.len()).map(|row| stiffness(row) * mean_square(row)).sum::<f64>()
}

/// Marks the elements whose tails hold more than the tolerance's share of a mode's energy.
pub(super) fn mark_unresolved(harmonic: &HarmonicProblem<'_>, vector: &[f64], marks: &mut [bool]) {
    let (mesh, locals) = (&harmonic.prebuckling.at.mesh, by_element(vector));
    let energy = harmonic.wall_energy(locals);
    let allowed =
        harmonic.prebuckling.load_step.case.analysis.tolerance.min(1e-4) * (energy.elastic + energy.prestress.abs());

    for (index, (element, local)) in mesh.elements.iter().zip(locals).enumerate() {
        // A singularity, as at the tip of a cone, never dies away.
        let is_divisible = element.length > (0.05 * element.points[0].thickness).max(1e-7 * mesh.length);
        marks[index] |= is_divisible && tail_energy(harmonic, index, local) > allowed;
    }
}

/// Samples a mode from the start to the end, scaled so that its largest component is 1.
pub(super) fn stations(harmonic: &HarmonicProblem<'_>, vector: &[f64]) -> Vec<ModeStation> {
    let (case, mesh) = (harmonic.prebuckling.load_step.case, &harmonic.prebuckling.at.mesh);
    let (mut stations, mut start) = (Vec::new(), 0.0);
    for (element, local) in mesh.elements.iter().zip(by_element(vector)) {
        let samples = (0..=SAMPLES).step_by(sample_stride(2 * mesh.elements.len()));
        for sample in samples.skip(usize::from(!stations.is_empty())) {
            let share = sample as f64 / SAMPLES as f64;
            let position = case.meridian[element.segment].at(element.parameter(2.0 * share - 1.0)).position;
            let [u, v, w] = array_from(|i| dot(&mesh.basis.samples[sample].0, &local[[U, V, W][i]]));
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
