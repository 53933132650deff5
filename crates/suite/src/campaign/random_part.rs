//! The seeded random parts of the campaign.
//!
//! Tests and documents name parts by their seeds, so the order in which numbers are drawn here must not change.

use crate::framework::case_spec::{
    AnalysisSpec, BeadSpec, CaseSpec, CentreKind, DiaphragmSpec, EndSpec, LayerSpec, LeafArc, LoadSpec, MaterialSpec,
    PreloadSpec, Profile, Quantity, RingLoadSpec, SegmentShape, SegmentSpec, ShapeSpec, SupportsSpec, WavesSpec,
};
use fastrand::Rng;

/// Writes the case file of a random part, in TOML. It reads back as exactly the part that the campaign solves.
///
/// The part has any shape, wall and support, a radius of 20 to 10,000 thicknesses, and is deflected to 10 thicknesses
/// or twice the depth of its profile, whichever is more.
pub fn random_case_file(seed: u64) -> String {
    random_part(seed).to_toml()
}

/// Draws the part of a seed.
pub(super) fn random_part(seed: u64) -> CaseSpec {
    let mut generator = PartGenerator::new(seed);
    let part = generator.part();
    let wall = generator.wall(&part.shape);
    let preload = generator.preload();
    let load = generator.load(&part);

    // A capsule may stand on a point, which transverse shear does not allow.
    let may_stand_on_a_point = matches!(part.shape, ShapeSpec::Capsule { .. }) && preload.acceleration.is_some();
    let transverse_shear = generator.one_in(5) && !may_stand_on_a_point;
    let last_deflection = generator.load_sign * (10.0 * generator.thickness).max(2.0 * part.depth);

    CaseSpec {
        title: Some(format!("random part {seed}")),
        material: wall.material,
        thickness: wall.material.map(|_| generator.thickness),
        layers: wall.layers,
        shape: part.shape,
        supports: Some(SupportsSpec::at_both_ends(part.start_support, part.end_support)),
        preload: Some(preload),
        load,
        analysis: AnalysisSpec {
            transverse_shear: Some(transverse_shear),
            ..AnalysisSpec::at_deflections([last_deflection / 10.0, last_deflection / 2.0, last_deflection])
        },
    }
}

/// A shape with its supports.
struct Part {
    shape: ShapeSpec,
    /// The depth of the profile in mm, which sets how far the part is deflected.
    depth: f64,
    start_support: EndSpec,
    end_support: EndSpec,
}

/// The wall of a part: one material, or bonded layers.
struct Wall {
    material: Option<MaterialSpec>,
    layers: Option<Vec<LayerSpec>>,
}

/// The random numbers of one part, and the choices that hold for any shape.
struct PartGenerator {
    rng: Rng,
    /// The outer radius, in mm.
    radius: f64,
    /// The thickness of the wall, in mm.
    thickness: f64,
    /// The support of the rim, unless the shape needs a particular one.
    rim_support: EndSpec,
    /// The direction of the load and of the deflection: 1 or −1.
    load_sign: f64,
}

/// Draws a number whose logarithm is uniformly distributed.
pub(super) fn log_uniform(rng: &mut Rng, low: f64, high: f64) -> f64 {
    low * (high / low).powf(rng.f64())
}

fn choose<T: Copy, const N: usize>(rng: &mut Rng, choices: [T; N]) -> T {
    choices[rng.usize(..N)]
}

