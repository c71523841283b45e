//! Source in format 1 keeps working with today's runtime.
//!
//! The modules here were generated from `grammars/format1*.rs`, and stand for the copies that users have
//! checked in. Never generate them again: if one stops compiling or lexing, the runtime is what broke.

mod lines;
mod sample;
mod shapes;
mod small;
mod transducer;

use lexgen::ErrorKind::{Rejected, Unclosed, UnknownDedent, Unmatched};
use lexgen::format1::{Column, Grammar, Room, Tables, classes};
use lexgen::testing::Path;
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
fn the_sample_lexes_a_long_text() {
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

#[test]
fn the_second_sample_lexes_every_shape_on_every_path() {
    use shapes::Token::{self, *};
    let data = r#""a b" -12.5 0 "c\"" "#.repeat(100);
    let text = data + "{" + &"ak az UNchangeably x += y -> :: - ".repeat(100);
    let data = (0..100).flat_map(|_| [Quoted, Number, Number, Quoted]);
    let program = (0..100).flat_map(|_| [Short, Name, Long, Name, Pair, Name, Pair, Pair, Sign]);
    let expected: Vec<_> = data.chain([Open]).chain(program).map(Ok).collect();
    assert_on_every_path::<Token>(&text, &expected);
}

#[test]
fn the_third_sample_lexes_with_every_table_of_its_transducer() {
    use transducer::Token::*;
    let line = "    unchangeably unchangé αβ 1234567.25 / \"a string\" // a comment\n\
                /* of two\n   lines */ `some text`\n";
    let each = || {
        [
            Long, Name, Greek, Greek, Number, Slash, Quoted, Tick, Characters, Tick,
        ]
    };
    let expected: Vec<_> = (0..200).flat_map(|_| each()).map(Ok).collect();
    assert_on_every_path(&line.repeat(200), &expected);
}

#[test]
fn the_fourth_sample_lexes_with_a_transducer_written_as_numbers() {
    use small::Token::*;
    let each = || [Ok(Word), Ok(Number), Ok(Number), Err(())];
    let expected: Vec<_> = (0..500).flat_map(|_| each()).collect();
    assert_on_every_path(&"web5   1234567?".repeat(500), &expected);
}

#[track_caller]
fn assert_on_every_path<'s, T>(text: &'s str, expected: &[Result<T, ()>])
where
    T: lexgen::Lex<'s, Source = str, Extras = (), Error = ()> + PartialEq + std::fmt::Debug,
{
    for path in Path::ALL {
        let mut lexer = lexgen::Lexer::<T>::new(text);
        let tokens: Vec<_> = std::iter::from_fn(|| path.next(&mut lexer)).collect();
        assert_eq!(tokens, expected, "{path:?}");
    }
}

/// A generated sample of these would be very large. The tables are those of `ab+c`.
#[test]
fn wide_numbers_and_sparse_rows_keep_their_layout() {
    #[derive(Debug, PartialEq)]
    struct Abc;

    impl Grammar for Abc {
        type ScanRoom = Room<0, 0, 0, 0>;

        fn scan_tables() -> &'static Tables {
            static TABLES: Tables = Tables {
                class: &classes(b"\x01aa\x01bb\x01cc"),
                class_count: 4,
                next: Column::new(&[0, 0, 0, 0, 0, 2, 0, 0, 0, 0, 3, 0]),
                sparse_at: Column::wide(&[0, 0, 0, 0], 4),
                // State 3 is like state 2, save that class 3 leads to state 4.
                sparse: Column::wide(&[2, 0, 1, 0, 3, 3, 4, 0], 2),
                first_final: 4,
                accept: Column::new(&[0, 0, 0, 0, 2]),
                start: Column::new(&[1]),
                ..Tables::EMPTY
            };
            &TABLES
        }
    }

    impl<'s> lexgen::Lex<'s> for Abc {
        type Extras = ();
        type Source = str;
        type Error = ();

        fn lex(lexer: &mut lexgen::Lexer<'s, Self>) -> Option<Result<Self, ()>> {
            lexgen::format1::next(lexer)
        }

        fn scan_plain(rule: u16, _: &str, _: lexgen::Span) -> Option<Self> {
            (rule == 2).then_some(Abc)
        }
    }

    let tokens: Vec<_> = lexgen::Lexer::<Abc>::new("abbbcac").spanned().collect();
    assert_eq!(tokens, [(Ok(Abc), 0..5), (Err(()), 5..6), (Err(()), 6..7)]);
}

/// Source in this format does not say which skip matched, so its lines are found by their bytes.
#[test]
fn stored_skips_that_take_line_breaks_give_the_blocks_that_they_gave() {
    for (text, expected) in [
        ("a\n # x\n  b", "a Newline Indent(2) b Newline Dedent"),
        ("a\n  \\\r\n b", "a Newline Indent(2) b Newline Dedent"),
        (" a\n#\\\n b", "Indent(1) a Newline Dedent b Newline"),
        (" a\n\\\n b", "Indent(1) a Newline Dedent b Newline"),
        (" a\n#\n /**/b", "Indent(1) a Newline Dedent b Newline"),
        ("%\n  a", "Note Indent(0) a Newline Dedent"),
    ] {
        let show = |(token, span): (Result<lines::Token, ()>, lexgen::Span)| match token.unwrap() {
            lines::Token::Word => text[span].to_owned(),
            lines::Token::Indent => format!("Indent({})", span.len()),
            other => format!("{other:?}"),
        };
        let tokens = Vec::from_iter(lines::Token::lexer(text).spanned().map(show));
        assert_eq!(tokens.join(" "), expected, "{text:?}");
    }
}
