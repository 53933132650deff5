//! The stepped beams of Lin, Xu and Xiong, and the twisted strip of Lin Jianxing.

use crate::context::{Chapter, Context, unusable};
use crate::finding::{Finding, Part, Topic};
use crate::random_beam::random_beam;
use crate::row::{Condition, Kind, Reference, Row};
use axishell_analytic::stepped_beam::{self, BentBeam};
use axishell_analytic::twisted_strip::ThinStrip;
use axishell_input::InputError;
use axishell_input::units::KGF;
use axishell_model::beam::Beam;
use axishell_model::strip::Strip;
use axishell_model::{Problem, Source};
use axishell_report::content::{Cell, Figure, Mark, Measure, Page, Plot, Series, Table, cells, plain};
use axishell_report::pages::{beam_page, strip_page};
use axishell_report::sentence::{percent, words};
use axishell_verify::roots::{steps_to, try_bisect};
use axishell_verify::strip::Models;
use axishell_verify::{beam, strip};
use std::f64::consts::PI;

const RANDOM_BEAMS: u64 = 300;

fn read_beam(context: &Context<'_>, name: &str) -> Result<(Beam, Source), InputError> {
    let document = context.data.document("beams", name)?;
    let Problem::Beam(beam) = axishell_input::read_problem(&document)? else {
        return Err(unusable(format!("{name} is not a beam")));
    };
    Ok((beam, document.source()))
}

fn read_strip(context: &Context<'_>, name: &str) -> Result<(Strip, Source), InputError> {
    let document = context.data.document("strips", name)?;
    let Problem::Strip(strip) = axishell_input::read_problem(&document)? else {
        return Err(unusable(format!("{name} is not a strip")));
    };
    Ok((strip, document.source()))
}

fn against_elements(quantity: &str, difference: Option<f64>) -> Row {
    Row::check(
        quantity,
        Reference::new(0.0, Kind::Computed, "Hermite beam elements"),
        difference,
        1e-9,
        "both are exact, but for rounding",
    )
}

pub(crate) fn beam(context: &Context<'_>, name: &str) -> Result<Chapter, InputError> {
    let (beam, source) = read_beam(context, name)?;
    let result = beam::compare(&beam).map_err(unusable)?;
    let page = Page { inputs: vec![source], ..beam_page(name, &beam, &result) };
    let rows = vec![against_elements("difference from Hermite elements", Some(result.difference))];
    Ok(Chapter { result: serde_json::to_value(&result).ok(), ..context.conclude(page, rows) })
}

fn beam_findings(shaft: &Beam, random: &Row) -> Result<Vec<Finding>, InputError> {
    let topic = Topic::LinXuXiong;
    let difference = random.computed.map_or("an unknown amount".into(), |worst| format!("at most {worst:.0e}"));
    let verdict = format!(
        "{} On {RANDOM_BEAMS} random beams it differs from exact beam elements by {difference}.",
        if random.passed { "It holds." } else { "Our check of it fails." }
    );

    let mut findings = vec![
        topic.says(Part::Claim, "Generalised step functions give the elastic curve of any straight, stepped beam."),
        topic.says(Part::Verdict, verdict),
        topic.says(Part::Range, "That of linear beam theory: small deflections, and no shear deformation."),
    ];
    findings.extend(topic.shows(&beam_page("beam-3", shaft, &beam::compare(shaft).map_err(unusable)?), "deflection"));
    Ok(findings)
}

pub(crate) fn beams(context: &Context<'_>, name: &str) -> Result<Chapter, InputError> {
    let mut paper = context.paper("lin-xu-xiong")?;
    let mut page = Page::new(name, paper.title());
    let mut example = |name: &str| -> Result<(Beam, BentBeam), InputError> {
        let (beam, source) = read_beam(context, name)?;
        page.inputs.push(source);
        stepped_beam::solve(&beam).map(|bent| (beam, bent)).map_err(unusable)
    };
    // Example 1 is posed with P, L and E₀J₀ all 1.
    let (_, first) = example("beam-1")?;
    paper.record("example-1", [first.reactions[0][0], first.slope.at(0.0)]);
    let (spindle, second) = example("beam-2")?;
    paper.record(
        "example-2",
        [
            second.reactions[0][0],
            second.reactions[1][0],
            second.reactions[1][1],
            second.deflection.at(spindle.length()),
        ],
    );
    let (shaft, third) = example("beam-3")?;
    paper.record("reactions", third.reactions.iter().map(|reaction| reaction[0] / KGF));
    paper.record("slope", [third.slope.at(0.0)]);
    paper.record("deflections", shaft.spans.iter().map(|span| third.deflection.at(span.end) / 10.0));
    paper.record("flexibilities", [21.0_f64, 25.0, 30.0, 24.0].map(|diameter| 64.0 / (2e6 * PI * diameter.powi(4))));
    let difference = |seed: u64| {
        beam::compare(&random_beam(seed)).map(|result| result.difference).map_err(|why| format!("seed {seed}: {why}"))
    };
    let differences: Result<Vec<f64>, String> = (0..RANDOM_BEAMS).map(difference).collect();
    let worst = differences.iter().flatten().map(|difference| difference.abs()).max_by(f64::total_cmp);
    page.heading("Model");
    page.text("The pages beam-1, beam-2 and beam-3 solve the paper's examples. Here their figures are compared with the printed ones, and the general solver with Hermite elements on seeded random beams that have every kind of load and support.");
    page.equations(&[r"y(x) = y_0 + \theta_0 x + \sum_i \left[\frac{A_i}{2!}\{x-a_i\}^2 + \frac{B_i}{3!}\{x-a_i\}^3 + \frac{C_i}{4!}\{x-a_i\}^4\right]"]);
    page.heading("Verdict");
    let row = against_elements(&format!("worst of {RANDOM_BEAMS} random beams"), worst)
        .explained_by(differences.as_ref().err());
    let findings = beam_findings(&shaft, &row)?;
    Ok(Chapter { findings, ..context.conclude_paper(page, paper, vec![row])? })
}

