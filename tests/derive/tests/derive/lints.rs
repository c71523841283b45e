//! Runs clippy, with its strictest groups, on derived lexers in a crate of each edition.

use crate::scratch::{Workspace, repository};

const EDITIONS: [&str; 3] = ["2018", "2021", "2024"];

#[test]
fn generated_code_gives_no_warning_in_any_edition() {
    let workspace = Workspace::new("editions");
    for edition in EDITIONS {
        let manifest = format!(
            "[package]\nname = 'edition{edition}'\nedition = '{edition}'\n\
             [lib]\npath = '{}'\n\
             [dependencies]\nlexgen-dfa.path = '{}'\n",
            repository().join("tests/derive/lints/lib.rs").display(),
            repository().display(),
        );
        workspace.write(&format!("{edition}/Cargo.toml"), &manifest);
    }
    let manifest = format!("[workspace]\nresolver = '3'\nmembers = {EDITIONS:?}\n");
    workspace.write("Cargo.toml", &manifest);
    workspace.cargo(&["clippy", "--keep-going"]);
}
