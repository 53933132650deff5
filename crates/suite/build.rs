//! Lists the files of `reference-data/` for embedding, so that an installed binary can verify itself anywhere.

use std::path::{Path, PathBuf};

/// Adds the files of a folder and of all its subfolders to `files`.
fn collect_files(folder: &Path, files: &mut Vec<PathBuf>) -> std::io::Result<()> {
    for entry in std::fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            collect_files(&path, files)?;
        } else {
            files.push(path);
        }
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // The link puts the data into the package; a checkout without symbolic links has it two levels up.
    let link = PathBuf::from(std::env::var("CARGO_MANIFEST_DIR")?).join("reference-data");
    let root = if link.is_dir() { link } else { link.with_file_name("../../reference-data") };
    println!("cargo::rerun-if-changed={}", root.display());

    let mut files = Vec::new();
    collect_files(&root, &mut files)?;
    // The generators are programs, which the suite never reads.
    files.retain(|path| !path.starts_with(root.join("generators")));

    let mut entries = String::new();
    for path in files {
        let name = path.strip_prefix(&root)?.to_string_lossy().replace('\\', "/");
        entries += &format!("({name:?}, include_bytes!({path:?})),");
    }

    let output = PathBuf::from(std::env::var("OUT_DIR")?).join("reference_data.rs");
    std::fs::write(output, format!("&[{entries}]"))?;
    Ok(())
}
