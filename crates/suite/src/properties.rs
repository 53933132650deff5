//! Checks that need several solutions or a closed form: limits, invariances and the yardsticks.

use crate::context::{Chapter, Context, unusable};
use crate::row::{Kind, Reference, Row};
use axishell_analytic::linear::{Centre, Rim, cylinder_edge_displacement, plate_deflection};
use axishell_analytic::{Disc, almen_laszlo, hencky};
use axishell_fem::{PathPoint, RefinementStudy, Solution, solve};
use axishell_input::{Document, InputError};
use axishell_model::Case;
use axishell_report::content::Page;
use axishell_verify::convergence::GridConvergence;

const SOLVER: &str = "the solver's own";

fn case(body: &str) -> Result<Case, InputError> {
    axishell_input::read_case(&Document::parse(
        "built-in case",
        &format!("material = {{ youngs_modulus = 2e5, poisson_ratio = 0.3 }}\n{body}"),
    )?)
}

/// Solves a case to its end, or says why that cannot be done.
fn solved(case: &Case) -> Result<Solution, InputError> {
    let solution = solve(case);
    solution.failure.as_ref().map(unusable).map_or(Ok(solution), Err)
}

fn last(solution: &Solution, value: impl Fn(&PathPoint) -> f64) -> Option<f64> {
    solution.points.last().map(value)
}

/// One of the solver's own results, as the reference of a self-check.
fn own_result(value: Option<f64>, source: &str) -> Result<Reference, InputError> {
    Ok(Reference::new(value.ok_or_else(|| unusable(format!("{source} has no state")))?, Kind::Computed, source))
}

fn disc(radius: f64, thickness: f64) -> Result<Disc, InputError> {
    Disc::new(radius, thickness, 2e5, 0.3).map_err(unusable)
}

fn linear_plates() -> Result<Vec<Row>, InputError> {
    let mut rows = Vec::new();
    for (middle, centre, inner, start) in [
        ("solid", Centre::Solid, 0, "free"),
        ("annular", Centre::Hole(15.0), 15, "free"),
        ("rigid-centre", Centre::Rigid(15.0), 15, "rigid-centre"),
    ] {
        for (edge, rim, end) in
            [("clamped", Rim::Clamped, "clamped"), ("simply supported", Rim::SimplySupported, "roller")]
        {
            for (load, pressure, force) in [("pressure", 1.0, 0.0), ("force", 0.0, 1.0)] {
                let solution = solved(&case(&format!(
                    "shell = {{ thickness = 1, start = [{inner}, 0], segment = [{{ kind = 'line', to = [50, 0] }}] }}
                     supports = {{ start = '{start}', end = '{end}' }}
                     load = {{ {load} = 1 }}
                     analysis = {{ theory = 'linear', load_factors = [1] }}"
                ))?)?;
                let exact = plate_deflection(disc(50.0, 1.0)?, centre, rim, pressure, force).map_err(unusable)?;
                let reference = Reference::new(exact, Kind::Exact, "Kirchhoff's plate in closed form");
                rows.push(Row::check(
                    format!("{middle} plate, {edge}, {load}"),
                    reference,
                    last(&solution, |p| p.deflection),
                    1e-6,
                    SOLVER,
                ));
            }
        }
    }
    Ok(rows)
}