pub(crate) fn strip_case(context: &Context<'_>, name: &str) -> Result<Chapter, InputError> {
    let (strip, source) = read_strip(context, name)?;
    let result = strip::compare(&strip).ok_or_else(|| unusable("its section cannot be meshed"))?;
    let last = result.points[result.points.len() - 1];
    let rows = vec![
        series_check("torsion constant", result.torsion_constant, result.fem_torsion_constant),
        Row::assessment(
            "thin-strip law: last torque",
            Some(Reference::new(last.fem_torque, Kind::Computed, "Finite elements on the section")),
            Some(last.torque),
        ),
    ];
    let page = Page { inputs: vec![source], ..strip_page(name, &strip, &result, &strip::curve(&strip)) };
    Ok(Chapter { result: serde_json::to_value(&result).ok(), ..context.conclude(page, rows) })
}

fn series_check(quantity: &str, series: f64, elements: f64) -> Row {
    Row::check(
        quantity,
        Reference::new(series, Kind::Exact, "Saint-Venant's series"),
        Some(elements),
        1e-6,
        "the accuracy asked of every solution",
    )
}

fn not_meshed(aspect: f64) -> InputError {
    unusable(format!("the section of the strip with b/h = {} cannot be meshed", words(aspect)))
}

/// Where the law's error comes from, in a thick and in a thin strip; and the conditions under which that is true.
fn strip_verdict(strips: [&Strip; 2]) -> Result<(String, [Row; 3]), InputError> {
    const SMALL_TWIST: f64 = 1e-9;
    let aspects = strips.map(|strip| strip.width / strip.thickness);
    let [thick, thin] = [0, 1].map(|index| Models::new(strips[index]).ok_or_else(|| not_meshed(aspects[index])));
    let (thick, thin) = (thick?, thin?);

    // Saint-Venant's torsion constant of a narrow rectangle is (1 − 0.630 h/b) times the very thin strip's.
    let of_torsion_constant = 1.0 / (1.0 - 0.630 / aspects[0]) - 1.0;
    let later_over_first = |models: &Models<'_>| {
        let later = steps_to(1.0, 50).into_iter().map(|twist| models.error(twist)).max_by(f64::total_cmp);
        later.map(|largest| largest / models.error(SMALL_TWIST))
    };
    let conclusions = [
        Row::conclusion(
            "at small twist the error comes from taking the strip as very thin",
            "the share of the thick strip's error that its torsion constant leaves unexplained",
            Some((of_torsion_constant / thick.error(SMALL_TWIST) - 1.0).abs()),
            Condition::Below(0.01),
        ),
        Row::conclusion(
            "a thick strip's error is largest at small twist",
            "its largest later error over that at small twist",
            later_over_first(&thick),
            Condition::Below(1.0),
        ),
        Row::conclusion(
            "a thin strip's error is largest at large twist",
            "its error at αb = 1 over that at small twist",
            Some(thin.error(1.0) / thin.error(SMALL_TWIST)),
            Condition::Above(1.0),
        ),
    ];

    let verdict = format!(
        "At small twist its error comes from taking the strip as very thin. That is the largest error of a thick strip: {} at \
         b/h = {}. A thin strip's error is largest at large twist, where the law's strain is too crude: at b/h = {} it grows \
         from {} to {} at αb = 1 rad. Our reference stays elastic and does not buckle, as a real strip would at large twist.",
        percent(thick.error(SMALL_TWIST)),
        words(aspects[0]),
        words(aspects[1]),
        percent(thin.error(SMALL_TWIST)),
        percent(thin.error(1.0)),
    );
    Ok((verdict, conclusions))
}

