//! Brings stored tokens up to date with an edit.
//!
//! Lexing starts again before the first token whose reach includes the edit. It stops at the first
//! token after the edit that ends where an old one did, in the same state: from there on the lexer
//! would read the same text in the same way.

use core::ops::Range;

use super::entries::Entries;
use super::gauged::look_behind;
use super::numbering::Restart;
use super::recorder::{Recorder, StateAfter, Tokens, can_restart_after};
use super::storage::Entry;
use crate::lexer::Lex;
use crate::scanner::Span;
use crate::source::Source;

type TokenEntry<'a, 's, T> =
    Entry<'a, Result<T, <T as Lex<'s>>::Error>, Restart<<T as Lex<'s>>::Extras>>;

/// The bytes that an edit removed, and those that it put in their place.
pub struct Edit {
    pub old: Span,
    pub new: Span,
}

impl Edit {
    /// Where an offset at or after the edit's end was before it.
    fn old_offset(&self, offset: usize) -> usize {
        offset - self.new.end + self.old.end
    }

    /// How many tokens at the start of `new`, and at its end, are the same as in `old` and lie outside
    /// the edit.
    fn count_unchanged<I: PartialEq>(
        &self,
        old: impl DoubleEndedIterator<Item = (I, Span)> + ExactSizeIterator + Clone,
        new: impl DoubleEndedIterator<Item = (I, Span)> + ExactSizeIterator + Clone,
    ) -> (usize, usize) {
        let most = old.len().min(new.len());
        let before = (old.clone().zip(new.clone()))
            .take_while(|(old, new)| new.1.end <= self.new.start && old == new)
            .count();
        let after = (old.rev().zip(new.rev()).take(most - before))
            .take_while(|((old_item, old_span), (item, span))| {
                span.start >= self.new.end
                    && *old_span == (self.old_offset(span.start)..self.old_offset(span.end))
                    && old_item == item
            })
            .count();
        (before, after)
    }
}

/// The tokens `T` and errors `E` of a text, from a lexer with extras `X`.
#[derive(Clone)]
pub struct Lexed<T, E, X> {
    tokens: Tokens<T, E, X>,
    text_length: usize,
    first_extras: X,
}

impl<T, E, X> Lexed<T, E, X> {
    pub fn tokens(&self) -> &Tokens<T, E, X> {
        &self.tokens
    }

    pub fn text_length(&self) -> usize {
        self.text_length
    }
}

impl<'s, T> Lexed<T, T::Error, T::Extras>
where
    T: Lex<'s, Source: AsRef<[u8]>, Extras: Clone + PartialEq>,
{
    pub fn new(text: &'s T::Source, extras: T::Extras) -> Self {
        Lexed {
            tokens: Recorder::new(text, extras.clone()).record_all(),
            text_length: text.len(),
            first_extras: extras,
        }
    }

    /// Gives the indices of the tokens that were removed, and of those that were inserted.
    #[track_caller]
    pub fn edit(&mut self, text: &'s T::Source, edit: &Edit) -> (Range<usize>, Range<usize>)
    where
        T: PartialEq,
    {
        let mut recorder = Recorder::new(text, self.first_extras.clone());
        let reader = self.tokens.first_to_reach(edit.old.start);
        let (first, start) = self.restart(&mut recorder, reader, 0);

        let mut replaced = first..self.tokens.len();
        let mut old = self.tokens.get_near(reader, first);
        let new = recorder.record(Some(|end, state: StateAfter<'_, T::Extras>| {
            if end < edit.new.end + look_behind::<T>() {
                return false;
            }
            let end = edit.old_offset(end);
            while let Some(token) = old.filter(|token| token.span().end < end) {
                old = self.tokens.get_near(old, token.index() + 1);
            }
            let agreed = old.filter(|token| {
                token.span().end == end && can_restart_after(token) && token.state_after() == state
            });
            if let Some(token) = agreed {
                replaced.end = token.index() + 1;
            }
            agreed.is_some()
        }));

        let old_tokens = Entries::new(&self.tokens, replaced.clone(), reader);
        let new_tokens = Entries::new(&new, 0..new.len(), new.get(0))
            .map(|(item, span)| (item, start + span.start..start + span.end));
        let (before, after) = edit.count_unchanged(old_tokens, new_tokens);
        let new_end = first + new.len();
        self.tokens.splice(replaced.clone(), new);
        self.text_length = text.len();
        if edit.old.len() != edit.new.len() {
            self.update_offsets(&mut recorder, new_end);
        }
        let from = first + before;
        (from..replaced.end - after, from..new_end - after)
    }

    /// Moves `recorder` to the last offset before `token` (or the end) where lexing can start. Gives
    /// the index of the token that it will lex first, and its offset. It is about to lex token `current`,
    /// and does not go back.
    #[track_caller]
    fn restart<'a>(
        &'a self,
        recorder: &mut Recorder<'s, T>,
        mut token: Option<TokenEntry<'a, 's, T>>,
        current: usize,
    ) -> (usize, usize) {
        let index = token.map_or(self.tokens.len(), |token| token.index());
        for before in (current..index).rev() {
            token = self.tokens.get_near(token, before);
            if let Some(token) = token.filter(can_restart_after) {
                recorder.restart(token.span().end, token.state_after());
                return (before + 1, token.span().end);
            }
        }
        (current, recorder.offset())
    }

    /// Lexes again each token that has moved and may hold an offset, as an error may hold its span.
    /// `recorder` is about to lex token `next`, the first that has moved.
    fn update_offsets(&mut self, recorder: &mut Recorder<'s, T>, mut next: usize) {
        while let Some(token) = self.tokens.next_holding_offset(next) {
            let index = token.index();
            let (first, _) = self.restart(recorder, Some(token), next);
            if let Some(item) = recorder.nth(index - first) {
                self.tokens.set(index, item);
            }
            next = index + 1;
        }
    }
}
