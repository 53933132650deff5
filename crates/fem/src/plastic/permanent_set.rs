//! The load that leaves a given permanent set.

use super::newton::PlasticNewton;
use super::recorder::Recorder;
use crate::Failure;
use crate::continuation::ControlTarget;

const MAX_TRIALS: usize = 200;
/// The set is met to this share of itself, times the case's tolerance.
const SET_SHARE: f64 = 0.1;

/// The part at one deflection, with the set that unloading from there would leave.
struct Trial<'a> {
    loaded: Recorder<'a>,
    /// The deflection from the start, over the set that is asked for.
    travel: f64,
    /// The set that is left over the one that is asked for, less one.
    excess: f64,
}

/// Returns the part loaded just so far that unloading leaves the deflection `set`, with that state recorded.
///
/// The deflection is raised until the set is too large. The Illinois variant of false position then closes in, and
/// starts each trial from the furthest state whose set was too small.
pub(super) fn load_to_set<'a>(
    newton: &mut PlasticNewton,
    start: Recorder<'a>,
    set: f64,
) -> Result<Recorder<'a>, Failure> {
    let origin = start.point()[0];
    let allowed = SET_SHARE * start.follower.load_step.case.analysis.tolerance;
    let mut low = Trial { loaded: start, travel: 0.0, excess: -1.0 };
    let mut high: Option<[f64; 2]> = None;
    let mut was_too_far = None;

    for _ in 0..MAX_TRIALS {
        let travel = match high {
            None => low.travel + (-low.excess).max(0.5 * low.travel),
            Some([travel, excess]) => low.travel + (travel - low.travel) * low.excess / (low.excess - excess),
        };
        let mut loaded = low.loaded.clone();
        let target = ControlTarget::deflection(origin + travel * set);
        loaded.go_to(newton, target)?;
        let state = loaded.state_at(newton, target);
        let excess = (loaded.unloaded(newton)?.point()[0] - origin) / set - 1.0;

        // Where the bracket has closed, only the noise of the iteration or a jump can be left.
        let is_closed = high.is_some_and(|[too_far, _]| too_far - low.travel < allowed * too_far);
        if excess.abs() <= allowed || (is_closed && excess.abs() < 0.01_f64.max(allowed * travel)) {
            loaded.record.states.push(state);
            return Ok(loaded);
        } else if is_closed {
            return Err(Failure::SetJumps);
        }

        let is_too_far = excess > 0.0;
        let is_repeated = was_too_far.replace(is_too_far) == Some(is_too_far);
        if is_too_far {
            high = Some([travel, excess]);
            low.excess /= if is_repeated { 2.0 } else { 1.0 };
        } else {
            low = Trial { loaded, travel, excess };
            high = high.map(|[travel, excess]| [travel, if is_repeated { excess / 2.0 } else { excess }]);
        }
    }
    Err(Failure::TooLong)
}
