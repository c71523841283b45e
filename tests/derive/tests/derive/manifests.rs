//! Builds crates with the manifest lines that `docs/migrating.md` gives.

use crate::scratch::{Workspace, repository};

const GUIDE: &str = include_str!("../../../../docs/migrating.md");

fn package(name: &str) -> String {
    format!("[workspace]\n[package]\nname = '{name}'\nedition = '2024'\n")
}

/// The guide's block of code that holds `text`, with this checkout in place of the git URL.
fn block(text: &str) -> String {
    let mut blocks = GUIDE.split("```").skip(1).step_by(2);
    let block = blocks.find(|block| block.contains(text)).unwrap();
    let (_language, code) = block.split_once('\n').unwrap();
    let with_path = |line: &str| {
        let folder = if line.contains("lexgen-macro") {
            "lexgen-macro"
        } else {
            ""
        };
        let path = format!("path = '{}'", repository().join(folder).display());
        line.replace("git = \"<this repository's URL>\"", &path) + "\n"
    };
    // rustdoc hides the lines that start so.
    let shown = code.lines().filter(|line| !line.starts_with("# "));
    shown.map(with_path).collect()
}

/// Only lexgen finds two tokens in `<a><b>`.
const LEXER: &str = r#"#[derive(Logos, Debug)] pub enum Token { #[regex("<.*?>")] Tag }"#;

#[test]
fn a_second_line_moves_logos_derive() {
    let workspace = Workspace::new("logos-derive");
    workspace.write("Cargo.toml", &(package("direct") + &block("lexgen-macro")));
    let main = r#"fn main() { print!("{}", logos::Lexer::<Token>::new("<a><b>").count()) }"#;
    workspace.write(
        "src/main.rs",
        &format!("use logos_derive::Logos; {LEXER} {main}"),
    );
    assert_eq!(workspace.cargo(&["run"]), "2");
}

#[test]
fn a_patch_moves_the_logos_of_a_dependency() {
    let workspace = Workspace::new("patch");
    workspace.write("logos-shim/Cargo.toml", &block("name = \"logos\""));
    workspace.write("logos-shim/src/lib.rs", &block("pub use lexgen::*"));
    workspace.write(
        "parser/Cargo.toml",
        "[package]\nname = 'parser'\nedition = '2024'\n[dependencies]\n\
         logos = { version = '0.15', default-features = false, features = ['export_derive'] }",
    );
    let count = "pub fn count(text: &str) -> usize { Token::lexer(text).count() }";
    workspace.write(
        "parser/src/lib.rs",
        &format!("use logos::Logos; {LEXER} {count}"),
    );
    let patch = block("[patch.crates-io]");
    let manifest = package("patched") + &format!("[dependencies]\nparser.path = 'parser'\n{patch}");
    workspace.write("Cargo.toml", &manifest);
    workspace.write(
        "src/main.rs",
        r#"fn main() { print!("{}", parser::count("<a><b>")) }"#,
    );
    assert_eq!(workspace.cargo(&["run"]), "2");
}
