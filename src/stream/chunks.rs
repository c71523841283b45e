//! The push form of a stream.

use super::error::StreamError;
use super::storage::Storable;
use super::token::{EXTRAS_LOST, LexerParts, StreamToken};
use crate::driver::{self, Cursor, ErrorKind, Item, ModeState, Outcome, TextOwner};
use crate::scanner::{Best, Span, Text, Watch};
use crate::source::Source;
use crate::tables::ModeChange;

/// 64 MiB, or on a 16-bit target a quarter of the address space.
const DEFAULT_TOKEN_LIMIT: usize = default_token_limit(usize::BITS);

const fn default_token_limit(address_bits: u32) -> usize {
    1 << if address_bits > 26 {
        26
    } else {
        address_bits - 2
    }
}

/// Enough text before a token for the character that an anchor looks at.
const LOOK_BEHIND: usize = 4;

/// The bytes that are checked and stored at a time. They stay in the nearest cache between the two, and
/// some CPUs are much slower at the instruction that the C library takes for a longer copy.
const PART: usize = 2048;

/// A lexer that is fed its text in chunks, for async input, ropes and the like.
///
/// [`push`](Self::push) a chunk, then iterate until `None`, which means that more text is needed.
/// After the last chunk, call [`finish`](Self::finish) and iterate again. The tokens and spans are
/// those of the whole text, wherever the chunks are cut. A callback sees absolute spans, but its
/// `remainder()` holds only what has arrived.
///
/// ```
/// use lexgen::{ChunkLexer, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut lexer = ChunkLexer::<Token>::new();
/// lexer.push(b"one tw");
/// assert_eq!(lexer.next().transpose()?, Some((Ok(Token::Word), 0..3)));
/// assert_eq!(lexer.next().transpose()?, None);
/// lexer.push(b"o");
/// lexer.finish();
/// assert_eq!(lexer.next().transpose()?, Some((Ok(Token::Word), 4..7)));
/// assert_eq!(lexer.slice(), "two");
/// # Ok::<(), lexgen::StreamError>(())
/// ```
pub struct ChunkLexer<T: StreamToken> {
    storage: <T::StreamSource as Storable>::Storage,
    /// Where the stored text starts in the whole text.
    offset: usize,
    /// How much of the stored text the scanner is shown. Showing no more than the token limit makes
    /// that limit the same for every way of cutting the text.
    shown: usize,
    /// Whether more text may follow what is shown.
    partial: bool,
    input: Input,
    /// Whether the scanner has given every token that the text shown decides.
    starved: bool,
    /// What the unfinished token waits for.
    watch: Option<Watch>,
    token_limit: usize,
    /// Whether an error has ended the stream.
    stopped: bool,
    cursor: Cursor<T::ScanRoom>,
    held: Option<Item<Self>>,
    /// `None` only while a callback has them.
    extras: Option<T::StreamExtras>,
}

#[derive(Clone, Copy, PartialEq)]
enum Input {
    Open,
    Finished,
    NotUtf8,
    TooLong,
}

impl<T: StreamToken<StreamExtras: Default>> Default for ChunkLexer<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: StreamToken> ChunkLexer<T> {
    /// A lexer with no text yet.
    pub fn new() -> Self
    where
        T::StreamExtras: Default,
    {
        Self::with_extras(Default::default())
    }

    /// A lexer with no text yet, and these extras.
    pub fn with_extras(extras: T::StreamExtras) -> Self {
        ChunkLexer {
            storage: Default::default(),
            offset: 0,
            shown: 0,
            partial: true,
            input: Input::Open,
            starved: true,
            watch: None,
            token_limit: DEFAULT_TOKEN_LIMIT,
            stopped: false,
            cursor: Cursor::after(0..0),
            held: None,
            extras: Some(extras),
        }
    }

