//! `State` and `TokenList`, on derived lexers.

mod cost;
mod list;
mod state;

use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen::{Lex, Lexer, Span, TokenChange, TokenList};

/// An enum that a list can hold, with extras `X` and errors `E`.
trait Listed<X, E>:
    for<'s> Lex<'s, Source = str, Extras = X, Error = E> + Clone + Debug + PartialEq
{
}

impl<T, X, E> Listed<X, E> for T where
    T: for<'s> Lex<'s, Source = str, Extras = X, Error = E> + Clone + Debug + PartialEq
{
}

/// A text and its tokens.
struct Document<T: lexgen::StreamToken> {
    text: String,
    tokens: TokenList<T>,
}

impl<T: Listed<X, E>, X: Clone + Default + PartialEq, E: Debug + PartialEq> Document<T>
where
    T: lexgen::StreamToken<StreamExtras = X, StreamError = E>,
{
    fn new(text: &str) -> Self {
        let (text, tokens) = (text.to_owned(), TokenList::new(text));
        Document { text, tokens }
    }

    fn edit_unchecked(&mut self, range: Span, new: &str) -> TokenChange {
        self.text.replace_range(range.clone(), new);
        self.tokens.edit(&self.text, range, new.len())
    }

    /// Also checks that the list is that of a new lexer.
    #[track_caller]
    fn edit(&mut self, range: Span, new: &str) -> (Span, Span) {
        let old_text = self.text.clone();
        let change = self.edit_unchecked(range.clone(), new);
        let fresh: Vec<_> = Lexer::<T>::new(&self.text).spanned().collect();
        let fresh = Vec::from_iter(fresh.iter().map(|(token, span)| (token, span.clone())));
        let listed = Vec::from_iter(self.tokens.iter());
        assert_eq!(listed, fresh, "{new:?} at {range:?} of {old_text:?}");
        (change.removed, change.inserted)
    }
}

/// The message with which `work` panics.
#[track_caller]
fn refusal<R>(work: impl FnOnce() -> R) -> String {
    let panic = catch_unwind(AssertUnwindSafe(work)).err();
    *panic.expect("it was not refused").downcast().unwrap()
}
