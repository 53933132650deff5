//! A paragraph that is true of one run, for the methods section of a publication.

use super::theory::ShellTheory;
use crate::document::Citation;
use crate::pages::formula::formula_sources;
use crate::pages::sources;
use crate::sentence::plastic::hardening_name;
use crate::sentence::{counted, listed, power_of_ten, stated_percent};
use axishell_analytic::method::Method;
use axishell_fem::{Obstacle, Solution};
use axishell_input::{ClaimFile, StudyFile};
use axishell_model::{Case, Layup};
use axishell_verify::claim::ClaimTest;
use axishell_verify::compare::CaseAssessment;
use axishell_verify::compare::strip::StripComparison;
use axishell_verify::fit::FittedKeys;
use axishell_verify::map::SweepResult;
use std::collections::BTreeSet;

/// The name and the version of the program.
const PROGRAM: &str = concat!("axishell ", env!("CARGO_PKG_VERSION"));

/// The sentence that defines the error of a formula.
pub const ERROR_DEFINITION: &str = "The error of a formula is its value over the finite-element value, minus 1, with loads \
                                compared at equal deflection.";

/// What was done in a run, and the sources that it drew on.
#[derive(Debug, Clone)]
pub struct RunDescription {
    /// The sentences of the methods paragraph.
    pub sentences: Vec<String>,
    /// The shell theories that were used. There are none for a beam or a strip.
    pub theories: BTreeSet<ShellTheory>,
    /// The sources, with axishell first.
    pub sources: Vec<Citation>,
}

impl RunDescription {
    /// Starts with a sentence that `describe` makes from the program's name and version.
    pub fn opening_with(describe: impl FnOnce(&str) -> String) -> Self {
        Self { sentences: vec![describe(PROGRAM)], theories: BTreeSet::new(), sources: vec![sources::axishell()] }
    }

    /// Adds some sources, without repeating one.
    pub fn cite(&mut self, sources: impl IntoIterator<Item = Citation>) {
        for source in sources {
            if self.sources.iter().all(|cited| cited.key != source.key) {
                self.sources.push(source);
            }
        }
    }

    /// Describes the solution of one case, and its comparison with formulas.
    pub fn of_case(case: &Case, assessment: &CaseAssessment) -> Self {
        let mut run = Self::of_model("The part was", case);
        run.sentences.extend(accuracy_sentences(case, &assessment.fem));

        let of_curves = assessment.methods.iter().map(|assessed| &assessed.method);
        run.add_formulas(of_curves.chain(assessment.estimates.iter().map(|estimate| &estimate.method)));
        run
    }

    /// Adds that readings were compared with the solution.
    pub fn with_readings(mut self) -> Self {
        self.sentences.push(
            "The deviation of a reading is its value over the computed value, minus 1, with loads compared at equal \
             deflection."
                .into(),
        );
        self
    }

    /// Describes a fit of a case's keys to readings. `case` has the fitted values.
    pub fn of_fit(case: &Case, fit: &FittedKeys) -> Self {
        let mut run = Self::of_model("The part was", case);
        run.sentences.push(refinement_sentence("Each solution", case));
        let basis = if fit.reduced_chi_square.is_some() { "stated uncertainties of the readings" } else { "residuals" };
        run.sentences.push(format!(
            "The values of {} were fitted to the readings by least squares, with the method of Levenberg and \
             Marquardt, and their standard uncertainties were estimated from the {basis}.",
            counted(fit.parameters.len(), "parameter")
        ));
        run
    }

    /// Describes a map.
    pub fn of_map(file: &StudyFile, map: &SweepResult) -> Self {
        let mut run = Self::of_grid(file, map.layers.iter().map(|layer| &layer.method));
        if map.not_solved() > 0 {
            run.sentences.push(format!("The solver gave no answer in {}.", counted(map.not_solved(), "cell")));
        }
        run
    }

    /// Describes the fit of some constants of a formula over a study.
    pub fn of_calibration(file: &StudyFile, method: &Method, constant_count: usize) -> Self {
        let mut run = Self::of_grid(file, std::iter::once(method));
        let constants = counted(constant_count, "constant");
        run.sentences
            .push(format!("The formula was fitted with {constants}, to minimise its largest error on that grid."));
        run
    }

