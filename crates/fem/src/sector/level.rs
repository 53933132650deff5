//! One discretisation of half a wave: its functions, its points of integration, and its unknowns.

use super::fourier::{self, MEAN_AXIAL, Ray};
use super::spline::{ORDER, Shapes, Spline};
use super::surface::Parallel;
use axishell_eigen::Pattern;
use axishell_model::{Case, CrossWaves};
use std::f64::consts::PI;

/// Elements to a quarter wave, and harmonics, of each level in turn. Coarser ones can agree by chance.
pub(super) const LEVELS: [(f64, usize); 5] = [(0.75, 3), (1.1, 5), (1.6, 7), (2.3, 10), (3.3, 14)];
/// A level with more entries in its matrix would take over half a gigabyte.
const MOST_ENTRIES: usize = 6_000_000;
/// Gauss's rule of four points. It is one short of exact for a quintic's stretching, which keeps a thin wall from locking.
pub(super) const GAUSS: [(f64, f64); 4] = [
    (-0.861_136_311_594_052_6, 0.347_854_845_137_453_9),
    (-0.339_981_043_584_856_3, 0.652_145_154_862_546_1),
    (0.339_981_043_584_856_3, 0.652_145_154_862_546_1),
    (0.861_136_311_594_052_6, 0.347_854_845_137_453_9),
];

/// A parallel with the functions that are not zero on it.
#[derive(Debug, Clone)]
pub(super) struct Ring {
    pub(super) parallel: Parallel,
    pub(super) first: usize,
    pub(super) shapes: Shapes,
    /// The share of the radius that it stands for.
    pub(super) width: f64,
}

#[derive(Debug)]
pub(super) struct Level<'a> {
    pub(super) case: &'a Case,
    pub(super) waves: CrossWaves,
    pub(super) harmonics: usize,
    pub(super) spline: Spline,
    pub(super) rings: Vec<Ring>,
    pub(super) rays: Vec<Ray>,
    /// For each coefficient, by function and then by term: its unknown, unless it is held.
    unknowns: Vec<Option<usize>>,
    pub(super) pattern: Pattern,
    /// For each entry of the band: where it goes among the pattern's values, and how many times.
    pub(super) scatter: Vec<(u32, u8)>,
}

/// The ends of the elements. None spans a jump in the surface's curvature, and they crowd towards the rim and
/// a rigid centre, where boundary layers lie.
fn element_ends(case: &Case, waves: &CrossWaves, per_quarter: f64) -> Vec<f64> {
    let [inner, outer] = case.meridian.ends().map(|end| end.r);
    let mut breaks: Vec<f64> =
        case.meridian.iter().map(|own| own.to.r).chain([waves.from_radius, waves.full_radius]).collect();
    breaks.retain(|r| (inner + 1e-4 * outer..0.9999 * outer).contains(r));
    breaks.extend([inner, outer]);
    breaks.sort_by(f64::total_cmp);
    breaks.dedup_by(|a, b| *a - *b < 1e-5 * outer);

    let divide = |ends: &[f64]| {
        let (from, to) = (ends[0], ends[1]);
        let segment = &case.meridian[case.meridian.partition_point(|own| own.to.r < (from + to) / 2.0)];
        let is_ramp = (waves.from_radius..waves.full_radius).contains(&((from + to) / 2.0));
        let ramp = if is_ramp { (waves.full_radius - waves.from_radius) / 3.0 } else { outer };
        let quarter = (segment.to.r - segment.from.r) / segment.quarters() as f64;
        let count = (per_quarter * (to - from) / quarter.min(ramp).min(outer / 12.0) - 1e-6).ceil().max(1.0) as usize;

        let mut radii: Vec<f64> = (0..count).map(|i| from + (to - from) * i as f64 / count as f64).collect();
        if to == outer {
            radii.push(to - 0.25 * (to - from) / count as f64);
        }
        if from == inner && inner > 0.0 {
            radii.insert(1, from + 0.25 * (to - from) / count as f64);
        }
        radii
    };
    breaks.windows(2).flat_map(divide).chain([outer]).collect()
}

/// The rim is held. On the axis, or at a rigid centre, only w₀ moves; on the axis no w has a slope.
fn number_unknowns(functions: usize, terms: usize, is_on_axis: bool) -> Vec<Option<usize>> {
    let mut next = 0..;
    let mut unknowns: Vec<Option<usize>> = Vec::new();
    for (function, term) in (0..functions).flat_map(|function| (0..terms).map(move |term| (function, term))) {
        unknowns.push(match function {
            0 if term != MEAN_AXIAL => None,
            1 if is_on_axis && fourier::is_axial(term) => unknowns[term],
            _ if function + 1 == functions => None,
            _ => next.next(),
        });
    }
    unknowns
}

