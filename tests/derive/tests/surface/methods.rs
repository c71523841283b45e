//! Each method and trait of `Lexer` and `SpannedIter`.

use logos::{Lexer, Logos, Span, SpannedIter};

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(skip " +", extras = u8)]
enum Outer {
    #[regex(r"\pL+")]
    Word,
    #[token("\"")]
    Quote,
}

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(extras = u32)]
enum Inner {
    #[regex("[^\"]+")]
    Text,
    #[token("\"")]
    Quote,
}

/// A lexer that has just read the opening quote.
fn at_quote() -> Lexer<'static, Outer> {
    let mut lexer = Lexer::with_extras("a \"b c\" d", 5);
    assert_eq!(lexer.nth(1), Some(Ok(Outer::Quote)));
    lexer
}

#[test]
fn span_slice_and_remainder_follow_the_current_token() {
    let mut lexer = Lexer::<Outer>::new("ab cd ");
    assert_eq!(
        (lexer.span(), lexer.slice(), lexer.remainder()),
        (0..0, "", "ab cd ")
    );
    lexer.nth(1);
    let span: Span = lexer.span();
    assert_eq!((span, lexer.slice(), lexer.remainder()), (3..5, "cd", " "));
    assert_eq!(lexer.source(), "ab cd ");
}

#[test]
fn the_end_has_an_empty_span_and_is_final() {
    let mut lexer = Outer::lexer("ab  ");
    assert_eq!(lexer.nth(1), None);
    assert_eq!((lexer.span(), lexer.remainder()), (4..4, ""));
    assert_eq!((lexer.next(), lexer.span()), (None, 4..4));
}

#[test]
#[allow(deprecated)]
fn range_is_the_span() {
    assert_eq!(at_quote().range(), 2..3);
}

#[test]
fn bump_extends_the_token_and_lexing_goes_on_after_it() {
    let mut lexer = at_quote();
    lexer.bump(4);
    assert_eq!(lexer.slice(), "\"b c\"");
    assert_eq!((lexer.next(), lexer.slice()), (Some(Ok(Outer::Word)), "d"));
}

#[test]
#[should_panic(expected = "bump")]
fn bump_past_the_end_panics() {
    Outer::lexer("a").bump(2);
}

#[test]
#[should_panic(expected = "bump")]
fn bump_into_a_character_panics() {
    Outer::lexer("é").bump(1);
}

#[test]
fn morph_keeps_the_place_and_converts_the_extras() {
    let mut inner = at_quote().morph::<Inner>();
    assert_eq!((inner.span(), inner.extras), (2..3, 5));
    assert_eq!(
        (inner.next(), inner.slice()),
        (Some(Ok(Inner::Text)), "b c")
    );
    assert_eq!(inner.next(), Some(Ok(Inner::Quote)));
    let mut outer = inner.morph_default_extras::<Outer>();
    assert_eq!(
        (outer.next(), outer.slice(), outer.extras),
        (Some(Ok(Outer::Word)), "d", 0)
    );
}

#[test]
fn morph_can_replace_or_map_the_extras() {
    let replaced = at_quote().morph_with_extras::<Inner>(9);
    assert_eq!((replaced.span(), replaced.extras), (2..3, 9));
    let mapped = at_quote().morph_map_extras::<Inner, _>(|extras| u32::from(extras) * 100);
    assert_eq!((mapped.span(), mapped.extras), (2..3, 500));
}

#[test]
fn a_partial_lexer_holds_back_a_token_that_might_go_on() {
    let mut lexer = Lexer::<Outer>::new_partial("ab \"cd");
    assert_eq!(
        lexer.by_ref().collect::<Vec<_>>(),
        [Ok(Outer::Word), Ok(Outer::Quote)]
    );
    assert_eq!((lexer.span(), lexer.remainder()), (4..4, "cd"));
}

#[test]
fn a_partial_lexer_gives_a_last_token_that_cannot_go_on() {
    let mut lexer = Lexer::<Outer>::partial_with_extras("\"", 3);
    assert_eq!((lexer.next(), lexer.extras), (Some(Ok(Outer::Quote)), 3));
}

#[test]
fn a_morphed_partial_lexer_stays_partial() {
    assert_eq!(
        Lexer::<Outer>::new_partial("ab").morph::<Inner>().next(),
        None
    );
}

#[test]
fn a_clone_goes_its_own_way() {
    let mut lexer = at_quote();
    let mut copy = lexer.clone();
    copy.extras = 0;
    assert_eq!(copy.count(), 4);
    assert_eq!(
        (lexer.next(), lexer.slice(), lexer.extras),
        (Some(Ok(Outer::Word)), "b", 5)
    );
}

#[test]
fn debug_shows_the_source_and_the_extras() {
    let lexer = Outer::lexer_with_extras("ab", 5);
    assert_eq!(
        format!("{lexer:?}"),
        r#"Lexer { source: "ab", extras: 5, .. }"#
    );
}

#[test]
fn spanned_pairs_tokens_with_spans_and_is_still_the_lexer() {
    let mut spanned: SpannedIter<Outer> = Outer::lexer("a ? b").spanned();
    assert_eq!(spanned.next(), Some((Ok(Outer::Word), 0..1)));
    assert_eq!(spanned.clone().next(), Some((Err(()), 2..3)));
    spanned.bump(2);
    spanned.extras += 1;
    assert_eq!((spanned.slice(), spanned.extras), ("a ?", 1));
    assert_eq!(spanned.collect::<Vec<_>>(), [(Ok(Outer::Word), 4..5)]);
}

#[test]
fn lex_reads_one_token() {
    let mut lexer = Outer::lexer("ab cd");
    assert_eq!(
        (Outer::lex(&mut lexer), lexer.span()),
        (Some(Ok(Outer::Word)), 0..2)
    );
}

#[test]
fn a_lexer_can_move_to_another_thread_and_be_shared() {
    let lexer = at_quote();
    std::thread::scope(|scope| drop(scope.spawn(|| assert_eq!(lexer.slice(), "\""))));
    assert_eq!(std::thread::spawn(|| lexer.count()).join().unwrap(), 4);
}
