//! The solutions by which the solver's properties are checked.

use crate::framework::case_spec::{
    AnalysisSpec, CaseSpec, DiaphragmSpec, EndSpec, LoadSpec, MaterialSpec, Profile, RingLoadSpec, ShapeSpec,
    SupportsSpec, TheorySpec, WavesSpec,
};
use crate::framework::context::cannot_compute;
use axishell_analytic::linear::{Centre, Rim, cylinder_edge_displacement, plate_deflection};
use axishell_analytic::{Disc, hencky};
use axishell_fem::{PathPoint, RefinementStudy, Solution, solve};
use axishell_input::InputError;
use axishell_model::Case;
use axishell_verify::convergence::GridConvergence;

const STEEL: MaterialSpec = MaterialSpec::elastic(2e5, 0.3);

/// The radius of every plate, in mm.
const PLATE_RADIUS: f64 = 50.0;

/// The solver's results on parts whose answers are known.
pub(crate) struct SolverProperties {
    /// The name of each linear plate, with its deflection in mm.
    pub(super) linear_plates: Vec<(String, Compared)>,
    /// Clamped plates from the thickest to the thinnest.
    pub(super) thin_plates: [ThinPlate; 4],
    /// The corrugated plate at its own size.
    pub(super) full_size: ScaledPlate,
    /// The corrugated plate, far smaller and far larger.
    pub(super) rescaled: [ScaledPlate; 2],
    /// The name of each edge support, with the pressure of a plate with vanishing waves beside that of a flat one.
    pub(super) vanishing_waves: [(&'static str, Compared); 2],
    /// The order of convergence under refinement of the mesh, on the corrugated plate.
    pub(super) observed_order: Option<f64>,
    /// The radial displacement of the loaded edge of a long cylinder, in mm.
    pub(super) cylinder_edge: Compared,
    /// p/w³ of a foil in MPa/mm³, extrapolated to zero thickness, beside that of Hencky's membrane.
    pub(super) membrane_limit: Compared,
}

/// A result of the solver, and the value that it should have.
#[derive(Debug, Clone, Copy)]
pub(super) struct Compared {
    pub(super) computed: f64,
    pub(super) expected: f64,
}

pub(super) fn compute() -> Result<SolverProperties, InputError> {
    let thin_plate = ThinPlate::compute;
    Ok(SolverProperties {
        linear_plates: linear_plates()?,
        thin_plates: [thin_plate(1e2)?, thin_plate(1e3)?, thin_plate(1e4)?, thin_plate(1e5)?],
        full_size: ScaledPlate::compute(1.0)?,
        rescaled: [ScaledPlate::compute(1e-3)?, ScaledPlate::compute(1e3)?],
        vanishing_waves: [
            ("clamped", vanishing_waves(EndSpec::Clamped)?),
            ("pinned", vanishing_waves(EndSpec::Pinned)?),
        ],
        observed_order: observed_order()?,
        cylinder_edge: cylinder_edge()?,
        membrane_limit: membrane_limit()?,
    })
}

/// Solves a case, and fails unless the path is finished.
fn solve_to_end(case: &Case) -> Result<Solution, InputError> {
    let solution = solve(case);
    match &solution.failure {
        Some(failure) => Err(cannot_compute(failure)),
        None => Ok(solution),
    }
}

fn last_state(solution: &Solution) -> Result<&PathPoint, InputError> {
    solution.points.last().ok_or_else(|| cannot_compute("a built-in case has no state"))
}

/// Builds and solves a case, and returns its last state.
fn final_state(spec: &CaseSpec) -> Result<PathPoint, InputError> {
    last_state(&solve_to_end(&spec.build()?)?).cloned()
}

fn steel_disc(radius: f64, thickness: f64) -> Result<Disc, InputError> {
    Disc::new(radius, thickness, STEEL.youngs_modulus, STEEL.poisson_ratio).map_err(cannot_compute)
}

/// Specifies a flat, clamped plate under a pressure of 1 MPa.
fn flat_plate(thickness: f64, analysis: AnalysisSpec) -> CaseSpec {
    let shape = ShapeSpec::flat_diaphragm(PLATE_RADIUS);
    CaseSpec { load: LoadSpec::pressure(1.0), analysis, ..CaseSpec::new(STEEL, thickness, shape) }
}

/// Specifies a plate with three sine waves, pressed to a deflection of three thicknesses. Its thickness is `scale` mm.
fn corrugated_plate(scale: f64, depth_ratio: f64, edge: EndSpec) -> CaseSpec {
    let shape = ShapeSpec::Diaphragm(DiaphragmSpec {
        radius: PLATE_RADIUS * scale,
        corrugation: Some(WavesSpec { profile: Profile::Sine, depth: depth_ratio * scale, waves: 3.0 }),
        ..DiaphragmSpec::default()
    });
    CaseSpec {
        supports: Some(SupportsSpec::at_end(edge)),
        load: LoadSpec::pressure(1.0),
        analysis: AnalysisSpec::at_deflections([3.0 * scale]),
        ..CaseSpec::new(STEEL, scale, shape)
    }
}

/// Solves a plate with each kind of centre, of rim and of load, beside Kirchhoff's closed form.
fn linear_plates() -> Result<Vec<(String, Compared)>, InputError> {
    const INNER_RADIUS: f64 = 15.0;
    let centres = [
        ("solid", Centre::Solid, 0.0, EndSpec::Free),
        ("annular", Centre::Hole(INNER_RADIUS), INNER_RADIUS, EndSpec::Free),
        ("rigid-centre", Centre::Rigid(INNER_RADIUS), INNER_RADIUS, EndSpec::RigidCentre),
    ];
    let rims =
        [("clamped", Rim::Clamped, EndSpec::Clamped), ("simply supported", Rim::SimplySupported, EndSpec::Roller)];
    let loads = [("pressure", LoadSpec::pressure(1.0)), ("force", LoadSpec::force(1.0))];
    let disc = steel_disc(PLATE_RADIUS, 1.0)?;

    let mut plates = Vec::new();
    for (centre_name, centre, inner_radius, inner_support) in centres {
        for (rim_name, rim, rim_support) in rims {
            for (load_name, load) in &loads {
                let spec = CaseSpec {
                    supports: Some(SupportsSpec::at_both_ends(inner_support, rim_support)),
                    load: load.clone(),
                    analysis: AnalysisSpec::linear(),
                    ..CaseSpec::new(STEEL, 1.0, ShapeSpec::straight([inner_radius, 0.0], [PLATE_RADIUS, 0.0]))
                };
                let exact =
                    plate_deflection(disc, centre, rim, load.pressure.unwrap_or(0.0), load.force.unwrap_or(0.0));

                let deflection =
                    Compared { computed: final_state(&spec)?.deflection, expected: exact.map_err(cannot_compute)? };
                plates.push((format!("{centre_name} plate, {rim_name}, {load_name}"), deflection));
            }
        }
    }
    Ok(plates)
}

/// A clamped plate in the linear theory. An element that locks would be too stiff, or need a finer mesh, as it thins.
#[derive(Debug, Clone, Copy)]
pub(super) struct ThinPlate {
    /// The radius over the thickness, a/h.
    pub(super) slenderness: f64,
    /// 64Dw/pa⁴, which is 1 by Kirchhoff's theory.
    pub(super) normalised_deflection: f64,
    pub(super) degrees_of_freedom: f64,
}

impl ThinPlate {
    fn compute(slenderness: f64) -> Result<Self, InputError> {
        let thickness = PLATE_RADIUS / slenderness;
        let state = final_state(&flat_plate(thickness, AnalysisSpec::linear()))?;
        let rigidity = steel_disc(PLATE_RADIUS, thickness)?.rigidity();
        Ok(Self {
            slenderness,
            normalised_deflection: 64.0 * rigidity * state.deflection / PLATE_RADIUS.powi(4),
            degrees_of_freedom: state.degrees_of_freedom as f64,
        })
    }
}

/// The clamped corrugated plate with every length multiplied by a scale, which must change neither number here.
#[derive(Debug, Clone, Copy)]
pub(super) struct ScaledPlate {
    pub(super) scale: f64,
    /// The pressure at the last state, in MPa.
    pub(super) pressure: f64,
    /// The number of Newton iterations on the whole path.
    pub(super) iterations: f64,
}

impl ScaledPlate {
    fn compute(scale: f64) -> Result<Self, InputError> {
        let solution = solve_to_end(&corrugated_plate(scale, 3.0, EndSpec::Clamped).build()?)?;
        Ok(Self { scale, pressure: last_state(&solution)?.load_factor, iterations: solution.iterations as f64 })
    }
}

fn vanishing_waves(edge: EndSpec) -> Result<Compared, InputError> {
    let flat =
        CaseSpec { supports: Some(SupportsSpec::at_end(edge)), ..flat_plate(1.0, AnalysisSpec::at_deflections([3.0])) };
    Ok(Compared {
        computed: final_state(&corrugated_plate(1.0, 1e-6, edge))?.load_factor,
        expected: final_state(&flat)?.load_factor,
    })
}

/// Estimates the order of convergence from the three finest meshes of a refinement study.
fn observed_order() -> Result<Option<f64>, InputError> {
    let case = corrugated_plate(1.0, 3.0, EndSpec::Clamped).build()?;
    let solution = solve_to_end(&case)?;
    let study = RefinementStudy::at(&case, last_state(&solution)?).map_err(cannot_compute)?;
    Ok(study.by_size.last_chunk().and_then(GridConvergence::of_levels).map(|convergence| convergence.order))
}

fn cylinder_edge() -> Result<Compared, InputError> {
    const RADIUS: f64 = 100.0;
    const LENGTH: f64 = 200.0;
    let spec = CaseSpec {
        supports: Some(SupportsSpec::at_end(EndSpec::Roller)),
        load: LoadSpec::ring(RingLoadSpec::Radial { joint: 0, radial: 1.0 }),
        analysis: AnalysisSpec::linear(),
        ..CaseSpec::new(STEEL, 1.0, ShapeSpec::straight([RADIUS, 0.0], [RADIUS, LENGTH]))
    };
    Ok(Compared {
        computed: final_state(&spec)?.meridian[0].u,
        expected: cylinder_edge_displacement(steel_disc(RADIUS, 1.0)?, 1.0),
    })
}

fn membrane_limit() -> Result<Compared, InputError> {
    const THICKNESS: f64 = 5e-4;
    let analysis = AnalysisSpec { theory: Some(TheorySpec::Shallow), ..AnalysisSpec::at_deflections([1.0, 2.0]) };
    let solution = solve_to_end(&flat_plate(THICKNESS, analysis).build()?)?;
    let [at_1_mm, at_2_mm] = solution.points.first_chunk().ok_or_else(|| cannot_compute("the foil lacks a state"))?;

    // Bending adds a term in h/w to p/w³. Twice its value at w = 2, less that at w = 1, is free of that term.
    Ok(Compared {
        computed: 2.0 * at_2_mm.load_factor / 8.0 - at_1_mm.load_factor,
        expected: hencky::characteristic(steel_disc(PLATE_RADIUS, THICKNESS)?).cubic,
    })
}
