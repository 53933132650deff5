//! A case as a solid model for CalculiX.

use crate::error::{Error, check_not_cancelled};
use crate::input::Case;
use crate::output::{Message, OutputFile};
use axishell_calculix::{Control, DeckSize, Loading, Meshing, write_deck};
use axishell_fem::Solution;
use axishell_input::InputError;
use axishell_model::{PathControl, Progress, Theory};
use axishell_verify::compare::{deflection_control_history, linear_limit_load_factor, load_control_history};
use std::path::{Path, PathBuf};

const MOST_DIVISIONS: usize = 200;
const MOST_LAYERS: usize = 16;

/// Makes the deck of a solid model of a case, as `axishell export` does.
#[derive(Debug, Clone)]
#[must_use]
pub struct Export<'a> {
    case: &'a Case,
    path: PathBuf,
    divisions: usize,
    layers: usize,
    progress: Progress,
}

impl<'a> Export<'a> {
    /// Starts the task for a CalculiX deck that is meant for a path, usually `NAME.inp`.
    pub fn calculix(case: &'a Case, path: impl AsRef<Path>) -> Self {
        Self { case, path: path.as_ref().into(), divisions: 6, layers: 2, progress: Progress::new() }
    }

    /// Sets the number of elements to a quarter wave, or to an eighth of the meridian: from 1 to 200, and 6 by default.
    pub fn divisions(mut self, divisions: usize) -> Self {
        self.divisions = divisions;
        self
    }

    /// Sets the number of elements through the thickness of each layer: from 1 to 16, and 2 by default.
    pub fn layers(mut self, layers: usize) -> Self {
        self.layers = layers;
        self
    }

    /// Sets a handle through which another thread can watch and cancel the work.
    pub fn progress(mut self, progress: &Progress) -> Self {
        self.progress = progress.clone();
        self
    }

    /// Makes the deck in memory. The shell is solved first, to supply the load or the deflection of each step.
    ///
    /// # Errors
    ///
    /// Fails if the mesh is out of range or too large, if a solid cannot represent the case, if the shell's path stops
    /// early, or if it is cancelled.
    pub fn run(&self) -> Result<OutputFile, Error> {
        let size = self.checked_size()?;

        self.progress.begin("solving");
        let model = self.case.model_with(&self.progress);
        let solution = axishell_fem::solve(&model);
        check_not_cancelled(&self.progress)?;
        if let Some(failure) = &solution.failure {
            let why = format!("the finite-element solution that provides the deck's loads stops early: {failure}");
            return Err(Error::Unfinished(why));
        }

        // The steps are thinned from the end, so that the last state is kept.
        let control = Control::of(&model);
        let all_levels = match control {
            Control::LoadFactor => load_control_history(&model, &solution),
            Control::Deflection => deflection_control_history(&model, &solution),
        };
        let states_per_step = all_levels.len().div_ceil(size.max_steps()).max(1);
        if states_per_step > 1 && model.has_plastic_history() {
            let problem = "a step for every stop of its history would make the deck too large".into();
            return Err(self.input_error(problem, "list fewer stops, or give smaller --divisions").into());
        }
        let levels = all_levels.into_iter().rev().step_by(states_per_step).rev().collect();
        let loading =
            Loading { linear_limit: linear_limit_load_factor(&model, &solution), ..Loading::new(control, levels) };
        check_not_cancelled(&self.progress)?;

        let text = write_deck(&model, &loading, self.meshing()).map_err(|why| {
            self.input_error(why.to_string(), "change the case, or run `axishell solve` instead of exporting it")
        })?;
        let mut file = OutputFile::new(&self.path, text, self.case.file.input_paths());
        file.messages = self.warnings(&solution, states_per_step);
        Ok(file)
    }

    fn meshing(&self) -> Meshing {
        Meshing { divisions: self.divisions as f64, layers: self.layers }
    }

    fn input_error(&self, problem: String, remedy: &str) -> InputError {
        InputError::new(self.case.file.path.display(), problem, remedy)
    }

    fn checked_size(&self) -> Result<DeckSize, InputError> {
        let Self { divisions, layers, .. } = *self;
        if !(1..=MOST_DIVISIONS).contains(&divisions) || !(1..=MOST_LAYERS).contains(&layers) {
            let problem = format!("its deck cannot have {divisions} divisions and {layers} layers");
            let remedy = format!("give 1 to {MOST_DIVISIONS} divisions, and 1 to {MOST_LAYERS} layers");
            return Err(self.input_error(problem, &remedy));
        }

        let size = DeckSize::of(&self.case.model, self.meshing());
        let limit = DeckSize::MAX_ELEMENTS;
        if size.elements > limit {
            let problem = format!("its deck would have {} elements, which is over the limit of {limit}", size.elements);
            return Err(self.input_error(problem, "give smaller --divisions and --layers"));
        }
        Ok(size)
    }

    /// Lists the ways in which the deck will differ from the shell, and the case's own warnings.
    fn warnings(&self, solution: &Solution, states_per_step: usize) -> Vec<Message> {
        let mut warnings = Vec::new();
        let mut warn = |text: &str| warnings.push(Message::warning(text));

        if states_per_step > 1 {
            warn(&format!(
                "a step for every state would make the deck too large, so it has one step per {states_per_step} \
                 states; list fewer states, or give smaller --divisions"
            ));
        }
        if self.path.file_name().is_some_and(|name| name.to_string_lossy().contains(' ')) {
            warn(
                "CalculiX cuts a file name at its first space, and would write its results under the shortened \
                 name; rename the deck before you run it",
            );
        }
        if !solution.preload_events.is_empty() {
            warn("the preload passes a critical load, which the deck cannot follow under load control");
        }
        let case = &self.case.model;
        let is_critical = !solution.limit_points.is_empty() || !solution.bifurcations.is_empty();
        if is_critical && Control::of(case) == Control::LoadFactor {
            warn("the deck is under load control, so it stops at 95% of the first critical load");
        }
        if let PathControl::Deflections(values) | PathControl::LoadFactors(values) = &case.analysis.stop
            && case.is_plastic()
            && [1.0, -1.0].iter().all(|sign| values.iter().any(|value| value * sign > 0.0))
        {
            warn("each sense of the load needs a fresh plastic part, so the deck has only the first");
        }
        if solution.buckling.is_some() {
            warn("the part buckles in a non-axisymmetric mode, which this axisymmetric deck cannot show");
        }
        if solution.searches.buckling.undetermined().is_some() {
            warn(
                "it is undetermined whether the part buckles in a non-axisymmetric mode, which this axisymmetric \
                 deck cannot show",
            );
        }
        if self.case.model.analysis.theory == Theory::Shallow {
            warn("solid elements have no equivalent of the shallow theory, so the deck allows finite rotations");
        }

        warnings.extend(self.case.model.notes.iter().map(Message::note));
        warnings.extend(self.case.model.warnings.iter().map(Message::warning));
        warnings
    }
}
