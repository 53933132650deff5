//! The revolved, deformed part with its stresses and modes, in VTK's legacy binary format, for ParaView.
//!
//! It is written by hand, because a surface of quadrilaterals needs only a few lines of that format.

use axishell_fem::{ModeStation, PathPoint, Solution, Station};
use axishell_model::{Case, significant};
use std::f64::consts::TAU;

/// The name of the file in a report's folder.
pub const FIELDS_FILE: &str = "fields.vtk";

/// The meridian is thinned so that the surface has about this many points at most.
const MAX_POINTS: usize = 250_000;

const MIN_POINTS_ROUND_AXIS: usize = 72;
const MAX_POINTS_ROUND_AXIS: usize = 720;
const POINTS_PER_WAVE: usize = 8;

/// The number of vibration modes that are written, from the lowest.
const MAX_MODES: usize = 12;

/// VTK's code for a cell with four corners.
const QUADRILATERAL: i32 = 9;

/// The results on one parallel circle.
struct Circle {
    /// The distance along the meridian, in mm.
    s: f64,
    /// The radius and the mean height at rest, in mm.
    position: [f64; 2],
    /// The radial and the mean axial displacement, in mm.
    displacement: [f64; 2],
    /// The amplitudes of the cross waves' height at rest and of their axial displacement, in mm.
    cross_wave: [f64; 2],
    /// The value of each scalar field. The first is the von Mises stress.
    scalars: Vec<f64>,
}

/// A buckling or vibration mode, under the name of its array.
struct Mode<'a> {
    name: String,
    harmonic: usize,
    stations: &'a [ModeStation],
}

/// Writes the last state of a solution as a surface of quadrilaterals, in mm and MPa. `None` if there is no state.
pub fn fields_as_vtk(case: &Case, solution: &Solution) -> Option<Vec<u8>> {
    let state = solution.points.last()?;
    let modes = modes_of(solution, state);
    let cross_wave_count = case.cross_waves.map_or(0, |waves| waves.count);
    let most_waves = modes.iter().map(|mode| mode.harmonic).fold(cross_wave_count, usize::max);
    let angle_count = (POINTS_PER_WAVE * most_waves).clamp(MIN_POINTS_ROUND_AXIS, MAX_POINTS_ROUND_AXIS);

    let (scalar_names, circles) = if state.meridian.is_empty() { waved_circles(case, state) } else { circles(state) };
    let circles = thinned(circles, MAX_POINTS / angle_count);
    if circles.len() < 2 {
        return None;
    }

    let angles = || (0..angle_count).map(|step| TAU * step as f64 / angle_count as f64);
    let points = || circles.iter().flat_map(|circle| angles().map(move |theta| (circle, theta)));
    let point_count = circles.len() * angle_count;
    let wave_at = |theta: f64| (cross_wave_count as f64 * theta).cos();
    let displacement = |(circle, theta): (&Circle, f64)| {
        let [u, w] = circle.displacement;
        to_cartesian([u, 0.0, w + circle.cross_wave[1] * wave_at(theta)], theta)
    };
    let deformed_position = |(circle, theta): (&Circle, f64)| {
        let [r, z] = circle.position;
        let at_rest = to_cartesian([r, 0.0, z + circle.cross_wave[0] * wave_at(theta)], theta);
        let moved = displacement((circle, theta));
        [0, 1, 2].map(|axis| at_rest[axis] + moved[axis])
    };

    let mut file = VtkFile::new(&format!("load factor {}", significant(state.load_factor, 9)));
    file.add_numbers(&format!("POINTS {point_count} double"), points().flat_map(deformed_position));
    file.add_quadrilaterals(circles.len(), angle_count);

    file.add_line(&format!("POINT_DATA {point_count}"));
    file.add_line(&format!("FIELD results {}", 1 + scalar_names.len() + modes.len()));
    file.add_numbers(&format!("displacement 3 {point_count} double"), points().flat_map(displacement));
    for (index, name) in scalar_names.iter().enumerate() {
        file.add_numbers(&format!("{name} 1 {point_count} double"), points().map(|(circle, _)| circle.scalars[index]));
    }
    for mode in &modes {
        let vectors = points().flat_map(|(circle, theta)| mode.at(circle.s, theta));
        file.add_numbers(&format!("{} 3 {point_count} double", mode.name), vectors);
    }
    Some(file.bytes)
}

/// Converts radial, circumferential and axial components at the angle θ to those along x, y and z.
fn to_cartesian([radial, hoop, axial]: [f64; 3], theta: f64) -> [f64; 3] {
    let (sin, cos) = theta.sin_cos();
    [radial * cos - hoop * sin, radial * sin + hoop * cos, axial]
}

/// Returns the names of an axisymmetric state's scalar fields, and its circles.
fn circles(state: &PathPoint) -> (&'static [&'static str], Vec<Circle>) {
    let names = &[
        "von_mises",
        "von_mises_left",
        "von_mises_right",
        "meridional_stress_left",
        "meridional_stress_right",
        "hoop_stress_left",
        "hoop_stress_right",
        "plastic_strain_left",
        "plastic_strain_right",
    ];
    let zone = state.plastic_zone.as_ref().map_or(&[][..], |zone| &zone.meridian);
    let names = if zone.is_empty() { &names[..names.len() - 2] } else { names };
    let circle = |(index, station): (usize, &Station)| {
        let of_faces = [station.von_mises, station.meridional_stress, station.hoop_stress];
        let plastic_strain = zone.get(index).map_or(&[][..], |yielding| &yielding.plastic_strain);
        Circle {
            s: station.s,
            position: [station.r, station.z],
            displacement: [station.u, station.w],
            cross_wave: [0.0; 2],
            scalars: [&[state.largest_von_mises_at(index)], of_faces.as_flattened(), plastic_strain].concat(),
        }
    };
    (names, state.meridian.iter().enumerate().map(circle).collect())
}

