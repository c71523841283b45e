//! A token's text and its rule's [`Groups`] in; the spans of those groups out.
//!
//! It is one more pass over the token at most, and needs no memory but an array of registers.

use core::convert::Infallible;

use super::runs::{Native, RunSearch};
use super::side::{side_after, side_before};
use super::text::{Span, Text};
use super::unrolled::unrolled;
use crate::tables::{Automaton, Groups};

/// The value of a register that was never set.
const UNSET: usize = usize::MAX;

/// How far past its token a search may look, so that a short run still fills a vector.
const OVERREAD: usize = 16;

/// Where the groups of a token are.
pub struct GroupSpans<'a, const REGISTERS: usize> {
    groups: &'a Groups,
    registers: &'a [usize; REGISTERS],
}

/// The memory of [`find_groups`]. Held apart from the table's address, it lets that stay a constant.
pub struct Registers<const REGISTERS: usize>([usize; REGISTERS]);

impl<const REGISTERS: usize> Registers<REGISTERS> {
    pub const UNSET: Self = Registers([UNSET; REGISTERS]);
}

/// Finds the groups in `token`, a span of `text.bytes` that their pattern matches as a whole.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn find_groups<'a, G: Automaton, const REGISTERS: usize>(
    groups: &'a Groups,
    text: Text<'_>,
    token: Span,
    Registers(registers): &'a mut Registers<REGISTERS>,
) -> GroupSpans<'a, REGISTERS> {
    if !groups.starts.is_empty() {
        let start = match *groups.starts {
            [only] => only,
            _ => groups.starts[side_before::<G>(text, token.start) as usize],
        };
        let end_column = match *groups.end_columns {
            [only] => only,
            // The derive makes such a rule wait until a partial text tells the side.
            _ => groups.end_columns[side_after::<G>(text, token.end).map_or(0, |it| it as usize)],
        };
        let mut walk = Walk {
            groups,
            registers,
            bytes: &text.bytes[..text.bytes.len().min(token.end.saturating_add(OVERREAD))],
            at: token.start,
            end: token.end,
            end_column,
        };
        walk.run(start as usize);
    }
    registers[Groups::START] = token.start;
    registers[Groups::CURRENT] = token.end;
    GroupSpans { groups, registers }
}

impl<const REGISTERS: usize> GroupSpans<'_, REGISTERS> {
    /// The span of a group, unless it took no part in the match.
    #[inline(always)]
    pub fn get(&self, group: usize) -> Option<Span> {
        let [(first, before), (last, after)] = self.groups.bounds[group];
        let (start, end) = (
            self.registers[first as usize],
            self.registers[last as usize],
        );
        if start == UNSET {
            return None;
        }
        Some(start.wrapping_add_signed(before)..end.wrapping_add_signed(after))
    }
}

/// The automaton on its way through a token.
struct Walk<'a> {
    groups: &'a Groups,
    registers: &'a mut [usize],
    bytes: &'a [u8],
    at: usize,
    /// Where the token ends, and the column of the transition that is made there.
    end: usize,
    end_column: u8,
}

impl Walk<'_> {
    /// Steps from `state` until the token's groups are known.
    ///
    /// Most automata have only a few states, and go through them in order. So the loop is unrolled
    /// over the first ones: where the table is a constant, the optimiser then knows each state's run
    /// and copies. On log lines that leaves a third of the instructions.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run(&mut self, mut state: usize) -> Option<Infallible> {
        const UNROLLED: usize = 8;
        let count = self.groups.shortcuts.len();
        loop {
            unrolled!(known in [0, 1, 2, 3, 4, 5, 6, 7] {
                if known < count && state == known {
                    state = self.step(known)?;
                }
            });
            assert!(state < count, "no such state");
            while count > UNROLLED && state >= UNROLLED {
                state = self.step(state)?;
            }
        }
    }

    /// Passes over the state's run, and makes one transition. Gives `None` after the last one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(&mut self, state: usize) -> Option<usize> {
        let groups = self.groups;
        let [run, sole_exit] = groups.shortcuts[state];
        if let Some(run) = groups.runs.get(run as usize) {
            self.at = Native::run_end(run, self.bytes, self.at);
        }
        if run == Groups::LAST || self.at >= self.end {
            self.copy(groups.transition(state, self.end_column)[1], self.end);
            return None;
        }
        let column = match (sole_exit as usize) < groups.width {
            true => sole_exit,
            false => groups.byte_columns[self.bytes[self.at] as usize],
        };
        let mut transition = groups.transition(state, column);
        if !groups.character_columns.is_empty() && transition[0] == Groups::DECODE {
            let column = groups.character_column(decode(&self.bytes[self.at..]));
            transition = groups.transition(state, column);
        }
        self.copy(transition[1], self.at);
        self.at += 1;
        Some(transition[0] as usize)
    }

    /// Makes the copies of a transition at the offset `at`.
    #[inline(always)]
    fn copy(&mut self, list: u16, at: usize) {
        self.registers[Groups::CURRENT] = at;
        let (least, rest) = self.groups.copies[list as usize..].split_at(Groups::LEAST_COPIES);
        for &[target, source] in least {
            self.registers[target as usize] = self.registers[source as usize];
        }
        for &[target, source] in rest {
            if target as usize == Groups::CURRENT {
                break;
            }
            self.registers[target as usize] = self.registers[source as usize];
        }
    }
}

/// The first character of `bytes`, which is UTF-8 and not ASCII.
fn decode(bytes: &[u8]) -> u32 {
    let length = bytes[0].leading_ones();
    let first = u32::from(bytes[0]) & 0x7F >> length;
    let rest = &bytes[1..length as usize];
    (rest.iter()).fold(first, |bits, &byte| bits << 6 | u32::from(byte & 0x3F))
}
