//! What decides the next tokens, apart from the text and the offset in it.

use super::capacity::{Capacity, indents};
use super::indentation::state::Indentation;
use super::modes::{ModeState, Modes};
use super::outcome::ErrorKind;
use super::slot::Slot;
use crate::scanner::Stack;
use crate::tables::ModeChange;

/// All that the driver carries from one token to the next.
pub struct Context<R: Capacity> {
    pub modes: Modes<R::Modes>,
    pub indentation: R::Indentation,
    /// Whether the `#[eof]` token has been given.
    pub ended: bool,
}

impl<R: Capacity> Context<R> {
    #[inline(always)]
    pub fn start() -> Self {
        Context {
            modes: Modes::INITIAL,
            indentation: Slot::new(Indentation::START),
            ended: false,
        }
    }

    /// The current mode: a constant, in a grammar without modes.
    #[inline(always)]
    pub fn mode(&self) -> usize {
        if const { R::Modes::CAPACITY == 0 } {
            0
        } else {
            self.modes.current as usize
        }
    }

    /// The modes as they stand after the last token that was given.
    #[inline(always)]
    pub fn mode_state(&self) -> ModeState {
        self.modes_before_held().unwrap_or(self.modes.state())
    }

    /// Why `change` cannot be made, if it cannot.
    #[inline]
    pub fn check_mode_change(&self, change: ModeChange) -> Result<(), ErrorKind> {
        self.mode_state().check(change, R::Modes::CAPACITY)
    }

    #[inline]
    pub fn change_mode(&mut self, change: ModeChange) -> Result<(), ErrorKind> {
        self.check_mode_change(change)?;
        self.modes.change(change);
        Ok(())
    }
}

/// A line's first token is matched before its indent is given. The parser must not see its effects
/// until then, and may still change how it is lexed.
impl<R: Capacity> Context<R> {
    #[inline(always)]
    pub fn note_modes_before_match(&mut self) {
        if const { indents::<R>() && R::Modes::CAPACITY > 0 } {
            self.indentation.modes_before = self.mode_state();
        }
    }

    /// The modes as they stood before the waiting token, if there is one.
    #[inline(always)]
    pub fn modes_before_held(&self) -> Option<ModeState> {
        (indents::<R>() && self.indentation.is_holding()).then(|| self.indentation.modes_before)
    }

    /// Undoes the waiting token, so that it can be lexed again.
    #[inline(always)]
    pub fn undo_held(&mut self) {
        if let Some(modes) = self.modes_before_held() {
            self.modes.restore(modes);
            self.indentation.drop_held();
        }
    }
}

impl<R: Capacity> Copy for Context<R> {}

impl<R: Capacity> Clone for Context<R> {
    fn clone(&self) -> Self {
        *self
    }
}
