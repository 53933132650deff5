//! Uvakin and Olkova's paper: its coefficients three ways, where its formula holds, and its claims.

pub(crate) mod claims;
mod phase;
mod surface;

use crate::context::{Chapter, Context, unusable};
use crate::figures::Paper;
use crate::finding::{Part, Topic};
use crate::row::{Condition, Kind, Reference, Row};
use axishell_analytic::anisotropy::Anisotropy;
use axishell_analytic::method::equivalent_case;
use axishell_analytic::uvakin::EquivalentPlate;
use axishell_analytic::{Disc, InvalidParameter};
use axishell_fem::solve;
use axishell_input::{Document, InputError};
use axishell_model::Case;
use axishell_report::content::{Cell, Figure, Mark, Measure, Page, Plot, Series, Table, cells, plain};
use axishell_report::sentence::limit::happens;
use axishell_report::sentence::words;
use axishell_verify::roots::steps_to;
use axishell_verify::yardstick::Yardstick;
use surface::LINEAR;

/// H/l and H/h of the worked example, whose case is `uvakin-sine`.
const STEEPNESS: f64 = 0.5;
const DEPTH: f64 = 10.0;

fn series_error() -> Result<Figure, InvalidParameter> {
    let errors = |s: f64| {
        let (series, exact) = (Anisotropy::of_sine_by_series(s, DEPTH)?, Anisotropy::of_sine(s, DEPTH)?);
        Ok([s, series.k1 / exact.k1 - 1.0, series.k2 / exact.k2 - 1.0])
    };
    let errors: Vec<[f64; 3]> = steps_to(1.0, 50).into_iter().map(errors).collect::<Result<_, InvalidParameter>>()?;
    let series = [(1, "k₁ by (19)"), (2, "k₂ by (20)")]
        .map(|(i, name)| Series::new(name, Mark::Line, i - 1, errors.iter().map(|e| [e[0], e[i]])));
    let axes = [plain("depth / wavelength"), ("error", Measure::Percent)];
    Ok(Figure::new(
        "series",
        "The series against the elliptic integrals, at H/h = 10",
        axes,
        Plot::Chart(series.to_vec()),
    ))
}

fn profiles(document: &Document) -> Result<Vec<(&'static str, Anisotropy)>, InputError> {
    let integrate = |profile: &'static str| {
        let mut changed = document.clone();
        changed.set("diaphragm.profile", profile);
        let case = axishell_input::read_case(&changed)?;
        Ok((profile, Anisotropy::of_profile(&case.meridian, case.meridian.thickness()).map_err(unusable)?))
    };
    ["sine", "saw-tooth", "trapezoid", "arc"].into_iter().map(integrate).collect()
}

fn record_coefficients(paper: &mut Paper, disc: Disc, integrated: Anisotropy) -> Result<(), InvalidParameter> {
    let elliptic = Anisotropy::of_sine(STEEPNESS, DEPTH)?;
    let steep = Anisotropy::of_sine_by_series(1.0, DEPTH)?.k1 / Anisotropy::of_sine(1.0, DEPTH)?.k1;
    paper.record("elliptic", [elliptic.k1, elliptic.k2]);
    paper.record("integrated", [integrated.k1, integrated.k2]);
    paper.record("series", [100.0 * (steep - 1.0)]);
    paper.record("flat", EquivalentPlate::new(disc, Anisotropy::FLAT, Anisotropy::FLAT)?.coefficients());
    Ok(())
}

/// The worked example's smeared plate, with cross waves or without: the formula, and the case for the elements.
fn smeared(case: &Case, disc: Disc, is_both_ways: bool) -> Result<(EquivalentPlate, Case), InvalidParameter> {
    let waves = Anisotropy::of_sine(STEEPNESS, DEPTH)?;
    let plate = EquivalentPlate::new(disc, waves, if is_both_ways { waves } else { Anisotropy::FLAT })?;
    let equivalent = equivalent_case(case, plate.wall());
    Ok((plate, equivalent))
}

fn stiffness_check(case: &Case, disc: Disc, is_both_ways: bool) -> Result<Row, InputError> {
    let (plate, equivalent) = smeared(case, disc, is_both_ways).map_err(unusable)?;
    let stiffness =
        Yardstick::new(&equivalent, false, case.meridian.thickness()).map_err(unusable)?.initial_stiffness();
    Ok(Row::check(
        format!("orthotropic FEM: initial stiffness, {}", if is_both_ways { "both ways" } else { "concentric" }),
        Reference::new(
            plate.characteristic().linear,
            Kind::Exact,
            "The linear orthotropic plate, the paper's equation (6)",
        ),
        Some(stiffness * case.load.pressure),
        1e-5,
        "ten times the solver's, as the tangent is not itself refined",
    ))
}

