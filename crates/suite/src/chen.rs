//! Chen's paper: its figures recomputed, and its iteration carried on.

use crate::context::{Chapter, Context, unusable};
use crate::row::{Kind, Reference, Row};
use axishell_analytic::chen::{CorrugatedPlate, Exponent};
use axishell_analytic::method::chen_plate;
use axishell_analytic::{Clamp, Disc, InvalidParameter, ShallowPlate};
use axishell_fem::solve;
use axishell_input::InputError;
use axishell_input::units::KGF;
use axishell_model::Stop;
use axishell_report::content::{Cell, Figure, Mark, Measure, Page, Plot, Series, Table, cells, plain};
use axishell_report::sentence::words;
use axishell_verify::roots::{bisect, steps_to};
use std::f64::consts::FRAC_PI_2;

/// MPa in one kgf/cm², the paper's unit of pressure.
const PAPER_PRESSURE: f64 = KGF / 100.0;
/// Each example's case, its printed β, and the formula that β came from.
const EXAMPLES: [(&str, f64, Exponent); 3] = [
    ("chen-1", 0.607, Exponent::VeryShallow),
    ("chen-2", 0.64, Exponent::VeryShallow),
    ("chen-3", 0.65, Exponent::Rigidities),
];
const THICKNESS: f64 = 0.33;

/// Example 1 with another amplitude, in thicknesses.
fn like_example_1(amplitude: f64) -> Result<CorrugatedPlate, InvalidParameter> {
    CorrugatedPlate::new(
        Disc::new(76.0, THICKNESS, 1e4 * KGF, 0.3)?,
        Clamp::Fixed,
        0.0,
        amplitude * THICKNESS,
        3.0,
        FRAC_PI_2,
    )
}

/// Whether 400 approximations settle.
fn converges(equations: &ShallowPlate, beta: f64, deflection: f64) -> bool {
    let mut before = f64::MAX;
    equations
        .approximations(beta, deflection)
        .take(400)
        .any(|load| (std::mem::replace(&mut before, load) / load - 1.0).abs() < 1e-6)
}

/// The deflection over thickness up to which the iteration converges.
fn convergence_limit(plate: &CorrugatedPlate, beta: f64) -> f64 {
    let equations = plate.equations(1.0);
    let diverges = |ratio: f64| !converges(&equations, beta, ratio * THICKNESS);
    if diverges(1e-3) { 0.0 } else { bisect(0.0, 8.0, 11, diverges) }
}

fn histories(page: &mut Page) -> Result<Row, InvalidParameter> {
    let (mut series, mut settled) = (Vec::new(), None);
    for (tone, amplitude) in [0.25, 0.5, 0.7 / THICKNESS].into_iter().enumerate() {
        let plate = like_example_1(amplitude)?;
        let (equations, w) = (plate.equations(1.0), THICKNESS);
        let exact = equations.converged(&[w])[0].unwrap_or(f64::NAN);
        for (beta, mark, name) in
            [(plate.beta(Exponent::Rigidities), Mark::Line, "with β"), (1.0, Mark::Points, "without")]
        {
            let errors = equations.approximations(beta, w).take(11).map(|load| (load / exact - 1.0).abs());
            let points =
                errors.enumerate().take_while(|(_, error)| *error < 1e4).map(|(i, error)| [i as f64 + 2.0, error]);
            series.push(Series::new(format!("f/h = {}, {name}", words(amplitude)), mark, tone, points));
        }
        settled.get_or_insert((exact, equations.approximations(1.0, w).nth(200)));
    }
    let axes = [plain("approximation"), plain("magnitude of the truncation error")];
    let caption = "Example 1 (f/h = 2.12) and two shallower plates at w = h, until the error passes 10⁴";
    page.figures([Figure::new("history", caption, axes, Plot::Chart(series)).logarithmic([false, true])]);
    let (exact, iterated) = settled.unwrap_or_default();
    let reference = Reference::new(exact, Kind::Computed, "Equations (2.4), converged by Chebyshev collocation");
    Ok(Row::check(
        "limit of the iteration at f/h = 0.25",
        reference,
        iterated,
        1e-7,
        "two methods solve the same equations",
    ))
}

