//! The costly steps from a scan to a meridian. They depend on no other key of the case, so each is taken once.

use super::smooth::{self, Smoothing};
use super::trace::Trace;
use super::treatment::{Extent, Treatment};
use super::{fold, level};
use crate::Fault;
use crate::table::MeasuredProfile;
use axishell_model::significant;
use std::sync::{Arc, OnceLock};

const GIVE_THE_AXIS: &str = "give `axis`, the place of the part's centre in the scan";

/// A length in a note, to three digits.
pub(super) fn mm(length: f64) -> String {
    format!("{} mm", significant(length, 3))
}

/// A scan's file, with what the case says of it.
pub(crate) struct ScanFile {
    pub(crate) profile: Arc<MeasuredProfile>,
    pub(super) treatment: Treatment,
    /// `None` if the profile is no function of r.
    pub(super) trace: Option<Trace>,
    is_symmetric: OnceLock<bool>,
    /// If it is read as a radius, and as a diameter.
    prepared: [OnceLock<Result<Prepared, Fault>>; 2],
}

/// A scan from the axis outwards, smoothed if the case asks for it.
#[derive(Clone)]
pub(super) struct Prepared {
    pub(super) trace: Trace,
    /// The standard deviation of its noise, if it has some and the case says nothing of smoothing.
    pub(super) noise: Option<f64>,
    pub(super) notes: Vec<String>,
}

impl ScanFile {
    pub(super) fn new(profile: Arc<MeasuredProfile>, treatment: Treatment) -> Self {
        let trace = Trace::new(&profile.points, treatment != Treatment::default());
        Self { profile, treatment, trace, is_symmetric: OnceLock::new(), prepared: Default::default() }
    }

    /// Whether the scan is much the same on both sides of its middle. A dome along one radius is not, although it
    /// would be once it was levelled.
    pub(super) fn is_symmetric(&self) -> bool {
        *self.is_symmetric.get_or_init(|| {
            self.trace.as_ref().is_some_and(|trace| !level::is_dome(trace) && fold::is_symmetric(trace))
        })
    }

    /// Its `trace`, folded and smoothed. A fault's key is one of the segment's.
    pub(super) fn prepared(&self, trace: &Trace, extent: Extent) -> Result<Prepared, Fault> {
        let prepare = || {
            let mut notes = Vec::new();
            let half = match (extent, self.treatment.axis) {
                (Extent::Diameter, axis) => folded(trace, axis, &mut notes)?,
                (Extent::Radius, None) => trace.clone(),
                (Extent::Radius, Some(axis)) => {
                    trace.beyond(axis).ok_or(Fault::new("axis", "lies beyond the scan", "give a place within it"))?
                }
            };
            Ok(smoothed(half, self.treatment.smoothing, notes))
        };
        self.prepared[usize::from(extent == Extent::Diameter)].get_or_init(prepare).clone()
    }
}

fn folded(trace: &Trace, axis: Option<f64>, notes: &mut Vec<String>) -> Result<Trace, Fault> {
    let fold = fold::fold(trace, axis).ok_or(Fault::new(
        "file",
        "the scan does not reach well to both sides of the axis",
        GIVE_THE_AXIS,
    ))?;
    notes.push(format!(
        "it runs across the diameter, and is folded about {}; a tilt of {}° is taken off, and the halves, which differ \
         by {} (rms), are averaged",
        mm(fold.axis),
        significant(fold.slope.atan().to_degrees(), 2),
        mm(fold.mismatch)
    ));
    if fold.mismatch > 0.1 * fold.half.depth() + 3.0 * smooth::noise(trace).unwrap_or(0.0) {
        notes.push(format!("those halves are far from alike, so the axis may be misplaced: {GIVE_THE_AXIS}"));
    }
    Ok(fold.half)
}

fn smoothed(trace: Trace, smoothing: Option<Smoothing>, mut notes: Vec<String>) -> Prepared {
    let window = match smoothing {
        None => return Prepared { noise: smooth::noise(&trace), trace, notes },
        Some(Smoothing::Off) => return Prepared { noise: None, trace, notes },
        Some(Smoothing::Window(width)) => width,
        Some(Smoothing::Automatic) => smooth::best_window(&trace),
    };
    let (trace, change) = smooth::smoothed(&trace, window);
    notes.push(format!("it is smoothed over {}, which moves it by {} (rms)", mm(window), mm(change)));
    Prepared { trace, noise: None, notes }
}
