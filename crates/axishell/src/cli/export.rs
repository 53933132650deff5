//! `export`.

use super::arguments::Export;
use super::error::Error;
use super::{console, files};
use axishell_calculix::{DeckSize, Loading, Meshing, deck};
use axishell_input::{Document, InputError};
use axishell_model::Theory;
use axishell_verify::{gentle_load, load_levels};

pub(super) fn run(request: &Export) -> Result<(), Error> {
    let case = axishell_input::read_case(&Document::read(&request.case)?)?;
    let meshing = Meshing { divisions: request.divisions.into(), layers: request.layers.into() };
    let size = DeckSize::of(&case, meshing);
    if size.elements > DeckSize::MOST_ELEMENTS {
        let problem = format!(
            "its deck would have {} elements, which is over the limit of {}",
            size.elements,
            DeckSize::MOST_ELEMENTS
        );
        return Err(InputError::new(request.case.display(), problem, "give smaller --divisions and --layers").into());
    }

    // The deck is under load control, so the shell's own solution supplies the loads.
    let solution = axishell_fem::solve(&case);
    if let Some(failure) = &solution.failure {
        return Err(Error::Unfinished(format!(
            "the shell solution, which gives the deck its loads, stops early: {failure}"
        )));
    }

    let levels = load_levels(&solution);
    let stride = levels.len().div_ceil(size.most_steps()).max(1);
    let levels = levels.into_iter().rev().step_by(stride).rev().collect();
    let text = deck(&case, &Loading { levels, gentle: gentle_load(&case, &solution) }, meshing);
    let text = text.map_err(|why| {
        InputError::new(request.case.display(), why.to_string(), "change the case, or solve it as a shell only")
    })?;
    let has_space = request.calculix.file_name().is_some_and(|name| name.to_string_lossy().contains(' '));
    let thinned = format!(
        "a step for every state would make the deck too large, so it has one for each {stride} states; \
         list fewer states, or give smaller --divisions"
    );
    let notes = [
        (stride > 1, thinned.as_str()),
        (
            has_space,
            "CalculiX cuts a name at its first space, and would write its results under that first word; rename the deck before you run it",
        ),
        (
            !solution.preload_events.is_empty(),
            "the preload passes a critical load, which the deck cannot follow under load control",
        ),
        (
            !solution.limit_points.is_empty() || !solution.bifurcations.is_empty(),
            "the deck is under load control, so it stops at 95% of the first critical load",
        ),
        (solution.buckling.is_some(), "the part buckles out of axisymmetry, which this axisymmetric deck cannot show"),
        (
            solution.searches.buckling.undetermined().is_some(),
            "it is undetermined whether the part buckles out of axisymmetry, which this axisymmetric deck cannot show",
        ),
        (case.analysis.theory == Theory::Shallow, "a solid has no shallow theory: the deck allows finite rotations"),
    ];
    console::warn(
        &notes.iter().filter(|note| note.0).map(|note| note.1.into()).chain(case.warnings).collect::<Vec<String>>(),
    );
    files::write_file(&request.calculix, &text, request.force)
}
