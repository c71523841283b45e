//! Each way to write a callback, and each type that one may return.

use logos::{Filter, FilterResult, Lexer, Logos, Skip};

use super::{pieces, tokens};

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Default,
    Code(u8),
}

impl From<u8> for Fault {
    fn from(code: u8) -> Self {
        Fault::Code(code)
    }
}

const DEFAULT: Fault = Fault::Default;
const SEVEN: Fault = Fault::Code(7);

#[test]
fn a_value_variant_takes_its_value_bare_or_wrapped() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error = Fault)]
    enum T {
        #[token("a", |_| 'a')]
        #[token("b", |_| Some('b'))]
        #[token("c", |_| None::<char>)]
        #[token("d", |_| ok('d'))]
        #[token("e", |_| fail::<char>())]
        #[token("f", |_| Filter::Emit('f'))]
        #[token("g", |_| Filter::<char>::Skip)]
        #[token("h", |_| emit_or_fail(FilterResult::Emit('h')))]
        #[token("i", |_| emit_or_fail::<char>(FilterResult::Skip))]
        #[token("j", |_| emit_or_fail::<char>(FilterResult::Error(7)))]
        V(char),
    }
    let v = |letter| Ok(T::V(letter));
    let expected = [
        v('a'),
        v('b'),
        Err(DEFAULT),
        v('d'),
        Err(SEVEN),
        v('f'),
        v('h'),
        Err(SEVEN),
    ];
    assert_eq!(tokens::<T>("abcdefghij"), expected);
}

// logos ends a callback at a comma between angle brackets, so these pin the types instead.
fn emit_or_fail<T>(result: FilterResult<T, u8>) -> FilterResult<T, u8> {
    result
}

fn ok<T>(value: T) -> Result<T, u8> {
    Ok(value)
}

fn fail<T>() -> Result<T, u8> {
    Err(7)
}

#[test]
fn a_unit_variant_may_be_accepted_refused_or_skipped() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error = Fault)]
    enum T {
        #[token("a", |_| {})]
        #[token("b", |_| true)]
        #[token("c", |_| false)]
        #[token("d", |_| Some(()))]
        #[token("e", |_| ok(()))]
        #[token("f", |_| fail::<()>())]
        #[token("g", |_| Skip)]
        #[token("h", logos::skip)]
        #[token("i", |_| ok(Skip))]
        #[token("j", |_| fail::<Skip>())]
        #[token("k", |_| Filter::Emit(()))]
        #[token("l", |_| emit_or_fail(FilterResult::Emit(())))]
        U,
    }
    let expected = [
        (Ok(T::U), "a"),
        (Ok(T::U), "b"),
        (Err(DEFAULT), "c"),
        (Ok(T::U), "d"),
        (Ok(T::U), "e"),
        (Err(SEVEN), "f"),
        (Err(SEVEN), "j"),
        (Ok(T::U), "k"),
        (Ok(T::U), "l"),
    ];
    assert_eq!(pieces::<T>("abcdefghijkl"), expected);
}

#[test]
fn a_unit_variant_may_give_another_token() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error = Fault)]
    enum T {
        #[token("a", |_| T::Other(1))]
        #[token("b", |_| ok(T::Other(2)))]
        #[token("c", |_| fail::<T>())]
        #[token("d", |_| Filter::Emit(T::Other(3)))]
        #[token("e", |_| Filter::<T>::Skip)]
        #[token("f", |_| emit_or_fail(FilterResult::Emit(T::Other(4))))]
        #[token("g", |_| emit_or_fail::<T>(FilterResult::Skip))]
        #[token("h", |_| emit_or_fail::<T>(FilterResult::Error(7)))]
        Unit,
        Other(u8),
    }
    let other = |number| Ok(T::Other(number));
    let expected = [
        other(1),
        other(2),
        Err(SEVEN),
        other(3),
        other(4),
        Err(SEVEN),
    ];
    assert_eq!(tokens::<T>("abcdefgh"), expected);
}

