//! Syntax that the derives take and logos does not. What the features do is tested with the runtime.

use std::collections::BTreeMap;

use lexgen::Lexer;

use crate::surface::{pieces, tokens};

#[test]
fn commas_between_angle_brackets_end_nothing() {
    fn both<const A: u8, const B: u8>(_: &mut Lexer<T>) -> u8 {
        A + B
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = BTreeMap<u8, u8>, skip " ")]
    enum T {
        #[token("a", both::<1, 2>, priority = 3)]
        #[token("b", |_| Ok::<u8, ()>(4))]
        #[token("c", |lex: &mut Lexer<'s, T>| -> Result<u8, ()> { lex.slice().parse().or(Err(())) })]
        #[token("d", |lex| if lex.extras.len() < 1_000 { 5 } else { 6 }, priority = 3)]
        N(u8),
    }
    assert_eq!(
        tokens::<T>("a b c d"),
        [Ok(T::N(3)), Ok(T::N(4)), Err(()), Ok(T::N(5))]
    );
}

#[test]
fn a_closure_may_move_and_return_a_tuple() {
    #[derive(Lexer, Debug, PartialEq)]
    enum T {
        #[token("b", move |lex| (lex.span().start, 0))]
        Pair((usize, u8)),
    }
    assert_eq!(tokens::<T>("b"), [Ok(T::Pair((0, 0)))]);
}

#[test]
fn a_callback_may_say_self() {
    #[derive(Lexer, Debug, PartialEq)]
    enum T {
        #[token("a", Self::length)]
        Length(usize),
        #[token("b", |_| Self::Length(9))]
        Other,
    }
    impl T {
        fn length(lexer: &Lexer<Self>) -> usize {
            lexer.slice().len()
        }
    }
    assert_eq!(tokens::<T>("ab"), [Ok(T::Length(1)), Ok(T::Length(9))]);
}

#[test]
fn variants_may_have_any_fields_that_no_rule_must_fill() {
    #[derive(Lexer, Debug, PartialEq)]
    enum T {
        #[token("a")]
        Parentheses(),
        #[token("b", |_| true)]
        Braces {},
        #[token("c", |_| T::Pair(1, 2))]
        #[token("d", |_| T::Named { value: 3 })]
        Unit,
        Pair(u8, u8),
        Named {
            value: u8,
        },
    }
    let expected = [
        T::Parentheses(),
        T::Braces {},
        T::Pair(1, 2),
        T::Named { value: 3 },
    ];
    assert_eq!(tokens::<T>("abcd"), expected.map(Ok));
}

#[test]
fn a_macro_may_pass_any_fragment() {
    macro_rules! lexer {
        ($option:meta, $skip:literal, $text:expr, $callback:expr, $priority:expr, $mode:path, $life:lifetime) => {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer($option, skip $skip, modes($mode), lifetime = $life, crate = $crate::logos)]
            enum T<$life> {
                #[regex($text, $callback, priority = $priority, mode = $mode)]
                Tail(&$life str),
            }
        };
    }
    lexer!(skip("-"), " ", "#[a-z]+", |lex| &lex.slice()[1..], 3, Only, 'a);
    assert_eq!(tokens::<T>("#a -#b"), [Ok(T::Tail("a")), Ok(T::Tail("b"))]);
}

#[test]
fn a_name_is_the_one_given_or_the_literal_or_the_identifier() {
    #[derive(Lexer)]
    #[lexer(names)]
    enum T<'s> {
        #[token(";")]
        #[token("\n")]
        Semicolon,
        #[regex("[a-z]+")]
        #[token("_")]
        Word(&'s str),
        #[regex("[0-9]+", name = "a \"number\"")]
        Number,
        #[eof]
        #[lexer(name = "the end")]
        End,
    }
    let names: Vec<_> = T::lexer("\nab1")
        .map(|token| token.unwrap().name())
        .collect();
    assert_eq!(names, [";", "Word", "a \"number\"", "the end"]);
    assert!(matches!(T::lexer("_").next(), Some(Ok(T::Word("_")))));
}

#[test]
fn the_logos_derive_takes_the_new_options_too() {
    #[derive(logos::Logos, Debug, PartialEq)]
    #[logos(modes(Text, Code), skip_bom, skip_nested("(", ")", mode = Code))]
    enum T {
        #[token("{", push = Code)]
        #[token("}", mode = Code, pop)]
        Brace,
        #[regex("[a-z]", mode = Text | Code, not_followed_by = "!")]
        Letter,
    }
    let found = pieces::<T>("\u{FEFF}{(a(b))c}d!");
    let expected = [
        (Ok(T::Brace), "{"),
        (Ok(T::Letter), "c"),
        (Ok(T::Brace), "}"),
        (Err(()), "d"),
        (Err(()), "!"),
    ];
    assert_eq!(found, expected);
}

#[test]
fn ignore_ascii_case_folds_before_negation_and_obeys_the_flag_i() {
    #[derive(lexgen::Lexer, Debug, PartialEq)]
    enum T {
        #[regex("[^x!]+", ignore(ascii_case))]
        Run,
        #[regex("!a(?-i:b)", ignore(ascii_case))]
        Mixed,
    }
    let texts = |text: &'static str| {
        Vec::from_iter(
            T::lexer(text)
                .spanned()
                .map(|(token, at)| (token.ok(), &text[at])),
        )
    };
    assert_eq!(
        texts("abxcX"),
        [
            (Some(T::Run), "ab"),
            (None, "x"),
            (Some(T::Run), "c"),
            (None, "X")
        ]
    );
    assert_eq!(texts("!Ab"), [(Some(T::Mixed), "!Ab")]);
    assert_eq!(texts("!AB"), [(None, "!A"), (Some(T::Run), "B")]);
}