    /// Sets how many bytes one token or skip, with the text looked at to find its end, may hold in
    /// memory. The default is 64 MiB.
    #[must_use]
    pub fn with_token_limit(mut self, bytes: usize) -> Self {
        self.stopped &= !self.partial;
        self.token_limit = bytes;
        self
    }

    /// Adds text, which may end inside a token or a character.
    ///
    /// # Panics
    ///
    /// After [`finish`](Self::finish).
    pub fn push(&mut self, chunk: impl AsRef<[u8]>) {
        assert!(self.input != Input::Finished, "push after finish");
        if self.input != Input::Open {
            return;
        }
        self.discard_lexed_text();
        let chunk = chunk.as_ref();
        let room = usize::MAX - self.offset - self.stored().len();
        let append = |part| T::StreamSource::append(&mut self.storage, part);
        if chunk.len() + LOOK_BEHIND > room {
            self.input = Input::TooLong;
        } else if !chunk.chunks(PART).all(append) {
            self.input = Input::NotUtf8;
        }
    }

    /// Says that no more text will come.
    pub fn finish(&mut self) {
        if self.input == Input::Open {
            let whole = T::StreamSource::leftover(&self.storage).is_empty();
            self.input = if whole {
                Input::Finished
            } else {
                Input::NotUtf8
            };
        }
    }

    /// The text of the token that was just given.
    pub fn slice(&self) -> &T::StreamSource {
        &self.stored()[self.local(self.cursor.scanner.span())]
    }

    /// The extras.
    pub fn extras(&self) -> &T::StreamExtras {
        self.extras.as_ref().expect(EXTRAS_LOST)
    }

    /// The extras, to change.
    pub fn extras_mut(&mut self) -> &mut T::StreamExtras {
        self.extras.as_mut().expect(EXTRAS_LOST)
    }

    /// Whether `None` from the iterator means that more text is needed.
    #[cfg(feature = "std")]
    pub(super) fn wants_text(&self) -> bool {
        self.input == Input::Open && !self.stopped
    }

    #[inline(always)]
    fn stored(&self) -> &T::StreamSource {
        T::StreamSource::stored(&self.storage)
    }

    #[inline(always)]
    fn local(&self, span: Span) -> Span {
        span.start - self.offset..span.end - self.offset
    }

    /// Where, in the stored text, the part that is still needed starts.
    fn needed_from(&self) -> usize {
        let blanks = match driver::indents::<T::ScanRoom>() {
            true => self.cursor.context.indentation.needed_from(),
            false => None,
        };
        self.cursor.scanner.start.min(blanks.unwrap_or(usize::MAX)) - self.offset
    }

    fn discard_lexed_text(&mut self) {
        let stored = self.stored();
        let mut count = self.needed_from().saturating_sub(LOOK_BEHIND);
        while !stored.is_boundary(count) {
            count -= 1;
        }
        // Moving no more than is dropped keeps the total linear.
        if count >= stored.len() - count {
            T::StreamSource::discard(&mut self.storage, count);
            self.offset += count;
            self.shown -= count;
        }
    }

