//! The page and the findings of the chapter on the twisted strip.

use super::compute::{LawErrors, SafeRange, TwistedStripPaper};
use crate::framework::context::Context;
use crate::framework::finding::{Finding, ParagraphKind, Topic};
use crate::framework::row::Row;
use crate::framework::row_tables::append_rows;
use axishell_report::document::{Cell, Figure, Page, Plot, QuantityKind, Series, SeriesKind, Table, cells, unitless};
use axishell_report::sentence::{format_number, percent};

const CLAIM: &str = "The torque of a thin strip in tension is a cubic in its twist.";

pub(super) fn page(chapter: &TwistedStripPaper, context: &Context<'_>, rows: &[Row]) -> Page {
    let mut page = context.new_page(chapter.paper.title(), &chapter.inputs);

    page.add_heading("Model");
    page.add_paragraph(
        "The law takes the torsion constant of a very thin strip, and the fibres' strain to second order in the twist. \
         The reference keeps both exactly, with no tension applied; it does not let the strip buckle, which a real one \
         does first at large twist.",
    );
    page.add_equations(&[r"M = \frac{Gbh^3}{3}\alpha + \frac{Pb^2}{12}\alpha + \frac{Ehb^5}{360}\alpha^3"]);

    page.add_heading("Results");
    page.add_figures([error_figure(chapter)]);
    page.add_tables([range_table(chapter)]);

    page.add_heading("Verdict");
    page.add_paragraph(verdict(&chapter.thickest, &chapter.thinnest));
    for range in &chapter.safe_ranges {
        page.add_paragraph(range_sentence(range));
    }
    append_rows(&mut page, rows);
    page
}

pub(super) fn findings(chapter: &TwistedStripPaper, page: &Page) -> Vec<Finding> {
    let mut findings = vec![
        Topic::Lin.sentence(ParagraphKind::Claim, CLAIM),
        Topic::Lin.sentence(ParagraphKind::Verdict, verdict(&chapter.thickest, &chapter.thinnest)),
    ];
    findings.extend(Topic::Lin.figure_from(page, "error"));
    for range in &chapter.safe_ranges {
        findings.push(Topic::Lin.sentence(ParagraphKind::SafeRange, range_sentence(range)));
    }
    findings
}

/// States where the law's error comes from, in a thick and in a thin strip.
fn verdict(thick: &LawErrors, thin: &LawErrors) -> String {
    format!(
        "At small twist its error comes from taking the strip as very thin. That is the largest error of a thick \
         strip: {} at b/h = {}. A thin strip's error is largest at large twist, where the law's strain is too crude: at \
         b/h = {} it grows from {} to {} at αb = 1 rad. Our reference stays elastic and does not buckle, as a real \
         strip would at large twist.",
        percent(thick.at_small_twist),
        format_number(thick.aspect_ratio),
        format_number(thin.aspect_ratio),
        percent(thin.at_small_twist),
        percent(thin.at_unit_twist),
    )
}

fn range_sentence(range: &SafeRange) -> String {
    format!(
        "The law is within {} for b/h above {}, up to αb = {} rad of the 1 rad examined.",
        percent(range.threshold),
        format_number(range.least_aspect_ratio),
        format_number(range.twist_limit),
    )
}

fn error_figure(chapter: &TwistedStripPaper) -> Figure {
    let curve = |(colour, strip): (usize, &LawErrors)| {
        Series::new(format!("b/h = {}", strip.aspect_ratio), SeriesKind::Line, colour, strip.curve.clone())
    };
    let chart = Plot::Chart(chapter.strips().enumerate().map(curve).collect());
    let axes = [unitless("twist per width αb [rad]"), ("error in torque", QuantityKind::Percent)];
    Figure::new("error", "The thin-strip law against finite elements", axes, chart).with_logarithmic_axes([true, false])
}

fn range_table(chapter: &TwistedStripPaper) -> Table {
    let line = |strip: &LawErrors| {
        let mut line = cells![strip.aspect_ratio, Cell::three_digits(strip.at_small_twist)];
        line.extend(strip.twist_limits.map(Cell::three_digits));
        line
    };
    Table::new(
        "range",
        "The twist up to which the law holds: 0 if it is wrong from the start, and at most 1, the largest examined",
        &[
            unitless("b/h"),
            ("error at small twist", QuantityKind::Percent),
            unitless("αb within 1%"),
            unitless("αb within 5%"),
        ],
        chapter.strips().map(line),
    )
}
