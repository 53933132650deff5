//! Chen's paper: its figures recomputed, and its iteration carried on.

use crate::context::{Chapter, Context, unusable};
use crate::figures::Paper;
use crate::finding::{Part, Topic};
use crate::row::{Condition, Kind, Reference, Row};
use axishell_analytic::chen::{CorrugatedPlate, Exponent};
use axishell_analytic::method::chen_plate;
use axishell_analytic::{Clamp, Disc, InvalidParameter, ShallowPlate};
use axishell_fem::solve;
use axishell_input::InputError;
use axishell_input::units::KGF;
use axishell_model::{Case, Stop};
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
/// The share of each step that the under-relaxed iteration takes.
const RELAXATION: f64 = 0.05;
/// Enough under-relaxed steps for the slowest mode, which shrinks by about 5% in each, to fall below 1e-9.
const RELAXED_STEPS: usize = 600;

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

/// One of the paper's examples, in its own unit of pressure.
struct Example {
    name: &'static str,
    case: Case,
    plate: CorrugatedPlate,
    equations: ShallowPlate,
    beta: f64,
    exponent: Exponent,
    /// The smallest and the largest deflection of its case.
    deflections: [f64; 2],
}

impl Example {
    fn read(context: &Context<'_>, page: &mut Page, index: usize) -> Result<Self, InputError> {
        let (name, beta, exponent) = EXAMPLES[index];
        let case = context.case(name, page)?;
        let plate = chen_plate(&case).map_err(unusable)?;
        let Stop::Deflections(listed) = &case.analysis.stop else { return Err(unusable("it lists no deflections")) };

        let (deflections, equations) = ([listed[0], listed[listed.len() - 1]], plate.equations(PAPER_PRESSURE));
        Ok(Self { name, case, plate, equations, beta, exponent, deflections })
    }

    fn converged(&self, deflection: f64) -> f64 {
        self.equations.converged(&[deflection])[0].unwrap_or(f64::NAN)
    }

    fn record(&self, paper: &mut Paper) {
        let (name, [m1, m2, m3]) = (self.name, self.plate.coefficients());
        let shell = solve(&self.case.path_to(Stop::Deflections(vec![self.deflections[1]]))).points.pop();

        // The paper counts deflection away from the centre crest in examples 1 and 2.
        paper.record(format!("{name}.m"), [m1, if name == "chen-3" { m2 } else { -m2 }, m3]);
        paper.record(format!("{name}.beta"), [self.plate.beta(self.exponent)]);
        paper.record(format!("{name}.cubic"), self.equations.second_approximation(self.beta).coefficients());
        paper.record(format!("{name}.converged"), [self.converged(self.deflections[1])]);
        paper
            .record(format!("{name}.shell"), [shell.map(|p| p.load_factor * self.case.load.pressure / PAPER_PRESSURE)]);
    }

    fn first_orders(&self) -> [Vec<Cell>; 2] {
        let (w, exact) = (self.deflections[0], self.converged(self.deflections[0]));
        [("with β", self.beta), ("without", 1.0)].map(|(label, beta)| {
            let errors = self.equations.approximations(beta, w).map(|load| Cell::rough(load / exact - 1.0));
            let errors = errors.chain(std::iter::repeat(Cell::Empty)).take(4);
            cells![self.name, w, label].into_iter().chain(errors).collect()
        })
    }

    /// The truncation error of the second approximation with β over that without, at the smallest deflection.
    fn gain_from_beta(&self) -> f64 {
        let (w, exact) = (self.deflections[0], self.converged(self.deflections[0]));
        let error = |beta: f64| (self.equations.second_approximation(beta).load(w) / exact - 1.0).abs();
        error(self.beta) / error(1.0)
    }

    /// The under-relaxed loads at the largest deflection.
    fn relaxed(&self) -> impl Iterator<Item = f64> + '_ {
        self.equations.relaxed_approximations(self.beta, self.deflections[1], RELAXATION).take(RELAXED_STEPS)
    }
}

fn orders_table(examples: &[Example]) -> Table {
    let orders = ["second", "third", "fourth", "fifth"].map(|name| (name, Measure::Percent));
    let columns = [&[plain("example"), ("deflection", Measure::Deflection), plain("start")][..], &orders].concat();
    let caption = "Truncation error of successive approximations, at each example's smallest deflection";
    Table::new("orders", caption, &columns, examples.iter().flat_map(Example::first_orders))
}