impl PartGenerator {
    fn new(seed: u64) -> Self {
        // The multiplier, 2⁶⁴ over the golden ratio, spreads neighbouring seeds far apart.
        let mut rng = Rng::with_seed(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15));
        let radius = log_uniform(&mut rng, 3.0, 300.0);
        let thickness = radius / log_uniform(&mut rng, 20.0, 1e4);
        let rim_support = choose(&mut rng, [EndSpec::Clamped, EndSpec::Sliding, EndSpec::Pinned, EndSpec::Roller]);
        let load_sign = if rng.bool() { 1.0 } else { -1.0 };
        Self { rng, radius, thickness, rim_support, load_sign }
    }

    fn log_uniform(&mut self, low: f64, high: f64) -> f64 {
        log_uniform(&mut self.rng, low, high)
    }

    /// Draws `true` with a probability of 1/`count`.
    fn one_in(&mut self, count: usize) -> bool {
        self.rng.usize(..count) == 0
    }

    /// Gives a shape a free start, and the drawn support at its rim.
    fn supported_at_rim(&self, shape: ShapeSpec, depth: f64) -> Part {
        Part { shape, depth, start_support: EndSpec::Free, end_support: self.rim_support }
    }

    /// Draws a shape. Six in fourteen are corrugated diaphragms.
    fn part(&mut self) -> Part {
        let inner_radius = self.radius * self.log_uniform(0.4, 0.8);
        match self.rng.usize(..14) {
            0 => self.supported_at_rim(ShapeSpec::flat_diaphragm(self.radius), 0.0),
            1..=6 => self.corrugated_part(|diaphragm, _| ShapeSpec::Diaphragm(diaphragm)),
            7 => self.cap(),
            8 => self.disc_spring(inner_radius),
            9 => self.bellows_leaf(inner_radius),
            10 => self.welded_bellows(inner_radius),
            11 => self.u_bellows(inner_radius),
            12 => self.capsule(),
            _ => self.two_metal_plate(inner_radius),
        }
    }

    /// Draws a corrugation over a radial `span`, with a depth of 0.02 to `max_steepness` wavelengths.
    fn corrugation(&mut self, span: f64, max_half_waves: u8, max_steepness: f64) -> WavesSpec {
        let profiles = [Profile::Sine, Profile::SawTooth, Profile::Trapezoid, Profile::Arc, Profile::Rectangular];
        let profile = choose(&mut self.rng, profiles);
        let waves = f64::from(self.rng.u8(2..=max_half_waves)) / 2.0;
        WavesSpec { profile, waves, depth: span / waves * self.log_uniform(0.02, max_steepness) }
    }

    /// Draws a corrugated diaphragm. `into_shape` makes a shape of it, given the depth of its waves.
    fn corrugated_part(&mut self, into_shape: impl FnOnce(DiaphragmSpec, f64) -> ShapeSpec) -> Part {
        let radius = self.radius;
        let centre_radius = if self.rng.bool() { radius * self.log_uniform(0.05, 0.5) } else { 0.0 };
        let is_centre_rigid = centre_radius > 0.0 && self.rng.bool();
        let bead = self.one_in(5).then_some(BeadSpec { width: 0.1 * radius, depth: -0.04 * radius });
        let corrugation = self.corrugation(radius - centre_radius, 16, 0.45);

        let diaphragm = DiaphragmSpec {
            radius,
            corrugation: Some(corrugation),
            centre_radius: Some(centre_radius),
            centre: Some(if is_centre_rigid { CentreKind::Rigid } else { CentreKind::Flat }),
            bead,
        };
        Part {
            start_support: if is_centre_rigid { EndSpec::RigidCentre } else { EndSpec::Free },
            ..self.supported_at_rim(into_shape(diaphragm, corrugation.depth), corrugation.depth)
        }
    }

    fn capsule(&mut self) -> Part {
        let radius = self.radius;
        let capsule = |diaphragm, depth: f64| ShapeSpec::Capsule { diaphragm, height: 0.1 * radius + 2.0 * depth };
        Part { end_support: EndSpec::Clamped, ..self.corrugated_part(capsule) }
    }

    fn cap(&mut self) -> Part {
        let rise = (self.thickness * self.log_uniform(0.5, 10.0)).min(0.3 * self.radius);
        self.supported_at_rim(ShapeSpec::Cap { radius: self.radius, rise }, rise)
    }

    fn disc_spring(&mut self, inner_radius: f64) -> Part {
        let cone_height = (self.thickness * self.log_uniform(0.4, 4.0)).min(0.3 * (self.radius - inner_radius));
        let shape = ShapeSpec::DiscSpring {
            inner_diameter: 2.0 * inner_radius,
            outer_diameter: 2.0 * self.radius,
            cone_height,
        };
        Part { end_support: EndSpec::Roller, ..self.supported_at_rim(shape, cone_height) }
    }

    fn bellows_leaf(&mut self, inner_radius: f64) -> Part {
        let rise = (self.radius - inner_radius) * self.log_uniform(0.01, 0.1);
        let start_support = choose(&mut self.rng, [EndSpec::Free, EndSpec::Guided]);
        let arc = choose(&mut self.rng, [LeafArc::Circle, LeafArc::Parabola]);

        let shape = ShapeSpec::BellowsLeaf { inner_radius, outer_radius: self.radius, rise, shape: arc };
        Part { start_support, ..self.supported_at_rim(shape, rise) }
    }

    fn welded_bellows(&mut self, inner_radius: f64) -> Part {
        let width = self.radius - inner_radius;
        let ripple = self.corrugation(width, 6, 0.1);
        let pitch = width * self.log_uniform(0.1, 0.4);
        let convolutions = self.rng.u8(1..=6);

        let shape = ShapeSpec::WeldedBellows { inner_radius, outer_radius: self.radius, convolutions, pitch, ripple };
        Part { start_support: EndSpec::RigidCentre, ..self.supported_at_rim(shape, ripple.depth) }
    }

    /// Draws a U-shaped bellows: as formed, with thinning and straight ends; of two plies; or plain.
    fn u_bellows(&mut self, inner_radius: f64) -> Part {
        let pitch = (self.radius - inner_radius) * self.log_uniform(0.3, 1.5);
        let convolutions = self.rng.u8(2..=6);
        let variant = self.rng.usize(..3);
        let is_as_formed = variant == 0;

        let shape = ShapeSpec::UBellows {
            inner_radius,
            outer_radius: self.radius,
            convolutions,
            pitch,
            thinning: is_as_formed.then_some(true),
            crest_radius: is_as_formed.then(|| pitch * self.log_uniform(0.15, 0.35)),
            straight_ends: is_as_formed.then_some(pitch),
            plies: (variant == 1).then_some(2),
        };
        Part { start_support: EndSpec::RigidCentre, ..self.supported_at_rim(shape, pitch / 2.0) }
    }

    /// Draws a plate whose curved middle has a material and a pressure of its own.
    fn two_metal_plate(&mut self, inner_radius: f64) -> Part {
        let rise = self.thickness * self.log_uniform(0.1, 3.0);
        let middle = SegmentSpec {
            shape: SegmentShape::Parabola { to: [inner_radius, 0.0], rise },
            pressure: Some(2.0 * self.load_sign),
            material: Some(self.material()),
        };
        let flat_rim = SegmentShape::Line { to: [self.radius, 0.0] }.into();
        self.supported_at_rim(ShapeSpec::Shell { start: [0.0, 0.0], segments: vec![middle, flat_rim] }, rise)
    }

    fn material(&mut self) -> MaterialSpec {
        MaterialSpec {
            youngs_modulus: self.log_uniform(2e3, 4e5),
            poisson_ratio: self.log_uniform(0.1, 0.45),
            thermal_expansion: Some(self.log_uniform(1e-6, 3e-5)),
            density: Some(Quantity { magnitude: 5000.0, unit: "kg/m3" }),
            yielding: None,
        }
    }

    /// Draws a wall of one material or, one time in six where the shape allows it, of two bonded layers.
    fn wall(&mut self, shape: &ShapeSpec) -> Wall {
        let allows_layers = !matches!(shape, ShapeSpec::Shell { .. } | ShapeSpec::UBellows { plies: Some(_), .. });
        if !(allows_layers && self.one_in(6)) {
            return Wall { material: Some(self.material()), layers: None };
        }

        let first_share = self.log_uniform(0.05, 0.5);
        let layer = |share: f64| LayerSpec { thickness: share * self.thickness, material: self.material() };
        Wall { material: None, layers: Some([first_share, 1.0 - first_share].map(layer).into()) }
    }

    /// Draws, one time in six, a temperature or a weight that alone moves the wall by up to about its thickness.
    fn preload(&mut self) -> PreloadSpec {
        let slenderness = self.radius / self.thickness;
        let intensity = self.log_uniform(0.1, 3.0);

        let mut preload = PreloadSpec::default();
        match self.rng.usize(..12) {
            0 => preload.temperature = Some((1e5 * intensity / slenderness.powi(2)).copysign(self.rng.f64() - 0.5)),
            1 => {
                let magnitude = 1e10 * intensity / (slenderness.powi(3) * self.radius);
                preload.acceleration = Some(Quantity { magnitude, unit: "m/s2" });
            }
            _ => {}
        }
        preload
    }

    /// Draws a unit load that suits the part: a force at its start, a ring load on a cap, or a pressure.
    fn load(&mut self, part: &Part) -> LoadSpec {
        let sign = self.load_sign;
        let can_take_force = part.start_support != EndSpec::Free || matches!(part.shape, ShapeSpec::BellowsLeaf { .. });

        if matches!(part.shape, ShapeSpec::DiscSpring { .. }) || (can_take_force && self.rng.bool()) {
            LoadSpec::force(sign)
        } else if matches!(part.shape, ShapeSpec::Cap { .. }) && self.one_in(3) {
            LoadSpec::ring(RingLoadSpec::Axial { radius: self.radius * self.log_uniform(0.1, 0.5), force: sign })
        } else {
            LoadSpec::pressure(sign)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use axishell_input::{Document, read_case};

    #[test]
    fn the_file_of_a_seed_reads_back_as_the_part_that_the_campaign_solves() {
        for seed in 0..300 {
            let from_file = read_case(&Document::parse("part.toml", &random_case_file(seed)).unwrap()).unwrap();
            let built = random_part(seed).build().unwrap();
            assert_eq!(format!("{from_file:?}"), format!("{built:?}"), "seed {seed}");
        }
    }
}
