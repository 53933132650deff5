//! Superposition on about six waves: how its two errors cancel, and how the phase at the clamp upsets that.

use crate::context::{Context, unusable};
use crate::row::Row;
use axishell_analytic::method::METHODS;
use axishell_input::{Document, InputError, read_case};
use axishell_model::Stop;
use axishell_report::content::{Cell, Figure, Mark, Measure, Page, Plot, Series, Table, cells, plain};
use axishell_report::sentence::validity::{brief, clause};
use axishell_report::sentence::words;
use axishell_verify::compare::{Assessment, assess};
use axishell_verify::roots::steps_to;

const CASE: &str = "uvakin-six-waves";
const THRESHOLD: f64 = 0.05;
/// The numbers of waves, and whether the load is reversed.
const TRIALS: [(f64, bool); 4] = [(6.0, false), (6.0, true), (5.75, false), (6.25, false)];

struct Trial {
    name: String,
    thickness: f64,
    assessment: Assessment,
}

impl Trial {
    fn run(document: &Document, (waves, reversed): (f64, bool)) -> Result<Self, InputError> {
        let mut changed = document.clone();
        changed.set("diaphragm.waves", waves);
        let mut case = read_case(&changed)?;
        let thickness = case.meridian.thickness();
        case.analysis.stop = Stop::Deflections(steps_to(if reversed { -20.0 } else { 20.0 } * thickness, 40));

        let method = METHODS.iter().find(|method| method.id == "uvakin").cloned();
        let assessment = assess(&case, method.as_slice(), &[THRESHOLD]).methods.pop();
        let name = format!("{} waves{}", words(waves), if reversed { ", reversed" } else { "" });
        Ok(Self { name, thickness, assessment: assessment.ok_or_else(|| unusable("the formula does not cover it"))? })
    }

    fn curve(&self, tone: usize) -> Series {
        let points = self.assessment.points.iter().map(|p| Some([p.deflection.abs() / self.thickness, p.error?]));
        Series::new(&self.name, Mark::Line, tone, points)
    }

    fn line(&self) -> Vec<Cell> {
        let last = self.assessment.points.last();
        let errors = last.map_or([None; 3], |point| [point.error, point.truncation_error, point.model_error]);
        cells![self.name.as_str(), brief(&self.assessment.validity[0])]
            .into_iter()
            .chain(errors.map(Cell::rough))
            .collect()
    }
}

/// Adds a figure and a table to the page. Returns their rows, and what they show in a few sentences.
pub(super) fn study(context: &Context<'_>, page: &mut Page) -> Result<(Vec<Row>, String), InputError> {
    let document = context.data.document("cases", CASE)?;
    page.inputs.push(document.source());
    let trials: Vec<Trial> = TRIALS.into_iter().map(|trial| Trial::run(&document, trial)).collect::<Result<_, _>>()?;

    let caption = format!("The formula's error on the diaphragm of {CASE}, and with a quarter of a wave less or more");
    let axes = [plain("deflection / thickness"), ("error in load", Measure::Percent)];
    let curves = trials.iter().enumerate().map(|(tone, trial)| trial.curve(tone)).collect();
    page.figures([Figure::new("phase", caption, axes, Plot::Chart(curves))]);

    let errors = ["error", "of superposition", "of smearing"].map(|name| (name, Measure::Percent));
    let columns = [&[plain("part"), plain("within 5%")][..], &errors].concat();
    page.tables([Table::new(
        "phases",
        "The same, with the errors at w/h = 20",
        &columns,
        trials.iter().map(Trial::line),
    )]);

    let holds = |trial: &Trial| trial.assessment.validity[0].holds_to;
    let rows = trials.iter().map(|trial| Row::assessment(format!("{}: w/h within 5%", trial.name), None, holds(trial)));
    let clauses: Vec<String> =
        trials.iter().map(|trial| format!("With {}: {}.", trial.name, clause(&trial.assessment.validity[0]))).collect();
    Ok((rows.collect(), format!("The formula is judged on the concentric sine waves of {CASE}. {}", clauses.join(" "))))
}