    fn of_grid<'a>(file: &StudyFile, methods: impl Iterator<Item = &'a Method> + Clone) -> Self {
        let subject = format!("A grid of {} was", counted(file.study.cells().count(), "part"));
        let Some(case) = file.study.cells().find_map(|cell| file.case_at(&cell).ok()) else {
            return Self::opening_with(|program| format!("{subject} given to {program}, and none could be built."));
        };
        let mut run = Self::of_model(&subject, &case);
        run.add_sampling_accuracy(&case, methods.clone(), "Each limit of validity");
        run.add_formulas(methods);
        run
    }

    /// Describes the test of a claim.
    pub fn of_claim(file: &ClaimFile, tests: &[ClaimTest]) -> Self {
        let Ok(case) = file.typical_case() else {
            return Self::opening_with(|program| format!("The claim was tested with {program}."));
        };
        let mut run = Self::of_model("Each part was", &case);
        let methods = || tests.iter().map(|test| &test.method);
        run.add_sampling_accuracy(&case, methods(), "The largest error of each part");
        run.add_formulas(methods());

        let claim = &file.claim;
        let search = if tests.iter().all(|test| test.search.is_exhaustive) {
            "by solving every part that it speaks of".into()
        } else {
            format!(
                "on {} points of a scrambled Sobol sequence (seed {}), on the corners of the ranges, and by climbing \
                 towards larger errors with the method of Nelder and Mead",
                claim.samples, claim.seed
            )
        };
        run.sentences
            .push(format!("The claim of an error within {} was tested {search}.", stated_percent(claim.within)));
        run
    }

    /// Describes the solution of a beam.
    pub fn of_beam() -> Self {
        let mut run = Self::opening_with(|program| {
            format!(
                "The beam was solved with {program} in the linear theory of Euler and Bernoulli, by the generalised step \
                 functions of Lin, Xu and Xiong and by Hermite elements with a node at every step, support and load. \
                 Both are exact for that theory, so there is no discretisation error."
            )
        });
        run.cite([sources::lin_xu_xiong()]);
        run
    }

    /// Describes the solution of a strip.
    pub fn of_strip(comparison: &StripComparison) -> Self {
        let torsion_error = (comparison.fem_torsion_constant / comparison.torsion_constant - 1.0).abs();
        let mut run = Self::opening_with(|program| {
            format!(
                "The torque of the strip was computed with {program}, by Lin Jianxing's law for a thin strip and by \
                 finite elements for the warping of the section, with every fibre stretched to its exact helix. The \
                 torsion constant of the elements differs from Saint-Venant's series by {}. The strip was taken to stay \
                 elastic, to warp freely and not to buckle.",
                power_of_ten(torsion_error)
            )
        });
        run.cite([sources::lin()]);
        run
    }

    /// Describes the theory, the wall, the loads and the elements. `subject` is followed by "solved with".
    fn of_model(subject: &str, case: &Case) -> Self {
        let theory = ShellTheory::of(case);
        let shear = if case.analysis.transverse_shear {
            "with a shear correction factor of 5/6"
        } else {
            "without transverse shear"
        };
        let material = if case.is_plastic() { "an elastic–plastic" } else { "a linear elastic" };
        let mut run = Self::opening_with(|program| {
            format!("{subject} solved with {program} by {}, for {material} material and {shear}.", theory.name())
        });
        run.theories.insert(theory);
        run.sentences.extend(plasticity_sentence(case));
        run.sentences.extend(wall_sentence(case).into_iter().chain(pressure_sentence(case)).map(String::from));
        run.sentences.push(discretisation_sentence(theory).into());
        if case.seeks_buckling() && case.is_plastic() {
            run.sentences.push("Buckling into waves round the axis was sought only up to first yield.".into());
        } else if case.seeks_buckling() {
            run.sentences
                .push("Buckling of the perfect shell into waves round the axis was sought along the path.".into());
        } else if theory != ShellTheory::CrossWaves {
            run.sentences.push("Buckling into waves round the axis was not sought.".into());
        }
        run
    }

    fn add_formulas<'a>(&mut self, methods: impl Iterator<Item = &'a Method> + Clone) {
        if methods.clone().next().is_some() {
            self.sentences.push(ERROR_DEFINITION.into());
        }
        self.cite(formula_sources(methods));
    }

    /// Says how accurately the many parts of a map or a claim are solved. `refined` names what gets a full solution.
    fn add_sampling_accuracy<'a>(&mut self, case: &Case, mut methods: impl Iterator<Item = &'a Method>, refined: &str) {
        self.sentences.push(refinement_sentence("Each full solution", case));
        if case.cross_waves.is_none() && !case.is_plastic() && methods.any(|method| method.quantity().is_none()) {
            self.sentences.push(format!(
                "Load–deflection curves were interpolated between the solver's steps, to about 10⁻⁴. {refined} was then \
                 corrected by a full solution wherever that converged."
            ));
        }
    }
}

