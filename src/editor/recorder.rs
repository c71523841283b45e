//! Lexes into chunks, and notes each token's reach and the state after it.

use alloc::vec::Vec;

use super::chunk::{Chunk, FarRead, MAX_TOKENS};
use super::gauged::{self, Notes, rest_of_character};
use super::numbering::{Numbering, Restart};
use super::snapshot::resume;
use super::spans::Spans;
use super::states::{Detail, Distinct, StateRef, States};
use super::storage::{Builder, Entry, Storage, Stored};
use crate::driver::{Capacity, Cursor, Grammar, indents};
use crate::lexer::{Lex, Lexer};
use crate::scanner::{Span, Stack};
use crate::source::Source;

/// Tokens `T` and errors `E`. The lexer has extras `X`.
pub type Tokens<T, E, X> = Storage<Result<T, E>, Restart<X>>;

/// As a token's [`Entry::state_after`] gives it.
pub type StateAfter<'a, X> = Option<(&'a Restart<X>, Detail)>;

impl<T: Grammar, E: Default + PartialEq> Stored for Result<T, E> {
    #[inline(always)]
    fn may_hold_offset(&self) -> bool {
        match self {
            Ok(token) => token.scan_holds_span(),
            Err(error) => size_of::<E>() > 1 && *error != E::default(),
        }
    }
}

/// Lexing starts and stops only after a token that has some text, so an offset tells which token it is.
pub fn can_restart_after<I, S>(token: &Entry<'_, I, Option<S>>) -> bool {
    !token.span().is_empty() && !matches!(token.state_after(), Some((None, _)))
}

pub struct Recorder<'s, T: Lex<'s>> {
    lexer: Lexer<'s, T>,
    notes: Notes,
}

