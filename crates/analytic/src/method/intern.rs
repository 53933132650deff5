//! String interning for the ids and names of methods.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

/// Returns a copy of a text that lives as long as the program. Each distinct text is stored once.
///
/// The released result types name their methods by `&'static str`. Interning keeps that promise without memory growing
/// each time a formula file is read.
pub(super) fn intern(text: &str) -> &'static str {
    static INTERNED: Mutex<BTreeSet<&'static str>> = Mutex::new(BTreeSet::new());

    let mut interned = INTERNED.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(known) = interned.get(text) {
        return known;
    }
    let stored: &'static str = Box::leak(text.into());
    interned.insert(stored);
    stored
}
