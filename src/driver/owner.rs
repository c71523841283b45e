//! What the driver needs of a lexer or a stream.

use super::cursor::Cursor;
use super::grammar::Grammar;
use super::outcome::{ErrorKind, Outcome};
use crate::scanner::{Gauge, NoGauge, Span, Text};

/// The owner of a text and of a cursor in it, which can make tokens of matches.
pub trait TextOwner {
    type Token: Grammar;
    type Error;

    fn parts(&mut self) -> (&mut Cursor<CapacityOf<Self>>, Text<'_>);
    /// The slot for a token that waits behind indents or dedents.
    fn held(&mut self) -> &mut Option<Item<Self>>;
    /// [`Lex::scan_plain`](crate::Lex::scan_plain), at a span of the whole text.
    fn plain(&self, rule: u16, span: Span) -> Option<Self::Token>;
    /// [`Lex::scan_act`](crate::Lex::scan_act), at the cursor's span.
    fn act(&mut self, rule: u16) -> Outcome<Self::Token, Self::Error>;
    /// [`Lex::scan_error`](crate::Lex::scan_error), at the cursor's span.
    fn error(&mut self, kind: ErrorKind) -> Self::Error;

    /// What is told how far the full search reads.
    #[inline(always)]
    fn gauge(&self) -> impl Gauge + use<Self> {
        NoGauge
    }
}

pub type Item<O> = Result<<O as TextOwner>::Token, <O as TextOwner>::Error>;
pub type CapacityOf<O> = <<O as TextOwner>::Token as Grammar>::ScanRoom;
