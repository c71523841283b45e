//! Where a line starts and how wide its indentation is: comments, continuations and tabs.

use lexgen::{ErrorKind, Lexer, Span};

use crate::ways::Sample;

/// Defines a lexer of words, blanks and continuations, with more options and rules.
macro_rules! lexer {
    ($(#[$attribute:meta])* $name:ident($($option:tt)*) { $($variants:tt)* }) => {
        #[derive(Lexer, Clone, Debug, PartialEq)]
        #[lexer(skip r"\\\r?\n", error = lexgen::Error)]
        #[lexer(indentation(newline = NL, indent = In, dedent = Out, $($option)*))]
        $(#[$attribute])*
        enum $name {
            #[regex("[a-z]+")]
            Word,
            NL,
            In,
            Out,
            $($variants)*
        }
    };
}

/// Words are shown as their text, and other tokens by name. CRLF must give the same as LF.
#[track_caller]
fn assert_kinds<T: Sample + std::fmt::Debug>(text: &str, expected: &str) {
    for text in [text.to_owned(), text.replace('\n', "\r\n")] {
        let show = |(token, span): (Result<T, _>, Span)| match token.map(|it| format!("{it:?}")) {
            Ok(name) if name == "Word" => text[span].to_owned(),
            Ok(name) => name,
            Err(_) => "Err".to_owned(),
        };
        let kinds: Vec<String> = T::every_way(&text).into_iter().map(show).collect();
        assert_eq!(kinds.join(" "), expected, "{text:?}");
    }
}

lexer! {
    #[lexer(skip r"[ \t\x0C]+")]
    Plain() {}
}

lexer! {
    #[lexer(skip " +", skip r"#[^\n]*\n", skip_nested("/*", "*/"))]
    #[allow(deprecated)]
    Comments() {}
}

lexer! {
    #[lexer(skip r"[ \t]+")]
    Strict(strict_tabs) {}
}

#[test]
fn a_comment_that_ends_in_a_backslash_is_no_continuation() {
    assert_kinds::<Comments>("a\n  b\n# dir\\\n  c\nd\n", "a NL In b NL c NL Out d NL");
    assert_kinds::<Comments>("a\n  # dir\\\nb\n", "a NL b NL");
}

#[test]
fn the_line_after_a_comment_is_measured_and_not_the_comments() {
    assert_kinds::<Comments>(
        "a\n  b\n# x\n  /* y */ c\nd\n",
        "a NL In b NL c NL Out d NL",
    );
}

#[test]
fn a_block_comment_belongs_to_the_line_on_which_it_starts() {
    assert_kinds::<Comments>("a\n  /* x\n*/ b /*\n*/ c\n", "a NL In b c NL Out");
}

#[test]
fn a_comment_that_takes_its_line_break_joins_lines() {
    lexer! {
        #[lexer(skip " +", skip(r"#[^\n]*\n", joins_lines))]
        Meant() {}
    }
    lexer! {
        #[lexer(skip " +", skip r"#[^\r\n]*")]
        Mended() {}
    }
    assert_kinds::<Comments>("a # t\n  b\n", "a b NL");
    assert_kinds::<Meant>("a # t\n  b\n", "a b NL");
    assert_kinds::<Meant>("a\n  # t\nb\n", "a NL b NL");
    assert_kinds::<Mended>("a # t\n  b\n", "a NL In b NL Out");
}

#[test]
fn a_token_that_takes_the_line_breaks_hides_the_indent() {
    lexer! {
        #[allow(deprecated)]
        Token() { #[regex(r"\s+")] Space }
    }
    lexer! {
        Trivia(trivia(Space)) { #[regex(r"\s+", joins_lines)] Space }
    }
    lexer! {
        Mended(trivia(Space), blank = Blank) { #[regex(r"[ \t]+")] Space, Blank }
    }
    assert_kinds::<Token>("a\n  b\n", "a Space b Space NL");
    assert_kinds::<Trivia>("a\n  b\n", "a Space b Space NL");
    assert_kinds::<Mended>("a\n\n  b\n", "a NL Blank Space In b NL Out");
}

#[test]
fn the_first_continuation_that_is_not_in_column_zero_sets_the_indentation() {
    assert_kinds::<Plain>("a\n    b\n\\\n    c\nd\n", "a NL In b NL c NL Out d NL");
    assert_kinds::<Plain>("a\n  b\n\\\n  \\\n     \\\nc\n", "a NL In b NL c NL Out");
    assert_kinds::<Plain>("a\n  \\\n\nb\n", "a NL b NL");
    Plain::assert_lexes("\\\n \\\n  a", "In( ) Word(a) NL Out");
}

#[test]
fn a_continuation_may_have_another_mark_or_share_a_rule_with_blanks() {
    lexer! {
        #[lexer(skip " +", skip(r"\.\.\.\r?\n", joins_lines))]
        Dots() {}
    }
    lexer! {
        #[lexer(skip(r"( |\\\r?\n)+", priority = 9))]
        #[allow(deprecated)]
        Shared() {}
    }
    let expected = "a b NL In c NL d NL Out";
    let text = "a \\\n b\n\\\n  \\\nc\n\\\n  d\n";
    assert_kinds::<Dots>(&text.replace('\\', "..."), expected);
    assert_kinds::<Shared>(text, expected);
}

#[test]
fn a_callback_that_skips_counts_as_a_skip() {
    lexer! {
        #[lexer(skip(" +", |_| {}))]
        #[allow(deprecated)]
        Filtered() { #[regex(r"#[^\n]*\n", |_| lexgen::Filter::<()>::Skip)] Comment }
    }
    assert_kinds::<Filtered>("a\n  b\n# dir\\\n  c\n", "a NL In b NL c NL Out");
}

#[test]
fn without_indentation_joins_lines_names_a_callback() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("a+", joins_lines)]
        Length(usize),
    }
    fn joins_lines(lexer: &mut Lexer<Token>) -> usize {
        lexer.slice().len()
    }
    assert_eq!(Token::lexer("aa").next(), Some(Ok(Token::Length(2))));
}

#[test]
fn tab_width_sets_the_tab_stops() {
    lexer! {
        #[lexer(skip r"[ \t]+")]
        Narrow(tab_width = 4) {}
    }
    let text = "a\n\tb\n    c\n  \td\n";
    assert_kinds::<Narrow>(text, "a NL In b NL c NL d NL Out");
    assert_kinds::<Plain>(text, "a NL In b NL Err c NL In d NL Out Out");
}

#[test]
fn strict_tabs_refuses_a_line_whose_block_depends_on_the_width_of_a_tab() {
    let text = "a\n\tb\n        c\n";
    assert_kinds::<Plain>(text, "a NL In b NL c NL Out");
    assert_kinds::<Strict>(text, "a NL In b NL Err c NL Out");
    let error = Strict::lexer(text).find_map(Result::err).unwrap();
    assert_eq!(
        (error.kind(), error.span()),
        (ErrorKind::InconsistentTabs, 5..13)
    );
    assert_eq!(
        error.to_string(),
        "indentation mixes tabs and spaces at bytes 5..13"
    );
}

#[test]
fn an_error_for_tabs_leaves_the_blocks_as_they_would_be() {
    assert_kinds::<Strict>(
        "a\n  b\n\tc\n\td\n",
        "a NL In b NL Err In c NL d NL Out Out",
    );
    assert_kinds::<Strict>("\ta\n\t b\n        c\n", "In a NL In b NL Err Out c NL Out");
    assert_kinds::<Strict>("\ta\n\t b\n\tc\n", "In a NL In b NL Out c NL Out");
}

#[test]
fn strict_tabs_allows_as_many_blocks() {
    let text: String = (0..=257).map(|depth| "\t".repeat(depth) + "a\n").collect();
    let tokens: Vec<_> = Strict::lexer(&text)
        .map(|it| it.map_err(|error| error.kind()))
        .collect();
    let count = |wanted| tokens.iter().filter(|&token| *token == wanted).count();
    let kinds = [
        Ok(Strict::In),
        Ok(Strict::Out),
        Err(ErrorKind::IndentTooDeep),
    ];
    assert_eq!(kinds.map(count), [256, 256, 1]);
}
