//! Turns the bitmaps of a window's tokens into entries of the queue.

use super::window::WINDOW;
use crate::scanner::pieces::Pieces;
use crate::scanner::queue::{QUEUE, Queue};

/// The tokens that start or end in one window.
#[derive(Clone, Copy)]
pub struct WindowTokens<'a> {
    pub bytes: &'a [u8; WINDOW],
    /// Where the window starts in its block.
    pub offset: usize,
    /// The first byte of each token.
    pub starts: u64,
    /// The byte after each token.
    pub ends: u64,
    /// The bytes at which a token may be a keyword.
    pub suspects: u64,
}

/// A queue that is being filled. A token may end in a later window, so starts may be one ahead of ends.
pub struct Listing<'a> {
    pub queue: &'a mut Queue,
    pub start_count: usize,
    pub end_count: usize,
    /// The indices of the tokens that may be keywords, with room to write a window's worth at once.
    pub suspects: &'a mut [u8; QUEUE + WINDOW],
    pub suspect_count: usize,
}

impl Listing<'_> {
    /// Adds the tokens, each with the rule of its first byte, and notes those that may be keywords. There
    /// is room for them, and for one more.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn add(&mut self, tokens: WindowTokens<'_>, pieces: &Pieces) {
        let WindowTokens {
            bytes,
            offset,
            mut starts,
            mut ends,
            suspects,
        } = tokens;
        let (queue, mut index) = (&mut *self.queue, self.start_count);
        // What is written for an end that is not here is written again when it comes.
        let pending = index > self.end_count;
        queue.ends[self.end_count % QUEUE] = (offset + ends.trailing_zeros() as usize) as u16;
        self.end_count += ends.count_ones() as usize;
        ends &= ends.wrapping_sub(pending.into());
        while starts != 0 {
            let (start, slot) = (starts.trailing_zeros() as usize, index % QUEUE);
            queue.starts[slot] = (offset + start) as u16;
            queue.ends[slot] = (offset + ends.trailing_zeros() as usize) as u16;
            queue.rules[slot] = pieces.rule[bytes[start] as usize];
            if pieces.words.is_some() {
                self.suspects[self.suspect_count % QUEUE] = slot as u8;
                self.suspect_count += (suspects >> start & 1) as usize;
            }
            starts &= starts - 1;
            ends &= ends.wrapping_sub(1);
            index += 1;
        }
        self.start_count = index;
    }
}
