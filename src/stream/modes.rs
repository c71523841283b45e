//! Reading and changing a stream's mode by hand, as [`Lexer`](crate::Lexer) can.

use super::chunks::ChunkLexer;
#[cfg(feature = "std")]
use super::reader::Stream;
use super::token::StreamToken;
use crate::modes::Modal;
use crate::tables::ModeChange;

/// A change applies from the next token on. Make it straight after a token: before the iterator gives
/// `None`, it may pass over skips in the mode that it is in.
impl<T: StreamToken + Modal> ChunkLexer<T> {
    /// The mode in which the next token is lexed.
    pub fn mode(&self) -> T::Mode {
        T::MODES[usize::from(self.mode_state().mode)]
    }

    /// How many modes have been pushed and not yet popped.
    pub fn mode_depth(&self) -> usize {
        self.mode_state().depth.into()
    }

    /// Replaces the current mode.
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.change_mode(ModeChange::Switch(T::mode_number(mode)));
    }

    /// Enters `mode`, remembering the current one. Gives `false`, and changes nothing, when 256 are
    /// remembered already.
    pub fn push_mode(&mut self, mode: T::Mode) -> bool {
        self.change_mode(ModeChange::Push(T::mode_number(mode)))
    }

    /// Returns to the remembered mode. Gives `false`, and changes nothing, when there is none.
    pub fn pop_mode(&mut self) -> bool {
        self.change_mode(ModeChange::Pop)
    }
}

/// A change applies from the next token on.
#[cfg(feature = "std")]
impl<T: StreamToken + Modal, R> Stream<T, R> {
    /// The mode in which the next token is lexed.
    pub fn mode(&self) -> T::Mode {
        self.lexer.mode()
    }

    /// How many modes have been pushed and not yet popped.
    pub fn mode_depth(&self) -> usize {
        self.lexer.mode_depth()
    }

    /// Replaces the current mode.
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.lexer.switch_mode(mode);
    }

    /// Enters `mode`, remembering the current one. Gives `false`, and changes nothing, when 256 are
    /// remembered already.
    pub fn push_mode(&mut self, mode: T::Mode) -> bool {
        self.lexer.push_mode(mode)
    }

    /// Returns to the remembered mode. Gives `false`, and changes nothing, when there is none.
    pub fn pop_mode(&mut self) -> bool {
        self.lexer.pop_mode()
    }
}
