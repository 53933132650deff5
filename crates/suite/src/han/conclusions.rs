//! The paper's two conclusions, tested on the shell: that capacity grows with the arc's rise, and with its width.

use super::leaf::{FORCE, Panel};
use crate::figures::Paper;
use crate::row::{Condition, Row};
use axishell_analytic::han::{Statics, Station};
use axishell_input::InputError;
use axishell_model::Case;
use axishell_report::content::{Cell, Measure, Page, Table, cells, plain};
use axishell_report::sentence::{percent, words};

/// Deflections over thickness at which the conclusions are tested.
const TESTED: [f64; 4] = [0.5, 1.0, 2.0, 4.0];
/// The senses of the load, and the places whose deflection is held equal.
const WAYS: [(&str, f64, Station); 4] = [
    ("arc, forward", 1.0, Station::Arc),
    ("arc, reversed", -1.0, Station::Arc),
    ("edge, forward", 1.0, Station::FreeEdge),
    ("edge, reversed", -1.0, Station::FreeEdge),
];

fn grows(loads: &[f64]) -> bool {
    loads.windows(2).all(|pair| pair[1] > pair[0])
}

/// The greatest load over the least, minus 1.
fn spread(loads: &[f64]) -> f64 {
    loads.iter().copied().fold(0.0, f64::max) / loads.iter().copied().fold(f64::MAX, f64::min) - 1.0
}

fn listed(values: &[f64]) -> String {
    values.iter().map(|value| format!("{value:.0}")).collect::<Vec<String>>().join(", ")
}

/// Adds the table of the tests of the rise. Returns their row, and the verdict.
pub(super) fn on_rise(page: &mut Page, panels: &[Panel]) -> Result<(Row, String), InputError> {
    let (mut lines, mut held) = (Vec::new(), Vec::new());
    for panel in panels {
        let mut line = cells![panel.number, panel.common.as_str()];
        for (_, sense, station) in WAYS {
            let mut ratios: Vec<String> = Vec::new();
            for ratio in TESTED {
                if grows(&panel.capacities(sense * ratio, station)?) {
                    held.push(ratio);
                    ratios.push(words(ratio));
                }
            }
            line.push(if ratios.is_empty() { "never".into() } else { ratios.join(", ").into() });
        }
        lines.push(line);
    }

    let columns: Vec<_> = ["figure", "curves"].into_iter().chain(WAYS.map(|way| way.0)).map(plain).collect();
    let caption = "The w/h, out of 0.5, 1, 2 and 4, at which the shell's load grows with every step of the rise";
    page.tables([Table::new("rise", caption, &columns, lines)]);

    let (each, near) = (panels.len() * WAYS.len(), held.iter().filter(|&&ratio| ratio <= 2.0).count());
    let verdict = format!(
        "On the shell, the load grows with every step of the rise in {near} of {} tests up to w/h = 2, and in {} of {each} at w/h = 4.",
        each * (TESTED.len() - 1),
        held.len() - near
    );
    Ok((Row::assessment("tests in which capacity grows with rise", None, Some(held.len() as f64)), verdict))
}

/// The loads of the three widths, under one set of conditions.
struct Widths {
    figure: &'static str,
    model: &'static str,
    ratio: f64,
    loads: Vec<f64>,
}

impl Widths {
    fn on_the_shell(panel: &Panel, model: &'static str, ratio: f64, station: Station) -> Result<Self, InputError> {
        Ok(Self { figure: panel.number, model, ratio, loads: panel.capacities(ratio, station)? })
    }

    fn as_printed(panel: &Panel) -> Result<Self, InputError> {
        let mut loads = Vec::new();
        for leaf in &panel.leaves {
            let cubic = leaf.equations(Statics::Printed, Station::FreeEdge)?.second_approximation(1.0);
            loads.push(cubic.load(leaf.thickness()));
        }
        Ok(Self { figure: panel.number, model: "formula, loads as printed", ratio: 1.0, loads })
    }