fn locking() -> Result<Vec<Row>, InputError> {
    let (mut rows, mut sizes) = (Vec::new(), Vec::new());
    for slenderness in [1e2, 1e3, 1e4, 1e5] {
        let thickness = 50.0 / slenderness;
        let body = format!(
            "diaphragm = {{ radius = 50, thickness = {thickness} }}\nload = {{ pressure = 1 }}\nanalysis = {{ theory = 'linear', load_factors = [1] }}"
        );
        let (solution, rigidity) = (solved(&case(&body)?)?, disc(50.0, thickness)?.rigidity());
        let reference = Reference::new(1.0, Kind::Exact, "Kirchhoff's plate in closed form");
        let scaled = last(&solution, |p| 64.0 * rigidity * p.deflection / 50.0_f64.powi(4));
        rows.push(Row::check(
            format!("no locking: 64Dw/pa⁴ at a/h = {slenderness:e}"),
            reference,
            scaled,
            1e-6,
            SOLVER,
        ));
        sizes.push(last(&solution, |p| p.degrees_of_freedom as f64));
    }
    let thickest = own_result(sizes[0], "The same plate at a/h = 1e2")?;
    rows.push(
        Row::check("no locking: degrees of freedom at a/h = 1e5", thickest, sizes[3], 0.0, "a count")
            .of_a_solver_on_itself(),
    );
    Ok(rows)
}

/// A corrugated plate of a given size, loaded to a deflection of three thicknesses.
fn wavy(scale: f64, depth: f64, edge: &str) -> Result<Case, InputError> {
    case(&format!(
        "diaphragm = {{ radius = {}, thickness = {scale}, profile = 'sine', waves = 3, depth = {} }}
         supports = {{ end = '{edge}' }}
         load = {{ pressure = 1 }}
         analysis = {{ deflections = [{}] }}",
        50.0 * scale,
        depth * scale,
        3.0 * scale
    ))
}

fn invariances() -> Result<Vec<Row>, InputError> {
    let (mut rows, load) = (Vec::new(), |solution: &Solution| last(solution, |p| p.load_factor));
    let base = solved(&wavy(1.0, 3.0, "clamped")?)?;
    let unscaled = |value: Option<f64>| own_result(value, "The same part at full size");
    for scale in [1e-3, 1e3] {
        let scaled = solved(&wavy(scale, 3.0, "clamped")?)?;
        rows.push(Row::check(
            format!("scaled by {scale:e}: pressure"),
            unscaled(load(&base))?,
            load(&scaled),
            1e-10,
            "only rounding may differ",
        ));
        rows.push(Row::check(
            format!("scaled by {scale:e}: iterations"),
            unscaled(Some(base.iterations as f64))?,
            Some(scaled.iterations as f64),
            0.0,
            "a count",
        ));
    }
    for edge in ["clamped", "pinned"] {
        let flat = format!(
            "diaphragm = {{ radius = 50, thickness = 1 }}\nsupports = {{ end = '{edge}' }}\nload = {{ pressure = 1 }}\nanalysis = {{ deflections = [3] }}"
        );
        let reference = own_result(load(&solved(&case(&flat)?)?), "The flat plate")?;
        rows.push(Row::check(
            format!("waves 1e-6 thicknesses deep, {edge}"),
            reference,
            load(&solved(&wavy(1.0, 1e-6, edge)?)?),
            2e-6,
            "the solver's own, once for each solution",
        ));
    }
    let mut rows: Vec<Row> = rows.into_iter().map(Row::of_a_solver_on_itself).collect();

    let corrugated = wavy(1.0, 3.0, "clamped")?;
    let study =
        base.points.last().map(|point| RefinementStudy::at(&corrugated, point)).transpose().map_err(unusable)?;
    let order = study.and_then(|study| GridConvergence::of_levels(study.by_size.last_chunk()?));
    let theory = Reference::new(4.0, Kind::Exact, "Nodal superconvergence, of order 2p");
    rows.push(Row::check(
        "observed order of quadratic elements",
        theory,
        order.map(|grid| grid.order),
        0.05,
        "the next term of the error is not yet negligible",
    ));
    Ok(rows)
}

fn cylinder() -> Result<Row, InputError> {
    let solution = solved(&case(
        "shell = { thickness = 1, start = [100, 0], segment = [{ kind = 'line', to = [100, 200] }] }
         supports = { end = 'roller' }
         load = { ring = [{ joint = 0, radial = 1 }] }
         analysis = { theory = 'linear', load_factors = [1] }",
    )?)?;
    let reference = Reference::new(
        cylinder_edge_displacement(disc(100.0, 1.0)?, 1.0),
        Kind::Exact,
        "The semi-infinite cylinder in closed form",
    );
    Ok(Row::check("cylinder edge under a radial force", reference, last(&solution, |p| p.meridian[0].u), 1e-6, SOLVER))
}