/// Returns the same for a part with cross waves, whose results are known only along a crest and along a trough.
fn waved_circles(case: &Case, state: &PathPoint) -> (&'static [&'static str], Vec<Circle>) {
    let heights = case.meridian.heights_at(state.parallels.iter().map(|parallel| parallel.r));
    let circle = |(parallel, height): (&axishell_fem::Parallel, f64)| {
        let (r, crest, trough) = (parallel.r, parallel.crest_deflection, parallel.trough_deflection);
        Circle {
            s: r,
            position: [r, height],
            displacement: [0.0, (crest + trough) / 2.0],
            cross_wave: [case.cross_waves.map_or(0.0, |waves| waves.amplitude(r, r)[0]), (crest - trough) / 2.0],
            scalars: vec![parallel.von_mises],
        }
    };
    (&["von_mises_largest_round_the_axis"], state.parallels.iter().zip(heights).map(circle).collect())
}

/// Keeps about `max_count` circles, evenly spread, with both ends and the one of the peak stress.
fn thinned(circles: Vec<Circle>, max_count: usize) -> Vec<Circle> {
    let stride = circles.len().div_ceil(max_count).max(1);
    let last = circles.len().saturating_sub(1);
    let peak = (0..circles.len()).max_by(|&a, &b| circles[a].scalars[0].total_cmp(&circles[b].scalars[0]));
    let is_kept = |index: usize| index.is_multiple_of(stride) || index == last || Some(index) == peak;
    circles.into_iter().enumerate().filter_map(|(index, circle)| is_kept(index).then_some(circle)).collect()
}

/// Lists the buckling mode and the lowest vibration modes of the state, as far as their shapes are known.
fn modes_of<'a>(solution: &'a Solution, state: &'a PathPoint) -> Vec<Mode<'a>> {
    let buckling = solution.buckling.iter().map(|buckling| Mode {
        name: "buckling_mode".into(),
        harmonic: buckling.harmonic,
        stations: &buckling.mode,
    });
    let vibration = state.frequencies.iter().take(MAX_MODES).zip(1..).map(|(frequency, number)| Mode {
        name: format!("vibration_mode_{number}"),
        harmonic: frequency.harmonic,
        stations: &frequency.mode,
    });
    buckling.chain(vibration).filter(|mode| mode.stations.len() > 1 && !state.meridian.is_empty()).collect()
}

impl Mode<'_> {
    /// Returns the mode's Cartesian vector at a place, by linear interpolation along the meridian.
    fn at(&self, s: f64, theta: f64) -> [f64; 3] {
        let next = self.stations.partition_point(|station| station.s < s).clamp(1, self.stations.len() - 1);
        let (from, to) = (self.stations[next - 1], self.stations[next]);
        let share = if to.s > from.s { ((s - from.s) / (to.s - from.s)).clamp(0.0, 1.0) } else { 0.0 };
        let [u, v, w] = [(from.u, to.u), (from.v, to.v), (from.w, to.w)].map(|(a, b)| a + share * (b - a));

        // For n = 0, v is torsion, which is uniform round the axis.
        let (sin, cos) = if self.harmonic == 0 { (1.0, 1.0) } else { (self.harmonic as f64 * theta).sin_cos() };
        to_cartesian([u * cos, v * sin, w * cos], theta)
    }
}

/// A legacy VTK file: lines of text, each followed by its numbers in big-endian binary.
struct VtkFile {
    bytes: Vec<u8>,
}

impl VtkFile {
    fn new(state_name: &str) -> Self {
        let title = format!("axishell: the deformed mid-surface at {state_name}, in mm and MPa");
        Self { bytes: format!("# vtk DataFile Version 4.2\n{title}\nBINARY\nDATASET UNSTRUCTURED_GRID\n").into_bytes() }
    }

    fn add_line(&mut self, line: &str) {
        self.bytes.extend(line.as_bytes());
        self.bytes.push(b'\n');
    }

    fn add_numbers(&mut self, heading: &str, numbers: impl Iterator<Item = f64>) {
        self.add_line(heading);
        self.bytes.extend(numbers.flat_map(f64::to_be_bytes));
        self.bytes.push(b'\n');
    }

    /// Joins neighbouring circles by cells whose normals point to the left face.
    fn add_quadrilaterals(&mut self, circle_count: usize, angle_count: usize) {
        let cell_count = (circle_count - 1) * angle_count;
        self.add_line(&format!("CELLS {cell_count} {}", 5 * cell_count));
        for cell in 0..cell_count {
            let beside = cell - cell % angle_count + (cell + 1) % angle_count;
            let numbers = [4, cell, cell + angle_count, beside + angle_count, beside];
            self.bytes.extend(numbers.into_iter().flat_map(|number| (number as i32).to_be_bytes()));
        }
        self.add_line(&format!("\nCELL_TYPES {cell_count}"));
        self.bytes.extend(QUADRILATERAL.to_be_bytes().repeat(cell_count));
        self.bytes.push(b'\n');
    }
}
