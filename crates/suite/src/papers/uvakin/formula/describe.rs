//! The page and the findings of the chapter on the formula of Uvakin and Olkova.

use super::compute::{LinearRanges, PHASE_CASE, PhaseTrial, SeriesError, UvakinPaper};
use crate::framework::context::Context;
use crate::framework::finding::{Finding, ParagraphKind, Topic};
use crate::framework::row::Row;
use crate::framework::row_tables::append_rows;
use axishell_analytic::anisotropy::Anisotropy;
use axishell_report::document::{Cell, Figure, Page, Plot, QuantityKind, Series, SeriesKind, Table, cells, unitless};
use axishell_report::sentence::format_number;
use axishell_report::sentence::model_limit::cause_clause;
use axishell_report::sentence::validity::{outcome_clause, short_outcome};

const CLAIM: &str = "Adding the resistances of a smeared plate and membrane gives the characteristic, and corrugation \
                     both ways can make its linear range 2 to 5 times longer, its frequency 1.5 to 2 times higher, and \
                     a lid 5 to 10 times lighter.";

pub(super) fn page(chapter: &UvakinPaper, context: &Context<'_>, rows: &[Row]) -> Page {
    let mut page = context.new_page(chapter.paper.title(), &chapter.inputs);

    page.add_heading("Model");
    page.add_paragraph(
        "The corrugations are smeared into a flat orthotropic plate, whose bending and membrane resistances are added. \
         For concentric waves that is Andreeva's handbook formula, but for the way Poisson's ratio enters, so figures \
         draw one curve for both.",
    );
    page.add_equations(&[
        r"\frac{pR^4}{Eh^4} = a\frac{w}{h} + b\frac{w^3}{h^3}, \quad \beta^2 = \frac{k_{rp}k_{1r}}{k_{tp}k_{1t}}, \quad k = \frac{k_{1r}}{k_{tp}}",
        r"a = \frac{2(3+\beta)(1+\beta)}{3k\left(1-\nu^2k^2/\beta^2\right)}, \quad b = \frac{16k(6+\beta-\nu k)}{3(3+\beta)^2(\beta-\nu k)}",
    ]);

    page.add_heading("Results");
    page.add_figures([phase_figure(&chapter.phase_trials)]);
    page.add_tables([phase_table(&chapter.phase_trials)]);
    page.add_figures([series_figure(&chapter.coefficients.series_errors)]);
    page.add_tables([profiles_table(&chapter.profiles), linear_range_table(&chapter.linear_ranges)]);

    page.add_heading("Verdict");
    page.add_paragraph(CLAIM);
    page.add_paragraph(phase_verdict(&chapter.phase_trials));
    page.add_paragraph(smearing_verdict(&chapter.linear_ranges));
    append_rows(&mut page, rows);
    page
}

pub(super) fn findings(chapter: &UvakinPaper, page: &Page) -> Vec<Finding> {
    let mut findings = vec![
        Topic::Uvakin.sentence(ParagraphKind::Claim, CLAIM),
        Topic::Uvakin.sentence(ParagraphKind::Verdict, phase_verdict(&chapter.phase_trials)),
    ];
    findings.extend(Topic::Uvakin.figure_from(page, "phase"));
    findings
}

fn phase_verdict(trials: &[PhaseTrial]) -> String {
    let ranges: Vec<String> =
        trials.iter().map(|trial| format!("With {}: {}.", trial.name(), outcome_clause(trial.validity()))).collect();
    format!("The formula is judged on the concentric sine waves of {PHASE_CASE}. {}", ranges.join(" "))
}

fn smearing_verdict(ranges: &LinearRanges) -> String {
    let caveat = ranges.model_limit.map_or(String::new(), |cause| format!(" (though {})", cause_clause(cause)));
    format!(
        "A smeared plate cannot tell the linear range: an elastic concentric profile is linear to w/h = {} forward and \
         {} reversed, where its smeared plate says {}{caveat}.",
        format_number(ranges.forward),
        format_number(ranges.reversed),
        format_number(ranges.smeared),
    )
}

fn phase_figure(trials: &[PhaseTrial]) -> Figure {
    let curve = |(colour, trial): (usize, &PhaseTrial)| {
        let points = trial.assessment.points.iter();
        let errors = points.map(|point| Some([point.deflection.abs() / trial.thickness, point.error?]));
        Series::new(trial.name(), SeriesKind::Line, colour, errors)
    };
    let caption =
        format!("The formula's error on the diaphragm of {PHASE_CASE}, and with a quarter of a wave less or more");
    let axes = [unitless("deflection / thickness"), ("error in load", QuantityKind::Percent)];
    Figure::new("phase", caption, axes, Plot::Chart(trials.iter().enumerate().map(curve).collect()))
}

fn phase_table(trials: &[PhaseTrial]) -> Table {
    let mut columns = vec![unitless("part"), unitless("within 5%")];
    columns.extend(["error", "of superposition", "of smearing"].map(|name| (name, QuantityKind::Percent)));

    let line = |trial: &PhaseTrial| {
        let last = trial.assessment.points.last();
        let errors = last.map_or([None; 3], |point| [point.error, point.truncation_error, point.model_error]);
        let mut line = cells![trial.name(), short_outcome(trial.validity())];
        line.extend(errors.map(Cell::three_digits));
        line
    };
    Table::new("phases", "The same, with the errors at w/h = 20", &columns, trials.iter().map(line))
}

fn series_figure(errors: &[SeriesError]) -> Figure {
    let series = vec![
        Series::new("k₁ by (19)", SeriesKind::Line, 0, errors.iter().map(|error| [error.steepness, error.k1])),
        Series::new("k₂ by (20)", SeriesKind::Line, 1, errors.iter().map(|error| [error.steepness, error.k2])),
    ];
    let axes = [unitless("depth / wavelength"), ("error", QuantityKind::Percent)];
    Figure::new("series", "The series against the elliptic integrals, at H/h = 10", axes, Plot::Chart(series))
}

fn profiles_table(profiles: &[(&'static str, Anisotropy)]) -> Table {
    Table::new(
        "profiles",
        "Coefficients by integration over each profile, at H/l = 0.5 and H/h = 10",
        &["profile", "k₁", "k₂"].map(unitless),
        profiles.iter().map(|(profile, anisotropy)| cells![*profile, anisotropy.k1, anisotropy.k2]),
    )
}

fn linear_range_table(ranges: &LinearRanges) -> Table {
    Table::new(
        "linear-range",
        "The w/h at which the concentric membrane of uvakin-sine departs 1% from its initial tangent, if it stays elastic",
        &["model", "w/h"].map(unitless),
        ranges.by_model().map(|(model, range)| cells![model, Cell::three_digits(range)]),
    )
}
