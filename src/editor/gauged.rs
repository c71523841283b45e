//! Runs a lexer as its iterator does, and notes what each token depends on.

use core::cell::Cell;

use crate::driver::{self, Cursor, ErrorKind, Grammar, Outcome, TextOwner};
use crate::lexer::{Lex, Lexer};
use crate::scanner::{Best, Gauge, Span, Text};
use crate::tables::DEAD;

const LONGEST_CHARACTER: usize = 4;

/// What has happened while tokens were lexed.
#[derive(Default)]
pub struct Notes {
    /// The reach of the full search and of callbacks, since this was last cleared.
    pub reach: Cell<usize>,
    /// Whether a callback has run, or the stack of modes may have changed, since this was last cleared.
    pub has_acted: Cell<bool>,
    /// The greatest reach so far.
    furthest: Cell<usize>,
}

impl Gauge for &Notes {
    #[inline]
    fn read_to(self, end: usize) {
        self.reach.set(self.reach.get().max(end));
        self.furthest.set(self.furthest.get().max(end));
    }

    fn met_earlier_scan(self) {
        self.read_to(self.furthest.get());
    }
}

/// How many bytes past its reach an anchor may have read. In a `str` an edit cannot split the character
/// that an anchor tests, but in bytes it can.
pub fn rest_of_character<G: Grammar>() -> usize {
    let tables = G::scan_tables();
    match tables.utf8 || tables.word_start == DEAD {
        true => 0,
        false => LONGEST_CHARACTER - 1,
    }
}

/// How many bytes before a token an anchor may read.
pub fn look_behind<G: Grammar>() -> usize {
    match rest_of_character::<G>() {
        0 => G::scan_tables().anchored.into(),
        _ => LONGEST_CHARACTER,
    }
}

/// What `lexer.next()` gives. The lexer has not peeked.
#[inline(always)]
pub fn next<'s, T>(lexer: &mut Lexer<'s, T>, notes: &Notes) -> Option<Result<T, T::Error>>
where
    T: Lex<'s, Source: AsRef<[u8]>>,
{
    // With no automaton, `lex` is written by hand. It is held to the rules for a callback.
    if T::scan_tables().accept.len() == 1 {
        notes.has_acted.set(true);
        return lexer.next();
    }
    driver::next::<_, Best>(&mut Gauged { lexer, notes })
}

struct Gauged<'a, 's, T: Lex<'s>> {
    lexer: &'a mut Lexer<'s, T>,
    notes: &'a Notes,
}

impl<'s, T: Lex<'s>> Gauged<'_, 's, T> {
    #[inline(always)]
    fn run_callback<R>(&mut self, callback: impl FnOnce(&mut Lexer<'s, T>) -> R) -> R {
        let start = self.lexer.span().start;
        let result = callback(self.lexer);
        self.notes.has_acted.set(true);
        // It has called `peek` or `next`, which have no gauge.
        if self.lexer.peeked.is_some() || self.lexer.span().start != start {
            self.notes.read_to(usize::MAX);
        }
        self.lexer.end_callback();
        result
    }
}

impl<'a, 's, T: Lex<'s, Source: AsRef<[u8]>>> TextOwner for Gauged<'a, 's, T> {
    type Token = T;
    type Error = T::Error;

    #[inline(always)]
    fn parts(&mut self) -> (&mut Cursor<T::ScanRoom>, Text<'_>) {
        self.lexer.parts()
    }

    #[inline(always)]
    fn gauge(&self) -> impl Gauge + use<'a, 's, T> {
        self.notes
    }

    #[inline(always)]
    fn held(&mut self) -> &mut Option<Result<T, T::Error>> {
        self.lexer.held()
    }

    #[inline(always)]
    fn plain(&self, rule: u16, span: Span) -> Option<T> {
        self.lexer.plain(rule, span)
    }

    #[inline(always)]
    fn act(&mut self, rule: u16) -> Outcome<T, T::Error> {
        self.run_callback(|lexer| T::scan_act(rule, lexer))
    }

    fn error(&mut self, kind: ErrorKind) -> T::Error {
        if !T::scan_tables().utf8 {
            // An error may name the character at which the scan stopped.
            (self.notes).read_to(self.lexer.span().end + LONGEST_CHARACTER);
        }
        self.run_callback(|lexer| T::scan_error(lexer, kind))
    }
}