fn plasticity_sentence(case: &Case) -> Option<String> {
    let yielding =
        case.all_layers().zip(case.plasticity.as_ref()?).filter(|(layer, _)| layer.material.yield_strength.is_some());
    let kinds: BTreeSet<&str> = yielding.map(|(_, hardening)| hardening_name(hardening)).collect();
    Some(format!(
        "The material followed von Mises's flow rule in plane stress at small strain, with {}. The rule was integrated \
         by backward Euler steps with a second-order correction, at the points of Simpson's rule through the wall.",
        listed(&Vec::from_iter(kinds))
    ))
}

fn wall_sentence(case: &Case) -> Option<&'static str> {
    match case.layup {
        _ if case.orthotropy.is_some() => {
            Some("The corrugation was smeared into a polar-orthotropic wall, whose stresses are nominal.")
        }
        Layup::Bonded(_) if case.is_plastic() => Some("The bonded layers shared one straight normal."),
        Layup::Bonded(_) => Some("The bonded layers followed the classical theory of laminates."),
        Layup::Plies(_) => Some("The plies shared one meridian, and slid on each other without friction."),
        Layup::Homogeneous | Layup::BySegment(_) => None,
    }
}

fn pressure_sentence(case: &Case) -> Option<&'static str> {
    let has_pressure = (0..case.meridian.len())
        .any(|segment| case.load.pressure_on(segment) != 0.0 || case.preload.pressure_on(segment) != 0.0);
    let follows =
        case.follower && matches!(ShellTheory::of(case), ShellTheory::FiniteRotation | ShellTheory::CrossWaves);
    has_pressure.then_some(if follows {
        "Pressure acted normal to the deformed surface."
    } else {
        "Pressure kept its direction."
    })
}

fn discretisation_sentence(theory: ShellTheory) -> &'static str {
    match theory {
        ShellTheory::CrossWaves => {
            "Half of one cross wave was discretised on its exact surface, by a quintic spline along the radius and a \
             Fourier series round the axis, so only states and modes with the part's own symmetry were found. The \
             equilibrium path was followed by arc-length continuation with Newton's method."
        }
        ShellTheory::Linear => "The meridian was divided into finite elements of degree 7 on its exact geometry.",
        ShellTheory::FiniteRotation | ShellTheory::Shallow => {
            "The meridian was divided into finite elements of degree 7 on its exact geometry, and the equilibrium path \
             was followed by arc-length continuation with Newton's method."
        }
    }
}

fn refinement_sentence(subject: &str, case: &Case) -> String {
    if case.is_plastic() {
        return format!(
            "The whole history was repeated with more elements, more points through the wall or shorter steps, until \
             the summed relative changes of the load and the deflection, which give the estimated error, met a \
             tolerance of {} or a limit on the work was reached.",
            power_of_ten(case.analysis.tolerance)
        );
    }
    let refinement = if case.cross_waves.is_some() { "more elements and harmonics" } else { "every element halved" };
    format!(
        "{subject} was repeated with {refinement} until the relative change of the load and the deflection, which is \
         the estimated error, was below {}.",
        power_of_ten(case.analysis.tolerance)
    )
}

fn accuracy_sentences(case: &Case, solution: &Solution) -> Vec<String> {
    let mut sentences = vec![refinement_sentence("The solution of each reported state", case)];
    let largest_error = solution.points.iter().map(|state| state.estimated_error).reduce(f64::max);
    if let Some((error, size)) = largest_error.zip(solution.points.iter().map(|state| state.degrees_of_freedom).max()) {
        sentences.push(format!(
            "The largest estimated error was {}, with up to {size} degrees of freedom; that estimate does not cover the \
             stresses.",
            power_of_ten(error)
        ));
    }
    sentences.extend(solution.failure.iter().map(|failure| format!("The path was not finished: {failure}.")));
    let failed_search = solution.searches.buckling.undetermined().filter(|gap| gap.reason != Obstacle::Yielded);
    sentences.extend(failed_search.map(|search| format!("The search for buckling was incomplete: {}.", search.reason)));
    sentences
}
