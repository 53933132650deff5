//! The membrane corrugated both ways as it really is: the formula's error on it, and the paper's three claims.

use super::surface::{Response, linear_ranges, metal_ratios, overestimate};
use crate::context::{Chapter, Context, unusable};
use crate::finding::{Part, Topic};
use crate::row::Row;
use axishell_analytic::anisotropy::Anisotropy;
use axishell_input::{Document, InputError, read_case};
use axishell_model::{Case, CrossWaves, Segment, Shape};
use axishell_report::content::{Cell, Figure, Mark, Measure, Page, Plot, Series, Table, cells, plain};
use axishell_report::sentence::words;
use rayon::prelude::*;
use std::ops::RangeInclusive;

const CASE: &str = "cross-waves-deep";
const CLAIM: &str = "the paper's claim";
const COUNTS: [usize; 4] = [6, 12, 24, 48];
/// In mm, and so over the depth of the concentric waves.
const DEPTHS: [f64; 4] = [0.5, 1.0, 1.5, 2.0];
/// The shares of the radius at which the formula may take the wavelength. `uvakin` takes the second.
const SHARES: [f64; 3] = [0.5, 2.0 / 3.0, 1.0];
/// Where the cross waves start, and where they are full, in mm. The case has the first.
const RAMPS: [[f64; 2]; 4] = [[5.0, 20.0], [10.0, 20.0], [5.0, 35.0], [15.0, 35.0]];

/// What the real membranes are measured against.
struct Rivals {
    concentric: Case,
    flat: Case,
    waves: Anisotropy,
    response: Response,
    linear_ranges: [f64; 2],
}

impl Rivals {
    fn of(document: &Document) -> Result<Self, InputError> {
        let mut plain = document.clone();
        plain.remove("diaphragm", "cross_waves");
        let concentric = read_case(&plain)?;
        let meridian = concentric.meridian.map(|own| Segment { shape: Shape::Line, ..own.deepened(0.0) });

        Ok(Self {
            flat: Case { meridian, ..concentric.clone() },
            waves: Anisotropy::of_profile(&concentric.meridian, concentric.meridian.thickness()).map_err(unusable)?,
            response: Response::of(&concentric)?,
            linear_ranges: linear_ranges(&concentric)?.ok_or_else(|| unusable("it has no linear range"))?,
            concentric,
        })
    }
}

/// One surface. Its figures are ratios to those of the concentric membrane, unless they say otherwise.
struct Trial {
    waves: CrossWaves,
    /// The formula's pressure over the real one, for each of [`SHARES`].
    overestimates: Vec<f64>,
    frequency: Option<f64>,
    /// Under the worse and the better sense of the pressure.
    linear_ranges: Option<[f64; 2]>,
    /// The concentric membrane's metal over this one's, at equal stiffness and at equal stress.
    metal: [f64; 2],
    /// A flat lid's, likewise.
    flat_metal: [f64; 2],
}

impl Trial {
    /// `None` if the wall is too thick for its cross waves.
    fn run(base: &Case, waves: CrossWaves, rivals: &Rivals) -> Result<Option<Self>, InputError> {
        let case = Case { cross_waves: Some(waves), ..base.clone() };
        let real = Response::of(&case)?;
        if real.is_too_thick {
            return Ok(None);
        }

        let overestimates = SHARES.iter().map(|&share| overestimate(&case, real, rivals.waves, share));
        Ok(Some(Self {
            waves,
            overestimates: overestimates.collect::<Result<_, _>>()?,
            frequency: real.hertz.zip(rivals.response.hertz).map(|(own, other)| own / other),
            linear_ranges: linear_ranges(&case)?
                .map(|own| [0, 1].map(|sense| own[sense] / rivals.linear_ranges[sense])),
            metal: metal_ratios(&case, real, &rivals.concentric)?,
            flat_metal: metal_ratios(&case, real, &rivals.flat)?,
        }))
    }

    fn name(&self) -> String {
        format!("{} waves {} deep", self.waves.count, words(self.waves.depth))
    }
}

/// One ratio, and what the paper says that it can be. The paper states no accuracy for its formula: that band is ours.
struct Ratio {
    name: &'static str,
    claimed: RangeInclusive<f64>,
    of: fn(&Trial) -> Option<f64>,
}

