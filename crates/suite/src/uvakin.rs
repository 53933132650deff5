//! Uvakin and Olkova's paper: its coefficients three ways, and its claim of a longer linear range.

use crate::context::{Chapter, Context, unusable};
use crate::row::{Kind, Reference, Row};
use axishell_analytic::anisotropy::Anisotropy;
use axishell_analytic::method::{Curve, equivalent_case};
use axishell_analytic::uvakin::EquivalentPlate;
use axishell_analytic::{Disc, InvalidParameter};
use axishell_input::{Document, InputError};
use axishell_model::Case;
use axishell_report::content::{Cell, Figure, Mark, Measure, Page, Plot, Series, Table, cells, plain};
use axishell_report::sentence::words;
use axishell_verify::roots::steps_to;
use axishell_verify::yardstick::Yardstick;

/// H/l and H/h of the worked example, whose case is `uvakin-sine`.
const STEEPNESS: f64 = 0.5;
const DEPTH: f64 = 10.0;
/// The departure from the initial tangent that ends the linear range.
const LINEAR: f64 = 0.01;

fn series_error() -> Result<Figure, InvalidParameter> {
    let errors = |s: f64| {
        let (series, exact) = (Anisotropy::of_sine_by_series(s, DEPTH)?, Anisotropy::of_sine(s, DEPTH)?);
        Ok([s, series.k1 / exact.k1 - 1.0, series.k2 / exact.k2 - 1.0])
    };
    let errors: Vec<[f64; 3]> = steps_to(1.0, 50).into_iter().map(errors).collect::<Result<_, InvalidParameter>>()?;
    let series = [(1, "k₁ by (19)"), (2, "k₂ by (20)")]
        .map(|(i, name)| Series::new(name, Mark::Line, i - 1, errors.iter().map(|e| [e[0], e[i]])));
    let axes = [plain("depth / wavelength"), ("error", Measure::Percent)];
    Ok(Figure::new(
        "series",
        "The series against the elliptic integrals, at H/h = 10",
        axes,
        Plot::Chart(series.to_vec()),
    ))
}

fn profiles(document: &Document) -> Result<Vec<(&'static str, Anisotropy)>, InputError> {
    let integrate = |profile: &'static str| {
        let mut changed = document.clone();
        changed.set("diaphragm.profile", profile);
        let case = axishell_input::read_case(&changed)?;
        Ok((profile, Anisotropy::of_profile(&case.meridian, case.meridian.thickness()).map_err(unusable)?))
    };
    ["sine", "saw-tooth", "trapezoid", "arc"].into_iter().map(integrate).collect()
}

/// The linear range in thicknesses by the formula and by elements on the equivalent plate, and the
/// two initial stiffnesses.
fn linear_range(case: &Case, disc: Disc, crosswise_depth: f64) -> Result<[f64; 4], InputError> {
    let crosswise = Anisotropy::of_sine(crosswise_depth * STEEPNESS, crosswise_depth * DEPTH).map_err(unusable)?;
    let plate = EquivalentPlate::new(disc, Anisotropy::of_sine(STEEPNESS, DEPTH).map_err(unusable)?, crosswise)
        .map_err(unusable)?;
    let ([a, b], equivalent) = (plate.coefficients(), equivalent_case(case, plate.wall()));
    let by_formula = (a / b * LINEAR / (1.0 - LINEAR)).sqrt();
    let mut yardstick =
        Yardstick::new(&equivalent, false, 3.0 * by_formula * case.meridian.thickness()).map_err(unusable)?;
    let tangent = yardstick.initial_tangent();
    let by_elements = yardstick.judge(&Curve::Cubic(tangent), &[LINEAR])[0].outcome.reach().unwrap_or(f64::NAN);
    Ok([by_formula, by_elements, plate.characteristic().linear, tangent.linear * case.load.pressure])
}

