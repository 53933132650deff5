//! Checking the solver's search for buckling against a brute-force scan of every harmonic.

use super::random_part::random_part;
use axishell_fem::{scan_every_harmonic, solve};
use axishell_input::InputError;
use rayon::prelude::*;
use std::ops::Range;

/// What a scan of every harmonic found on one random part.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Audit {
    /// The seed from which [`random_case_file`](super::random_case_file) writes the part's file.
    pub seed: u64,
    /// Whether the solver's own search finds that the part buckles.
    pub buckles: bool,
    /// A harmonic that is unstable earlier than the search says, if there is one.
    pub missed_harmonic: Option<usize>,
}

/// Checks the search for buckling on the parts with these seeds. A part that would need more than `max_harmonics`
/// scanned is left out.
///
/// # Errors
///
/// Fails if the reader of cases refuses a part, which is a defect of the generator.
pub fn audit(seeds: Range<u32>, max_harmonics: usize) -> Result<Vec<Audit>, InputError> {
    let audits = seeds.into_par_iter().with_max_len(1).map(|seed| audit_part(seed.into(), max_harmonics));
    audits.filter_map(Result::transpose).collect()
}

fn audit_part(seed: u64, max_harmonics: usize) -> Result<Option<Audit>, InputError> {
    let case = random_part(seed).build()?;
    let solution = solve(&case);
    let scan = scan_every_harmonic(&case, &solution, max_harmonics);
    Ok(scan.map(|missed| Audit { seed, buckles: solution.buckling.is_some(), missed_harmonic: missed }))
}
