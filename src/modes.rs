//! The stack of modes.

use crate::memory::{Capacity, Memory, Stack};
use crate::{ErrorKind, Lex, Lexer};

/// How many modes may be pushed and not yet popped.
pub const MODE_DEPTH: usize = 256;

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

/// What a rule does to the stack of modes.
#[derive(Clone, Copy, Debug)]
pub enum ModeChange {
    /// Enters a mode, remembering the current one.
    Push(u8),
    /// Returns to the remembered mode.
    Pop,
    /// Replaces the current mode.
    Switch(u8),
}

/// The current mode, and how many are remembered.
#[derive(Clone, Copy)]
pub struct ModeState {
    mode: u8,
    depth: u16,
}

impl ModeState {
    pub const INITIAL: Self = ModeState { mode: 0, depth: 0 };

    #[inline]
    pub fn mode<T: Modal>(self) -> T::Mode {
        T::MODES[usize::from(self.mode)]
    }

    #[inline]
    pub fn depth(self) -> usize {
        self.depth.into()
    }
}

impl<R: Capacity> Memory<R> {
    /// The modes as they stand after the last token that was given.
    #[inline(always)]
    pub fn mode_state(&self) -> ModeState {
        self.modes_before_held().unwrap_or(ModeState {
            mode: self.mode,
            depth: self.outer_modes.items().len() as u16,
        })
    }

    /// Undoes one token's change. A mode that it popped is still in its slot.
    #[inline]
    pub fn restore_modes(&mut self, state: ModeState) {
        self.mode = state.mode;
        self.outer_modes.set_len(state.depth.into());
    }

    /// Why `change` cannot be made, if it cannot.
    #[inline]
    pub fn check_mode_change(&self, change: ModeChange) -> Result<(), ErrorKind> {
        let depth = usize::from(self.mode_state().depth);
        match change {
            ModeChange::Push(_) if depth == R::Modes::CAPACITY => Err(ErrorKind::ModesTooDeep),
            ModeChange::Pop if depth == 0 => Err(ErrorKind::NoModeToPop),
            _ => Ok(()),
        }
    }

    #[inline]
    pub fn change_mode(&mut self, change: ModeChange) -> Result<(), ErrorKind> {
        self.check_mode_change(change)?;
        self.mode = match change {
            ModeChange::Push(mode) => {
                self.outer_modes.push(self.mode);
                mode
            }
            ModeChange::Pop => self.outer_modes.pop().unwrap_or_default(),
            ModeChange::Switch(mode) => mode,
        };
        Ok(())
    }
}

impl<'s, T: Lex<'s> + Modal> Lexer<'s, T> {
    /// The mode in which the next token is lexed. In a callback, the mode in which its rule matched:
    /// the rule's own `push`, `pop` or `switch` comes after it.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        self.current_memory().mode_state().mode::<T>()
    }

    /// How many modes have been pushed and not yet popped.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.current_memory().mode_state().depth()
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
        if self.current_memory().check_mode_change(change).is_err() {
            return false;
        }
        self.forget_ahead();
        self.cursor.memory.change_mode(change).is_ok()
    }

    #[inline]
    fn current_memory(&self) -> &Memory<T::ScanRoom> {
        match &self.peeked {
            Some(peeked) => &peeked.memory_before,
            None => &self.cursor.memory,
        }
    }
}
