//! Whether and where a part buckles.

use super::load::{load, load_or_preload};
use crate::DisplayUnits;
use axishell_fem::{Buckling, SearchOutcome, Solution};
use axishell_model::{Case, Stop};

const PERFECT: &str = "That is the load of the perfect shell: real caps, and other parts that are sensitive to their \
                       imperfections, fall far below it.";

/// Whether the meridian runs out and back several times, as that of a bellows does.
fn is_bellows(case: &Case) -> bool {
    let outline = case.meridian.outline(2);
    let mut outwards: Vec<bool> = outline.windows(2).filter(|p| p[1].r != p[0].r).map(|p| p[1].r > p[0].r).collect();
    outwards.dedup();
    outwards.len() >= 4
}

/// What the part does in a harmonic, as a verb.
pub fn buckles(case: &Case, harmonic: usize) -> String {
    match harmonic {
        1 if is_bellows(case) => "squirms".into(),
        1 => "buckles to one side, in a single wave,".into(),
        n => format!("buckles into {n} waves"),
    }
}

fn place(case: &Case, solution: &Solution, buckling: &Buckling, units: &DisplayUnits) -> String {
    let at = |load_factor: f64| load(case, load_factor, units);
    let earlier_snap = solution.limit_points.iter().find(|limit| !limit.buckled);
    match (buckling.preload, earlier_snap, buckling.snap_load_factor) {
        (Some(_), ..) => format!("at {}", load_or_preload(case, 0.0, buckling.preload, units)),
        (_, Some(snap), _) => {
            format!("at {}, on the path beyond its snap at {}", at(buckling.load_factor), at(snap.load_factor))
        }
        (_, _, Some(snap)) => format!("at {}, before it would snap at {}", at(buckling.load_factor), at(snap)),
        _ => format!("at {}", at(buckling.load_factor)),
    }
}

/// The axisymmetric instability at which a trace to the first one ended.
fn axisymmetric_end(case: &Case, solution: &Solution, units: &DisplayUnits) -> Option<String> {
    let (verb, point) = match (solution.limit_points.first(), solution.bifurcations.first(), &solution.preloaded) {
        (Some(limit), ..) => ("snaps", limit),
        (_, Some(branch), _) => ("buckles axisymmetrically", branch),
        (.., Some(preloaded)) if !preloaded.stable => return Some("The part is unstable under its preload.".into()),
        _ => return None,
    };
    Some(format!("The part {verb} at {}.", load(case, point.load_factor, units)))
}

/// What the search for buckling found, in a sentence or two. There are none if it was not made.
pub fn stability(case: &Case, solution: &Solution, units: &DisplayUnits) -> Vec<String> {
    let undetermined = solution.searches.buckling.undetermined().map(|gap| {
        let place = load_or_preload(case, gap.load_factor, gap.preload, units);
        format!("Whether the part buckles out of axisymmetry is undetermined beyond {place}: {}.", gap.reason)
    });
    if let Some(buckling) = &solution.buckling {
        let (verb, place) = (buckles(case, buckling.harmonic), place(case, solution, buckling, units));
        let subject = if undetermined.is_some() { "At the latest, it" } else { "The part" };
        let snap =
            solution.searches.snap_after_buckling.undetermined().map(|gap| {
                format!("Whether the axisymmetric path would go on to snap is undetermined: {}.", gap.reason)
            });
        let found = [format!("{subject} {verb} {place}."), PERFECT.into()];
        return undetermined.into_iter().chain(found).chain(snap).collect();
    }

    let ending =
        (case.analysis.stop == Stop::TraceToInstability).then(|| axisymmetric_end(case, solution, units)).flatten();
    let is_loaded = case.is_preloaded() || !solution.path.is_empty();
    let none = (solution.searches.buckling == SearchOutcome::NothingFound && is_loaded)
        .then(|| "Up to its last state, the perfect shell does not buckle out of axisymmetry.".into());
    let limited =
        case.cross_waves.map(|_| "Only buckling and vibration with the symmetry of the cross waves are sought.".into());
    ending.into_iter().chain(undetermined).chain(none).chain(limited).collect()
}
