//! Finding the enum in a file, and `lexgen check`.

use crate::{FEATURES, SHOP, assert_holds, file, lexgen, utf16};

#[test]
fn a_sound_grammar_is_summed_up() {
    assert_eq!(
        lexgen(&["check", SHOP], "").printed(),
        "Token: 5 rules, 14 states, no errors\n"
    );
}

#[test]
fn every_mistake_is_shown_on_its_attribute() {
    let grammar = r#"#[derive(Lexer)]
enum Token {
    /* é */ #[regex("(a")]
    Unclosed,
    #[regex("b*")]
    Empty,
}"#;
    let snippet =
        "mistakes.rs:3:21\n  |\n3 |     /* é */ #[regex(\"(a\")]\n  |                     ^^^^\n";
    lexgen(&["check", &file("mistakes.rs", grammar)], "")
        .fails(1, &[snippet, "mistakes.rs:5:13", "has 2 errors"]);
}

#[test]
fn a_warning_does_not_fail_the_check() {
    let run = lexgen(
        &[
            "check",
            "-t",
            "If=if",
            "-r",
            "Name=[a-z]+",
            "--priority",
            "Name=9",
        ],
        "",
    );
    assert_holds(&run.err, &["warning: ", "`If`"]);
    assert_eq!(run.status, 0);
}

#[test]
fn several_enums_need_a_choice_and_are_listed() {
    lexgen(&["check", FEATURES], "").fails(2, &["--enum", "FallBack (line 7)", "Binary (line"]);
    lexgen(&["check", FEATURES, "--enum", "Mode"], "")
        .fails(2, &["no lexer called `Mode`", "Modal"]);
    assert_holds(
        &lexgen(&["check", FEATURES, "--enum", "Modal"], "").printed(),
        &["Modal: "],
    );
}

#[test]
fn enums_are_found_in_modules_and_functions_under_either_derive() {
    let grammar = r#"//! Documentation.
#![allow(dead_code)]
#[derive(Debug)] enum Unrelated { A }
mod old { #[derive(Debug, ::logos::Logos)] #[logos(skip " ")] pub(crate) enum Token { #[token("a")] Old } }
fn main() { let x = 1; #[derive(lexgen::Lexer)] enum Token { #[token("a")] New } }
"#;
    let grammar = file("scopes.rs", grammar);
    let tokenize = |name, input| lexgen(&["tokenize", &grammar, "--enum", name], input);
    tokenize("Token", "").fails(2, &["old::Token (line 4)", "main::Token (line 5)"]);
    assert_eq!(
        tokenize("old::Token", " a").printed(),
        "1:2     Old   \"a\"\n"
    );
    assert_eq!(tokenize("5", "a").printed(), "1:1     New   \"a\"\n");
}

#[test]
fn a_byte_order_mark_and_crlf_change_nothing_even_inside_a_literal() {
    let clean = "// A comment.\n#[derive(Lexer)]\nenum Token {\n#[token(r\"a\nb\")]\nLines }";
    let saved = [
        format!("\u{FEFF}{clean}"),
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
    ];
    for grammar in saved {
        let run = lexgen(&["tokenize", &file("saved.rs", grammar)], "a\nb");
        assert_eq!(run.printed(), "1:1     Lines \"a\\nb\"\n");
    }
}

#[test]
fn a_file_that_is_no_grammar_gets_a_message_that_names_the_cause() {
    let check = |contents: &[u8]| lexgen(&["check", &file("broken.rs", contents)], "");
    check(&utf16("\u{FEFF}enum A {}")).fails(2, &["is UTF-16"]);
    check(&utf16("enum A {}")).fails(2, &["is UTF-16"]);
    check(b"// caf\xE9").fails(2, &["not UTF-8", "broken.rs:1:7"]);
    check(b"").fails(2, &["no enum with `#[derive(Lexer)]`"]);
    check(b"\nenum A { \"").fails(2, &["not Rust", "broken.rs:2:"]);
    check(b"#[derive(Lexer)] enum A { B C }").fails(2, &["expected `,`", "broken.rs:1:29"]);
    check(b"#[derive(Lexer)] enum A").fails(2, &["broken.rs:1:"]);
    check(("(".repeat(100_000) + &")".repeat(100_000)).as_bytes())
        .fails(2, &["nested more than 64 deep"]);
    let references = format!("#[derive(Lexer)] enum A {{ B({}u8) }}", "&".repeat(100_000));
    check(references.as_bytes()).fails(2, &["chain of more than 150 tokens"]);
    lexgen(&["check", "missing.rs"], "").fails(2, &["cannot read missing.rs"]);
}

#[test]
fn a_condition_that_cannot_be_evaluated_gets_a_warning() {
    let grammar = file(
        "cfg.rs",
        r#"#[derive(Lexer)] enum T { #[cfg(unix)] #[token("a")] A }"#,
    );
    let run = lexgen(&["generate", &grammar], "");
    assert_holds(&run.err, &["counts as true"]);
    assert!(!run.printed().contains("unix"));
}

#[test]
fn deeply_nested_generics_are_refused() {
    for level in [
        "A<B, ",
        "A<fn() -> B, ",
        "A<<B>::C, ",
        "A<B = C, ",
        "A<[B; 1], ",
    ] {
        for closers in [0, 20_000] {
            let nested = format!("{}B{}", level.repeat(20_000), ">".repeat(closers));
            for grammar in [
                format!("#[derive(Lexer)] enum T {{ V({nested}) }}"),
                format!("#[derive(Lexer)] #[lexer(extras = {nested})] enum T {{}}"),
            ] {
                lexgen(&["check", &file("generics.rs", grammar)], "")
                    .fails(2, &["chain of more than 150 tokens"]);
            }
        }
    }
}

#[test]
fn generics_as_deep_as_is_allowed_fit_the_stack() {
    let nested = format!("{}B{}", "A<B, ".repeat(45), ">".repeat(45));
    let grammar = format!("#[derive(Lexer)] enum T {{ V({nested}) }}");
    lexgen(&["generate", &file("deepest.rs", grammar)], "").printed();
}

#[test]
fn shifts_and_comparisons_are_no_nesting() {
    let variants: String = (0..300)
        .map(|n| format!("V{n} = A << B << {n}, "))
        .collect();
    let arms = "n if n < A => B < n, ".repeat(300);
    let grammar = format!(
        r#"#[derive(Lexer)] enum T {{ {variants} #[token("a", |_| match N {{ {arms} }})] A }}"#
    );
    lexgen(&["check", &file("shifts.rs", grammar)], "").printed();
}

#[test]
fn the_attribute_logos_needs_the_derive_logos() {
    let check = |derives| {
        let grammar =
            format!("#[derive({derives})]\n#[logos(skip \" \")]\nenum T {{ #[logos] A }}");
        lexgen(&["check", &file("unclaimed.rs", grammar)], "")
    };
    check("Lexer").fails(
        1,
        &["write `#[lexer(...)]`", "unclaimed.rs:2:3", "has 2 errors"],
    );
    check("Logos").printed();
    check("Lexer, logos::Logos").printed();
}
