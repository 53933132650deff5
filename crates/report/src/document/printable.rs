//! Making a user's text safe to show.

/// Replaces with a space each character that XML forbids or that a terminal would obey as a command.
pub fn printable(text: &str) -> String {
    let is_unprintable = |character: char| character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}');
    text.chars().map(|character| if is_unprintable(character) { ' ' } else { character }).collect()
}
