//! The paragraph and the sources that describe a whole run of the suite, for a publication.

use super::headlines::{calculix_sentence, counts_sentence, origins_sentence};
use super::papers::examined_papers;
use crate::framework::chapter::ChapterOutput;
use crate::framework::reference::ReferenceKind;
use crate::framework::row::Row;
use axishell_report::document::Citation;
use axishell_report::pages::{ERROR_DEFINITION, RunDescription};
use axishell_report::sentence::{counted, listed, power_of_ten};
use std::collections::BTreeSet;

/// Describes the run from the descriptions of its chapters.
pub(super) fn describe_run(chapters: &[ChapterOutput], rows: &[Row]) -> RunDescription {
    let size = counted(chapters.len(), "problem");
    let mut run =
        RunDescription::opening_with(|program| format!("A verification suite of {size} was run with {program}."));
    for description in chapters.iter().filter_map(|chapter| chapter.description.as_ref()) {
        run.theories.extend(&description.theories);
        run.cite(description.sources.iter().cloned());
    }

    if !run.theories.is_empty() {
        let theories: Vec<&str> = run.theories.iter().map(|theory| theory.name()).collect();
        run.sentences.push(format!(
            "Depending on the problem, shells were solved by {}. The material was linear elastic, except on the pages that say otherwise. An axisymmetric \
             meridian was divided into finite elements of degree 7 on its exact geometry, and nonlinear paths were followed \
             by arc-length continuation with Newton's method. Meshes were refined until the estimated error was below each \
             problem's tolerance.",
            listed(&theories)
        ));
        run.sentences.extend(largest_error_sentence(chapters));
        run.sentences.push(ERROR_DEFINITION.into());
    }
    run.sentences.push(counts_sentence(rows));
    run.sentences.extend(origins_sentence(rows).into_iter().chain(calculix_sentence(chapters)));

    run.cite(examined_papers(chapters).map(|(paper, _)| paper.citation()));
    run.cite(published_sources(rows));
    run
}

fn largest_error_sentence(chapters: &[ChapterOutput]) -> Option<String> {
    let largest = chapters.iter().filter_map(|chapter| chapter.attachments.estimated_error).reduce(f64::max)?;
    Some(format!("Among the single parts, the largest estimated error was {}.", power_of_ten(largest)))
}

/// Cites each publication that gives a reference number, in the words of the data files.
fn published_sources(rows: &[Row]) -> Vec<Citation> {
    let references = rows.iter().filter_map(|row| row.reference.as_ref());
    let published =
        references.filter(|reference| matches!(reference.kind, ReferenceKind::Measured | ReferenceKind::Published));
    let sources: BTreeSet<&str> = published.map(|reference| reference.source.as_str()).collect();
    sources
        .into_iter()
        .zip(1..)
        .map(|(source, number)| Citation::unstructured(&format!("source-{number}"), source))
        .collect()
}
