//! The warnings that only a plastic wall calls for.

use super::stress::{LARGE_FACE_STRAIN, LARGE_STRAIN};
use super::warnings::Checks;
use crate::results::{Message, PathPoint, PlasticZone};
use axishell_model::{Hardening, PathControl, significant};

impl Checks<'_> {
    /// Lists the reported states of a plastic wall, the unloaded one included, each with its plastic zone.
    fn plastic_states(&self) -> impl Iterator<Item = (&PathPoint, &PlasticZone)> {
        let unloaded = self.solution.plasticity.iter().flat_map(|plasticity| &plasticity.unloaded);
        self.states.iter().copied().chain(unloaded).filter_map(|point| Some((point, point.plastic_zone.as_ref()?)))
    }

    pub(super) fn large_plastic_strain(&self) -> Option<Message> {
        let (point, _) = self.plastic_states().find(|(_, zone)| zone.strain_share > 1.0)?;
        let [membrane, bending] = [LARGE_STRAIN, LARGE_FACE_STRAIN].map(|strain| significant(100.0 * strain, 2));
        Some(Message::new("the strain at ").then(self.load(point.load_factor)).text(format!(
            " is beyond {membrane}% in stretching or {bending}% in bending; thinning of the wall is not modelled"
        )))
    }

    /// With several materials, the largest strain is held against the shortest table, and so may be in another one.
    pub(super) fn beyond_tensile_test(&self) -> Option<Message> {
        let table_ends = self.case.plasticity.iter().flatten().filter_map(|hardening| match hardening {
            Hardening::Table(points) => points.last().map(|&[plastic_strain, _]| plastic_strain),
            _ => None,
        });
        let (end, largest) = (table_ends.reduce(f64::min)?, self.solution.plasticity.as_ref()?.max_plastic_strain);
        let [end_percent, percent] = [end, largest].map(|strain| significant(100.0 * strain, 3));
        (largest > end).then(|| {
            Message::new(format!("the plastic strain reaches {percent}%, but stress_strain ends at {end_percent}%; "))
                .text("the material is taken to harden no further")
        })
    }

    pub(super) fn not_unloaded(&self) -> Option<Message> {
        let analysis = &self.case.analysis;
        let is_expected = analysis.model_limit
            && self.solution.failure.is_none()
            && !matches!(analysis.stop, PathControl::TraceToLimitPoint(_));
        (is_expected && self.solution.plasticity.as_ref()?.unloaded.is_none()).then(|| {
            Message::new("the permanent set is undetermined: the path could not be followed back to zero load factor")
        })
    }

    pub(super) fn inaccurate_plastic_state(&self) -> Option<Message> {
        let error = self.plastic_states().map(|(point, _)| point.estimated_error).reduce(f64::max)?;
        (error > self.case.analysis.tolerance).then(|| {
            Message::new(format!("some states are accurate only to {error:.1e}, which does not meet the tolerance: "))
                .text("the limit on the work was reached")
        })
    }

    pub(super) fn inaccurate_plastic_strain(&self) -> Option<Message> {
        self.solution.plasticity.as_ref()?.has_hinge.then(|| {
            Message::new("the largest plastic strain depends on the mesh, as it does at a plastic hinge; ")
                .text("the loads and deflections do not")
        })
    }
}
