//! `lexgen::Error` says what went wrong, where, and which tokens were under way.

use lexgen::{Error, ErrorKind, Lexer};

use crate::ways::Sample;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " +", skip_nested("(*", "*)"), error = lexgen::Error, names)]
enum Token {
    #[token("<=>")]
    Compare,
    #[token("<=<")]
    Compose,
    #[token("é!")]
    Accent,
    #[regex(r#""[^"\n]*""#, name = "string")]
    Quoted,
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Byte(u8),
    #[nested("/*", "*/", name = "comment")]
    Comment,
}

fn error(text: &str) -> Error {
    let mut tokens = Token::every_way(text).into_iter();
    tokens.find_map(|(token, _)| token.err()).unwrap()
}

#[test]
fn the_fields_say_what_was_found_and_what_was_under_way() {
    let error = error("1 <=x");
    assert_eq!((error.kind(), error.span()), (ErrorKind::Unmatched, 2..4));
    assert_eq!(
        (error.found(), error.under_way()),
        (Some('x'), &["<=>", "<=<"][..])
    );
}

#[test]
fn the_message_names_the_cause_and_the_place() {
    for (text, message) in [
        ("1 🦀", "unexpected `🦀` at bytes 2..6"),
        ("è", "unexpected `è` at bytes 0..2"),
        ("\x1B", r"unexpected `\u{1b}` at bytes 0..1"),
        ("<=x", "unexpected `x` in `<=>` or `<=<` at bytes 0..2"),
        ("\"ab\n", r"unexpected `\n` in `string` at bytes 0..3"),
        ("\"ab", "unexpected end of input in `string` at bytes 0..3"),
        ("256", "invalid `Byte` at bytes 0..3"),
        ("/* /* */", "unclosed `comment` at bytes 0..8"),
        ("1 (* 2", "unclosed `(*` at bytes 2..6"),
    ] {
        let error: Box<dyn std::error::Error> = error(text).into();
        assert_eq!(error.to_string(), message);
    }
}

#[test]
fn a_byte_that_is_not_utf8_is_found_as_the_replacement_character() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, error = lexgen::Error)]
    enum Bytes {
        #[token("a")]
        A,
    }
    let error = Bytes::lexer(b"a\xFFa").find_map(Result::err).unwrap();
    assert_eq!((error.found(), error.span()), (Some('\u{FFFD}'), 1..2));
}

#[test]
fn a_name_is_the_given_one_else_the_literal_else_the_variants() {
    let names = [Token::Quoted, Token::Compare, Token::Byte(1)].map(|token| token.name());
    assert_eq!(names, ["string", "<=>", "Byte"]);
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Unknown,
    Lexical(ErrorKind, String),
    Number(std::num::ParseIntError),
}

impl From<lexgen::Error> for Fault {
    fn from(error: lexgen::Error) -> Self {
        Fault::Lexical(error.kind(), error.to_string())
    }
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(error_from = Fault)]
enum Converted {
    #[regex("[0-9]+", |lex| lex.slice().parse().map_err(Fault::Number))]
    Byte(u8),
    #[regex("#(?<value>[0-9]+)")]
    Tagged { value: u8 },
}

#[test]
fn error_from_converts_the_usual_error_and_leaves_a_callbacks_own() {
    let errors = Converted::every_way("256#256#?").into_iter();
    let lexical = |kind, text: &str| Fault::Lexical(kind, text.to_owned());
    assert_eq!(
        Vec::from_iter(errors.map(|(token, _)| token.unwrap_err())),
        [
            Fault::Number("256".parse::<u8>().unwrap_err()),
            lexical(ErrorKind::Rejected, "invalid `Tagged` at bytes 3..7"),
            lexical(
                ErrorKind::Unmatched,
                "unexpected `?` in `Tagged` at bytes 7..8"
            ),
            lexical(ErrorKind::Unmatched, "unexpected `?` at bytes 8..9"),
        ]
    );
}
