//! The robustness campaign: seeded random parts, each solved at two tolerances.

use axishell_fem::{Failure, Solution, scan_every_harmonic, solve};
use axishell_input::{Document, InputError};
use axishell_model::Case;
use fastrand::Rng;
use rayon::prelude::*;

/// What became of one random part.
#[derive(Debug, Clone)]
pub struct Trial {
    /// The seed that [`random_case`] turns into its file.
    pub seed: u64,
    /// Why it did not finish, if it did not.
    pub failure: Option<Failure>,
    /// The largest relative difference in load from a run at a tolerance 100 times tighter, over the
    /// requested tolerance. `None` unless both runs finished.
    pub error_ratio: Option<f64>,
    /// Limit points passed on the way.
    pub limit_points: usize,
    /// Whether it buckles out of axisymmetry on the way.
    pub buckles: bool,
    /// The same ratio for the buckling load: zero if neither run buckles, and infinite if only one does.
    pub buckling_error_ratio: Option<f64>,
}

/// What a scan of every harmonic found on one random part.
#[derive(Debug, Clone)]
pub struct Audit {
    /// The part's seed.
    pub seed: u64,
    /// Whether the search finds that it buckles.
    pub buckles: bool,
    /// A harmonic that is unstable earlier than the search says.
    pub missed: Option<usize>,
}

/// The case file of a random part: any profile and support, radius/thickness from 20 to 1e4, and
/// deflection to 10 thicknesses or twice the depth of the profile, whichever is more.
pub fn random_case(seed: u64) -> String {
    let mut rng = Rng::with_seed(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15));
    let mut draws = rng.fork();
    let mut between = |low: f64, high: f64| low * (high / low).powf(draws.f64());
    let radius = between(3.0, 300.0);
    let thickness = radius / between(20.0, 1e4);
    let profile = ["sine", "saw-tooth", "trapezoid", "arc"][rng.usize(..4)];
    let mut end = ["clamped", "sliding", "pinned", "roller"][rng.usize(..4)];
    let inner = radius * between(0.4, 0.8);
    let (width, annulus) = (radius - inner, format!("inner_radius = {inner}\nouter_radius = {radius}"));
    let (shape, depth, start) = match rng.usize(..12) {
        0 => (format!("[diaphragm]\nradius = {radius}"), 0.0, "free"),
        1..=6 => {
            let (centre, waves) = ([0.0, radius * between(0.05, 0.5)][rng.usize(..2)], f64::from(rng.u8(2..=16)) / 2.0);
            let depth = (radius - centre) / waves * between(0.02, 0.45);
            let bead = format!("bead = {{ width = {}, depth = {} }}\n", 0.1 * radius, -0.04 * radius);
            let rigid = centre > 0.0 && rng.bool();
            let table = format!(
                "[diaphragm]\n{}radius = {radius}\nprofile = '{profile}'\ndepth = {depth}\nwaves = {waves}\ncentre_radius = {centre}\ncentre = '{}'",
                if rng.usize(..5) == 0 { &bead } else { "" },
                if rigid { "rigid" } else { "flat" },
            );
            (table, depth, if rigid { "rigid-centre" } else { "free" })
        }
        7 => {
            let rise = (thickness * between(0.5, 10.0)).min(0.3 * radius);
            (format!("[cap]\nradius = {radius}\nrise = {rise}"), rise, "free")
        }
        8 => {
            let height = (thickness * between(0.4, 4.0)).min(0.3 * width);
            end = "roller";
            (
                format!(
                    "[disc_spring]\ninner_diameter = {}\nouter_diameter = {}\ncone_height = {height}",
                    2.0 * inner,
                    2.0 * radius
                ),
                height,
                "free",
            )
        }
        9 => {
            let (rise, shape) = (width * between(0.01, 0.1), ["circle", "parabola"][rng.usize(..2)]);
            (
                format!("[bellows_leaf]\n{annulus}\nrise = {rise}\nshape = '{shape}'"),
                rise,
                ["free", "guided"][rng.usize(..2)],
            )
        }
        10 => {
            let (depth, pitch, count) = (width * between(0.01, 0.1), width * between(0.1, 0.4), rng.u8(1..=6));
            let ripple = format!("profile = '{profile}'\ndepth = {depth}\nwaves = {}", f64::from(rng.u8(2..=6)) / 2.0);
            (
                format!("[welded_bellows]\n{annulus}\nconvolutions = {count}\npitch = {pitch}\n{ripple}"),
                depth,
                "rigid-centre",
            )
        }
        _ => {
            let (pitch, count) = (width * between(0.3, 1.5), rng.u8(2..=6));
            (format!("[u_bellows]\n{annulus}\nconvolutions = {count}\npitch = {pitch}"), pitch / 2.0, "rigid-centre")
        }
    };
    let by_force =
        shape.starts_with("[disc") || ((start != "free" || shape.starts_with("[bellows_leaf")) && rng.bool());
    let sense = if rng.bool() { 1.0 } else { -1.0 };
    let last = sense * (10.0 * thickness).max(2.0 * depth);
    format!(
        "title = 'random part {seed}'\n[material]\nyoungs_modulus = {}\npoisson_ratio = {}\n{shape}\nthickness = {thickness}\n\
         [supports]\nstart = '{start}'\nend = '{end}'\n[load]\n{} = {sense}\n\
         [analysis]\ntransverse_shear = {}\ndeflections = [{}, {}, {last}]\n",
        between(2e3, 4e5),
        between(0.1, 0.45),
        if by_force { "force" } else { "pressure" },
        rng.usize(..5) == 0,
        last / 10.0,
        last / 2.0,
    )
}