fn strip_findings(page: &Page, verdict: String) -> Vec<Finding> {
    let claim = "The torque of a thin strip in tension is a cubic in its twist.";
    let sentences = [Topic::Lin.says(Part::Claim, claim), Topic::Lin.says(Part::Verdict, verdict)];
    sentences.into_iter().chain(Topic::Lin.shows(page, "error")).collect()
}

pub(crate) fn strip(context: &Context<'_>, name: &str) -> Result<Chapter, InputError> {
    let mut paper = context.paper("lin")?;
    let mut page = Page::new(name, paper.title());
    let (base, source) = read_strip(context, "strip")?;
    page.inputs.push(source);
    let of_aspect = |aspect: f64| Strip { thickness: base.width / aspect, tension: 0.0, ..base.clone() };
    let unit = ThinStrip::new(1.0, 1.0, 1.0, 1.0).map_err(unusable)?;
    paper.record(
        "law",
        [
            unit.characteristic(0.0).linear,
            unit.characteristic(1.0).linear - unit.characteristic(0.0).linear,
            unit.characteristic(0.0).cubic,
            unit.tension(0.0, 1.0),
        ],
    );
    let (thresholds, mut series, mut table, mut rows) = ([0.01, 0.05], Vec::new(), Vec::new(), Vec::new());
    for (tone, aspect) in [5.0, 10.0, 20.0, 70.0, 200.0].into_iter().enumerate() {
        let strip = of_aspect(aspect);
        let models = Models::new(&strip).ok_or_else(|| not_meshed(aspect))?;
        let twists = (0..=60).map(|i| 10.0_f64.powf(f64::from(i) / 20.0 - 3.0));
        series.push(Series::new(
            format!("b/h = {aspect}"),
            Mark::Line,
            tone,
            twists.map(|t| models.at(t * strip.length / strip.width).error.map(|e| [t, e])),
        ));
        table.push(
            cells![aspect, Cell::rough(models.error(1e-9))]
                .into_iter()
                .chain(thresholds.map(|t| Cell::rough(models.limit(t))))
                .collect(),
        );
    }
    for aspect in [1.0, 3.0, 100.0] {
        let result = strip::compare(&of_aspect(aspect)).ok_or_else(|| not_meshed(aspect))?;
        let quantity = format!("torsion constant at b/h = {aspect}");
        rows.push(series_check(&quantity, result.torsion_constant, result.fem_torsion_constant));
    }
    page.heading("Model");
    page.text("The law takes the torsion constant of a very thin strip, and the fibres' strain to second order in the twist. The reference keeps both exactly, with no tension applied; it does not let the strip buckle, which a real one does first at large twist.");
    page.equations(&[r"M = \frac{Gbh^3}{3}\alpha + \frac{Pb^2}{12}\alpha + \frac{Ehb^5}{360}\alpha^3"]);
    page.heading("Results");
    let axes = [plain("twist per width αb [rad]"), ("error in torque", Measure::Percent)];
    page.figures([Figure::new("error", "The thin-strip law against finite elements", axes, Plot::Chart(series))
        .logarithmic([true, false])]);
    let columns =
        [plain("b/h"), ("error at small twist", Measure::Percent), plain("αb within 1%"), plain("αb within 5%")];
    page.tables([Table::new(
        "range",
        "The twist up to which the law holds: 0 if it is wrong from the start, and at most 1, the largest examined",
        &columns,
        table,
    )]);
    page.heading("Verdict");
    let (verdict, conclusions) = strip_verdict([&of_aspect(5.0), &of_aspect(200.0)])?;
    page.text(&verdict);
    rows.extend(conclusions);
    let mut findings = strip_findings(&page, verdict);
    for threshold in thresholds {
        let holds = |log: f64| {
            Ok::<bool, InputError>(
                Models::new(&of_aspect(log.exp())).ok_or_else(|| not_meshed(log.exp()))?.error(1e-9) <= threshold,
            )
        };
        let least = try_bisect(1.0, 6.0, 14, holds)?.exp();
        let twist = Models::new(&of_aspect(1.01 * least)).ok_or_else(|| not_meshed(least))?.limit(threshold);
        let range = format!(
            "The law is within {} for b/h above {}, up to αb = {} rad of the 1 rad examined.",
            percent(threshold),
            words(least),
            words(twist)
        );
        page.text(&range);
        findings.push(Topic::Lin.says(Part::Range, range));
        rows.push(Row::assessment(format!("least b/h within {}", percent(threshold)), None, Some(least)));
        rows.push(Row::assessment(format!("twist per width within {}", percent(threshold)), None, Some(twist)));
    }
    Ok(Chapter { findings, ..context.conclude_paper(page, paper, rows)? })
}
