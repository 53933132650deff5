//! The section of a shell's page that states its equations.

use crate::document::Page;
use axishell_model::{Case, CrossWaves, Layup, Theory};

const STRAIN_ENERGY: &str = concat!(
    r"W = \frac{C}{2}\left(\varepsilon_s^2 + 2\nu\varepsilon_s\varepsilon_\theta + \varepsilon_\theta^2\right) + ",
    r"\frac{D}{2}\left(\kappa_s^2 + 2\nu\kappa_s\kappa_\theta + \kappa_\theta^2\right), \quad ",
    r"C = \frac{Eh}{1-\nu^2}, \quad D = \frac{Ch^2}{12}"
);

/// The name of a shell theory, and its strains in LaTeX.
struct Kinematics {
    description: &'static str,
    equations: &'static [&'static str],
}

const SHALLOW: Kinematics = Kinematics {
    description: "Marguerre's shallow shell, with the pressure axial and a prime for d/dr",
    equations: &[concat!(
        r"\varepsilon_s = u' + z'w' + \frac{w'^2}{2}, \quad \varepsilon_\theta = \frac{u}{r}, \quad ",
        r"\kappa_s = w'', \quad \kappa_\theta = \frac{w'}{r}"
    )],
};

const LINEAR: Kinematics = Kinematics {
    description: "The linear shell of revolution, with ψ the rotation and a prime for d/ds",
    equations: &[concat!(
        r"\varepsilon_s = u'\cos\varphi_0 + w'\sin\varphi_0, \quad \varepsilon_\theta = \frac{u}{r}, \quad ",
        r"\kappa_s = \psi', \quad \kappa_\theta = \frac{\psi\cos\varphi_0}{r}"
    )],
};

const FINITE_ROTATION: Kinematics = Kinematics {
    description: "Reissner's shell of revolution with finite rotations, with a prime for d/ds",
    equations: &[
        r"(r+u)' = (1+\varepsilon_s)\cos\varphi, \quad (z+w)' = (1+\varepsilon_s)\sin\varphi",
        concat!(
            r"\varepsilon_\theta = \frac{u}{r}, \quad \kappa_s = (\varphi-\varphi_0)', \quad ",
            r"\kappa_\theta = \frac{\sin\varphi - \sin\varphi_0}{r}"
        ),
    ],
};

/// Adds the section "Model": the shell theory, how the loads act, the elements and the wall.
pub(super) fn add_section(page: &mut Page, case: &Case) {
    page.add_heading("Model");
    match &case.cross_waves {
        Some(waves) => add_cross_wave_theory(page, waves),
        None => {
            add_axisymmetric_theory(page, case);
            add_wall(page, case);
        }
    }
}

fn add_axisymmetric_theory(page: &mut Page, case: &Case) {
    let Kinematics { description, equations } = match case.analysis.theory {
        Theory::Shallow => SHALLOW,
        Theory::Linear => LINEAR,
        _ => FINITE_ROTATION,
    };
    let shear = if case.analysis.transverse_shear {
        "transverse shear with factor 5/6 is added"
    } else {
        "there is no transverse shear"
    };
    let loads = if case.follower && case.analysis.theory == Theory::FiniteRotation {
        "Pressure follows the deformed surface"
    } else {
        "Loads keep their direction"
    };

    page.add_paragraph(format!("{description}; {shear}. {loads}. The elements are of degree 7 on the exact geometry."));
    page.add_equations(equations);
}

fn add_wall(page: &mut Page, case: &Case) {
    if case.orthotropy.is_some() {
        return page.add_paragraph(
            "The wall is polar-orthotropic: it stands for a smeared corrugation, and its stresses are nominal.",
        );
    }
    match &case.layup {
        Layup::Bonded(_) => page.add_paragraph(
            "The layers are bonded: the strain is linear through the wall, as in the classical theory of laminates.",
        ),
        Layup::Plies(_) => page.add_paragraph(
            "The plies slide on each other without friction, and share one meridian. Each bends about its own middle.",
        ),
        Layup::Homogeneous | Layup::BySegment(_) => page.add_equations(&[STRAIN_ENERGY]),
    }
}

fn add_cross_wave_theory(page: &mut Page, waves: &CrossWaves) {
    page.add_paragraph(format!(
        "Koiter's shell with finite rotations, on half of one of the {} cross waves. The displacement is a quintic \
         spline along the radius and a Fourier series round the axis, on the exact surface. Only states and modes with \
         the part's own symmetry are found.",
        waves.count
    ));
    page.add_equations(&[
        r"z = z_0(r) + \frac{H_t}{2}\,g(r)\cos n\theta",
        concat!(
            r"\varepsilon_{\alpha\beta} = \frac{1}{2}\left(a_{\alpha\beta} - A_{\alpha\beta}\right), \quad ",
            r"\kappa_{\alpha\beta} = b_{\alpha\beta} - B_{\alpha\beta}"
        ),
    ]);
}
