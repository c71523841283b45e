//! After any edit, a list has the tokens of a new lexer.

use std::fmt::Debug;

use lexgen::{Lexer, StreamToken, TokenList};

use super::{Document, Listed, refusal};
use crate::grammars::{Code, SCRIPT_PIECES, Script, Template};
use crate::ways::random_text;

/// Edits texts of so many `pieces`, replacing up to `most` bytes by up to half as many pieces.
pub fn assert_follows_edits<T, X, E>(pieces: &[&str], texts: usize, length: usize, most: usize)
where
    T: Listed<X, E> + StreamToken<StreamExtras = X, StreamError = E>,
    X: Clone + Default + PartialEq,
    E: Debug + PartialEq,
{
    let random = &mut fastrand::Rng::with_seed(length as u64);
    for _ in 0..texts {
        let mut document = Document::<T>::new(&random_text(random, pieces, length));
        for _ in 0..20 {
            let text = &document.text;
            let boundary = |at: usize| (0..=at).rfind(|&at| text.is_char_boundary(at)).unwrap();
            let start = random.usize(..=text.len());
            let range = boundary(start)..boundary(start + random.usize(..=most));
            let count = random.usize(..=most / 2);
            document.edit(range, &random_text(random, pieces, count));
        }
    }
}

#[test]
fn lists_follow_edits_with_modes_indentation_and_errors_that_hold_spans() {
    assert_follows_edits::<Script, _, _>(SCRIPT_PIECES, 200, 30, 4);
    let pieces = ["{", "}", "a", " ", ";", "/*", "*/", "é"];
    assert_follows_edits::<Template, _, _>(&pieces, 100, 30, 4);
    assert_follows_edits::<Template, _, _>(&pieces, 2, 3_000, 900);
    let lines = ["a = b\n", " c\n", "  (d\n)\n", "\n", "%e\n", "'f'", "?"];
    assert_follows_edits::<Script, _, _>(&lines, 2, 600, 300);
}

#[test]
fn a_byte_order_mark_is_skipped_only_while_it_is_first() {
    assert_follows_edits::<Code, _, _>(&["\u{feff}", "a", " "], 50, 3, 3);
    assert_follows_edits::<Script, _, _>(&["\u{feff}", "a", " ", "\n"], 50, 3, 3);
}

#[test]
fn extras_count_as_state_and_callbacks_may_bump() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(extras = Vec<char>, skip " ", skip("!", |lex| lex.extras.clear()))]
    #[lexer(error(Vec<usize>, |lex| vec![lex.span().start]))]
    #[lexer(indentation(newline = Newline, indent = Indent, dedent = Dedent))]
    enum Token {
        #[regex(r"[(\[]", |lex| lex.extras.extend(lex.slice().chars()))]
        Open,
        #[token(")", |lex| lex.extras.pop())]
        Close(char),
        #[token("<", to_closer)]
        Quoted(String),
        #[regex("[a-z]+", |lex| lex.remainder().starts_with('('))]
        Name(bool),
        Newline,
        Indent,
        Dedent,
    }

    fn to_closer(lex: &mut Lexer<Token>) -> Option<String> {
        let length = lex.remainder().find('>');
        lex.bump(length.map_or(lex.remainder().len(), |length| length + 1));
        length.map(|_| lex.slice().to_owned())
    }

    let pieces = [
        "(", "[", ")", ")", "!", "<", ">", ">", "a", " ", "\n", "\n ",
    ];
    assert_follows_edits::<Token, _, _>(&pieces, 150, 30, 4);
    assert_follows_edits::<Token, _, _>(&pieces, 2, 2_000, 400);

    let tokens = TokenList::<Token>::with_extras(")", vec!['[']);
    assert_eq!(tokens.get(0), Some((&Ok(Token::Close('[')), 0..1)));
}

#[test]
fn the_spans_in_named_fields_move_with_their_tokens() {
    type Place = lexgen::Span;

    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("(?<sign>-)?(?<digit>[0-9])")]
        Number { sign: Option<Place>, digit: u8 },
        #[regex("@(?<name>[a-z]+)")]
        Label { name: Place },
    }
    let pieces = ["-", "1", "@a", "b", " "];
    assert_follows_edits::<Token, _, _>(&pieces, 30, 20, 4);
    assert_follows_edits::<Token, _, _>(&pieces, 1, 1_500, 4);
}

