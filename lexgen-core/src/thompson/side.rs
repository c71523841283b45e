//! What an anchor can see of the text on either side of a position.
//!
//! Every anchor of regex-syntax is a function of two [`Side`]s, so six values stand for any context.

use regex_syntax::hir::{Look, LookSet};

/// What lies on one side of a position. A set of them is a `u8` of [`Side::bit`]s.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The start or the end of the input.
    Edge = 0,
    /// `\n`.
    LineFeed = 1,
    /// `\r`.
    CarriageReturn = 2,
    /// An ASCII letter or digit, or `_`.
    AsciiWord = 3,
    /// A `\w` character that is not ASCII.
    UnicodeWord = 4,
    /// Any other character, or a byte that is not UTF-8.
    Other = 5,
}

/// The set of all sides.
pub const ANY_SIDE: u8 = 0b11_1111;

impl Side {
    /// Every side, in the order of their numbers.
    pub const ALL: [Side; 6] = [
        Side::Edge,
        Side::LineFeed,
        Side::CarriageReturn,
        Side::AsciiWord,
        Side::UnicodeWord,
        Side::Other,
    ];

    /// The set that holds only this side.
    pub const fn bit(self) -> u8 {
        1 << self as u8
    }

    /// The side that a character makes.
    pub fn of(character: char) -> Side {
        match character {
            '\n' => Side::LineFeed,
            '\r' => Side::CarriageReturn,
            'a'..='z' | 'A'..='Z' | '0'..='9' | '_' => Side::AsciiWord,
            '\u{80}'.. if regex_syntax::is_word_character(character) => Side::UnicodeWord,
            _ => Side::Other,
        }
    }
}

/// Whether an anchor holds between two sides.
pub fn holds(look: Look, before: Side, after: Side) -> bool {
    use Side::{AsciiWord, CarriageReturn, Edge, LineFeed, UnicodeWord};
    let unicode = LookSet::singleton(look).contains_word_unicode();
    let is_word = |side| side == AsciiWord || (unicode && side == UnicodeWord);
    let ends_line = |side| matches!(side, Edge | LineFeed | CarriageReturn);
    let inside_crlf = before == CarriageReturn && after == LineFeed;
    match look {
        Look::Start => before == Edge,
        Look::End => after == Edge,
        Look::StartLF => matches!(before, Edge | LineFeed),
        Look::EndLF => matches!(after, Edge | LineFeed),
        Look::StartCRLF => ends_line(before) && !inside_crlf,
        Look::EndCRLF => ends_line(after) && !inside_crlf,
        Look::WordAscii | Look::WordUnicode => is_word(before) != is_word(after),
        Look::WordAsciiNegate | Look::WordUnicodeNegate => is_word(before) == is_word(after),
        Look::WordStartAscii | Look::WordStartUnicode => !is_word(before) && is_word(after),
        Look::WordEndAscii | Look::WordEndUnicode => is_word(before) && !is_word(after),
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !is_word(before),
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !is_word(after),
    }
}

/// Sides that the anchors of a pattern cannot tell apart.
#[derive(Clone, Copy)]
pub struct SideGroup {
    /// Stands for them all.
    pub first: Side,
    /// The set of them.
    pub sides: u8,
}

/// Cuts the six sides into as few groups as these anchors allow.
pub fn groups(looks: LookSet) -> Vec<SideGroup> {
    let alike = |a, b| {
        looks.iter().all(|look| {
            Side::ALL.iter().all(|&other| {
                holds(look, a, other) == holds(look, b, other)
                    && holds(look, other, a) == holds(look, other, b)
            })
        })
    };
    let mut groups: Vec<SideGroup> = Vec::new();
    for &side in &Side::ALL {
        match groups.iter_mut().find(|group| alike(group.first, side)) {
            Some(group) => group.sides |= side.bit(),
            None => groups.push(SideGroup {
                first: side,
                sides: side.bit(),
            }),
        }
    }
    groups
}
