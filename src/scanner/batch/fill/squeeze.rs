//! Turns a block's bytes into the transducer's symbols, with one symbol for each tail.
//!
//! First the bytes that need no symbol are dropped, and the first of each tail is replaced by a code.
//! Then what is left is looked up.

use super::tails::Carry;
use crate::scanner::batch::instructions::{BLOCK, Block, Squeezer, WINDOW};
use crate::scanner::unrolled::unrolled;
use crate::tables::Transducer;

/// A block has at most this many bytes for each symbol wanted. The queue's offsets have 16 bits.
const MOST_PER_SYMBOL: usize = 16;
const _: () = assert!(BLOCK * MOST_PER_SYMBOL + WINDOW <= u16::MAX as usize);

/// How far ahead the text is asked for.
const AHEAD: usize = 2048;

/// The code of the first tail. The second's is next, and then that of spaces. No character starts so.
const FIRST_CODE: u8 = 0x80;
const SPACES_CODE: u8 = FIRST_CODE + 2;

/// The first byte after the codes, and after those that continue a character.
const FIRST_OTHER: u8 = 0xC0;

/// What to turn into symbols.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub transducer: &'a Transducer,
    pub utf8: bool,
    pub text: &'a [u8],
    /// The number of symbols, at most [`BLOCK`]. A few more may come.
    pub wanted: usize,
}

/// Fills `block`, and says how many bytes that took.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn squeeze<S: Squeezer>(squeezer: S, request: Request<'_>, block: &mut Block<'_>) -> usize {
    let Request { text, wanted, .. } = request;
    let near = &text[..text.len().min(wanted * MOST_PER_SYMBOL)];
    let (windows, rest) = near.as_chunks();
    let (mut at, mut carries, mut others) = (0, [Carry::default(); 2], 0);
    let (mut windows, mut present) = (windows.iter(), u64::MAX);
    let mut last;
    // The loop is entered again for a last window that is not full, so that its code is there once.
    loop {
        while block.symbols.len() < wanted.min(BLOCK)
            && let Some(bytes) = windows.next()
        {
            squeezer.prefetch(bytes.as_ptr().wrapping_add(AHEAD));
            let window = squeezer.window(bytes);
            let (window, kept) = encode(squeezer, request, window, &mut carries, &mut others);
            squeezer.keep(window, kept & present, at, block);
            at += WINDOW;
        }
        if block.symbols.len() >= wanted.min(BLOCK) || at >= near.len() {
            break;
        }
        last = [padded(rest)];
        (windows, present) = (last.iter(), (1 << rest.len()) - 1);
    }
    look_up(squeezer, request, others != 0, block);
    at.min(near.len())
}

/// The window with its codes, and which of its bytes to keep. Adds those that are not ASCII to `others`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn encode<S: Squeezer>(
    squeezer: S,
    Request {
        transducer, utf8, ..
    }: Request<'_>,
    window: S::Window,
    carries: &mut [Carry; 2],
    others: &mut u64,
) -> (S::Window, u64) {
    let (mut coded, mut taken, mut dropped) = (window, 0, 0);
    unrolled!(index in [0, 1] {
        if let Some(tail) = transducer.tails.get(index) {
            let bytes = tail.find(squeezer, window, &mut carries[index]) & !taken;
            coded = squeezer.replace(coded, bytes, FIRST_CODE + index as u8);
            dropped |= bytes & bytes << 1;
            taken |= bytes;
        }
    });
    if let Some(symbol) = transducer.spaces {
        let spaces = squeezer.in_range(window, b' ', b' ') & !taken;
        if symbol != transducer.symbol[usize::from(b' ')] {
            coded = squeezer.replace(coded, spaces & spaces >> 1, SPACES_CODE);
        }
        dropped |= spaces & spaces << 1;
    }
    let not_ascii = squeezer.below(window, 0) & !taken;
    if not_ascii != 0 {
        *others |= not_ascii;
        match utf8 {
            true => dropped |= not_ascii & squeezer.below(window, FIRST_OTHER as i8),
            false => coded = squeezer.replace(coded, not_ascii, FIRST_OTHER),
        }
    }
    (coded, !dropped)
}

/// Replaces the block's bytes and codes by their symbols.
#[cfg_attr(not(debug_assertions), inline(always))]
fn look_up<S: Squeezer>(
    squeezer: S,
    request: Request<'_>,
    has_others: bool,
    block: &mut Block<'_>,
) {
    let (
        Request {
            transducer, text, ..
        },
        mut codes,
    ) = (request, [0; 16]);
    unrolled!(index in [0, 1] {
        codes[index] = transducer.tails.get(index).map_or(0, |tail| tail.symbol);
    });
    codes[usize::from(SPACES_CODE - FIRST_CODE)] = transducer.spaces.unwrap_or(0);
    let count = block.symbols.len();
    block.symbols.add(&[[0; WINDOW]], WINDOW);
    let windows = &mut block.symbols.column(0).as_chunks_mut().0[..count.div_ceil(WINDOW)];
    for (bytes, offsets) in windows
        .iter_mut()
        .zip(block.offsets.column(0).chunks(WINDOW))
    {
        let window = squeezer.window(bytes);
        let symbols = squeezer.look_up(window, transducer.symbol, &codes);
        *bytes = squeezer.bytes(symbols);
        if !has_others {
            continue;
        }
        let mut others = squeezer.below(window, 0) & !squeezer.below(window, FIRST_OTHER as i8);
        if request.utf8 && !transducer.tells_characters() {
            let symbol = transducer.symbol[usize::from(FIRST_OTHER)];
            *bytes = squeezer.bytes(squeezer.replace(symbols, others, symbol));
            continue;
        }
        while others != 0 {
            let index = others.trailing_zeros() as usize;
            bytes[index] = transducer.symbol_at(text, offsets[index].into());
            others &= others - 1;
        }
    }
    block.symbols.truncate(count);
}

/// Fewer `bytes` than a window, and zeros after them.
#[inline(never)]
fn padded(bytes: &[u8]) -> [u8; WINDOW] {
    let mut window = [0; WINDOW];
    window[..bytes.len()].copy_from_slice(bytes);
    window
}
