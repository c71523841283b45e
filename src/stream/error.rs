//! Why a stream could not go on.

use core::fmt;

/// Why a stream could not go on. Text that matches no rule is not one of these: it is an `Err` token.
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamError {
    /// The reader failed. No input is lost: the next call reads again.
    #[cfg(feature = "std")]
    Io(std::io::Error),
    /// A token, with the text looked at to find its end, is longer than the limit. The stream ends,
    /// unless the limit is then raised.
    TokenTooLong {
        /// Where the token starts.
        start: usize,
        /// The limit, in bytes.
        limit: usize,
    },
    /// The input is not UTF-8. The tokens before the fault have been given, and the stream ends.
    NotUtf8 {
        /// Where the first bad byte is.
        offset: usize,
    },
    /// The input starts with the byte-order mark of UTF-16. The stream ends.
    Utf16,
    /// The input is longer than a `usize` can count, which can happen on a 32-bit target.
    InputTooLong,
}

impl fmt::Display for StreamError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            #[cfg(feature = "std")]
            Self::Io(error) => write!(f, "cannot read the input: {error}"),
            Self::TokenTooLong { start, limit } => write!(
                f,
                "the token at byte {start} is longer than the limit of {limit} bytes, \
                 which `with_token_limit` raises"
            ),
            Self::NotUtf8 { offset } => write!(f, "the input is not UTF-8 at byte {offset}"),
            Self::Utf16 => f.write_str("the input is UTF-16: save it as UTF-8"),
            Self::InputTooLong => write!(f, "the input is longer than {} bytes", usize::MAX),
        }
    }
}

impl core::error::Error for StreamError {
    #[inline]
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match self {
            #[cfg(feature = "std")]
            // The message already holds the reader's error, so the chain goes on below that.
            Self::Io(error) => error.source(),
            _ => None,
        }
    }
}

#[cfg(feature = "std")]
impl From<StreamError> for std::io::Error {
    #[inline]
    fn from(error: StreamError) -> Self {
        match error {
            StreamError::Io(error) => error,
            other => Self::new(std::io::ErrorKind::InvalidData, other),
        }
    }
}
