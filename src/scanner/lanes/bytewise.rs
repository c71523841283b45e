//! The first and last passes for instructions that cannot shuffle bytes. Every byte is a symbol, so a
//! symbol's place is its index.

use super::listing::WIDTH;
use super::{BLOCK, Block, PADDED, Request, Track};
use crate::scanner::queue::{MatchWriter, QUEUE, edge, place_of};
use crate::scanner::rows::Scratch;
use crate::scanner::transducer::Transducer;
use crate::scanner::vector::shuffles;

/// Fills the symbols of `block`, and says how many bytes that took.
#[cfg_attr(not(debug_assertions), inline(always))]
#[cfg_attr(debug_assertions, inline)]
pub fn translate(request: Request<'_>, block: &mut Block<'_>) -> usize {
    let Request {
        transducer,
        text,
        wanted,
        ..
    } = request;
    let near = &text[..text.len().min(wanted).min(BLOCK)];
    while block.symbols.len() < near.len() {
        block.symbols.add(&[[0; WIDTH]], WIDTH);
    }
    block.symbols.truncate(near.len());
    let symbols = block.symbols.column(0);
    let ((groups, rest), (group_symbols, rest_symbols)) =
        (near.as_chunks::<WIDTH>(), symbols.as_chunks_mut::<WIDTH>());
    for (bytes, symbols) in groups.iter().zip(group_symbols) {
        look_up(transducer, bytes, symbols);
    }
    look_up(transducer, rest, rest_symbols);
    if transducer.tells_characters() && !near.is_ascii() {
        for (at, symbol) in symbols.iter_mut().enumerate() {
            if text[at] >= 0xC0 {
                *symbol = transducer.symbol_at(text, at);
            }
        }
    }
    near.len()
}

#[inline(always)]
fn look_up(transducer: &Transducer, bytes: &[u8], symbols: &mut [u8]) {
    for (symbol, &byte) in symbols.iter_mut().zip(bytes) {
        *symbol = transducer.symbol[usize::from(byte)];
    }
}

/// Adds the matches that end in the block, while there is room. Gives the start of the next token.
#[cfg_attr(not(debug_assertions), inline(always))]
#[cfg_attr(debug_assertions, inline)]
pub fn list(transducer: &Transducer, track: Track<'_>, matches: &mut MatchWriter<'_>) -> usize {
    let mut marks = const { Scratch::<u16, 1, PADDED>::new(0) };
    let mut marks = marks.writer();
    let groups = &track.states[1..].as_chunks::<WIDTH>().0[..track.count.div_ceil(WIDTH)];
    for (index, states) in groups.iter().enumerate() {
        let mut flags = [0; WIDTH];
        for at in 0..WIDTH {
            flags[at] = u8::from((states[at] as i16) < transducer.marks as i16);
        }
        marks.add_parts::<8, 4>(
            #[inline(always)]
            |part| places(flags.as_chunks().0[part], index * WIDTH + part * 8),
        );
    }

    let mut start = edge(0, 0);
    let mut row = |place: u16| {
        let state = track.states[usize::from(place)];
        let end = edge(state, place);
        let start = core::mem::replace(&mut start, end);
        (
            [[start], [end]],
            usize::from(!transducer.is_skip(state.into())),
        )
    };
    let mut ends = &marks.column(0)[1..];
    while matches.len() < QUEUE {
        let Some((eight, rest)) = ends.split_first_chunk::<8>() else {
            for &place in ends {
                let (row, count) = row(place);
                matches.add(&row, count);
            }
            break;
        };
        matches.add_parts::<1, 8>(
            #[inline(always)]
            |index| row(eight[index]),
        );
        ends = rest;
    }
    place_of(start)
}

/// The places, counted from `first`, of the flags that are one, and how many those are.
#[inline(always)]
fn places(flags: [u8; 8], first: usize) -> ([[u16; 8]; 1], usize) {
    // The products have, in their highest byte, the lowest bit of each flag and the sum of the flags.
    let flags = u64::from_le_bytes(flags);
    let mask = flags.wrapping_mul(0x0102_0408_1020_4080) >> 56;
    let count = flags.wrapping_mul(0x0101_0101_0101_0101) >> 56;
    let mut places = [first as u16; 8];
    for (place, &index) in places.iter_mut().zip(shuffles::of_eight(mask as u8)) {
        *place += u16::from(index);
    }
    ([places], count as usize)
}
