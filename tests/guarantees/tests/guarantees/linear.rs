//! The bytes examined grow in proportion to the input, however hostile it is.

use lexgen::testing::{Path, bytes_examined};
use lexgen::{Lex, Lexer};

use crate::grammars::{Backtrack, Code, Script, Template};
use crate::ways::{Sample, repeats_by_path};

const SIZE: usize = 2_000;

fn examined(work: impl FnOnce()) -> u64 {
    let before = bytes_examined();
    work();
    bytes_examined() - before
}

/// Four times the size may cost five times as much. Quadratic time would cost sixteen.
#[track_caller]
pub fn assert_linear(what: &str, work: impl Fn(usize)) {
    let [small, large] = [SIZE, 4 * SIZE].map(|size| examined(|| work(size)));
    assert!(
        small >= SIZE as u64 && large <= 5 * small,
        "{what}: {small} bytes examined, then {large}"
    );
}

/// On `head`, `n` times `unit`, then `tail`, every path and a stream of single bytes are linear,
/// and give `count(n)` tokens.
#[track_caller]
pub fn assert_lexing_is_linear<T: Sample>(
    [head, unit, tail]: [&str; 3],
    count: fn(usize) -> usize,
) {
    let text = |n| [head, &unit.repeat(n), tail].concat();
    for path in Path::ALL {
        assert_linear(&format!("{path:?} on {unit:?}"), |n| {
            assert_eq!(T::by_path(&text(n), path).len(), count(n), "{unit:?}");
        });
    }
    assert_linear(&format!("a stream of {unit:?}"), |n| {
        assert_eq!(T::by_chunks(text(n).as_bytes().chunks(1)).len(), count(n));
    });
}

/// Every path gives `cycle` for each `unit`, and examines at most a window for each byte.
fn assert_a_million<T>(unit: &str, cycle: &[T])
where
    T: for<'s> Lex<'s, Source = str, Extras = (), Error = ()> + PartialEq,
{
    for (path, repeats) in repeats_by_path(1_000_000) {
        let text = unit.repeat(repeats);
        let (mut lexer, before) = (Lexer::<T>::new(&text), bytes_examined());
        for expected in cycle.iter().cycle().take(repeats * cycle.len()) {
            assert!(path.next(&mut lexer).unwrap().as_ref() == Ok(expected));
            assert!(
                bytes_examined() - before <= 64 * text.len() as u64,
                "{path:?}"
            );
        }
        assert!(path.next(&mut lexer).is_none());
    }
}

#[test]
fn a_million_unclosed_comments_give_two_million_tokens() {
    assert_a_million("/* ", &[Code::Slash, Code::Star]);
}

#[test]
fn a_million_matches_that_could_each_grow_give_a_million_tokens() {
    assert_a_million("a", &[Backtrack::A]);
}

#[test]
fn failed_long_scans_are_linear() {
    assert_lexing_is_linear::<Code>(["", "/* ", ""], |n| 2 * n);
    assert_lexing_is_linear::<Code>(["", "/* if a == \"b\"; ", ""], |n| 7 * n);
    assert_lexing_is_linear::<Backtrack>(["", "a", ""], |n| n);
}

#[test]
fn failed_long_scans_are_linear_across_modes() {
    assert_lexing_is_linear::<Template>(["", "{/* }t", ""], |n| 5 * n);
}

#[test]
fn errors_are_linear() {
    assert_lexing_is_linear::<Code>(["", "/* ?", ""], |n| 3 * n);
    assert_lexing_is_linear::<Code>(["\"", "\\\"", ""], |_| 1);
    assert_lexing_is_linear::<Template>(["", "}", ""], |n| n);
    assert_lexing_is_linear::<Template>(["", "{", ""], |n| n);
}

