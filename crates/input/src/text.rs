//! Reading a file in whatever encoding it was saved.

use crate::InputError;
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251, WINDOWS_1252};
use std::collections::BTreeSet;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

/// The canonical path of every file that `read_bytes` has read.
static FILES_READ: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

/// Whether this process has read a file as a case, a study, a formula or a table, under any name.
pub fn was_read(path: &Path) -> bool {
    path.canonicalize().is_ok_and(|path| FILES_READ.lock().unwrap_or_else(PoisonError::into_inner).contains(&path))
}

pub(crate) fn read_bytes(path: &Path, limit: u64) -> Result<Vec<u8>, InputError> {
    let mut bytes = Vec::new();
    std::fs::File::open(path).and_then(|file| file.take(limit + 1).read_to_end(&mut bytes)).map_err(|why| {
        InputError::new(path.display(), format!("cannot be read: {why}"), "check the file's name and folder")
    })?;
    FILES_READ.lock().unwrap_or_else(PoisonError::into_inner).extend(path.canonicalize().ok());
    if bytes.len() as u64 > limit {
        let problem = format!("is larger than the limit of {} MiB", limit >> 20);
        return Err(InputError::new(path.display(), problem, "check that this is the right file, or thin it out"));
    }
    Ok(bytes)
}

/// The texts that the bytes may stand for, the likeliest first, with every line ending as `\n`.
pub(crate) fn decodings(bytes: &[u8]) -> impl Iterator<Item = String> + '_ {
    encodings(bytes).into_iter().map(|encoding| {
        let text = encoding.decode(bytes).0.replace("\r\n", "\n");
        if text.contains('\r') { text.replace('\r', "\n") } else { text }
    })
}

fn encodings(bytes: &[u8]) -> Vec<&'static Encoding> {
    if let Some((marked, _)) = Encoding::for_bom(bytes) {
        return vec![marked];
    }
    let zeros = |parity: usize| bytes.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    if 4 * (zeros(0) + zeros(1)) > bytes.len() {
        return vec![if zeros(1) > zeros(0) { UTF_16LE } else { UTF_16BE }];
    }
    let (sound, stray) = bytes.utf8_chunks().fold((0, 0), |(sound, stray), chunk| {
        (sound + chunk.valid().chars().filter(|c| !c.is_ascii()).count(), stray + chunk.invalid().len())
    });
    // One stray byte does not make the rest a legacy code page.
    if stray == 0 || sound > 3 * stray {
        return vec![UTF_8];
    }
    // Russian, Chinese and Japanese words are runs of high bytes; a lone one is a Western letter, µ or ².
    let likeliest = if bytes.windows(2).any(|pair| pair[0] > 0x7f && pair[1] > 0x7f) {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(&bytes[..bytes.len().min(1 << 16)], true);
        match detector.guess(None, Utf8Detection::Deny) {
            guess if [WINDOWS_1251, WINDOWS_1252, SHIFT_JIS].contains(&guess) => guess,
            // Short samples are often taken for some other code page.
            _ if GBK.decode_without_bom_handling_and_without_replacement(bytes).is_some() => GBK,
            _ => WINDOWS_1251,
        }
    } else {
        WINDOWS_1252
    };
    let mut candidates = vec![WINDOWS_1252, GBK, WINDOWS_1251, SHIFT_JIS];
    candidates.sort_by_key(|&encoding| encoding != likeliest);
    candidates
}

/// Text with the full-width forms of East Asian keyboards replaced by their ASCII twins.
pub(crate) fn halfwidth(text: &str) -> String {
    let narrow = |c: char| match c {
        '\u{ff01}'..='\u{ff5e}' => char::from((u32::from(c) - 0xfee0) as u8),
        '【' => '[',
        '】' => ']',
        _ => c,
    };
    text.chars().map(narrow).collect()
}
