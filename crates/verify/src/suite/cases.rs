//! A shell case of `reference-data/cases/`, with the figures in its `[reference]` table.

use super::figures::Figure;
use super::{Chapter, Context, solid};
use crate::compare::{Comparison, MethodResult, compare};
use crate::content::{Block, percent, words};
use crate::pages::{CaseNotes, MeasuredSet, PrintedCubic, case_page};
use crate::row::{Kind, Reference, Row};
use crate::validation::validate;
use crate::validity::Outcome;
use axishell_analytic::Cubic;
use axishell_fem::solve;
use axishell_model::file::study::DEFAULT_THRESHOLDS;
use axishell_model::input::{Fault, Source};
use axishell_model::table::{Layout, Measurements};
use axishell_model::units::{Dimension, Unit};
use axishell_model::{Case, InputError, Theory};
use serde::Deserialize;
use serde_json::Value;

#[derive(Debug, Default, Deserialize)]
#[serde(deny_unknown_fields, default)]
struct ReferenceTable {
    description: Option<String>,
    figure: Vec<Figure>,
    /// Whether the formulas are assessed on it, as they are on a paper's example.
    assess: bool,
    /// Whether it is cross-checked with CalculiX.
    calculix: bool,
    /// Whether it opens the index.
    headline: bool,
    /// The coefficients of a printed cubic in mm, and the unit of its pressure.
    printed_cubic: Option<([f64; 3], String)>,
}

/// The description of a measured set, in `reference-data/measured/`.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct MeasuredFile {
    case: String,
    file: String,
    kind: Kind,
    source: String,
    #[serde(default)]
    columns: Vec<String>,
    #[serde(default)]
    units: Vec<String>,
}

/// The number at a path such as `fem.points[-1].meridian.u` or `methods.chen.points[0].load_factor`.
fn look_up(result: &Value, path: &str, at: Option<[f64; 2]>) -> Option<f64> {
    let step = |node: &'_ Value, step: &str| -> Option<usize> {
        let items = node.as_array()?;
        match step.parse::<isize>() {
            Ok(index) => items.len().checked_add_signed(index).filter(|_| index < 0).or(usize::try_from(index).ok()),
            Err(_) => items.iter().position(|item| item["id"] == step),
        }
    };
    let mut node = result;
    for name in path.split(['.', '[', ']']).filter(|name| !name.is_empty()) {
        node = if node.is_array() { node.get(step(node, name)?)? } else { node.get(name)? };
        if let (Some([r, z]), "meridian") = (at, name) {
            let distance = |station: &Value| {
                (station["r"].as_f64().unwrap_or(f64::MAX) - r).hypot(station["z"].as_f64().unwrap_or(f64::MAX) - z)
            };
            node = node.as_array()?.iter().find(|station| distance(station) < 1e-6 * (r + z.abs()).max(1.0))?;
        }
    }
    node.as_f64()
}

fn assessments(method: &MethodResult, comparison: &Comparison) -> Vec<Row> {
    let last = method.points.last().zip(comparison.fem.points.last());
    let reference = last
        .map(|(_, fem)| Reference::new(fem.load_factor, Kind::Computed, "The finite-element solution on this page"));
    let load = Row::assessment(
        format!("{}: last load factor", method.id),
        reference,
        last.map(|(point, _)| point.load_factor),
    );
    let limits = method.validity.iter().map(|validity| {
        let (which, ratio) = match validity.outcome {
            Outcome::WrongFromTheStart { within_from: Some(ratio) } => ("least w/h", Some(ratio)),
            _ => ("w/h", validity.outcome.reach()),
        };
        Row::assessment(format!("{}: {which} within {}", method.id, percent(validity.threshold)), None, ratio)
    });
    std::iter::once(load).chain(limits).collect()
}

/// The shallow-theory elements against the collocation of the paper's own equations.
fn same_equations(case: &Case, method: &MethodResult) -> Row {
    let mut shallow = case.with_theory(Theory::Shallow);
    shallow.analysis.tolerance = 1e-8;
    let solution = solve(&shallow);
    let pairs = method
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
}

fn measured_sets(
    context: &Context<'_>,
    name: &str,
    case: &Case,
    inputs: &mut Vec<Source>,
) -> Result<Vec<(String, MeasuredSet)>, InputError> {
    let mut sets = Vec::new();
    for set in context.data.names_in("measured") {
        let document = context.data.document("measured", &set)?;
        let file: MeasuredFile = document.deserialize()?;
        if !context.data.names_in("cases").contains(&file.case) {
            return Err(document.blame(Fault::new(
                "case",
                "there is no such case",
                "name a file of reference-data/cases/, without .toml",
            )));
        }
        if file.case == name {
            let (path, layout) =
                (format!("measured/{}", file.file), Layout { columns: file.columns, units: file.units });
            let table = Measurements::parse(&context.data.path(&path), context.data.bytes(&path)?, &layout)?;
            sets.push((set, MeasuredSet { kind: file.kind, origin: file.source, validation: validate(case, &table)? }));
            inputs.extend([document.source(), table.source]);
        }
    }
    Ok(sets)
}

