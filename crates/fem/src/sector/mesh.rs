//! One mesh of half a wave: its basis functions, its integration points, and the numbering of its unknowns.

use super::energy::Patch;
use super::fourier::{self, MEAN_AXIAL, Ray};
use super::spline::{ORDER, Shapes, Spline};
use super::surface::ParallelCircle;
use crate::Failure;
use axishell_eigen::Pattern;
use axishell_model::{Case, CrossWaves};
use std::f64::consts::PI;
use std::sync::{Arc, OnceLock};

/// How fine a mesh is.
#[derive(Debug, Clone, Copy)]
pub(super) struct Resolution {
    /// The number of radial elements to a quarter of a concentric wave.
    pub(super) elements_per_quarter: f64,
    /// The highest multiple of the wave count in the Fourier series.
    pub(super) harmonics: usize,
}

/// The resolution of each mesh level. Meshes coarser than the first can agree by chance.
const LEVELS: [Resolution; 5] = [
    Resolution { elements_per_quarter: 0.75, harmonics: 3 },
    Resolution { elements_per_quarter: 1.1, harmonics: 5 },
    Resolution { elements_per_quarter: 1.6, harmonics: 7 },
    Resolution { elements_per_quarter: 2.3, harmonics: 10 },
    Resolution { elements_per_quarter: 3.3, harmonics: 14 },
];

/// A mesh with more entries in its matrix would take over half a gigabyte.
const MAX_ENTRIES: usize = 6_000_000;

/// The points and weights of Gauss's four-point rule. It is one point short of exact for a quintic's stretching, which
/// keeps a thin wall from locking.
pub(super) const GAUSS: [(f64, f64); 4] = [
    (-0.861_136_311_594_052_6, 0.347_854_845_137_453_9),
    (-0.339_981_043_584_856_3, 0.652_145_154_862_546_1),
    (0.339_981_043_584_856_3, 0.652_145_154_862_546_1),
    (0.861_136_311_594_052_6, 0.347_854_845_137_453_9),
];

/// The places within an element, from −1 to 1, at which shapes are sampled. The first keeps off the axis, where the
/// polar coordinates fail.
pub(super) const SAMPLE_PLACES: [f64; 4] = [-0.999, -0.5, 0.0, 0.5];

/// A parallel circle of the surface, with the radial functions that are not zero on it.
#[derive(Debug, Clone)]
pub(super) struct Ring {
    pub(super) parallel: ParallelCircle,
    /// The index of the first of those functions.
    pub(super) first: usize,
    pub(super) shapes: Shapes,
    /// The length of radius that the ring stands for in an integral.
    pub(super) width: f64,
}

/// Where one entry of the assembled band goes in the sparse matrix.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Scatter {
    /// The index among the pattern's values.
    pub(super) index: u32,
    /// 0 if the entry is held or left to symmetry, 2 if it and its mirror image both fall on the diagonal, or else 1.
    pub(super) multiplicity: u8,
}

/// The discretisation of half a cross wave at one resolution.
#[derive(Debug)]
pub(crate) struct SectorMesh {
    pub(super) case: Case,
    pub(super) waves: CrossWaves,
    /// The index of its resolution among the levels.
    level: usize,
    pub(super) harmonics: usize,
    pub(super) spline: Spline,
    /// The integration points along the radius.
    pub(super) rings: Vec<Ring>,
    /// The integration points round the axis.
    pub(super) rays: Vec<Ray>,
    /// The equation number of each coefficient, by function and then by term; `None` where a support holds it.
    equation_numbers: Vec<Option<usize>>,
    pub(super) pattern: Pattern,
    pub(super) scatter: Vec<Scatter>,
    /// The mesh of the next level, once it has been asked for.
    finer: OnceLock<Arc<SectorMesh>>,
}

