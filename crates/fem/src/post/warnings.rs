//! The warnings that a solution calls for.

use super::stress::LARGE_STRAIN;
use super::thickness::too_thick;
use crate::element::{VERY_SHORT, is_very_short};
use crate::results::WarningQuantityKind::{Deflection, Force, LineForce, Position, Pressure, Stress};
use crate::results::{Cause, Message, Obstacle, PathPoint, PreloadEventKind, PreloadShare, Solution, Undetermined};
use crate::results::{Warning, WarningKind};
use axishell_model::{
    Case, LoadType, ModeSupport, PathControl, Point, Restraint, Theory, find_self_intersection, significant,
};

const FOLLOWS_BRANCH: &str = "; the stable branch is followed, in the direction that the load favours";

/// The significant digits of a quantity in a warning. A load has more, so that it can be typed back into a case.
const DIGITS: usize = 4;
const LOAD_DIGITS: usize = 6;

/// Returns all the warnings that a solution calls for, after those about the case's file.
pub(crate) fn collect_warnings(case: &Case, solution: &Solution) -> Vec<Warning> {
    let checks = Checks { case, solution, states: solution.preloaded.iter().chain(&solution.points).collect() };
    let preload_bifurcations = [PreloadEventKind::StableBranch, PreloadEventKind::Bifurcation];
    let findings = [
        (WarningKind::Input, checks.reversed_load()),
        (WarningKind::Input, checks.massless_centre()),
        (WarningKind::Buckling, checks.buckling()),
        (WarningKind::Undetermined, checks.undetermined_buckling()),
        (WarningKind::Undetermined, checks.undetermined_model_limit()),
        (WarningKind::Snap, checks.preload_event(&[PreloadEventKind::LimitPoint])),
        (WarningKind::Bifurcation, checks.preload_event(&preload_bifurcations)),
        (WarningKind::Snap, checks.snap()),
        (WarningKind::Bifurcation, checks.bifurcation()),
        (WarningKind::Yield, checks.yielding()),
        (WarningKind::LargeStrain, checks.large_strain().or_else(|| checks.large_plastic_strain())),
        (WarningKind::Input, checks.beyond_tensile_test()),
        (WarningKind::Undetermined, checks.not_unloaded()),
        (WarningKind::Accuracy, checks.inaccurate_plastic_state()),
        (WarningKind::Accuracy, checks.inaccurate_plastic_strain()),
        (WarningKind::Accuracy, checks.inaccurate_limit_point()),
        (WarningKind::Accuracy, checks.inaccurate_bifurcation()),
        (WarningKind::Accuracy, checks.inaccurate_buckling()),
        (WarningKind::Accuracy, checks.inaccurate_model_limit()),
        (WarningKind::Accuracy, checks.inaccurate_stress()),
        (WarningKind::Accuracy, checks.inaccurate_frequency()),
        (WarningKind::Accuracy, checks.many_short_segments()),
        (WarningKind::ThickWall, checks.thick_wall().or_else(|| checks.thick_cross_waves())),
        (WarningKind::SelfIntersection, checks.self_intersection()),
        (WarningKind::HoopCompression, checks.hoop_compression()),
        (WarningKind::PointForce, checks.point_force()),
    ];

    let about_file = case.warnings.iter().map(|text| (WarningKind::Input, Some(Message::new(text))));
    about_file.chain(findings).filter_map(|(kind, message)| Some(Warning::new(kind, message?))).collect()
}

/// Returns the warnings that a part calls for whatever state it is in, such as those about its file.
pub fn part_warnings(case: &Case) -> Vec<Warning> {
    collect_warnings(case, &Solution::default())
}

fn position(point: Point) -> Message {
    Message::new("r = ").quantity(Position, point.r, DIGITS).text(", z = ").quantity(Position, point.z, DIGITS)
}

fn preload_share(share: PreloadShare) -> Message {
    let (share, preload) = match share {
        PreloadShare::InitialStress(share) => (share, "initial stress"),
        PreloadShare::Loads(share) => (share, "preload"),
    };
    Message::new(format!("{}% of its {preload}", significant(100.0 * share, 3)))
}

/// A solution under examination. Each check is a method that returns its message, or `None` if all is well.
pub(super) struct Checks<'a> {
    pub(super) case: &'a Case,
    pub(super) solution: &'a Solution,
    /// The preloaded state, and those asked for.
    pub(super) states: Vec<&'a PathPoint>,
}

