//! The page and the findings of the chapter on the paper of Han et al.

use super::capacity::{LoadsByWidth, MODERATE_RATIO, READINGS, RiseTest, TESTED_RATIOS, WidthStudy};
use super::compute::{FormulaAccuracy, HanPaper};
use super::panel::PanelCurves;
use crate::framework::context::Context;
use crate::framework::finding::{Finding, ParagraphKind, Topic};
use crate::framework::row::Row;
use crate::framework::row_tables::append_rows;
use axishell_analytic::Cubic;
use axishell_report::document::{Cell, Figure, Page, Plot, QuantityKind, Series, SeriesKind, Table, cells, unitless};
use axishell_report::sentence::{format_number, percent, signed_percent};
use axishell_verify::numerics::equal_steps;

const CLAIM: &str = "The conclusions say that a leaf carries more load the higher and the wider its arc. The paper \
                     contradicts itself: both abstracts, and the same conclusion's first sentence, say that its \
                     deflection grows with them.";

pub(super) fn page(chapter: &HanPaper, context: &Context<'_>, rows: &[Row]) -> Page {
    let mut page = context.new_page(chapter.paper.title(), &chapter.inputs);

    page.add_heading("Model");
    page.add_paragraph(
        "Equilibrium of an annulus with a free inner edge gives the first equation. The text we have gives the second, \
         in which λ₁ is 1 only between c and d. The figures use the first, with the arc centred, on a shell that stays \
         elastic. The forward load presses against the arc's bulge, here and on the maps. Q is 12(1 − ν²)a⁴q/Eh⁴ for \
         the pressure and 6(1 − ν²)a²P/πEh⁴ for the force.",
    );
    page.add_equations(&[
        r"D\,L(rw') = \frac{q(r^2-c^2)}{2} + \frac{P}{2\pi} + rN_r(w' + w_0'), \quad L = r\,\frac{d}{dr}\,\frac{1}{r}\,\frac{d}{dr}",
        r"D\,L(rw') = \frac{qr^2}{2} + \lambda_1\frac{P}{2\pi} + rN_r(w' + w_0')",
    ]);

    page.add_heading("Results");
    page.add_figures([printed_cubics_figure(chapter.quoted_han, chapter.quoted_liu)]);
    page.add_figures(chapter.panels.iter().map(panel_figure));
    page.add_tables([rise_table(&chapter.rise_tests), width_table(&chapter.width_study)]);
    page.add_paragraph(
        "The paper's figures read the deflection at the arc. A wider arc starts nearer the free edge, so it deflects \
         more under the same load, as the abstracts say; the edge's deflection is the fairer test of capacity.",
    );

    page.add_heading("Verdict");
    page.add_paragraph(CLAIM);
    page.add_list(verdicts(chapter));
    append_rows(&mut page, rows);
    page
}

pub(super) fn findings(chapter: &HanPaper, page: &Page) -> Vec<Finding> {
    let mut findings = vec![Topic::Han.sentence(ParagraphKind::Claim, CLAIM)];
    findings.extend(verdicts(chapter).map(|text| Topic::Han.sentence(ParagraphKind::Verdict, text)));
    findings.extend(Topic::Han.figure_from(page, "figure-7b"));
    findings
}

fn verdicts(chapter: &HanPaper) -> [String; 3] {
    [
        rise_verdict(&chapter.rise_tests),
        width_verdict(&chapter.width_study),
        accuracy_verdict(&chapter.accuracy_by_rise),
    ]
}

fn rise_verdict(tests: &[RiseTest]) -> String {
    let tests_per_ratio = tests.len() * READINGS.len();
    let moderate_tests = tests_per_ratio * (TESTED_RATIOS.len() - 1);
    let moderate = RiseTest::successes(tests).filter(|&ratio| ratio <= MODERATE_RATIO).count();
    let large = RiseTest::successes(tests).count() - moderate;
    format!(
        "On the shell, the load grows with every step of the rise in {moderate} of {moderate_tests} tests up to \
         w/h = 2, and in {large} of {tests_per_ratio} at w/h = 4."
    )
}