#[test]
fn unbounded_lookahead_is_linear() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    enum Token {
        #[token("a", followed_by = "a*!")]
        Before,
        #[token("b", not_followed_by = "(bb)*!")]
        Odd,
        #[regex("c+", followed_by = "c*!")]
        Run,
        #[regex("[a-c!]", priority = 0)]
        Other,
    }
    for unit in ["a", "b"] {
        assert_lexing_is_linear::<Token>(["", unit, ""], |n| n);
        assert_lexing_is_linear::<Token>(["", unit, "!"], |n| n + 1);
    }
    assert_lexing_is_linear::<Token>(["", "c", ""], |n| n);
    assert_lexing_is_linear::<Token>(["", "c", "!"], |_| 2);
}

#[test]
fn one_long_token_lookahead_or_nested_comment_is_linear() {
    assert_lexing_is_linear::<Code>(["", "é", ""], |_| 1);
    assert_lexing_is_linear::<Code>(["\"", "a\\\"", "\""], |_| 1);
    assert_lexing_is_linear::<Script>(["a", " ", "="], |_| 4);
    assert_lexing_is_linear::<Script>(["/*", "/* a */", "*/"], |_| 1);
    assert_lexing_is_linear::<Script>(["", "/* ", ""], |_| 3);
    assert_lexing_is_linear::<Script>(["", "/**/ ", "a"], |_| 3);
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(modes(One, Two))]
enum Restless {
    #[regex("a(.*b)?", mode = One | Two)]
    A,
    #[token("+", |lex| lex.bump(1))]
    Bump,
    #[token("?", |lex| lex.peek().is_some())]
    Peek,
    #[token(">", |lex| lex.switch_mode(RestlessMode::Two))]
    #[token("<", |lex| lex.switch_mode(RestlessMode::One), mode = Two)]
    Switch,
}

#[test]
fn callbacks_that_bump_peek_or_change_the_mode_are_linear() {
    assert_lexing_is_linear::<Restless>(["", "a>a<", ""], |n| 4 * n);
    for path in Path::ALL {
        for (unit, tokens) in [("a+x", 2), ("+x", 1), ("?a", 2)] {
            assert_linear(&format!("{path:?} on {unit:?}"), |n| {
                assert_eq!(Restless::by_path(&unit.repeat(n), path).len(), tokens * n);
            });
        }
    }
}

#[test]
fn a_parser_that_peeks_rewinds_and_changes_the_mode_is_linear() {
    assert_linear("a restless parser", |n| {
        let text = "a".repeat(n);
        let (mut lexer, mut count) = (Restless::lexer(&text), 0);
        while lexer.peek().is_some() {
            lexer.switch_mode(RestlessMode::Two);
            let checkpoint = lexer.checkpoint();
            lexer.nth(1);
            lexer.rewind(checkpoint);
            count += usize::from(lexer.next() == Some(Ok(Restless::A)));
        }
        assert_eq!(count, n);
    });
}

#[test]
fn a_new_lexer_or_a_morph_for_each_token_does_not_read_far_ahead() {
    let text = |n| "if a == 1; ".repeat(n);
    assert_linear("a new lexer for each token", |n| {
        let text = text(n);
        let mut rest = text.as_str();
        for _ in 0..5 * n {
            let mut lexer = Code::lexer(rest);
            assert!(lexer.next().unwrap().is_ok());
            rest = lexer.remainder();
        }
        assert_eq!(rest, " ");
    });
    assert_linear("a morph for each token", |n| {
        let text = text(n);
        let mut lexer = Code::lexer(&text);
        for _ in 0..5 * n {
            assert!(lexer.next().unwrap().is_ok());
            lexer = lexer.morph();
        }
        assert_eq!(lexer.remainder(), " ");
    });
}

#[test]
fn blanks_that_are_skipped_one_by_one_are_linear_before_any_character() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("[aé]")]
        Letter,
    }
    assert_lexing_is_linear::<Token>(["", " ", "a"], |_| 1);
    assert_lexing_is_linear::<Token>(["", " ", "é"], |_| 1);
}
