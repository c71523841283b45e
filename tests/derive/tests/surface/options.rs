//! Each option of `#[logos(...)]`.

use logos::{Lexer, Logos, Span};

use super::{pieces, tokens};

#[test]
fn skips_come_in_both_forms_and_compete_like_rules() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " +", skip("-+"))]
    #[logos(skip("[a-c]", priority = 9))]
    enum T {
        #[regex("[a-z]+")]
        Word,
    }
    assert_eq!(
        pieces::<T>("a --ab x"),
        [(Ok(T::Word), "ab"), (Ok(T::Word), "x")]
    );
}

#[test]
fn extras_start_as_their_default_or_as_given() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = usize)]
    enum T {
        #[token("a", |lex| { lex.extras += 1; lex.extras })]
        Count(usize),
    }
    assert_eq!(tokens::<T>("aa"), [Ok(T::Count(1)), Ok(T::Count(2))]);
    assert_eq!(T::lexer_with_extras("a", 6).next(), Some(Ok(T::Count(7))));
}

#[test]
fn extras_and_errors_borrow_the_input_as_s_whatever_the_enum_calls_it() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = Vec<&'s str>, error(Option<&'s str>, |lex| lex.slice()))]
    enum T<'input> {
        #[regex("[a-z]", |lex| { lex.extras.push(lex.slice()); lex.slice() })]
        Letter(&'input str),
    }
    let mut lexer = T::lexer("a?");
    assert_eq!(lexer.next(), Some(Ok(T::Letter("a"))));
    assert_eq!(lexer.next(), Some(Err(Some("?"))));
    assert_eq!(lexer.extras, ["a"]);
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Unknown,
    At(Span),
}

#[test]
fn unmatched_input_gives_the_default_error() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error = Fault)]
    enum Assigned {}
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error(Fault))]
    enum Listed {}
    assert_eq!(tokens::<Assigned>("?"), [Err(Fault::Unknown)]);
    assert_eq!(tokens::<Listed>("?"), [Err(Fault::Unknown)]);
}

#[test]
fn the_error_callback_makes_errors_for_unmatched_and_refused_text() {
    fn at(lexer: &mut Lexer<T>) -> Fault {
        Fault::At(lexer.span())
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error(Fault, callback = at))]
    enum T {
        #[token("no", |_| false)]
        Refused,
    }
    assert_eq!(
        tokens::<T>("?no"),
        [Err(Fault::At(0..1)), Err(Fault::At(1..3))]
    );
}

#[test]
fn subpatterns_are_groups_and_may_use_earlier_ones() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip "(?&gap)+")]
    #[logos(subpattern gap = " |,", subpattern digit = "[0-9]|x")]
    #[logos(subpattern pair = "(?&digit){2}")]
    enum T {
        #[regex("#(?&pair)+", ignore(case))]
        Color,
    }
    assert_eq!(
        pieces::<T>("#1X, #1234"),
        [(Ok(T::Color), "#1X"), (Ok(T::Color), "#1234")]
    );
}

#[test]
fn a_subpattern_keeps_its_own_kind_of_string() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(utf8 = false, subpattern byte = b"[\x80-\xFF]", subpattern letter = r"\pL")]
    enum T {
        #[regex("a(?&byte)")]
        Byte,
        #[regex(b"b(?&letter)")]
        Letter,
    }
    assert_eq!(tokens::<T>(b"a\xFFb\xC3\xA9"), [Ok(T::Byte), Ok(T::Letter)]);
}

#[test]
fn type_fixes_a_parameter_and_its_borrows_are_of_the_input() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(type S = &str, type N = u8)]
    enum T<S, N: Copy> {
        #[regex("[a-z]+")]
        Word(S),
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Number(N),
    }
    assert_eq!(
        tokens::<T<_, _>>("ab12"),
        [Ok(T::Word("ab")), Ok(T::Number(12))]
    );
}

#[test]
fn lifetime_picks_the_lifetime_of_the_input() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(lifetime = 'text, extras = &'names [&'names str])]
    enum T<'names, 'text> {
        #[token("0", |lex| lex.extras[0])]
        Named(&'names str),
        #[regex("[a-z]+")]
        Word(&'text str),
    }
    let found: Vec<_> = T::lexer_with_extras("0ab", &["zero"]).collect();
    assert_eq!(found, [Ok(T::Named("zero")), Ok(T::Word("ab"))]);
}

#[test]
fn with_lifetime_none_tokens_outlive_the_input() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(lifetime = none, extras = &'s str)]
    enum T<'s> {
        #[token("a", |lex| lex.extras)]
        A(&'s str),
    }
    let token = T::lexer_with_extras(&String::from("a"), "kept").next();
    assert_eq!(token, Some(Ok(T::A("kept"))));
}

#[test]
fn crate_names_the_runtime() {
    mod vendored {
        pub(crate) use logos as runtime;
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = vendored::runtime, utf8 = true)]
    enum T {
        #[token("a")]
        A,
    }
    assert_eq!(tokens::<T>("a"), [Ok(T::A)]);
}

#[test]
fn an_inherent_lexer_function_does_not_clash() {
    #[derive(Logos, Debug, PartialEq)]
    enum T {
        #[token("a")]
        A,
    }
    impl T {
        fn lexer(source: &str) -> usize {
            <T as Logos>::lexer(source).count()
        }
    }
    assert_eq!(T::lexer("aaa"), 3);
}
