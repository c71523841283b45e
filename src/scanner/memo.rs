//! What the full search remembers of long scans that failed, so that it does not repeat them.
//!
//! It changes the time only, never the matches. The derive sizes the arrays, and gives none to a grammar
//! whose scans cannot fail far from their start. Beside them is room for a [`Note`] on the latest token.

use super::doomed::Doomed;
use super::lookahead::{LookaheadResult, Lookaheads};
use super::note::{Note, NoteSlot};
use super::stack::Stack;

/// The arrays of a [`Memo`].
pub trait MemoCapacity: 'static {
    type Doomed: Stack<u32>;
    type Lookaheads: Stack<(u32, LookaheadResult)>;
    type Note: NoteSlot;
}

pub struct Memo<C: MemoCapacity> {
    pub(super) doomed: Doomed<C::Doomed>,
    pub(super) lookaheads: Lookaheads<C::Lookaheads>,
    pub note: C::Note,
}

impl<C: MemoCapacity> Memo<C> {
    /// Whether the grammar needs a memo at all.
    pub(super) const IS_USED: bool =
        C::Doomed::CAPACITY + C::Lookaheads::CAPACITY + size_of::<C::Note>() > 0;

    pub(super) const EMPTY: Self = Memo {
        doomed: Doomed::NONE,
        lookaheads: Lookaheads::NONE,
        note: NoteSlot::EMPTY,
    };

    /// Whether a long scan has failed that bears on a token at this offset of the whole text. Then only
    /// the full search keeps the time linear.
    #[inline(always)]
    pub(super) fn applies_at(&self, offset: usize) -> bool {
        !self.doomed.is_empty()
            || self.lookaheads.tracks(offset)
            || matches!(self.note.get(), Note::Unmatched { token, .. } if token.0 == offset)
    }

    /// The lengths of the opener and the closer of the delimited token that was just found.
    #[inline]
    pub fn delimiter_lengths(&self) -> (usize, usize) {
        match self.note.get() {
            Note::Delimiters { opener, closer } => (opener, closer),
            _ => (0, 0),
        }
    }
}

impl<C: MemoCapacity> Copy for Memo<C> {}

impl<C: MemoCapacity> Clone for Memo<C> {
    fn clone(&self) -> Self {
        *self
    }
}