fn part(seed: u64) -> Result<Case, InputError> {
    axishell_input::read_case(&Document::parse(&format!("random part {seed}"), &random_case(seed))?)
}

fn load_error(usual: &Solution, tight: &Solution) -> f64 {
    usual.points.iter().zip(&tight.points).map(|(a, b)| (a.load_factor / b.load_factor - 1.0).abs()).fold(0.0, f64::max)
}

fn buckling_error(usual: &Solution, tight: &Solution) -> f64 {
    match (&usual.buckling, &tight.buckling) {
        (Some(usual), Some(tight)) => (usual.load_factor / tight.load_factor - 1.0).abs(),
        (None, None) => 0.0,
        _ => f64::INFINITY,
    }
}

fn trial(seed: u64) -> Result<Trial, InputError> {
    let mut case = part(seed)?;
    let (solution, tolerance) = (solve(&case), case.analysis.tolerance);
    case.analysis.tolerance /= 100.0;
    let tight = solution.failure.is_none().then(|| solve(&case)).filter(|tight| tight.failure.is_none());

    Ok(Trial {
        seed,
        error_ratio: tight.as_ref().map(|tight| load_error(&solution, tight) / tolerance),
        limit_points: solution.limit_points.len(),
        buckles: solution.buckling.is_some(),
        buckling_error_ratio: tight.as_ref().map(|tight| buckling_error(&solution, tight) / tolerance),
        failure: solution.failure,
    })
}

/// Checks the search for buckling on those of these parts that need at most so many harmonics scanned.
pub fn audit(seeds: std::ops::Range<u32>, most_harmonics: usize) -> Result<Vec<Audit>, InputError> {
    let audit = |seed: u32| {
        let case = part(seed.into())?;
        let solution = solve(&case);
        let scanned = scan_every_harmonic(&case, &solution, most_harmonics);
        Ok(scanned.map(|missed| Audit { seed: seed.into(), buckles: solution.buckling.is_some(), missed }))
    };
    seeds.into_par_iter().with_max_len(1).map(audit).filter_map(Result::transpose).collect()
}

/// Runs the parts with these seeds on all cores.
pub fn run(seeds: std::ops::Range<u32>) -> Result<Vec<Trial>, InputError> {
    seeds.into_par_iter().with_max_len(1).map(|seed| trial(seed.into())).collect()
}
