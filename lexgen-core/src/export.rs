//! The option `export_dir`: writes the minimal DFA as DOT and as Mermaid.
//!
//! Several enums may ask for one path. So the last line of a picture says whose it is, and an enum
//! that finds the picture of another takes the next free name: `token-2.dot`, and so on.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fs, io};

use crate::attributes::{Grammar, unraw};
use crate::automata::{Diagram, Label, graph};
use crate::diagnostic::Diagnostic;
use crate::machine::Stages;
use crate::tables::state_numbers;

/// A failure is only a warning: a dependency may well be built from a read-only folder.
pub(crate) fn export(grammar: &Grammar, stages: &Stages) -> Option<Diagnostic> {
    let (path, span) = grammar.export_dir.as_ref()?;
    let error = write_graphs(Path::new(path), grammar, stages).err()?;
    let message = format!("cannot write the automaton to {path:?}: {error}");
    (!grammar.allows_warnings).then(|| Diagnostic::warning(*span, message))
}

fn write_graphs(path: &Path, grammar: &Grammar, stages: &Stages) -> io::Result<()> {
    let names = stages.dfa_label_names(&grammar.spec);
    let name = |label: Label| names[label as usize].clone();
    let numbers = state_numbers(&grammar.spec, &stages.machine);
    let diagram = Diagram::from(&stages.machine.dfa)
        .renumbered(&numbers)
        .by_characters();
    let dot = || graph::dot(diagram.clone(), &name);
    let mermaid = || graph::mermaid(diagram.clone(), &name);
    let inside = |extension| -> PathBuf {
        let stem = unraw(&grammar.ident).to_lowercase();
        path.join(stem).with_extension(extension)
    };
    match path.extension() {
        None => {
            save(&inside("dot"), dot(), "//").and_then(|()| save(&inside("mmd"), mermaid(), "%%"))
        }
        Some(extension) if extension == "dot" => save(path, dot(), "//"),
        Some(extension) if extension == "mmd" => save(path, mermaid(), "%%"),
        Some(_) => Err(io::Error::other(
            "expected a folder, or a `.dot` or `.mmd` file",
        )),
    }
}

/// Writes a picture, in whose language `comment` starts a comment.
fn save(wanted: &Path, picture: String, comment: &str) -> io::Result<()> {
    let mark = format!("\n{comment} written by lexgen for ");
    let crate_name = env::var("CARGO_CRATE_NAME").unwrap_or_default();
    let owner = format!("{crate_name:?}, enum {}\n", count_request(wanted));
    let is_taken = |path: &Path| {
        let old = fs::read_to_string(path).unwrap_or_default();
        old.rsplit_once(&mark).is_some_and(|(_, old)| old != owner)
    };
    let (mut path, mut number) = (wanted.to_owned(), 1);
    while is_taken(&path) {
        number += 1;
        let mut name = wanted.file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{number}."));
        name.push(wanted.extension().unwrap_or_default());
        path.set_file_name(name);
    }
    write(&path, &format!("{}{mark}{owner}", picture.trim_end()))
}

/// How many enums of this crate have asked for `path`, this one included.
fn count_request(path: &Path) -> usize {
    static REQUESTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
    // The compiler expands each enum once. An editor's process does so again after every edit.
    if !env::args_os().any(|argument| argument == "--crate-name") {
        return 1;
    }
    let mut requests = REQUESTS.lock().unwrap_or_else(PoisonError::into_inner);
    requests.push(path.to_owned());
    requests.iter().filter(|it| *it == path).count()
}

/// Leaves a file alone that is up to date, so that whatever watches it is not set off again.
pub(crate) fn write(path: &Path, text: &str) -> io::Result<()> {
    if fs::read(path).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    fs::write(path, text)
}

#[cfg(test)]
mod tests {
    use crate::attributes::Dialect;

    #[test]
    fn a_folder_gets_both_formats_and_a_file_its_own() {
        let folder = std::env::temp_dir().join(format!("lexgen-export-{}", std::process::id()));
        for path in ["both", "one/graph.mmd"].map(|path| folder.join(path)) {
            let source =
                format!(r#"#[logos(export_dir = {path:?})] enum My {{ #[regex(r"\w")] Letter }}"#);
            crate::derive(source.parse().unwrap(), Dialect::Logos);
        }
        let read = |path| std::fs::read_to_string(folder.join(path)).unwrap();
        assert!(
            read("both/my.dot").starts_with("digraph") && read("both/my.dot").contains("Letter")
        );
        assert!(read("both/my.mmd").starts_with("flowchart"));
        assert_eq!(read("one/graph.mmd"), read("both/my.mmd"));
        assert!(
            read("both/my.mmd").lines().count() < 10,
            "an edge is a set of characters"
        );
        std::fs::remove_dir_all(folder).unwrap();
    }
}
