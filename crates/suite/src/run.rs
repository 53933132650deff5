//! Running every chapter.

use crate::context::{COUNTS, Chapter, Context, Options};
use crate::row::{Kind, Reference, Row};
use crate::{
    ReferenceData, Suite, buckling_tests, cases, chen, experiments, han, lin, maps, mended, properties, results,
    stability, uvakin,
};
use axishell_input::InputError;
use rayon::prelude::*;
use std::collections::BTreeMap;

type Part = fn(&Context<'_>, &str) -> Result<Chapter, InputError>;

/// The parts that are code rather than data.
const STUDIES: [(&str, Part); 11] = [
    ("chen-paper", chen::chapter),
    ("uvakin-paper", uvakin::chapter),
    ("uvakin-claims", uvakin::claims::chapter),
    ("han-paper", han::chapter),
    ("lin-xu-xiong-paper", lin::beams),
    ("lin-paper", lin::strip),
    ("yardsticks", properties::yardsticks),
    ("buckling", stability::chapter),
    ("buckling-tests", buckling_tests::chapter),
    ("andreeva-mended", mended::chapter),
    ("solver-properties", properties::solver),
];

/// The folders of `reference-data/` in which each file is a part.
const FOLDERS: [(&str, Part); 5] = [
    ("experiments", experiments::chapter),
    ("cases", cases::chapter),
    ("beams", lin::beam),
    ("strips", lin::strip_case),
    ("maps", maps::chapter),
];

/// Every part by its name. A filter that names a page keeps that page's parts alone.
fn parts(data: &ReferenceData, filter: &str) -> Vec<(String, Part)> {
    let mut parts: Vec<(String, Part)> = STUDIES.map(|(name, part)| (name.to_string(), part)).into();
    for (folder, part) in FOLDERS {
        parts.extend(data.names_in(folder).into_iter().map(|name| (name, part)));
    }

    let page_filter = filter.split('/').next().unwrap_or_default();
    if parts.iter().any(|(name, _)| name.contains(page_filter)) {
        parts.retain(|(name, _)| name.contains(page_filter));
    }
    parts
}

/// A pinned assessment that is no longer made has drifted as far as it can.
fn add_lost_assessments(context: &Context<'_>, chapters: &mut [Chapter]) {
    let made: Vec<String> = chapters.iter().flat_map(|chapter| &chapter.rows).map(Row::name).collect();
    for name in context.pins.keys().filter(|name| !made.contains(name)) {
        let (page, quantity) = name.split_once('/').unwrap_or((name, ""));
        let at = chapters.iter().position(|chapter| chapter.page.name == page).unwrap_or(0);
        let gone = Row::assessment(quantity, None, None).explained_by(Some(&"it is pinned, but is no longer made"));
        let lost = context.claim(&chapters[at].page.name, vec![gone]);
        chapters[at].rows.extend(lost);
    }
}

/// Adds a failing row for each page that has fewer checks and conclusions than are recorded, so that none can vanish
/// unnoticed. A page that was not run at all counts only if the whole suite was.
fn add_lost_checks(context: &Context<'_>, chapters: &mut [Chapter]) -> Result<(), InputError> {
    // A copy of the reference data from an earlier release has no counts.
    let has_counts = context.data.bytes(COUNTS).is_ok();
    let counts: BTreeMap<String, usize> = if has_counts { context.data.json(COUNTS)? } else { BTreeMap::new() };

    for (page, recorded) in counts {
        let at = chapters.iter().position(|chapter| chapter.page.name == page);
        let made = at.map_or(0, |at| chapters[at].count_of_tests());
        if made >= recorded || (at.is_none() && context.options.filter.is_some()) {
            continue;
        }

        let reference = Reference::new(recorded as f64, Kind::Computed, "The count that `verify --pin` recorded");
        let row = Row::check(format!("number of checks on {page}"), reference, Some(made as f64), 0.0, "a count");
        let chapter = &mut chapters[at.unwrap_or(0)];
        chapter.rows.extend(context.claim(&chapter.page.name, vec![row.of_a_solver_on_itself()]));
    }
    Ok(())
}

/// Runs the suite on all cores.
pub fn run(data: &ReferenceData, options: &Options) -> Result<Suite, InputError> {
    let context = Context { data, options, pins: data.json("pinned.json")? };
    let filter = options.filter.as_deref().unwrap_or_default();
    let mut chapters: Vec<Chapter> = parts(data, filter)
        .par_iter()
        .with_max_len(1)
        .map(|(name, part)| part(&context, name))
        .collect::<Result<_, _>>()?;
    if !options.is_pinning {
        add_lost_checks(&context, &mut chapters)?;
    }
    if options.filter.is_none() {
        add_lost_assessments(&context, &mut chapters);
    }

    chapters.iter_mut().for_each(|chapter| chapter.rows.retain(|row| row.name().contains(filter)));
    chapters.retain(|chapter| !chapter.rows.is_empty());
    if chapters.is_empty() {
        let remedy = "run `axishell verify` without a filter to see the names";
        return Err(InputError::new(filter, "no check has this in its name", remedy));
    }
    Ok(results::assemble(chapters, options))
}
