//! The formulas against one another and against their limits. The published figures are checked by
//! `axishell verify`.

use axishell_analytic::andreeva::ConcentricDiaphragm;
use axishell_analytic::anisotropy::Anisotropy;
use axishell_analytic::chen::CorrugatedPlate;
use axishell_analytic::han::{Arc, Leaf, Statics, Station};
use axishell_analytic::linear::{Centre, Rim, plate_deflection};
use axishell_analytic::step_function::StepSum;
use axishell_analytic::uvakin::EquivalentPlate;
use axishell_analytic::{Clamp, Disc, chien, hencky};
use axishell_model::{Point, Segment, Shape};

fn disc() -> Disc {
    Disc::new(50.0, 0.5, 2e5, 0.3).unwrap()
}

#[track_caller]
fn close(a: f64, b: f64, tolerance: f64) {
    assert!((a / b - 1.0).abs() < tolerance, "{a} is not {b}");
}

#[test]
fn chen_3_24_the_flat_plate_is_chiens() {
    for clamp in [Clamp::Fixed, Clamp::Sliding] {
        let flat = CorrugatedPlate::new(disc(), clamp, 10.0, 0.0, 3.0, 0.0).unwrap();
        close(flat.characteristic(1.0).load(0.7), chien::characteristic(disc(), clamp).load(0.7), 1e-12);
    }
}

#[test]
fn chens_iteration_starts_at_his_cubic_and_ends_at_the_collocation_solution() {
    let plate = CorrugatedPlate::new(disc(), Clamp::Fixed, 4.0, 0.05, 2.5, 0.7).unwrap();
    let equations = plate.equations(1.0);
    let loads: Vec<f64> = equations.approximations(0.8, -0.2).take(80).collect();
    close(loads[0], plate.characteristic(0.8).load(-0.2), 1e-12);
    close(loads[79], equations.converged(&[-0.2])[0].unwrap(), 1e-9);
}

#[test]
fn hans_first_approximation_is_the_linear_annulus() {
    let leaf = Leaf::new(disc(), [3.0, 20.0, 30.0], 1.0, Arc::Circle).unwrap();
    let first = leaf.equations(0.2, 30.0, Statics::Consistent, Station::FreeEdge).first_approximation();
    close(first.load(plate_deflection(disc(), Centre::Hole(3.0), Rim::Clamped, 0.2, 30.0).unwrap()), 1.0, 1e-11);
}

#[test]
fn uvakin_14_as_printed_agrees_and_is_smooth_through_beta_3() {
    let b = |krp: f64| EquivalentPlate::from_coefficients(disc(), [1.2, 1.1, krp, 2.0]).unwrap().coefficients()[1];
    let beta = (40.0_f64 * 1.2 / 2.2).sqrt();
    let printed =
        32.0 * 1.2 / (2.0 * (9.0 - beta * beta)) * ((6.0 - 0.36) / ((2.0 * beta - 0.36) * (beta + 3.0)) - 1.0 / 6.0);
    close(b(40.0), printed, 1e-13);
    close(b(16.5), (b(16.5 - 1e-5) + b(16.5 + 1e-5)) / 2.0, 1e-11);
}

