//! What the full search notes of its latest token, in a grammar with a fallback or a delimited rule.

#[derive(Clone, Copy)]
pub enum Note {
    None,
    /// A delimited token has an opener and a closer of these lengths. Its fields need them.
    Delimiters {
        opener: usize,
        closer: usize,
    },
    /// A partial text ended in a fallback token, with this start in the whole text and this mode. No
    /// rule matches in its first `length` bytes, so they are not tried again when more text comes.
    Unmatched {
        token: (usize, usize),
        length: usize,
    },
}

/// Room for one note, or for none.
pub trait NoteSlot: Copy + Send + Sync + Unpin {
    const EMPTY: Self;

    fn get(&self) -> Note;
    fn set(&mut self, note: Note);
}

impl<const N: usize> NoteSlot for [Note; N] {
    const EMPTY: Self = [Note::None; N];

    #[inline(always)]
    fn get(&self) -> Note {
        if const { N == 0 } {
            Note::None
        } else {
            self[0]
        }
    }

    #[inline(always)]
    fn set(&mut self, note: Note) {
        *self = [note; N];
    }
}
