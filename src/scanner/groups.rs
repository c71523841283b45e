//! A token's text and its rule's [`Groups`] in; the spans of those groups out.
//!
//! It is one more pass over the token at most, and needs no memory but an array of registers.

use super::runs::{Native, RunSearch};
use super::side::{side_after, side_before};
use super::text::{Span, Text};
use crate::tables::{Automaton, Groups};

/// The value of a register that was never set.
const UNSET: usize = usize::MAX;

/// How far past its token a search may look, so that a short run still fills a vector.
const OVERREAD: usize = 16;

/// Where the groups of a token are.
pub struct GroupSpans<'a, const REGISTERS: usize> {
    groups: &'a Groups,
    registers: [usize; REGISTERS],
}

/// Finds the groups in `token`, a span of `text.bytes` that their pattern matches as a whole.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn find_groups<'a, G: Automaton, const REGISTERS: usize>(
    groups: &'a Groups,
    text: Text<'_>,
    token: Span,
) -> GroupSpans<'a, REGISTERS> {
    let mut spans = GroupSpans {
        groups,
        registers: [UNSET; REGISTERS],
    };
    if !groups.starts.is_empty() {
        let start = match *groups.starts {
            [only] => only,
            _ => groups.starts[side_before::<G>(text, token.start) as usize],
        };
        let state = spans.walk(start as usize, text.bytes, token.clone());
        let column = match *groups.end_columns {
            [only] => only,
            // The derive makes such a rule wait until a partial text tells the side.
            _ => groups.end_columns[side_after::<G>(text, token.end).map_or(0, |it| it as usize)],
        };
        spans.copy(groups.transition(state, column)[1], token.end);
    }
    spans.registers[Groups::START] = token.start;
    spans.registers[Groups::CURRENT] = token.end;
    spans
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

    /// Gives the state at the token's end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk(&mut self, mut state: usize, bytes: &[u8], token: Span) -> usize {
        let groups = self.groups;
        let bytes = &bytes[..bytes.len().min(token.end.saturating_add(OVERREAD))];
        let mut at = token.start;
        while groups.run_of[state] != Groups::LAST {
            if let Some(run) = groups.runs.get(groups.run_of[state] as usize) {
                at = Native::run_end(run, bytes, at);
            }
            if at >= token.end {
                break;
            }
            let mut transition = groups.transition(state, groups.byte_columns[bytes[at] as usize]);
            if !groups.character_columns.is_empty() && transition[0] == Groups::DECODE {
                let column = groups.character_column(decode(&bytes[at..]));
                transition = groups.transition(state, column);
            }
            self.copy(transition[1], at);
            (state, at) = (transition[0] as usize, at + 1);
        }
        state
    }

    /// Makes the copies of a transition at the offset `at`.
    #[inline(always)]
    fn copy(&mut self, list: u16, at: usize) {
        self.registers[Groups::CURRENT] = at;
        let mut index = list as usize;
        while let [target, source] = self.groups.copies[index]
            && target as usize != Groups::CURRENT
        {
            self.registers[target as usize] = self.registers[source as usize];
            index += 1;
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
