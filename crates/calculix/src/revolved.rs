//! A cap as a whole three-dimensional solid, whose buckling is found with no Fourier series and no shell theory.
//!
//! The solid is loaded to two pressures just below the critical one, and its lowest frequencies are found
//! about each. The square of a frequency falls linearly to zero where its mode buckles.

use crate::keywords::{Unsupported, number};
use crate::run::{RunError, execute};
use crate::solid::{Meshing, Solid};
use axishell_model::{Case, Support};
use std::collections::BTreeMap;
use std::f64::consts::TAU;

/// Frequencies per load: three pairs.
const MODES: usize = 6;

/// Where the solid buckles.
#[derive(Debug, Clone)]
pub struct SolidBuckling {
    /// CalculiX's version.
    pub version: String,
    /// The number of waves that the mode turns out to have.
    pub harmonic: usize,
    /// The load factor.
    pub load_factor: f64,
}

/// The deck of a revolved solid, with what is needed to read its results.
#[derive(Debug, Clone)]
pub struct Revolved {
    deck: String,
    load_factors: [f64; 2],
}

/// The section's nodes at `stations` equal angles. A node on the axis stands once for all of them.
struct Numbering<'a> {
    section: &'a Solid,
    stations: usize,
}

impl Numbering<'_> {
    fn node(&self, in_section: usize, station: usize) -> usize {
        let is_on_axis = self.section.nodes[in_section - 1].r == 0.0;
        in_section + if is_on_axis { 0 } else { station % self.stations * self.section.nodes.len() }
    }

    /// A C3D20R from a quadrilateral: the far face, the near one, their mid-side nodes, and those between them.
    fn brick(&self, quadrilateral: &[usize; 8], near: usize) -> Vec<usize> {
        let (corners, sides) = quadrilateral.split_at(4);
        let rings = [(corners, near + 2), (corners, near), (sides, near + 2), (sides, near), (corners, near + 1)];
        rings.into_iter().flat_map(|(nodes, station)| nodes.iter().map(move |&node| self.node(node, station))).collect()
    }

    fn set(&self, name: &str, in_section: &[usize]) -> String {
        let stations = || (0..self.stations).step_by(2);
        let nodes =
            in_section.iter().flat_map(|&node| stations().map(move |station| self.node(node, station).to_string()));
        format!("*NSET, NSET={name}\n{}", nodes.collect::<Vec<String>>().join("\n"))
    }

    fn mesh(&self) -> Vec<String> {
        let near_faces = (0..self.stations).step_by(2);
        let bricks: Vec<Vec<usize>> = near_faces
            .flat_map(|near| self.section.elements.iter().map(move |quadrilateral| self.brick(quadrilateral, near)))
            .collect();

        let mut lines = vec!["*NODE, NSET=NALL".to_string()];
        let (count, used) =
            (self.section.nodes.len(), bricks.iter().flatten().collect::<std::collections::BTreeSet<&usize>>());
        for &node in used {
            let (place, angle) =
                (self.section.nodes[(node - 1) % count], TAU * ((node - 1) / count) as f64 / self.stations as f64);
            lines.push(format!(
                "{node}, {}, {}, {}",
                number(place.r * angle.cos()),
                number(place.r * angle.sin()),
                number(place.z)
            ));
        }

        lines.push("*ELEMENT, TYPE=C3D20R, ELSET=WALL".into());
        for (index, brick) in bricks.iter().enumerate() {
            let list = |nodes: &[usize]| nodes.iter().map(usize::to_string).collect::<Vec<String>>().join(", ");
            lines.push(format!("{}, {},\n{}", index + 1, list(&brick[..10]), list(&brick[10..])));
        }
        lines
    }
}

