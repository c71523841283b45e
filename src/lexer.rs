//! The iterator over tokens, and the trait that the derive implements for it.

use core::fmt::{self, Debug};

use crate::driver::{self, Cursor, ErrorKind, Grammar, Outcome, TextOwner};
use crate::peeked::Peeked;
use crate::scanner::{Best, Span, Text};
use crate::source::Source;

/// An enum of tokens that can be lexed from a source that lives for `'s`. Derive it with
/// `#[derive(Lexer)]`.
pub trait Lex<'s>: Grammar {
    /// State of your own, which callbacks reach as `lex.extras`. Set by `#[lexer(extras = ..)]`.
    type Extras;

    /// What is lexed: `str`, or `[u8]` with `#[lexer(utf8 = false)]`.
    type Source: Source + ?Sized + 's;

    /// What unmatched text gives. Set by `#[lexer(error = ..)]`.
    type Error: Default + Clone + PartialEq + Debug + 's;

    /// Reads one token. Call [`Iterator::next`] on the lexer instead.
    fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, Self::Error>>;

    /// Starts to lex `source`.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Lexer<'s, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// Starts to lex `source`, with these extras.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Lexer<'s, Self> {
        Lexer::with_extras(source, extras)
    }

    /// The token of a rule that has no callback, `push` or `pop`. These rules stand apart
    /// so that their `match` compiles to a look-up, rather than to a jump that would be mispredicted.
    #[doc(hidden)]
    #[inline]
    fn scan_plain(_rule: u16, _source: &'s Self::Source, _span: Span) -> Option<Self> {
        None
    }

    /// What any other rule gives.
    #[doc(hidden)]
    #[inline]
    fn scan_act(_rule: u16, _lexer: &mut Lexer<'s, Self>) -> Outcome<Self, Self::Error> {
        Outcome::Skip
    }

    /// The error for the lexer's current span.
    #[doc(hidden)]
    #[inline]
    fn scan_error(_lexer: &mut Lexer<'s, Self>, _kind: ErrorKind) -> Self::Error {
        Self::Error::default()
    }
}

/// An iterator over the tokens of a source. Make one with `Token::lexer(source)`.
// The cursor comes last, since it ends with the queue.
#[repr(C)]
pub struct Lexer<'s, T: Lex<'s>> {
    pub(crate) source: &'s T::Source,
    /// Where `source` starts in the whole text: zero, except in the callbacks of a stream.
    pub(crate) offset: usize,
    pub(crate) partial: bool,
    /// A line's first token, while the indents or dedents before it are given.
    pub(crate) held: Option<Result<T, T::Error>>,
    pub(crate) peeked: Option<Peeked<T, T::Error>>,
    /// State of your own, for callbacks to read and change.
    pub extras: T::Extras,
    pub(crate) cursor: Cursor<T::ScanRoom>,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Starts to lex `source`.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// Starts to lex `source`, with these extras.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::resume(source, 0, false, Cursor::after(0..0), extras)
    }

    /// Starts to lex `source`, which is only the start of a text. Where more text could change a
    /// token, the iterator gives `None`, and [`span`](Self::span) says where that token starts.
    #[inline]
    pub fn new_partial(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::partial_with_extras(source, T::Extras::default())
    }

    /// [`new_partial`](Self::new_partial), with these extras.
    #[inline]
    pub fn partial_with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::resume(source, 0, true, Cursor::after(0..0), extras)
    }

    #[inline(always)]
    pub(crate) fn resume(
        source: &'s T::Source,
        offset: usize,
        partial: bool,
        cursor: Cursor<T::ScanRoom>,
        extras: T::Extras,
    ) -> Self {
        Lexer {
            source,
            offset,
            partial,
            cursor,
            held: None,
            peeked: None,
            extras,
        }
    }

    /// The whole source. In the callback of a stream, the part that is in memory.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// Where the current token is.
    #[inline]
    pub fn span(&self) -> Span {
        self.cursor.scanner.span()
    }

    #[doc(hidden)]
    #[deprecated = "use `span`"]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The current token's span in `self.source`.
    #[inline]
    pub(crate) fn local_span(&self) -> Span {
        self.local(self.span())
    }

    #[inline(always)]
    pub(crate) fn local(&self, span: Span) -> Span {
        span.start.wrapping_sub(self.offset)..span.end.wrapping_sub(self.offset)
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        self.part(self.local_span())
    }

    /// The text after the current token. In the callback of a stream, as much as has arrived.
    #[inline]
    pub fn remainder(&self) -> <T::Source as Source>::Slice<'s> {
        self.part(self.local_span().end..self.source.len())
    }

    #[inline]
    fn part(&self, span: Span) -> <T::Source as Source>::Slice<'s> {
        T::Source::slice(self.source, span).expect("tokens lie on the source's boundaries")
    }

    /// Adds the next `n` bytes to the current token.
    ///
    /// # Panics
    ///
    /// If that would pass the end of the source or split a character. The lexer is then unchanged.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        let from = self.local_span().end;
        let end = from.saturating_add(n);
        if !self.source.is_boundary(end) {
            invalid_bump(n, self.cursor.scanner.end, end > self.source.len());
        }
        if n > 0 {
            self.forget_ahead();
            self.cursor.scanner.extend_to(self.offset + end);
        }
    }

    /// Drops the tokens that were read ahead, so that they are lexed again.
    #[inline]
    pub(crate) fn forget_ahead(&mut self) {
        if let Some(peeked) = self.peeked.take() {
            self.cursor.context = peeked.context_before;
            self.cursor.scanner.memo = peeked.memo_before;
        }
        self.held = None;
        self.cursor.context.undo_held();
        self.cursor.scanner.forget_ahead();
    }

    /// Drops what a callback peeked at, since the callback's own rule has yet to take effect.
    #[inline(always)]
    pub(crate) fn end_callback(&mut self) {
        if self.peeked.is_some() {
            self.forget_ahead();
        }
    }

    /// The token that was peeked at, or else the one that `lex` gives.
    #[inline(always)]
    pub(crate) fn next_by(
        &mut self,
        lex: impl FnOnce(&mut Self) -> Option<Result<T, T::Error>>,
    ) -> Option<Result<T, T::Error>> {
        if self.peeked.is_some() {
            return self.take_peeked();
        }
        // A hand-written `lex` finds no match, and only bumps.
        if T::scan_tables().class_count == 1 {
            self.cursor.scanner.start = self.cursor.scanner.end;
        }
        lex(self)
    }

    #[inline]
    fn take_peeked(&mut self) -> Option<Result<T, T::Error>> {
        let peeked = self.peeked.take()?;
        self.cursor.scanner.set_span(peeked.span);
        peeked.token
    }
}

