//! With `blank`, trivia and no skips, the tokens and errors cover every byte once.

use lexgen::Lexer;

use crate::ways::{Sample, Tokens, random_text};

/// Defines a lexer with no skips. No rule matches a form feed or a byte-order mark.
macro_rules! lexer {
    ($name:ident($($option:tt)*)) => {
        #[derive(Lexer, Clone, Debug, PartialEq)]
        #[lexer(modes(Code, Quoted), error = lexgen::Error)]
        #[lexer(indentation(
            newline = Newline, indent = Indent, dedent = Dedent,
            brackets(Open, Close), trivia(Space, Comment), strict_tabs, $($option)*
        ))]
        enum $name {
            #[regex("[a-zé]+")]
            Word,
            #[regex(r"[ \t]+|\\\r?\n")]
            Space,
            #[regex(r"#[^\r\n]*")]
            #[nested("/*", "*/")]
            Comment,
            #[token("(")]
            Open,
            #[token(")")]
            Close,
            #[token("'", push = Quoted)]
            #[token("'", mode = Quoted, pop)]
            Quote,
            #[regex(r"[^'\r\n]+", mode = Quoted)]
            Text,
            Newline,
            Indent,
            Dedent,
            #[allow(dead_code)]
            Blank,
            #[eof]
            End,
        }
    };
}

lexer!(Lossless(blank = Blank));
lexer!(Lossy());

const PIECES: &[&str] = &[
    "a",
    "é",
    " ",
    "  ",
    "\t",
    "\x0C",
    "\n",
    "\n",
    "\n ",
    "\n\t",
    "\n        ",
    "\r\n",
    "\r",
    "\\\n",
    "\\",
    "#c",
    "(",
    ")",
    "'",
    "/*",
    "*/",
    "/*\n*/",
    "🦀",
    "\u{FEFF}",
];

#[test]
fn blank_gives_the_line_breaks_that_end_no_statement() {
    Lossless::assert_lexes(
        "a\r\n\r\n #\n  (\n)",
        "Word(a) Newline(\r\n) Blank(\r\n) Space( ) Comment(#) Blank(\n) Space(  ) Indent Open(() \
         Blank(\n) Close()) Newline Dedent End",
    );
}

#[test]
fn blank_also_gives_indentation_that_no_rule_matches() {
    Lossless::assert_lexes("\x0Ca", "Blank(\x0C) Word(a) Newline End");
}

#[test]
fn the_blank_variant_may_be_trivia_too() {
    lexer!(Shared(blank = Space));
    Shared::assert_lexes(" \na", "Space( ) Space(\n) Word(a) Newline End");
}

#[test]
fn spans_tile_any_text_in_memory_and_on_streams() {
    let mut rng = fastrand::Rng::with_seed(7);
    for _ in 0..200 {
        let text = random_text(&mut rng, PIECES, 16);
        let mut end = 0;
        for (token, span) in Lossless::every_way(&text) {
            assert_eq!(span.start, end, "{token:?} in {text:?}");
            end = span.end;
        }
        assert_eq!(end, text.len(), "{text:?}");
    }
}

#[test]
fn blank_changes_no_other_token() {
    fn others<T: std::fmt::Debug>(tokens: Tokens<T, lexgen::Error>) -> Vec<String> {
        let name = |(token, _): (Result<T, lexgen::Error>, _)| {
            format!("{:?}", token.map_err(|error| error.kind()))
        };
        tokens
            .into_iter()
            .map(name)
            .filter(|name| name != "Ok(Blank)")
            .collect()
    }
    let mut rng = fastrand::Rng::with_seed(8);
    for _ in 0..1_000 {
        let text = random_text(&mut rng, PIECES, 20);
        let lossless = others(Lossless::lexer(&text).spanned().collect());
        assert_eq!(
            lossless,
            others(Lossy::lexer(&text).spanned().collect()),
            "{text:?}"
        );
    }
}
