//! A diaphragm's `cross_waves`, and what cannot be combined with them.

use super::quantity::{Length, require};
use crate::Fault;
use axishell_model::{Case, CrossWaves, Makeup, ModeSupport, Stop, Support, Theory};
use schemars::JsonSchema;
use serde::Deserialize;

const KEY: &str = "diaphragm.cross_waves";
/// The default tolerance of such a part.
pub(super) const TOLERANCE: f64 = 1e-3;

/// Waves round the axis: (depth/2)·g(r)·cos(count·θ) is added to z.
#[derive(Debug, Clone, Copy, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct CrossWavesTable {
    count: u16,
    /// Crest to trough.
    depth: Length,
    /// g is 0 inside this radius.
    from_radius: Length,
    /// g rises as sin² to 1 at this radius.
    full_radius: Length,
}

impl CrossWavesTable {
    pub(super) fn waves(self, inner: f64, outer: f64) -> Result<CrossWaves, Fault> {
        let (from_radius, full_radius) = (self.from_radius.0, self.full_radius.0);
        require((2..=1000).contains(&self.count), &format!("{KEY}.count"), "is out of range", "give 2 to 1000")?;
        let remedy = "give a radius above zero, outside any rigid centre, and inside the rim";
        require(
            from_radius > 0.0 && (inner..outer).contains(&from_radius),
            &format!("{KEY}.from_radius"),
            "is out of range",
            remedy,
        )?;
        let is_ramp = full_radius > from_radius + 1e-2 * outer;
        require(
            is_ramp,
            &format!("{KEY}.full_radius"),
            "leaves no room for the ramp",
            "make it larger than from_radius by 1% of the radius",
        )?;
        Ok(CrossWaves { count: self.count.into(), depth: self.depth.0, from_radius, full_radius })
    }
}

/// Refuses by name what the solver for cross waves does not have.
pub(super) fn check(case: &Case) -> Result<(), Fault> {
    let (meridian, analysis, is_on_axis) = (&case.meridian, &case.analysis, case.meridian.ends()[0].r == 0.0);
    let kinks = meridian.windows(2).map(|pair| pair[0].at(1.0).tangent.angle_to(pair[1].at(0.0).tangent));
    let is_smooth = kinks
        .chain(is_on_axis.then(|| meridian[0].at(0.0).tangent.z / meridian[0].at(0.0).tangent.r))
        .all(|kink| kink.abs() < 1e-6);
    let is_graph = meridian.iter().flat_map(|own| own.samples(2)).all(|at| at.tangent.r > 0.1 * at.tangent.norm());
    let start = if is_on_axis { Support::FREE } else { Support::RIGID_CENTRE };
    let has_own_modes = (0..2).all(|end| match case.mode_supports[end] {
        ModeSupport::RigidBody { .. } => case.supports[end].closed,
        other => other == case.supports[end].into(),
    });

    let lacking = [
        (
            !is_smooth || !is_graph,
            "diaphragm.profile",
            "a profile with a kink or an upright wall, as at a flat centre, a bead or a saw-tooth,",
        ),
        (case.supports[0] != start, "supports.start", "this support"),
        (
            ![Support::CLAMPED, Support::PINNED].contains(&case.supports[1]),
            "supports.end",
            "an edge that is neither clamped nor pinned",
        ),
        (!has_own_modes, "supports.mode", "another support in a mode"),
        (case.makeup != Makeup::Plain, "layer", "a wall of layers"),
        (case.load.temperature != 0.0, "load.temperature", "a change of temperature"),
        (case.load.acceleration != 0.0, "load.acceleration", "an acceleration"),
        (case.is_preloaded(), "preload", "a preload"),
        (!case.load.rings.is_empty(), "load.ring", "a ring load"),
        (is_on_axis && case.load.force != 0.0, "load.force", "a force without a rigid centre"),
        (case.orthotropy.is_some(), "orthotropy", "a smeared wall"),
        (analysis.theory != Theory::FiniteRotation, "analysis.theory", "this theory"),
        (analysis.transverse_shear, "analysis.transverse_shear", "transverse shear"),
        (
            matches!(analysis.stop, Stop::TraceToLimitPoint(2..)),
            "analysis.trace_to_limit_point",
            "a path beyond the first limit point",
        ),
    ];
    match lacking.into_iter().find(|(is_asked, ..)| *is_asked) {
        Some((_, key, what)) => Err(Fault::new(
            key,
            format!("{what} is not supported with cross waves"),
            "change it, or remove cross_waves",
        )),
        None => Ok(()),
    }
}
