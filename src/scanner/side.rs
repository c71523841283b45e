//! What lies on either side of an offset, which is all that an anchor asks.
//!
//! The side before a token chooses its start state. The side after it must be in a set that its
//! accepting state gives.

use super::text::{BOM, Text, is_continuation};
use crate::tables::{ANY_SIDE, Automaton, DEAD, SIDES};

#[derive(Clone, Copy)]
pub(super) enum Side {
    Edge,
    LineFeed,
    CarriageReturn,
    AsciiWord,
    UnicodeWord,
    Other,
}

#[inline(always)]
pub(super) fn start_state<G: Automaton>(text: Text<'_>, at: usize, mode: usize) -> usize {
    let tables = G::tables();
    tables.start.get(match tables.anchored {
        true => mode * SIDES + side_before::<G>(text, at) as usize,
        false => mode,
    })
}

#[inline]
pub(super) fn lookahead_start<G: Automaton>(text: Text<'_>, at: usize, lookahead: usize) -> usize {
    let side = side_before::<G>(text, at) as usize;
    G::tables().lookahead_start.get(lookahead * SIDES + side)
}

/// Whether the side after `at` is one of `sides`. `None` when a partial text does not tell.
#[inline]
pub(super) fn allows_side_after<G: Automaton>(
    sides: u8,
    text: Text<'_>,
    at: usize,
) -> Option<bool> {
    Some(match sides {
        0 => false,
        ANY_SIDE => true,
        _ => sides >> side_after::<G>(text, at)? as u8 & 1 != 0,
    })
}

#[inline]
pub(super) fn side_after<G: Automaton>(text: Text<'_>, at: usize) -> Option<Side> {
    Some(match text.byte(at) {
        None if text.partial => return None,
        None => Side::Edge,
        Some(b'\n') => Side::LineFeed,
        Some(b'\r') => Side::CarriageReturn,
        Some(b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z') => Side::AsciiWord,
        Some(0..128) => Side::Other,
        Some(_) => match word_length::<G>(text, at)? {
            0 => Side::Other,
            _ => Side::UnicodeWord,
        },
    })
}

#[inline]
pub(super) fn side_before<G: Automaton>(text: Text<'_>, at: usize) -> Side {
    let before = &text.bytes[..at];
    match before.last() {
        None => Side::Edge,
        Some(0..128) => side_after::<G>(text, at - 1).unwrap_or(Side::Other),
        Some(_) if G::tables().skip_bom && text.offset == 0 && before == BOM => Side::Edge,
        Some(_) => {
            let mut last_four = before.iter().rev().take(4);
            let length = last_four.position(|&b| !is_continuation(b)).unwrap_or(0) + 1;
            match word_length::<G>(text, at - length) == Some(length) {
                true => Side::UnicodeWord,
                false => Side::Other,
            }
        }
    }
}

/// The length of the `\w` at `start`, or zero. `None` when a partial text ends inside it.
#[inline]
fn word_length<G: Automaton>(text: Text<'_>, start: usize) -> Option<usize> {
    let tables = G::tables();
    let (mut state, mut at) = (tables.word_start, start);
    while state != DEAD {
        if tables.accept.get(state) != 0 {
            return Some(at - start);
        }
        let Some(byte) = text.byte(at) else {
            return (!text.partial).then_some(0);
        };
        (state, at) = (tables.step(state, byte), at + 1);
    }
    Some(0)
}
