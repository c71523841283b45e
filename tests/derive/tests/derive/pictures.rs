//! The option `export_dir`, as the compiler runs it.

use std::fs;

use crate::scratch::{Workspace, repository};

fn lexer(variant: &str) -> String {
    format!(
        "#[derive(lexgen::Lexer)] #[lexer(export_dir = \"graphs\")]
         pub enum Token {{ #[token(\"a\")] {variant} }}\n"
    )
}

/// Each picture's name, with the variant that it shows.
fn pictures(workspace: &Workspace) -> Vec<String> {
    let mut found = Vec::new();
    for entry in fs::read_dir(workspace.folder.join("graphs")).unwrap() {
        let entry = entry.unwrap();
        let text = fs::read_to_string(entry.path()).unwrap();
        let variants = ["Outer", "Inner", "Other", "Edited"];
        let variant = variants.iter().find(|it| text.contains(*it)).unwrap();
        found.push(format!("{} {variant}", entry.file_name().display()));
    }
    found.sort();
    found
}

#[test]
fn enums_of_one_name_each_keep_a_picture_of_their_own() {
    let workspace = Workspace::new("pictures");
    workspace.write(
        "Cargo.toml",
        "[workspace]\nresolver = '3'\nmembers = ['first', 'second']",
    );
    for name in ["first", "second"] {
        let manifest = format!(
            "[package]\nname = '{name}'\nedition = '2024'\n[dependencies]\nlexgen-dfa.path = '{}'",
            repository().display()
        );
        workspace.write(&format!("{name}/Cargo.toml"), &manifest);
    }
    workspace.write("second/src/lib.rs", &lexer("Other"));
    for inner in ["Inner", "Edited"] {
        let source = format!("{} pub mod inner {{ {} }}", lexer("Outer"), lexer(inner));
        workspace.write("first/src/lib.rs", &source);
        workspace.cargo(&["check", "--package", "first"]);
        workspace.cargo(&["check", "--package", "second"]);
        let expected = [("token-2", inner), ("token-3", "Other"), ("token", "Outer")]
            .map(|(stem, variant)| ["dot", "mmd"].map(|kind| format!("{stem}.{kind} {variant}")));
        assert_eq!(pictures(&workspace), expected.as_flattened());
    }
}
