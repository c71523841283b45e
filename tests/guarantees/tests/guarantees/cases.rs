//! Grammars and inputs on which other lexer generators have given wrong tokens.

use crate::grammars::Code;
use crate::ways::Sample;

/// Defines `Token`, with spaces skipped.
macro_rules! grammar {
    ($($rules:tt)*) => {
        #[derive(lexgen::Lexer, Clone, Debug, PartialEq)]
        #[lexer(skip " +")]
        enum Token { $($rules)* }
    };
}

/// Also on many copies of the text, which are scanned in windows and batches.
#[track_caller]
fn assert_lexes<T: Sample>(text: &str, expected: &str) {
    T::assert_lexes(text, expected);
    T::assert_lexes(&[text; 70].join(" "), &[expected; 70].join(" "));
}

#[test]
fn a_failed_longer_rule_falls_back_to_the_last_accepting_state() {
    grammar!(
        #[token("if")]
        If,
        #[regex("if +let")]
        IfLet,
        #[regex("[a-z]+")]
        Word
    );
    assert_lexes::<Token>("if le", "If(if) Word(le)");
    assert_lexes::<Token>("if  let", "IfLet(if  let)");
}

#[test]
fn a_literal_that_is_cut_short_falls_back_to_its_longest_prefix() {
    grammar!(
        #[token("@")]
        A,
        #[token("@@")]
        B,
        #[token("@@end")]
        C,
        #[regex("[a-z]+")]
        Word
    );
    assert_lexes::<Token>("@@en", "B(@@) Word(en)");
}

#[test]
fn a_loop_that_never_ends_in_a_match_falls_back() {
    grammar!(
        #[token("xy")]
        Xy,
        #[token("z")]
        Z,
        #[regex("x[yz]+w")]
        Long
    );
    assert_lexes::<Token>("xyz", "Xy(xy) Z(z)");
}

#[test]
fn a_loop_leaves_text_for_what_follows_it() {
    grammar!(
        #[regex("[0-9][0-9]*[0-9]")]
        Number
    );
    assert_lexes::<Token>("404", "Number(404)");
}

#[test]
fn an_optional_group_is_given_up_when_nothing_follows_it() {
    grammar!(
        #[token("-")]
        Minus,
        #[regex("-?(0x)?[0-9]+")]
        Number,
        #[token("x")]
        X
    );
    assert_lexes::<Token>("-0x", "Number(-0) X(x)");
}

#[test]
fn unmatched_text_gives_errors_and_never_an_early_end() {
    grammar!(
        #[token("yes")]
        Yes
    );
    assert_lexes::<Token>("no", "Err(n) Err(o)");
}

#[test]
fn an_error_covers_a_whole_character() {
    grammar!(
        #[regex("[a-z]+")]
        Word
    );
    assert_lexes::<Token>("a🦀b", "Word(a) Err(🦀) Word(b)");
    assert_eq!(Token::every_way("a🦀b")[1], (Err(()), 1..5));
}

#[test]
fn a_dot_is_a_whole_character() {
    grammar!(
        #[regex(".", priority = 0)]
        Any
    );
    assert_lexes::<Token>("é🦀", "Any(é) Any(🦀)");
}

#[test]
fn case_is_ignored_beyond_ascii() {
    grammar!(
        #[token("ärger", ignore(case))]
        Trouble
    );
    assert_lexes::<Token>("ÄRGER", "Trouble(ÄRGER)");
}

#[test]
fn lazy_repetition_stops_at_the_first_closer() {
    grammar!(
        #[regex(r"<!--(.|\n)*?-->")]
        Comment
    );
    assert_lexes::<Token>("<!--a--><!--b-->", "Comment(<!--a-->) Comment(<!--b-->)");
}

#[test]
fn a_comment_to_the_end_of_the_line_compiles_as_written() {
    grammar!(
        #[regex("#.*")]
        Hash,
        #[regex(r"%[^\r\n]*")]
        Percent
    );
    Token::assert_lexes("# note", "Hash(# note)");
    Token::assert_lexes("% note", "Percent(% note)");
}

#[test]
fn nested_loops_beside_a_rule_that_overlaps_them_are_right() {
    grammar!(
        #[regex("(b+[^c])+", priority = 9)]
        Pairs,
        #[regex("[^c]+", priority = 0)]
        Rest
    );
    Token::assert_lexes("bbaba", "Pairs(bbaba)");
    Token::assert_lexes("baacb", "Rest(baa) Err(c) Rest(b)");
}

#[test]
fn loops_over_the_empty_string_and_an_empty_variant_are_right() {
    grammar!(
        #[regex("y()*")]
        Y,
        #[regex("(b|)+c")]
        C,
        #[token("e")]
        Empty()
    );
    assert_lexes::<Token>("yybbcce", "Y(y) Y(y) C(bbc) C(c) Empty(e)");
}

#[test]
fn large_unicode_classes_match() {
    grammar! {
        #[regex(r"\p{XID_Start}\p{XID_Continue}*")] Name,
        #[regex(r"#\p{L}{1,10}")] Tag,
    }
    assert_lexes::<Token>(
        "größe_1 漢字 #абвгдежзикл",
        "Name(größe_1) Name(漢字) Tag(#абвгдежзик) Name(л)",
    );
}

#[test]
fn skip_bom_drops_a_mark_at_the_start_only_and_keeps_the_spans() {
    let tokens = Code::every_way("\u{FEFF}if\u{FEFF}");
    assert_eq!(tokens, [(Ok(Code::Keyword), 3..5), (Err(()), 5..8)]);
    Code::assert_lexes("\u{FEFF}", "");
    Code::assert_lexes("\u{FEFF}\u{FEFF}", "Err(\u{FEFF})");
    Code::assert_lexes("\u{FEFC}a", "Err(\u{FEFC}) Word(a)");
}

#[test]
fn without_skip_bom_the_mark_is_text() {
    grammar!(
        #[regex("[a-z]+")]
        Word
    );
    Token::assert_lexes("\u{FEFF}a", "Err(\u{FEFF}) Word(a)");
}
