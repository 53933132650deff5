//! The paper's leaf with another arc or load.

use crate::context::unusable;
use axishell_analytic::ShallowPlate;
use axishell_analytic::han::{Statics, Station};
use axishell_analytic::method::han_leaf;
use axishell_fem::{PathPoint, solve};
use axishell_input::InputError;
use axishell_model::{Case, Meridian, Point, Segment, Shape, Stop};
use std::f64::consts::PI;

/// One of the paper's three loads, with its (β₁, β₂).
#[derive(Debug, Clone, Copy)]
pub(super) struct Load(pub(super) &'static str, [f64; 2]);

pub(super) const PRESSURE: Load = Load("pressure", [1.0, 0.0]);
pub(super) const FORCE: Load = Load("force", [0.0, 1.0]);
pub(super) const BOTH: Load = Load("both", [1.0, 1.0]);

/// The arc, in mm. It bulges against the forward load.
#[derive(Debug, Clone, Copy)]
pub(super) struct Arc {
    pub(super) rise: f64,
    pub(super) width: f64,
    /// The flat zone between the free edge and the arc; `None` centres the arc.
    pub(super) inner_land: Option<f64>,
}

impl Arc {
    pub(super) fn centred(rise: f64, width: f64) -> Self {
        Self { rise, width, inner_land: None }
    }
}

/// One curve of a figure.
pub(super) struct Leaf {
    pub(super) label: String,
    pub(super) case: Case,
}

impl Leaf {
    /// Loaded so that the load factor is the paper's Q.
    pub(super) fn new(base: &Case, label: String, arc: Arc, Load(_, [beta_1, beta_2]): Load) -> Self {
        let ([inner, outer], h) = (base.meridian.ends().map(|end| end.r), base.meridian.thickness());
        let start = inner + arc.inner_land.unwrap_or((outer - inner - arc.width) / 2.0);
        let radii = [inner, start, start + arc.width, outer];
        let shapes = [Shape::Line, Shape::Parabola { rise: -arc.rise }, Shape::Line];
        let zone = |i: usize| Segment {
            from: Point::new(radii[i], 0.0),
            to: Point::new(radii[i + 1], 0.0),
            shape: shapes[i],
            thickness: [h; 2],
        };

        let mut case = base.clone();
        case.meridian = Meridian::new((0..3).map(zone).collect()).unwrap_or(case.meridian);
        let unit = base.material.youngs_modulus * h.powi(4)
            / (12.0 * (1.0 - base.material.poisson_ratio.powi(2)) * outer * outer);
        (case.load.pressure, case.load.force) = (beta_1 * unit / (outer * outer), beta_2 * 2.0 * PI * unit);
        Self { label, case }
    }

    pub(super) fn thickness(&self) -> f64 {
        self.case.meridian.thickness()
    }

    /// The deflection over thickness at a station.
    pub(super) fn ratio(&self, point: &PathPoint, station: Station) -> f64 {
        let radius = self.case.meridian.joint(usize::from(station == Station::Arc)).r;
        point.meridian.iter().find(|at| at.r == radius).map_or(f64::NAN, |at| at.w) / self.thickness()
    }

    /// The shell at a deflection of a station. The arc follows the edge almost in proportion, so
    /// rescaling the edge's deflection converges fast.
    pub(super) fn state(&self, ratio: f64, station: Station) -> Result<PathPoint, InputError> {
        let mut edge = ratio * self.thickness();
        for _ in 0..30 {
            let point = self.states(&self.case, vec![edge])?.remove(0);
            let shortfall = ratio / self.ratio(&point, station);
            if (shortfall - 1.0).abs() < 1e-5 {
                return Ok(point);
            }
            edge *= shortfall;
        }
        Err(unusable(format!("the leaf with {} has no state at w/h = {ratio}", self.label)))
    }

    /// The states of this leaf's case, under any theory, at some deflections of its edge.
    pub(super) fn states(&self, case: &Case, deflections: Vec<f64>) -> Result<Vec<PathPoint>, InputError> {
        let solution = solve(&case.path_to(Stop::Deflections(deflections)));
        solution
            .failure
            .map_or(Ok(solution.points), |failure| Err(unusable(format!("the leaf with {}: {failure}", self.label))))
    }

    /// The magnitude of the shell's Q there.
    pub(super) fn capacity(&self, ratio: f64, station: Station) -> Result<f64, InputError> {
        Ok(self.state(ratio, station)?.load_factor.abs())
    }

    pub(super) fn equations(&self, statics: Statics, station: Station) -> Result<ShallowPlate, InputError> {
        let load = &self.case.load;
        Ok(han_leaf(&self.case).map_err(unusable)?.equations(load.pressure, load.force, statics, station))
    }
}

/// The curves of one of the paper's figures.
pub(super) struct Panel {
    /// Such as "7b".
    pub(super) number: &'static str,
    /// What its curves have in common.
    pub(super) common: String,
    pub(super) leaves: Vec<Leaf>,
}

impl Panel {
    pub(super) fn by_rise(base: &Case, number: &'static str, load: Load, width: f64) -> Self {
        let leaf = |rise: f64| Leaf::new(base, format!("rise {rise} mm"), Arc::centred(rise, width), load);
        Self {
            number,
            common: format!("{}, width {width} mm", load.0),
            leaves: [0.0, 0.25, 0.5, 0.75].map(leaf).into(),
        }
    }

    pub(super) fn by_width(base: &Case, number: &'static str, load: Load, rise: f64, inner_land: Option<f64>) -> Self {
        let leaf = |width: f64| Leaf::new(base, format!("width {width} mm"), Arc { rise, width, inner_land }, load);
        Self { number, common: format!("{}, rise {rise} mm", load.0), leaves: [4.0, 6.0, 8.0].map(leaf).into() }
    }

    /// The shell's Q for each curve.
    pub(super) fn capacities(&self, ratio: f64, station: Station) -> Result<Vec<f64>, InputError> {
        self.leaves.iter().map(|leaf| leaf.capacity(ratio, station)).collect()
    }
}
