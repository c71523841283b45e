//! The stack of modes.

use super::outcome::ErrorKind;
use crate::scanner::Stack;
use crate::tables::ModeChange;

/// How many modes may be pushed and not yet popped.
pub const MODE_DEPTH: usize = 256;

/// The current mode, and those to return to.
#[derive(Clone, Copy)]
pub struct Modes<Outer> {
    pub current: u8,
    pub outer: Outer,
}

/// The current mode, and how many are remembered.
#[derive(Clone, Copy)]
pub struct ModeState {
    pub mode: u8,
    pub depth: u16,
}

impl ModeState {
    pub const INITIAL: Self = ModeState { mode: 0, depth: 0 };

    /// Why `change` cannot be made, if it cannot.
    #[inline]
    pub fn check(self, change: ModeChange, capacity: usize) -> Result<(), ErrorKind> {
        match change {
            ModeChange::Push(_) | ModeChange::SwitchAndPush(..)
                if usize::from(self.depth) == capacity =>
            {
                Err(ErrorKind::ModesTooDeep)
            }
            ModeChange::Pop if self.depth == 0 => Err(ErrorKind::NoModeToPop),
            _ => Ok(()),
        }
    }
}

impl<Outer: Stack<u8>> Modes<Outer> {
    pub const INITIAL: Self = Modes {
        current: 0,
        outer: Outer::EMPTY,
    };

    #[inline(always)]
    pub fn state(&self) -> ModeState {
        ModeState {
            mode: self.current,
            depth: self.outer.items().len() as u16,
        }
    }

    /// Undoes one token's change. A mode that it popped is still in its slot.
    #[inline]
    pub fn restore(&mut self, state: ModeState) {
        self.current = state.mode;
        self.outer.set_len(state.depth.into());
    }

    /// Makes a change that has been [checked](ModeState::check).
    #[inline]
    pub fn change(&mut self, change: ModeChange) {
        self.current = match change {
            ModeChange::Push(mode) => {
                self.outer.push(self.current);
                mode
            }
            ModeChange::Pop => self.outer.pop().unwrap_or_default(),
            ModeChange::Switch(mode) => mode,
            ModeChange::SwitchAndPush(outer, mode) => {
                self.outer.push(outer);
                mode
            }
        };
    }
}
