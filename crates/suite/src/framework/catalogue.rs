//! What each file of a suite is, judged by its content. A file that has no part in the suite is an error.

use super::data::{ReferenceData, SuiteOwner, path_beside};
use super::pins::{CHECK_COUNTS_FILE, PINS_FILE};
use super::solid_record::{SOLID_BUCKLING_FILE, SOLID_DEFLECTIONS_FILE, SOLID_HISTORIES_FILE};
use axishell_analytic::method::{Method, all_methods};
use axishell_input::{Document, DocumentKind, InputError, KeyError, handbook, read_formula};
use axishell_model::formula::Formula;
use std::collections::BTreeSet;

/// The files at the top of a suite that `--pin` writes.
const RECORDS: [&str; 5] =
    [PINS_FILE, CHECK_COUNTS_FILE, SOLID_DEFLECTIONS_FILE, SOLID_HISTORIES_FILE, SOLID_BUCKLING_FILE];
/// The folders of axishell's own data that belong to its coded chapters, and to the programs that made its numbers.
const FOLDERS_READ_BY_CODE: [&str; 3] = ["papers/", "formulas/", "generators/"];
/// The names of the report's own pages.
const RESERVED_PAGE_NAMES: [&str; 4] = ["index", "checks", "methods", "differences"];
/// A page's name is cut to this many characters, so that it stays a valid name for a file.
const MAX_PAGE_NAME_LENGTH: usize = 60;

/// A TOML or JSON file of a suite.
#[derive(Debug)]
pub(crate) struct DataFile {
    /// The file's path within the suite's folder.
    pub(crate) path: String,
    pub(crate) kind: DocumentKind,
    pub(crate) document: Document,
}

impl DataFile {
    /// Returns the file's name without its folder or extension.
    pub(crate) fn stem(&self) -> String {
        self.document.file_stem()
    }

    /// Returns the path within the suite of the file that the key `case` names, if it is a string.
    fn named_case(&self) -> Option<String> {
        Some(path_beside(&self.path, self.document.get("case")?.as_str()?))
    }
}

/// The files of a suite, by their kind.
#[derive(Debug)]
pub(crate) struct Catalogue {
    /// The TOML and JSON files, ordered by kind and then by name.
    files: Vec<DataFile>,
    /// The suite's formula files, each with its path. Every study, claim, case and experiment may name them by id.
    formulas: Vec<(String, Formula)>,
}

impl Catalogue {
    /// Finds the kind of every file.
    ///
    /// # Errors
    ///
    /// Fails if a TOML or JSON file cannot be parsed, a formula is invalid, a measured set has no case, or some other
    /// file is neither named by one of those, nor a record of `--pin`, nor documentation.
    pub(crate) fn new(data: &ReferenceData) -> Result<Self, InputError> {
        let is_read_by_code = |name: &str| {
            data.owner == SuiteOwner::Axishell && FOLDERS_READ_BY_CODE.iter().any(|folder| name.starts_with(folder))
        };
        let names =
            data.names().filter(|name| !(RECORDS.contains(name) || is_read_by_code(name) || is_documentation(name)));
        let (documents, other_files): (Vec<&str>, Vec<&str>) =
            names.partition(|name| has_extension(name, &["toml", "json"]));

        let mut files = Vec::new();
        for path in documents {
            let document = data.document_at(path)?;
            files.push(DataFile { path: path.into(), kind: DocumentKind::of(&document), document });
        }
        files.sort_by_cached_key(|file| (file.kind, file.stem()));

        if let Some(file) = files.iter().find(|file| file.kind == DocumentKind::Case && file.document.has("case")) {
            let remedy =
                "a study has [[sweep]], a claim has `claim`, an experiment has [[set]], and readings have `file`";
            return Err(file.document.locate(KeyError::new(
                "case",
                "the file names a case, but its kind is unclear",
                remedy,
            )));
        }

        let catalogue = Self { formulas: read_formulas(&files)?, files };
        let named_paths = catalogue.named_paths();
        if let Some(stray) = other_files.into_iter().find(|name| !named_paths.contains(*name)) {
            let remedy =
                "name it as the `file` of an experiment or a measured set, or move it out of the suite's folder";
            return Err(InputError::new(
                data.path(stray),
                "is not TOML or JSON, and no file of the suite names it",
                remedy,
            ));
        }
        for set in catalogue.files_of(DocumentKind::MeasuredSet) {
            catalogue.case_of_set(set)?;
        }
        Ok(catalogue)
    }

    fn files_of(&self, kind: DocumentKind) -> impl Iterator<Item = &DataFile> {
        self.files.iter().filter(move |file| file.kind == kind)
    }

    /// Returns every path within the suite that some string in one of its files could stand for.
    fn named_paths(&self) -> BTreeSet<String> {
        let paths_in = |file: &DataFile| -> Vec<String> {
            file.document.strings().into_iter().map(|text| path_beside(&file.path, text)).collect()
        };
        self.files.iter().flat_map(paths_in).collect()
    }

    /// Finds the case that a measured set names: by its path, or by its name alone if no other case has that.
    fn case_of_set(&self, set: &DataFile) -> Result<&DataFile, InputError> {
        let name = set.document.get("case").and_then(|name| name.as_str());
        let is_named = |case: &&DataFile| set.named_case().as_ref() == Some(&case.path) || name == Some(&case.stem());
        let problem = match self.files_of(DocumentKind::Case).filter(is_named).collect::<Vec<&DataFile>>()[..] {
            [case] => return Ok(case),
            [] => "there is no such case",
            _ => "several cases have this name",
        };
        let remedy = "give the path of a case of the suite from this file, or its name without the extension";
        Err(set.document.locate(KeyError::new("case", problem, remedy)))
    }

