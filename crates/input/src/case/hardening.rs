//! The keys of a material that describe its yielding and hardening.

use crate::fields::{Number, Stress, require, require_at_most, require_positive};
use crate::{KeyError, limits};
use axishell_model::{Hardening, significant};
use schemars::JsonSchema;
use serde::Deserialize;

/// A point of a tensile test counts as elastic if its plastic strain is within this share of its total strain. The
/// margin allows for rounded readings, and for a Young's modulus that was measured apart.
const ELASTIC_MARGIN: f64 = 0.05;

/// How the yield surface changes as the material flows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case", rename = "Hardening")]
pub(super) enum HardeningName {
    /// It grows, so that the material is as strong in reverse.
    Isotropic,
    /// It moves, so that the material yields sooner in reverse (the Bauschinger effect).
    Kinematic,
}

/// The keys of a material's table on which its yielding depends, as they are written.
#[derive(Debug, Clone, Copy)]
pub(super) struct YieldKeys<'a> {
    pub(super) youngs_modulus: Stress,
    pub(super) yield_strength: Option<Stress>,
    pub(super) tangent_modulus: Option<Stress>,
    pub(super) hardening: Option<HardeningName>,
    pub(super) stress_strain: Option<&'a [(Number, Stress)]>,
}

/// Where a material yields, and how it hardens from there.
#[derive(Debug, Clone)]
pub(super) struct PlasticLaw {
    /// `None` for a material that stays elastic.
    pub(super) yield_strength: Option<f64>,
    pub(super) hardening: Hardening,
    /// A remark on input that is legal, but may not be what was meant.
    pub(super) warning: Option<String>,
}

impl PlasticLaw {
    /// Reads and checks the law of a material. `table_key` is the path of its table, for errors.
    pub(super) fn read(table: YieldKeys<'_>, table_key: &str) -> Result<Self, KeyError> {
        let key = |name: &str| format!("{table_key}.{name}");
        let youngs_modulus = require_positive(table.youngs_modulus.0, &key("youngs_modulus"))?;
        let yield_strength =
            table.yield_strength.map(|strength| require_positive(strength.0, &key("yield_strength"))).transpose()?;
        let is_kinematic = table.hardening == Some(HardeningName::Kinematic);

        if let Some(points) = table.stress_strain {
            let problem = "cannot be combined with stress_strain";
            require(table.tangent_modulus.is_none(), &key("tangent_modulus"), problem, "give one of the two")?;
            let problem = "kinematic hardening is not supported with a table of stress against strain";
            require(!is_kinematic, &key("hardening"), problem, "give tangent_modulus, or use isotropic hardening")?;

            let test = TensileTest::read(points, youngs_modulus, key("stress_strain"))?;
            return test.to_law(yield_strength);
        }

        let tangent_modulus = table.tangent_modulus.map_or(0.0, |modulus| modulus.0);
        require(
            (0.0..youngs_modulus).contains(&tangent_modulus),
            &key("tangent_modulus"),
            &format!("{tangent_modulus} MPa is out of range"),
            "give a value from 0, for perfect plasticity, to below youngs_modulus",
        )?;
        require(
            yield_strength.is_some() || (table.tangent_modulus.is_none() && table.hardening.is_none()),
            table_key,
            "the hardening is given, but `yield_strength` is missing",
            "add `yield_strength`",
        )?;

        let plastic_modulus = Hardening::plastic_modulus(youngs_modulus, tangent_modulus);
        let hardening = match is_kinematic {
            true => Hardening::Kinematic { plastic_modulus },
            false => Hardening::Isotropic { plastic_modulus },
        };
        let warning = (tangent_modulus > 0.0 && tangent_modulus < 2e-4 * youngs_modulus).then(|| {
            format!("tangent_modulus is read as {tangent_modulus} MPa, which is almost no hardening; check its unit")
        });
        Ok(Self { yield_strength, hardening, warning })
    }
}

/// One point of a tensile test.
#[derive(Debug, Clone, Copy)]
struct TestPoint {
    /// The place in the file's list.
    index: usize,
    strain: f64,
    stress: f64,
    /// The strain less the stress over Young's modulus.
    plastic_strain: f64,
}

