//! The results as JUnit XML, for continuous integration.

use super::results::SuiteResults;
use crate::framework::row::Row;
use axishell_report::printable;
use maud::{Markup, PreEscaped, html};

/// Writes the results as JUnit XML, with one test suite for each page and one test case for each row.
pub fn junit_xml(results: &SuiteResults) -> String {
    let markup = html! {
        (PreEscaped("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"))
        testsuites name="axishell verify" tests=(results.rows.len()) failures=(results.failure_count()) {
            @for rows in results.rows_by_page() {
                "\n"
                (test_suite(rows))
            }
        }
        "\n"
    };
    markup.into_string()
}

/// Writes the rows of one page.
fn test_suite(rows: &[Row]) -> Markup {
    let failures = rows.iter().filter(|row| !row.passed).count();
    html! {
        testsuite name=(printable(&rows[0].page)) tests=(rows.len()) failures=(failures) {
            @for row in rows {
                "\n"
                testcase classname=(printable(&row.page)) name=(printable(&row.quantity)) {
                    @if !row.passed { failure message=(row.details()) {} }
                }
            }
        }
    }
}
