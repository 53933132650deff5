//! A program written against the library as released at 1eaefbc. Later releases must not need it changed.

use axishell::{Buckling, Case, Cause, Datum, Design, Frequency, Layer, ModelLimit};

#[test]
fn the_released_library_still_serves() -> Result<(), Box<dyn std::error::Error>> {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/released/1eaefbc");

    let cap = Case::read(folder.join("cap-waves.toml"))?.solve();
    let buckling: &Buckling = cap.buckling.as_ref().ok_or("the cap buckles")?;
    let limit: ModelLimit = cap.model_limit.ok_or("and the model ends there")?;
    assert!(buckling.harmonic > 0 && !buckling.mode.is_empty() && limit.cause == Cause::Buckling);

    let bellows = Case::read(folder.join("bellows-tones.toml"))?.solve();
    let lowest: &Frequency = &bellows.points[0].frequencies[0];
    assert!(lowest.hertz > 0.0 && !lowest.torsional);
    assert_eq!(Case::read(folder.join("layers.toml"))?.solve().points[0].layers.len(), 2);

    let plate = Case::read(folder.join("plate.toml"))?;
    let comparison = plate.compare_with(&[folder.join("formula.toml")])?;
    let id: &'static str = comparison.methods[0].id;
    assert_eq!(id, "my-plate");

    let validation = plate.validate(folder.join("readings.csv"))?;
    let datum: Option<Datum> = validation.datum;
    assert!(validation.bias.is_some() && datum.is_none_or(|datum| datum.load_sign == 1.0));

    let layers: Vec<Layer> = axishell::map(folder.join("plate-study.toml"))?.layers;
    let design: Design = axishell::map(folder.join("design-study.toml"))?.design.ok_or("no design values")?;
    assert!(!layers.is_empty() && design.cells.len() == 4 && design.solutions.len() == 1);
    Ok(())
}
