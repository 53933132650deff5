//! Scans that have been read, so that a study or a fit reads, folds and smooths each only once.

use super::prepared::ScanFile;
use super::treatment::Treatment;
use crate::InputError;
use crate::table::{MeasuredProfile, ProfileRequest, read_profile};
use std::sync::{Arc, Mutex, PoisonError};

/// How many entries of each kind are kept. Only a sweep of a scan's own keys, such as `smoothing`, makes more.
const CAPACITY: usize = 512;

/// Values by their keys, each made once even if several threads ask for it together.
struct Memo<K, V>(Mutex<Vec<(K, V)>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: PartialEq, V: Clone> Memo<K, V> {
    fn get_or_make(&self, key: K, make: impl FnOnce() -> V) -> V {
        let mut entries = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, value)) = entries.iter().find(|(known, _)| *known == key) {
            return value.clone();
        }
        let value = make();
        if entries.len() < CAPACITY {
            entries.push((key, value.clone()));
        }
        value
    }
}

/// The scans of one case file.
#[derive(Default)]
pub(crate) struct ScanCache {
    profiles: Memo<ProfileRequest, Result<Arc<MeasuredProfile>, InputError>>,
    treated: Memo<(ProfileRequest, Treatment), Arc<ScanFile>>,
}

impl std::fmt::Debug for ScanCache {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("ScanCache")
    }
}

impl ScanCache {
    /// The scan in a file, which is read on the first request only.
    pub(crate) fn get(&self, request: ProfileRequest, treatment: Treatment) -> Result<Arc<ScanFile>, InputError> {
        let read = || read_profile(&request).map(|profile| Arc::new(super::clipping::without_clipped(profile)));
        let profile = self.profiles.get_or_make(request.clone(), read)?;
        Ok(self.treated.get_or_make((request, treatment), || Arc::new(ScanFile::new(profile, treatment))))
    }
}