fn region(page: &mut Page) -> Result<[f64; 2], InvalidParameter> {
    let plates: Vec<(f64, CorrugatedPlate)> =
        [0.0].into_iter().chain(steps_to(1.2, 24)).map(|f| Ok((f, like_example_1(f)?))).collect::<Result<_, _>>()?;
    let limits = |beta: &dyn Fn(&CorrugatedPlate) -> f64| {
        plates.iter().map(|(f, plate)| [*f, convergence_limit(plate, beta(plate))]).collect::<Vec<_>>()
    };
    let (with, without) = (limits(&|plate| plate.beta(Exponent::Rigidities)), limits(&|_| 1.0));
    let flat_limit = without[0][1];
    let series = vec![Series::new("with β", Mark::Line, 0, with), Series::new("without", Mark::Points, 1, without)];
    let axes = [plain("amplitude / thickness"), plain("deflection / thickness")];
    page.figures([Figure::new(
        "region",
        "Three waves with a fixed clamp: the iteration converges below the curve",
        axes,
        Plot::Chart(series),
    )]);
    let diverges_at_once =
        |f: f64| like_example_1(f).is_ok_and(|plate| !converges(&plate.equations(1.0), 1.0, 1e-3 * THICKNESS));
    Ok([flat_limit, bisect(0.0, 4.0, 12, diverges_at_once)])
}

pub(crate) fn chapter(context: &Context<'_>, name: &str) -> Result<Chapter, InputError> {
    let mut paper = context.paper("chen")?;
    let mut page = Page::new(name, paper.title());
    page.heading("Model");
    page.text("The plate is a shallow shell. Its first approximation is the flat plate's shape times a correction β, and its second gives a cubic.");
    page.equations(&[
        r"L(\rho\theta) = P\rho^2 - s\left[k\sin(\alpha\rho+\varphi) + \theta\right], \quad L(\rho s) = \theta\left[k\sin(\alpha\rho+\varphi) + \frac{\theta}{2}\right]",
        r"P = (32 + m_1 k^2 \beta)\,y_0 + m_2 k \beta^2 y_0^2 + m_3 \beta^3 y_0^3",
    ]);
    let (mut orders, mut diverging) = (Vec::new(), 0);
    for (example, printed_beta, exponent) in EXAMPLES {
        let case = context.case(example, &mut page)?;
        let plate = chen_plate(&case).map_err(unusable)?;
        let Stop::Deflections(deflections) = &case.analysis.stop else {
            return Err(unusable("it lists no deflections"));
        };
        let (equations, last) = (plate.equations(PAPER_PRESSURE), deflections[deflections.len() - 1]);
        let exact = equations.converged(&[last])[0];
        let [m1, m2, m3] = plate.coefficients();
        // The paper counts deflection away from the centre crest in examples 1 and 2.
        paper.record(format!("{example}.m"), [m1, if example == "chen-3" { m2 } else { -m2 }, m3]);
        paper.record(format!("{example}.beta"), [plate.beta(exponent)]);
        paper.record(format!("{example}.cubic"), equations.second_approximation(printed_beta).coefficients());
        paper.record(format!("{example}.converged"), [exact]);
        paper.record(
            format!("{example}.shell"),
            [solve(&case).points.last().map(|p| p.load_factor * case.load.pressure / PAPER_PRESSURE)],
        );
        diverging += usize::from(!converges(&equations, printed_beta, 1e-3 * last));
        for (label, beta) in [("with β", printed_beta), ("without", 1.0)] {
            let mut errors = equations
                .approximations(beta, deflections[0])
                .zip(std::iter::repeat(equations.converged(&deflections[..1])[0]));
            let errors = (0..4).map(|_| Cell::rough(errors.next().and_then(|(load, exact)| Some(load / exact? - 1.0))));
            orders.push(cells![example, deflections[0], label].into_iter().chain(errors).collect());
        }
    }
    page.heading("Results");
    let order = |name: &'static str| (name, Measure::Percent);
    let columns = [
        plain("example"),
        ("deflection", Measure::Length),
        plain("start"),
        order("second"),
        order("third"),
        order("fourth"),
        order("fifth"),
    ];
    page.tables([Table::new(
        "orders",
        "Truncation error of successive approximations, at each example's smallest deflection",
        &columns,
        orders,
    )]);
    let limit_check = histories(&mut page).map_err(unusable)?;
    let [flat_limit, deepest] = region(&mut page).map_err(unusable)?;
    page.heading("Verdict");
    page.text(format!(
        "The paper says that without β the iteration can fail to converge. It does fail: on a flat plate beyond w/h = {}, and with three waves at any \
         deflection once f/h passes {}. β changes the start and not the iteration, so it cannot cure that: with β, {diverging} of the 3 examples diverge even at \
         small deflection. What β improves is the second approximation.",
        words(flat_limit),
        words(deepest)
    ));
    let more = vec![
        limit_check,
        Row::assessment("w/h to which the iteration converges on a flat plate", None, Some(flat_limit)),
        Row::assessment("f/h beyond which it always diverges", None, Some(deepest)),
    ];
    context.conclude_paper(page, paper, more)
}
