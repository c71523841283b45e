//! Each `help:` about a grammar, followed as a user would follow it, leads to the tokens that were wanted.

mod callbacks;
mod features;
mod patterns;
mod rules;

use crate::{assert_holds, file, lexgen};

/// The texts of the tokens between bars, with `?` before an error.
fn tokens(arguments: &[&str], text: &[u8]) -> String {
    let run = lexgen(&[&["tokenize", "--json"], arguments].concat(), text);
    assert!(!run.err.contains("help:") && run.status < 2, "{}", run.err);
    let show = |line| {
        let token: serde_json::Value = serde_json::from_str(line).unwrap();
        let mark = if token["error"].is_null() { "" } else { "?" };
        format!("{mark}{}", token["text"].as_str().unwrap())
    };
    Vec::from_iter(run.out.lines().map(show)).join("|")
}

/// The helps that `lexgen check` gives.
fn help(arguments: &[&str]) -> String {
    let run = lexgen(&[&["check"], arguments].concat(), "");
    let lines = run.err.lines();
    let helps = lines.filter_map(|line| Some(line.split_once("help: ")?.1));
    Vec::from_iter(helps).join("\n")
}

/// The parts of a help between backticks.
fn code(help: &str) -> Vec<&str> {
    help.split('`').skip(1).step_by(2).collect()
}

/// Checks that the help for `wrong` holds `said`, and that `mended` then lexes `text` as `wanted`.
/// In `mended`, `$0` is the first piece of code in the help, and so on. A grammar is the enum's
/// attributes, a `;;` if there are any, and its variants.
#[track_caller]
fn follow(wrong: &str, said: &str, mended: &str, text: impl AsRef<[u8]>, wanted: &str) {
    let save = |grammar: &str| {
        let (options, variants) = grammar.split_once(";;").unwrap_or(("", grammar));
        let name = format!(
            "help-{}-{:?}.rs",
            std::process::id(),
            std::thread::current().id()
        );
        file(
            &name,
            format!("#[derive(Lexer)] {options} enum T {{ {variants} }}"),
        )
    };
    let help = help(&[&save(wrong)]);
    assert_holds(&help, &[said]);
    let pieces = code(&help).into_iter().enumerate();
    let mended = pieces.fold(mended.to_owned(), |grammar, (index, piece)| {
        grammar.replace(&format!("${index}"), piece)
    });
    assert_eq!(tokens(&[&save(&mended)], text.as_ref()), wanted, "{mended}");
}
