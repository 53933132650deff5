//! The page and the findings of the chapter on the claims of Uvakin and Olkova.

use super::compute::{BASE_CASE, Surface, UvakinClaims, WAVE_COUNTS, WAVE_DEPTHS};
use super::ratio::{self, ALL_RATIOS, ClaimedRatio};
use crate::framework::context::Context;
use crate::framework::finding::{Finding, ParagraphKind, Topic};
use crate::framework::row::Row;
use crate::framework::row_tables::append_rows;
use axishell_report::document::{Cell, Figure, Page, Plot, QuantityKind, Series, SeriesKind, Table, cells, unitless};
use axishell_report::sentence::format_number;

pub(super) fn page(chapter: &UvakinClaims, context: &Context<'_>, rows: &[Row]) -> Page {
    let mut page = context.new_page("Uvakin and Olkova: the claims on real surfaces", &chapter.inputs);

    let tried = WAVE_COUNTS.len() * WAVE_DEPTHS.len();
    page.add_heading("Problem");
    page.add_paragraph(format!(
        "The paper says that by choosing its two sets of waves a membrane can have a linear range 2 to 5 times longer \
         and a frequency 1.5 to 2 times higher, and that as a flange or lid it needs 5 to 10 times less metal. It gives \
         no surface and names no rival. We add cross waves of several counts and depths to the concentric sine of \
         {BASE_CASE}. Of {tried} surfaces, {} are left out, whose wall is too thick for their shortest waves.",
        tried - chapter.surfaces.len(),
    ));

    page.add_heading("Model");
    page.add_paragraph(format!(
        "The linear range ends 1% from the tangent at rest, under the worse sense of the pressure, or \"one way\" under \
         the better. The concentric membrane's ranges end at w/h = {} and {}. A range is good to about a tenth. Metal \
         is compared under a slight pressure, with a rival whose wall is just thick enough to deflect as little, or to \
         have the same peak stress. The wavelength of cross waves grows with r, and the formula takes that at 2R/3, \
         the mean radius of the area. At small deflection superposition is exact, so the formula's error here is all \
         that of smearing.",
        format_number(chapter.concentric_range.shorter),
        format_number(chapter.concentric_range.longer),
    ));

    page.add_heading("Results");
    page.add_figures(figures(&chapter.surfaces));
    page.add_tables([surfaces_table(&chapter.surfaces), choices_table(&chapter.ramp_variants)]);

    page.add_heading("Verdict");
    page.add_paragraph(formula_verdict(chapter));
    page.add_paragraph(claims_verdict(&chapter.surfaces));
    append_rows(&mut page, rows);
    page
}

pub(super) fn findings(chapter: &UvakinClaims) -> Vec<Finding> {
    let verdicts = [formula_verdict(chapter), claims_verdict(&chapter.surfaces)];
    verdicts.map(|text| Topic::Uvakin.sentence(ParagraphKind::Verdict, text)).into()
}

fn formula_verdict(chapter: &UvakinClaims) -> String {
    format!(
        "On {} real surfaces waved both ways, which are our reading of a paper that gives none, the formula's pressure \
         at small deflection is {} times the shell's. On one of them, other ramps and wavelengths make it {} times.",
        chapter.surfaces.len(),
        span_of_ratio(&ratio::FORMULA, &chapter.surfaces),
        span(chapter.ramp_variants.iter().flat_map(|surface| surface.formula_ratios.all())),
    )
}

fn claims_verdict(surfaces: &[Surface]) -> String {
    format!(
        "Against the one concentric profile that we tried, the linear range is {}; under the better sense of the \
         pressure alone it is {}. The frequency is {}. The concentric membrane needs {} times the metal to be as stiff, \
         and {} times to be as strong. A flat lid needs {} times to be as stiff, and {} times to be as strong.",
        compare_with_claim(&ratio::LINEAR_RANGE, surfaces),
        compare_with_claim(&ratio::LINEAR_RANGE_ONE_WAY, surfaces),
        compare_with_claim(&ratio::FREQUENCY, surfaces),
        span_of_ratio(&ratio::METAL_AS_STIFF, surfaces),
        span_of_ratio(&ratio::METAL_AS_STRONG, surfaces),
        span_of_ratio(&ratio::LID_METAL_AS_STIFF, surfaces),
        span_of_ratio(&ratio::LID_METAL_AS_STRONG, surfaces),
    )
}

