//! What callbacks may return, and what each return value means.

use crate::driver::Outcome;
use crate::lexer::{Lex, Lexer};

/// Returned by a callback to drop the matched text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that either gives a token or drops the matched text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Gives a token with this value.
    Emit(T),
    /// Drops the matched text.
    Skip,
}

/// Returned by a callback that gives a token, drops the matched text, or fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Gives a token with this value.
    Emit(T),
    /// Drops the matched text.
    Skip,
    /// Gives this error.
    Error(E),
}

/// A callback that drops the matched text: `#[regex(" +", lexgen::skip)]`.
#[inline]
pub fn skip<'s, T: Lex<'s>>(_: &mut Lexer<'s, T>) -> Skip {
    Skip
}

/// Calls a closure, having told it the type of its argument.
#[inline(always)]
pub fn call<'a, 's, T: Lex<'s>, R>(
    lexer: &'a mut Lexer<'s, T>,
    callback: impl FnOnce(&'a mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}

/// The meaning of what a variant's callback returned.
#[inline(always)]
pub fn outcome<'s, T: Lex<'s>, Field, R: CallbackReturn<'s, Field, T>>(
    variant: fn(Field) -> T,
    returned: R,
) -> Outcome<T, T::Error> {
    returned.into_outcome(variant)
}

/// [`outcome`] for a variant with no field. Its `variant` is a closure, which the compiler checks too
/// late to learn the field's type from it.
#[inline(always)]
pub fn unit_outcome<'s, T: Lex<'s>>(
    variant: fn(()) -> T,
    returned: impl CallbackReturn<'s, (), T>,
) -> Outcome<T, T::Error> {
    returned.into_outcome(variant)
}

/// The meaning of what a skip's callback returned.
#[inline(always)]
pub fn skip_outcome<'s, T: Lex<'s>, R: SkipReturn<T::Error>>(returned: R) -> Outcome<T, T::Error> {
    returned.error().map_or(Outcome::Skip, Outcome::Error)
}

/// A type that the callback of a variant holding `Field` may return.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant holds `{Field}`",
    label = "this callback has the wrong return type",
    note = "a callback may return `{Field}`, `Option<{Field}>`, `Result<{Field}, E>`, `Filter<{Field}>` or `FilterResult<{Field}, E>`, where `E` converts into the lexer's error type",
    note = "if it is only `E` that does not convert, end the callback with `.ok()`, or set `error = Type` where `Type: From<E>`",
    note = "for a variant with no field it may also return `bool`, `Skip` or a whole token"
)]
pub trait CallbackReturn<'s, Field, T: Lex<'s>> {
    fn into_outcome(self, variant: fn(Field) -> T) -> Outcome<T, T::Error>;
}

/// One row for each return type: its parameters, the variant's field, and what it means.
macro_rules! callback_returns {
    ($([$($param:tt)*] $field:ty, $returned:ty => |$value:ident, $variant:pat_param| $meaning:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s, T: Lex<'s>, $($param)*> CallbackReturn<'s, $field, T> for $returned {
            #[inline(always)]
            fn into_outcome(self, $variant: fn($field) -> T) -> Outcome<T, T::Error> {
                let $value = self;
                $meaning
            }
        }
    )*};
}

callback_returns! {
    [F] F, F => |field, variant| Outcome::Emit(variant(field));
    [F] F, Option<F> => |field, variant| field.map(variant).map_or(Outcome::Reject, Outcome::Emit);
    [F, E: Into<T::Error>] F, Result<F, E> => |field, variant| field.map(variant).map_or_else(failed, Outcome::Emit);
    [F] F, Filter<F> => |field, variant| filtered(field, variant);
    [F, E: Into<T::Error>] F, FilterResult<F, E> => |field, variant| filtered_or_failed(field, variant);
    [] (), bool => |keep, variant| if keep { Outcome::Emit(variant(())) } else { Outcome::Reject };
    [] (), Skip => |_skip, _| Outcome::Skip;
    [E: Into<T::Error>] (), Result<Skip, E> => |skip, _| skip.map_or_else(failed, |Skip| Outcome::Skip);
    [] (), T => |token, _| Outcome::Emit(token);
    [E: Into<T::Error>] (), Result<T, E> => |token, _| token.map_or_else(failed, Outcome::Emit);
    [] (), Filter<T> => |token, _| filtered(token, |token| token);
    [E: Into<T::Error>] (), FilterResult<T, E> => |token, _| filtered_or_failed(token, |token| token);
}

#[inline(always)]
fn failed<T, E>(error: impl Into<E>) -> Outcome<T, E> {
    Outcome::Error(error.into())
}

#[inline(always)]
fn filtered<F, T, E>(filter: Filter<F>, variant: fn(F) -> T) -> Outcome<T, E> {
    match filter {
        Filter::Emit(field) => Outcome::Emit(variant(field)),
        Filter::Skip => Outcome::Skip,
    }
}

#[inline(always)]
fn filtered_or_failed<F, T, E>(
    filter: FilterResult<F, impl Into<E>>,
    variant: fn(F) -> T,
) -> Outcome<T, E> {
    match filter {
        FilterResult::Emit(field) => Outcome::Emit(variant(field)),
        FilterResult::Skip => Outcome::Skip,
        FilterResult::Error(error) => failed(error),
    }
}

/// A type that the callback of a skip may return.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but a skip gives no token",
    label = "this callback has the wrong return type",
    note = "the callback of a skip may return `()`, `Skip`, `Result<(), E>` or `Result<Skip, E>`, where `E` converts into the lexer's error type"
)]
pub trait SkipReturn<Error>: Sized {
    #[inline(always)]
    fn error(self) -> Option<Error> {
        None
    }
}

#[diagnostic::do_not_recommend]
impl<Error> SkipReturn<Error> for () {}

#[diagnostic::do_not_recommend]
impl<Error> SkipReturn<Error> for Skip {}

#[diagnostic::do_not_recommend]
impl<Error, S: SkipReturn<Error>, E: Into<Error>> SkipReturn<Error> for Result<S, E> {
    #[inline(always)]
    fn error(self) -> Option<Error> {
        self.map_or_else(|error| Some(error.into()), S::error)
    }
}

/// The error that an error callback's return value stands for.
#[inline(always)]
pub fn error_outcome<Error, R: ErrorReturn<Error>>(returned: R) -> Error {
    returned.into_error()
}

/// A type that the callback in `error(Type, callback)` may return.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the lexer's error type is `{Error}`",
    label = "this callback has the wrong return type",
    note = "an error callback may return `{Error}`, or a type that converts into it"
)]
pub trait ErrorReturn<Error> {
    fn into_error(self) -> Error;
}

#[diagnostic::do_not_recommend]
impl<Error, R: Into<Error>> ErrorReturn<Error> for R {
    #[inline(always)]
    fn into_error(self) -> Error {
        self.into()
    }
}
