//! Indentation follows Python's rules, and composes with the other features.

use lexgen::{ErrorKind, Lexer};

use crate::grammars::{SCRIPT_PIECES, Script, ScriptMode};
use crate::ways::{Sample, random_text};

fn names(tokens: impl Iterator<Item = Result<Script, lexgen::Error>>) -> String {
    let name = |token: Result<_, _>| token.map_or("Err".into(), |token| format!("{token:?}"));
    tokens.map(name).collect::<Vec<_>>().join(" ")
}

/// With each kind of line break, and with a byte-order mark.
#[track_caller]
fn assert_kinds(text: &str, expected: &str) {
    let mut texts = vec![
        text.to_owned(),
        text.replace('\n', "\r\n"),
        format!("\u{FEFF}{text}"),
    ];
    texts.extend((!text.contains('\\')).then(|| text.replace('\n', "\r")));
    for text in texts {
        let tokens = Script::every_way(&text).into_iter();
        assert_eq!(names(tokens.map(|(token, _)| token)), expected, "{text:?}");
    }
}

#[test]
fn an_indent_spans_its_blanks_and_a_dedent_is_empty() {
    Script::assert_lexes(
        "a\n  b\nc",
        "Word(a) Newline(\n) Indent(  ) Word(b) Newline(\n) Dedent Word(c) Newline End",
    );
}

#[test]
fn a_line_may_close_several_blocks() {
    assert_kinds(
        "a\n b\n  c\nd\n",
        "Word Newline Indent Word Newline Indent Word Newline Dedent Dedent Word Newline End",
    );
}

#[test]
fn the_end_of_the_input_ends_the_line_and_closes_every_block() {
    let expected = "Word Newline Indent Word Newline Indent Word Newline Dedent Dedent End";
    for ending in ["", "\n", "\n\n     ", " # note"] {
        assert_kinds(&format!("a\n b\n  c{ending}"), expected);
    }
    assert_kinds("", "End");
    assert_kinds(" \n\n", "End");
    assert_kinds(" a", "Indent Word Newline Dedent End");
}

#[test]
fn blank_and_comment_only_lines_count_for_nothing() {
    assert_kinds(
        "a\n\n      \n  b\n# one\n     /* two\n */\n% three\n  c\n",
        "Word Newline Indent Word Newline Note Word Newline Dedent End",
    );
}

#[test]
fn a_tab_goes_to_the_next_multiple_of_eight_and_a_form_feed_to_zero() {
    assert_kinds(
        "a\n\tb\n        c\n   \td\n  \x0Ce\n",
        "Word Newline Indent Word Newline Word Newline Word Newline Dedent Word Newline End",
    );
}

#[test]
fn brackets_and_a_backslash_continue_the_line() {
    assert_kinds(
        "(\n  [a\n]\n )\nb\n",
        "Open Left Word Right Close Newline Word Newline End",
    );
    assert_kinds("a \\\n    b\nc\n", "Word Word Newline Word Newline End");
    assert_kinds(")\n a\n", "Close Newline Indent Word Newline Dedent End");
    assert_kinds(" (a\n", "Indent Open Word Newline Dedent End");
}

#[test]
fn a_dedent_to_no_known_level_is_one_error_with_its_span() {
    let text = "a\n    b\n  c\n  d\ne\n";
    assert_kinds(
        text,
        "Word Newline Indent Word Newline Err Word Newline Word Newline Dedent Word Newline End",
    );
    let error = Script::lexer(text).find_map(Result::err).unwrap();
    assert_eq!(
        (error.kind(), error.span()),
        (ErrorKind::UnknownDedent, 8..10)
    );
    assert_eq!(
        error.to_string(),
        "indentation matches no enclosing block at bytes 8..10"
    );
}