impl Checks<'_> {
    /// Names a load factor, and the loads that act at it with their preload.
    pub(super) fn load(&self, load_factor: f64) -> Message {
        let mut message = Message::new(format!("load factor {}", significant(load_factor, LOAD_DIGITS)));
        for component in self.case.load_components() {
            let value = component.at(load_factor);
            message = message.text(format!(", {} ", component.load_type.name()));
            message = match component.load_type {
                LoadType::Pressure => message.quantity(Pressure, value, LOAD_DIGITS),
                LoadType::Force | LoadType::RingForce => message.quantity(Force, value, LOAD_DIGITS),
                LoadType::Temperature => message.text(format!("{} K", significant(value, LOAD_DIGITS))),
                LoadType::Acceleration => message.text(format!("{} m/s²", significant(value / 1e3, LOAD_DIGITS))),
            };
        }
        message
    }

    /// Names a place on the path: a share of the preload, or else a load factor.
    fn place_on_path(&self, preload: Option<PreloadShare>, load_factor: f64) -> Message {
        preload.map_or_else(|| self.load(load_factor), preload_share)
    }

    fn reversed_load(&self) -> Option<Message> {
        let is_unasked = self.solution.limit_points.is_empty()
            && !matches!(self.case.analysis.stop, PathControl::LoadFactors(_) | PathControl::History(_));
        let point = self.states.iter().find(|point| is_unasked && point.load_factor < 0.0)?;
        let deflection = Message::new("a deflection of ").quantity(Deflection, point.deflection, DIGITS);
        Some(deflection.text(" needs the load reversed: its load factor is negative"))
    }

    fn massless_centre(&self) -> Option<Message> {
        let needs_mass = self.case.analysis.frequencies > 0
            || self.case.load.acceleration != 0.0
            || self.case.preload.acceleration != 0.0;
        let lacks_mass = self.case.mode_supports.contains(&ModeSupport::RigidBody { mass: None });
        (needs_mass && lacks_mass).then(|| {
            Message::new(
                "the rigid centre is assumed to have no mass, which raises the frequencies and leaves out its ",
            )
            .text("weight; give supports.rigid_mass")
        })
    }

    fn buckling(&self) -> Option<Message> {
        let buckling =
            self.solution.buckling.as_ref().filter(|_| self.case.analysis.stop != PathControl::TraceToInstability)?;
        let message = Message::new(format!("the part buckles in harmonic {} at ", buckling.harmonic))
            .then(self.place_on_path(buckling.preload, buckling.load_factor));
        Some(message.text("; the real part will not reach the states beyond that load"))
    }

    /// Reports a search that failed within a finished path. If the path itself is given up, its failure says so.
    fn undetermined(&self, question: &str, gap: &Undetermined) -> Option<Message> {
        (!matches!(gap.reason, Obstacle::Path(_))).then(|| {
            Message::new(format!("{question} is undetermined beyond "))
                .then(self.place_on_path(gap.preload, gap.load_factor))
                .text(format!(": {}", gap.reason))
        })
    }

    fn undetermined_buckling(&self) -> Option<Message> {
        let gap = self.solution.searches.buckling.undetermined()?;
        let remedy =
            if gap.reason == Obstacle::Yielded { "; set buckling = false to go without this check" } else { "" };
        Some(self.undetermined("whether the part buckles", gap)?.text(remedy))
    }

    fn undetermined_model_limit(&self) -> Option<Message> {
        let searches = &self.solution.searches;
        let gap = searches.model_limit.undetermined().filter(|_| searches.model_limit != searches.buckling)?;
        self.undetermined("whether the model describes the part", gap)
    }

    fn snap(&self) -> Option<Message> {
        let limit = self.solution.limit_points.first().filter(|_| !self.case.analysis.stop.is_trace())?;
        let is_past_bifurcation = !self.solution.takes_branch
            && self.solution.bifurcations.first().is_some_and(|first| first.load_factor / limit.load_factor < 1.0);
        let subject = if limit.buckled || is_past_bifurcation { "the axisymmetric path" } else { "the part" };
        let message = Message::new(format!("{subject} snaps at ")).then(self.load(limit.load_factor));
        let is_history = matches!(self.case.analysis.stop, PathControl::History(_));
        Some(message.text(if is_history {
            "; the history follows the unstable path beyond that limit point, where a real part may jump"
        } else {
            "; later points lie beyond that limit point"
        }))
    }

    fn bifurcation(&self) -> Option<Message> {
        let load = self.load(self.solution.bifurcations.first()?.load_factor);
        let (buckles, lies_at) = match self.case.cross_waves {
            None => ("the part buckles axisymmetrically at ", "an axisymmetric bifurcation lies at "),
            Some(_) => (
                "the part buckles in a mode with the symmetry of its cross waves at ",
                "a bifurcation with the symmetry of the cross waves lies at ",
            ),
        };
        Some(if self.solution.takes_branch && self.case.analysis.stop != PathControl::TraceToInstability {
            Message::new(buckles).then(load).text(FOLLOWS_BRANCH)
        } else {
            Message::new(lies_at).then(load)
        })
    }

    /// Reports the first event of some kinds that the preload passes.
    fn preload_event(&self, kinds: &[PreloadEventKind]) -> Option<Message> {
        let event = self.solution.preload_events.iter().find(|event| kinds.contains(&event.kind))?;
        let (before, after) = match event.kind {
            PreloadEventKind::LimitPoint => ("the part snaps at ", "; every state lies beyond that limit point"),
            PreloadEventKind::StableBranch => ("the part buckles axisymmetrically at ", FOLLOWS_BRANCH),
            PreloadEventKind::Bifurcation => ("an axisymmetric bifurcation with no stable branch lies at ", ""),
        };
        Some(Message::new(before).then(preload_share(event.share)).text(after))
    }

    fn yielding(&self) -> Option<Message> {
        let point = self.states.iter().find(|point| point.yield_share > 1.0 && !self.case.is_plastic())?;
        let load = self.load(point.load_factor);
        Some(if self.case.layup.is_one_material() {
            let stress = Message::new("the stress, ").quantity(Stress, point.max_von_mises, DIGITS);
            stress
                .text(" at ")
                .then(load)
                .text(", exceeds the yield strength; the wall stays elastic unless plasticity = true")
        } else {
            let times = significant(point.yield_share, DIGITS);
            let verdict = format!(" is {times} times the yield strength of one material");
            Message::new("the stress at ").then(load).text(verdict)
        })
    }

    fn large_strain(&self) -> Option<Message> {
        let point = self.states.iter().find(|point| point.max_strain > LARGE_STRAIN && !self.case.is_plastic())?;
        let strain = Message::new(format!("the strain, {}% at ", significant(100.0 * point.max_strain, DIGITS)));
        Some(strain.then(self.load(point.load_factor)).text(", is too large for a linear elastic material model"))
    }

    fn inaccurate_limit_point(&self) -> Option<Message> {
        let point =
            self.solution.limit_points.iter().find(|point| point.estimated_error > self.case.analysis.tolerance)?;
        let message = Message::new("the limit point at ").then(self.load(point.load_factor));
        Some(message.text(if self.case.is_plastic() {
            format!(" is accurate only to {:.0e}", point.estimated_error)
        } else {
            " is too ill-conditioned to be located to the tolerance".into()
        }))
    }

    /// Bifurcations are stated to about 1e-3 only, so just one that is worse than that draws a warning.
    fn inaccurate_bifurcation(&self) -> Option<Message> {
        let error = self.solution.bifurcations.first()?.estimated_error;
        (error > self.case.analysis.tolerance.max(1e-3)).then(|| {
            Message::new(format!("the first bifurcation is accurate only to {error:.0e}, even on the finest mesh"))
        })
    }

    fn inaccurate_buckling(&self) -> Option<Message> {
        let error = self.solution.buckling.as_ref()?.estimated_error;
        (error > self.case.analysis.tolerance).then(|| {
            Message::new(format!(
                "the buckling load is accurate only to {error:.0e}, which does not meet the tolerance"
            ))
        })
    }

    fn inaccurate_model_limit(&self) -> Option<Message> {
        let limit = self.solution.model_limit?;
        let is_root = matches!(limit.cause, Cause::Yield | Cause::LargeStrain | Cause::Contact);
        let error = limit.estimated_error;
        (is_root && error > self.case.analysis.stress_tolerance()).then(|| {
            Message::new(format!("the load at which the model stops being valid is accurate only to {error:.0e}"))
        })
    }

    fn inaccurate_stress(&self) -> Option<Message> {
        let error = self.states.iter().filter_map(|point| point.estimated_stress_error).reduce(f64::max)?;
        (error > self.case.analysis.stress_tolerance())
            .then(|| Message::new(format!("the peak stress is accurate only to {error:.0e}, even on the finest mesh")))
    }

    fn inaccurate_frequency(&self) -> Option<Message> {
        let frequencies = self.states.iter().flat_map(|point| &point.frequencies);
        let error = frequencies.map(|mode| mode.estimated_error).reduce(f64::max)?;
        (error > self.case.analysis.tolerance).then(|| {
            Message::new(format!(
                "some frequencies are accurate only to {error:.0e}, which does not meet the tolerance"
            ))
        })
    }

    /// Each very short segment adds to the matrices the flexibility of one shortest ordinary segment.
    fn many_short_segments(&self) -> Option<Message> {
        let radius = self.case.meridian.radius();
        let count = self.case.meridian.iter().filter(|segment| is_very_short(radius, segment)).count();
        let error = 10.0 * count as f64 * VERY_SHORT.powi(3);
        (error > 1e-4).then(|| {
            Message::new(format!("{count} segments are very short, so rates, frequencies and critical loads are "))
                .text(format!("accurate only to about {error:.0e}; use fewer segments"))
        })
    }

    fn thick_wall(&self) -> Option<Message> {
        let (ratio, place) = too_thick(self.case)?;
        let message = Message::new("the wall is too thick for shell theory at ").then(position(place));
        Some(message.text(format!(": {} times its radius of curvature", significant(ratio, 2))))
    }

    fn thick_cross_waves(&self) -> Option<Message> {
        (self.solution.model_limit?.cause == Cause::ThickWall).then(|| {
            Message::new("the wall is too thick for shell theory where the cross waves are shortest; ")
                .text("start them further from the axis")
        })
    }

    fn self_intersection(&self) -> Option<Message> {
        if let Some(place) = find_self_intersection(&self.case.meridian.outline(8)) {
            return Some(Message::new("the profile passes through itself at ").then(position(place)));
        }
        // The linear theory's displacements are often scaled far past any real shape.
        if self.case.analysis.theory == Theory::Linear {
            return None;
        }
        let (point, place) = self.states.iter().find_map(|point| Some((point, point.contact?)))?;
        let message = Message::new("the faces touch, and the wall passes through itself at ").then(position(place));
        Some(message.text(" (").then(self.load(point.load_factor)).text("); contact is not modelled"))
    }

    fn hoop_compression(&self) -> Option<Message> {
        if self.case.seeks_buckling() {
            return None;
        }
        let stations = self.states.iter().flat_map(|point| point.meridian.iter().map(move |station| (point, station)));
        let (point, worst) = stations.min_by(|(_, a), (_, b)| a.hoop_force.total_cmp(&b.hoop_force))?;
        // A plastic part may be free of stress once it is unloaded, and rounding then decides the sign.
        let peak_stress = self.states.iter().map(|state| state.max_von_mises).fold(0.0, f64::max);
        (-worst.hoop_force > 1e-3 * point.max_von_mises.max(1e-3 * peak_stress) * self.case.meridian.min_thickness())
            .then(|| {
                Message::new("the hoop force is compressive, down to ")
                    .quantity(LineForce, worst.hoop_force, DIGITS)
                    .text(" at r = ")
                    .quantity(Position, worst.r, DIGITS)
                    .text("; non-axisymmetric buckling was not checked")
            })
    }

    fn point_force(&self) -> Option<Message> {
        let last = self.states.last()?;
        let force_scale = last.max_von_mises * self.case.meridian.min_thickness().powi(2);
        let loads = [&self.case.load, &self.case.preload];
        let acts_at = |end: usize| {
            let joint = end * self.case.meridian.len();
            let has_ring_load = loads.iter().flat_map(|loads| &loads.rings).any(|ring| ring.joint == joint);
            let has_force = end == 0 && loads.iter().any(|loads| loads.force != 0.0);
            let has_reaction = self.case.supports[end].axial == Restraint::Held
                && last.reactions[end].axial_force.abs() > 1e-3 * force_scale;
            self.case.meridian.ends()[end].r == 0.0 && (has_ring_load || has_force || has_reaction)
        };
        (acts_at(0) || acts_at(1)).then(|| {
            Message::new("a force acts at a point on the axis, where the stress is infinite: ")
                .text("the peak stress depends on the mesh")
        })
    }
}
