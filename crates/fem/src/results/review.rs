//! The warnings that a solution calls for.

use super::{
    Cause, LARGE_STRAIN, PathPoint, PreloadEventKind, Solution, Undetermined, Warning, WarningKind, too_thick,
};
use crate::element::{VERY_SHORT, is_very_short};
use crate::shell::PreloadShare;
use axishell_model::{
    Case, LoadComponent, LoadType, ModeSupport, Point, Restraint, Stop, Theory, first_crossing, significant,
};

const BRANCH: &str = "the stable branch is followed, to the side that the load favours";

/// What a number in a warning measures.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Amount {
    Position,
    Deflection,
    Pressure,
    Stress,
    Force,
    LineForce,
}

impl Amount {
    /// A value to so many digits, in mm, N and MPa.
    pub(crate) fn in_base_units(self, value: f64, digits: usize) -> String {
        let unit = match self {
            Self::Position | Self::Deflection => "mm",
            Self::Pressure | Self::Stress => "MPa",
            Self::Force => "N",
            Self::LineForce => "N/mm",
        };
        format!("{} {unit}", significant(value, digits))
    }
}

/// Writes a value to so many digits, with its unit.
pub type ShowAmount<'a> = &'a dyn Fn(Amount, f64, usize) -> String;

fn preload_share(share: PreloadShare) -> String {
    match share {
        PreloadShare::InitialStress(share) => format!("{}% of its initial stress", significant(100.0 * share, 3)),
        PreloadShare::Loads(share) => format!("{}% of its preload", significant(100.0 * share, 3)),
    }
}

struct Review<'a> {
    case: &'a Case,
    solution: &'a Solution,
    /// The preloaded state, and those asked for.
    states: Vec<&'a PathPoint>,
    show: ShowAmount<'a>,
}

/// All the warnings that a solution calls for.
pub fn review(case: &Case, solution: &Solution, show: ShowAmount<'_>) -> Vec<Warning> {
    let review = Review { case, solution, states: solution.preloaded.iter().chain(&solution.points).collect(), show };
    let findings = [
        (WarningKind::Input, review.reversed_load()),
        (WarningKind::Input, review.massless_centre()),
        (WarningKind::Buckling, review.buckling()),
        (WarningKind::Undetermined, review.undetermined_buckling()),
        (WarningKind::Undetermined, review.undetermined_model_limit()),
        (WarningKind::Snap, review.under_preload(&[PreloadEventKind::LimitPoint])),
        (
            WarningKind::Bifurcation,
            review.under_preload(&[PreloadEventKind::StableBranch, PreloadEventKind::Bifurcation]),
        ),
        (WarningKind::Snap, review.snap()),
        (WarningKind::Bifurcation, review.bifurcation()),
        (WarningKind::Yield, review.yielding()),
        (WarningKind::LargeStrain, review.large_strain()),
        (WarningKind::Accuracy, review.rough_limit_point()),
        (WarningKind::Accuracy, review.rough_buckling()),
        (WarningKind::Accuracy, review.rough_model_limit()),
        (WarningKind::Accuracy, review.rough_stress()),
        (WarningKind::Accuracy, review.rough_frequency()),
        (WarningKind::Accuracy, review.many_short_segments()),
        (WarningKind::ThickWall, review.thick_wall().or_else(|| review.thick_cross_waves())),
        (WarningKind::SelfIntersection, review.self_intersection()),
        (WarningKind::HoopCompression, review.hoop_compression()),
        (WarningKind::PointForce, review.point_force()),
    ];

    let doubts = case.warnings.iter().map(|message| (WarningKind::Input, Some(message.clone())));
    doubts.chain(findings).filter_map(|(kind, message)| Some(Warning { kind, message: message? })).collect()
}

/// The warnings that a part calls for whatever state it is in, such as doubts about its file.
pub fn part_warnings(case: &Case) -> Vec<Warning> {
    review(case, &Solution::default(), &Amount::in_base_units)
}

