//! A shell case of `reference-data/cases/`, with the figures in its `[reference]` table.

use crate::case_findings::findings;
use crate::context::{Chapter, Context, unusable};
use crate::figures;
use crate::look_up::look_up;
use crate::measured::Experiment;
use crate::row::{Kind, Reference, Row};
use crate::row_tables::{sources, summary_tables};
use crate::solid;
use axishell_analytic::Cubic;
use axishell_analytic::method::{Curve, Equations, METHODS, Method, Prediction};
use axishell_fem::{SearchOutcome, Solution, solve};
use axishell_input::units::{Dimension, Unit};
use axishell_input::{Fault, InputError, handbook, read_case};
use axishell_model::study::DEFAULT_THRESHOLDS;
use axishell_model::{Case, Theory};
use axishell_report::pages::{CaseNotes, Printed, case_page};
use axishell_report::results::Comparison;
use axishell_report::sentence::percent;
use axishell_verify::compare::{Assessed, Assessment, assess};
use axishell_verify::detail::Detail;
use axishell_verify::validity::Validity;
use axishell_verify::yardstick::Yardstick;
use serde::Deserialize;
use serde_json::Value;

#[derive(Debug, Default, Deserialize)]
#[serde(deny_unknown_fields, default)]
struct ReferenceTable {
    description: Option<String>,
    figure: Vec<figures::Figure>,
    /// Whether the formulas are assessed on it, as they are on a paper's example.
    assess: bool,
    /// The built-in formula files that are.
    formulas: Vec<String>,
    /// Whether it is cross-checked with CalculiX.
    calculix: bool,
    /// Whether it stands for its paper on the front page.
    headline: bool,
    /// The coefficients of a printed cubic in mm, and the unit of its pressure.
    printed_cubic: Option<([f64; 3], String)>,
}

fn assessments(assessment: &Assessment, assessed: &Assessed) -> Vec<Row> {
    let last = assessment.points.last().zip(assessed.fem.points.last());
    let reference = last
        .map(|(_, fem)| Reference::new(fem.load_factor, Kind::Computed, "The finite-element solution on this page"));
    let load = Row::assessment(
        format!("{}: last load factor", assessment.method.id),
        reference,
        last.map(|(point, _)| point.load_factor),
    );
    std::iter::once(load).chain(ranges(assessment.method.id, &assessment.validity)).collect()
}

fn ranges<'a>(name: &'a str, verdicts: &'a [Validity]) -> impl Iterator<Item = Row> + 'a {
    verdicts.iter().map(move |validity| {
        let (which, ratio) = validity.holds_from().map_or(("w/h", validity.holds_to), |from| ("least w/h", Some(from)));
        Row::assessment(format!("{name}: {which} within {}", percent(validity.threshold)), None, ratio)
    })
}

/// The shallow-theory elements against the collocation of the paper's own equations.
fn same_equations(case: &Case, assessment: &Assessment) -> Row {
    let mut shallow = case.with_theory(Theory::Shallow).path_to(case.analysis.stop.clone());
    shallow.analysis.tolerance = 1e-8;
    let solution = solve(&shallow);
    let pairs = assessment
        .points
        .iter()
        .enumerate()
        .map(|(i, point)| Some((point.converged_load_factor?, solution.points.get(i)?.load_factor)));
    let gap = |pair: &(f64, f64)| (pair.1 / pair.0 - 1.0).abs();
    let worst = pairs
        .collect::<Option<Vec<(f64, f64)>>>()
        .and_then(|pairs| pairs.into_iter().max_by(|a, b| gap(a).total_cmp(&gap(b))));
    let reference = Reference::new(
        worst.map_or(1.0, |pair| pair.0),
        Kind::Computed,
        "The paper's equations, converged by Chebyshev collocation",
    );
    Row::check(
        "shallow FEM, worst load factor",
        reference,
        worst.map(|pair| pair.1),
        1e-6,
        "two methods solve the same equations",
    )
    .explained_by(solution.failure.as_ref())
}

fn finished_path(case: &Case, fem: &Solution) -> Row {
    let worst = fem.points.iter().map(|point| point.estimated_error).reduce(f64::max).filter(|_| fem.failure.is_none());
    let searches = [&fem.searches.buckling, &fem.searches.model_limit];
    let gap = searches.into_iter().find_map(SearchOutcome::undetermined).map(|gap| &gap.reason);
    let source = "The solver's own estimate, from halving every element";
    Row::self_check(
        "estimated error of a finished path",
        source,
        worst.filter(|_| gap.is_none()),
        case.analysis.tolerance,
        "the case's own",
    )
    .explained_by(gap)
}

/// How far a paper's printed cubic holds.
fn judge_printed(case: &Case, assessed: &Assessed, cubic: Cubic) -> Result<Printed, InputError> {
    let reach = assessed.farthest_deflection().ok_or_else(|| unusable("a printed cubic needs a deflected state"))?;
    let mut yardstick = Yardstick::new(case, false, reach.abs()).map_err(unusable)?;
    let prediction = Prediction { curve: Curve::Cubic(cubic), equations: Equations::Solved };
    Ok(Printed { cubic, validity: yardstick.judge(&prediction, &DEFAULT_THRESHOLDS) })
}

