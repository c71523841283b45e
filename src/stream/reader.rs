//! A stream that reads its own text.

use alloc::boxed::Box;
use alloc::vec;
use std::io::{ErrorKind, Read};

use super::chunks::ChunkLexer;
use super::error::StreamError;
use super::token::StreamToken;
use crate::scanner::Span;

const READ_SIZE: usize = 64 << 10;

/// The tokens of an [`io::Read`](Read), with their spans in the whole text.
///
/// Its tokens must own their data: an enum that holds a `&str` has no `Stream::new`. Hold a `String`, or
/// call [`slice`](Self::slice).
///
/// It keeps only the token under way in memory, and reads only when it cannot tell where that ends.
/// A callback sees absolute spans, but its `remainder()` holds only what has been read.
///
/// An error of the reader does not end the stream, so a reader that keeps failing makes it give errors
/// without end. Stop at the first, as `?` and `collect::<Result<_, _>>()` do, or after a few.
///
/// ```
/// use lexgen::{Lexer, Stream};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
///     Number(u32),
/// }
///
/// let tokens: Result<Vec<_>, _> = Stream::<Token, _>::new("4 16".as_bytes()).collect();
/// assert_eq!(tokens?, [(Ok(Token::Number(4)), 0..1), (Ok(Token::Number(16)), 2..4)]);
/// # Ok::<(), lexgen::StreamError>(())
/// ```
pub struct Stream<T: StreamToken, R> {
    pub(super) lexer: ChunkLexer<T>,
    reader: R,
    chunk: Box<[u8]>,
}

impl<T: StreamToken, R: Read> Stream<T, R> {
    /// Starts to lex what `reader` gives. The reader needs no buffer of its own.
    pub fn new(reader: R) -> Self
    where
        T::StreamExtras: Default,
    {
        Self::with_extras(reader, Default::default())
    }

    /// Starts to lex what `reader` gives, with these extras.
    pub fn with_extras(reader: R, extras: T::StreamExtras) -> Self {
        Stream {
            lexer: ChunkLexer::with_extras(extras),
            reader,
            chunk: vec![0; READ_SIZE].into(),
        }
    }

    /// Sets how many bytes one token or skip, with the text looked at to find its end, may hold in
    /// memory. The default is 64 MiB.
    #[must_use]
    pub fn with_token_limit(mut self, bytes: usize) -> Self {
        self.lexer = self.lexer.with_token_limit(bytes);
        self
    }

    /// The text of the token that was just given.
    pub fn slice(&self) -> &T::StreamSource {
        self.lexer.slice()
    }

    /// The extras.
    pub fn extras(&self) -> &T::StreamExtras {
        self.lexer.extras()
    }

    /// The extras, to change.
    pub fn extras_mut(&mut self) -> &mut T::StreamExtras {
        self.lexer.extras_mut()
    }

    #[cold]
    fn read_chunk(&mut self) -> Result<(), StreamError> {
        match self.reader.read(&mut self.chunk) {
            Ok(0) => self.lexer.finish(),
            Ok(count) => self.lexer.push(&self.chunk[..count]),
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(StreamError::Io(error)),
        }
        Ok(())
    }
}

impl<T: StreamToken, R: Read> Iterator for Stream<T, R> {
    type Item = Result<(Result<T, T::StreamError>, Span), StreamError>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(item) = self.lexer.next() {
                return Some(item);
            }
            if !self.lexer.wants_text() {
                return None;
            }
            if let Err(error) = self.read_chunk() {
                return Some(Err(error));
            }
        }
    }
}
