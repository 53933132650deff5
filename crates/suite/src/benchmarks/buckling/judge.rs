//! The rows of the buckling benchmarks.

use super::compute::{BucklingBenchmarks, CriticalLoad};
use crate::framework::paper::{Judgement, Recomputed};
use crate::framework::reference::{Origin, Reference};
use crate::framework::row::{Condition, Row};
use axishell_input::InputError;

pub(super) fn judge(chapter: &BucklingBenchmarks) -> Result<Judgement, InputError> {
    let mut recomputed = Recomputed::default();
    for (id, parts) in [("huang", &chapter.caps), ("weld", &chapter.cylinders)] {
        recomputed.insert(format!("{id}.load"), parts.iter().map(|part| part.map(|critical| critical.load_factor)));
        recomputed
            .insert(format!("{id}.harmonic"), parts.iter().map(|part| part.map(|critical| critical.harmonic as f64)));
    }
    recomputed.insert("huang.lambda-8", chapter.loads_by_harmonic.clone());

    let conclusions = weld_conclusions(&chapter.cylinders, &chapter.paper.published("weld.load"));
    Ok(chapter.paper.judge(&recomputed)?.with_rows(solid_cap_checks(chapter)).with_rows(conclusions))
}

/// Checks that the solid's mesh is converged, and that the shell buckles under the solid's load and with its waves.
fn solid_cap_checks(chapter: &BucklingBenchmarks) -> [Row; 3] {
    let solid = &chapter.solid_cap;
    let source =
        format!("CalculiX {}, the whole cap in C3D20R bricks, {}", solid.version, chapter.solid_source.label());
    let reference = |number: f64| Reference::computed(number, &source).with_origin(Origin::AnotherCode);
    [
        Row::check(
            "whole solid: load on the coarser mesh",
            reference(solid.load_factor),
            Some(solid.coarse_load_factor),
            1e-2,
            "no more than the tolerance on the shell",
        )
        .into_self_check(),
        Row::check(
            "cap-waves: load against the whole solid",
            reference(solid.load_factor),
            chapter.shell_cap.map(|shell| shell.load_factor),
            1e-2,
            "a solid is not a shell, and its mesh is not quite converged",
        ),
        Row::check(
            "cap-waves: waves against the whole solid",
            reference(solid.harmonic as f64),
            chapter.shell_cap.map(|shell| shell.harmonic as f64),
            0.0,
            "a count",
        ),
    ]
}

/// States the conditions under which two of the welded cylinder's three loads "miss by a little more" than 1%.
fn weld_conclusions(cylinders: &[Option<CriticalLoad>], published_loads: &[f64]) -> [Row; 2] {
    let relative_miss = |(index, cylinder): (usize, &Option<CriticalLoad>)| {
        Some((cylinder.as_ref()?.load_factor / published_loads.get(index)? - 1.0).abs())
    };
    let misses: Option<Vec<f64>> = cylinders.iter().enumerate().map(relative_miss).collect();

    let miss_count = misses.as_ref().map(|misses| misses.iter().filter(|miss| **miss > 0.01).count() as f64);
    let largest_miss = misses.and_then(|misses| misses.into_iter().reduce(f64::max));
    [
        Row::conclusion(
            "two of our loads miss the published ones",
            "the number that miss by over 1%",
            miss_count,
            Condition::Exactly(2.0),
        ),
        Row::conclusion(
            "they miss by only a little more than 1%",
            "the largest relative miss",
            largest_miss,
            Condition::Below(0.015),
        ),
    ]
}