impl<'s, T: Lex<'s, Source: AsRef<[u8]>, Extras: Clone + PartialEq>> Recorder<'s, T> {
    /// Whether there is any state to store.
    const HAS_STATES: bool = indents::<T::ScanRoom>()
        || <T::ScanRoom as Capacity>::Modes::CAPACITY > 0
        || size_of::<T::Extras>() > 0;

    #[inline]
    pub fn new(text: &'s T::Source, extras: T::Extras) -> Self {
        Recorder {
            lexer: Lexer::with_extras(text, extras),
            notes: Notes::default(),
        }
    }

    pub fn offset(&self) -> usize {
        self.lexer.span().end
    }

    /// Goes on after a token that ends at `offset`. What is known of failed scans stays, so that moving
    /// forwards many times takes linear time in all.
    #[track_caller]
    pub fn restart(&mut self, offset: usize, state: StateAfter<'_, T::Extras>) {
        let (state, detail) = state.unwrap_or((&None, Detail::default()));
        let memo = self.lexer.cursor.scanner.memo;
        resume(&mut self.lexer, state.as_ref().map(|it| &it.0), offset);
        let Cursor { context, scanner } = &mut self.lexer.cursor;
        (scanner.memo, context.modes.current) = (memo, detail.mode);
        if const { indents::<T::ScanRoom>() } {
            context.indentation.set_line_from_byte(detail.line);
        }
        if let Some((_, extras)) = state {
            self.lexer.extras.clone_from(extras);
        }
    }

    /// As [`Iterator::nth`].
    pub fn nth(&mut self, skipped: usize) -> Option<Result<T, T::Error>> {
        self.lexer.nth(skipped)
    }

    /// The tokens from here on, with offsets that count from here. After each token at which lexing can
    /// start, `stop` is given its end and its stored state, and says whether it is the last. Without a
    /// `stop`, plain tokens are taken many at a time.
    pub fn record(
        &mut self,
        mut stop: Option<impl FnMut(usize, StateAfter<'_, T::Extras>) -> bool>,
    ) -> Tokens<T, T::Error, T::Extras> {
        let (mut builder, mut is_done) = (Builder::new(), false);
        // Arrays are quicker to write a token at a time than vectors are.
        let (mut spans, mut refs) = ([[0; 2]; MAX_TOKENS], [StateRef::default(); MAX_TOKENS]);
        while !is_done {
            let (base, mut numbering) = (self.offset() as u32, Numbering::default());
            let (mut items, mut far_reads) = (Vec::with_capacity(MAX_TOKENS), Vec::new());
            let mut states = States::EMPTY;
            while !is_done && let index @ ..MAX_TOKENS = items.len() {
                let Some(item) = gauged::next(&mut self.lexer, &self.notes) else {
                    is_done = true;
                    break;
                };
                let Span { start, end } = self.lexer.span();
                items.push(item);
                spans[index] = [start as u32, end as u32];
                if self.reach() > end + 1 {
                    far_reads.push(self.take_far_read(index));
                }
                let can_restart = start < end && !self.is_holding();
                if const { Self::HAS_STATES } {
                    refs[index] =
                        self.number_state(&mut numbering, &mut states.distinct, can_restart);
                }
                let StateRef { number, detail } = refs[index];
                if let Some(stop) = &mut stop {
                    let state = Self::HAS_STATES.then(|| (states.distinct.get(number), detail));
                    is_done = can_restart && stop(end, state);
                } else if const { !indents::<T::ScanRoom>() } {
                    let (spans, refs) = (&mut spans[index + 1..], &mut refs[index + 1..]);
                    self.add_plain_tokens(&mut items, spans, refs, number);
                }
            }
            if Self::HAS_STATES {
                states.after_token = refs[..items.len()].into();
            }
            let spans = Spans::new(&spans[..items.len()], base);
            builder.push(Chunk {
                items,
                spans,
                far_reads,
                states,
            });
        }
        builder.finish()
    }

    pub fn record_all(&mut self) -> Tokens<T, T::Error, T::Extras> {
        self.record(None::<fn(usize, StateAfter<'_, T::Extras>) -> bool>)
    }

    /// Adds plain tokens from the front of the queue, until `items` is full. They read nothing far, and
    /// of the state with this `number` they change only the mode.
    #[inline(always)]
    fn add_plain_tokens(
        &mut self,
        items: &mut Vec<Result<T, T::Error>>,
        spans: &mut [[u32; 2]],
        refs: &mut [StateRef],
        number: u8,
    ) {
        let count = self.lexer.push_plain_tokens(items);
        let queued = self.lexer.cursor.scanner.queued::<T>();
        for ((span, state), token) in spans[..count].iter_mut().zip(refs).zip(queued) {
            *span = [token.span.start as u32, token.span.end as u32];
            if const { Self::HAS_STATES } {
                let (mode, line) = (token.mode_after as u8, 0);
                let detail = Detail { mode, line };
                *state = StateRef { number, detail };
            }
        }
        self.lexer.cursor.take_plains::<T>(count);
    }

    #[inline(always)]
    fn reach(&self) -> usize {
        (self.notes.reach.get()).saturating_add(rest_of_character::<T>())
    }

    #[cold]
    fn take_far_read(&self, token: usize) -> FarRead {
        let reach = self.reach().min(self.lexer.source.len() + 1);
        self.notes.reach.set(0);
        FarRead {
            token: token as u8,
            past_end: (reach - self.offset()) as u32,
        }
    }

    #[inline(always)]
    fn number_state(
        &self,
        numbering: &mut Numbering,
        states: &mut Distinct<Restart<T::Extras>>,
        can_restart: bool,
    ) -> StateRef {
        let live = (&self.lexer.cursor.context, &self.lexer.extras);
        match can_restart {
            true => numbering.restart(states, live, self.offset(), self.notes.has_acted.take()),
            false => numbering.no_restart(states),
        }
    }

    #[inline(always)]
    fn is_holding(&self) -> bool {
        indents::<T::ScanRoom>() && self.lexer.cursor.context.indentation.is_holding()
    }
}
