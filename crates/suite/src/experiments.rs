//! The published tests of `reference-data/experiments/`: a page for each source, with every one of its sets.

use crate::context::{Chapter, Context, unusable};
use crate::finding::{Part, Topic};
use crate::measured::beside;
use crate::row::{Kind, Reference, Row};
use axishell_input::units::parse_quantity;
use axishell_input::{Document, Fault, InputError, Key, Layout, parse_measurements, read_case, varied_case};
use axishell_model::Source;
use axishell_model::measured::Measurements;
use axishell_report::content::{Cell, Measure, Page, Table, cells, plain};
use axishell_report::pages::{MeasuredSet, fit_tables, measured_tables, readings_figure, residuals_figure};
use axishell_report::results::Validation;
use axishell_report::sentence::{percent, refusal, signed_percent};
use axishell_verify::fit::{Unknown, fit};
use axishell_verify::validation::{Experiment, Setup, Signs, Statistics};
use rayon::prelude::*;
use serde::Deserialize;
use serde::de::IgnoredAny;

/// The papers count a flattening load as positive, and the cases say which way that is.
const SETUP: Setup = Setup { tare: Some(false), signs: Some(Signs::AlongTheLoad), gauge: None };

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct ExperimentFile {
    title: String,
    source: String,
    description: String,
    /// The id of the formula to show beside the shell.
    formula: Option<String>,
    /// The tables that all sets share.
    #[serde(rename = "case")]
    _case: IgnoredAny,
    set: Vec<SetTable>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct SetTable {
    label: String,
    file: String,
    /// Its own tables.
    #[serde(rename = "case")]
    _case: Option<IgnoredAny>,
    /// The keys that its authors fitted to it.
    #[serde(default)]
    fitted: Vec<FittedKey>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct FittedKey {
    key: String,
    published: String,
    tolerance: f64,
}

/// One set beside the shell.
struct Outcome {
    label: String,
    shown: MeasuredSet,
    table: Measurements,
    /// The tables and the checks of a fit, if the set is for one.
    fit: Option<(Vec<Table>, Vec<Row>)>,
}

impl SetTable {
    /// Fits the keys, and returns the case with their values.
    fn fit(
        &self,
        case: &Document,
        table: &Measurements,
        source: &str,
    ) -> Result<(Document, Vec<Table>, Vec<Row>), InputError> {
        let (guess, keys) = (read_case(case)?, self.fitted.iter().map(|own| Key::new(&own.key)).collect::<Vec<Key>>());
        let unknown = |key: &Key| {
            Ok(Unknown { key: key.path.clone(), start: key.value(case)?.unwrap_or(0.0), floor: key.floor(&guess) })
        };
        let unknowns: Vec<Unknown> =
            keys.iter().map(unknown).collect::<Result<_, Fault>>().map_err(|fault| case.blame(fault))?;
        let experiment = Experiment::new(&guess, &table.observations, &SETUP).map_err(|why| refusal(table, why))?;
        let estimate = fit(&experiment, &unknowns, &|values| varied_case(case, &keys, values).ok());
        let estimate = estimate.map_err(|why| unusable(format!("the fit fails: {why:?}")))?;

        let (mut fitted, mut rows) = (case.clone(), Vec::new());
        for ((key, found), own) in keys.iter().zip(&estimate.parameters).zip(&self.fitted) {
            key.set(&mut fitted, found.value);
            let reference = Reference::new(
                parse_quantity(&own.published, key.dimension).map_err(unusable)?,
                Kind::Published,
                source,
            );
            let reason = "the points are digitised, and the authors fitted a formula";
            rows.push(Row::check(format!("fitted {}", key.path), reference, Some(found.value), own.tolerance, reason));
        }
        let units: Vec<(String, f64)> = keys.iter().map(|key| key.unit(case)).collect();
        Ok((fitted, fit_tables(&estimate, &units), rows))
    }

    fn run(
        &self,
        context: &Context<'_>,
        document: &Document,
        index: usize,
        file: &ExperimentFile,
    ) -> Result<Outcome, InputError> {
        let shared = document.section("case").ok_or_else(|| unusable("`case` is no table"))?;
        let mut case =
            document.section(&format!("set[{index}].case")).map_or(shared.clone(), |own| own.completed_by(&shared));
        let path = format!("experiments/{}", self.file);
        let table = parse_measurements(&context.data.path(&path), context.data.bytes(&path)?, &Layout::default())?;

        let mut fit = None;
        if !self.fitted.is_empty() {
            let (fitted, tables, rows) = self.fit(&case, &table, &file.source)?;
            (case, fit) = (fitted, Some((tables, rows)));
        }

        let mut agreement = beside(&case, &table, &SETUP)?;
        agreement.methods.retain(|method| Some(method.id) == file.formula.as_deref());
        let notes = vec![axishell_report::sentence::measured::summary(&agreement)];
        let (id, caption) = (format!("set-{}", index + 1), format!("Measured and computed: {}", self.label));
        Ok(Outcome {
            label: self.label.clone(),
            shown: MeasuredSet { id, caption, kind: "measured", agreement, notes },
            table,
            fit,
        })
    }
}

impl Outcome {
    /// The errors of the formula, if it covers the case.
    fn formula(&self) -> Option<Statistics> {
        self.shown.agreement.methods.first().map(|method| method.statistics)
    }

    /// Each reading with the shell's value.
    fn pairs(&self) -> impl Iterator<Item = [f64; 2]> + '_ {
        let agreement = &self.shown.agreement;
        let points = agreement.points.iter().filter_map(|point| Some([point.load.value(), point.simulated?]));
        points.chain(agreement.modes.iter().filter_map(|mode| Some([mode.measured, mode.simulated?])))
    }

    fn line(&self) -> Vec<Cell> {
        let (shell, formula) = (self.shown.agreement.statistics, self.formula().unwrap_or_default());
        let errors = [shell.bias, shell.median_error, formula.bias, formula.median_error].map(Cell::rough);
        cells![self.label.as_str(), self.pairs().count()].into_iter().chain(errors).collect()
    }

    fn rows(&self) -> Vec<Row> {
        let shell = self.shown.agreement.statistics.median_error.filter(|_| self.shown.agreement.unreached() == 0);
        let mut rows = vec![
            Row::assessment(format!("{}: median error of the shell", self.label), None, shell)
                .explained_by(self.shown.agreement.failure.as_ref()),
        ];
        let formula = self.formula().map(|formula| formula.median_error);
        rows.extend(
            formula.map(|error| Row::assessment(format!("{}: median error of the formula", self.label), None, error)),
        );
        rows.extend(self.fit.iter().flat_map(|(_, rows)| rows.clone()));
        rows
    }

    fn write(&self, page: &mut Page) {
        page.heading(&self.label);
        page.list(self.shown.notes.clone());
        page.tables(self.fit.iter().flat_map(|(tables, _)| tables.clone()));
        page.figures((!self.shown.agreement.points.is_empty()).then(|| readings_figure(&self.shown)));
        page.figures([residuals_figure(&self.shown)]);
        page.tables(measured_tables(&self.shown).into_iter().take(1));
    }
}

/// The shell beside the formula, over the sets that a formula covers.
fn against_the_formula(outcomes: &[Outcome]) -> Option<String> {
    let covered: Vec<&Outcome> = outcomes.iter().filter(|own| !own.shown.agreement.methods.is_empty()).collect();
    let name = covered.first()?.shown.agreement.methods[0].name;
    let by_formula = covered.iter().flat_map(|own| {
        let agreement = &own.shown.agreement;
        agreement.points.iter().zip(&agreement.methods[0].loads).map(|(point, load)| [point.load.value(), *load])
    });
    let (shell, formula) =
        (Statistics::of_pairs(covered.iter().flat_map(|own| own.pairs())), Statistics::of_pairs(by_formula));

    let is_better =
        |own: &&&Outcome| own.formula().and_then(|f| f.median_error) < own.shown.agreement.statistics.median_error;
    Some(format!(
        " On the {} that the formula of {name} covers, it is {} for the shell and {} for the formula, which is the better on {} of {} curves.",
        covered.iter().map(|own| own.pairs().count()).sum::<usize>(),
        percent(shell.median_error?),
        percent(formula.median_error?),
        covered.iter().filter(is_better).count(),
        covered.len()
    ))
}

fn verdict(title: &str, outcomes: &[Outcome]) -> Option<String> {
    let fitted = outcomes.iter().flat_map(|own| own.fit.iter().flat_map(|(_, rows)| rows));
    if let Some(worst) = fitted.filter_map(|row| row.error.map(f64::abs)).reduce(f64::max) {
        return Some(format!(
            "{title}. A fit gives the authors' own values to {}, which tests the fit and not the shell.",
            percent(worst)
        ));
    }

    let all = Statistics::of_pairs(outcomes.iter().flat_map(Outcome::pairs));
    let bias = |own: &Outcome| own.shown.agreement.statistics.bias.unwrap_or(0.0);
    let worst = outcomes.iter().max_by(|a, b| bias(a).abs().total_cmp(&bias(b).abs()))?;
    let errors = outcomes.iter().flat_map(Outcome::pairs).map(|[measured, simulated]| measured / simulated - 1.0);
    Some(format!(
        "{title}. With nothing fitted, the median error of {} readings is {}.{} The worst set is \"{}\", with a bias of {}, and the worst reading is off by {}.",
        outcomes.iter().map(|own| own.pairs().count()).sum::<usize>(),
        percent(all.median_error?),
        against_the_formula(outcomes).unwrap_or_default(),
        worst.label,
        signed_percent(bias(worst)),
        signed_percent(errors.max_by(|a, b| a.abs().total_cmp(&b.abs()))?)
    ))
}

pub(crate) fn chapter(context: &Context<'_>, name: &str) -> Result<Chapter, InputError> {
    let document = context.data.document("experiments", name)?;
    let file: ExperimentFile = document.deserialize()?;
    let sets = file.set.par_iter().enumerate().map(|(index, set)| set.run(context, &document, index, &file));
    let outcomes: Vec<Outcome> = sets.collect::<Result<_, _>>()?;
    let verdict = verdict(&file.title, &outcomes);

    let mut page = Page::new(name, &file.title);
    let tables = outcomes.iter().map(|own| own.table.source.clone());
    page.inputs = std::iter::once(document.source()).chain(tables).collect::<Vec<Source>>();
    page.text(format!("Measured: {}.", file.source));
    page.text(&file.description);
    page.list(verdict.clone());

    let errors =
        ["shell: bias", "shell: median", "formula: bias", "formula: median"].map(|name| (name, Measure::Percent));
    let columns = [&[plain("set"), plain("readings")], &errors[..]].concat();
    page.tables([Table::new(
        "sets",
        "Errors, as reading over prediction minus 1",
        &columns,
        outcomes.iter().map(Outcome::line),
    )]);
    outcomes.iter().for_each(|own| own.write(&mut page));

    page.heading("Rows");
    let results = outcomes
        .iter()
        .map(|own| (own.label.clone(), serde_json::json!(Validation::new(&own.table, &own.shown.agreement))));
    Ok(Chapter {
        findings: verdict.into_iter().map(|text| Topic::Experiments.says(Part::Verdict, text)).collect(),
        result: Some(
            serde_json::json!({ "kind": Kind::Measured, "source": file.source, "sets": results.collect::<serde_json::Map<_, _>>() }),
        ),
        ..context.conclude(page, outcomes.iter().flat_map(Outcome::rows).collect())
    })
}
