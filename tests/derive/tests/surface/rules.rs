//! `#[token]` and `#[regex]`, with each of their arguments.

use logos::Logos;

use super::{pieces, tokens};

#[test]
fn stacked_attributes_give_one_variant() {
    #[derive(Logos, Debug, PartialEq)]
    enum T {
        #[token("and")]
        #[token("&&")]
        #[regex("∧+")]
        And,
    }
    let expected = [(Ok(T::And), "&&"), (Ok(T::And), "∧∧"), (Ok(T::And), "and")];
    assert_eq!(pieces::<T>("&&∧∧and"), expected);
}

#[test]
fn the_longest_match_wins_and_priority_settles_equal_ones() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " ")]
    enum T {
        #[token("if")]
        If,
        #[regex("[a-z]+")]
        Word,
        #[regex("[x-z]+", priority = 3)]
        Axis,
    }
    let expected = [Ok(T::If), Ok(T::Word), Ok(T::Axis), Ok(T::Word)];
    assert_eq!(tokens::<T>("if iffy xy xya"), expected);
}

#[test]
fn a_token_counts_bytes_for_its_priority_and_a_regex_characters() {
    #[derive(Logos, Debug, PartialEq)]
    enum T {
        #[token("é", ignore(case))]
        Four,
        #[regex("ü")]
        Two,
        #[regex("[éü]", priority = 3)]
        Three,
        #[regex("É", priority = 5)]
        Five,
        #[regex("[üÜ]", priority = 1)]
        One,
    }
    let expected = [Ok(T::Four), Ok(T::Three), Ok(T::Five), Ok(T::One)];
    assert_eq!(tokens::<T>("éüÉÜ"), expected);
}

#[test]
fn ignore_case_folds_unicode_in_strings() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " ")]
    enum T {
        #[token("ärger.k", ignore(case))]
        Literal,
        #[regex("0x[a-f]+", ignore(case))]
        Regex,
    }
    let expected = [Ok(T::Literal), Ok(T::Literal), Ok(T::Regex)];
    assert_eq!(tokens::<T>("ÄRGER.K ärger.\u{212A} 0XaF"), expected);
}

#[test]
fn byte_strings_match_bytes_and_fold_only_ascii() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(utf8 = false)]
    enum T<'s> {
        #[token(b"\xE4k", ignore(case))]
        Magic,
        #[regex(b"\xFE[\x00-\x02]+")]
        Run(&'s [u8]),
        #[token("é")]
        Text,
    }
    let expected = [
        Ok(T::Magic),
        Ok(T::Run(b"\xFE\x00\x02")),
        Ok(T::Text),
        Err(()),
        Err(()),
    ];
    assert_eq!(tokens::<T>(b"\xE4K\xFE\x00\x02\xC3\xA9\xC4k"), expected);
}

#[test]
fn an_ascii_byte_string_leaves_the_input_a_str() {
    #[derive(Logos, Debug, PartialEq)]
    enum T<'s> {
        #[regex(b"[a-z]+")]
        Word(&'s str),
    }
    assert_eq!(tokens::<T>("ab"), [Ok(T::Word("ab"))]);
}

#[test]
fn allow_greedy_is_accepted() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip(";.*\n", allow_greedy = true))]
    enum T {
        #[regex("#.*", allow_greedy = true)]
        Comment,
    }
    assert_eq!(pieces::<T>("; a\n# b"), [(Ok(T::Comment), "# b")]);
}

#[test]
fn end_assertions_look_at_what_follows() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip "[ \n]")]
    enum T {
        #[regex("a$", priority = 5)]
        AtEnd,
        #[regex("a(?m:$)", priority = 4)]
        AtLineEnd,
        #[regex(r"a(?-u:\b)", priority = 3)]
        AtWordEnd,
        #[token("a")]
        Plain,
    }
    let expected = [
        Ok(T::Plain),
        Ok(T::AtWordEnd),
        Ok(T::AtLineEnd),
        Ok(T::AtEnd),
    ];
    assert_eq!(tokens::<T>("aa a\na"), expected);
}

#[test]
fn unmatched_input_is_an_error_and_lexing_goes_on() {
    #[derive(Logos, Debug, PartialEq)]
    enum T {
        #[token("abc")]
        Abc,
    }
    let expected = [(Err(()), "ab"), (Err(()), "🦀"), (Ok(T::Abc), "abc")];
    assert_eq!(pieces::<T>("ab🦀abc"), expected);
}

#[test]
fn an_enum_without_rules_finds_only_errors() {
    #[derive(Logos, Debug, PartialEq)]
    enum Empty {}
    assert_eq!(pieces::<Empty>("aé"), [(Err(()), "a"), (Err(()), "é")]);
}

#[test]
fn discriminants_raw_identifiers_and_variants_without_rules_are_kept() {
    #[derive(Logos, Debug, PartialEq, Clone, Copy)]
    #[repr(u16)]
    #[allow(non_camel_case_types)]
    enum T {
        Node = if cfg!(test) { 1 << 4 } else { 0 },
        #[token("fn")]
        r#fn,
    }
    assert_eq!(tokens::<T>("fn"), [Ok(T::r#fn)]);
    assert_eq!((T::Node as u16, T::r#fn as u16), (16, 17));
}

#[test]
fn a_macro_may_write_the_enum() {
    macro_rules! lexer {
        ($extras:ty, $skip:tt, $($name:ident = $text:literal => $callback:path),*) => {
            #[derive(Logos, Debug, PartialEq)]
            #[logos(extras = $extras, skip $skip)]
            enum T { $(#[token($text, $callback)] $name),* }
        };
    }
    fn accept(_: &mut logos::Lexer<T>) {}
    lexer!(Result2<u8, u8>, " ", A = "a" => accept, B = "b" => logos::skip);
    type Result2<A, B> = (A, B);
    assert_eq!(tokens::<T>("a b a"), [Ok(T::A), Ok(T::A)]);
}

#[test]
fn no_comma_is_needed_after_an_option_with_parentheses() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip(" ") error(u8) extras = u8)]
    enum T {
        #[token("a", ignore(case) priority = 3)]
        A,
        #[regex("[A-Z]")]
        Letter,
    }
    assert_eq!(tokens::<T>("A B?"), [Ok(T::A), Ok(T::Letter), Err(0)]);
}
