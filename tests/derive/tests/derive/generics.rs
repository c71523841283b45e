//! Enums with parameters that logos refuses.

use std::str::FromStr;

use lexgen::Lexer;

use crate::surface::tokens;

#[test]
fn type_and_const_parameters_stay_generic() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum T<N: FromStr = u8, const LONGEST: usize = 2>
    where
        N: Copy,
    {
        #[regex("[0-9]+", |lex| lex.slice().parse::<N>().ok())]
        Number(N),
        #[regex("[a-z]+", |lex| lex.slice().len() <= LONGEST)]
        Word,
    }
    assert_eq!(tokens::<T>("300 abc"), [Err(()), Err(())]);
    assert_eq!(
        tokens::<T<u16, 3>>("300 abc"),
        [Ok(T::Number(300)), Ok(T::Word)]
    );
}

#[test]
fn of_two_lifetimes_the_input_has_that_of_the_slices() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = &'name str)]
    enum T<'name, 'text> {
        #[token("$", |lex| lex.extras)]
        Name(&'name str),
        #[regex("[a-z]+")]
        Word(&'text str),
    }
    let name: &'static str = {
        let text = String::from("ab$");
        match T::lexer_with_extras(&text, "kept").collect::<Vec<_>>()[..] {
            [Ok(T::Word("ab")), Ok(T::Name(name))] => name,
            ref other => panic!("{other:?}"),
        }
    };
    assert_eq!(name, "kept");
}

#[test]
fn slices_may_have_several_lifetimes() {
    #[derive(Lexer, Debug, PartialEq)]
    enum T<'a, 'b> {
        #[token("a")]
        A(&'a str),
        #[token("b")]
        B(&'b str),
    }
    assert_eq!(tokens::<T>("ab"), [Ok(T::A("a")), Ok(T::B("b"))]);
}

#[test]
fn extras_may_borrow_mutably_and_need_no_default() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = &'s mut Vec<usize>)]
    enum T {
        #[token("a", |lex| { let start = lex.span().start; lex.extras.push(start) })]
        A,
    }
    struct Seed(u8);
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Seed)]
    enum Seeded {
        #[token("a", |lex| lex.extras.0)]
        A(u8),
    }
    let mut starts = Vec::new();
    assert_eq!(T::lexer_with_extras("aa", &mut starts).count(), 2);
    assert_eq!(starts, [0, 1]);
    assert_eq!(
        Seeded::lexer_with_extras("a", Seed(4)).next(),
        Some(Ok(Seeded::A(4)))
    );
}
