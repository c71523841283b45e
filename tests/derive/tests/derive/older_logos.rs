//! What logos 0.14 and 0.15 take, and 0.16 no longer does.

use logos::Logos;

use crate::surface::{pieces, tokens};

#[test]
fn ignore_ascii_case_leaves_other_letters_alone() {
    #[derive(Logos, Debug, PartialEq)]
    enum T {
        #[token("ék", ignore(ascii_case))]
        Literal,
        #[regex("[r-sü]+", ignore(ascii_case))]
        Regex,
    }
    assert_eq!(
        pieces::<T>("éKRüs"),
        [(Ok(T::Literal), "éK"), (Ok(T::Regex), "Rüs")]
    );
    assert!(T::lexer("Éké\u{212A}Ü\u{17F}").all(|token| token.is_err()));
}

#[test]
fn source_names_the_type_of_the_input() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = [u8])]
    enum Bytes<'s> {
        #[regex("[a-z]+")]
        Word(&'s [u8]),
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = (str))]
    enum Text<'s> {
        #[regex("[a-z]+")]
        Word(&'s str),
    }
    assert_eq!(
        tokens::<Bytes>(b"ab\xFF"),
        [Ok(Bytes::Word(b"ab")), Err(())]
    );
    assert_eq!(tokens::<Text>("abé"), [Ok(Text::Word("ab")), Err(())]);
}

#[test]
fn the_source_may_be_a_type_that_derefs_to_text() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = String)]
    enum T<'s> {
        #[regex("[a-z]+")]
        Word(&'s str),
    }
    assert_eq!(
        tokens::<T>(&String::from("abé")),
        [Ok(T::Word("ab")), Err(())]
    );
}

#[test]
fn a_byte_string_that_is_not_utf8_makes_the_input_bytes() {
    #[derive(Logos, Debug, PartialEq)]
    enum T {
        #[token(b"\xCA\xFE")]
        Magic,
    }
    assert_eq!(tokens::<T>(b"\xCA\xFE"), [Ok(T::Magic)]);
}

#[test]
fn a_closure_may_return_early() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " ")]
    enum T {
        #[regex("[0-9]+", |lex| {
            let number: u8 = lex.slice().parse().ok()?;
            if number == 0 {
                return None;
            }
            Some(number)
        })]
        Positive(u8),
    }
    assert_eq!(
        tokens::<T>("0 300 7"),
        [Err(()), Err(()), Ok(T::Positive(7))]
    );
}

#[test]
fn a_greedy_dot_needs_no_permission() {
    #[derive(Logos, Debug, PartialEq)]
    enum T {
        #[regex("#.*")]
        Comment,
    }
    assert_eq!(pieces::<T>("# note"), [(Ok(T::Comment), "# note")]);
}

#[test]
fn the_source_may_be_a_type_of_the_user_s_own() {
    struct File {
        bytes: Vec<u8>,
    }
    impl std::ops::Deref for File {
        type Target = [u8];
        fn deref(&self) -> &[u8] {
            &self.bytes
        }
    }
    impl AsRef<[u8]> for File {
        fn as_ref(&self) -> &[u8] {
            self
        }
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = File, utf8 = false)]
    enum T<'s> {
        #[regex("[a-z]+")]
        Word(&'s [u8]),
    }
    let file = File {
        bytes: b"a\x80\x80b".to_vec(),
    };
    let expected = [Ok(T::Word(b"a")), Err(()), Err(()), Ok(T::Word(b"b"))];
    assert_eq!(tokens::<T>(&file), expected);
}

#[test]
fn a_rule_that_can_be_empty_matches_its_other_texts() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " *")]
    enum T {
        #[regex("a*")]
        Letters,
        #[regex(r"-?[0-9]*(\.[0-9]+)?")]
        Number,
        #[regex("(xy)*|z")]
        Pairs,
    }
    assert_eq!(
        pieces::<T>("aa  -.5 1?xyxyz "),
        [
            (Ok(T::Letters), "aa"),
            (Ok(T::Number), "-.5"),
            (Ok(T::Number), "1"),
            (Err(()), "?"),
            (Ok(T::Pairs), "xyxy"),
            (Ok(T::Pairs), "z"),
        ]
    );
    assert_eq!(tokens::<T>(""), []);
}

#[test]
fn ignore_ascii_case_counts_bytes_for_the_priority() {
    #[derive(Logos, Debug, PartialEq)]
    enum T {
        #[regex("ññ", ignore(ascii_case))]
        Pair,
        #[regex("[a-ÿ]+", priority = 5)]
        Word,
    }
    assert_eq!(tokens::<T>("ññ"), [Ok(T::Pair)]);
}

#[test]
fn ignore_ascii_case_folds_a_negated_class_last_except_in_a_byte_string() {
    #[derive(Logos, Debug, PartialEq)]
    enum Text {
        #[regex("[^x]+", ignore(ascii_case))]
        Run,
    }
    #[derive(Logos, Debug, PartialEq)]
    enum Bytes {
        #[regex(b"[^x]+", ignore(ascii_case))]
        Run,
    }
    assert_eq!(tokens::<Text>("abxcX"), [Ok(Text::Run)]);
    assert_eq!(
        tokens::<Bytes>(b"abxcX"),
        [Ok(Bytes::Run), Err(()), Ok(Bytes::Run), Err(())]
    );
}

/// 0.15 gives `Err(a) b x`.
#[test]
fn an_error_covers_what_the_failed_rule_read_as_in_0_16() {
    #[derive(Logos, Debug, PartialEq)]
    enum T {
        #[token("abc")]
        Abc,
        #[token("b")]
        B,
        #[token("x")]
        X,
    }
    assert_eq!(pieces::<T>("abx"), [(Err(()), "ab"), (Ok(T::X), "x")]);
}

#[test]
fn on_bytes_a_repeated_class_of_all_characters_takes_invalid_utf8() {
    macro_rules! lexer {
        ($name:ident, $($input:tt)*) => {
            #[derive(Logos, Debug, PartialEq)]
            #[logos($($input)*)]
            enum $name {
                #[regex(r#""(\\.|[^"\\])*""#)]
                Text,
                #[regex("#[^\n]+")]
                Comment,
                #[regex("<[^é>]*>")]
                Tag,
            }
        };
    }
    lexer!(Old, source = [u8]);
    lexer!(New, utf8 = false);
    let is_one_token = |text| matches!(tokens::<Old>(text)[..], [Ok(_)]);
    for text in [
        &b"\"\xFF\xFFa\xC3\xA9\\\"\""[..],
        b"#a\xFF",
        b"#\xC3\xA9\x80",
    ] {
        assert!(is_one_token(text), "{text:?}");
        assert!(tokens::<New>(text).contains(&Err(())), "{text:?}");
    }
    // These classes are not repeated there, or lack a character.
    for text in [&b"\"\\\xFF\""[..], b"#\xFF", b"<\xFF>"] {
        assert!(!is_one_token(text), "{text:?}");
    }
}
