//! The sections of a claim's page: the outcome for each method, the part, and how the claim was tested.

use super::figures::claim_figures;
use super::worst_case::worst_case_name;
use crate::document::QuantityKind::Percent;
use crate::document::{Block, Cell, Figure, Page, Table, cells, unitless};
use crate::pages::formula::add_formulas;
use crate::pages::part::{part_drawing, part_tables};
use crate::sentence::claim::{outcome, range_clause, verdicts, warnings};
use crate::sentence::model_limit::describe_yield_strain;
use crate::sentence::warning::as_sentence;
use axishell_input::ClaimFile;
use axishell_model::claim::ParameterRange;
use axishell_verify::claim::{ClaimTest, Verdict};

/// Builds the page of a claim. `case_folder` is where the report keeps the worst parts: empty, or a path that ends in `/`.
pub fn claim_page(name: &str, file: &ClaimFile, tests: &[ClaimTest], case_folder: &str) -> Page {
    let mut page = Page::new(name, &file.claim.title);
    page.inputs = vec![file.document.source(), file.base.source()];
    page.inputs.dedup();

    for test in tests {
        add_test(&mut page, test, case_folder);
    }
    add_part(&mut page, file);
    add_method(&mut page, tests);
    page
}

fn add_test(page: &mut Page, test: &ClaimTest, case_folder: &str) {
    page.add_heading(test.method.name);
    let outcome = outcome(&test.search);
    page.blocks.push(Block::Banner(outcome.clone(), test.search.verdict() == Verdict::NoCounterExample));

    let mut sentences = verdicts(test);
    sentences.retain(|sentence| *sentence != outcome);
    if test.search.worst().is_some() {
        let path = format!("{case_folder}{}.toml", worst_case_name(test));
        sentences.push(format!("The worst part is the case file {path} in this report's folder."));
    }
    sentences.extend(warnings(test).into_iter().map(as_sentence));
    page.add_list(sentences);

    page.add_tables(claim_tables(test));
    page.add_figures(claim_figures(test));
}

fn add_part(page: &mut Page, file: &ClaimFile) {
    let Ok(case) = file.typical_case() else { return };
    page.add_heading("The part");
    let buckling = if case.seeks_buckling() { "" } else { " Buckling out of axisymmetry is not sought." };
    page.add_paragraph(format!(
        "This is one part in the claim's ranges. Whatever has no range keeps this value, and the claim says nothing of \
         other values. {}{buckling}",
        describe_yield_strain(&case)
    ));
    page.add_figures([Figure { caption: "One part in the ranges, under forward load".into(), ..part_drawing(&case) }]);
    page.add_tables(part_tables(&case));
}

fn add_method(page: &mut Page, tests: &[ClaimTest]) {
    page.add_heading("How the claim was tested");
    page.add_paragraph(
        "Each part has its own finite-element solution (computed by us). An error is the formula's value over that \
         solution's, minus 1; a load is taken at the same deflection, and w/h is deflection over thickness. A part's \
         error is the largest at any deflection up to the claim's, within the formula's domain, and before the part \
         yields, buckles, snaps, is strained by 2% or touches itself.",
    );
    page.add_paragraph(
        "The search solves random parts from a seeded Sobol sequence, and the corners of the ranges. It then climbs \
         from the worst of them towards larger errors, by Nelder and Mead's method. The statistics use the random \
         parts alone.",
    );
    add_formulas(page, tests.iter().map(|test| &test.method));
}

/// Returns the tables of a test: each parameter with its range and its influence, and the distribution of the error.
pub fn claim_tables(test: &ClaimTest) -> Vec<Table> {
    vec![parameters_table(test), distribution_table(test)]
}

fn parameters_table(ClaimTest { method, search, proposal, .. }: &ClaimTest) -> Table {
    let columns = [
        unitless("parameter"),
        unitless("claimed"),
        unitless("worst part"),
        ("variance explained", Percent),
        unitless("narrower claim"),
    ];
    let shares = search.variance_shares();
    let row = |(index, range): (usize, &ParameterRange)| {
        cells![
            range.label.as_str(),
            range_clause(range).trim_start_matches("= "),
            Cell::with_digits(search.worst().map(|(part, _)| part.values[index]), 4),
            Cell::with_digits(shares.as_ref().map(|shares| (100.0 * shares[index]).round() / 100.0), 3),
            proposal.as_ref().map(|narrower| range_clause(&narrower.claim.ranges[index]).replace("= ", ""))
        ]
    };
    let rows = search.claim.ranges.iter().enumerate().map(row);
    Table::new(&format!("{}-parameters", method.id), format!("{}: the parameters", method.name), &columns, rows)
        .without_empty_columns()
}

fn distribution_table(ClaimTest { method, search, .. }: &ClaimTest) -> Table {
    let columns = ["lowest", "5th percentile", "median", "95th percentile", "highest"].map(|name| (name, Percent));
    let row = search.distribution().map(|errors| {
        let quantiles = [errors.lowest, errors.percentile_5, errors.median, errors.percentile_95, errors.highest];
        quantiles.map(Cell::three_digits).into()
    });
    let caption = format!("{}: the errors of the {} random parts", method.name, search.sorted_errors().len());
    Table::new(&format!("{}-quantiles", method.id), caption, &columns, row)
}
