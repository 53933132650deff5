//! Property tests: no generated case or table panics, hangs or yields a NaN.

use axishell_input::TableLayout;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

const TEMPLATES: [&str; 8] = [
    include_str!("../../crates/axishell/templates/capsule.toml"),
    include_str!("../../crates/axishell/templates/bimetal.toml"),
    include_str!("../../crates/axishell/templates/diaphragm.toml"),
    include_str!("../../crates/axishell/templates/plate.toml"),
    include_str!("../../crates/axishell/templates/disc-spring.toml"),
    include_str!("../../crates/axishell/templates/bellows-leaf.toml"),
    include_str!("../../crates/axishell/templates/u-bellows.toml"),
    include_str!("../../crates/axishell/templates/shell.toml"),
];
const VALUES: [&str; 18] = [
    "0",
    "-1",
    "1",
    "0.5",
    "3",
    "1e-7",
    "1e-300",
    "1e14",
    "1e300",
    "nan",
    "-inf",
    "''",
    "'2 in'",
    "[]",
    "[0, 0]",
    "[1e-12, -1]",
    "true",
    "{}",
];
const CELLS: [&str; 20] = [
    "pressure",
    "deflection",
    "[kPa]",
    "(µm)",
    "u(p)",
    "1",
    "0,5",
    "1.250",
    "-2e3",
    "1e999",
    "NaN",
    "%",
    "\"",
    "é",
    ",",
    ";",
    "\t",
    " ",
    "\n",
    "\n",
];

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_case_with_any_value_changed_is_refused_or_solved(
        template in select(&TEMPLATES[..]),
        place in any::<Index>(),
        value in select(&VALUES[..]),
    ) {
        let mut lines: Vec<String> = template.lines().filter(|line| !line.starts_with('#')).map(String::from).collect();
        let assignments: Vec<usize> = (0..lines.len()).filter(|&i| lines[i].contains(" = ")).collect();
        let line = &mut lines[*place.get(&assignments)];
        *line = format!("{} = {value}", line.split(" = ").next().unwrap());
        match axishell::Case::parse(&lines.join("\n")) {
            Err(error) => prop_assert!(error.line().is_some(), "{error}"),
            Ok(case) => {
                let comparison = case.compare();
                prop_assert!(comparison.fem.failure.is_some() || !comparison.fem.points.is_empty());
                let shown = format!("{comparison:?}");
                prop_assert!(!shown.contains("NaN") && !shown.contains(": inf") && !shown.contains("-inf"), "{line:?}", line = lines);
            }
        }
    }

    #[test]
    fn any_table_is_refused_or_finite(cells in prop::collection::vec(select(&CELLS[..]), 0..40), headed in any::<bool>()) {
        let text = if headed { "pressure;deflection\n" } else { "" }.to_string() + &cells.concat();
        match axishell_input::parse_measurements("t", text.as_bytes(), &TableLayout::default()) {
            Ok(table) => {
                let shown = format!("{:?}", table.observations);
                prop_assert!(!shown.contains("NaN") && !shown.contains(": inf") && !shown.contains("-inf"));
            }
            Err(error) => prop_assert!(error.to_string().contains("help: ")),
        }
    }

    #[test]
    fn any_bytes_are_refused(bytes in prop::collection::vec(any::<u8>(), 0..200)) {
        prop_assert!(axishell_input::parse_measurements("t", &bytes, &TableLayout::default()).is_err());
        let case = axishell_input::Document::decode("c", &bytes).and_then(|document| axishell_input::read_problem(&document));
        prop_assert!(case.is_err());
    }
}
