//! A handle through which a caller watches a computation, and can cancel it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

/// Counts the work done on a case or a study, and carries a request to stop.
///
/// Clones share their counters, so one thread can keep a clone while another one solves.
#[derive(Debug, Clone, Default)]
pub struct Progress(Arc<Counters>);

#[derive(Debug, Default)]
struct Counters {
    states_solved: AtomicUsize,
    is_cancelled: AtomicBool,
}

impl Progress {
    /// Asks the computation to stop. The solver checks for this before each Newton iteration.
    pub fn cancel(&self) {
        self.0.is_cancelled.store(true, Ordering::Relaxed);
    }

    /// Whether [`Self::cancel`] has been called on this handle or on a clone of it.
    pub fn is_cancelled(&self) -> bool {
        self.0.is_cancelled.load(Ordering::Relaxed)
    }

    /// The number of equilibrium states that have been solved to their tolerance so far.
    pub fn states_solved(&self) -> usize {
        self.0.states_solved.load(Ordering::Relaxed)
    }

    /// Counts one more solved state.
    #[doc(hidden)]
    pub fn record_state(&self) {
        self.0.states_solved.fetch_add(1, Ordering::Relaxed);
    }
}

/// All handles are equal, because who watches a case is no part of the problem that it describes.
impl PartialEq for Progress {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
