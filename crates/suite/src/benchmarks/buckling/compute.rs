//! The buckling loads of the benchmarks.

use super::parts::{huang_cap, welded_cylinder};
use crate::framework::context::{Context, cannot_compute};
use crate::framework::paper::Paper;
use crate::framework::solid_record::SOLID_BUCKLING_FILE;
use crate::framework::solid_record::SolidSource;
use axishell_calculix::RevolvedCap;
use axishell_fem::{critical_loads, solve};
use axishell_input::InputError;
use axishell_model::{Case, Source};
use serde::{Deserialize, Serialize};
use std::error::Error;
use std::ops::RangeInclusive;

/// The values of λ for which Huang tabulates the least buckling pressure.
pub(super) const HUANG_LAMBDAS: RangeInclusive<u32> = 6..=18;

/// The harmonics for which Huang tabulates the buckling pressure at λ = 8.
pub(super) const HUANG_HARMONICS: RangeInclusive<u32> = 2..=8;

/// The depths of the weld depression, in thicknesses.
const WELD_DEPTHS: [f64; 3] = [0.25, 0.5, 1.0];

/// The first buckling load of a part, out of axisymmetry.
#[derive(Debug, Clone, Copy)]
pub(super) struct CriticalLoad {
    pub(super) load_factor: f64,
    /// The number of waves round the axis.
    pub(super) harmonic: usize,
}

/// What CalculiX found for the cap as a whole solid, on two meshes.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct SolidCapBuckling {
    /// The version of CalculiX.
    pub(super) version: String,
    /// The number of waves round the axis.
    pub(super) harmonic: usize,
    pub(super) coarse_load_factor: f64,
    /// The buckling load on a mesh half as fine again each way.
    pub(super) load_factor: f64,
}

/// The buckling loads of all the benchmarks. A load is `None` if the search shows that the part does not buckle.
pub(crate) struct BucklingBenchmarks {
    pub(super) paper: Paper,
    pub(super) inputs: Vec<Source>,
    /// Huang's cap for each of [`HUANG_LAMBDAS`].
    pub(super) caps: Vec<Option<CriticalLoad>>,
    /// The load factor of Huang's cap with λ = 8, for each of [`HUANG_HARMONICS`].
    pub(super) loads_by_harmonic: Vec<Option<f64>>,
    /// The welded cylinder for each of [`WELD_DEPTHS`].
    pub(super) cylinders: Vec<Option<CriticalLoad>>,
    /// The case `cap-waves` as a shell.
    pub(super) shell_cap: Option<CriticalLoad>,
    /// The case `cap-waves` as a solid.
    pub(super) solid_cap: SolidCapBuckling,
    pub(super) solid_source: SolidSource,
}

pub(super) fn compute(context: &Context<'_>) -> Result<BucklingBenchmarks, InputError> {
    let mut inputs = Vec::new();
    let paper = context.read_paper("buckling", &mut inputs)?;

    let caps = HUANG_LAMBDAS.map(|lambda| first_buckling(&huang_cap(lambda.into())?)).collect::<Result<_, _>>()?;
    let harmonics: Vec<usize> = HUANG_HARMONICS.map(|harmonic| harmonic as usize).collect();
    let loads_by_harmonic = critical_loads(&huang_cap(8.0)?, &harmonics, 1.5)
        .into_iter()
        .collect::<Result<_, _>>()
        .map_err(|gap| cannot_compute(gap.reason))?;
    let cylinders =
        WELD_DEPTHS.into_iter().map(|depth| first_buckling(&welded_cylinder(depth)?)).collect::<Result<_, _>>()?;

    let cap = context.read_case("cap-waves", &mut inputs)?;
    let shell_cap = first_buckling(&cap)?;
    let (solid_cap, solid_source) = match shell_cap {
        Some(shell) if context.options.runs_calculix => {
            let solid = solve_solid_cap(&cap, shell.load_factor).map_err(|error| context.calculix_error(error))?;
            (solid, SolidSource::RunNow)
        }
        _ => (context.data.json(SOLID_BUCKLING_FILE)?, SolidSource::Stored),
    };

    Ok(BucklingBenchmarks { paper, inputs, caps, loads_by_harmonic, cylinders, shell_cap, solid_cap, solid_source })
}

/// Finds where a part buckles out of axisymmetry. `None` if it does not, and an error if the search cannot tell.
fn first_buckling(case: &Case) -> Result<Option<CriticalLoad>, InputError> {
    let solution = solve(case);
    if let Some(gap) = solution.searches.buckling.undetermined() {
        return Err(cannot_compute(&gap.reason));
    }
    Ok(solution.buckling.map(|first| CriticalLoad { load_factor: first.load_factor, harmonic: first.harmonic }))
}

/// Runs CalculiX on two meshes, extrapolating from 98% and 99% of the shell's buckling load.
fn solve_solid_cap(case: &Case, shell_load_factor: f64) -> Result<SolidCapBuckling, Box<dyn Error>> {
    let load_factors = [0.98 * shell_load_factor, 0.99 * shell_load_factor];
    let coarse = RevolvedCap::new(case, 1.5, 32, load_factors)?.run()?;
    let fine = RevolvedCap::new(case, 2.25, 48, load_factors)?.run()?;

    Ok(SolidCapBuckling {
        version: fine.version,
        harmonic: fine.harmonic,
        coarse_load_factor: coarse.load_factor,
        load_factor: fine.load_factor,
    })
}
