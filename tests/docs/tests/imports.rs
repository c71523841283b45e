//! The runtime's imports go one way, as `docs/architecture.md` says.
//!
//! A file imports the file of the innermost module that one of its paths names. So `crate::Lexer` is an
//! import of `lib.rs`, which imports nearly everything: name the module, as in `crate::lexer::Lexer`.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use syn::visit::{self, Visit};

/// From the lowest up. All else is above them.
const LAYERS: [&str; 3] = ["tables", "scanner", "driver"];

/// A module's path from the crate's root.
type Module = Vec<String>;

/// For each file, those that it imports.
type Graph = BTreeMap<PathBuf, BTreeSet<PathBuf>>;

fn module_of(file: &Path) -> Module {
    let file = file.with_extension("");
    let names = file.iter().map(|name| name.to_string_lossy().into_owned());
    names
        .filter(|name| name != "mod" && name != "lib")
        .collect()
}

/// Collects the paths in a file, as paths from the crate's root.
struct Paths {
    scope: Module,
    found: Vec<Module>,
}

impl Paths {
    fn add(&mut self, path: &[String]) {
        let mut absolute = self.scope.clone();
        for name in path {
            match name.as_str() {
                "crate" => absolute.clear(),
                "super" => drop(absolute.pop()),
                "self" => {}
                _ => absolute.push(name.clone()),
            }
        }
        self.found.push(absolute);
    }

    fn add_tree(&mut self, prefix: &[String], tree: &syn::UseTree) {
        let with = |name: &syn::Ident| [prefix, &[name.to_string()]].concat();
        match tree {
            syn::UseTree::Path(path) => self.add_tree(&with(&path.ident), &path.tree),
            syn::UseTree::Name(name) => self.add(&with(&name.ident)),
            syn::UseTree::Rename(rename) => self.add(&with(&rename.ident)),
            syn::UseTree::Glob(_) => self.add(prefix),
            syn::UseTree::Group(group) => {
                group
                    .items
                    .iter()
                    .for_each(|tree| self.add_tree(prefix, tree));
            }
        }
    }
}

impl Visit<'_> for Paths {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.add_tree(&[], &item.tree);
    }

    fn visit_item_mod(&mut self, item: &syn::ItemMod) {
        self.scope.push(item.ident.to_string());
        visit::visit_item_mod(self, item);
        self.scope.pop();
    }

    fn visit_path(&mut self, path: &syn::Path) {
        // A single name is no path to another file, though a module may share it.
        if path.segments.len() > 1 {
            let names = path
                .segments
                .iter()
                .map(|segment| segment.ident.to_string());
            self.add(&names.collect::<Vec<_>>());
        }
        visit::visit_path(self, path);
    }

    fn visit_visibility(&mut self, _: &syn::Visibility) {}
}

fn graph(sources: &[(PathBuf, String)]) -> Graph {
    let files: BTreeMap<_, _> = sources
        .iter()
        .map(|(file, _)| (module_of(file), file))
        .collect();
    let file_of = |path: &Module| {
        (0..=path.len())
            .rev()
            .find_map(|end| files.get(&path[..end]))
    };
    let imports = |(file, text): &(PathBuf, String)| {
        let mut paths = Paths {
            scope: module_of(file),
            found: Vec::new(),
        };
        paths.visit_file(&syn::parse_file(text).unwrap());
        let imported = paths
            .found
            .iter()
            .filter_map(file_of)
            .filter(|&&other| other != file);
        (file.clone(), imported.map(|&other| other.clone()).collect())
    };
    sources.iter().map(imports).collect()
}

/// The imports that lie on a circle, or lead from one to another.
fn circular(mut graph: Graph) -> Graph {
    loop {
        let before = graph.clone();
        let imported: BTreeSet<_> = before.values().flatten().collect();
        graph.retain(|file, imports| {
            imports.retain(|other| before.contains_key(other));
            !imports.is_empty() && imported.contains(file)
        });
        if graph == before {
            return graph;
        }
    }
}

fn upward(graph: &Graph) -> Vec<(&PathBuf, &PathBuf)> {
    let layer = |file: &Path| {
        let index = LAYERS.iter().position(|layer| file.starts_with(layer));
        index.unwrap_or(LAYERS.len())
    };
    let pairs = graph
        .iter()
        .flat_map(|(file, imports)| imports.iter().map(move |other| (file, other)));
    pairs
        .filter(|(file, other)| layer(file) < layer(other))
        .collect()
}

fn runtime() -> Graph {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../src");
    let entries = walkdir::WalkDir::new(&root).into_iter().map(Result::unwrap);
    let files = entries.filter(|entry| entry.path().extension() == Some("rs".as_ref()));
    let read = |entry: walkdir::DirEntry| {
        let file = entry.path().strip_prefix(&root).unwrap();
        (file.into(), std::fs::read_to_string(entry.path()).unwrap())
    };
    graph(&files.map(read).collect::<Vec<_>>())
}

#[test]
fn no_file_imports_from_a_higher_layer() {
    let graph = runtime();
    for layer in LAYERS {
        assert!(
            graph.keys().any(|file| file.starts_with(layer)),
            "no layer {layer}"
        );
    }
    assert_eq!(upward(&graph), []);
}

#[test]
fn no_files_import_one_another_even_through_others() {
    let circular = circular(runtime());
    assert!(circular.is_empty(), "{circular:#?}");
}

#[test]
fn both_faults_are_found_however_a_path_is_written() {
    let sources = [
        ("lib.rs", "pub use lexer::Lexer;"),
        ("lexer.rs", "use crate::{scanner::{walk::Walk}};"),
        ("scanner/mod.rs", "mod walk;"),
        (
            "scanner/walk.rs",
            "mod tests { use super::super::text::*; }",
        ),
        (
            "scanner/text.rs",
            "pub(super) fn f() { crate::Lexer::new(); }",
        ),
    ];
    let graph = graph(&sources.map(|(file, text)| (file.into(), text.into())));
    assert_eq!(
        upward(&graph),
        [(&"scanner/text.rs".into(), &"lib.rs".into())]
    );
    let files: Vec<_> = circular(graph).into_keys().collect();
    assert_eq!(
        files,
        ["lexer.rs", "lib.rs", "scanner/text.rs", "scanner/walk.rs"].map(Path::new)
    );
}
