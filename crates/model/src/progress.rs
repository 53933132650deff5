//! A handle through which a caller watches a computation, and can cancel it.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

/// Counts the work done on a case or a study, and carries a request to stop.
///
/// Clones share their counters, so one thread can keep a clone while another one solves. The counts add up over all
/// computations that are given the handle, and a cancelled handle stays cancelled.
#[derive(Debug, Clone, Default)]
pub struct Progress(Arc<Counters>);

#[derive(Debug, Default)]
struct Counters {
    activity: Mutex<&'static str>,
    states_solved: AtomicUsize,
    cells_done: AtomicUsize,
    cells_total: AtomicUsize,
    is_cancelled: AtomicBool,
}

impl Progress {
    /// Makes a handle that has counted nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Asks the computation to stop. The solver checks for this before each Newton iteration.
    pub fn cancel(&self) {
        self.0.is_cancelled.store(true, Ordering::Relaxed);
    }

    /// Whether [`Self::cancel`] has been called on this handle or on a clone of it.
    pub fn is_cancelled(&self) -> bool {
        self.0.is_cancelled.load(Ordering::Relaxed)
    }

    /// What is being done, in a few words for a status line, such as "fitting". It is empty before the work starts.
    pub fn activity(&self) -> &'static str {
        *self.0.activity.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The number of equilibrium states that have been solved to their tolerance so far.
    pub fn states_solved(&self) -> usize {
        self.0.states_solved.load(Ordering::Relaxed)
    }

    /// The number of cells of a map that are finished.
    pub fn cells_done(&self) -> usize {
        self.0.cells_done.load(Ordering::Relaxed)
    }

    /// The number that [`Self::cells_done`] will reach; 0 until a map starts. A cell counts twice if a study has both
    /// methods and design values.
    pub fn cells_total(&self) -> usize {
        self.0.cells_total.load(Ordering::Relaxed)
    }

    /// Records what is being done.
    #[doc(hidden)]
    pub fn begin(&self, activity: &'static str) {
        *self.0.activity.lock().unwrap_or_else(PoisonError::into_inner) = activity;
    }

    /// Counts one more solved state.
    #[doc(hidden)]
    pub fn record_state(&self) {
        self.0.states_solved.fetch_add(1, Ordering::Relaxed);
    }

    /// Adds to the number of cells that are to be done.
    #[doc(hidden)]
    pub fn expect_cells(&self, count: usize) {
        self.0.cells_total.fetch_add(count, Ordering::Relaxed);
    }

    /// Counts one more finished cell.
    #[doc(hidden)]
    pub fn record_cell(&self) {
        self.0.cells_done.fetch_add(1, Ordering::Relaxed);
    }
}

/// All handles are equal, because who watches a case is no part of the problem that it describes.
impl PartialEq for Progress {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