/// Returns the radii at which the elements end. None spans a jump in the surface's curvature, and they crowd towards
/// the rim and a rigid centre, where boundary layers lie.
fn element_ends(case: &Case, waves: &CrossWaves, per_quarter: f64) -> Vec<f64> {
    let [inner, outer] = case.meridian.ends().map(|end| end.r);
    let mut breaks: Vec<f64> =
        case.meridian.iter().map(|segment| segment.to.r).chain([waves.from_radius, waves.full_radius]).collect();
    breaks.retain(|r| (inner + 1e-4 * outer..0.9999 * outer).contains(r));
    breaks.extend([inner, outer]);
    breaks.sort_by(f64::total_cmp);
    breaks.dedup_by(|a, b| *a - *b < 1e-5 * outer);

    let divide = |ends: &[f64]| {
        let (from, to) = (ends[0], ends[1]);
        let middle = (from + to) / 2.0;
        let segment = &case.meridian[case.meridian.partition_point(|segment| segment.to.r < middle)];
        let is_ramp = (waves.from_radius..waves.full_radius).contains(&middle);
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

/// Returns the radial functions of a resolution; `None` if its matrix would be too large.
fn radial_spline(case: &Case, waves: &CrossWaves, resolution: Resolution) -> Option<Spline> {
    let spline = Spline::new(&element_ends(case, waves, resolution.elements_per_quarter));
    let terms = fourier::terms(resolution.harmonics);
    (spline.functions() * ORDER * terms * terms <= MAX_ENTRIES).then_some(spline)
}

/// Counts the mesh levels that fit in memory for a case. It is zero without cross waves.
pub(crate) fn mesh_levels(case: &Case) -> usize {
    let fits = |resolution: &&Resolution| {
        case.cross_waves.is_some_and(|waves| radial_spline(case, &waves, **resolution).is_some())
    };
    LEVELS.iter().take_while(fits).count()
}

/// Returns the largest ratio of the wall's thickness to a principal radius of curvature of the waved surface at rest.
pub(crate) fn thickness_over_curvature_radius(case: &Case, waves: &CrossWaves) -> f64 {
    let ends = element_ends(case, waves, LEVELS[2].elements_per_quarter);
    let mut sharpest = 0.0_f64;
    for element in ends.windows(2) {
        let (middle, half) = ((element[0] + element[1]) / 2.0, (element[1] - element[0]) / 2.0);
        for place in SAMPLE_PLACES.into_iter().chain([1.0]) {
            let parallel = ParallelCircle::new(&case.meridian, waves, middle + place * half, middle);
            let curvatures = (0..=4).map(|i| Patch::new(parallel.at(PI * f64::from(i) / 4.0)).sharpest_curvature());
            sharpest = curvatures.fold(sharpest, f64::max);
        }
    }
    case.meridian.min_thickness() * sharpest
}

/// Numbers the equations. The rim is held. On the axis or at a rigid centre only w₀ moves, and on the axis no w has a
/// slope, so there the first two functions share their unknown.
fn number_equations(functions: usize, terms: usize, is_on_axis: bool) -> Vec<Option<usize>> {
    let mut next = 0..;
    let mut numbers: Vec<Option<usize>> = Vec::new();
    for (function, term) in (0..functions).flat_map(|function| (0..terms).map(move |term| (function, term))) {
        numbers.push(match function {
            0 if term != MEAN_AXIAL => None,
            1 if is_on_axis && fourier::is_axial(term) => numbers[term],
            _ if function + 1 == functions => None,
            _ => next.next(),
        });
    }
    numbers
}

/// Returns the sparse pattern of the matrix, and where each entry of the band goes in it; `None` without the memory.
///
/// The band has a block for each radial function with itself and each of the next few. Of a block on the diagonal,
/// only one triangle counts.
fn sparsity(numbers: &[Option<usize>], terms: usize) -> Option<(Pattern, Vec<Scatter>)> {
    let band_entry = |index: usize| {
        let (block, row, column) = (index / (terms * terms), index / terms % terms, index % terms);
        let (function, offset) = (block / ORDER, block % ORDER);
        let equations = [numbers[function * terms + row]?, (*numbers.get((function + offset) * terms + column)?)?];
        let is_folded = equations[0] == equations[1] && offset > 0;
        let counts = Spline::overlaps(function, offset) && (offset > 0 || row <= column);
        counts.then_some((equations, 1 + u8::from(is_folded)))
    };
    let band: Vec<Option<([usize; 2], u8)>> = (0..numbers.len() * ORDER * terms).map(band_entry).collect();

    let size = numbers.iter().flatten().max()? + 1;
    let pattern = Pattern::new(size, band.iter().flatten().map(|(equations, _)| *equations))?;
    let destination = |(equations, multiplicity): ([usize; 2], u8)| {
        Some(Scatter { index: pattern.index(equations)? as u32, multiplicity })
    };
    let scatter = band.into_iter().map(|entry| entry.and_then(destination).unwrap_or_default()).collect();
    Some((pattern, scatter))
}

impl SectorMesh {
    /// Builds the mesh of a level, counted from 0. Fails if there is no such level, or it is too large.
    pub(super) fn of_level(case: &Case, level: usize) -> Result<Arc<Self>, Failure> {
        let mesh = LEVELS.get(level).and_then(|&resolution| Self::new(case, resolution));
        mesh.map(|mesh| Arc::new(Self { level, ..mesh })).ok_or(Failure::TooManyWaves)
    }

    /// Builds a mesh of any resolution; `None` if it would be too large, or the case has no cross waves.
    pub(super) fn new(case: &Case, resolution: Resolution) -> Option<Self> {
        let waves = case.cross_waves?;
        let harmonics = resolution.harmonics;
        let spline = radial_spline(case, &waves, resolution)?;
        let terms = fourier::terms(harmonics);
        let equation_numbers = number_equations(spline.functions(), terms, case.meridian.ends()[0].r == 0.0);
        let (pattern, scatter) = sparsity(&equation_numbers, terms)?;

        let angles = 3 * harmonics / 2 + 2;
        let ray = |i: usize| Ray::new(waves.count, harmonics, PI * (i as f64 + 0.5) / angles as f64);
        let mut mesh = Self {
            case: case.clone(),
            waves,
            level: 0,
            harmonics,
            spline,
            rings: Vec::new(),
            rays: (0..angles).map(ray).collect(),
            equation_numbers,
            pattern,
            scatter,
            finer: OnceLock::new(),
        };
        mesh.rings = mesh
            .spline
            .elements()
            .flat_map(|element| GAUSS.map(|(place, weight)| mesh.ring(element, place, weight)))
            .collect();
        Some(mesh)
    }

    /// Returns the mesh of the next level, which is built only once. Fails if it is too large.
    pub(super) fn finer(&self) -> Result<Arc<Self>, Failure> {
        if let Some(known) = self.finer.get() {
            return Ok(known.clone());
        }
        let finer = Self::of_level(&self.case, self.level + 1)?;
        Ok(self.finer.get_or_init(|| finer).clone())
    }

    /// Returns the ring at a place from −1 to 1 within an element, with a weight of integration on that interval.
    pub(super) fn ring(&self, (first, [from, to]): (usize, [f64; 2]), place: f64, weight: f64) -> Ring {
        let (middle, half) = ((from + to) / 2.0, (to - from) / 2.0);
        let r = middle + place * half;
        Ring {
            parallel: ParallelCircle::new(&self.case.meridian, &self.waves, r, middle),
            first,
            shapes: self.spline.shapes(first, r),
            width: weight * half,
        }
    }

    /// Returns the ring at the meridian's start (0) or end (1). Its width is that of its element.
    pub(super) fn edge(&self, end: usize) -> Option<Ring> {
        let element = if end == 0 { self.spline.elements().next() } else { self.spline.elements().next_back() };
        Some(self.ring(element?, 2.0 * end as f64 - 1.0, 2.0))
    }

    /// Returns the Fourier series at the phase nθ.
    pub(super) fn ray(&self, phase: f64) -> Ray {
        Ray::new(self.waves.count, self.harmonics, phase)
    }

    /// Counts the terms of the Fourier series, over all three displacements.
    pub(super) fn terms(&self) -> usize {
        fourier::terms(self.harmonics)
    }

    pub(super) fn coefficient_count(&self) -> usize {
        self.equation_numbers.len()
    }

    pub(super) fn equation_count(&self) -> usize {
        self.pattern.size()
    }

    /// Returns every coefficient, from a solution of the equations. The first unknown is the deflection.
    pub(super) fn expand(&self, solution: &[f64]) -> Vec<f64> {
        self.equation_numbers.iter().map(|number| number.map_or(0.0, |number| solution[number])).collect()
    }

    /// Returns the right-hand side of the equations, from the forces on every coefficient.
    pub(super) fn reduce(&self, forces: &[f64]) -> Vec<f64> {
        let mut reduced = vec![0.0; self.equation_count()];
        for (number, force) in self.equation_numbers.iter().zip(forces) {
            if let Some(number) = *number {
                reduced[number] += force;
            }
        }
        reduced
    }

    /// Returns the amplitudes of the Fourier terms on a ring, then their radial slopes, then their second derivatives.
    pub(super) fn amplitudes(&self, ring: &Ring, coefficients: &[f64]) -> Vec<f64> {
        let terms = self.terms();
        let mut amplitudes = vec![0.0; 3 * terms];
        for (sums, shapes) in amplitudes.chunks_exact_mut(terms).zip(&ring.shapes) {
            for (shape, of_function) in shapes.iter().zip(coefficients[ring.first * terms..].chunks_exact(terms)) {
                sums.iter_mut().zip(of_function).for_each(|(sum, coefficient)| *sum += shape * coefficient);
            }
        }
        amplitudes
    }
}