#[test]
fn a_callback_may_peek() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip " +")]
    enum Token {
        #[token("f", |lex| lex.peek() == Some(&Ok(Token::Open)))]
        Name(bool),
        #[token("(")]
        Open,
    }
    assert_follows_edits::<Token, _, _>(&["f", "(", "   "], 30, 8, 2);
}

#[test]
fn an_error_in_bytes_names_the_whole_character_after_it() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, error = lexgen::Error)]
    enum Token {
        #[token("ab")]
        Pair,
    }
    let mut tokens = TokenList::<Token>::new("a€".as_bytes());
    tokens.edit("a₭".as_bytes(), 3..4, 1);
    assert_eq!(tokens, TokenList::new("a₭".as_bytes()));
}

#[test]
fn a_change_has_only_the_tokens_that_differ_or_were_edited() {
    let change = |range, new| Document::<Code>::new("if ab; /* c */ 12").edit(range, new);
    assert_eq!(change(4..5, "x"), (1..2, 1..2));
    assert_eq!(change(4..4, " "), (1..2, 1..3));
    assert_eq!(change(5..5, " "), (2..2, 2..2));
    assert_eq!(change(2..3, ""), (0..2, 0..1));
    assert_eq!(change(10..11, "long"), (3..3, 3..3));
    assert_eq!(change(13..14, ""), (3..3, 3..7));
    assert_eq!(change(17..17, ";"), (4..4, 4..5));
    assert_eq!(change(0..17, ""), (0..4, 0..0));
}

#[test]
fn tokens_are_found_by_index_and_by_offset() {
    // Some chunks cover more than 64 KiB.
    let long = format!("\"{}\"", "s".repeat(70_000));
    let text = [" ", &"ab; ".repeat(300), &long, &" 1".repeat(300), " "].concat();
    let mut document = Document::<Code>::new(&text);
    document.edit(1_190..1_190, &long);
    document.edit(1_200..70_000, "");
    document.edit(30..30, &" ".repeat(66_000));
    let Document { text, tokens } = document;
    let all = Vec::from_iter(tokens.iter());
    assert_eq!((tokens.len(), tokens.iter().len()), (all.len(), all.len()));
    assert!(tokens.iter().rev().eq(all.iter().rev().cloned()));
    for index in 0..=all.len() {
        assert_eq!(tokens.get(index).as_ref(), all.get(index));
        assert_eq!(tokens.iter().nth(index).as_ref(), all.get(index));
    }
    for (index, (_, span)) in all.iter().enumerate() {
        let after_last = index.checked_sub(1).map_or(0, |last| all[last].1.end);
        for offset in [after_last, span.start, span.end - 1] {
            assert_eq!(tokens.index_at(offset), Some(index));
        }
    }
    for offset in [text.len() - 1, text.len(), usize::MAX] {
        assert_eq!(tokens.index_at(offset), None);
    }
}

#[test]
#[allow(clippy::reversed_empty_ranges)]
fn an_edit_that_does_not_fit_is_refused_and_changes_nothing() {
    let mut document = Document::<Code>::new("é = 1");
    for (text, range, length, cause) in [
        ("é = 1", 3..2, 0, "3..2 ends before it starts"),
        ("é = 1", 6..7, 1, "passes the end of the old text"),
        ("é = 12", 6..6, 2, "length 8, but the new text has length 7"),
        ("é = 12", 6..6, usize::MAX, "but the new text has length 7"),
        ("è = 1", 1..2, 1, "byte 1 of the new text is inside a char"),
        ("é = 1", 0..1, 1, "byte 1 of the new text is inside a char"),
    ] {
        let before = document.tokens.clone();
        let message = refusal(|| document.tokens.edit(text, range, length));
        assert!(message.contains(cause), "{message}");
        assert_eq!(document.tokens, before);
    }
    assert_eq!(document.edit(6..6, "2"), (2..3, 2..3));
}