impl Revolved {
    /// One layer of bricks, `around` of them round the axis, to be loaded to two load factors.
    pub fn new(case: &Case, divisions: f64, around: usize, load_factors: [f64; 2]) -> Result<Self, Unsupported> {
        let section = Solid::new(case, Meshing { divisions, layers: 1 });
        let is_cap = case.meridian.ends()[0].r == 0.0
            && case.supports == [Support::FREE, Support::CLAMPED]
            && section.ties.is_empty();
        if !(is_cap
            && case.follower
            && case.load.force == 0.0
            && case.load.is_simple()
            && case.makeup == axishell_model::Makeup::Plain
            && !case.is_preloaded())
        {
            return Err(Unsupported("only a smooth, clamped cap under pressure can be revolved"));
        }

        let numbering = Numbering { section: &section, stations: 2 * around };
        let mut lines = numbering.mesh();
        let rim = &section.joints[section.joints.len() - 1];
        let between_corners = rim.faces().map(|node| (0..around).map(move |i| (node, 2 * i + 1))).into_iter().flatten();
        lines.push(numbering.set("RIM", &rim.nodes));
        lines.extend(between_corners.map(|(node, station)| numbering.node(node, station).to_string()));
        lines.push(numbering.set("RING", &[section.columns[section.columns.len() * 2 / 3][0].middle()]));

        let material = format!("{}, {}", number(case.material.youngs_modulus), number(case.material.poisson_ratio));
        lines.push(format!("*MATERIAL, NAME=WALL\n*ELASTIC\n{material}\n*DENSITY\n1e-8"));
        lines.push("*SOLID SECTION, ELSET=WALL, MATERIAL=WALL\n*BOUNDARY\nRIM, 1, 3".into());
        for load_factor in load_factors {
            let half = load_factor * case.load.pressure / 2.0;
            lines.push(format!(
                "*STEP, NLGEOM\n*STATIC\n*DLOAD\nWALL, P3, {}\nWALL, P5, {}",
                number(half),
                number(-half)
            ));
            lines.push("*NODE PRINT, NSET=RING, FREQUENCY=0\nU\n*END STEP".into());
            lines.push(format!(
                "*STEP, PERTURBATION\n*FREQUENCY\n{MODES}\n*NODE PRINT, NSET=RING, FREQUENCY=1\nU\n*END STEP"
            ));
        }
        Ok(Self { deck: lines.join("\n") + "\n", load_factors })
    }

    /// Runs `ccx`, and extrapolates each harmonic's ω² to zero.
    pub fn run(&self) -> Result<SolidBuckling, RunError> {
        let output = execute(&self.deck)?;
        let spectra: Vec<BTreeMap<usize, f64>> =
            output.printed.split("E I G E N V A L U E   O U T P U T").skip(1).map(spectrum).collect();
        let [first, second] = &spectra[..] else { return Err(RunError::Unfinished("it gave no frequencies".into())) };

        let [low, high] = self.load_factors;
        let critical = |(&n, &after): (&usize, &f64)| Some((n, high + (high - low) * after / (first.get(&n)? - after)));
        let lowest = second.iter().filter_map(critical).min_by(|a, b| a.1.abs().total_cmp(&b.1.abs()));
        let (harmonic, load_factor) = lowest.ok_or(RunError::Unfinished("no mode recurs at both loads".into()))?;
        Ok(SolidBuckling { version: output.version, harmonic, load_factor })
    }
}

/// One column of the lines that start with a whole number.
fn column(text: &str, index: usize) -> impl Iterator<Item = f64> + '_ {
    let rows =
        text.lines().filter(|line| line.split_whitespace().next().is_some_and(|word| word.parse::<usize>().is_ok()));
    rows.filter_map(move |line| line.split_whitespace().nth(index)?.parse().ok())
}

/// The number of waves that dominates values at equal angles.
fn waves(values: &[f64]) -> usize {
    let strength = |n: &usize| {
        let angles = (0..values.len()).map(|k| TAU * (n * k) as f64 / values.len() as f64);
        let (sine, cosine) =
            angles.zip(values).fold((0.0, 0.0), |(s, c), (angle, v)| (s + v * angle.sin(), c + v * angle.cos()));
        f64::hypot(sine, cosine)
    };
    (0..values.len() / 2).max_by(|a, b| strength(a).total_cmp(&strength(b))).unwrap_or(0)
}

/// The lowest ω² of each harmonic, from what one frequency step printed.
fn spectrum(printed: &str) -> BTreeMap<usize, f64> {
    let shapes =
        printed.split("displacements (vx,vy,vz)").skip(1).map(|shape| waves(&column(shape, 3).collect::<Vec<f64>>()));
    let mut lowest = BTreeMap::new();
    for (harmonic, eigenvalue) in shapes.zip(column(printed, 1).take(MODES)) {
        lowest.entry(harmonic).or_insert(eigenvalue);
    }
    lowest
}