fn width_verdict(study: &WidthStudy) -> String {
    let printed_loads: Vec<String> = study.as_printed.loads.iter().map(|load| format!("{load:.0}")).collect();
    format!(
        "The width matters little: up to w/h = 2 it changes the load by at most {}, in steady order in {} of {} tests. \
         The load does grow with it at w/h = 4 in {} of the {} figures{}. With the loads as printed it grows strongly \
         (Q = {}), since a wider arc shortens the zone that carries the force; that explains the conclusion.",
        percent(study.largest_moderate_spread()),
        study.at_moderate_deflection().filter(|test| test.grows()).count(),
        study.at_moderate_deflection().count(),
        study.growing_count_at_large_deflection(),
        study.at_large_deflection().count(),
        if study.off_centre.grows() { ", and if the arc lies off centre" } else { "" },
        printed_loads.join(", "),
    )
}

fn accuracy_verdict(by_rise: &[FormulaAccuracy; 3]) -> String {
    let [low, middle, high] = by_rise.map(|accuracy| signed_percent(accuracy.load_error));
    let strains = by_rise.map(|accuracy| accuracy.max_strain);
    format!(
        "With its loads put in equilibrium, the formula is off by {low}, {middle} and {high} at the paper's three \
         rises, under a force at w/h = 4. The strain there is {} to {}, where the maps take yield at 0.5%.",
        percent(strains.into_iter().fold(f64::MAX, f64::min)),
        percent(strains.into_iter().fold(0.0, f64::max)),
    )
}

fn printed_cubics_figure(han: Cubic, liu: Cubic) -> Figure {
    let curve = |name: &str, colour: usize, cubic: Cubic| {
        let deflections = std::iter::once(0.0).chain(equal_steps(4.0, 40));
        Series::new(name, SeriesKind::Line, colour, deflections.map(|deflection| [deflection, cubic.load(deflection)]))
    };
    let series = vec![curve("Han et al., as printed", 0, han), curve("Liu, as they quote it", 1, liu)];
    let caption = "As figure 4: the two printed cubics (published computations). The paper gives them no units, so the \
                   shell cannot be drawn beside them";
    Figure::new("figure-4", caption, [unitless("w"), unitless("P")], Plot::Chart(series))
}

fn panel_figure(panel: &PanelCurves) -> Figure {
    let mut series = Vec::new();
    for (colour, curve) in panel.curves.iter().enumerate() {
        let shell_from_rest = std::iter::once([0.0, 0.0]).chain(curve.shell.iter().copied());
        series.push(Series::new(format!("{}, FEM", curve.label), SeriesKind::Line, colour, shell_from_rest));
        series.push(Series::new(format!("{}, Han", curve.label), SeriesKind::Points, colour, curve.formula.clone()));
    }

    let theory = if panel.is_linear { "small deflection, " } else { "" };
    let caption = format!("As figure {}: {theory}{}", panel.number, panel.conditions);
    let axes = [unitless("largest deflection of the arc / thickness"), unitless("dimensionless load Q")];
    Figure::new(&format!("figure-{}", panel.number), caption, axes, Plot::Chart(series))
}

fn rise_table(tests: &[RiseTest]) -> Table {
    let mut columns = vec![unitless("figure"), unitless("curves")];
    columns.extend(READINGS.map(|reading| unitless(reading.name)));

    let line = |test: &RiseTest| {
        let mut line = cells![test.figure, test.conditions.as_str()];
        for ratios in &test.growing_ratios {
            let ratios: Vec<String> = ratios.iter().map(|&ratio| format_number(ratio)).collect();
            line.push(if ratios.is_empty() { "never".into() } else { ratios.join(", ").into() });
        }
        line
    };
    let caption = "The w/h, out of 0.5, 1, 2 and 4, at which the shell's load grows with every step of the rise";
    Table::new("rise", caption, &columns, tests.iter().map(line))
}

fn width_table(study: &WidthStudy) -> Table {
    let mut columns = Vec::from(["figure", "model", "w/h", "Q at 4 mm", "6 mm", "8 mm"].map(unitless));
    columns.extend([("spread", QuantityKind::Percent), unitless("grows")]);

    let line = |test: &LoadsByWidth| {
        let mut line = cells![test.figure, test.model, test.deflection_ratio];
        line.extend(test.loads.iter().map(|&load| Cell::Number(load, 4)));
        line.extend(cells![Cell::three_digits(test.spread()), if test.grows() { "yes" } else { "no" }]);
        line
    };
    let tests = study.at_edge.iter().chain(&study.at_arc).chain([&study.off_centre, &study.as_printed]);
    let caption = "The forward load by the arc's width, at equal deflection of the free edge";
    Table::new("width", caption, &columns, tests.map(line))
}
