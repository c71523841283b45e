//! The lifetimes in types and callbacks keep their meaning inside the impls.

use std::any::Any;
use std::borrow::Cow;

use logos::Logos;

#[test]
fn a_lifetime_may_be_a_fragment_of_a_macro() {
    macro_rules! lexer {
        ($name:ident, $l:lifetime) => {
            #[derive(Logos, Debug, PartialEq)]
            #[logos(type S = &$l str)]
            enum $name<S> {
                #[regex("[a-z]+")]
                Word(S),
            }
        };
    }
    lexer!(Usual, 's);
    lexer!(Other, 'text);
    let text = String::from("ab");
    assert_eq!(Usual::lexer(&text).next(), Some(Ok(Usual::Word("ab"))));
    assert_eq!(Other::lexer(&text).next(), Some(Ok(Other::Word("ab"))));
}

/// The value that the callback makes of the text `a`, in an enum that calls the input `'a`.
macro_rules! value {
    ($given:ty, $($callback:tt)*) => {{
        #[derive(Logos)]
        #[logos(type S = $given)]
        enum Token<'a, S> {
            #[token("a", $($callback)*)]
            Value(S),
            #[allow(dead_code)]
            Text(&'a str),
        }
        match Token::lexer("a").next() {
            Some(Ok(Token::Value(value))) => value,
            _ => panic!("no value"),
        }
    }};
}

#[test]
fn an_ampersand_in_a_constant_is_no_reference() {
    assert_eq!(value!([u8; 3 & 1], |_| [7]), [7]);
    assert_eq!(value!([&str; 3 & 1], |lex| [lex.slice()]), ["a"]);
}

#[test]
fn a_type_may_declare_lifetimes_of_any_name() {
    fn same(text: &str) -> &str {
        text
    }
    let functions: [for<'x> fn(&'x str) -> &'x str; 3] = [
        value!(for<'x> fn(&'x str) -> &'x str, |_| same as fn(&str) -> &str),
        value!(for<'a> fn(&'a str) -> &'a str, |_| same as fn(&str) -> &str),
        value!(for<'s> fn(&'s str) -> &'s str, |_| same as fn(&str) -> &str),
    ];
    assert_eq!(functions.map(|function| function("b")), ["b"; 3]);
    let (function, text) = value!((Box<dyn for<'s> Fn(&'s str) -> &'s str>, &'s str), |lex| (
        Box::new(same) as Box<dyn Fn(&str) -> &str>,
        lex.slice()
    ));
    assert_eq!(function(text), "a");
}

#[test]
fn a_static_bound_stays_static() {
    let first = value!(Box<dyn 'static + Any>, |_| Box::new(1_u8) as Box<dyn Any>);
    let last = value!(Box<dyn Any + 'static>, |_| Box::new(2_u8) as Box<dyn Any>);
    assert_eq!(first.downcast_ref(), Some(&1_u8));
    assert_eq!(last.downcast_ref(), Some(&2_u8));
}

#[test]
fn the_arguments_of_a_macro_may_borrow_the_input() {
    macro_rules! same {
        ($t:ty) => {
            $t
        };
    }
    macro_rules! text {
        ($l:lifetime) => { Cow<$l, str> };
    }
    assert_eq!(value!(same!(&str), |lex| lex.slice()), "a");
    assert_eq!(value!(text!('s), |lex| Cow::from(lex.slice())), "a");
}

#[test]
fn a_callback_may_declare_lifetimes_of_any_name() {
    let bound = value!(&str, |lex| {
        let first: for<'a> fn(&'a str) -> &'a str = |text| text;
        let second: &dyn for<'s> Fn(&'s str) -> &'s str = &|text| text;
        let texts: (&'a str, &'s str) = (first(lex.slice()), second(lex.slice()));
        texts.0.min(texts.1)
    });
    let in_items = value!(&str, |lex| {
        struct Pair<'s, 'a, const N: usize>(&'s str, &'a str);
        impl<'s, 'a> Pair<'s, 'a, { 1 + 1 }> {
            fn first(&self) -> &'s str {
                &self.0[self.1.len()..]
            }
        }
        #[allow(clippy::needless_lifetimes, reason = "they are what is tested")]
        fn id<'s, 'a>(text: &'s str, _: &'a str) -> &'s str {
            text
        }
        let text: &'s str = id(lex.slice(), "");
        Pair(text, "").first()
    });
    assert_eq!([bound, in_items], ["a", "a"]);
}

#[test]
fn extras_and_bounds_may_declare_the_lifetime_s() {
    #[derive(Logos)]
    #[logos(extras = for<'s> fn(&'s str) -> &'s str)]
    enum Token<F>
    where
        F: for<'s> From<&'s str>,
    {
        #[regex("[ a]+", |lex| F::from((lex.extras)(lex.slice())))]
        Word(F),
    }
    let token = Token::<String>::lexer_with_extras(" a ", str::trim).next();
    assert!(matches!(token, Some(Ok(Token::Word(word))) if word == "a"));
}
