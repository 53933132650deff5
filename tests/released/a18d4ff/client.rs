//! A program against the library as released at a18d4ff. Later releases must not need it changed.

use axishell::formulas::andreeva::ConcentricDiaphragm;
use axishell::formulas::anisotropy::Anisotropy;
use axishell::formulas::chen::{CorrugatedPlate, Exponent};
use axishell::formulas::han::{self, Leaf, Statics};
use axishell::formulas::linear::{Centre, Rim, cylinder_edge_displacement, plate_deflection};
use axishell::formulas::step_function::{StepSum, Term};
use axishell::formulas::twisted_strip::ThinStrip;
use axishell::formulas::uvakin::EquivalentPlate;
use axishell::formulas::{Beam, BeamLoad, BeamSupport, Restraint, Span, stepped_beam};
use axishell::formulas::{Clamp, Cubic, Disc, InvalidParameter, Point, Segment, ShallowPlate, Shape};
use axishell::formulas::{almen_laszlo, chien, hencky};
use axishell::{Case, Comparison, Direction, Face, Failure, InputError, Layer, MapCell, MeasuredLoad, MethodPoint};
use axishell::{MethodResult, Outcome, PathPoint, Peak, Reaction, Solution, Station, Sweep, Uncertainty, Uncovered};
use axishell::{Validation, ValidationPoint, Validity, ValidityMap, Warning, WarningKind};
use std::path::{Path, PathBuf};

fn file(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/released/a18d4ff").join(name)
}

fn near(found: f64, expected: f64) -> bool {
    (found / expected - 1.0).abs() < 1e-5
}

fn is_plain_data<T: Clone + std::fmt::Debug + serde::Serialize + Send + Sync + std::panic::UnwindSafe>(_: &T) {}

#[test]
fn a_solution_has_its_fields() {
    let solution: Solution = Case::read(file("diaphragm.toml")).unwrap().solve();
    is_plain_data(&solution);
    let _: (&Option<Failure>, &Option<PathPoint>, &Option<PathPoint>) =
        (&solution.failure, &solution.preloaded, &solution.stopped_at);
    let _: [&Vec<PathPoint>; 2] = [&solution.limit_points, &solution.bifurcations];
    let _: (&Vec<[f64; 2]>, Option<f64>, usize) = (&solution.path, solution.non_linearity, solution.iterations);
    let _: Vec<(WarningKind, &String)> = solution.warnings.iter().map(|w: &Warning| (w.kind, &w.message)).collect();
    let _ = [WarningKind::Snap, WarningKind::HoopCompression, WarningKind::SelfIntersection];

    let p: &PathPoint = &solution.points[3];
    assert!(p.stable && near(p.load_factor, 39.4231) && p.deflection == 0.8);
    let _: [f64; 4] = [p.max_von_mises, p.max_strain, p.swept_volume, p.estimated_error];
    let _: [Option<f64>; 4] = [p.tangent_stiffness, p.spring_rate, p.sensitivity, p.effective_area];
    let Peak { r: _, z: _, face: Face::Left | Face::Right, .. } = p.peak;
    let [_, Reaction { axial_force, radial_force: _, moment: _, .. }] = p.reactions;
    assert!(near(axial_force, -0.0394231 * 625.0 * std::f64::consts::PI));

    let at: Station = p.meridian[0];
    let _: [f64; 9] = [at.s, at.r, at.z, at.u, at.w, at.rotation, at.meridional_force, at.hoop_force, at.shear_force];
    let _: [[f64; 2]; 4] = [[at.meridional_moment, at.hoop_moment], at.meridional_stress, at.hoop_stress, at.von_mises];
}

#[test]
fn a_comparison_has_its_fields() {
    let case = Case::read(file("diaphragm.toml")).unwrap();
    let comparison: Comparison = case.compare();
    is_plain_data(&comparison);
    let _: (&Solution, &Option<Validation>) = (&comparison.fem, &comparison.measured);
    assert!(comparison.not_covered.iter().any(|Uncovered { id, reason, .. }| *id == "han" && !reason.is_empty()));

    let chen: &MethodResult = comparison.methods.iter().find(|method| method.id == "chen").unwrap();
    let ([a, b, c], point): ([f64; 3], &MethodPoint) = (chen.coefficients, &chen.points[3]);
    assert!(near(Cubic::new(a, b, c).load(point.deflection), point.load_factor) && point.error > Some(0.7));
    let _: [Option<f64>; 3] = [point.converged_load_factor, point.truncation_error, point.model_error];
    assert!(chen.verdict.starts_with(chen.name));
    let Validity { threshold, outcome, .. } = &chen.validity[1];
    assert!(*threshold == 0.05 && matches!(outcome, Outcome::Limit { deflection_ratio } if *deflection_ratio < 0.3));

    let validation: Validation = case.validate(file("readings.csv")).unwrap();
    let _: (Option<f64>, Option<f64>, Option<&str>, &Vec<String>) =
        (validation.bias, validation.scatter, validation.dominant_input, &validation.warnings);
    let reading: &ValidationPoint = &validation.points[1];
    assert!(matches!(reading.load, MeasuredLoad::Pressure(_)) && near(reading.load.value(), 0.0184));
    let _: ([Option<f64>; 3], Option<bool>) =
        ([reading.simulated, reading.error, reading.comparison_error], reading.within_uncertainty);
    let Uncertainty { numerical, input, measurement, validation, .. } = reading.uncertainty.unwrap();
    assert!(near(validation, numerical.hypot(input).hypot(measurement)));
}