pub(crate) fn chapter(context: &Context<'_>, name: &str) -> Result<Chapter, InputError> {
    let mut paper = context.paper("uvakin-olkova")?;
    let mut page = Page::new(name, paper.title());
    let case = context.case("uvakin-sine", &mut page)?;
    let material = case.material;
    let disc = Disc::new(
        case.meridian.ends()[1].r,
        case.meridian.thickness(),
        material.youngs_modulus,
        material.poisson_ratio,
    )
    .map_err(unusable)?;
    page.heading("Model");
    page.text(
        "The corrugations are smeared into a flat orthotropic plate, whose bending and membrane resistances are added.",
    );
    page.equations(&[
        r"\frac{pR^4}{Eh^4} = a\frac{w}{h} + b\frac{w^3}{h^3}, \quad \beta^2 = \frac{k_{rp}k_{1r}}{k_{tp}k_{1t}}, \quad k = \frac{k_{1r}}{k_{tp}}",
        r"a = \frac{2(3+\beta)(1+\beta)}{3k\left(1-\nu^2k^2/\beta^2\right)}, \quad b = \frac{16k(6+\beta-\nu k)}{3(3+\beta)^2(\beta-\nu k)}",
    ]);
    page.heading("Results");
    let (elliptic, profiles) = (
        Anisotropy::of_sine(STEEPNESS, DEPTH).map_err(unusable)?,
        profiles(&context.data.document("cases", "uvakin-sine")?)?,
    );
    paper.record("elliptic", [elliptic.k1, elliptic.k2]);
    paper.record("integrated", [profiles[0].1.k1, profiles[0].1.k2]);
    let steep = Anisotropy::of_sine_by_series(1.0, DEPTH)
        .and_then(|series| Ok(series.k1 / Anisotropy::of_sine(1.0, DEPTH)?.k1));
    paper.record("series", [100.0 * (steep.map_err(unusable)? - 1.0)]);
    paper.record(
        "flat",
        EquivalentPlate::new(disc, Anisotropy::FLAT, Anisotropy::FLAT).map_err(unusable)?.coefficients(),
    );
    page.figures([series_error().map_err(unusable)?]);
    let rows = profiles.iter().map(|(profile, waves)| cells![*profile, waves.k1, waves.k2]);
    page.tables([Table::new(
        "profiles",
        "Coefficients by integration over each profile, at H/l = 0.5 and H/h = 10",
        &[plain("profile"), plain("k₁"), plain("k₂")],
        rows,
    )]);

    let depths = [0.0, 0.125, 0.25, 0.5, 0.75, 1.0];
    let ranges: Vec<[f64; 4]> =
        depths.iter().map(|&depth| linear_range(&case, disc, depth)).collect::<Result<_, _>>()?;
    let gain = |range: &[f64; 4], by: usize| range[by] / ranges[0][by];
    let columns = [
        plain("crosswise depth / concentric depth"),
        plain("w/h by formula"),
        plain("gain"),
        plain("w/h by FEM"),
        plain("gain by FEM"),
    ];
    let rows = depths
        .iter()
        .zip(&ranges)
        .map(|(&depth, r)| [depth, r[0], gain(r, 0), r[1], gain(r, 1)].map(Cell::rough).to_vec());
    page.tables([Table::new(
        "linear-range",
        "The deflection at which the equivalent plate departs 1% from its initial tangent",
        &columns,
        rows,
    )]);
    let (full, first) = (ranges[ranges.len() - 1], depths.iter().zip(&ranges).find(|(_, range)| gain(range, 1) >= 2.0));
    page.heading("Verdict");
    page.text(format!(
        "The paper claims a linear range 2 to 5 times longer for corrugation both ways. On the equivalent plate, with equal waves both ways, the finite elements give \
         {} times and the formula {} times; {}. The smearing is unchecked there: such a membrane is not axisymmetric, so the real profile cannot be solved here. \
         For concentric waves, the page uvakin-sine tells the error of superposition from that of smearing.",
        words(gain(&full, 1)),
        words(gain(&full, 0)),
        first.map_or("no depth tried reaches 2".into(), |(depth, _)| format!("of the depths tried, the gain first reaches 2 at {depth} of the concentric depth")),
    ));
    let exact =
        |value: f64| Reference::new(value, Kind::Exact, "The linear orthotropic plate, the paper's equation (6)");
    let stiffness = |label: &str, r: [f64; 4]| {
        Row::check(
            format!("orthotropic FEM: initial stiffness, {label}"),
            exact(r[2]),
            Some(r[3]),
            1e-5,
            "ten times the solver's, as the tangent is not itself refined",
        )
    };
    let more = vec![
        stiffness("concentric", ranges[0]),
        stiffness("both ways", full),
        Row::assessment("gain in linear range, by FEM", None, Some(gain(&full, 1))),
    ];
    context.conclude_paper(page, paper, more)
}