/// The concentric membrane's linear range, which shows that its smeared plate is no baseline for the paper's claim.
fn baseline(page: &mut Page, case: &Case, disc: Disc) -> Result<(Vec<Row>, String), InputError> {
    let (_, equivalent) = smeared(case, disc, false).map_err(unusable)?;
    let parts = [
        ("real profile, forward", case, false),
        ("real profile, reversed", case, true),
        ("smeared plate", &equivalent, false),
    ];
    let range = |&(_, case, reversed): &(&str, &Case, bool)| {
        let elastic = case.path_to(case.analysis.stop.clone());
        Yardstick::new(&elastic, reversed, 40.0 * case.meridian.thickness())?.linear_range(LINEAR)
    };
    let [forward, reversed, smeared] = parts.each_ref().map(|part| range(part).map_err(unusable));
    let ranges = [forward?, reversed?, smeared?];

    let caption = "The w/h at which the concentric membrane of uvakin-sine departs 1% from its initial tangent, if it stays elastic";
    let lines = parts.iter().zip(ranges).map(|(part, range)| cells![part.0, Cell::rough(range)]);
    page.tables([Table::new("linear-range", caption, &[plain("model"), plain("w/h")], lines)]);

    let [forward, reversed, smeared] = ranges.map(words);
    let caveat = solve(case).model_limit.map_or(String::new(), |limit| format!(" (though {})", happens(limit.cause)));
    let sentence = format!(
        "A smeared plate cannot tell the linear range: an elastic concentric profile is linear to \
         w/h = {forward} forward and {reversed} reversed, where its smeared plate says {smeared}{caveat}."
    );
    let row = |(part, range): (&(&str, &Case, bool), f64)| {
        Row::assessment(format!("linear range: {}", part.0), None, Some(range))
    };
    let conclusion = Row::conclusion(
        "a smeared plate cannot tell the linear range",
        "the real profile's range under forward load over its own",
        Some(ranges[0] / ranges[2]),
        Condition::Above(2.0),
    );
    Ok((parts.iter().zip(ranges).map(row).chain([conclusion]).collect(), sentence))
}

pub(crate) fn chapter(context: &Context<'_>, name: &str) -> Result<Chapter, InputError> {
    let mut paper = context.paper("uvakin-olkova")?;
    let mut page = Page::new(name, paper.title());
    let case = context.case("uvakin-sine", &mut page)?;
    let (radius, material) = (case.meridian.ends()[1].r, case.material);
    let disc = Disc::new(radius, case.meridian.thickness(), material.youngs_modulus, material.poisson_ratio)
        .map_err(unusable)?;

    page.heading("Model");
    page.text("The corrugations are smeared into a flat orthotropic plate, whose bending and membrane resistances are added. For concentric waves that is Andreeva's handbook formula, but for the way Poisson's ratio enters, so figures draw one curve for both.");
    page.equations(&[
        r"\frac{pR^4}{Eh^4} = a\frac{w}{h} + b\frac{w^3}{h^3}, \quad \beta^2 = \frac{k_{rp}k_{1r}}{k_{tp}k_{1t}}, \quad k = \frac{k_{1r}}{k_{tp}}",
        r"a = \frac{2(3+\beta)(1+\beta)}{3k\left(1-\nu^2k^2/\beta^2\right)}, \quad b = \frac{16k(6+\beta-\nu k)}{3(3+\beta)^2(\beta-\nu k)}",
    ]);

    page.heading("Results");
    let profiles = profiles(&context.data.document("cases", "uvakin-sine")?)?;
    record_coefficients(&mut paper, disc, profiles[0].1).map_err(unusable)?;
    let (mut rows, cancellation) = phase::study(context, &mut page)?;
    page.figures([series_error().map_err(unusable)?]);
    page.tables([Table::new(
        "profiles",
        "Coefficients by integration over each profile, at H/l = 0.5 and H/h = 10",
        &[plain("profile"), plain("k₁"), plain("k₂")],
        profiles.iter().map(|(profile, waves)| cells![*profile, waves.k1, waves.k2]),
    )]);
    let (ranges, smearing) = baseline(&mut page, &case, disc)?;
    rows.extend([stiffness_check(&case, disc, false)?, stiffness_check(&case, disc, true)?].into_iter().chain(ranges));

    let claim = "Adding the resistances of a smeared plate and membrane gives the characteristic, and corrugation both ways can make its linear range 2 to 5 times longer, its frequency 1.5 to 2 times higher, and a lid 5 to 10 times lighter.";
    page.heading("Verdict");
    [claim, &cancellation, &smearing].into_iter().for_each(|text| page.text(text));

    let sentences = [(Part::Claim, claim), (Part::Verdict, &cancellation)];
    let findings = sentences.into_iter().map(|(part, text)| Topic::Uvakin.says(part, text));
    let findings = findings.chain(Topic::Uvakin.shows(&page, "phase")).collect();
    Ok(Chapter { findings, ..context.conclude_paper(page, paper, rows)? })
}
