//! What the scanner tells the driver of a match.

use crate::tables::UNCLOSED;

/// The match that the scanner has just moved past.
#[derive(Clone, Copy)]
pub struct Found {
    pub kind: MatchKind,
    pub start: usize,
    pub end: usize,
}

/// A match's rule and the mode after it, in one number, so that it can be returned in a register.
#[derive(Clone, Copy)]
pub struct MatchKind(u32);

impl MatchKind {
    /// Stands for no match. No grammar has so many rules.
    pub const NO_RULE: u16 = UNCLOSED - 1;
    pub const NOTHING: MatchKind = MatchKind::new(Self::NO_RULE, 0);

    #[inline(always)]
    pub const fn new(rule: u16, mode_after: usize) -> Self {
        MatchKind(rule as u32 | (mode_after as u32) << 16)
    }

    #[inline(always)]
    pub fn rule(self) -> u16 {
        self.0 as u16
    }

    /// The mode after the match, if it is a plain token.
    #[inline(always)]
    pub fn mode_after(self) -> u8 {
        (self.0 >> 16) as u8
    }
}
