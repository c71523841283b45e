//! A state, saved after any token, gives the rest of the tokens in another lexer.

use std::collections::HashSet;
use std::fmt::Debug;

use lexgen::{Lexer, State};

use super::{Listed, refusal};
use crate::grammars::{Code, SCRIPT_PIECES, Script, Template};
use crate::ways::random_text;

fn assert_resumes<T: Listed<(), E>, E: Debug + PartialEq>(text: &str) {
    let all: Vec<_> = Lexer::<T>::new(text).spanned().collect();
    let (mut lexer, mut other) = (Lexer::<T>::new(text), Lexer::<T>::new(text));
    for given in 0..=all.len() {
        let state = State::of(&lexer);
        lexer.peek();
        assert_eq!(State::of(&lexer), state, "peeking at {given} of {text:?}");

        // The other lexer is elsewhere, and has peeked too.
        other.nth(given % 3);
        other.peek();
        state.resume(&mut other, lexer.span().end);
        assert_eq!(State::of(&other), state, "after {given} of {text:?}");
        let rest: Vec<_> = other.clone().spanned().collect();
        assert_eq!(rest, all[given..], "after {given} of {text:?}");
        lexer.next();
    }
}

fn state_after<T: Listed<(), E>, E>(text: &str, tokens: usize) -> State {
    let mut lexer = Lexer::<T>::new(text);
    assert_eq!(lexer.by_ref().take(tokens).count(), tokens);
    State::of(&lexer)
}

#[test]
fn resuming_gives_the_dedents_that_are_due_and_the_end_once() {
    assert_resumes::<Script, _>("a\n b\n  c\n   d\n'e'\n f\n  g");
    assert_resumes::<Script, _>("\u{feff}a\n    b\n  /* c */ (d\n)\n %e\n");
}

#[test]
fn resuming_gives_the_rest_of_any_text() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        assert_resumes::<Script, _>(&random_text(&mut random, SCRIPT_PIECES, 30));
        let pieces = ["{", "{", "}", "a", " ", ";", "/*", "*/", "é"];
        assert_resumes::<Template, _>(&random_text(&mut random, &pieces, 20));
    }
}

#[test]
fn the_deepest_stacks_are_saved() {
    assert_resumes::<Template, _>(&("{".repeat(258) + &"}".repeat(258)));
    let stairs: String = (0..260).map(|it| " ".repeat(it) + "a\n").collect();
    let (mut lexer, mut other) = (Script::lexer(&stairs), Script::lexer(&stairs));
    lexer.nth(3 * 255);
    State::of(&lexer).resume(&mut other, lexer.span().end);
    assert!(other.spanned().eq(lexer.spanned()));
}

#[test]
fn states_are_equal_wherever_and_however_they_were_reached() {
    let in_block = state_after::<Script, _>("a\n  b\n", 5);
    assert_eq!(
        state_after::<Script, _>("x 'y'\n\n  (long)\n", 10),
        in_block
    );
    let states = [
        in_block,
        state_after::<Script, _>("a\n   b\n", 5),
        state_after::<Script, _>("a\n  b\n", 4),
        state_after::<Script, _>("a\n  (", 4),
        state_after::<Script, _>("a\n  '", 4),
    ];
    assert_eq!(HashSet::from(states).len(), 5);
    assert_ne!(
        state_after::<Code, _>("", 0),
        state_after::<Template, _>("", 0)
    );
}

#[test]
fn a_state_outlives_its_text_and_leaves_the_extras_alone() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Outside, Inside), extras = u32)]
    enum Token<'s> {
        #[token("<", push = Inside)]
        Open,
        #[regex("[a-z]+", mode = Inside)]
        Name(&'s str),
    }

    let state = {
        let text = String::from("<a");
        let mut lexer = Token::lexer_with_extras(&text, 1);
        lexer.next();
        State::of(&lexer)
    };
    let state = std::thread::spawn(move || state).join().unwrap();
    let mut lexer = Token::lexer_with_extras("...name", 2);
    state.resume(&mut lexer, 3);
    assert_eq!((lexer.span(), lexer.extras), (3..3, 2));
    assert_eq!(lexer.next(), Some(Ok(Token::Name("name"))));
    assert!(size_of::<State>() <= 40);
}

#[test]
fn a_wrong_state_or_offset_is_refused_and_changes_nothing() {
    let mut lexer = Template::lexer("{é}");
    lexer.next();
    lexer.peek();
    let (own, foreign) = (
        state_after::<Template, _>("", 0),
        state_after::<Code, _>("", 0),
    );
    for (state, offset, cause) in [
        (&own, 5, "offset 5 passes the end of the source"),
        (&own, usize::MAX, "passes the end of the source"),
        (&own, 2, "offset 2 is inside a character"),
        (&foreign, 0, "another grammar, `guarantees::grammars::Code`"),
    ] {
        let before = lexer.clone();
        let message = refusal(|| state.resume(&mut lexer, offset));
        assert!(message.contains(cause), "{message}");
        assert_eq!(lexer.span(), before.span());
        assert!(lexer.clone().spanned().eq(before.spanned()));
    }
}

#[test]
fn two_grammars_of_one_name_are_told_apart() {
    let state = {
        #[derive(Lexer)]
        enum Token {
            #[token("a")]
            A,
        }
        State::of(&Token::lexer(""))
    };
    #[derive(Lexer)]
    enum Token {
        #[token("b")]
        A,
    }
    assert!(refusal(|| state.resume(&mut Token::lexer(""), 0)).contains("another grammar"));
}