    /// Iterates over the measured sets that belong to a case.
    pub(crate) fn measured_sets<'a>(&'a self, case: &'a DataFile) -> impl Iterator<Item = &'a DataFile> {
        let belongs = |set: &&DataFile| self.case_of_set(set).is_ok_and(|named| named.path == case.path);
        self.files_of(DocumentKind::MeasuredSet).filter(belongs)
    }

    /// Whether a file gets a page. A formula does not, nor does a case that is only the base of studies or claims.
    fn is_chapter(&self, file: &DataFile) -> bool {
        let is_base_case = || {
            let mut studies = self.files_of(DocumentKind::Study).chain(self.files_of(DocumentKind::Claim));
            studies.any(|study| study.named_case().as_ref() == Some(&file.path))
        };
        match file.kind {
            DocumentKind::Formula | DocumentKind::MeasuredSet => false,
            DocumentKind::Case => {
                file.document.has("reference") || self.measured_sets(file).next().is_some() || !is_base_case()
            }
            _ => true,
        }
    }

    /// Lists the files that get a page, each with the page's name: its own, or its whole path if that is taken.
    ///
    /// # Errors
    ///
    /// Fails if two pages would still have one name. `coded_pages` are the names of the pages that no file makes.
    pub(crate) fn chapters(&self, coded_pages: &[&str]) -> Result<Vec<(String, &DataFile)>, InputError> {
        let files: Vec<&DataFile> = self.files.iter().filter(|file| self.is_chapter(file)).collect();
        let reserved = RESERVED_PAGE_NAMES.iter().chain(coded_pages);
        let mut taken: BTreeSet<String> = reserved.map(ToString::to_string).collect();
        // Some file systems do not tell letter cases apart.
        let short_names: Vec<String> = files.iter().map(|file| page_name(&file.stem()).to_lowercase()).collect();

        let mut chapters = Vec::new();
        for (file, short_name) in files.into_iter().zip(&short_names) {
            let is_shared =
                taken.contains(short_name) || short_names.iter().filter(|name| *name == short_name).count() > 1;
            let name = if is_shared { page_name(&file.path) } else { page_name(&file.stem()) };
            if !taken.insert(name.to_lowercase()) {
                let problem = format!("its page would be called `{name}`, as another is");
                return Err(file.document.locate(KeyError::new("", problem, "rename the file")));
            }
            chapters.push((name, file));
        }
        Ok(chapters)
    }

    /// Returns the suite's formula files as methods.
    pub(crate) fn own_methods(&self) -> Vec<Method> {
        self.formulas.iter().map(|(_, formula)| Method::from_formula(formula)).collect()
    }

    /// Returns the methods that a file may name: `first`, then the suite's formulas, and then the built-in methods.
    pub(crate) fn known_methods(&self, first: &[Method]) -> Vec<Method> {
        let others = self.own_methods().into_iter().filter(|method| first.iter().all(|given| given.id != method.id));
        all_methods(&first.iter().cloned().chain(others).collect::<Vec<Method>>(), handbook())
    }

    /// Finds the method that a key of a file names: by its id, or by the path of one of the suite's formula files.
    pub(crate) fn method_named(&self, file: &DataFile, key: &str, name: &str) -> Result<Method, InputError> {
        let at_path = self.formulas.iter().find(|(path, _)| *path == path_beside(&file.path, name));
        let id = at_path.map_or(name, |(_, formula)| &formula.id);

        let known = self.known_methods(&[]);
        known.iter().find(|method| method.id == id).cloned().ok_or_else(|| {
            let ids: Vec<&str> = known.iter().map(|method| method.id).collect();
            file.document.locate(KeyError::new(
                key,
                format!("unknown formula `{name}`"),
                format!("choose from: {}", ids.join(", ")),
            ))
        })
    }

    /// Returns a warning for each formula file that is not among `judged_ids`, since nothing then verifies it.
    pub(crate) fn unused_formula_warnings(&self, judged_ids: &BTreeSet<&str>) -> Vec<String> {
        let unused = self.formulas.iter().filter(|(_, formula)| !judged_ids.contains(formula.id.as_str()));
        unused.map(|(path, _)| format!("{path} is not verified: no claim, study, case or experiment uses it")).collect()
    }
}

fn read_formulas(files: &[DataFile]) -> Result<Vec<(String, Formula)>, InputError> {
    let mut formulas: Vec<(String, Formula)> = Vec::new();
    for file in files.iter().filter(|file| file.kind == DocumentKind::Formula) {
        let formula = read_formula(&file.document)?;
        if let Some((other_path, _)) = formulas.iter().find(|(_, other)| other.id == formula.id) {
            return Err(file.document.locate(KeyError::new(
                "id",
                format!("{other_path} has this id too"),
                "give each its own",
            )));
        }
        formulas.push((file.path.clone(), formula));
    }
    Ok(formulas)
}

fn has_extension(path: &str, extensions: &[&str]) -> bool {
    path.rsplit_once('.')
        .is_some_and(|(_, found)| extensions.iter().any(|extension| found.eq_ignore_ascii_case(extension)))
}

/// Whether a file is for people: Markdown, or a README, a licence or a citation file in any format.
fn is_documentation(path: &str) -> bool {
    let name = path.rsplit('/').next().unwrap_or(path).to_uppercase();
    let is_customary = ["README", "LICENSE", "LICENCE", "CITATION"].iter().any(|start| name.starts_with(start));
    has_extension(path, &["md"]) || (is_customary && !has_extension(path, &["toml", "json"]))
}

/// Makes a name that is safe in a link and as the name of a file.
fn page_name(text: &str) -> String {
    let safe = |character: char| if character.is_alphanumeric() || character == '_' { character } else { '-' };
    text.chars().map(safe).take(MAX_PAGE_NAME_LENGTH).collect()
}
