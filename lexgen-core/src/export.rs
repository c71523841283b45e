//! The option `export_dir`: writes the minimal DFA as DOT and as Mermaid.

use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::attributes::{Grammar, unraw};
use crate::automata::{Label, graph};
use crate::diagnostic::Diagnostic;
use crate::machine::Stages;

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
    let dot = || graph::dot(&stages.machine.dfa, &name);
    let mermaid = || graph::mermaid(&stages.machine.dfa, &name);
    let inside = |extension| -> PathBuf {
        let stem = unraw(&grammar.ident).to_lowercase();
        path.join(stem).with_extension(extension)
    };
    match path.extension() {
        None => write(&inside("dot"), &dot()).and_then(|()| write(&inside("mmd"), &mermaid())),
        Some(extension) if extension == "dot" => write(path, &dot()),
        Some(extension) if extension == "mmd" => write(path, &mermaid()),
        Some(_) => Err(io::Error::other(
            "expected a folder, or a `.dot` or `.mmd` file",
        )),
    }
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
                format!(r#"#[logos(export_dir = {path:?})] enum My {{ #[token("a")] Letter }}"#);
            crate::derive(source.parse().unwrap(), Dialect::Logos);
        }
        let read = |path| std::fs::read_to_string(folder.join(path)).unwrap();
        assert!(
            read("both/my.dot").starts_with("digraph") && read("both/my.dot").contains("Letter")
        );
        assert!(read("both/my.mmd").starts_with("flowchart"));
        assert_eq!(read("one/graph.mmd"), read("both/my.mmd"));
        std::fs::remove_dir_all(folder).unwrap();
    }
}
