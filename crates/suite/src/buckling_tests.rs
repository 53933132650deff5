//! Measured buckling loads of two families of parts: Majumdar's annular plates, and the caps that Huang collects.

use crate::context::{Chapter, Context, unusable};
use crate::finding::{Part, Topic};
use crate::row::{Condition, Kind, Reference, Row};
use crate::stability::{built_in, huangs_cap};
use axishell_fem::solve;
use axishell_input::InputError;
use axishell_model::Case;
use axishell_report::content::{Cell, Figure, Mark, Measure, Page, Plot, Series, Table, cells, plain};
use axishell_report::sentence::{signed_percent, words};
use rayon::prelude::*;
use serde::Deserialize;

const GAP: &str = "Corrugated diaphragms and bellows. We found no published test of either with its full geometry, so for those \
                   parts the shell is only verified against other computations.";

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct TestsFile {
    plates: Family,
    caps: Family,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Family {
    source: String,
    specimens: Vec<Specimen>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Specimen {
    parameter: f64,
    load: f64,
    waves: Option<usize>,
    by: Option<String>,
}

/// A specimen, with the load and the waves of the perfect shell's first instability.
struct Compared<'a> {
    specimen: &'a Specimen,
    load: f64,
    waves: usize,
}

impl Compared<'_> {
    fn ratio(&self) -> f64 {
        self.specimen.load / self.load
    }
}

/// A plate of a = 4 in and h = 0.041 in, clamped and compressed at its rim by N = D/a².
fn majumdars_plate(hole: f64) -> Result<Case, InputError> {
    let (radius, thickness) = (101.6_f64, 1.0414_f64);
    let rigidity = 7e4 * thickness.powi(3) / (12.0 * 0.91);
    built_in(&format!(
        "material = {{ youngs_modulus = 7e4, poisson_ratio = 0.3 }}
         shell = {{ thickness = {thickness}, start = [{}, 0], segment = [{{ kind = 'line', to = [{radius}, 0] }}] }}
         supports = {{ end = 'sliding', mode = {{ end = 'clamped' }} }}
         load = {{ ring = [{{ joint = 1, radial = -{} }}] }}
         analysis = {{ trace_to_instability = true }}",
        hole * radius,
        rigidity / radius.powi(2)
    ))
}

impl Family {
    fn compared<'a>(&'a self, part: fn(f64) -> Result<Case, InputError>) -> Result<Vec<Compared<'a>>, InputError> {
        let compare = |specimen: &'a Specimen| {
            let mut case = part(specimen.parameter)?;
            case.analysis.tolerance = 1e-4;
            let solution = solve(&case);

            let gap = solution.searches.buckling.undetermined().map(|gap| gap.reason.to_string());
            if let Some(why) = solution.failure.as_ref().map(ToString::to_string).or(gap) {
                return Err(unusable(format!("the specimen at {} is not solved: {why}", specimen.parameter)));
            }
            let load = solution.points.last().ok_or_else(|| unusable("a specimen has no state"))?.load_factor;
            Ok(Compared { specimen, load, waves: solution.buckling.map_or(0, |first| first.harmonic) })
        };
        self.specimens.par_iter().map(compare).collect()
    }
}

/// Adds a family's figure and table. Returns its least and its greatest ratio of measured to computed load.
fn show(page: &mut Page, id: &str, [parameter, load]: [&str; 2], all: &[Compared<'_>]) -> [f64; 2] {
    let mut perfect: Vec<[f64; 2]> = all.iter().map(|own| [own.specimen.parameter, own.load]).collect();
    perfect.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let measured = all.iter().map(|own| [own.specimen.parameter, own.specimen.load]);
    let series = vec![
        Series::new("perfect shell, finite elements", Mark::LineAndPoints, 0, perfect),
        Series::new("experiment, measured", Mark::Points, 1, measured),
    ];
    let caption = format!("Buckling loads of {id}, measured and of the perfect shell");
    page.figures([Figure::new(id, caption, [plain(parameter), plain(load)], Plot::Chart(series))]);

    let mut columns: Vec<(&str, Measure)> =
        [parameter, "measured", "shell", "ratio", "waves seen", "waves, shell"].map(plain).into();
    columns.extend(all[0].specimen.by.as_ref().map(|_| plain("tested by")));
    let line = |own: &Compared<'_>| {
        let Specimen { parameter, load, waves, by } = own.specimen;
        let figures = cells![*parameter, *load, Cell::Number(own.load, 4), Cell::rough(own.ratio()), *waves, own.waves];
        figures.into_iter().chain(by.clone().map(Cell::from)).collect()
    };
    page.tables([Table::new(
        &format!("{id}-loads"),
        format!("{load} of each specimen"),
        &columns,
        all.iter().map(line),
    )]);
    [f64::min, f64::max].map(|pick| all.iter().map(Compared::ratio).reduce(pick).unwrap_or_default())
}

pub(crate) fn chapter(context: &Context<'_>, name: &str) -> Result<Chapter, InputError> {
    let document = context.data.document("papers", "buckling-tests")?;
    let file: TestsFile = document.deserialize()?;
    let (plates, caps) = (file.plates.compared(majumdars_plate)?, file.caps.compared(huangs_cap)?);
    if plates.is_empty() || caps.is_empty() {
        return Err(unusable("a family has no specimens"));
    }
    let mut page = Page::new(name, "Measured buckling loads");
    page.inputs.push(document.source());

    page.heading("Annular plates");
    page.text(format!(
        "Measured: {}. The plates are clamped and compressed at the rim and free at the hole; ν = 0.3 is assumed.",
        file.plates.source
    ));
    let [low, high] = show(&mut page, "plates", ["b/a", "k = Na²/D"], &plates).map(|ratio| signed_percent(ratio - 1.0));
    let on_plates = format!(
        "Majumdar: annular plates. The {} measured buckling loads differ from the shell's by {low} to {high}.",
        plates.len()
    );

    page.heading("Clamped caps");
    page.text(format!("Measured: {}. No dimensions or imperfections are given. The shell is Huang's, and the classical formula is p/p₀ = 1.", file.caps.source));
    let [least, greatest] = show(&mut page, "caps", ["λ", "p/p₀"], &caps);
    let on_caps = format!(
        "Clamped caps. {} real caps bore only {} to {} of the load at which the perfect one snaps or buckles. They validate nothing, \
         and show how unsafe that load is.",
        caps.len(),
        words(least),
        words(greatest)
    );

    page.heading("Verdict");
    page.list([on_plates.clone(), on_caps.clone()]);
    let row = |(own, number): (&Compared<'_>, usize)| {
        let reference = Reference::new(own.specimen.load, Kind::Measured, &file.plates.source);
        Row::assessment(format!("plate {number}, b/a = {}: k", own.specimen.parameter), Some(reference), Some(own.load))
    };
    let mut rows: Vec<Row> = plates.iter().zip(1..).map(row).collect();
    rows.push(Row::assessment("caps: least measured over perfect load", None, Some(least)));
    rows.push(Row::assessment("caps: greatest measured over perfect load", None, Some(greatest)));
    rows.push(Row::conclusion(
        "the perfect cap's load is unsafe for every real cap",
        "the greatest measured over perfect load",
        Some(greatest),
        Condition::Below(0.9),
    ));

    let mut findings: Vec<_> = [on_plates, on_caps].map(|text| Topic::Experiments.says(Part::Verdict, text)).into();
    findings
        .extend([Topic::Experiments.says(Part::Gap, GAP)].into_iter().chain(Topic::Experiments.shows(&page, "caps")));
    Ok(Chapter { findings, ..context.conclude(page, rows) })
}