    /// Shows the scanner more text, until it can go on. `Ok(false)` when there is no more.
    #[cold]
    fn feed(&mut self) -> Result<bool, StreamError> {
        while self.partial {
            let (from, limit) = (self.needed_from(), self.token_limit);
            if self.shown - from > limit {
                let start = self.offset + from;
                return Err(StreamError::TokenTooLong { start, limit });
            }
            let stored = self.stored();
            let allowed = from.saturating_add(limit).saturating_add(1);
            let shown = stored.find_boundary(allowed.min(stored.len()));
            if shown == self.shown && self.input == Input::Open {
                return Ok(false);
            }
            self.partial = shown > self.shown;
            self.shown = shown;
            // A text that is cut short has no `#[eof]` token.
            self.cursor.context.ended |= matches!(self.input, Input::NotUtf8 | Input::TooLong);
            let watch = self.watch.take();
            let text = self.parts().1;
            self.watch = watch.and_then(|watch| watch.follow::<T>(text));
            if self.watch.is_none() {
                return Ok(true);
            }
        }
        let offset = self.offset + self.shown;
        match (self.input, T::StreamSource::leftover(&self.storage)) {
            (Input::NotUtf8, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]) if offset == 0 => {
                Err(StreamError::Utf16)
            }
            (Input::NotUtf8, _) => Err(StreamError::NotUtf8 { offset }),
            (Input::TooLong, _) => Err(StreamError::InputTooLong),
            _ => Ok(false),
        }
    }

    #[inline(always)]
    fn lexer_parts(&mut self) -> LexerParts<'_, T> {
        LexerParts {
            source: &T::StreamSource::stored(&self.storage)[0..self.shown],
            offset: self.offset,
            partial: self.partial,
            cursor: &mut self.cursor,
            extras: &mut self.extras,
        }
    }

    pub(super) fn mode_state(&self) -> ModeState {
        self.cursor.context.mode_state()
    }

    /// Makes `change` if it can be made, and drops what was read ahead in the old mode.
    pub(super) fn change_mode(&mut self, change: ModeChange) -> bool {
        let Cursor { context, scanner } = &mut self.cursor;
        if context.check_mode_change(change).is_err() {
            return false;
        }
        self.held = None;
        context.undo_held();
        scanner.forget_ahead();
        let before = context.mode();
        context.modes.change(change);
        // The text that is there may decide a token in the new mode.
        if context.mode() != before {
            (self.starved, self.watch) = (self.stopped, None);
        }
        true
    }
}

impl<T: StreamToken> Iterator for ChunkLexer<T> {
    type Item = Result<(Result<T, T::StreamError>, Span), StreamError>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if !self.starved
                && let Some(token) = driver::next::<_, Best>(self)
            {
                return Some(Ok((token, self.cursor.scanner.span())));
            }
            match self.starve_and_feed() {
                Ok(true) => {}
                Ok(false) => return None,
                Err(error) => return Some(Err(error)),
            }
        }
    }
}

impl<T: StreamToken> ChunkLexer<T> {
    /// The driver has no token. Shows it more of the text, and says whether it may have one now.
    #[cold]
    fn starve_and_feed(&mut self) -> Result<bool, StreamError> {
        if !core::mem::replace(&mut self.starved, true) {
            let (cursor, text) = self.parts();
            self.watch = cursor.scanner.watch::<T>(text, cursor.context.mode());
        }
        if self.stopped {
            return Ok(false);
        }
        let fed = self.feed();
        match fed {
            Ok(true) => self.starved = false,
            Ok(false) => {}
            Err(_) => self.stopped = true,
        }
        fed
    }
}

impl<T: StreamToken> TextOwner for ChunkLexer<T> {
    type Token = T;
    type Error = T::StreamError;

    #[inline(always)]
    fn parts(&mut self) -> (&mut Cursor<T::ScanRoom>, Text<'_>) {
        let bytes = T::StreamSource::stored(&self.storage).as_ref();
        let text = Text {
            bytes: &bytes[..self.shown.min(bytes.len())],
            offset: self.offset,
            partial: self.partial,
        };
        (&mut self.cursor, text)
    }

    #[inline(always)]
    fn held(&mut self) -> &mut Option<Item<Self>> {
        &mut self.held
    }

    #[inline(always)]
    fn plain(&self, rule: u16, span: Span) -> Option<T> {
        T::stream_plain(rule, self.stored(), self.local(span))
    }

    #[inline(always)]
    fn act(&mut self, rule: u16) -> Outcome<T, T::StreamError> {
        T::stream_act(rule, self.lexer_parts())
    }

    fn error(&mut self, kind: ErrorKind) -> T::StreamError {
        T::stream_error(kind, self.lexer_parts())
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_default_limit_fits_every_width_of_address() {
        let limits = [16, 32, 64].map(super::default_token_limit);
        assert_eq!(limits, [16 << 10, 64 << 20, 64 << 20]);
    }
}
