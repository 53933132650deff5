//! The architecture page is true: crates depend as its table says, and no files import each other in a circle.

use crate::support::*;
use std::collections::{BTreeMap, BTreeSet};
use syn::visit::{self, Visit};
use syn::{ItemMod, ItemUse, UseTree, Visibility};

type Route = Vec<String>;

#[test]
fn each_crate_depends_on_those_that_the_architecture_page_lists() {
    let page = std::fs::read_to_string(checkout("docs/architecture.md")).unwrap();
    let mut earlier = BTreeSet::new();
    for row in page.lines().filter_map(|line| line.strip_prefix("| `crates/")) {
        let (name, listed) = (row.split('`').next().unwrap(), row.rsplit('|').nth(1).unwrap());
        let listed: BTreeSet<&str> = listed.split(',').map(str::trim).filter(|name| !name.is_empty()).collect();

        let manifest = std::fs::read_to_string(checkout(&format!("crates/{name}/Cargo.toml"))).unwrap();
        let section = manifest.split("[dependencies]").nth(1).unwrap().split("\n[").next().unwrap();
        let used = section.lines().filter_map(|line| line.strip_prefix("axishell-")?.split('.').next());
        assert_eq!(used.collect::<BTreeSet<_>>(), listed, "{name}");
        assert!(listed.is_subset(&earlier), "{name} depends on a later crate");
        earlier.insert(name);
    }
    assert_eq!(earlier.len(), std::fs::read_dir(checkout("crates")).unwrap().count());
}

#[test]
fn every_name_and_path_in_the_walk_and_the_glossary_exists() {
    let page = std::fs::read_to_string(checkout("docs/architecture.md")).unwrap();
    let tour = page.split("## One case through the code").nth(1).unwrap().split("## Written by hand").next().unwrap();

    let mut sources = files_in(&checkout("crates"));
    sources.retain(|file| file.extension().is_some_and(|extension| extension == "rs"));
    let code: String = sources.iter().map(|file| std::fs::read_to_string(file).unwrap()).collect();
    let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
    let names: BTreeSet<&str> = lines.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_')).collect();

    let quoted: Vec<&str> = tour.split('`').skip(1).step_by(2).filter(|text| !text.contains(' ')).collect();
    assert!(quoted.len() > 50);
    for text in quoted {
        let exists = if text.contains('/') {
            sources.iter().any(|file| file.display().to_string().replace('\\', "/").contains(&format!("/{text}")))
        } else {
            text.split("::").all(|name| names.contains(name) || checkout(&format!("crates/{name}")).is_dir())
        };
        assert!(exists, "docs/architecture.md names `{text}`");
    }
}

/// The paths that one file uses, and those that it only passes on.
#[derive(Default)]
struct Imports {
    used: Vec<Route>,
    passed_on: Vec<Route>,
}

fn routes(tree: &UseTree, before: Route) -> Vec<Route> {
    let with = |name: &syn::Ident| [before.clone(), vec![name.to_string()]].concat();
    match tree {
        UseTree::Path(path) => routes(&path.tree, with(&path.ident)),
        UseTree::Name(syn::UseName { ident }) | UseTree::Rename(syn::UseRename { ident, .. }) => vec![with(ident)],
        UseTree::Glob(_) => vec![before],
        UseTree::Group(group) => group.items.iter().flat_map(|item| routes(item, before.clone())).collect(),
    }
}

impl Visit<'_> for Imports {
    fn visit_item_use(&mut self, item: &ItemUse) {
        let list = if matches!(item.vis, Visibility::Inherited) { &mut self.used } else { &mut self.passed_on };
        list.extend(routes(&item.tree, Vec::new()));
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            self.used.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        }
        visit::visit_path(self, path);
    }

    // The only modules written inline are tests and lists of re-exports.
    fn visit_item_mod(&mut self, _: &ItemMod) {}
}

/// A crate's files by their module paths.
struct Modules(BTreeMap<Route, Imports>);

impl Modules {
    fn parse(files: impl IntoIterator<Item = (String, String)>) -> Self {
        let parse = |(path, text): (String, String)| {
            let mut imports = Imports::default();
            imports.visit_file(&syn::parse_file(&text).unwrap());
            let steps = path.trim_end_matches(".rs").split(['/', '\\']).filter(|step| !["mod", "lib"].contains(step));
            (steps.map(String::from).collect(), imports)
        };
        Self(files.into_iter().map(parse).collect())
    }

    /// The file that defines what a path names, through any re-exports.
    fn resolve(&self, from: &Route, route: &Route) -> Route {
        let mut module = from.clone();
        for step in route {
            let child = [module.clone(), vec![step.clone()]].concat();
            match step.as_str() {
                "crate" => module.clear(),
                "super" => drop(module.pop()),
                _ if self.0.contains_key(&child) => module = child,
                _ => {
                    let export = self.0[&module].passed_on.iter().find(|export| export.last() == Some(step));
                    let is_local =
                        |export: &&Route| self.0.contains_key(&[module.clone(), export[..1].to_vec()].concat());
                    return export.filter(is_local).map_or(module.clone(), |export| self.resolve(&module, export));
                }
            }
        }
        module
    }

    /// The files that are left when those that import no other are struck off, again and again.
    fn tangled(&self) -> Vec<String> {
        let targets = |module: &Route| self.0[module].used.iter().map(|route| self.resolve(module, route)).collect();
        let mut left: BTreeMap<&Route, Vec<Route>> = self.0.keys().map(|module| (module, targets(module))).collect();
        while let Some(&free) = left
            .keys()
            .find(|module| left[*module].iter().all(|target| target == **module || !left.contains_key(target)))
        {
            left.remove(free);
        }
        left.keys().map(|module| module.join("::")).collect()
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    for entry in std::fs::read_dir(checkout("crates")).unwrap() {
        let root = entry.unwrap().path().join("src");
        let sources = files_in(&root).into_iter().filter(|file| file.extension().is_some_and(|e| e == "rs"));
        let read = |file: std::path::PathBuf| {
            (file.strip_prefix(&root).unwrap().display().to_string(), std::fs::read_to_string(&file).unwrap())
        };
        assert_eq!(Modules::parse(sources.map(read)).tangled(), [""; 0], "{}", root.display());
    }

    let circle = [("lib.rs", "pub use b::B;"), ("a.rs", "use crate::B;"), ("b.rs", "fn f() { super::a::g() }")];
    assert_eq!(Modules::parse(circle.map(|(path, text)| (path.into(), text.into()))).tangled(), ["a", "b"]);
}