impl TestPoint {
    fn is_elastic(&self) -> bool {
        self.plastic_strain <= ELASTIC_MARGIN * self.strain
    }
}

/// The loaded points of a tensile test, whose strain rises and whose stress does not fall.
struct TensileTest {
    points: Vec<TestPoint>,
    /// The path of the list in the file.
    key: String,
}

impl TensileTest {
    fn read(list: &[(Number, Stress)], youngs_modulus: f64, key: String) -> Result<Self, KeyError> {
        require_at_most(list.len() as f64, limits::STRESS_STRAIN_POINTS as f64, &key, "points")?;

        let mut points: Vec<TestPoint> = Vec::new();
        for (index, &(Number(strain), Stress(stress))) in list.iter().enumerate() {
            if index == 0 && strain == 0.0 && stress == 0.0 {
                continue;
            }
            let check =
                |holds: bool, problem: &str, remedy: &str| require(holds, &format!("{key}[{index}]"), problem, remedy);
            let [last_strain, last_stress] = points.last().map_or([0.0; 2], |last| [last.strain, last.stress]);
            let plastic_strain = strain - stress / youngs_modulus;

            check(
                strain <= 1.0,
                &format!("the strain is {strain}, which is over 100%"),
                "write each point as [strain, stress], with a strain such as 0.002 or \"0.2%\"",
            )?;
            check(
                plastic_strain >= -4.0 * ELASTIC_MARGIN * strain,
                "the point lies well above the elastic line, stress = youngs_modulus × strain",
                "give the total strain, not the plastic strain, and check youngs_modulus",
            )?;
            check(strain > last_strain, "the strain does not rise", "list the points in order of rising strain")?;
            check(
                stress > 0.0 && stress >= last_stress,
                "the stress falls, and softening is not modelled",
                "end the table at the tensile strength, and smooth out any upper yield point or noise",
            )?;
            points.push(TestPoint { index, strain, stress, plastic_strain });
        }
        Ok(Self { points, key })
    }

    /// Returns the law that starts to flow at a stated yield strength, or else where the test leaves the elastic line.
    fn to_law(&self, stated_strength: Option<f64>) -> Result<PlasticLaw, KeyError> {
        let (elastic, plastic) =
            self.points.split_at(self.points.iter().rposition(TestPoint::is_elastic).map_or(0, |last| last + 1));
        let proportional_limit = elastic.last().map(|point| point.stress);
        let yield_strength = stated_strength.or(proportional_limit).ok_or_else(|| {
            KeyError::new(
                &self.key,
                "no point lies on the elastic line, so the start of yielding is unknown",
                "add `yield_strength`, or start with the point at which the curve leaves that line; a strain of 0.2% \
                 is written 0.002 or \"0.2%\"",
            )
        })?;

        let mut curve = vec![[0.0, yield_strength]];
        for point in plastic.iter().filter(|point| point.stress >= yield_strength) {
            require(
                point.plastic_strain > curve[curve.len() - 1][0],
                &format!("{}[{}]", self.key, point.index),
                "the curve is steeper here than Young's modulus",
                "remove the point, or check youngs_modulus",
            )?;
            curve.push([point.plastic_strain, point.stress]);
        }
        require(
            curve.len() > 1,
            &self.key,
            "no point lies beyond yield",
            "add points of the plastic range, or remove the table for perfect plasticity",
        )?;

        let first_plastic = plastic.first().filter(|point| point.stress < yield_strength).map(|point| point.stress);
        let disagrees_at = first_plastic.or(proportional_limit.filter(|limit| *limit > 1.01 * yield_strength));
        let warning = disagrees_at.map(|stress| {
            format!(
                "{} leaves the elastic line near {} MPa, but flow starts at yield_strength, {} MPa; remove \
                 yield_strength to follow the table",
                self.key,
                significant(stress, 4),
                significant(yield_strength, 4)
            )
        });
        Ok(PlasticLaw { yield_strength: Some(yield_strength), hardening: Hardening::Table(curve.into()), warning })
    }
}