impl Review<'_> {
    fn amount(&self, kind: Amount, value: f64) -> String {
        (self.show)(kind, value, 4)
    }

    fn place(&self, point: Point) -> String {
        format!("r = {}, z = {}", self.amount(Amount::Position, point.r), self.amount(Amount::Position, point.z))
    }

    /// A load factor, and the loads that act at it, with their preload.
    fn load(&self, load_factor: f64) -> String {
        let describe = |component: LoadComponent| {
            let value = component.at(load_factor);
            let amount = match component.load_type {
                LoadType::Pressure => (self.show)(Amount::Pressure, value, 6),
                LoadType::Force | LoadType::RingForce => (self.show)(Amount::Force, value, 6),
                LoadType::Temperature => format!("{} K", significant(value, 6)),
                LoadType::Acceleration => format!("{} m/s²", significant(value / 1e3, 6)),
            };
            format!(", {} {amount}", component.load_type.name())
        };
        let loads: String = self.case.load_components().into_iter().map(describe).collect();
        format!("load factor {}{loads}", significant(load_factor, 6))
    }

    fn reversed_load(&self) -> Option<String> {
        let is_unasked =
            self.solution.limit_points.is_empty() && !matches!(self.case.analysis.stop, Stop::LoadFactors(_));
        let point = self.states.iter().find(|point| is_unasked && point.load_factor < 0.0)?;
        Some(format!(
            "a deflection of {} needs the load reversed: its load factor is negative",
            self.amount(Amount::Deflection, point.deflection)
        ))
    }

    fn massless_centre(&self) -> Option<String> {
        let needs_mass = self.case.analysis.frequencies > 0
            || self.case.load.acceleration != 0.0
            || self.case.preload.acceleration != 0.0;
        (needs_mass && self.case.mode_supports.contains(&ModeSupport::RigidBody { mass: None })).then(|| {
        "the rigid centre is taken to have no mass, which raises its frequencies and leaves out its weight; give supports.rigid_mass".into()
    })
    }

    fn buckling(&self) -> Option<String> {
        let buckling =
            self.solution.buckling.as_ref().filter(|_| self.case.analysis.stop != Stop::TraceToInstability)?;
        let place = buckling.preload.map_or_else(|| self.load(buckling.load_factor), preload_share);
        Some(format!(
            "the part buckles in harmonic {} at {place}; it does not take the states beyond",
            buckling.harmonic
        ))
    }

    /// A failure of a search within a finished path. If the path itself is given up, the solution's failure says so.
    fn undetermined(&self, subject: &str, gap: &Undetermined) -> Option<String> {
        let place = gap.preload.map_or_else(|| self.load(gap.load_factor), preload_share);
        let is_the_paths = matches!(gap.reason, super::Obstacle::Path(_));
        (!is_the_paths).then(|| format!("{subject} is undetermined beyond {place}: {}", gap.reason))
    }

    fn undetermined_buckling(&self) -> Option<String> {
        self.undetermined("whether the part buckles", self.solution.searches.buckling.undetermined()?)
    }

    fn undetermined_model_limit(&self) -> Option<String> {
        let searches = &self.solution.searches;
        let gap = searches.model_limit.undetermined().filter(|_| searches.model_limit != searches.buckling)?;
        self.undetermined("whether the model describes the part", gap)
    }

    fn snap(&self) -> Option<String> {
        let limit = self.solution.limit_points.first().filter(|_| !self.case.analysis.stop.is_trace())?;
        let is_past_bifurcation = !self.solution.takes_branch
            && self.solution.bifurcations.first().is_some_and(|first| first.load_factor / limit.load_factor < 1.0);
        let subject = if limit.buckled || is_past_bifurcation { "the axisymmetric path" } else { "the part" };
        Some(format!("{subject} snaps at {}; later points lie beyond that limit point", self.load(limit.load_factor)))
    }

    fn bifurcation(&self) -> Option<String> {
        let load = self.load(self.solution.bifurcations.first()?.load_factor);
        Some(if self.solution.takes_branch && self.case.analysis.stop != Stop::TraceToInstability {
            format!("the part buckles axisymmetrically at {load}; {BRANCH}")
        } else {
            format!("an axisymmetric bifurcation lies at {load}")
        })
    }

    /// The first event of some kinds that the preload passes.
    fn under_preload(&self, kinds: &[PreloadEventKind]) -> Option<String> {
        let event = self.solution.preload_events.iter().find(|event| kinds.contains(&event.kind))?;
        let place = preload_share(event.share);
        Some(match event.kind {
            PreloadEventKind::LimitPoint => {
                format!("the part snaps at {place}; every state lies beyond that limit point")
            }
            PreloadEventKind::StableBranch => format!("the part buckles axisymmetrically at {place}; {BRANCH}"),
            PreloadEventKind::Bifurcation => {
                format!("an axisymmetric bifurcation with no stable branch lies at {place}")
            }
        })
    }

    fn yielding(&self) -> Option<String> {
        let point = self.states.iter().find(|point| point.yield_share > 1.0)?;
        let (stress, load) = (self.amount(Amount::Stress, point.max_von_mises), self.load(point.load_factor));
        Some(if self.case.makeup.is_one_material() {
            format!("the stress, {stress} at {load}, exceeds the yield strength")
        } else {
            format!(
                "the stress at {load} exceeds the yield strength of one material {} times",
                significant(point.yield_share, 4)
            )
        })
    }

    fn large_strain(&self) -> Option<String> {
        let point = self.states.iter().find(|point| point.max_strain > LARGE_STRAIN)?;
        let (strain, load) = (significant(100.0 * point.max_strain, 4), self.load(point.load_factor));
        Some(format!("the strain, {strain}% at {load}, is large for a linear elastic law"))
    }

    fn rough_limit_point(&self) -> Option<String> {
        let point =
            self.solution.limit_points.iter().find(|point| point.estimated_error > self.case.analysis.tolerance)?;
        let load = self.load(point.load_factor);
        Some(format!("the limit point at {load} is too ill-conditioned to be located to the tolerance"))
    }

    fn rough_buckling(&self) -> Option<String> {
        let error = self.solution.buckling.as_ref()?.estimated_error;
        (error > self.case.analysis.tolerance)
            .then(|| format!("the buckling load is located only to {error:.0e}, not to the tolerance"))
    }

    fn rough_model_limit(&self) -> Option<String> {
        let limit = self.solution.model_limit?;
        let is_root = matches!(limit.cause, Cause::Yield | Cause::LargeStrain | Cause::Contact);
        (is_root && limit.estimated_error > self.case.analysis.stress_tolerance())
            .then(|| format!("the load at which the model ends is located only to {:.0e}", limit.estimated_error))
    }

    fn rough_stress(&self) -> Option<String> {
        let error = self.states.iter().filter_map(|point| point.estimated_stress_error).reduce(f64::max)?;
        (error > self.case.analysis.stress_tolerance())
            .then(|| format!("the peak stress is good only to {error:.0e}, even on the finest mesh"))
    }

    fn rough_frequency(&self) -> Option<String> {
        let error = self
            .states
            .iter()
            .flat_map(|point| &point.frequencies)
            .map(|mode| mode.estimated_error)
            .reduce(f64::max)?;
        (error > self.case.analysis.tolerance)
            .then(|| format!("some frequencies are good only to {error:.0e}, not to the tolerance"))
    }

    /// Each adds to the matrices the flexibility of one shortest ordinary segment; see `Element::slack`.
    fn many_short_segments(&self) -> Option<String> {
        let radius = self.case.meridian.radius();
        let count = self.case.meridian.iter().filter(|segment| is_very_short(radius, segment)).count();
        let error = 10.0 * count as f64 * VERY_SHORT.powi(3);
        (error > 1e-4).then(|| {
        format!("{count} segments are very short, so rates, frequencies and critical loads are good only to about {error:.0e}; use fewer")
    })
    }

    fn thick_wall(&self) -> Option<String> {
        let (ratio, at) = too_thick(self.case)?;
        Some(format!(
            "the wall is too thick for shell theory at {}: {} times its radius of curvature",
            self.place(at),
            significant(ratio, 2)
        ))
    }

    fn thick_cross_waves(&self) -> Option<String> {
        let is_thick = self.solution.model_limit?.cause == Cause::ThickWall;
        is_thick.then(|| {
            "the wall is too thick for shell theory where the cross waves are shortest; start them further out".into()
        })
    }

    fn self_intersection(&self) -> Option<String> {
        if let Some(at) = first_crossing(&self.case.meridian.outline(8)) {
            return Some(format!("the profile passes through itself at {}", self.place(at)));
        }
        // The linear theory's displacements are often scaled far past any real shape.
        let (point, at) = self
            .states
            .iter()
            .filter(|_| self.case.analysis.theory != Theory::Linear)
            .find_map(|point| Some((point, point.contact?)))?;
        Some(format!(
            "the faces touch, and the wall passes through itself at {} ({}); contact is not modelled",
            self.place(at),
            self.load(point.load_factor)
        ))
    }

    fn hoop_compression(&self) -> Option<String> {
        if self.case.seeks_buckling() {
            return None;
        }
        let stations = self.states.iter().flat_map(|point| point.meridian.iter().map(move |station| (point, station)));
        let (point, worst) = stations.min_by(|a, b| a.1.hoop_force.total_cmp(&b.1.hoop_force))?;
        (-worst.hoop_force > 1e-3 * point.max_von_mises * self.case.meridian.thickness()).then(|| {
            format!(
                "the hoop force is compressive, down to {} at r = {}; buckling out of axisymmetry was not sought",
                self.amount(Amount::LineForce, worst.hoop_force),
                self.amount(Amount::Position, worst.r)
            )
        })
    }

    fn point_force(&self) -> Option<String> {
        let last = self.states.last()?;
        let scale = last.max_von_mises * self.case.meridian.thickness().powi(2);
        let acts = |end: usize| {
            let loads = [&self.case.load, &self.case.preload];
            let ring =
                loads.iter().flat_map(|loads| &loads.rings).any(|ring| ring.joint == end * self.case.meridian.len());
            let support = self.case.supports[end].axial == Restraint::Held
                && last.reactions[end].axial_force.abs() > 1e-3 * scale;
            self.case.meridian.ends()[end].r == 0.0
                && (ring || support || (end == 0 && loads.iter().any(|loads| loads.force != 0.0)))
        };
        (acts(0) || acts(1)).then(|| {
            "a force acts at a point on the axis, where the stress is infinite: the peak stress depends on the mesh"
                .into()
        })
    }
}