    /// The load of each width over that of the next narrower one.
    fn growth(&self) -> impl Iterator<Item = f64> + '_ {
        self.loads.windows(2).map(|pair| pair[1] / pair[0])
    }

    fn line(&self) -> Vec<Cell> {
        let verdict = cells![Cell::rough(spread(&self.loads)), if grows(&self.loads) { "yes" } else { "no" }];
        let loads = self.loads.iter().map(|&load| Cell::Number(load, 4));
        cells![self.figure, self.model, self.ratio].into_iter().chain(loads).chain(verdict).collect()
    }
}

/// Adds the table of the loads by width, from the three panels of figure 7. Returns its rows, and the verdict.
pub(super) fn on_width(
    page: &mut Page,
    paper: &mut Paper,
    base: &Case,
    panels: &[Panel; 3],
) -> Result<(Vec<Row>, String), InputError> {
    let at_edge = |panel: &Panel| TESTED.map(|ratio| Widths::on_the_shell(panel, "shell", ratio, Station::FreeEdge));
    let centred: Vec<Widths> = panels.iter().flat_map(at_edge).collect::<Result<_, _>>()?;
    let at_arc = panels.iter().map(|panel| Widths::on_the_shell(panel, "shell, w read at the arc", 1.0, Station::Arc));
    let at_arc: Vec<Widths> = at_arc.collect::<Result<_, _>>()?;
    let off_centre = Panel::by_width(base, panels[1].number, FORCE, 0.75, Some(1.0));
    let off_centre = Widths::on_the_shell(&off_centre, "shell, arc 1 mm from the free edge", 1.0, Station::FreeEdge)?;
    let printed = Widths::as_printed(&panels[1])?;
    paper.record("widths", panels[1].capacities(1.0, Station::FreeEdge)?);
    paper.record("widths-as-printed", printed.loads.clone());

    let names = ["figure", "model", "w/h", "Q at 4 mm", "6 mm", "8 mm"].map(plain);
    let columns = [&names[..], &[("spread", Measure::Percent), plain("grows")]].concat();
    let lines = centred.iter().chain(&at_arc).chain([&off_centre, &printed]).map(Widths::line);
    page.tables([Table::new(
        "width",
        "The forward load by the arc's width, at equal deflection of the free edge",
        &columns,
        lines,
    )]);

    page.text("The paper's figures read the deflection at the arc. A wider arc starts nearer the free edge, so it deflects more under the same load, as the abstracts say; the edge's deflection is the fairer test of capacity.");

    let (near, far): (Vec<&Widths>, Vec<&Widths>) = centred.iter().partition(|widths| widths.ratio <= 2.0);
    let most = near.iter().map(|widths| spread(&widths.loads)).fold(0.0, f64::max);
    let growing = |tests: &[&Widths]| tests.iter().filter(|widths| grows(&widths.loads)).count();
    let verdict = format!(
        "The width matters little: up to w/h = 2 it changes the load by at most {}, in steady order in {} of {} tests. The load does \
         grow with it at w/h = 4 in {} of the {} figures{}. With the loads as printed it grows strongly (Q = {}), since a wider \
         arc shortens the zone that carries the force; that explains the conclusion.",
        percent(most),
        growing(&near),
        near.len(),
        growing(&far),
        far.len(),
        if grows(&off_centre.loads) { ", and if the arc lies off centre" } else { "" },
        listed(&printed.loads)
    );
    let rows = vec![
        Row::assessment("largest change of the load with the width, to w/h = 2", None, Some(most)),
        Row::assessment("figures in which capacity grows with width at w/h = 4", None, Some(growing(&far) as f64)),
        Row::conclusion(
            "the width matters little",
            "the largest relative change of the load up to w/h = 2",
            Some(most),
            Condition::Below(0.1),
        ),
        Row::conclusion(
            "the load does grow with the width at w/h = 4",
            "the number of figures in which it grows",
            Some(growing(&far) as f64),
            Condition::Above(0.0),
        ),
        Row::conclusion(
            "with the loads as printed it grows strongly",
            "the least ratio of the loads of neighbouring widths",
            printed.growth().reduce(f64::min),
            Condition::Above(1.25),
        ),
        Row::conclusion(
            "read at the arc, a wider arc deflects more",
            "the largest ratio of the loads of neighbouring widths",
            at_arc.iter().flat_map(Widths::growth).reduce(f64::max),
            Condition::Below(1.0),
        ),
    ];
    Ok((rows, verdict))
}
