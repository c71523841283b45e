//! `bump`, `#[eof]`, batches, triples, and what a lexer pays for features.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen::{Lexer, TokenBuffer};

use crate::grammars::Code;
use crate::ways::{Sample, show};

#[test]
fn a_bad_bump_panics_with_its_cause_and_changes_nothing() {
    let text = "a é b";
    let mut lexer = Code::lexer(text).spanned();
    lexer.next();
    lexer.peek();
    for (n, fault) in [
        (2, "ends inside a character"),
        (6, "passes the end of the source"),
        (usize::MAX, "passes the end of the source"),
    ] {
        let panic = catch_unwind(AssertUnwindSafe(|| lexer.bump(n))).unwrap_err();
        let message = format!("Invalid Lexer bump: bump({n}) from byte 1 {fault}");
        assert_eq!(panic.downcast_ref(), Some(&message));
        assert_eq!((lexer.slice(), lexer.remainder()), ("a", " é b"));
    }
    assert_eq!(show(text, lexer), "Word(é) Word(b)");
}

#[test]
fn a_bump_at_any_token_of_a_batch_is_followed_by_the_rest_of_the_text() {
    let text = "abc ".repeat(200);
    for taken in 0..199 {
        let mut lexer = Code::lexer(&text).spanned();
        lexer.nth(taken);
        lexer.bump(2);
        assert_eq!(lexer.slice(), "abc a");
        assert_eq!(
            lexer.next(),
            Some((Ok(Code::Word), 4 * taken + 5..4 * taken + 7))
        );
        assert_eq!(lexer.count(), 198 - taken);
    }
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " +")]
enum Ended {
    #[regex("[a-z]+")]
    Word,
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Byte(u8),
    #[eof]
    End,
}

#[test]
fn the_eof_token_comes_once_with_an_empty_span_at_the_end() {
    assert_eq!(Ended::every_way(""), [(Ok(Ended::End), 0..0)]);
    assert_eq!(
        Ended::every_way("?  "),
        [(Err(()), 0..1), (Ok(Ended::End), 3..3)]
    );
}

#[test]
fn a_partial_text_has_no_eof_token() {
    let tokens: Vec<_> = Lexer::<Ended>::new_partial("a b").collect();
    assert_eq!(tokens, [Ok(Ended::Word)]);
}

#[test]
fn a_batch_holds_plain_tokens_callbacks_and_errors_in_order() {
    let expected = "Word(a) Word(b) Byte(7)(7) Word(c) Err(300) Err(?) ".repeat(100) + "End";
    Ended::assert_lexes(&"a b 7 c 300 ? ".repeat(100), &expected);
}

#[test]
fn fill_replaces_the_buffer_by_the_remaining_tokens_with_the_peeked_one() {
    let mut buffer = TokenBuffer::new();
    Ended::lexer("x y z").fill(&mut buffer);
    let mut lexer = Ended::lexer("a 1 b");
    lexer.next();
    lexer.peek();
    lexer.fill(&mut buffer);
    assert_eq!(
        buffer.kinds(),
        [Ended::Byte(1), Ended::Word, Ended::End].map(Ok)
    );
    assert_eq!(buffer.spans(), [2..3, 4..5, 5..5]);
    lexer.fill(&mut buffer);
    assert!(buffer.is_empty());
}

#[test]
fn triples_put_the_token_between_its_offsets() {
    let triples: Vec<_> = Ended::lexer("ab ?").triples().collect();
    assert_eq!(
        triples,
        [
            Ok((0, Ended::Word, 2)),
            Err(((), 3..4)),
            Ok((4, Ended::End, 4))
        ]
    );
}

#[test]
fn a_lexer_has_no_room_for_modes_or_indentation_that_it_does_not_use() {
    #[derive(Lexer)]
    enum Plain {
        #[token("a")]
        A,
    }
    #[derive(Lexer)]
    #[lexer(modes(One, Two))]
    enum Modal {
        #[token("a", mode = One | Two, push = Two)]
        A,
    }
    #[derive(Lexer)]
    #[lexer(indentation(newline = Newline, indent = Indent, dedent = Dedent))]
    enum Indented {
        #[token("a")]
        A,
        Newline,
        Indent,
        Dedent,
    }
    let plain = size_of::<Lexer<Plain>>();
    assert!(plain + 256 <= size_of::<Lexer<Modal>>());
    assert!(plain + 4 * 256 <= size_of::<Lexer<Indented>>());
}

#[test]
fn a_lexer_has_a_queue_only_if_its_grammar_has_words() {
    #[derive(Lexer)]
    enum Numbers {
        #[regex("[0-9]+")]
        Number,
    }
    #[derive(Lexer)]
    enum Words {
        #[regex("[a-z]+")]
        Word,
    }
    assert!(size_of::<Lexer<Numbers>>() <= 256);
    assert!(size_of::<Lexer<Words>>() <= 2048);
}