#[test]
fn a_map_and_an_error_have_their_fields() {
    let map: ValidityMap = axishell::map(file("study.toml")).unwrap();
    is_plain_data(&map);
    assert_eq!((map.title.as_str(), map.thresholds.len(), map.max_deflection_ratio), ("Validity study", 3, 5.0));
    let Sweep { parameter, label: _, values, logarithmic, .. } = &map.axes[0];
    assert!(parameter == "diaphragm.depth" && values.len() == 8 && !logarithmic && map.not_solved() == 0);

    let Layer { method, name: _, direction: Direction::Forward | Direction::Reversed, cells, sentences, .. } =
        &map.layers[0];
    let MapCell { parameters, validity, worst_error, .. } = &cells[0];
    assert!(*method == "chen" && sentences.len() == 3 && parameters == &[1.0]);
    assert!(validity[0].outcome.reach().is_some() && worst_error.is_some());

    let error: InputError = Case::parse("title = 1").unwrap_err();
    assert!(error.line() == Some(1) && error.to_string().contains(error.problem()));
}

#[test]
fn the_formulas_have_their_arguments() -> Result<(), InvalidParameter> {
    let disc = Disc::new(76.0, 0.33, 98066.5, 0.3)?;
    let plate = CorrugatedPlate::new(disc, Clamp::Fixed, 0.0, 0.7, 3.0, std::f64::consts::FRAC_PI_2)?;
    assert!(near(plate.characteristic(plate.beta(Exponent::Rigidities)).load(3.0), 0.0276507));
    let equations: ShallowPlate = plate.equations(1.0);
    assert!(near(equations.approximations(0.6, 0.1).next().unwrap(), equations.second_approximation(0.6).load(0.1)));
    let _: (Vec<Option<f64>>, [f64; 3]) = (equations.converged(&[0.1]), plate.coefficients());

    let shape = Shape::Sine { amplitude: 0.7, waves: 3.0, phase: 0.0 };
    let wave = Segment { from: Point::new(0.0, 0.0), to: Point { r: 76.0, z: 0.0 }, shape, thickness: [0.33; 2] };
    let waves = Anisotropy::of_profile(&[wave], 0.33)?;
    assert!(near(waves.k2, Anisotropy::of_sine(4.2 / 76.0, 1.4 / 0.33)?.k2));
    let leaf = Leaf::new(disc, [30.0, 40.0, 60.0], 0.2, han::Arc::Circle)?;
    for Cubic { linear, quadratic: _, cubic } in [
        EquivalentPlate::new(disc, waves, Anisotropy::FLAT)?.characteristic(),
        ConcentricDiaphragm::new(disc, waves, 10.0)?.characteristic(),
        leaf.equations(1.0, 0.0, Statics::Consistent, han::Station::FreeEdge).first_approximation(),
        chien::characteristic(disc, Clamp::Sliding),
        hencky::characteristic(disc),
        almen_laszlo::characteristic(disc, 38.0, 1.0)?,
        ThinStrip::new(5.0, 0.1, 2e5, 8e4)?.characteristic(10.0),
    ] {
        assert!(linear + cubic > 0.0);
    }
    let centre = plate_deflection(disc, Centre::Solid, Rim::Clamped, 1.0, 0.0)?;
    assert!(near(64.0 * disc.rigidity() * centre, 76.0_f64.powi(4)) && cylinder_edge_displacement(disc, 1.0) > 0.0);

    let beam = Beam {
        title: String::new(),
        spans: vec![Span { end: 3.0, rigidity: 1.0 }],
        supports: vec![BeamSupport { at: 0.0, deflection: Restraint::Held, slope: Restraint::Spring(1.0) }],
        loads: vec![BeamLoad::Force { at: 3.0, value: 1.0 }],
    };
    assert!(near(stepped_beam::solve(&beam).unwrap().deflection.at(3.0), 18.0));
    assert_eq!(StepSum::term(2.0, 1.0, 3).terms(), [Term { coefficient: 2.0, at: 1.0, power: 3 }]);
    Ok(())
}
