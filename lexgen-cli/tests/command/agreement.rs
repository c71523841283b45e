//! A grammar that is loaded at run time, as by `tokenize`, gives the tokens, errors and spans of its
//! derived lexer.

#[path = "../grammars/features.rs"]
mod features;

use std::collections::BTreeSet;
use std::fmt::Debug;
use std::ops::Range;

use lexgen_cli::loader::{Loaded, Token};
use lexgen_core::file::GrammarFile;

use crate::FEATURES;
use features::{Binary, Blocks, Closers, Context, FallBack, Modal, Nesting};

/// The name of a variant or of a kind of error, and its span.
type Named = (String, Range<usize>);

fn named<T: Debug>(
    tokens: impl Iterator<Item = (Result<T, lexgen::Error>, Range<usize>)>,
) -> Vec<Named> {
    let name = |token: Result<T, lexgen::Error>| match token {
        Ok(token) => format!("{token:?}"),
        Err(error) => format!("{:?}", error.kind()),
    };
    tokens.map(|(token, span)| (name(token), span)).collect()
}

fn text(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).unwrap()
}

/// Compares the two on each of `fixed` and on random strings of `pieces`, and returns all the
/// names that came up, so that a test can show what it has covered.
fn compare(
    name: &str,
    pieces: &[impl AsRef<[u8]>],
    fixed: &[String],
    derived: fn(&[u8]) -> Vec<Named>,
) -> String {
    let analysis = GrammarFile::read(FEATURES.as_ref(), Some(name))
        .unwrap()
        .analyze();
    let (grammar, machine) = (analysis.grammar, analysis.stages.unwrap().machine);
    let loaded = Loaded::of_grammar(&grammar, &machine);
    let mut rng = fastrand::Rng::with_seed(7);
    let random = (0..2000).map(|_| {
        let chosen = (0..rng.usize(..40)).map(|_| pieces[rng.usize(..pieces.len())].as_ref());
        chosen.collect::<Vec<_>>().concat()
    });
    let mut seen = BTreeSet::new();
    for input in random.chain(fixed.iter().map(|text| text.clone().into_bytes())) {
        let name = |token: Result<Token, _>| match token.map(|token| token.variant(&grammar)) {
            Ok(variant) => grammar.variants[variant.unwrap()].ident.to_string(),
            Err(kind) => format!("{kind:?}"),
        };
        let found: Vec<Named> = loaded
            .lex(&input)
            .map(|it| (name(it.token), it.span))
            .collect();
        assert_eq!(found, derived(&input), "{}", input.escape_ascii());
        seen.extend(found.into_iter().map(|(name, _)| name));
    }
    Vec::from_iter(seen).join(" ")
}

#[test]
fn fall_back_and_error_spans_agree() {
    let pieces = [
        "if", "if ", "IF", " ", "le", "t", "let", "é", "è", "🦀", "-", "0x", "0", "\"", "\n", "<!",
        "->", "/*", "*/", "#",
    ];
    let seen = compare("FallBack", &pieces, &["/* ".repeat(99)], |input| {
        named(FallBack::lexer(text(input)).spanned())
    });
    assert_eq!(seen, "If IfLet Lazy Number Operator Text Unmatched Word");
}

#[test]
fn modes_agree() {
    let deep = ["{".repeat(300) + &"}".repeat(300)];
    let seen = compare("Modal", &["{", "}", "\"", "a", " ", "?"], &deep, |input| {
        named(Modal::lexer(text(input)).spanned())
    });
    assert_eq!(
        seen,
        "BeginQuote Close End EndQuote ModesTooDeep Name NoModeToPop Open Plain Unmatched"
    );
}

#[test]
fn lookahead_anchors_and_the_byte_order_mark_agree() {
    let pieces = [
        "1",
        ".",
        "a",
        "a b c d e f g h i j ",
        "é",
        "€",
        " ",
        "(",
        "#",
        "\n",
        "\r",
        "!",
        ";",
        "\u{FEFF}",
    ];
    let seen = compare("Context", &pieces, &[], |input| {
        named(Context::lexer(text(input)).spanned())
    });
    assert_eq!(
        seen,
        "Call Dots Edge Float Heading Integer Letter Open Unmatched Word"
    );
}

#[test]
fn nesting_agrees() {
    let pieces = ["/*", "*/", "*/", "*", "/", "a", "(*", "*)", "<", "<>", ">"];
    let seen = compare("Nesting", &pieces, &[], |input| {
        named(Nesting::lexer(text(input)).spanned())
    });
    assert_eq!(
        seen,
        "Angle Comment Low Other Shift Stars Unclosed Unmatched"
    );
}

#[test]
fn closers_and_fallbacks_agree() {
    let pieces = [
        "--[[", "--[=[", "--", "]]", "]=]", "=", "<", ">", "a", "é", "\n",
    ];
    let seen = compare("Closers", &pieces, &[], |input| {
        named(Closers::lexer(text(input)).spanned())
    });
    assert_eq!(seen, "Less Line Long Text Unclosed");
}

#[test]
fn indentation_agrees() {
    let pieces = [
        "\n", "\n", "\r\n", "\r", " ", "  ", "\t", "\x0C", "a", "a", "(", ")", ")", "#", "@", "%",
        "\\\n", "\u{FEFF}",
    ];
    let deep = [(0..300).map(|depth| "\t".repeat(depth) + "a\n").collect()];
    let seen = compare("Blocks", &pieces, &deep, |input| {
        named(Blocks::lexer(text(input)).spanned())
    });
    assert_eq!(
        seen,
        "Close Comment Dedent End Indent IndentTooDeep Name Newline Open UnknownDedent Unmatched"
    );
}

#[test]
fn bytes_that_are_not_utf8_agree() {
    let pieces: [&[u8]; 8] = [
        b"\xCA\xFE",
        b"\xBA",
        b"\0",
        b"\xC3",
        b"\xA9",
        b"\xF0",
        b"a",
        b" ",
    ];
    let seen = compare("Binary", &pieces, &[], |input| {
        named(Binary::lexer(input).spanned())
    });
    assert_eq!(seen, "Letter Magic Run Unmatched Word");
}