const RATIOS: [Ratio; 8] = [
    Ratio { name: "formula / shell", claimed: 0.95..=1.05, of: |trial| Some(trial.overestimates[1]) },
    Ratio { name: "linear range", claimed: 2.0..=5.0, of: |trial| Some(trial.linear_ranges?[0]) },
    Ratio { name: "linear range, one way", claimed: 2.0..=5.0, of: |trial| Some(trial.linear_ranges?[1]) },
    Ratio { name: "frequency", claimed: 1.5..=2.0, of: |trial| trial.frequency },
    Ratio { name: "metal, as stiff", claimed: 5.0..=10.0, of: |trial| Some(trial.metal[0]) },
    Ratio { name: "metal, as strong", claimed: 5.0..=10.0, of: |trial| Some(trial.metal[1]) },
    Ratio { name: "flat lid's metal, as stiff", claimed: 5.0..=10.0, of: |trial| Some(trial.flat_metal[0]) },
    Ratio { name: "flat lid's metal, as strong", claimed: 5.0..=10.0, of: |trial| Some(trial.flat_metal[1]) },
];

fn span(values: impl Iterator<Item = f64> + Clone) -> String {
    let [least, most] = [f64::min, f64::max].map(|pick| words(values.clone().reduce(pick).unwrap_or(f64::NAN)));
    format!("{least} to {most}")
}

impl Ratio {
    fn span(&self, trials: &[Trial]) -> String {
        span(trials.iter().filter_map(self.of))
    }

    /// Its span, and the surfaces on which it comes up to the claim.
    fn against_the_claim(&self, trials: &[Trial]) -> String {
        let reaches = |trial: &&Trial| (self.of)(trial).is_some_and(|value| value >= *self.claimed.start());
        let names: Vec<String> = trials.iter().filter(reaches).map(Trial::name).collect();
        let (span, least) = (self.span(trials), words(*self.claimed.start()));
        match names.len() {
            0 => format!("{span} times, and never reaches {least}"),
            1..=3 => format!("{span} times, and reaches {least} with {}", names.join(" and with ")),
            count => format!("{span} times, and reaches {least} on {count} of them"),
        }
    }

    fn figure(&self, id: &str, caption: &str, band: &str, trials: &[Trial]) -> Figure {
        let curve = |(tone, count): (usize, usize)| {
            let own = trials.iter().filter(|trial| trial.waves.count == count);
            let points = own.map(|trial| Some([trial.waves.depth, (self.of)(trial)?]));
            Series::new(format!("{count} cross waves"), Mark::LineAndPoints, tone, points)
        };
        let (all, [low, high]) = (f64::INFINITY, [*self.claimed.start(), *self.claimed.end()]);
        let band = Series::new(band, Mark::Shade, 0, [[-all, low], [all, low], [all, high], [-all, high]]);

        let series = COUNTS.into_iter().enumerate().map(curve).chain([band]).collect();
        Figure::new(id, caption, [plain("cross depth / concentric depth"), plain(self.name)], Plot::Chart(series))
    }
}

fn table(trials: &[Trial]) -> Table {
    let names = RATIOS.iter().map(|ratio| plain(ratio.name));
    let columns: Vec<(&str, Measure)> =
        [plain("cross waves"), ("depth", Measure::Length)].into_iter().chain(names).collect();
    let line = |trial: &Trial| {
        let ratios = RATIOS.iter().map(|ratio| Cell::rough((ratio.of)(trial)));
        cells![trial.waves.count, trial.waves.depth].into_iter().chain(ratios).collect()
    };
    Table::new(
        "surfaces",
        "Each surface, against the concentric membrane and a flat lid",
        &columns,
        trials.iter().map(line),
    )
}

/// How much the two choices matter that the paper leaves open.
fn choices(ramps: &[Trial]) -> Table {
    let columns = [
        ("from r", Measure::Length),
        ("full at r", Measure::Length),
        plain("formula / shell, wavelength at R/2"),
        plain("at 2R/3"),
        plain("at R"),
        plain("linear range"),
        plain("frequency"),
    ];
    let line = |trial: &Trial| {
        let ratios = trial
            .overestimates
            .iter()
            .copied()
            .map(Some)
            .chain([trial.linear_ranges.map(|own| own[0]), trial.frequency]);
        cells![trial.waves.from_radius, trial.waves.full_radius].into_iter().chain(ratios.map(Cell::rough)).collect()
    };
    Table::new(
        "choices",
        format!("The ramp and the wavelength, on the surface of {CASE}"),
        &columns,
        ramps.iter().map(line),
    )
}

