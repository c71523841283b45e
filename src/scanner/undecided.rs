//! Why a partial text does not decide a match.

/// The scan that was under way when the text ended.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
pub(super) enum Undecided {
    Rules {
        state: usize,
    },
    Lookahead {
        state: usize,
    },
    Nested {
        index: usize,
        depth: usize,
    },
    /// The search for the closer of a delimited rule. Its offset is the token's start.
    Closer {
        index: usize,
        opener_length: usize,
    },
    /// The next character has not arrived.
    Character,
}

/// An [`Undecided`] scan, and the offset at which it has that state.
pub(super) type Waiting = (Undecided, usize);