/// Formats the least and the greatest of some numbers, as in "1.2 to 3.4".
fn span(numbers: impl Iterator<Item = f64> + Clone) -> String {
    let least = numbers.clone().reduce(f64::min).unwrap_or(f64::NAN);
    let greatest = numbers.reduce(f64::max).unwrap_or(f64::NAN);
    format!("{} to {}", format_number(least), format_number(greatest))
}

fn span_of_ratio(ratio: &ClaimedRatio, surfaces: &[Surface]) -> String {
    span(surfaces.iter().filter_map(ratio.on))
}

/// States the span of a ratio, and the surfaces on which it comes up to the claim.
fn compare_with_claim(ratio: &ClaimedRatio, surfaces: &[Surface]) -> String {
    let least_claimed = *ratio.claimed.start();
    let reaches_claim = |surface: &&Surface| (ratio.on)(surface).is_some_and(|found| found >= least_claimed);
    let names: Vec<String> = surfaces.iter().filter(reaches_claim).map(Surface::name).collect();

    let span = span_of_ratio(ratio, surfaces);
    let claim = format_number(least_claimed);
    match names.len() {
        0 => format!("{span} times, and never reaches {claim}"),
        1..=3 => format!("{span} times, and reaches {claim} with {}", names.join(" and with ")),
        count => format!("{span} times, and reaches {claim} on {count} of them"),
    }
}

fn figures(surfaces: &[Surface]) -> [Figure; 3] {
    let figure = |id: &str, caption: &str, ratio: &ClaimedRatio, band_name: &str| {
        let axes = [unitless("cross depth / concentric depth"), unitless(ratio.name)];
        Figure::new(id, caption, axes, ratio_chart(ratio, band_name, surfaces))
    };
    let claim = "the paper's claim";
    [
        figure(
            "formula",
            "The formula's pressure over the real one, at small deflection",
            &ratio::FORMULA,
            "within 5%",
        ),
        figure("linear-range", "The linear range, over that of the concentric membrane", &ratio::LINEAR_RANGE, claim),
        figure("frequency", "The lowest frequency, over that of the concentric membrane", &ratio::FREQUENCY, claim),
    ]
}

/// Draws a ratio against the depth of the cross waves, with a curve for each count and a band for the claim.
fn ratio_chart(ratio: &ClaimedRatio, band_name: &str, surfaces: &[Surface]) -> Plot {
    let mut series = Vec::new();
    for (colour, count) in WAVE_COUNTS.into_iter().enumerate() {
        let with_count = surfaces.iter().filter(|surface| surface.waves.count == count);
        let points = with_count.map(|surface| Some([surface.waves.depth, (ratio.on)(surface)?]));
        series.push(Series::new(format!("{count} cross waves"), SeriesKind::LineAndPoints, colour, points));
    }

    let (low, high) = ratio.claimed.clone().into_inner();
    let corners = [[f64::NEG_INFINITY, low], [f64::INFINITY, low], [f64::INFINITY, high], [f64::NEG_INFINITY, high]];
    series.push(Series::new(band_name, SeriesKind::ShadedRegion, 0, corners));
    Plot::Chart(series)
}

fn surfaces_table(surfaces: &[Surface]) -> Table {
    let mut columns = vec![unitless("cross waves"), ("depth", QuantityKind::Length)];
    columns.extend(ALL_RATIOS.map(|ratio| unitless(ratio.name)));

    let line = |surface: &Surface| {
        let mut line = cells![surface.waves.count, surface.waves.depth];
        line.extend(ALL_RATIOS.map(|ratio| Cell::three_digits((ratio.on)(surface))));
        line
    };
    let caption = "Each surface, against the concentric membrane and a flat lid";
    Table::new("surfaces", caption, &columns, surfaces.iter().map(line))
}

/// Tabulates the effect of the two choices that the paper leaves open: the ramp, and where the wavelength is taken.
fn choices_table(ramp_variants: &[Surface]) -> Table {
    let mut columns = vec![("from r", QuantityKind::Length), ("full at r", QuantityKind::Length)];
    columns
        .extend(["formula / shell, wavelength at R/2", "at 2R/3", "at R", "linear range", "frequency"].map(unitless));

    let line = |surface: &Surface| {
        let mut line = cells![surface.waves.from_radius, surface.waves.full_radius];
        line.extend(surface.formula_ratios.all().map(Cell::three_digits));
        line.extend([ratio::LINEAR_RANGE, ratio::FREQUENCY].map(|ratio| Cell::three_digits((ratio.on)(surface))));
        line
    };
    let caption = format!("The ramp and the wavelength, on the surface of {BASE_CASE}");
    Table::new("choices", caption, &columns, ramp_variants.iter().map(line))
}
