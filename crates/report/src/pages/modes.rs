//! Buckling and vibration, as figures and tables.

use super::load_scale::{DEFLECTION, LoadScale};
use crate::DisplayUnits;
use crate::content::{Cell, Figure, Mark, Measure, Plot, Ring, Series, Surface, Table, cells, plain};
use crate::sentence::load::load;
use crate::sentence::words;
use axishell_fem::{Buckling, Frequency, ModeStation, PathPoint, Solution};
use axishell_model::Case;
use axishell_verify::detail::Detail;

/// So many of the lowest vibration modes are drawn.
const MODES_DRAWN: usize = 4;
/// So many frequencies are followed along the path.
const CURVES: usize = 7;

fn surface(id: &str, caption: &str, harmonic: usize, mode: &[ModeStation]) -> Figure {
    let rings = mode.iter().map(|at| Ring { r: at.r, z: at.z, motion: [at.u, at.v, at.w] }).collect();
    let caption = format!("{caption}, magnified on the undeformed surface; red and blue move opposite ways");
    Figure::new(
        id,
        caption,
        [("r", Measure::Length), ("z", Measure::Length)],
        Plot::Surface(Surface { harmonic, amplitude: None, rings }),
    )
}

fn critical_loads(case: &Case, buckling: &Buckling, detail: &Detail) -> Option<Figure> {
    let scale = LoadScale::of(case);
    let point = |n: usize, load_factor: f64| [n as f64, scale.load(load_factor)];
    let loads = detail.critical_loads.iter().map(|(n, finding)| Some(point(*n, finding.clone().ok()??)));
    let series = vec![
        Series::new("each harmonic alone", Mark::LineAndPoints, 0, loads),
        Series::new("the first to buckle", Mark::Points, 6, [point(buckling.harmonic, buckling.load_factor)]),
    ];

    let mut caption = format!(
        "Critical load against the number of waves, of those up to {} that buckle before the path snaps or the load doubles",
        detail.critical_loads.last()?.0
    );
    let failed = detail.critical_loads.iter().filter(|(_, finding)| finding.is_err());
    let undetermined: Vec<String> = failed.map(|(n, _)| n.to_string()).collect();
    if !undetermined.is_empty() {
        caption += &format!("; the search fails for n = {}, whose loads are undetermined", undetermined.join(", "));
    }
    let axes = [plain("waves round the axis n"), scale.label];
    Some(Figure::new("critical-loads", caption, axes, Plot::Chart(series)).drawn_positive([false, true]))
}

/// The buckling mode, and the critical load of the other harmonics.
pub(super) fn buckling_figures(case: &Case, solution: &Solution, detail: &Detail) -> Vec<Figure> {
    let Some(buckling) = &solution.buckling else { return Vec::new() };
    let caption = format!("The buckling mode, n = {}", buckling.harmonic);
    let mode =
        (!buckling.mode.is_empty()).then(|| surface("buckling-mode", &caption, buckling.harmonic, &buckling.mode));
    mode.into_iter().chain(critical_loads(case, buckling, detail)).collect()
}

/// What a mode stays along the path: its harmonic, whether it is torsion, and its rank among such.
#[derive(Debug, Clone, Copy, PartialEq)]
struct Family {
    harmonic: usize,
    torsional: bool,
    rank: usize,
}

impl Family {
    fn of(modes: &[Frequency], index: usize) -> Self {
        let Frequency { harmonic, torsional, .. } = modes[index];
        let rank =
            modes[..index].iter().filter(|mode| (mode.harmonic, mode.torsional) == (harmonic, torsional)).count();
        Self { harmonic, torsional, rank }
    }

    fn name(self) -> String {
        let kind = if self.torsional { "torsion".into() } else { format!("n = {}", self.harmonic) };
        if self.rank == 0 { kind } else { format!("{kind}, mode {}", self.rank + 1) }
    }

    fn hertz(self, state: &PathPoint) -> Option<f64> {
        let modes = &state.frequencies;
        (0..modes.len()).find(|&index| Self::of(modes, index) == self).map(|index| modes[index].hertz)
    }
}

fn frequency_against_load(case: &Case, states: &[PathPoint]) -> Option<Figure> {
    let ends = [states.first()?, states.last()?];

    // The lowest modes at either end of the path are the ones that a reader looks for.
    let mut families: Vec<Family> = Vec::new();
    for index in 0..case.analysis.frequencies {
        for state in ends.into_iter().filter(|state| index < state.frequencies.len()) {
            let family = Family::of(&state.frequencies, index);
            if !families.contains(&family) && families.len() < CURVES {
                families.push(family);
            }
        }
    }

    let scale = LoadScale::of(case);
    let curve = |(tone, family): (usize, &Family)| {
        let points = states.iter().map(|state| Some([scale.load(state.load_factor), family.hertz(state)?]));
        Series::new(family.name(), Mark::Line, tone, points)
    };
    let (series, axes) =
        (families.iter().enumerate().map(curve).collect(), [scale.label, ("frequency", Measure::Frequency)]);
    Some(
        Figure::new(
            "frequencies",
            "The lowest frequencies against the load, while the part is stable",
            axes,
            Plot::Chart(series),
        )
        .drawn_positive([true, false]),
    )
}

/// The lowest modes of the last stable state, and the frequencies along the path.
pub(super) fn vibration_figures(
    case: &Case,
    solution: &Solution,
    detail: &Detail,
    units: &DisplayUnits,
) -> Vec<Figure> {
    let mut figures: Vec<Figure> = frequency_against_load(case, &detail.vibration).into_iter().collect();
    let Some(state) = solution.points.iter().rfind(|point| point.stable && !point.buckled) else { return figures };

    for (index, mode) in state.frequencies.iter().enumerate().take(MODES_DRAWN) {
        let family = Family::of(&state.frequencies, index).name();
        let caption = format!("{} Hz ({family}) at {}", words(mode.hertz), load(case, state.load_factor, units));
        figures.push(surface(&format!("mode-{}", index + 1), &caption, mode.harmonic, &mode.mode));
    }
    figures
}

pub(super) fn buckling_table(case: &Case, solution: &Solution) -> Table {
    let scale = LoadScale::of(case);
    let under_load = solution.buckling.iter().filter(|buckling| buckling.preload.is_none());
    let rows = under_load.map(|first| {
        cells![first.harmonic, scale.load(first.load_factor), first.deflection, Cell::Number(first.estimated_error, 1)]
    });
    Table::new(
        "buckling",
        "Buckling of the perfect shell",
        &[plain("waves n"), scale.label, DEFLECTION, plain("est. error")],
        rows,
    )
}

pub(super) fn frequency_table(case: &Case, solution: &Solution) -> Table {
    let (scale, mut rows) = (LoadScale::of(case), Vec::new());
    for state in &solution.points {
        for Frequency { hertz, harmonic, torsional, estimated_error, .. } in &state.frequencies {
            let remark = if *hertz < 0.0 { "unstable" } else { ["", "torsion"][usize::from(*torsional)] };
            rows.push(cells![
                scale.load(state.load_factor),
                state.deflection,
                *hertz,
                *harmonic,
                remark,
                Cell::Number(*estimated_error, 1)
            ]);
        }
    }

    let columns = [
        scale.label,
        DEFLECTION,
        ("frequency", Measure::Frequency),
        plain("waves n"),
        plain("remark"),
        plain("est. error"),
    ];
    Table::new("natural-frequencies", "Natural frequencies", &columns, rows)
}
