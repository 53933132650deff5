//! The seeded random parts of the campaign.

use fastrand::Rng;

/// A case file in the making.
struct Draft {
    rng: Rng,
    radius: f64,
    thickness: f64,
    /// The shape's table, but for its thickness.
    shape: String,
    /// The depth of its profile.
    depth: f64,
    supports: [&'static str; 2],
}

impl Draft {
    /// Evenly in the logarithm.
    fn between(&mut self, low: f64, high: f64) -> f64 {
        low * (high / low).powf(self.rng.f64())
    }

    fn pick<const N: usize>(&mut self, words: [&'static str; N]) -> &'static str {
        words[self.rng.usize(..N)]
    }

    fn one_in(&mut self, count: usize) -> bool {
        self.rng.usize(..count) == 0
    }

    fn waves(&mut self, span: f64, most_halves: u8, steepest: f64) -> String {
        let (profile, waves) = (
            self.pick(["sine", "saw-tooth", "trapezoid", "arc", "rectangular"]),
            f64::from(self.rng.u8(2..=most_halves)) / 2.0,
        );
        self.depth = span / waves * self.between(0.02, steepest);
        format!("profile = '{profile}'\ndepth = {}\nwaves = {waves}", self.depth)
    }

    /// The keys that a diaphragm and a capsule share.
    fn corrugated(&mut self) -> String {
        let radius = self.radius;
        let centre = if self.rng.bool() { radius * self.between(0.05, 0.5) } else { 0.0 };
        let is_rigid = centre > 0.0 && self.rng.bool();
        self.supports[0] = if is_rigid { "rigid-centre" } else { "free" };

        let bead = if self.one_in(5) {
            format!("bead = {{ width = {}, depth = {} }}\n", 0.1 * radius, -0.04 * radius)
        } else {
            String::new()
        };
        let (kind, waves) = (if is_rigid { "rigid" } else { "flat" }, self.waves(radius - centre, 16, 0.45));
        format!("{bead}radius = {radius}\n{waves}\ncentre_radius = {centre}\ncentre = '{kind}'")
    }

    fn u_bellows(&mut self, width: f64) -> String {
        let (pitch, count) = (width * self.between(0.3, 1.5), self.rng.u8(2..=6));
        (self.depth, self.supports[0]) = (pitch / 2.0, "rigid-centre");
        let catalogue = match self.rng.usize(..3) {
            0 => {
                format!("thinning = true\ncrest_radius = {}\nstraight_ends = {pitch}", pitch * self.between(0.15, 0.35))
            }
            1 => "plies = 2".into(),
            _ => String::new(),
        };
        format!("convolutions = {count}\npitch = {pitch}\n{catalogue}")
    }

    /// Two segments of different materials, with a pressure of its own on the first.
    fn two_metals(&mut self, inner: f64, sense: f64) -> String {
        self.depth = self.thickness * self.between(0.1, 3.0);
        let own = format!("pressure = {}, material = {{ {} }}", 2.0 * sense, self.material(", "));
        let first = format!("{{ kind = 'parabola', rise = {}, to = [{inner}, 0], {own} }}", self.depth);
        format!("start = [0, 0]\nsegment = [{first}, {{ kind = 'line', to = [{}, 0] }}]", self.radius)
    }

    fn choose_shape(&mut self, sense: f64) {
        let (radius, inner) = (self.radius, self.radius * self.between(0.4, 0.8));
        let (width, annulus) = (radius - inner, format!("inner_radius = {inner}\nouter_radius = {radius}"));
        self.shape = match self.rng.usize(..14) {
            0 => format!("[diaphragm]\nradius = {radius}"),
            1..=6 => format!("[diaphragm]\n{}", self.corrugated()),
            7 => {
                self.depth = (self.thickness * self.between(0.5, 10.0)).min(0.3 * radius);
                format!("[cap]\nradius = {radius}\nrise = {}", self.depth)
            }
            8 => {
                (self.depth, self.supports[1]) = ((self.thickness * self.between(0.4, 4.0)).min(0.3 * width), "roller");
                format!(
                    "[disc_spring]\ninner_diameter = {}\nouter_diameter = {}\ncone_height = {}",
                    2.0 * inner,
                    2.0 * radius,
                    self.depth
                )
            }
            9 => {
                (self.depth, self.supports[0]) = (width * self.between(0.01, 0.1), self.pick(["free", "guided"]));
                let arc = self.pick(["circle", "parabola"]);
                format!("[bellows_leaf]\n{annulus}\nrise = {}\nshape = '{arc}'", self.depth)
            }
            10 => {
                let (ripple, pitch, count) =
                    (self.waves(width, 6, 0.1), width * self.between(0.1, 0.4), self.rng.u8(1..=6));
                self.supports[0] = "rigid-centre";
                format!("[welded_bellows]\n{annulus}\nconvolutions = {count}\npitch = {pitch}\n{ripple}")
            }
            11 => format!("[u_bellows]\n{annulus}\n{}", self.u_bellows(width)),
            12 => {
                let diaphragm = self.corrugated();
                self.supports[1] = "clamped";
                format!("[capsule]\n{diaphragm}\nheight = {}", 0.1 * radius + 2.0 * self.depth)
            }
            _ => format!("[shell]\n{}", self.two_metals(inner, sense)),
        };
    }

    fn material(&mut self, separator: &str) -> String {
        let keys = [
            format!("youngs_modulus = {}", self.between(2e3, 4e5)),
            format!("poisson_ratio = {}", self.between(0.1, 0.45)),
            format!("thermal_expansion = {}", self.between(1e-6, 3e-5)),
            "density = '5000 kg/m3'".into(),
        ];
        keys.join(separator)
    }

    /// The shape with its wall: plain, or one time in six of two layers.
    fn wall(&mut self) -> String {
        let (shape, thickness) = (self.shape.clone(), self.thickness);
        if shape.contains("plies") || shape.starts_with("[shell]") || !self.one_in(6) {
            return format!("[material]\n{}\n{shape}\nthickness = {thickness}", self.material("\n"));
        }
        let share = self.between(0.05, 0.5);
        let layers = [share, 1.0 - share]
            .map(|own| format!("[[layer]]\nthickness = {}\n{}\n", own * thickness, self.material("\n")));
        layers.concat() + &shape
    }

    /// One time in six, a temperature or a weight that alone moves the wall by up to about its thickness.
    fn preload(&mut self) -> String {
        let (slenderness, size) = (self.radius / self.thickness, self.between(0.1, 3.0));
        match self.rng.usize(..12) {
            0 => format!("temperature = {}", (1e5 * size / slenderness.powi(2)).copysign(self.rng.f64() - 0.5)),
            1 => format!("acceleration = '{} m/s2'", 1e10 * size / (slenderness.powi(3) * self.radius)),
            _ => String::new(),
        }
    }

    fn load(&mut self, sense: f64) -> String {
        let takes_force = self.supports[0] != "free" || self.shape.starts_with("[bellows_leaf");
        if self.shape.starts_with("[disc") || (takes_force && self.rng.bool()) {
            format!("force = {sense}")
        } else if self.shape.starts_with("[cap]") && self.one_in(3) {
            format!("ring = [{{ radius = {}, force = {sense} }}]", self.radius * self.between(0.1, 0.5))
        } else {
            format!("pressure = {sense}")
        }
    }
}

/// The case file of a random part: any shape, wall and support, radius/thickness from 20 to 1e4, and
/// deflection to 10 thicknesses or twice the depth of the profile, whichever is more.
pub fn random_case(seed: u64) -> String {
    let rng = Rng::with_seed(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15));
    let mut draft = Draft { rng, radius: 0.0, thickness: 0.0, shape: String::new(), depth: 0.0, supports: ["free"; 2] };
    draft.radius = draft.between(3.0, 300.0);
    draft.thickness = draft.radius / draft.between(20.0, 1e4);
    draft.supports[1] = draft.pick(["clamped", "sliding", "pinned", "roller"]);
    let sense = if draft.rng.bool() { 1.0 } else { -1.0 };
    draft.choose_shape(sense);

    let (wall, preload, load, shears) = (draft.wall(), draft.preload(), draft.load(sense), draft.one_in(5));
    // A capsule may stand on a point, which transverse shear does not allow.
    let shears = shears && !(wall.contains("[capsule]") && preload.contains("acceleration"));
    let ([start, end], last) = (draft.supports, sense * (10.0 * draft.thickness).max(2.0 * draft.depth));
    format!(
        "title = 'random part {seed}'\n{wall}\n[supports]\nstart = '{start}'\nend = '{end}'\n[preload]\n{preload}\n[load]\n{load}\n\
         [analysis]\ntransverse_shear = {shears}\ndeflections = [{}, {}, {last}]\n",
        last / 10.0,
        last / 2.0,
    )
}
