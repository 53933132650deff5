//! What every meridian must satisfy, however it was written.

use super::parts::Part;
use super::quantity::{at_most, require};
use crate::{Fault, limits};
use axishell_model::{Meridian, Segment, Shape, Theory};

/// The part's meridian, once it is known to be a shell that the theory can describe.
pub(super) fn checked(part: &Part, theory: Theory) -> Result<Meridian, Fault> {
    let segments = &part.segments;
    at_most(segments.len() as f64, limits::SEGMENTS as f64, part.key, "segments")?;
    let waves = segments.iter().map(|s| if let Shape::Sine { waves, .. } = s.shape { waves } else { 0.0 });
    at_most(waves.sum(), limits::TOTAL_WAVES, part.key, "waves")?;
    let meridian = Meridian::new(segments.clone())
        .ok_or_else(|| Fault::new(part.key, "the meridian has no segment", "add a [[shell.segment]]"))?;
    let size = segments.iter().map(|s| s.from.r.max(s.to.r).max(s.from.towards(s.to).norm())).fold(0.0, f64::max);
    let [start, end] = meridian.ends();
    for (index, segment) in segments.iter().enumerate() {
        let key = part.segment_key(index);
        let length = segment.from.towards(segment.to).norm();
        let problem = "the segment has no length, or less than 1e-5 of the part's size";
        require(length > 1e-5 * size, &key, problem, "remove it, or move its end point")?;
        let touches = (index + 1 < segments.len() && segment.to.r == 0.0) || enters_axis(segment);
        require(
            segment.from.r >= 0.0 && segment.to.r >= 0.0 && !touches,
            &key,
            "the meridian reaches r < 0, or runs into the axis between its ends",
            "keep r > 0; only the first and the last point may have r = 0",
        )?;
        let outwards = (end.r - start.r).signum();
        require(
            theory != Theory::Shallow || segment.samples(8).all(|p| outwards * p.tangent.r > 1e-6 * p.tangent.norm()),
            &key,
            "the shallow theory needs z to be a function of r, and here the meridian turns parallel to the axis",
            "use the finite-rotation theory",
        )?;
    }
    require(
        size <= limits::SLENDERNESS * meridian.thickness(),
        part.key,
        &format!("the part is more than {:e} thicknesses across", limits::SLENDERNESS),
        "check the units of the thickness",
    )?;
    Ok(meridian)
}

fn enters_axis(segment: &Segment) -> bool {
    let steps = if matches!(segment.shape, Shape::Arc { .. } | Shape::Cubic(_)) { 32 } else { 2 };
    (1..steps).any(|i| segment.at(f64::from(i) / f64::from(steps)).position.r <= 0.0)
}
