//! Han's paper: its cubic recomputed, and the studies of its figures 5 to 7 beside the finite elements.

use crate::context::{Chapter, Context, unusable};
use crate::figures::Paper;
use crate::row::Row;
use axishell_analytic::ShallowPlate;
use axishell_analytic::han::{Statics, Station};
use axishell_analytic::method::han_leaf;
use axishell_fem::{PathPoint, solve};
use axishell_input::InputError;
use axishell_model::{Case, Meridian, Point, Segment, Shape, Stop, Theory};
use axishell_report::content::{Figure, Mark, Page, Plot, Series, Table, cells, plain};
use axishell_report::sentence::words;
use axishell_verify::roots::steps_to;
use std::f64::consts::PI;

/// The paper's three loads, as its (β₁, β₂).
const LOADS: [(&str, [f64; 2]); 3] = [("pressure", [1.0, 0.0]), ("force", [0.0, 1.0]), ("both", [1.0, 1.0])];
/// Deflections over thickness at which the conclusions are tested.
const TESTED: [f64; 3] = [0.5, 1.0, 2.0];

/// One curve of a figure.
struct Variant {
    label: String,
    case: Case,
}

impl Variant {
    /// The paper's leaf with a centred arc, loaded so that the load factor is its Q.
    fn new(base: &Case, label: String, rise: f64, width: f64, [beta_1, beta_2]: [f64; 2]) -> Self {
        let ([inner, outer], h) = (base.meridian.ends().map(|end| end.r), base.meridian.thickness());
        let radii = [inner, (inner + outer - width) / 2.0, (inner + outer + width) / 2.0, outer];
        let shapes = [Shape::Line, Shape::Parabola { rise: -rise }, Shape::Line];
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

    fn thickness(&self) -> f64 {
        self.case.meridian.thickness()
    }

    /// The deflection over thickness at a station.
    fn ratio(&self, point: &PathPoint, station: Station) -> f64 {
        let radius = self.case.meridian.joint(usize::from(station == Station::Arc)).r;
        point.meridian.iter().find(|at| at.r == radius).map_or(f64::NAN, |at| at.w) / self.thickness()
    }

    /// The shell's Q at a deflection of a station. The arc follows the edge almost in proportion, so
    /// rescaling the edge's deflection converges fast.
    fn capacity(&self, ratio: f64, station: Station) -> Option<f64> {
        let mut edge = ratio * self.thickness();
        for _ in 0..30 {
            let point = solve(&self.case.path_to(Stop::Deflections(vec![edge]))).points.pop()?;
            let shortfall = ratio / self.ratio(&point, station);
            if (shortfall - 1.0).abs() < 1e-5 {
                return Some(point.load_factor.abs());
            }
            edge *= shortfall;
        }
        None
    }

    fn equations(&self) -> Result<ShallowPlate, InputError> {
        Ok(han_leaf(&self.case).map_err(unusable)?.equations(
            self.case.load.pressure,
            self.case.load.force,
            Statics::Consistent,
            Station::Arc,
        ))
    }
}

fn figure(id: &str, caption: String, variants: &[Variant], theory: Theory) -> Result<Figure, InputError> {
    let (mut series, reach) = (Vec::new(), if theory == Theory::Linear { 0.5 } else { 4.0 });
    for (tone, variant) in variants.iter().enumerate() {
        let solution = solve(
            &variant.case.with_theory(theory).path_to(Stop::Deflections(steps_to(reach * variant.thickness(), 24))),
        );
        let curve: Vec<[f64; 2]> =
            solution.points.iter().map(|point| [variant.ratio(point, Station::Arc), point.load_factor]).collect();
        let equations = variant.equations()?;
        let cubic = if theory == Theory::Linear {
            equations.first_approximation()
        } else {
            equations.second_approximation(1.0)
        };
        let formula =
            curve.iter().skip(2).step_by(3).map(|&[ratio, _]| [ratio, cubic.load(ratio * variant.thickness())]);
        series.push(Series::new(
            format!("{}, FEM", variant.label),
            Mark::Line,
            tone,
            [[0.0; 2]].iter().chain(&curve).copied(),
        ));
        series.push(Series::new(format!("{}, Han", variant.label), Mark::Points, tone, formula));
    }
    Ok(Figure::new(
        id,
        caption,
        [plain("largest deflection of the arc / thickness"), plain("dimensionless load Q")],
        Plot::Chart(series),
    ))
}

/// The tested deflections at which the load rises from each variant to the next.
fn where_capacity_grows(variants: &[Variant], sense: f64, station: Station) -> Vec<f64> {
    let grows = |ratio: &f64| {
        let loads: Option<Vec<f64>> = variants.iter().map(|variant| variant.capacity(sense * ratio, station)).collect();
        loads.is_some_and(|loads| loads.windows(2).all(|pair| pair[1] > pair[0]))
    };
    TESTED.into_iter().filter(grows).collect()
}

fn record_figures(paper: &mut Paper, base: &Case) -> Result<(), InputError> {
    let leaf = han_leaf(base).map_err(unusable)?;
    let cubic = |statics: Statics| leaf.equations(0.0, 1.0, statics, Station::FreeEdge).second_approximation(1.0);
    let consistent = cubic(Statics::Consistent);
    paper.record("consistent", consistent.coefficients());
    paper.record("as-printed", cubic(Statics::Printed).coefficients());
    let unit = Variant::new(base, String::new(), 0.25, 6.0, LOADS[1].1).case.load.force;
    paper.record("dimensionless", consistent.rescaled(base.meridian.thickness(), unit.recip()).coefficients());
    let shell = solve(&base.path_to(Stop::Deflections(vec![0.03, 1.2])));
    paper.record(
        "excess",
        shell.points.iter().map(|p| 100.0 * (consistent.load(p.deflection) / (p.load_factor * base.load.force) - 1.0)),
    );
    Ok(())
}

pub(crate) fn chapter(context: &Context<'_>, name: &str) -> Result<Chapter, InputError> {
    let mut paper = context.paper("han")?;
    let mut page = Page::new(name, paper.title());
    let base = context.case("han-force", &mut page)?;
    record_figures(&mut paper, &base)?;
    page.heading("Model");
    page.text("Equilibrium of an annulus with a free inner edge gives the first equation. The text we have gives the second, in which λ₁ is 1 only between c and d. The figures use the first, with the arc centred and hanging against the load. Q is 12(1 − ν²)a⁴q/Eh⁴ for the pressure and 6(1 − ν²)a²P/πEh⁴ for the force.");
    page.equations(&[
        r"D\,L(rw') = \frac{q(r^2-c^2)}{2} + \frac{P}{2\pi} + rN_r(w' + w_0'), \quad L = r\,\frac{d}{dr}\,\frac{1}{r}\,\frac{d}{dr}",
        r"D\,L(rw') = \frac{qr^2}{2} + \lambda_1\frac{P}{2\pi} + rN_r(w' + w_0')",
    ]);
    page.heading("Results");
    let by_width = |rise: f64, load: [f64; 2]| {
        [4.0, 6.0, 8.0].map(|width| Variant::new(&base, format!("width {width} mm"), rise, width, load))
    };
    let by_load = LOADS.map(|(label, load)| Variant::new(&base, label.into(), 0.25, 6.0, load));
    page.figures([
        figure(
            "figure-5a",
            "As figure 5a: small deflection, width 6 mm, rise 0.25 mm".into(),
            &by_load,
            Theory::Linear,
        )?,
        figure(
            "figure-5b",
            "As figure 5b: small deflection, both loads, rise 0.25 mm".into(),
            &by_width(0.25, LOADS[2].1),
            Theory::Linear,
        )?,
    ]);
    let (mut tests, mut held) = (Vec::new(), [0, 0]);
    for (claim, subject) in ["rise", "width"].into_iter().enumerate() {
        for (panel, (label, load)) in LOADS.into_iter().enumerate() {
            let (width, rise) = ([4.0, 4.0, 6.0][panel], [0.75, 0.75, 0.5][panel]);
            let (variants, fixed): (Vec<Variant>, String) = match claim {
                0 => (
                    [0.0, 0.25, 0.5, 0.75]
                        .map(|rise| Variant::new(&base, format!("rise {rise} mm"), rise, width, load))
                        .into(),
                    format!("width {width} mm"),
                ),
                _ => (by_width(rise, load).into(), format!("rise {rise} mm")),
            };
            let number = format!("{}{}", 6 + claim, ["a", "b", "c"][panel]);
            page.figures([figure(
                &format!("figure-{number}"),
                format!("As figure {number}: {label}, {fixed}"),
                &variants,
                Theory::FiniteRotation,
            )?]);
            let found =
                [(1.0, Station::Arc), (-1.0, Station::Arc), (1.0, Station::FreeEdge), (-1.0, Station::FreeEdge)]
                    .map(|(sense, station)| where_capacity_grows(&variants, sense, station));
            held[claim] += found.iter().map(Vec::len).sum::<usize>();
            let lists = found.map(|ratios| {
                if ratios.is_empty() {
                    "never".into()
                } else {
                    ratios.iter().map(|r| words(*r)).collect::<Vec<String>>().join(", ")
                }
            });
            tests.push(cells![number, subject, label].into_iter().chain(lists.map(Into::into)).collect());
        }
    }
    let columns =
        ["figure", "growing", "load", "arc, forward", "arc, reversed", "edge, forward", "edge, reversed"].map(plain);
    page.tables([Table::new(
        "conclusions",
        "The w/h, out of 0.5, 1 and 2, at which the shell's load rises with every step of the rise or the width",
        &columns,
        tests,
    )]);
    page.heading("Verdict");
    let trials = LOADS.len() * 4 * TESTED.len();
    let verdict = |count: usize| {
        format!(
            "{} ({count} of {trials} tests)",
            if count == trials {
                "holds"
            } else if count == 0 {
                "does not hold"
            } else {
                "holds only in part"
            }
        )
    };
    let finding = format!(
        "Han et al. conclude that capacity grows with the arc's rise and with its width. On the shell, the first {} and the second {}.",
        verdict(held[0]),
        verdict(held[1])
    );
    page.text(format!("{finding} A wider arc starts nearer the free edge, so its own deflection is larger for the same load: the deflection of the edge is the fairer test."));
    let more = ["rise", "width"].iter().zip(held).map(|(subject, count)| {
        Row::assessment(format!("tests in which capacity grows with {subject}"), None, Some(count as f64))
    });
    Ok(Chapter { findings: vec![finding], ..context.conclude_paper(page, paper, more.collect())? })
}