fn finding(case: &Case, comparison: &Comparison) -> Option<String> {
    let (method, thickness) = (comparison.methods.first()?, case.meridian.thickness());
    let last = method.points.last()?;
    Some(format!(
        "On {}, the formula is {}. At w/h = {} its load is off by {}: {} against the converged solution of its own equations, which are within {} of the shell.",
        case.title,
        method.validity.get(1)?.clause(),
        words(last.deflection.abs() / thickness),
        percent(last.error?),
        percent(last.truncation_error?),
        percent(last.model_error?.abs()),
    ))
}

pub(super) fn chapter(context: &Context<'_>, name: &str) -> Result<Chapter, InputError> {
    let document = context.data.document("cases", name)?;
    let case = Case::from_document(&document)?;
    let table: ReferenceTable =
        document.section("reference").map(|section| section.deserialize()).transpose()?.unwrap_or_default();
    let comparison = if table.assess { compare(&case, &DEFAULT_THRESHOLDS) } else { Comparison::alone(solve(&case)) };
    let mut result = serde_json::to_value(&comparison).unwrap_or_default();

    let worst = comparison
        .fem
        .points
        .iter()
        .map(|point| point.estimated_error)
        .reduce(f64::max)
        .filter(|_| comparison.fem.failure.is_none());
    let exact = Reference::new(0.0, Kind::Exact, "The mesh-independent solution");
    let mut rows =
        vec![Row::check("estimated error of a finished path", exact, worst, case.analysis.tolerance, "the case's own")];
    for figure in &table.figure {
        let computed = |index: usize| look_up(&result, &figure.quantity.replace('#', &index.to_string()), figure.at);
        rows.extend(figure.rows(computed).map_err(|fault| document.blame(fault))?);
    }
    rows.extend(comparison.shallow_method().map(|method| same_equations(&case, method)));
    let solid = table
        .calculix
        .then(|| solid::cross_check(context, name, &case, &comparison.fem, &mut rows))
        .transpose()?
        .flatten();
    rows.extend(comparison.methods.iter().flat_map(|method| assessments(method, &comparison)));

    let mut inputs = vec![document.source()];
    let sets = measured_sets(context, name, &case, &mut inputs)?;
    for (set_name, set) in &sets {
        let farthest = set.validation.points.iter().max_by(|a, b| a.deflection.abs().total_cmp(&b.deflection.abs()));
        let reference = farthest.map(|point| Reference::new(point.load.value(), set.kind, &set.origin));
        rows.push(Row::assessment(
            format!("{set_name}: FEM load at the farthest point"),
            reference,
            farthest.and_then(|point| point.simulated),
        ));
        result["measured_sets"][set_name] =
            serde_json::json!({ "kind": set.kind, "source": set.origin, "validation": set.validation });
    }
    let printed = table.printed_cubic.map(|([a, b, c], unit)| {
        let factor = Unit::factor_of(&unit, Dimension::STRESS)
            .map_err(|why| document.blame(Fault::new("reference.printed_cubic", why, "correct the unit")))?;
        Ok::<PrintedCubic, InputError>(PrintedCubic(Cubic::new(a, b, c).rescaled(1.0, factor / case.load.pressure)))
    });
    let measured = sets.into_iter().map(|(_, set)| set).collect();
    let notes = CaseNotes {
        description: table.description,
        rows: context.claim(name, rows),
        printed: printed.transpose()?,
        measured,
    };
    let mut page = case_page(name, &case, &comparison, &notes);
    page.inputs.extend(inputs);
    let first_curve = page.blocks.iter().find_map(|block| match block {
        Block::Figure(figure) if table.headline && figure.id == "characteristic" => Some(figure.clone()),
        _ => None,
    });
    // The fields along the meridian are in each page's CSV files, and would swamp results.json.
    for key in ["points", "limit_points", "bifurcations"] {
        result["fem"][key]
            .as_array_mut()
            .into_iter()
            .flatten()
            .filter_map(Value::as_object_mut)
            .for_each(|point| drop(point.remove("meridian")));
    }
    result["fem"].as_object_mut().map(|fem| fem.remove("path"));
    Ok(Chapter {
        headline: first_curve.map(|figure| crate::content::Figure {
            caption: format!("{}: load against deflection", case.title),
            ..figure
        }),
        findings: finding(&case, &comparison).filter(|_| table.headline).into_iter().collect(),
        page,
        rows: notes.rows,
        result: Some(result),
        solid,
        ..Chapter::default()
    })
}