impl ReferenceTable {
    fn methods(&self) -> Vec<Method> {
        let files = handbook().iter().filter(|formula| self.formulas.contains(&formula.id)).map(Method::of_formula);
        METHODS.iter().filter(|_| self.assess).cloned().chain(files).collect()
    }

    /// A row for each outside figure.
    fn rows(&self, result: &Value) -> Result<Vec<Row>, Fault> {
        let mut rows = Vec::new();
        for figure in &self.figure {
            let computed = |index: usize| look_up(result, &figure.path(index), figure.at);
            rows.extend(figure.rows(computed)?);
        }
        Ok(rows)
    }

    /// The printed cubic as load factor against mm.
    fn printed(&self, case: &Case) -> Result<Option<Cubic>, Fault> {
        let Some(([a, b, c], unit)) = &self.printed_cubic else { return Ok(None) };
        let factor = Unit::factor_of(unit, Dimension::STRESS)
            .map_err(|why| Fault::new("reference.printed_cubic", why, "correct the unit"))?;
        Ok(Some(Cubic::new(*a, *b, *c).rescaled(1.0, factor / case.load.pressure)))
    }
}

/// The fields along the meridian are in each page's CSV files, and would swamp results.json.
fn drop_fields(fem: &mut Value) {
    for key in ["points", "limit_points", "bifurcations"] {
        for point in fem[key].as_array_mut().into_iter().flatten().filter_map(Value::as_object_mut) {
            point.remove("meridian");
            point.remove("parallels");
            let frequencies = point.get_mut("frequencies").and_then(Value::as_array_mut);
            frequencies.into_iter().flatten().for_each(|frequency| remove(frequency, "mode"));
        }
    }
    remove(&mut fem["buckling"], "mode");
    ["path", "unbuckled_path", "buckled_paths"].into_iter().for_each(|key| remove(fem, key));
}

fn remove(object: &mut Value, key: &str) {
    object.as_object_mut().map(|fields| fields.remove(key));
}

pub(crate) fn chapter(context: &Context<'_>, name: &str) -> Result<Chapter, InputError> {
    let document = context.data.document("cases", name)?;
    let case = read_case(&document)?;
    let table: ReferenceTable =
        document.section("reference").map(|section| section.deserialize()).transpose()?.unwrap_or_default();
    let assessed = assess(&case, &table.methods(), &DEFAULT_THRESHOLDS);
    let experiments = Experiment::all_of(context.data, name, &document)?;
    let mut result = serde_json::to_value(Comparison::new(assessed.clone(), None)).unwrap_or_default();

    let mut rows = vec![finished_path(&case, &assessed.fem)];
    rows.extend(table.rows(&result).map_err(|fault| document.blame(fault))?);
    rows.extend(assessed.shallow_method().map(|method| same_equations(&case, method)));
    let solid = if table.calculix {
        solid::cross_check(context.data, context.options.calculix, name, &case, &assessed.fem, &mut rows)?
    } else {
        None
    };
    rows.extend(assessed.methods.iter().flat_map(|method| assessments(method, &assessed)));
    rows.extend(assessed.estimates.iter().map(|own| {
        let shell = own.fem.map(|fem| Reference::new(fem, Kind::Computed, "The finite-element solution on this page"));
        Row::assessment(format!("{}: {}", own.id, own.quantity), shell, own.fem.and(Some(own.value)))
            .explained_by(own.reason.as_ref())
    }));
    let printed = table.printed(&case).map_err(|fault| document.blame(fault))?;
    let printed = printed.map(|cubic| judge_printed(&case, &assessed, cubic)).transpose()?;
    rows.extend(printed.iter().flat_map(|printed| ranges("printed cubic", &printed.validity)));
    rows.extend(experiments.iter().map(Experiment::row));
    let rows =
        context.claim(name, rows.into_iter().map(|row| row.explained_by(assessed.fem.failure.as_ref())).collect());

    let notes = CaseNotes {
        description: table.description.clone(),
        references: sources(&rows),
        rows: summary_tables(&rows).into(),
        printed,
        published: table.figure.iter().filter_map(|figure| figure.on_the_path(&assessed.fem)).collect(),
        measured: experiments.iter().zip(1..).map(|(set, number)| set.shown(number)).collect(),
    };
    let mut page = case_page(name, &case, &assessed, &Detail::of(&case, &assessed), &notes, &context.options.units);
    page.inputs.push(document.source());
    page.inputs.extend(experiments.iter().flat_map(Experiment::inputs));

    drop_fields(&mut result["fem"]);
    for set in &experiments {
        result["measured_sets"][&set.name] = set.result();
    }
    Ok(Chapter {
        findings: findings(&page, &case, &assessed, &notes, table.headline),
        page,
        rows,
        result: Some(result),
        solid,
        ..Chapter::default()
    })
}
