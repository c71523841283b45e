//! Turns a block's bytes into the transducer's symbols, with one symbol for each tail.

use super::{BLOCK, PADDED};
use crate::scanner::rows::Writer;
use crate::scanner::sets::ByteSet;
use crate::scanner::tails::{Carry, unrolled};
use crate::scanner::transducer::Transducer;

/// The bytes that are looked at together, with a bit for each in a mask.
pub const WINDOW: usize = 64;

/// A block has at most this many bytes for each symbol wanted. The queue's offsets have 16 bits.
const MOST_PER_SYMBOL: usize = 16;

const SPACE: ByteSet = ByteSet::new(b"  ");

/// How far ahead the text is asked for.
const AHEAD: usize = 2048;

/// Instructions that can look up a window's bytes, and drop some.
pub trait Squeezer: Copy {
    type Window: Copy;

    fn window(self, bytes: &[u8; WINDOW]) -> Self::Window;

    /// Fewer `bytes` than a window, and zeros after them.
    fn last_window(self, bytes: &[u8]) -> Self::Window;

    /// Asks for an address to be brought into the cache. It is not read.
    fn prefetch(self, address: *const u8);

    /// Which bytes are in `set`.
    fn members(self, window: Self::Window, set: &ByteSet) -> u64;

    /// Which bytes are below `limit`, both taken as signed.
    fn below(self, window: Self::Window, limit: i8) -> u64;

    /// Looks up each ASCII byte in `table`, and gives anything for the others.
    fn look_up(self, window: Self::Window, table: &[u8; 256]) -> Self::Window;

    /// Puts `byte` in the places of `mask`.
    fn replace(self, window: Self::Window, mask: u64, byte: u8) -> Self::Window;

    /// Adds the bytes of `mask` to the symbols, and their places, counted from `offset`, to the places.
    fn keep(self, window: Self::Window, mask: u64, offset: usize, block: &mut Block<'_>);
}

/// The symbols of a block, and where in its text each starts.
pub struct Block<'a> {
    pub symbols: Writer<'a, u8, 1, PADDED>,
    pub places: Writer<'a, u16, 1, PADDED>,
}

/// Reads `text` until there are `wanted` symbols or a few more, and says how many bytes that took.
#[inline(always)]
pub fn squeeze<S: Squeezer>(
    squeezer: S,
    (transducer, utf8): (&Transducer, bool),
    text: &[u8],
    wanted: usize,
    block: &mut Block<'_>,
) -> usize {
    let wanted = wanted.min(BLOCK);
    let near = &text[..text.len().min(wanted * MOST_PER_SYMBOL)];
    let (mut at, mut carries) = (0, [Carry::default(); 2]);
    while block.symbols.len() < wanted {
        squeezer.prefetch(text.as_ptr().wrapping_add(at + AHEAD));
        let (window, mut kept) = if at + WINDOW <= near.len() {
            (
                squeezer.window(&near[at..at + WINDOW].as_chunks().0[0]),
                u64::MAX,
            )
        } else if at < near.len() {
            (
                squeezer.last_window(&near[at..]),
                (1 << (near.len() - at)) - 1,
            )
        } else {
            break;
        };
        let (mut symbols, mut taken) = (squeezer.look_up(window, transducer.symbol), 0);
        unrolled!(index in [0, 1] {
                   if let Some(tail) = transducer.tails.get(index) {
                       let bytes = tail.find(squeezer, window, &mut carries[index]) & !taken;
                       symbols = squeezer.replace(symbols, bytes, tail.symbol);
        kept &= !(bytes & bytes << 1);
                       taken |= bytes;
                   }
               });
        if let Some(symbol) = transducer.spaces {
            let spaces = squeezer.members(window, &SPACE) & !taken;
            symbols = squeezer.replace(symbols, spaces & spaces >> 1, symbol);
            kept &= !(spaces & spaces << 1);
        }
        let mut others = squeezer.below(window, 0) & !taken;
        if others != 0 {
            symbols = squeezer.replace(symbols, others, transducer.symbol[0xC2]);
            if utf8 {
                kept &= !(others & squeezer.below(window, 0xC0_u8 as i8));
            }
        }
        let first = block.symbols.len();
        squeezer.keep(symbols, kept, at, block);
        others &= kept;
        while others != 0 && (transducer.tells_characters() || !utf8) {
            let index = first + (kept & (others - 1) & !others).count_ones() as usize;
            let place = at + others.trailing_zeros() as usize;
            block.symbols.column(0)[index] = transducer.symbol_at(text, place);
            others &= others - 1;
        }
        at += WINDOW;
    }
    at.min(near.len())
}

/// [`squeeze`], for instructions that cannot: every byte is a symbol.
#[inline(always)]
pub fn translate(
    transducer: &Transducer,
    text: &[u8],
    wanted: usize,
    block: &mut Block<'_>,
) -> usize {
    const GROUP: usize = 8;
    let (length, mut at) = (text.len().min(wanted).min(BLOCK), 0);
    while at < length {
        let (mut symbols, mut places) = ([0; GROUP], [0; GROUP]);
        match text[at..].first_chunk::<GROUP>() {
            Some(bytes) if !transducer.tells_characters() || bytes.is_ascii() => {
                for (symbol, &byte) in symbols.iter_mut().zip(bytes) {
                    *symbol = transducer.symbol[byte as usize];
                }
            }
            _ => {
                for (symbol, place) in symbols.iter_mut().zip(at..length) {
                    *symbol = transducer.symbol_at(text, place);
                }
            }
        }
        for (index, place) in places.iter_mut().enumerate() {
            *place = (at + index) as u16;
        }
        block.symbols.add(&[symbols], GROUP.min(length - at));
        block.places.add(&[places], GROUP.min(length - at));
        at += GROUP;
    }
    length
}
