//! Buckling into waves: Huang's caps, Rotter and Teng's welded cylinder, and a cap as a whole solid in CalculiX.

use crate::context::{Chapter, Context, unusable};
use crate::figures::Paper;
use crate::row::{Condition, Kind, Origin, Reference, Row};
use axishell_calculix::Revolved;
use axishell_fem::{Buckling, critical_loads, solve};
use axishell_input::{Document, InputError, read_case};
use axishell_model::Case;
use axishell_report::content::{Figure, Mark, Page, Plot, Series, plain};
use serde::{Deserialize, Serialize};
use std::f64::consts::{PI, TAU};

const SOLID_RECORD: &str = "calculix-buckling.json";

pub(crate) fn built_in(text: &str) -> Result<Case, InputError> {
    read_case(&Document::parse("built-in case", text)?)
}

/// Huang's shallow cap, with ν = 1/3 and the classical pressure as its load.
pub(crate) fn huangs_cap(lambda: f64) -> Result<Case, InputError> {
    let root = (3.0_f64 * 8.0 / 9.0).sqrt();
    let rise = lambda * lambda / (4.0 * root);
    let pressure = 2.0 * 2e5 * (2.0 * rise / 1e6).powi(2) / root;
    built_in(&format!(
        "material = {{ youngs_modulus = 2e5, poisson_ratio = {} }}
         shell = {{ thickness = 1, start = [0, {rise}], segment = [{{ kind = 'parabola', to = [1000, 0], rise = {} }}] }}
         supports = {{ end = 'clamped' }}
         load = {{ pressure = -{pressure} }}
         analysis = {{ theory = 'shallow', trace_to_instability = true }}",
        1.0 / 3.0,
        rise / 4.0
    ))
}

/// A cylinder with a weld depression δ deep at mid-height, under its classical axial load.
fn welded_cylinder(depth: f64) -> Result<Case, InputError> {
    let root = (3.0_f64 * 0.91).sqrt();
    let half_wave = PI * (1000.0 / root).sqrt();
    let radius = |x: f64| {
        let phase = PI * x.abs() / half_wave;
        1000.0 - depth * (-phase).exp() * (phase.cos() + phase.sin())
    };
    let points: Vec<[f64; 2]> = (-80..=80).rev().map(|i| 5.0 * f64::from(i)).map(|x| [radius(x), x]).collect();
    built_in(&format!(
        "material = {{ youngs_modulus = 2e5, poisson_ratio = 0.3 }}
         shell = {{ thickness = 1, start = [1000, 1500], segment = [
             {{ kind = 'line', to = {:?} }}, {{ kind = 'spline', points = {points:?} }}, {{ kind = 'line', to = [1000, -1500] }},
         ] }}
         supports.start = {{ rotation = 'held' }}
         supports.end = 'sliding'
         supports.mode = {{ start = {{ radial = 'held', rotation = 'held' }}, end = 'clamped' }}
         load = {{ force = -{} }}
         analysis = {{ trace_to_instability = true, tolerance = 1e-4 }}",
        points[0],
        TAU * 2e5 / root
    ))
}

/// Where a part buckles out of axisymmetry; `None` only if the search shows that it does not.
fn buckling_of(case: &Case) -> Result<Option<Buckling>, InputError> {
    let solution = solve(case);
    solution.searches.buckling.undetermined().map_or(Ok(solution.buckling), |gap| Err(unusable(&gap.reason)))
}

/// The conditions under which two of the welded cylinder's three loads "miss by a little more" than 1%.
fn weld_conclusions(ours: &[Option<Buckling>], published: &[f64]) -> [Row; 2] {
    let miss =
        |(ours, published): (&Option<Buckling>, &f64)| Some((ours.as_ref()?.load_factor / published - 1.0).abs());
    let misses: Option<Vec<f64>> = ours.iter().zip(published).map(miss).collect();
    let misses = misses.filter(|misses| misses.len() == ours.len());

    let count = misses.as_ref().map(|misses| misses.iter().filter(|miss| **miss > 0.01).count() as f64);
    let largest = misses.and_then(|misses| misses.into_iter().reduce(f64::max));
    [
        Row::conclusion(
            "two of our loads miss the published ones",
            "the number that miss by over 1%",
            count,
            Condition::Exactly(2.0),
        ),
        Row::conclusion(
            "they miss by only a little more than 1%",
            "the largest relative miss",
            largest,
            Condition::Below(0.015),
        ),
    ]
}

/// Records the loads and the harmonics of some cases under `id`.
fn record(
    paper: &mut Paper,
    id: &str,
    cases: impl Iterator<Item = Result<Case, InputError>>,
) -> Result<Vec<Option<Buckling>>, InputError> {
    let found: Vec<Option<Buckling>> = cases.map(|case| buckling_of(&case?)).collect::<Result<_, InputError>>()?;
    paper.record(format!("{id}.load"), found.iter().map(|first| Some(first.as_ref()?.load_factor)));
    paper.record(format!("{id}.harmonic"), found.iter().map(|first| Some(first.as_ref()?.harmonic as f64)));
    Ok(found)
}

fn against_huang(id: &str, caption: &str, label: &str, first: u32, ours: Vec<Option<f64>>, huangs: Vec<f64>) -> Figure {
    let along = |loads: Vec<Option<f64>>| loads.into_iter().zip(first..).map(|(load, x)| Some([f64::from(x), load?]));
    let series = vec![
        Series::new("finite elements", Mark::Line, 0, along(ours)),
        Series::new("Huang, published computation", Mark::Points, 1, along(huangs.into_iter().map(Some).collect())),
    ];
    Figure::new(id, caption, [plain(label), plain("buckling pressure p/p₀")], Plot::Chart(series))
}

