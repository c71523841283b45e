//! Reading and changing a lexer's mode by hand.

use crate::driver::Context;
use crate::lexer::{Lex, Lexer};
use crate::tables::ModeChange;

/// An enum of tokens with `#[lexer(modes(..))]`.
pub trait Modal {
    /// The enum of modes that the derive defines: `TokenMode` for `Token`.
    type Mode: Copy + 'static;

    /// Every mode, the initial one first.
    #[doc(hidden)]
    const MODES: &'static [Self::Mode];

    /// The index of `mode` in `MODES`.
    #[doc(hidden)]
    fn mode_number(mode: Self::Mode) -> u8;
}

impl<'s, T: Lex<'s> + Modal> Lexer<'s, T> {
    /// The mode in which the next token is lexed. In a callback, the mode in which its rule matched:
    /// the rule's own `push`, `pop` or `switch` comes after it.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        T::MODES[usize::from(self.current_context().mode_state().mode)]
    }

    /// How many modes have been pushed and not yet popped.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.current_context().mode_state().depth.into()
    }

    /// Replaces the current mode.
    #[inline]
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.change_mode(ModeChange::Switch(T::mode_number(mode)));
    }

    /// Enters `mode`, remembering the current one. Gives `false`, and changes nothing, when 256 are
    /// remembered already.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) -> bool {
        self.change_mode(ModeChange::Push(T::mode_number(mode)))
    }

    /// Returns to the remembered mode. Gives `false`, and changes nothing, when there is none.
    #[inline]
    pub fn pop_mode(&mut self) -> bool {
        self.change_mode(ModeChange::Pop)
    }

    #[inline]
    fn change_mode(&mut self, change: ModeChange) -> bool {
        if self.current_context().check_mode_change(change).is_err() {
            return false;
        }
        self.forget_ahead();
        self.cursor.context.change_mode(change).is_ok()
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The context at the current token, whatever has been peeked at.
    #[inline]
    pub(crate) fn current_context(&self) -> &Context<T::ScanRoom> {
        match &self.peeked {
            Some(peeked) => &peeked.context_before,
            None => &self.cursor.context,
        }
    }
}
