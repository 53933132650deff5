//! A cache of scans, so that a study or a fit reads, folds and smooths each only once.

use super::clipping::without_clipped_points;
use super::prepare::Scan;
use super::settings::ScanSettings;
use crate::InputError;
use crate::table::{MeasuredProfile, ProfileRequest, read_profile};
use std::sync::{Arc, Mutex, PoisonError};

/// The number of entries that each memo keeps. Only a sweep of a scan's own keys, such as `smoothing`, makes more.
const CAPACITY: usize = 512;

/// A small map that computes each value on first request. The lock is held meanwhile, so that no two threads compute
/// the same one.
struct Memo<K, V>(Mutex<Vec<(K, V)>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: PartialEq, V: Clone> Memo<K, V> {
    fn get_or_compute(&self, key: K, compute: impl FnOnce() -> V) -> V {
        let mut entries = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, value)) = entries.iter().find(|(cached_key, _)| *cached_key == key) {
            return value.clone();
        }

        let value = compute();
        if entries.len() < CAPACITY {
            entries.push((key, value.clone()));
        }
        value
    }
}

/// The scans that one case file names.
#[derive(Default)]
pub(crate) struct ScanCache {
    /// The points as read from each file.
    profiles: Memo<ProfileRequest, Result<Arc<MeasuredProfile>, InputError>>,
    /// The processing of each file's points under each set of settings.
    scans: Memo<(ProfileRequest, ScanSettings), Arc<Scan>>,
}

impl std::fmt::Debug for ScanCache {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("ScanCache")
    }
}

impl ScanCache {
    /// Returns the scan in a file, which is read on the first request only.
    ///
    /// # Errors
    ///
    /// Fails if the file cannot be read, or holds no table of r and z.
    pub(crate) fn get(&self, request: ProfileRequest, settings: ScanSettings) -> Result<Arc<Scan>, InputError> {
        let read = || read_profile(&request).map(|profile| Arc::new(without_clipped_points(profile)));
        let profile = self.profiles.get_or_compute(request.clone(), read)?;
        Ok(self.scans.get_or_compute((request, settings), || Arc::new(Scan::new(profile, settings))))
    }
}
