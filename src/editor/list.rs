//! The tokens of a text, kept up to date as it is edited.

use core::fmt;
use core::ops::Range;

use super::edit::{Edit, Lexed};
use super::entries::Entries;
use super::storage::Entry;
use crate::lexer::Lex;
use crate::scanner::Span;
use crate::source::Source;
use crate::stream::StreamToken;

/// The tokens of a text. After an [`edit`](Self::edit) it lexes only the part that can have changed.
///
/// It does not borrow the text, so the tokens must own their data. A callback may read its token's
/// text, the text that it adds with `bump`, the one character after that, the modes and the extras.
/// If it reads more, or keeps an offset in a token or in the extras, the list can go stale. An error
/// may keep its span.
///
/// ```
/// use lexgen::{Lexer, TokenList};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
///     #[regex("[0-9]+")]
///     Number,
/// }
///
/// let mut tokens = TokenList::<Token>::new("one two three");
/// let change = tokens.edit("one 2 2 three", 4..7, 3);
/// assert_eq!((change.removed, change.inserted), (1..2, 1..3));
/// assert_eq!(tokens.get(2), Some((&Ok(Token::Number), 6..7)));
/// ```
pub struct TokenList<T: StreamToken>(Lexed<T, T::StreamError, T::StreamExtras>);

/// Which tokens an [`edit`](TokenList::edit) changed. The others are as they were, except that those
/// after the edit have moved.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TokenChange {
    /// The indices that the old tokens had.
    pub removed: Range<usize>,
    /// The indices of the tokens that took their place. It starts where `removed` does.
    pub inserted: Range<usize>,
}

impl<'s, T> TokenList<T>
where
    T: Lex<'s, Source: AsRef<[u8]>, Extras: Clone + PartialEq>,
    T: StreamToken<StreamExtras = <T as Lex<'s>>::Extras, StreamError = <T as Lex<'s>>::Error>,
{
    /// Lexes `text`.
    ///
    /// # Panics
    ///
    /// If the text has 4 GiB or more.
    #[track_caller]
    pub fn new(text: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(text, Default::default())
    }

    /// [`new`](Self::new), with the extras that the lexer has at the start of the text.
    #[track_caller]
    pub fn with_extras(text: &'s T::Source, extras: T::Extras) -> Self {
        check_length(text.len());
        TokenList(Lexed::new(text, extras))
    }

    /// Follows an edit, which replaced the bytes at `old_range` by `new_length` others and gave
    /// `new_text`. The list then equals that of `new_text`.
    ///
    /// # Panics
    ///
    /// If the edit does not fit the two texts, splits a character, or makes the text 4 GiB long. The
    /// list is then unchanged.
    #[track_caller]
    pub fn edit(
        &mut self,
        new_text: &'s T::Source,
        old_range: Span,
        new_length: usize,
    ) -> TokenChange
    where
        T: PartialEq,
    {
        let edit = checked_edit(self.0.text_length(), new_text, old_range, new_length);
        let (removed, inserted) = self.0.edit(new_text, &edit);
        TokenChange { removed, inserted }
    }
}

impl<T: StreamToken> TokenList<T> {
    /// The number of tokens and errors.
    pub fn len(&self) -> usize {
        self.0.tokens().len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The token or error with this index, and its span.
    pub fn get(&self, index: usize) -> Option<(&Result<T, T::StreamError>, Span)> {
        self.0.tokens().get(index).map(Entry::item_and_span)
    }

    /// The index of the token that has the byte at `offset`, or of the next one if that byte was
    /// skipped. `None` when no token ends after `offset`.
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        Some(self.0.tokens().first_to_end_after(offset)?.index())
    }

    /// The tokens and errors in order, with their spans. `skip` and `nth` take logarithmic time.
    pub fn iter(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&Result<T, T::StreamError>, Span)> + ExactSizeIterator + Clone
    {
        Entries::new(self.0.tokens(), 0..self.len(), None)
    }
}

#[track_caller]
fn check_length(length: usize) {
    assert!(
        u32::try_from(length).is_ok_and(|length| length < u32::MAX),
        "a TokenList holds less than 4 GiB of text, and this text has {length} bytes"
    );
}

#[track_caller]
fn checked_edit<S: Source + ?Sized>(old_total: usize, text: &S, old: Span, added: usize) -> Edit {
    assert!(
        old.start <= old.end,
        "invalid edit: the range {old:?} ends before it starts"
    );
    assert!(
        old.end <= old_total,
        "invalid edit: the range {old:?} passes the end of the old text, which has {old_total} bytes"
    );
    let expected = (old_total - old.len()).saturating_add(added);
    assert!(
        text.len() == expected,
        "invalid edit: replacing {old:?} by {added} bytes gives a text of length {expected}, but the \
         new text has length {}",
        text.len()
    );
    check_length(expected);
    let new = old.start..old.start + added;
    for offset in [new.start, new.end] {
        assert!(
            text.is_boundary(offset),
            "invalid edit: byte {offset} of the new text is inside a character"
        );
    }
    Edit { old, new }
}

impl<T> Clone for TokenList<T>
where
    T: StreamToken<StreamError: Clone, StreamExtras: Clone> + Clone,
{
    fn clone(&self) -> Self {
        TokenList(self.0.clone())
    }
}

/// Lists are equal when their tokens and spans are.
impl<T: StreamToken<StreamError: PartialEq> + PartialEq> PartialEq for TokenList<T> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl<T: StreamToken<StreamError: fmt::Debug> + fmt::Debug> fmt::Debug for TokenList<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