/// What [`Lex::lex`] gives.
pub type Next<T, E> = Option<Result<T, E>>;

/// The body of a derived [`Lex::lex`].
#[inline(always)]
pub fn next<'s, T>(lexer: &mut Lexer<'s, T>) -> Option<Result<T, T::Error>>
where
    T: Lex<'s>,
    T::Source: AsRef<[u8]>,
{
    driver::next::<_, Best>(lexer)
}

#[cold]
#[track_caller]
fn invalid_bump(n: usize, from: usize, past_the_end: bool) -> ! {
    let fault = if past_the_end {
        "passes the end of the source"
    } else {
        "ends inside a character"
    };
    panic!("Invalid Lexer bump: bump({n}) from byte {from} {fault}")
}

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        // Given by name, the function would be called through a shim that is not inlined.
        #[allow(clippy::redundant_closure)]
        self.next_by(
            #[inline(always)]
            |lexer| T::lex(lexer),
        )
    }
}

impl<'s, T> TextOwner for Lexer<'s, T>
where
    T: Lex<'s>,
    T::Source: AsRef<[u8]>,
{
    type Token = T;
    type Error = T::Error;

    #[inline(always)]
    fn parts(&mut self) -> (&mut Cursor<T::ScanRoom>, Text<'_>) {
        let text = Text {
            bytes: <T::Source as AsRef<[u8]>>::as_ref(self.source),
            offset: self.offset,
            partial: self.partial,
        };
        (&mut self.cursor, text)
    }

    #[inline(always)]
    fn held(&mut self) -> &mut Option<Result<T, T::Error>> {
        &mut self.held
    }

    #[inline(always)]
    fn plain(&self, rule: u16, span: Span) -> Option<T> {
        T::scan_plain(rule, self.source, self.local(span))
    }

    #[inline(always)]
    fn act(&mut self, rule: u16) -> Outcome<T, T::Error> {
        let outcome = T::scan_act(rule, self);
        self.end_callback();
        outcome
    }

    #[inline(always)]
    fn error(&mut self, kind: ErrorKind) -> T::Error {
        let error = T::scan_error(self, kind);
        self.end_callback();
        error
    }
}

impl<'s, T> Clone for Lexer<'s, T>
where
    T: Lex<'s> + Clone,
    T::Extras: Clone,
{
    #[inline(always)]
    fn clone(&self) -> Self {
        Lexer {
            cursor: self.cursor.clone(),
            held: self.held.clone(),
            peeked: self.peeked.clone(),
            extras: self.extras.clone(),
            ..*self
        }
    }
}

impl<'s, T> Debug for Lexer<'s, T>
where
    T: Lex<'s>,
    T::Source: Debug,
    T::Extras: Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Lexer");
        fields.field("source", &self.source);
        fields.field("extras", &self.extras);
        fields.finish_non_exhaustive()
    }
}