#[test]
fn an_indent_past_the_limit_is_an_error() {
    let text: String = (0..=257).map(|depth| " ".repeat(depth) + "a\n").collect();
    let tokens: Vec<_> = Script::lexer(&text).collect();
    let count = |kind| {
        tokens
            .iter()
            .filter(|&token| token.as_ref() == Ok(&kind))
            .count()
    };
    assert_eq!((count(Script::Indent), count(Script::Dedent)), (256, 256));
    let errors: Vec<_> = tokens
        .iter()
        .filter_map(|token| token.as_ref().err())
        .collect();
    assert_eq!(errors.len(), 1);
    assert_eq!(errors[0].kind(), ErrorKind::IndentTooDeep);
    assert!(
        errors[0]
            .to_string()
            .starts_with("more than 256 nested blocks")
    );
}

#[test]
fn indentation_needs_no_rule_for_blanks() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(indentation(newline = Newline, indent = Indent, dedent = Dedent))]
    enum Token {
        #[token("a")]
        A,
        Newline,
        Indent,
        Dedent,
    }
    Token::assert_lexes(
        "a\n  a a",
        "A(a) Newline(\n) Indent(  ) A(a) Err( ) A(a) Newline Dedent",
    );
}

#[test]
fn a_change_of_mode_after_an_indent_applies_to_the_lines_first_token() {
    let mut lexer = Script::lexer(" (a'\nb");
    assert_eq!(lexer.next(), Some(Ok(Script::Indent)));
    lexer.push_mode(ScriptMode::Quoted);
    assert_eq!(names(lexer), "Text Quote Newline Dedent Word Newline End");
}

#[test]
fn a_lines_first_token_changes_the_mode_only_once_it_is_given() {
    let mut lexer = Script::lexer(" 'a'");
    assert_eq!(lexer.next(), Some(Ok(Script::Indent)));
    assert_eq!((lexer.mode(), lexer.mode_depth()), (ScriptMode::Code, 0));
    assert!(!lexer.pop_mode());
    assert_eq!(lexer.next(), Some(Ok(Script::Quote)));
    assert_eq!((lexer.mode(), lexer.mode_depth()), (ScriptMode::Quoted, 1));
}

#[test]
fn switching_to_the_current_mode_never_changes_the_tokens() {
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..1_000 {
        let text = random_text(&mut rng, SCRIPT_PIECES, 20);
        let mut lexer = Script::lexer(&text).spanned();
        let restless = std::iter::from_fn(|| {
            if rng.bool() {
                lexer.peek();
            }
            let mode = lexer.mode();
            lexer.switch_mode(mode);
            lexer.next()
        });
        let expected: Vec<_> = Script::lexer(&text).spanned().collect();
        assert_eq!(restless.collect::<Vec<_>>(), expected, "{text:?}");
    }
}

#[test]
fn on_any_text_spans_are_in_order_and_every_indent_has_its_dedent() {
    let mut rng = fastrand::Rng::with_seed(4);
    for _ in 0..200 {
        let text = random_text(&mut rng, SCRIPT_PIECES, 20);
        let (mut depth, mut end) = (0usize, 0);
        let tokens = Script::every_way(&text);
        for (token, span) in &tokens {
            assert!(
                end <= span.start && text.get(span.clone()).is_some(),
                "{text:?}"
            );
            end = span.end;
            match token {
                Ok(Script::Indent) => depth += 1,
                Ok(Script::Dedent) => depth = depth.checked_sub(1).expect(&text),
                _ => {}
            }
        }
        assert_eq!(depth, 0, "{text:?}");
        assert_eq!(
            tokens.last(),
            Some(&(Ok(Script::End), text.len()..text.len()))
        );
    }
}

#[test]
fn an_error_callback_that_peeks_does_not_repeat_the_lines_first_token() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip " ", error((), |lex| { lex.peek(); }))]
    #[lexer(indentation(newline = N, indent = Indent, dedent = Dedent))]
    enum Token {
        #[token("a")]
        A,
        N,
        Indent,
        Dedent,
    }
    Token::assert_lexes(
        "  a\n a a",
        "Indent(  ) A(a) N(\n) Err( ) A(a) A(a) N Dedent",
    );
}