#[test]
fn andreeva_has_the_handbook_form_and_its_limits() {
    let waves = Anisotropy::of_sine(0.3, 6.0).unwrap();
    let (k1, q) = (waves.k1, (waves.k1 * waves.k2).sqrt());
    let coefficients = |waves, centre| ConcentricDiaphragm::new(disc(), waves, centre).unwrap().coefficients();
    for [a, b] in [coefficients(waves, 0.0), coefficients(waves, 1e-4)] {
        close(a, 2.0 * (3.0 + q) * (1.0 + q) / (3.0 * k1 * (1.0 - 0.09 / (q * q))), 1e-10);
        close(b, 32.0 * k1 / (q * q - 9.0) * (1.0 / 6.0 - 2.7 / ((q - 0.3) * (q + 3.0))), 1e-10);
    }
    let linear = plate_deflection(disc(), Centre::Rigid(15.0), Rim::Clamped, 1.0, 0.0).unwrap();
    close(
        ConcentricDiaphragm::new(disc(), Anisotropy::FLAT, 15.0).unwrap().characteristic().linear * linear,
        1.0,
        1e-12,
    );
    // Galerkin's integral for a rigid centre, worked by hand away from q = 3.
    let x = 0.4_f64;
    let edges = (1.0 - x.powf(q + 3.0)).powi(2) / ((q - 0.3) * (q + 3.0)) * 2.7 / (1.0 - x.powf(2.0 * q))
        + (x.powf(q) - x.powi(3)).powi(2) / ((q + 0.3) * (3.0 - q)) * 2.7 / (1.0 - x.powf(2.0 * q));
    let b = 32.0 * k1 / (q * q - 9.0) * ((1.0 - x.powi(6)) / 6.0 - edges) / ((1.0 - x * x).powi(4) * (1.0 + x * x));
    close(coefficients(waves, 20.0)[1], b, 1e-11);
}

#[test]
fn andreeva_with_a_rigid_centre_is_smooth_through_q_3() {
    let at = |q: f64| {
        let waves = Anisotropy::of_sine(0.0, ((q * q - 1.0) / 1.5).sqrt()).unwrap();
        ConcentricDiaphragm::new(disc(), waves, 15.0).unwrap().characteristic().load(1.0)
    };
    close(at(3.0), (at(3.0 - 1e-6) + at(3.0 + 1e-6)) / 2.0, 1e-10);
}

#[test]
fn a_saw_tooth_has_its_closed_form_coefficients() {
    let corners = [Point::new(0.0, 1.0), Point::new(4.0, -2.0), Point::new(8.0, 1.0)];
    let flank = |i: usize| Segment { from: corners[i], to: corners[i + 1], shape: Shape::Line, thickness: [0.2; 2] };
    let waves = Anisotropy::of_profile(&[flank(0), flank(1)], 0.2).unwrap();
    close(waves.k1, 1.25, 1e-13);
    close(waves.k2, 225.0 / 0.8 + 0.8, 1e-13);
}

#[test]
fn henckys_rim_condition_has_a_root_for_every_poisson_ratio() {
    let deflections = [-0.99, -0.5, 0.0, 0.5].map(|nu| hencky::constants(Disc::new(1.0, 1.0, 1.0, nu).unwrap()));
    assert!(deflections.windows(2).all(|pair| pair[1][1] < pair[0][1]));
    assert!(deflections[0][0].powi(-3) < 0.35);
}

#[test]
fn lin_table_1_and_the_product_of_any_two_step_sums() {
    let table = &StepSum::term(1.0, 1.0, 2) * &StepSum::term(1.0, 4.0, 0);
    assert_eq!(table, StepSum::term(1.0, 4.0, 2) + StepSum::term(6.0, 4.0, 1) + StepSum::term(9.0, 4.0, 0));
    let (f, g) = (
        StepSum::term(2.0, 1.0, 3) + StepSum::term(-1.0, 3.0, 0),
        StepSum::term(0.5, 2.0, 2) + StepSum::term(1.0, 0.0, 1),
    );
    for x in [1.5, 2.5, 7.0] {
        close((&f * &g).at(x), f.at(x) * g.at(x), 1e-13);
        close(f.integral().derivative().at(x), f.at(x), 1e-14);
    }
}

#[test]
fn invalid_parameters_are_refused() {
    assert!(Disc::new(1.0, f64::NAN, 1.0, 0.3).is_err());
    assert!(CorrugatedPlate::new(disc(), Clamp::Fixed, 50.0, 1.0, 3.0, 0.0).is_err());
    assert!(Leaf::new(disc(), [30.0, 20.0, 40.0], 1.0, Arc::Parabola).is_err());
    assert!(EquivalentPlate::from_coefficients(disc(), [20.0, 1.0, 1.0, 1.0]).is_err());
}
