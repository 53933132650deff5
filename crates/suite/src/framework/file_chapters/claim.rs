//! A claim: the suite fails unless a search finds no counter-example, and solves every part.

use crate::framework::chapter::{Attachments, Chapter};
use crate::framework::context::Context;
use crate::framework::data::SuiteOwner;
use crate::framework::finding::{Finding, ParagraphKind, Topic};
use crate::framework::paper::Judgement;
use crate::framework::reference::Reference;
use crate::framework::row::{Condition, Row};
use crate::framework::row_tables::append_rows;
use axishell_input::{ClaimFile, InputError};
use axishell_model::Progress;
use axishell_report::ReportFile;
use axishell_report::document::Page;
use axishell_report::pages::{claim_page, worst_case_files};
use axishell_report::results::ClaimResults;
use axishell_report::sentence::claim::claim_summary;
use axishell_report::sentence::map::sweep_error;
use axishell_report::sentence::percent;
use axishell_verify::claim::{ClaimTest, Verdict, test_claim};

/// A claim, tested for each of its methods.
pub(crate) struct ClaimChapter {
    file: ClaimFile,
    tests: Vec<ClaimTest>,
    /// The case file of each test's worst part, in the folder of the chapter's page.
    worst_cases: Vec<ReportFile>,
    owner: SuiteOwner,
}

impl Chapter for ClaimChapter {
    fn compute(context: &Context<'_>) -> Result<Self, InputError> {
        let mut file = ClaimFile::read(&context.file().document)?;
        let formulas = context.read_formulas(&file.formulas)?;
        let known = context.catalogue.known_methods(&formulas);
        file.resolve_method_ids(&known.iter().map(|method| method.id).collect::<Vec<&str>>());
        file.claim.methods.extend(formulas.iter().map(|method| method.id.into()));

        let tests = test_claim(&file.claim, &known, &|values| file.case_or_reason(values), &Progress::new())
            .map_err(|error| file.document.locate(sweep_error(error)))?;

        let mut worst_cases = Vec::new();
        for test in &tests {
            let files = worst_case_files(&file, test)?.into_iter();
            worst_cases.extend(files.map(|(name, content)| (format!("{}/{name}", context.name), content)));
        }
        Ok(Self { file, tests, worst_cases, owner: context.data.owner })
    }

    fn judge(&self) -> Result<Judgement, InputError> {
        Ok(self.tests.iter().flat_map(rows).collect::<Vec<Row>>().into())
    }

    fn page(&self, context: &Context<'_>, rows: &[Row]) -> Page {
        let mut page = claim_page(context.name, &self.file, &self.tests, &format!("{}/", context.name));
        page.add_heading("Rows");
        append_rows(&mut page, rows);
        page
    }

    fn findings(&self, _page: &Page) -> Vec<Finding> {
        let finding = |test: &ClaimTest| {
            let (topic, paragraph) = match (self.owner, test.search.verdict()) {
                (SuiteOwner::User, _) => (Topic::Claims, ParagraphKind::Verdict),
                (SuiteOwner::Axishell, verdict) => (
                    Topic::of_method(test.method.id).unwrap_or(Topic::Handbook),
                    if verdict == Verdict::NoCounterExample {
                        ParagraphKind::SafeRange
                    } else {
                        ParagraphKind::Verdict
                    },
                ),
            };
            let title = &self.file.claim.title;
            let subject = if self.tests.len() > 1 { format!("{title} ({})", test.method.name) } else { title.clone() };
            topic.sentence(paragraph, claim_summary(&subject, test))
        };
        self.tests.iter().map(finding).collect()
    }

    fn into_attachments(self) -> Attachments {
        let results = ClaimResults::new(&self.file.claim, &self.tests);
        Attachments {
            warnings: results.warnings.clone(),
            files: self.worst_cases,
            method_ids: self.tests.iter().map(|test| test.method.id).collect(),
            ..Attachments::of_result(results)
        }
    }
}

/// Concludes that the largest error is within the claim, and checks that every part was solved.
fn rows(ClaimTest { method, search, .. }: &ClaimTest) -> [Row; 2] {
    let worst = search.worst().map(|(_, peak)| peak);
    let no_error = match worst {
        Some(peak) => peak.error.clone().err(),
        None => Some("no part could be judged".into()),
    };
    let conclusion = Row::conclusion(
        &format!("{}: within {} everywhere in the ranges", method.id, percent(search.claim.within)),
        "the largest error found",
        worst.map(|peak| peak.magnitude()),
        Condition::AtMost(search.claim.within),
    );

    let reference = Reference::computed(0.0, "Every part has a solution, and a complete search for the model's limit");
    let unsolved = Some(search.unsolved().count() as f64);
    let all_solved = Row::check(format!("{}: parts not solved", method.id), reference, unsolved, 0.0, "a count");
    [conclusion.with_cause(no_error.as_ref()), all_solved.into_self_check()]
}
