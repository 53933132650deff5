//! A plastic wall on one mesh: its sections, and what each of its fibres remembers.

use super::fibres::{FibreSection, strain_at};
use super::von_mises::{PointMemory, PointResponse};
use crate::element::basis::{DEGREE, array_from};
use crate::element::{Element, ElementDofs, LocalDisplacement, Strains};
use crate::lanes::Lanes;
use crate::load_step::{LoadStep, WallLoads};
use crate::section::{ElasticSection, Section, SectionResponse, SectionStiffness, SectionVector, StrainedWall};
use crate::system::{MeridianMesh, MeridianState};
use axishell_model::{Case, Layup};
use std::sync::Arc;

/// This share of the elastic stiffness is added to the tangent, though not to the resultants. Without hardening, a
/// section that flows throughout could otherwise give a pivot of exactly zero.
const RESIDUAL_STIFFNESS: f64 = 1e-9;

/// The memory of the groups of fibres at each Gauss point of an element. It is empty at a point that has never yielded.
type ElementMemory = [Vec<PointMemory>; DEGREE];

/// The plastic wall of one element, as it was left by the last step.
#[derive(Debug, Clone, Copy)]
pub(super) struct PlasticSection<'a> {
    pub(super) fibres: &'a FibreSection,
    memory: &'a ElementMemory,
    /// The square of the coming step's length over the last one's; zero for the state at the end of the last step.
    step_ratio: f64,
}

/// The share of one group of fibres in the response of a section.
#[derive(Debug, Clone, Copy)]
pub(super) struct GroupResponse {
    /// The index of the group's layer.
    pub(super) layer: usize,
    /// The distances from the middle of the sheet that bends as one, in mm.
    levers: Lanes,
    /// The thicknesses that the fibres stand for, in mm.
    widths: Lanes,
    pub(super) points: PointResponse,
}

impl PlasticSection<'_> {
    /// Returns the section for a step whose length over the last one's has the square `step_ratio`.
    pub(super) fn in_step(self, step_ratio: f64) -> Self {
        Self { step_ratio, ..self }
    }

    /// Tells whether a Gauss point has yielded in an earlier step.
    pub(super) fn has_yielded(&self, g: usize) -> bool {
        !self.memory[g].is_empty()
    }

    /// Returns the largest von Mises stress over the yield strength, if the wall were elastic. Within a layer it is
    /// convex in ζ, and so is largest on a face.
    #[inline(always)]
    pub(super) fn elastic_yield_share(&self, thickness: f64, strains: &SectionVector, loads: &WallLoads) -> f64 {
        let mut square = 0.0_f64;
        for layer in &self.fibres.layers {
            for face in layer.faces() {
                let lever = face.position * self.fibres.bending_thickness(thickness);
                square = square.max(layer.law.yield_share_squared(strain_at(strains, lever, layer.prestrain(loads))));
            }
        }
        square.sqrt()
    }

    /// Tells whether a Gauss point has never yielded, and does not at these strains either.
    #[inline(always)]
    fn is_elastic(&self, wall: &StrainedWall<'_>) -> bool {
        !self.has_yielded(wall.point) && self.elastic_yield_share(wall.thickness, &wall.strains, &wall.loads[0]) <= 1.0
    }

    /// Shows `visit` the response of each group of fibres, layer by layer.
    #[inline(always)]
    pub(super) fn for_each_group(&self, wall: &StrainedWall<'_>, mut visit: impl FnMut(GroupResponse)) {
        let mut memories = self.memory[wall.point].iter();
        let (bending_thickness, virgin) = (self.fibres.bending_thickness(wall.thickness), PointMemory::default());

        for (index, layer) in self.fibres.layers.iter().enumerate() {
            let at_middle = strain_at(&wall.strains, 0.0, layer.prestrain(&wall.loads[0]));
            for group in &layer.groups {
                let levers = group.positions * bending_thickness;
                let strains = array_from(|i| Lanes::splat(at_middle[i]) + levers * wall.strains[2 + i]);
                let points = layer.law.respond(strains, memories.next().unwrap_or(&virgin), self.step_ratio);
                visit(GroupResponse { layer: index, levers, widths: group.weights * wall.thickness, points });
            }
        }
    }
}

impl Section for PlasticSection<'_> {
    /// Integrates N = ∫σ dζ and M = ∫σζ dζ through the wall, and their derivatives likewise.
    #[inline(always)]
    fn respond(&self, wall: &StrainedWall<'_>) -> SectionResponse {
        if self.is_elastic(wall) {
            return ElasticSection.respond(wall);
        }

        let (mut resultants, mut load_rate, mut moduli) = ([Lanes::ZERO; 4], [Lanes::ZERO; 4], [[Lanes::ZERO; 3]; 3]);
        self.for_each_group(
            wall,
            #[inline(always)]
            |GroupResponse { layer, levers, widths, points }| {
                let weights = [widths, widths * levers, widths * levers * levers];
                let prestrain_rate = self.fibres.layers[layer].prestrain(&wall.loads[1]);
                for i in 0..2 {
                    let stress_rate = (points.tangent[i] + points.tangent[i + 1]) * prestrain_rate;
                    for moment in 0..2 {
                        let index = 2 * moment + i;
                        resultants[index] = resultants[index] + weights[moment] * points.stress[i];
                        load_rate[index] = load_rate[index] + weights[moment] * stress_rate;
                    }
                }
                for moment in 0..3 {
                    moduli[moment] =
                        array_from(|entry| moduli[moment][entry] + weights[moment] * points.tangent[entry]);
                }
            },
        );

        let elastic = [wall.elastic.stretching, wall.elastic.coupling, wall.elastic.bending];
        let [stretching, coupling, bending] = array_from(|moment| {
            array_from(|entry| moduli[moment][entry].sum() + RESIDUAL_STIFFNESS * elastic[moment][entry])
        });
        let tangent = SectionStiffness { stretching, coupling, bending, ..*wall.elastic }.constitutive_matrix();
        SectionResponse { resultants: resultants.map(Lanes::sum), tangent, load_rate: load_rate.map(Lanes::sum) }
    }
}

