//! What may become of a match.

/// What became of a match.
pub enum Outcome<T, E> {
    /// A token.
    Emit(T),
    /// Nothing.
    Skip,
    /// The callback's own error.
    Error(E),
    /// The lexer's usual error.
    Reject,
}

/// The cause of an [`Error`](crate::Error).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No rule matches the text.
    #[default]
    Unmatched,
    /// A rule matched, and its callback gave `None` or `false`.
    Rejected,
    /// A `#[nested]` token is still open at the end of the input.
    Unclosed,
    /// A `push` would remember more than 256 modes.
    ModesTooDeep,
    /// A `pop` came in the outermost mode.
    NoModeToPop,
    /// A line is indented less than its block, but as much as no enclosing one.
    UnknownDedent,
    /// An indent would open more than 256 blocks.
    IndentTooDeep,
    /// With `strict_tabs`, a line's place among the blocks depends on the width of a tab.
    InconsistentTabs,
}
