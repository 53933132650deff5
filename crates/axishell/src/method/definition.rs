//! The trait that a user's method implements.

use super::{Gives, MethodError, Part, Prediction};
use std::sync::Arc;

/// The signs with which a method takes the deflection and the loads, and gives one of them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Signs {
    /// The case's signs: positive along +z.
    #[default]
    Case,
    /// The deflection is positive whichever way the part moves, and so is the load that moves it, as in a catalogue.
    Magnitudes,
    /// The opposite of the case's signs.
    Reversed,
}

/// An analytical method that is code.
///
/// The work is split in two. [`predict`](Self::predict) is called a few times for each part, and is the place for an
/// iteration that finds the method's coefficients. The [`Prediction`] that it returns is evaluated about a thousand
/// times. A map calls both from several threads, so state that changes needs a mutex or an atomic.
///
/// ```
/// use axishell::method::{Gives, Method, MethodError, Part, Prediction};
/// use axishell::task::Compare;
///
/// /// The linear theory of a clamped plate: p = 64·D·w/a⁴.
/// struct Kirchhoff;
///
/// impl Method for Kirchhoff {
///     fn id(&self) -> &str {
///         "kirchhoff"
///     }
///
///     fn gives(&self) -> Gives {
///         Gives::Pressure
///     }
///
///     fn predict(&self, part: &Part) -> Result<Prediction, MethodError> {
///         if part.profile() != "flat" {
///             return Err(MethodError::not_covered("it covers flat plates only"));
///         }
///         let modulus = part.get("material.youngs_modulus")? / (1.0 - part.get("material.poisson_ratio")?.powi(2));
///         let rigidity = modulus * part.get("part.thickness")?.powi(3) / 12.0;
///         let stiffness = 64.0 * rigidity / part.get("part.outer_radius")?.powi(4);
///         Ok(Prediction::new(move |state| Ok(stiffness * state.deflection)))
///     }
/// }
///
/// let plate = axishell::Case::parse(axishell::Template::named("plate")?.text())?;
/// let comparison = Compare::new(&plate).method(Kirchhoff)?.run()?;
/// assert!(comparison.methods[0].verdict.starts_with("kirchhoff: within 1%"));
/// # Ok::<(), axishell::Error>(())
/// ```
pub trait Method: Send + Sync {
    /// The method's name in results and in the names of files: up to 60 letters, digits, `-` and `_`. The method hides
    /// a built-in one with the same id.
    fn id(&self) -> &str;

    /// The method's name in reports; its id by default.
    fn name(&self) -> &str {
        self.id()
    }

    /// What the method's prediction is a value of.
    fn gives(&self) -> Gives;

    /// The method's sign convention; that of the case by default.
    fn signs(&self) -> Signs {
        Signs::Case
    }

    /// Whether a spring rate, sensitivity, effective area or frequency changes with the state. By default it does not,
    /// and is compared with the shell's value at rest. For other quantities this has no effect.
    fn depends_on_load(&self) -> bool {
        false
    }

    /// Applies the method to one part.
    ///
    /// # Errors
    ///
    /// Returns [`MethodError::not_covered`] for a part that the method is not meant for, and [`MethodError::no_value`]
    /// if it should have a value but finds none.
    fn predict(&self, part: &Part) -> Result<Prediction, MethodError>;
}

/// Lets a caller keep a method while a task uses it, to read its state afterwards or to use it again.
impl<M: Method + ?Sized> Method for Arc<M> {
    fn id(&self) -> &str {
        (**self).id()
    }

    fn name(&self) -> &str {
        (**self).name()
    }

    fn gives(&self) -> Gives {
        (**self).gives()
    }

    fn signs(&self) -> Signs {
        (**self).signs()
    }

    fn depends_on_load(&self) -> bool {
        (**self).depends_on_load()
    }

    fn predict(&self, part: &Part) -> Result<Prediction, MethodError> {
        (**self).predict(part)
    }
}
