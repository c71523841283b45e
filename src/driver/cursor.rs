//! The state of the scanner and of the driver, together.

use super::capacity::Capacity;
use super::context::Context;
use crate::scanner::{Ready, Scanner, Span, Stack};
use crate::tables::Automaton;

/// Where lexing stands in a text.
#[repr(C)]
pub struct Cursor<R: Capacity> {
    pub context: Context<R>,
    pub scanner: Scanner<R>,
}

impl<R: Capacity> Clone for Cursor<R> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Cursor {
            context: self.context,
            scanner: self.scanner.clone(),
        }
    }
}

impl<R: Capacity> Cursor<R> {
    /// With `span` as the current token.
    #[inline(always)]
    pub fn after(span: Span) -> Self {
        Cursor {
            context: Context::start(),
            scanner: Scanner::after(span),
        }
    }

    /// Drops the matches ahead if they are of another mode than the current one.
    #[inline(always)]
    pub fn check_mode<G: Automaton>(&mut self) {
        self.scanner.check_mode::<G>(self.context.mode());
    }

    /// Makes the match that is ready, which is a plain token, the current one.
    #[inline(always)]
    pub fn take_plain(&mut self, front: Ready) {
        self.scanner.take_ready(front.span);
        if const { R::Modes::CAPACITY > 0 } {
            self.context.modes.current = front.mode_after as u8;
        }
    }

    /// Takes so many queued matches, which are plain tokens.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn take_plains<G: Automaton>(&mut self, count: usize) {
        if count > 0 {
            self.scanner.skip_queued(count - 1);
            if let Some(last) = self.scanner.front::<G>() {
                self.take_plain(last);
            }
        }
    }
}
