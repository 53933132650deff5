//! The suite's results for continuous integration: JUnit XML and a short Markdown summary.

use crate::Suite;
use crate::row::Class;
use axishell_report::printable;
use maud::{PreEscaped, html};

/// One test case for each row, and one test suite for each page.
pub fn junit(suite: &Suite) -> String {
    let markup = html! {
        (PreEscaped("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"))
        testsuites name="axishell verify" tests=(suite.rows.len()) failures=(suite.failed()) {
            @for rows in suite.rows.chunk_by(|a, b| a.case == b.case) {
                "\n"
                testsuite name=(printable(&rows[0].case)) tests=(rows.len()) failures=(rows.iter().filter(|row| !row.passed).count()) {
                    @for row in rows {
                        "\n"
                        testcase classname=(printable(&row.case)) name=(printable(&row.quantity)) {
                            @if !row.passed { failure message=(row.details()) {} }
                        }
                    }
                }
            }
        }
        "\n"
    };
    markup.into_string()
}

fn escape(text: &str) -> String {
    printable(text).chars().flat_map(|c| "\\`*_[]<>|&#".contains(c).then_some('\\').into_iter().chain([c])).collect()
}

/// The findings, any failures, and a count for each page. It names no commit, so that it can be committed.
pub fn summary(suite: &Suite, version: &str) -> String {
    let mut lines = vec![
        "# Verification summary".into(),
        String::new(),
        format!("Written by `axishell verify`, version {version}.\n"),
    ];
    lines.push(escape(&suite.overall.join(" ")));
    let failures = suite.rows.iter().filter(|row| !row.passed);
    lines.extend(failures.map(|row| format!("- **{}** {}: {}", row.verdict(), escape(&row.name()), row.details())));

    for (title, paragraphs) in &suite.sections {
        lines.push(format!("\n## {title}"));
        lines.extend(paragraphs.iter().map(|(label, text)| format!("\n**{label}.** {}", escape(&text.join(" ")))));
    }

    lines.push(
        "\n## Rows\n\n| page | checks | self-checks | assessments | conclusions | failed |\n|---|--:|--:|--:|--:|--:|"
            .into(),
    );
    lines.extend(suite.rows.chunk_by(|a, b| a.case == b.case).map(|rows| {
        let [checks, self_checks, assessments, conclusions] =
            Class::ALL.map(|class| rows.iter().filter(|row| row.class() == class).count());
        let failed = rows.iter().filter(|row| !row.passed).count();
        format!("| {} | {checks} | {self_checks} | {assessments} | {conclusions} | {failed} |", escape(&rows[0].case))
    }));
    lines.join("\n") + "\n"
}