impl<'a> Level<'a> {
    /// `None` if it would be too large.
    pub(super) fn new(case: &'a Case, waves: CrossWaves, (per_quarter, harmonics): (f64, usize)) -> Option<Self> {
        let (spline, terms) = (Spline::new(&element_ends(case, &waves, per_quarter)), fourier::terms(harmonics));
        let functions = Some(spline.functions()).filter(|count| count * ORDER * terms * terms <= MOST_ENTRIES)?;
        let unknowns = number_unknowns(functions, terms, case.meridian.ends()[0].r == 0.0);

        // The band has a block for each function and each of the next few. Of a diagonal block, one triangle counts.
        let entry = |index: usize| {
            let (block, row, column) = (index / (terms * terms), index / terms % terms, index % terms);
            let (function, offset) = (block / ORDER, block % ORDER);
            let pair = [unknowns[function * terms + row]?, (*unknowns.get((function + offset) * terms + column)?)?];
            let is_folded = pair[0] == pair[1] && offset > 0;
            (Spline::overlaps(function, offset) && (offset > 0 || row <= column))
                .then_some((pair, 1 + u8::from(is_folded)))
        };
        let band: Vec<Option<([usize; 2], u8)>> = (0..functions * ORDER * terms * terms).map(entry).collect();
        let pattern = Pattern::new(unknowns.iter().flatten().max()? + 1, band.iter().flatten().map(|(pair, _)| *pair))?;
        let scatter = band
            .into_iter()
            .map(|own| own.and_then(|(pair, times)| Some((pattern.index(pair)? as u32, times))).unwrap_or((0, 0)))
            .collect();

        let angles = 3 * harmonics / 2 + 2;
        let rays =
            (0..angles).map(|i| Ray::new(waves.count, harmonics, PI * (i as f64 + 0.5) / angles as f64)).collect();
        let mut level = Self { case, waves, harmonics, spline, rings: Vec::new(), rays, unknowns, pattern, scatter };
        level.rings = level
            .spline
            .elements()
            .flat_map(|element| GAUSS.map(|(place, weight)| level.ring(element, place, weight)))
            .collect();
        Some(level)
    }

    /// At a place from −1 to 1 within an element.
    pub(super) fn ring(&self, (first, [from, to]): (usize, [f64; 2]), place: f64, weight: f64) -> Ring {
        let (middle, half) = ((from + to) / 2.0, (to - from) / 2.0);
        let (r, width) = (middle + place * half, weight * half);
        Ring {
            parallel: Parallel::new(&self.case.meridian, &self.waves, r, middle),
            first,
            shapes: self.spline.shapes(first, r),
            width,
        }
    }

    /// At the start or the end of the meridian. Its width is that of its element.
    pub(super) fn edge(&self, end: usize) -> Option<Ring> {
        let element = if end == 0 { self.spline.elements().next() } else { self.spline.elements().next_back() };
        Some(self.ring(element?, 2.0 * end as f64 - 1.0, 2.0))
    }

    pub(super) fn terms(&self) -> usize {
        fourier::terms(self.harmonics)
    }

    pub(super) fn size(&self) -> usize {
        self.unknowns.iter().flatten().max().map_or(0, |last| last + 1)
    }

    /// Every coefficient, from the unknowns. The first unknown is the deflection.
    pub(super) fn expand(&self, unknowns: &[f64]) -> Vec<f64> {
        self.unknowns.iter().map(|own| own.map_or(0.0, |index| unknowns[index])).collect()
    }

    /// The forces on the unknowns, from those on every coefficient.
    pub(super) fn reduce(&self, forces: &[f64]) -> Vec<f64> {
        let mut reduced = vec![0.0; self.size()];
        self.unknowns.iter().zip(forces).for_each(|(own, force)| own.iter().for_each(|&index| reduced[index] += force));
        reduced
    }

    /// The terms on a ring, their slopes and their second derivatives.
    pub(super) fn amplitudes(&self, ring: &Ring, coefficients: &[f64]) -> Vec<f64> {
        let terms = self.terms();
        let own = |term: usize| coefficients[ring.first * terms + term..].iter().step_by(terms);
        let of_order = |shapes: &'_ [f64; ORDER]| {
            Vec::from_iter((0..terms).map(|term| shapes.iter().zip(own(term)).map(|(a, b)| a * b).sum::<f64>()))
        };
        ring.shapes.iter().flat_map(of_order).collect()
    }
}
