//! Odd but legal enums, as the compiler hands them to the derive.

use std::marker::PhantomData;

use lexgen::Lexer;

#[test]
fn every_part_of_the_enum_can_be_a_fragment_of_a_macro() {
    macro_rules! lexer {
        ($(#[$option:meta])* $public:vis $name:ident<$life:lifetime>, $private:vis, $rule:path,
         $text:literal, $priority:literal, $number:expr, $field:ty, $runtime:path) => {
            #[derive(Lexer, Debug, PartialEq)]
            $(#[$option])*
            #[lexer(crate = $runtime, lifetime = $life, extras = Option<(&$life u8, $field)>)]
            #[repr(u8)]
            $public enum $name<$life> where $life: $life, $field: Copy {
                #[$rule($text, priority = $priority)]
                $private Fixed = $number,
                #[regex("[a-z]+")]
                Word($private $field),
            }
        };
    }
    lexer!(
        /// A token.
        #[lexer(skip " ")]
        pub(crate) Token<'t>, , token, "if", 0x10, 1 << 2, &'t str, ::lexgen
    );
    let tokens: Vec<_> = Token::lexer("if it").flatten().collect();
    assert_eq!(tokens, [Token::Fixed, Token::Word("it")]);
}

#[test]
fn the_whole_enum_can_be_a_fragment_of_a_macro() {
    macro_rules! lexer {
        ($item:item) => {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(extras = Option<$crate::syntax::Pair<u8, u8>>)]
            $item
        };
    }
    lexer! {
        enum Token {
            #[token("a")]
            A,
        }
    }
    assert_eq!(Token::lexer("a").next(), Some(Ok(Token::A)));
}

pub struct Pair<A, B>(PhantomData<(A, B)>);

impl<A, B> Pair<A, B> {
    const SIZE: isize = 2;
}

#[test]
fn discriminants_conditions_and_escapes_are_read_as_the_compiler_reads_them() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token(
            "\x61\u{6_2}\
                 c"
        )]
        Escaped = 1 << 4,
        #[cfg(any())]
        #[token("abc")]
        Absent,
        #[cfg_attr(all(), token(r#"\""#))]
        Raw = [2, 3][0],
        /** A byte string. */
        #[token(b"\t\x41")]
        Bytes = if <Pair<u8, u8>>::SIZE < 3 { 7 } else { 8 },
        #[token("fn")]
        #[allow(non_camel_case_types)]
        r#fn = 64 >> 1,
        #[token("g")]
        Generic = Pair::<u8, u8>::SIZE + 1,
    }
    let tokens: Vec<_> = Token::lexer("abc\\\"\tAfng").flatten().collect();
    assert_eq!(
        tokens,
        [
            Token::Escaped,
            Token::Raw,
            Token::Bytes,
            Token::r#fn,
            Token::Generic
        ]
    );
}

#[test]
fn parameters_can_have_defaults_and_arrows() {
    #[derive(Lexer)]
    pub(in crate::syntax) enum Token<
        F: Fn(u8, u8) -> Pair<u8, u8> = fn(u8, u8) -> Pair<u8, u8>,
        const N: usize = { 1 << 1 },
    >
    where
        for<'a> &'a F: Into<Option<&'a F>>,
    {
        #[token("a", |_| (N, None))]
        A((usize, Option<F>)),
    }
    let token: Token = Token::lexer("a").next().unwrap().unwrap();
    assert!(matches!(token, Token::A((2, None))));
}

#[test]
fn a_type_may_hold_any_constant() {
    struct Size<const N: usize>;
    #[derive(Lexer)]
    #[lexer(extras = [u8; if true { 1 } else { 2 }], type S = Size<{ [4, 5][1] }>)]
    enum Token<
        S,
        const N: usize = {
            match 1 {
                1 => 2,
                _ => 3,
            }
        },
    >
    where
        [u8; {
            let n = 2;
            n * n
        }]: Copy,
    {
        #[token("a", |lex| ([lex.extras[0]; 3], Size))]
        A(([u8; (3, 4).0], S)),
    }
    let token: Token<Size<5>> = Token::lexer_with_extras("a", [7]).next().unwrap().unwrap();
    assert!(matches!(token, Token::A(([7, 7, 7], Size))));
}