#[test]
fn a_field_may_itself_be_an_option_a_result_or_a_bool() {
    #[derive(Logos, Debug, PartialEq)]
    enum T {
        #[token("a", |_| None::<u8>)]
        Maybe(Option<u8>),
        #[token("b", |_| fail::<u8>())]
        Either(Result<u8, u8>),
        #[token("c", |_| false)]
        Flag(bool),
    }
    let expected = [
        Ok(T::Maybe(None)),
        Ok(T::Either(Err(7))),
        Ok(T::Flag(false)),
    ];
    assert_eq!(tokens::<T>("abc"), expected);
}

#[test]
fn a_skip_runs_its_callback_which_may_fail() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error = Fault, extras = usize)]
    #[logos(skip("a", |lex| lex.extras += 1))]
    #[logos(skip("b", callback = |_| Skip))]
    #[logos(skip("c", |_| ok(())))]
    #[logos(skip("d", |_| ok(Skip)))]
    #[logos(skip("e", logos::skip))]
    #[logos(skip("f", |_| fail::<()>()))]
    #[logos(skip("g", |_| fail::<Skip>(), priority = 3))]
    enum T {}
    assert_eq!(
        pieces::<T>("abcdefg"),
        [(Err(SEVEN), "f"), (Err(SEVEN), "g")]
    );
    let mut lexer = T::lexer("aba");
    assert_eq!((lexer.next(), lexer.extras), (None, 2));
}

#[test]
fn a_function_may_be_shared_generic_associated_or_built() {
    fn shared(lexer: &Lexer<T>) -> usize {
        lexer.span().end
    }
    fn constant<const N: usize>(_: &mut Lexer<T>) -> usize {
        N
    }
    fn times(factor: usize) -> impl Fn(&mut Lexer<T>) -> usize {
        move |lexer| factor * lexer.span().end
    }
    impl T {
        fn associated(_: &mut Lexer<T>) -> usize {
            30
        }
    }
    #[derive(Logos, Debug, PartialEq)]
    enum T {
        #[token("a", shared)]
        #[token("b", priority = 4, callback = constant::<20>)]
        #[token("c", T::associated)]
        #[token("d", callback = times(10))]
        N(usize),
    }
    assert_eq!(tokens::<T>("abcd"), [1, 20, 30, 40].map(|n| Ok(T::N(n))));
}

#[test]
fn a_callback_may_take_more_text() {
    #[derive(Logos, Debug, PartialEq)]
    enum T<'s> {
        #[token("<", |lex| lex.remainder().find('>').map(|end| { lex.bump(end + 1); lex.slice() }))]
        Tag(&'s str),
        #[regex("[a-z]+")]
        Word(&'s str),
    }
    let expected = [
        Ok(T::Tag("<a b>")),
        Ok(T::Word("c")),
        Err(()),
        Ok(T::Word("d")),
    ];
    assert_eq!(tokens::<T>("<a b>c<d"), expected);
}

#[test]
fn a_callback_may_lex_on_or_lex_with_another_enum() {
    #[derive(Logos, Debug, PartialEq, Clone)]
    enum T {
        #[token("!", |lex| lex.next().is_some())]
        Escaped,
        #[token("#", |lex| lex.clone().morph::<Digit>().take_while(Result::is_ok).count())]
        Digits(usize),
        #[regex("[a-z0-9]")]
        Plain,
    }
    #[derive(Logos)]
    enum Digit {
        #[regex("[0-9]")]
        Digit,
    }
    let expected = [Ok(T::Escaped), Ok(T::Digits(2)), Ok(T::Plain), Ok(T::Plain)];
    assert_eq!(tokens::<T>("!a#12"), expected);
}

mod without_imports {
    #[derive(logos::Logos, Debug, PartialEq)]
    pub enum T {
        #[regex("<a*>", |lex| T::lexer(&lex.slice()[1..]).count())]
        Inner(usize),
    }

    #[test]
    fn the_trait_is_in_scope_in_a_closure() {
        assert_eq!(super::tokens::<T>("<aa>"), [Ok(T::Inner(3))]);
    }
}
