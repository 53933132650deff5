//! "Did you mean" suggestions for misspelt keys and keywords.

/// The Jaro–Winkler similarity above which an allowed word is offered as the one that was meant.
const MIN_SIMILARITY: f64 = 0.8;

/// Words the remedy for an unknown word: the most similar allowed word, or else a list of them all.
pub(crate) fn suggest_closest(given: &str, allowed: &[&str]) -> String {
    // Renaming a diameter to a radius would silently double the part, so that suggestion states the factor.
    for (written, wanted, relation) in [("diameter", "radius", "half"), ("radius", "diameter", "twice")] {
        let other = given.replace(written, wanted);
        if other != given && allowed.contains(&other.as_str()) {
            return format!("give `{other}`, which is {relation} the {written}");
        }
    }

    let similarities = allowed.iter().map(|word| (strsim::jaro_winkler(given, word), word));
    match similarities.max_by(|(a, _), (b, _)| a.total_cmp(b)) {
        Some((similarity, word)) if similarity > MIN_SIMILARITY => format!("did you mean `{word}`?"),
        _ => format!("choose from: {}", allowed.join(", ")),
    }
}
