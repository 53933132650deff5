//! The first instability of the perfect shell, for each specimen of the buckling tests.

use crate::benchmarks::buckling::huang_cap;
use crate::framework::case_spec::{
    AnalysisSpec, CaseSpec, EndSpec, LoadSpec, MaterialSpec, ModeSupportsSpec, RingLoadSpec, ShapeSpec, SupportsSpec,
};
use crate::framework::context::{Context, cannot_compute};
use axishell_fem::solve;
use axishell_input::InputError;
use axishell_model::{Case, Source};
use rayon::prelude::*;
use serde::Deserialize;

/// The format of `reference-data/papers/buckling-tests.toml`.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct TestsFile {
    plates: FamilyTable,
    caps: FamilyTable,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct FamilyTable {
    source: String,
    specimens: Vec<Specimen>,
}

/// One published buckling test.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Specimen {
    /// The number that fixes the part's shape: b/a for a plate, and λ for a cap.
    pub(super) parameter: f64,
    /// The measured buckling load: k = Na²/D for a plate, and p/p₀ for a cap.
    pub(super) load: f64,
    /// The number of waves that were seen round the axis.
    pub(super) waves: Option<usize>,
    /// Who made the test, in a family that is collected from several sources.
    #[serde(rename = "by")]
    pub(super) tested_by: Option<String>,
}

/// Both families of tests, beside the perfect shell.
pub(crate) struct BucklingTests {
    pub(super) inputs: Vec<Source>,
    pub(super) plates: Family,
    pub(super) caps: Family,
}

pub(super) fn compute(context: &Context<'_>) -> Result<BucklingTests, InputError> {
    let mut inputs = Vec::new();
    let file: TestsFile = context.read_document("papers", "buckling-tests", &mut inputs)?.deserialize()?;
    let plates = Family::compute(file.plates, majumdar_plate)?;
    let caps = Family::compute(file.caps, huang_cap)?;
    Ok(BucklingTests { inputs, plates, caps })
}

/// The tests of one kind of part. There is at least one.
pub(super) struct Family {
    /// The publication that gives the tests.
    pub(super) source: String,
    pub(super) tests: Vec<BucklingTest>,
}

impl Family {
    /// Solves each specimen's perfect shell, which `build_case` makes from the specimen's parameter.
    fn compute(table: FamilyTable, build_case: fn(f64) -> Result<Case, InputError>) -> Result<Self, InputError> {
        if table.specimens.is_empty() {
            return Err(cannot_compute("a family has no specimens"));
        }
        let compute_test = |specimen: Specimen| BucklingTest::compute(build_case(specimen.parameter)?, specimen);
        let tests = table.specimens.into_par_iter().map(compute_test).collect::<Result<_, _>>()?;
        Ok(Self { source: table.source, tests })
    }

    /// The least and the greatest ratio of the measured load to the perfect shell's.
    pub(super) fn load_ratio_range(&self) -> [f64; 2] {
        let ratios = || self.tests.iter().map(BucklingTest::load_ratio);
        [ratios().reduce(f64::min), ratios().reduce(f64::max)].map(Option::unwrap_or_default)
    }
}

/// A specimen, with the first instability of its perfect shell.
pub(super) struct BucklingTest {
    pub(super) specimen: Specimen,
    /// The load at which the perfect shell snaps or buckles, in the measure of [`Specimen::load`].
    pub(super) shell_load: f64,
    /// The number of waves of the perfect shell's mode, which is 0 if the instability is axisymmetric.
    pub(super) shell_waves: usize,
}

impl BucklingTest {
    fn compute(mut case: Case, specimen: Specimen) -> Result<Self, InputError> {
        case.analysis.tolerance = 1e-4;
        let solution = solve(&case);

        let failure = solution.failure.as_ref().map(ToString::to_string);
        let incomplete_search = solution.searches.buckling.undetermined().map(|gap| gap.reason.to_string());
        if let Some(cause) = failure.or(incomplete_search) {
            return Err(cannot_compute(format!("the specimen at {} is not solved: {cause}", specimen.parameter)));
        }

        let shell_load = solution.points.last().ok_or_else(|| cannot_compute("a specimen has no state"))?.load_factor;
        Ok(Self { specimen, shell_load, shell_waves: solution.buckling.map_or(0, |first| first.harmonic) })
    }

    /// The measured load over the perfect shell's.
    pub(super) fn load_ratio(&self) -> f64 {
        self.specimen.load / self.shell_load
    }
}

/// Builds Majumdar's annular plate, with a free hole of radius `hole_ratio`·a. It is clamped at its rim, and
/// compressed there by N = D/a².
fn majumdar_plate(hole_ratio: f64) -> Result<Case, InputError> {
    // a = 4 in and h = 0.041 in.
    const RADIUS: f64 = 101.6;
    const THICKNESS: f64 = 1.0414;
    const MATERIAL: MaterialSpec = MaterialSpec::elastic(7e4, 0.3);
    let rigidity = MATERIAL.youngs_modulus * THICKNESS.powi(3) / (12.0 * 0.91);

    let mode = ModeSupportsSpec { start: None, end: EndSpec::Clamped };
    let spec = CaseSpec {
        supports: Some(SupportsSpec { mode: Some(mode), ..SupportsSpec::at_end(EndSpec::Sliding) }),
        load: LoadSpec::ring(RingLoadSpec::Radial { joint: 1, radial: -(rigidity / RADIUS.powi(2)) }),
        analysis: AnalysisSpec::to_instability(),
        ..CaseSpec::new(MATERIAL, THICKNESS, ShapeSpec::straight([hole_ratio * RADIUS, 0.0], [RADIUS, 0.0]))
    };
    spec.build()
}