/// A plastic wall on one mesh, with its memory of the steps taken so far.
#[derive(Debug, Clone)]
pub(super) struct PlasticWall {
    /// The section of each segment, or just one if all are built alike.
    sections: Arc<[FibreSection]>,
    memory: Vec<ElementMemory>,
    /// The number of groups of fibres that have a memory.
    remembering_groups: usize,
    /// Whether any fibre flowed in the last step.
    is_flowing: bool,
}

impl PlasticWall {
    /// Returns a wall that has never yielded. Each `level` doubles the number of intervals through it.
    pub(super) fn new(case: &Case, mesh: &MeridianMesh, level: u32) -> Self {
        let distinct = if matches!(case.layup, Layup::BySegment(_)) { case.meridian.len() } else { 1 };
        Self {
            sections: (0..distinct).map(|segment| FibreSection::new(case, segment, level)).collect(),
            memory: vec![ElementMemory::default(); mesh.elements.len()],
            remembering_groups: 0,
            is_flowing: false,
        }
    }

    /// Returns the section of the element with this index.
    pub(super) fn section(&self, mesh: &MeridianMesh, index: usize) -> PlasticSection<'_> {
        let segment = mesh.elements[index].segment.min(self.sections.len() - 1);
        PlasticSection { fibres: &self.sections[segment], memory: &self.memory[index], step_ratio: 0.0 }
    }

    /// Counts the integration points through the wall.
    pub(super) fn fibre_count(&self) -> usize {
        self.sections[0].fibre_count()
    }

    /// Counts the groups of fibres at all Gauss points that have yielded.
    pub(super) fn remembering_groups(&self) -> usize {
        self.remembering_groups
    }

    pub(super) fn has_yielded(&self) -> bool {
        self.remembering_groups > 0
    }

    pub(super) fn is_flowing(&self) -> bool {
        self.is_flowing
    }

    /// Ends a step at a state: from now on, the wall remembers the flow that led there.
    pub(super) fn remember(
        &mut self,
        load_step: &LoadStep<'_>,
        mesh: &MeridianMesh,
        state: &MeridianState,
        step_ratio: f64,
    ) {
        self.is_flowing = false;
        let mut updated = Vec::new();
        for (index, element) in mesh.elements.iter().enumerate() {
            for_each_gauss_point(load_step, mesh, element, &state.dofs[index], state.load_factor, |wall| {
                let section = self.section(mesh, index).in_step(step_ratio);
                if section.is_elastic(wall) {
                    return;
                }
                memory_after_step(&section, wall, &mut updated);

                let memory = &mut self.memory[index][wall.point];
                let total =
                    |groups: &[PointMemory]| groups.iter().map(|group| group.equivalent_strain.sum()).sum::<f64>();
                self.is_flowing = self.is_flowing || total(&updated) > total(memory);
                self.remembering_groups += updated.len() - memory.len();
                std::mem::swap(memory, &mut updated);
            });
        }
    }
}

/// Sets `memory` to what the fibres of a section would remember of a step that ends at these strains.
#[multiversion::multiversion(targets("x86_64+avx2"))]
fn memory_after_step(section: &PlasticSection<'_>, wall: &StrainedWall<'_>, memory: &mut Vec<PointMemory>) {
    memory.clear();
    section.for_each_group(
        wall,
        #[inline(always)]
        |group| memory.push(group.points.memory),
    );
}

/// Shows `visit` the strained wall at each Gauss point of an element.
#[inline(always)]
pub(super) fn for_each_gauss_point(
    load_step: &LoadStep<'_>,
    mesh: &MeridianMesh,
    element: &Element,
    dofs: &ElementDofs,
    load_factor: f64,
    mut visit: impl FnMut(&StrainedWall<'_>),
) {
    let loads = [load_step.wall_loads(load_factor, element.segment), load_step.wall_load_rate(element.segment)];
    for (g, point) in element.points.iter().enumerate() {
        let motion = LocalDisplacement::at(mesh.basis, g, point, dofs);
        visit(&StrainedWall {
            point: g,
            thickness: point.thickness,
            elastic: &element.section.of_thickness(point.thickness),
            strains: Strains::of(load_step.theory(), point, &motion).of_section(point, &motion),
            loads: &loads,
        });
    }
}
