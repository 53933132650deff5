//! Reading the frequencies of a revolved solid from the `.dat` file, and sorting them by harmonic.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

/// The number of modes that each frequency step finds. A mode with waves occurs twice, so these are three pairs.
pub(super) const MODE_COUNT: usize = 6;

/// The lowest ω² of each harmonic that is among a step's modes, by harmonic.
pub(super) type Spectrum = BTreeMap<usize, f64>;

/// Reads the spectrum of each frequency step.
pub(super) fn read_spectra(dat_file: &str) -> Vec<Spectrum> {
    dat_file.split("E I G E N V A L U E   O U T P U T").skip(1).map(read_spectrum).collect()
}

/// Reads the output of one step: a table of eigenvalues, and later each mode's displacements round the set RING.
fn read_spectrum(step_output: &str) -> Spectrum {
    const EIGENVALUE_COLUMN: usize = 1;
    const AXIAL_DISPLACEMENT_COLUMN: usize = 3;

    let eigenvalues = table_column(step_output, EIGENVALUE_COLUMN).take(MODE_COUNT);
    let mode_tables = step_output.split("displacements (vx,vy,vz)").skip(1);

    let mut spectrum = Spectrum::new();
    for (mode_table, eigenvalue) in mode_tables.zip(eigenvalues) {
        let displacements: Vec<f64> = table_column(mode_table, AXIAL_DISPLACEMENT_COLUMN).collect();
        spectrum.entry(dominant_harmonic(&displacements)).or_insert(eigenvalue);
    }
    spectrum
}

/// Reads one column of the lines that start with a whole number, which is that of a mode or of a node.
fn table_column(text: &str, column: usize) -> impl Iterator<Item = f64> + '_ {
    let is_table_row = |line: &&str| line.split_whitespace().next().is_some_and(|first| first.parse::<usize>().is_ok());
    text.lines().filter(is_table_row).filter_map(move |line| line.split_whitespace().nth(column)?.parse().ok())
}

/// Finds the largest term of the discrete Fourier transform of samples at equal angles round a circle.
fn dominant_harmonic(samples: &[f64]) -> usize {
    let amplitude = |harmonic: usize| {
        let mut sine_sum = 0.0;
        let mut cosine_sum = 0.0;
        for (index, sample) in samples.iter().enumerate() {
            let angle = TAU * (harmonic * index) as f64 / samples.len() as f64;
            sine_sum += sample * angle.sin();
            cosine_sum += sample * angle.cos();
        }
        f64::hypot(sine_sum, cosine_sum)
    };
    (0..samples.len() / 2).max_by(|&a, &b| amplitude(a).total_cmp(&amplitude(b))).unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Writes the table of a mode with some waves round a ring of sixteen nodes.
    fn mode_table(harmonic: usize) -> String {
        let row = |node: usize| format!("{} 0 0 {}\n", node + 1, (TAU * (harmonic * node) as f64 / 16.0 + 0.3).cos());
        format!(" displacements (vx,vy,vz) for set RING\n{}", (0..16).map(row).collect::<String>())
    }

    #[test]
    fn each_harmonic_gets_the_eigenvalue_of_its_lowest_mode() {
        let eigenvalues = "1 10\n2 11\n3 20\n4 21\n5 30\n6 31\n";
        let modes = [4, 4, 3, 3, 0, 5].map(mode_table).concat();
        let step = format!("E I G E N V A L U E   O U T P U T\n{eigenvalues}{modes}");

        let expected = Spectrum::from([(4, 10.0), (3, 20.0), (0, 30.0), (5, 31.0)]);
        assert_eq!(read_spectra(&step.repeat(2)), [expected.clone(), expected]);
    }
}
