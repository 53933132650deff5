//! Guessing the character encoding in which a file was saved.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251, WINDOWS_1252};

/// The number of bytes from which a legacy code page is guessed.
const DETECTOR_SAMPLE_BYTES: usize = 1 << 16;

/// Decodes bytes in each encoding that they may be in, the likeliest first. Every line ending becomes `\n`.
///
/// Unicode gives one text. Legacy code pages cannot be told apart for certain, so they give several.
pub(crate) fn candidate_decodings(bytes: &[u8]) -> impl Iterator<Item = String> + '_ {
    candidate_encodings(bytes).into_iter().map(|encoding| {
        let text = encoding.decode(bytes).0.replace("\r\n", "\n");
        if text.contains('\r') { text.replace('\r', "\n") } else { text }
    })
}

fn candidate_encodings(bytes: &[u8]) -> Vec<&'static Encoding> {
    if let Some(encoding) = detect_unicode(bytes) {
        return vec![encoding];
    }

    let likeliest = guess_code_page(bytes);
    let mut candidates = vec![WINDOWS_1252, GBK, WINDOWS_1251, SHIFT_JIS];
    candidates.sort_by_key(|&encoding| encoding != likeliest);
    candidates
}

/// Recognises UTF-8 and UTF-16, with or without a byte order mark.
fn detect_unicode(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return Some(encoding);
    }

    // In UTF-16, the high byte of every ASCII character is zero.
    let [even_zeros, odd_zeros] =
        [0, 1].map(|parity| bytes.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count());
    if 4 * (even_zeros + odd_zeros) > bytes.len() {
        return Some(if odd_zeros > even_zeros { UTF_16LE } else { UTF_16BE });
    }

    // One stray byte does not make the rest a legacy code page.
    let mut multibyte_characters = 0;
    let mut invalid_bytes = 0;
    for chunk in bytes.utf8_chunks() {
        multibyte_characters += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        invalid_bytes += chunk.invalid().len();
    }
    (invalid_bytes == 0 || multibyte_characters > 3 * invalid_bytes).then_some(UTF_8)
}

/// Chooses among the Western, Cyrillic, Chinese and Japanese code pages.
fn guess_code_page(bytes: &[u8]) -> &'static Encoding {
    // Russian, Chinese and Japanese words are runs of high bytes. A lone one is a Western letter, µ or ².
    if !bytes.windows(2).any(|pair| pair[0] > 0x7f && pair[1] > 0x7f) {
        return WINDOWS_1252;
    }

    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[..bytes.len().min(DETECTOR_SAMPLE_BYTES)], true);
    match detector.guess(None, Utf8Detection::Deny) {
        guess if [WINDOWS_1251, WINDOWS_1252, SHIFT_JIS].contains(&guess) => guess,
        // Short samples are often taken for some other code page.
        _ if GBK.decode_without_bom_handling_and_without_replacement(bytes).is_some() => GBK,
        _ => WINDOWS_1251,
    }
}
