//! Source in format 1 keeps working with today's runtime.
//!
//! `sample.rs` was generated from `grammars/format1.rs`, and stands for the copies that users have
//! checked in. Never generate it again: if it stops compiling or lexing, the runtime is what broke.

mod sample;

use lexgen::ErrorKind::{Rejected, Unclosed, UnknownDedent, Unmatched};
use sample::Token::{self, *};

fn tokens(text: &str) -> Vec<Result<Token<'_>, lexgen::ErrorKind>> {
    Token::lexer(text)
        .map(|token| token.map_err(|error| error.kind()))
        .collect()
}

#[test]
fn the_sample_lexes_every_kind_of_rule() {
    let text = "\u{FEFF}!run IF iffé == 7 # note\n  (1. \n1..2) /* /* */ */ \"a b\" <<<i> <\n@@!";
    let expected = [
        Directive,
        If,
        Name("iffé"),
        Operator,
        Byte(7),
        Newline,
        Indent,
        Open,
        Float,
        Byte(1),
        Operator,
        Byte(2),
        Close,
        Quote,
        Characters("a b"),
        Quote,
        Tag,
        Operator,
        Newline,
        Dedent,
        Call,
        Call,
    ];
    let last = [Err(Unmatched), Ok(Newline), Ok(End)];
    assert_eq!(
        tokens(text),
        Vec::from_iter(expected.map(Ok).into_iter().chain(last))
    );
}

#[test]
fn the_sample_lexes_a_text_long_enough_for_the_vector_path() {
    let line = "if iffy == (x1 < 42) # note\n";
    let each = || {
        [
            If,
            Name("iffy"),
            Operator,
            Open,
            Name("x1"),
            Operator,
            Byte(42),
            Close,
            Newline,
        ]
    };
    let text = line.repeat(100);
    let mut lexer = Token::lexer(&text);
    let expected = (0..100).flat_map(|_| each()).chain([End]);
    assert_eq!(
        Vec::from_iter(lexer.by_ref()),
        Vec::from_iter(expected.map(Ok))
    );
    assert_eq!(lexer.extras, 100);
    assert_eq!(tokens(&"<".repeat(500)).len(), 500 + [Newline, End].len());
}

#[test]
fn the_sample_gives_errors_and_names() {
    let errors: Vec<_> = tokens("!aé\n  256\n x /*")
        .into_iter()
        .filter_map(Result::err)
        .collect();
    assert_eq!(errors, [Unmatched, Rejected, UnknownDedent, Unclosed]);
    let error = Token::lexer(".").next().unwrap().unwrap_err();
    assert_eq!((error.span(), error.under_way()), (0..1, &["Operator"][..]));
    assert_eq!((If.name(), Float.name()), ("if", "Float"));
}