fn huang(page: &mut Page, paper: &mut Paper) -> Result<(), InputError> {
    let found = record(paper, "huang", (6..=18).map(|lambda| huangs_cap(lambda.into())))?;
    let least = found.iter().map(|first| Some(first.as_ref()?.load_factor)).collect();
    let findings = critical_loads(&huangs_cap(8.0)?, &[2, 3, 4, 5, 6, 7, 8], 1.5);
    let by_harmonic =
        findings.into_iter().collect::<Result<Vec<Option<f64>>, _>>().map_err(|gap| unusable(gap.reason))?;
    paper.record("huang.lambda-8", by_harmonic.clone());

    page.figures([
        against_huang(
            "huang",
            "The least buckling pressure of a clamped cap",
            "λ",
            6,
            least,
            paper.printed("huang.load"),
        ),
        against_huang(
            "huang-8",
            "Each harmonic at λ = 8",
            "waves round the axis n",
            2,
            by_harmonic,
            paper.printed("huang.lambda-8"),
        ),
    ]);
    Ok(())
}

/// What CalculiX found for the cap, on a mesh and on one half as fine again each way.
#[derive(Debug, Serialize, Deserialize)]
struct SolidRecord {
    version: String,
    harmonic: usize,
    coarse_load_factor: f64,
    load_factor: f64,
}

fn run_solid(case: &Case, near: f64) -> Result<SolidRecord, Box<dyn std::error::Error>> {
    let loads = [0.98 * near, 0.99 * near];
    let (coarse, fine) = (Revolved::new(case, 1.5, 32, loads)?.run()?, Revolved::new(case, 2.25, 48, loads)?.run()?);
    Ok(SolidRecord {
        version: fine.version,
        harmonic: fine.harmonic,
        coarse_load_factor: coarse.load_factor,
        load_factor: fine.load_factor,
    })
}

fn solid_rows(solid: &SolidRecord, shell: Option<&Buckling>, when: &str) -> Vec<Row> {
    let source = format!("CalculiX {}, the whole cap in C3D20R bricks, {when}", solid.version);
    let reference = |value: f64| Reference::new(value, Kind::Computed, &source).produced_by(Origin::AnotherCode);
    let (load, harmonic) = (shell.map(|shell| shell.load_factor), shell.map(|shell| shell.harmonic as f64));
    let unlike = "a solid is not a shell, and its mesh is not quite converged";
    vec![
        Row::check(
            "whole solid: load on the coarser mesh",
            reference(solid.load_factor),
            Some(solid.coarse_load_factor),
            1e-2,
            "no more than the tolerance on the shell",
        )
        .of_a_solver_on_itself(),
        Row::check("cap-waves: load against the whole solid", reference(solid.load_factor), load, 1e-2, unlike),
        Row::check(
            "cap-waves: waves against the whole solid",
            reference(solid.harmonic as f64),
            harmonic,
            0.0,
            "a count",
        ),
    ]
}

pub(crate) fn chapter(context: &Context<'_>, name: &str) -> Result<Chapter, InputError> {
    let mut paper = context.paper("buckling")?;
    let mut page = Page::new(name, paper.title());
    page.heading("Problem");
    page.text("Huang's caps are clamped and shallow, with ν = 1/3, and are solved in the shallow theory as his were. The cylinder has r/h = 1000, a length of 3r and a weld depression δ deep at mid-height; its ends slide radially under the load, and are held in the mode. The cap of the page cap-waves is also solved as a whole three-dimensional solid, whose ω² is extrapolated to zero from 98% and 99% of the shell's load.");
    page.equations(&[
        r"\lambda^2 = 4\sqrt{3(1-\nu^2)}\,\frac{H}{h}, \quad p_0 = \frac{2E}{\sqrt{3(1-\nu^2)}}\left(\frac{h}{R}\right)^2, \quad N_{cl} = \frac{Eh^2}{r\sqrt{3(1-\nu^2)}}",
    ]);

    page.heading("Results");
    huang(&mut page, &mut paper)?;
    let welded = record(&mut paper, "weld", [0.25, 0.5, 1.0].into_iter().map(welded_cylinder))?;
    let conclusions = weld_conclusions(&welded, &paper.printed("weld.load"));

    let cap = context.case("cap-waves", &mut page)?;
    let shell = buckling_of(&cap)?;
    let (solid, when) = match shell.as_ref().filter(|_| context.options.calculix) {
        Some(shell) => {
            let failed =
                |why: Box<dyn std::error::Error>| InputError::new(name, why.to_string(), "check that `ccx` runs");
            (run_solid(&cap, shell.load_factor).map_err(failed)?, "run with this report")
        }
        None => (context.data.json(SOLID_RECORD)?, "stored result"),
    };

    page.heading("Verdict");
    page.text("These are the loads of perfect shells. Real caps buckle far below them.");
    page.text("The cylinder's published loads were digitised from a plot, and three sources agree on them to about 1%. Two of ours miss by a little more than that, so all three are assessed with both values, and only the numbers of waves are checked.");
    let rows = [solid_rows(&solid, shell.as_ref(), when), conclusions.into()].concat();
    let mut chapter = context.conclude_paper(page, paper, rows)?;
    if context.options.calculix {
        chapter.records.push((SOLID_RECORD, serde_json::to_string_pretty(&solid).unwrap_or_default() + "\n"));
    }
    Ok(chapter)
}