fn verdict(trials: &[Trial], ramps: &[Trial]) -> [String; 2] {
    let [formula, range, one_way, frequency, stiff, strong, flat_stiff, flat_strong] = &RATIOS;
    let formula = format!(
        "On {} real surfaces waved both ways, which are our reading of a paper that gives none, the formula's pressure at small \
         deflection is {} times the shell's. On one of them, other ramps and wavelengths make it {} times.",
        trials.len(),
        formula.span(trials),
        span(ramps.iter().flat_map(|trial| trial.overestimates.iter().copied())),
    );
    let claims = format!(
        "Against the one concentric profile that we tried, the linear range is {}; under the better sense of the pressure \
         alone it is {}. The frequency is {}. The concentric membrane needs {} times the metal to be as stiff, and {} \
         times to be as strong. A flat lid needs {} times to be as stiff, and {} times to be as strong.",
        range.against_the_claim(trials),
        one_way.against_the_claim(trials),
        frequency.against_the_claim(trials),
        stiff.span(trials),
        strong.span(trials),
        flat_stiff.span(trials),
        flat_strong.span(trials),
    );
    [formula, claims]
}

pub(crate) fn chapter(context: &Context<'_>, name: &str) -> Result<Chapter, InputError> {
    let mut page = Page::new(name, "Uvakin and Olkova: the claims on real surfaces");
    let base = context.case(CASE, &mut page)?;
    let own = base.cross_waves.ok_or_else(|| unusable("it has no cross waves"))?;
    let rivals = Rivals::of(&context.data.document("cases", CASE)?)?;
    let run = |surfaces: Vec<CrossWaves>| {
        let trials = surfaces.into_par_iter().with_max_len(1).map(|waves| Trial::run(&base, waves, &rivals));
        trials.filter_map(Result::transpose).collect::<Result<Vec<Trial>, InputError>>()
    };
    let trials =
        run(COUNTS.iter().flat_map(|&count| DEPTHS.map(|depth| CrossWaves { count, depth, ..own })).collect())?;
    let ramps = run(RAMPS.map(|[from_radius, full_radius]| CrossWaves { from_radius, full_radius, ..own }).into())?;

    page.heading("Problem");
    page.text(format!(
        "The paper says that by choosing its two sets of waves a membrane can have a linear range 2 to 5 times longer and a frequency \
         1.5 to 2 times higher, and that as a flange or lid it needs 5 to 10 times less metal. It gives no surface and names no rival. \
         We add cross waves of several counts and depths to the concentric sine of {CASE}. Of {} surfaces, {} are left out, whose \
         wall is too thick for their shortest waves.",
        COUNTS.len() * DEPTHS.len(),
        COUNTS.len() * DEPTHS.len() - trials.len(),
    ));
    page.heading("Model");
    page.text(format!(
        "The linear range ends 1% from the tangent at rest, under the worse sense of the pressure, or \"one way\" under the better. The concentric membrane's ranges end at \
         w/h = {} and {}. A range is good to about a tenth. Metal is compared under a slight pressure, with a rival whose wall is just thick enough to deflect as little, or to \
         have the same peak stress. The wavelength of cross waves grows with r, and the formula takes that at 2R/3, the mean radius \
         of the area. At small deflection superposition is exact, so the formula's error here is all that of smearing.",
        words(rivals.linear_ranges[0]), words(rivals.linear_ranges[1])
    ));

    page.heading("Results");
    page.figures([
        RATIOS[0].figure(
            "formula",
            "The formula's pressure over the real one, at small deflection",
            "within 5%",
            &trials,
        ),
        RATIOS[1].figure("linear-range", "The linear range, over that of the concentric membrane", CLAIM, &trials),
        RATIOS[3].figure("frequency", "The lowest frequency, over that of the concentric membrane", CLAIM, &trials),
    ]);
    page.tables([table(&trials), choices(&ramps)]);
    page.heading("Verdict");
    let verdict = verdict(&trials, &ramps);
    verdict.iter().for_each(|text| page.text(text));

    let row = |trial: &Trial, ratio: &Ratio| {
        Row::assessment(format!("{}: {}", trial.name(), ratio.name), None, (ratio.of)(trial))
    };
    let rows = trials.iter().flat_map(|trial| RATIOS.iter().map(move |ratio| row(trial, ratio))).collect();
    let findings = verdict.into_iter().map(|text| Topic::Uvakin.says(Part::Verdict, text)).collect();
    Ok(Chapter { findings, ..context.conclude(page, rows) })
}
