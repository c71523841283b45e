//! Lexes into chunks, and notes each token's reach and the state after it.

use super::chunk::{Chunk, MAX_TOKENS};
use super::gauged::{self, Notes, rest_of_character};
use super::snapshot::{Snapshot, resume};
use super::storage::{Builder, Entry, Storage, Stored};
use crate::driver::{Capacity, Grammar, SavedIndentation, indents};
use crate::lexer::{Lex, Lexer};
use crate::scanner::Stack;
use crate::source::Source;

/// What lexing needs to go on after a token, apart from the text: the context and the extras `X`.
pub type Restart<X> = (Snapshot, X);

/// Tokens `T` and errors `E`. A token after which lexing cannot start has the state `None`.
pub type Tokens<T, E, X> = Storage<Result<T, E>, Option<Restart<X>>>;

type ChunkOf<'s, T> =
    Chunk<Result<T, <T as Lex<'s>>::Error>, Option<Restart<<T as Lex<'s>>::Extras>>>;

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
    !token.span().is_empty() && !matches!(token.state_after(), Some(None))
}

/// The part of a context that a token can change when no callback runs and nothing is held.
#[derive(PartialEq)]
struct Summary {
    mode: usize,
    line: Option<SavedIndentation>,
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
    pub fn restart(&mut self, offset: usize, state: Option<&Restart<T::Extras>>) {
        let memo = self.lexer.cursor.scanner.memo;
        resume(&mut self.lexer, state.map(|state| &state.0), offset);
        self.lexer.cursor.scanner.memo = memo;
        if let Some((_, extras)) = state {
            self.lexer.extras.clone_from(extras);
        }
    }

    /// As [`Iterator::nth`].
    pub fn nth(&mut self, skipped: usize) -> Option<Result<T, T::Error>> {
        self.lexer.nth(skipped)
    }

    pub fn record_all(&mut self) -> Tokens<T, T::Error, T::Extras> {
        self.record_until(|_, _| false)
    }

    /// The tokens from here on, with offsets that count from here. After each token at which lexing can
    /// start, `stop` is given its end and its stored state, and says whether it is the last.
    pub fn record_until(
        &mut self,
        mut stop: impl FnMut(usize, Option<&Option<Restart<T::Extras>>>) -> bool,
    ) -> Tokens<T, T::Error, T::Extras> {
        let mut builder = Builder::new();
        loop {
            let mut chunk = Chunk::with_capacity(MAX_TOKENS);
            let goes_on = self.fill(&mut chunk, &mut stop);
            builder.push(chunk);
            if !goes_on {
                return builder.finish();
            }
        }
    }

    /// Says whether more tokens may follow.
    #[inline(always)]
    fn fill(
        &mut self,
        chunk: &mut ChunkOf<'s, T>,
        stop: &mut impl FnMut(usize, Option<&Option<Restart<T::Extras>>>) -> bool,
    ) -> bool {
        let (base, mut last_state) = (self.offset(), None);
        while chunk.len() < MAX_TOKENS {
            let Some(item) = gauged::next(&mut self.lexer, &self.notes) else {
                return false;
            };
            let span = self.lexer.span();
            chunk.push(item, span.start - base..span.end - base);
            let reach = self
                .notes
                .reach
                .get()
                .saturating_add(rest_of_character::<T>());
            if reach > span.end + 1 {
                self.note_far_read(chunk, reach, span.end);
            }
            let can_restart = !span.is_empty() && !self.is_holding();
            if const { Self::HAS_STATES } {
                let summary = can_restart.then(|| self.summary());
                let number = match last_state {
                    Some((ref last, number)) if *last == summary && !self.notes.has_acted.get() => {
                        number
                    }
                    _ => {
                        let number = self.number_state(chunk, can_restart);
                        last_state = Some((summary, number));
                        number
                    }
                };
                chunk.note_state(number);
            }
            if can_restart && stop(span.end, chunk.state_after(chunk.len() - 1)) {
                return false;
            }
        }
        true
    }

    #[cold]
    fn note_far_read(&self, chunk: &mut ChunkOf<'s, T>, reach: usize, end: usize) {
        self.notes.reach.set(0);
        chunk.note_far_read(reach.min(self.lexer.source.len() + 1) - end);
    }

    #[inline(always)]
    fn is_holding(&self) -> bool {
        indents::<T::ScanRoom>() && self.lexer.cursor.context.indentation.is_holding()
    }

    #[inline(always)]
    fn summary(&self) -> Summary {
        let context = &self.lexer.cursor.context;
        Summary {
            mode: context.mode(),
            line: indents::<T::ScanRoom>().then(|| context.indentation.save(self.offset())),
        }
    }

    /// Finds or stores the current state in `chunk`.
    fn number_state(&self, chunk: &mut ChunkOf<'s, T>, can_restart: bool) -> u8 {
        self.notes.has_acted.set(false);
        if !can_restart {
            return chunk.number_state(Option::is_none, || None);
        }
        let extras = &self.lexer.extras;
        let snapshot = Snapshot::of(&self.lexer.cursor.context, self.offset());
        chunk.number_state(
            |it| {
                it.as_ref()
                    .is_some_and(|it| it.0 == snapshot && it.1 == *extras)
            },
            || Some((snapshot.clone(), extras.clone())),
        )
    }
}