/// Bending adds a term in h/w to the membrane's load, which two deflections eliminate.
fn thin_limit() -> Result<Row, InputError> {
    let solution = solved(&case(
        "diaphragm = { radius = 50, thickness = 5e-4 }\nload = { pressure = 1 }\nanalysis = { theory = 'shallow', deflections = [1, 2] }",
    )?)?;
    let extrapolated = solution.points.first_chunk().map(|[near, far]| 2.0 * far.load_factor / 8.0 - near.load_factor);
    let reference = Reference::new(hencky::characteristic(disc(50.0, 5e-4)?).cubic, Kind::Exact, "Hencky's series");
    Ok(Row::check(
        "p/w³ of a foil, extrapolated to h/w = 0",
        reference,
        extrapolated,
        1e-5,
        "the extrapolation triples the solver's error and leaves a term in (h/w)²",
    ))
}

pub(crate) fn solver(context: &Context<'_>, name: &str) -> Result<Chapter, InputError> {
    let mut page = Page::new(name, "Exact solutions, limits and invariances of the solver");
    page.heading("Problem");
    page.text("Plates of radius 50 mm and a tube of radius 100 mm, with E = 200 GPa and ν = 0.3 and, unless a row says otherwise, a wall of 1 mm. Each row guards against a mistake that users of shell solvers have met.");
    page.heading("Verdict");
    Ok(context
        .conclude(page, [linear_plates()?, locking()?, invariances()?, vec![cylinder()?, thin_limit()?]].concat()))
}

pub(crate) fn yardsticks(context: &Context<'_>, name: &str) -> Result<Chapter, InputError> {
    let mut paper = context.paper("yardsticks")?;
    let mut page = Page::new(name, paper.title());
    let membranes: Vec<[f64; 2]> =
        [0.0, 0.2, 0.3].into_iter().filter_map(|nu| Disc::new(1.0, 1.0, 1.0, nu).ok()).map(hencky::constants).collect();
    paper.record("hencky.b0", membranes.iter().map(|constants| constants[0]));
    paper.record("hencky.deflection", membranes[1..].iter().map(|constants| constants[1]));
    paper.record("hencky.limits", [membranes[0][1], membranes[2][1].powi(-3)]);
    let force = |[outer, inner, thickness, height, travel]: [f64; 5]| {
        Some(
            -almen_laszlo::characteristic(Disc::new(outer / 2.0, thickness, 206e3, 0.3).ok()?, inner / 2.0, height)
                .ok()?
                .load(-travel),
        )
    };
    paper.record("din-2093", [[10.0, 5.2, 0.5, 0.25, 0.19], [20.0, 10.2, 1.1, 0.45, 0.34]].map(force));
    let grid = GridConvergence::new([18000.0_f64, 8000.0, 4500.0].map(|cells| cells.powf(-0.5)), [6.063, 5.972, 5.863]);
    paper.record("gci", grid.into_iter().flat_map(|grid| [grid.order, grid.extrapolated, 100.0 * grid.index]));
    page.heading("Model");
    page.text("Hencky's membrane, Almen and László's disc spring and the grid convergence index, each against its published figures.");
    page.equations(&[
        r"w = g(\nu)\,a\sqrt[3]{\frac{pa}{Eh}}, \quad \mathrm{GCI} = \frac{1.25}{r^p - 1}\left|\frac{f_1 - f_2}{f_1}\right|",
        r"F = \frac{4Et\,s}{(1-\nu^2)K_1D_e^2}\left[(h_0-s)\left(h_0-\frac{s}{2}\right) + t^2\right]",
    ]);
    page.heading("Verdict");
    context.conclude_paper(page, paper, Vec::new())
}