/// The remedy for divergence, as a figure and a check for each example.
fn under_relaxation(page: &mut Page, examples: &[Example]) -> Vec<Row> {
    let (mut series, mut rows) = (Vec::new(), Vec::new());
    for (tone, example) in examples.iter().enumerate() {
        let exact = example.converged(example.deflections[1]);
        let errors = example.relaxed().zip(2..).map(|(load, order)| [f64::from(order), (load / exact - 1.0).abs()]);
        series.push(Series::new(example.name, Mark::Line, tone, errors.take(300)));

        let reference = Reference::new(exact, Kind::Computed, "Equations (2.4), converged by Chebyshev collocation");
        let quantity = format!("{}: limit of the under-relaxed iteration", example.name);
        rows.push(Row::check(
            quantity,
            reference,
            example.relaxed().last(),
            1e-7,
            "two methods solve the same equations",
        ));
    }

    let caption = format!("The iteration under-relaxed by {RELAXATION}, at each example's largest deflection");
    let axes = [plain("approximation"), plain("magnitude of the truncation error")];
    page.figures([Figure::new("relaxed", caption, axes, Plot::Chart(series)).logarithmic([false, true])]);
    rows
}

/// The conditions under which the verdict's fixed words are true. The two searches for divergence end at w/h = 8 and
/// f/h = 4, so a result at either end means that none was found.
fn conclusions(examples: &[Example], [flat_limit, deepest]: [f64; 2], diverging: usize) -> [Row; 4] {
    let least_gain = examples.iter().map(|example| example.gain_from_beta().abs()).max_by(f64::total_cmp);
    [
        Row::conclusion(
            "the iteration does fail on a flat plate",
            "the w/h up to which it converges",
            Some(flat_limit),
            Condition::Below(7.9),
        ),
        Row::conclusion(
            "it does fail on deep waves at any deflection",
            "the f/h up to which it converges",
            Some(deepest),
            Condition::Below(3.9),
        ),
        Row::conclusion(
            "β cannot cure the divergence",
            "the number of examples that diverge with β",
            Some(diverging as f64),
            Condition::Above(0.0),
        ),
        Row::conclusion(
            "β improves the second approximation",
            "the largest ratio of its truncation errors with and without β",
            least_gain,
            Condition::Below(1.0),
        ),
    ]
}

pub(crate) fn chapter(context: &Context<'_>, name: &str) -> Result<Chapter, InputError> {
    let mut paper = context.paper("chen")?;
    let mut page = Page::new(name, paper.title());
    let examples: Vec<Example> =
        (0..EXAMPLES.len()).map(|index| Example::read(context, &mut page, index)).collect::<Result<_, _>>()?;
    examples.iter().for_each(|example| example.record(&mut paper));

    page.heading("Model");
    page.text("The plate is a shallow shell. Its first approximation is the flat plate's shape times a correction β, and its second gives a cubic. We recompute that cubic from the paper's integrals; each example's page judges the printed one beside it.");
    page.equations(&[
        r"L(\rho\theta) = P\rho^2 - s\left[k\sin(\alpha\rho+\varphi) + \theta\right], \quad L(\rho s) = \theta\left[k\sin(\alpha\rho+\varphi) + \frac{\theta}{2}\right]",
        r"P = (32 + m_1 k^2 \beta)\,y_0 + m_2 k \beta^2 y_0^2 + m_3 \beta^3 y_0^3",
    ]);

    page.heading("Results");
    page.tables([orders_table(&examples)]);
    let mut rows = vec![histories(&mut page).map_err(unusable)?];
    let [flat_limit, deepest] = region(&mut page).map_err(unusable)?;
    let relaxed = under_relaxation(&mut page, &examples);

    let diverges = |example: &&Example| !converges(&example.equations, example.beta, 1e-3 * example.deflections[1]);
    let diverging = examples.iter().filter(diverges).count();
    let iteration = format!(
        "Carried further, the iteration diverges on {} of the 3 examples, even with β; under-relaxed by {RELAXATION}, it converges on {}.",
        diverging,
        relaxed.iter().filter(|row| row.passed).count()
    );
    page.heading("Verdict");
    page.text(format!(
        "The paper says that without β the iteration can fail to converge. It does fail: on a flat plate beyond w/h = {}, and with three waves at any \
         deflection once f/h passes {}. β changes the start and not the iteration, so it cannot cure that; what it improves is the second approximation. {iteration}",
        words(flat_limit),
        words(deepest)
    ));

    rows.extend(relaxed);
    rows.push(Row::assessment("w/h to which the iteration converges on a flat plate", None, Some(flat_limit)));
    rows.push(Row::assessment("f/h beyond which it always diverges", None, Some(deepest)));
    rows.extend(conclusions(&examples, [flat_limit, deepest], diverging));
    let claim = "A modified iteration gives a cubic that agrees better with experiment, over a larger range, than earlier solutions.";
    let findings = vec![Topic::Chen.says(Part::Claim, claim), Topic::Chen.says(Part::Verdict, iteration)];
    Ok(Chapter { findings, ..context.conclude_paper(page, paper, rows)? })
}
