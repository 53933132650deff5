//! The results as a short Markdown summary.

use super::results::SuiteResults;
use crate::framework::row::{Row, RowClass};
use axishell_report::printable;

/// Writes the findings, any failures, and the counts of each page's rows as Markdown.
///
/// The text names the program's `version` but no commit, so that it can be committed.
pub fn summary_markdown(results: &SuiteResults, version: &str) -> String {
    let mut lines = vec![
        "# Verification summary\n".into(),
        format!("Written by `axishell verify`, version {version}.\n"),
        escape_markdown(&results.headlines.join(" ")),
    ];
    for row in results.rows.iter().filter(|row| !row.passed) {
        lines.push(format!("- **{}** {}: {}", row.verdict(), escape_markdown(&row.name()), row.details()));
    }

    lines.extend(results.warnings.iter().map(|warning| format!("- **Warning** {}", escape_markdown(warning))));

    for section in &results.sections {
        lines.push(format!("\n## {}", section.title));
        for paragraph in &section.paragraphs {
            match &paragraph.sentences[..] {
                [only] => lines.push(format!("\n**{}.** {}", paragraph.label, escape_markdown(only))),
                several => {
                    lines.push(format!("\n**{}.**\n", paragraph.label));
                    lines.extend(several.iter().map(|sentence| format!("- {}", escape_markdown(sentence))));
                }
            }
        }
    }

    lines.push("\n## Rows\n".into());
    lines.push("| page | checks | self-checks | assessments | conclusions | failed |".into());
    lines.push("|---|--:|--:|--:|--:|--:|".into());
    lines.extend(results.rows_by_page().map(counts_line));
    lines.join("\n") + "\n"
}

/// Counts the rows of one page by class, as a line of the table.
fn counts_line(rows: &[Row]) -> String {
    let page_name = escape_markdown(&rows[0].page);
    let [checks, self_checks, assessments, conclusions] =
        RowClass::ALL.map(|class| rows.iter().filter(|row| row.class() == class).count());
    let failed = rows.iter().filter(|row| !row.passed).count();
    format!("| {page_name} | {checks} | {self_checks} | {assessments} | {conclusions} | {failed} |")
}

fn escape_markdown(text: &str) -> String {
    let mut escaped = String::new();
    for character in printable(text).chars() {
        if "\\`*_[]<>|&#".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}
