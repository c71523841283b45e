//! Proves that the text from one quote to the next is one token, unless it holds certain bytes.

use super::byte_set::ByteSet;
use super::sets::Start;

#[derive(Default)]
pub(super) struct Quoted {
    /// The string's rule.
    pub rule: u16,
    /// The quote: one byte, or none.
    pub quote: ByteSet,
    /// The bytes that the body does not loop on, such as a backslash.
    pub hard: ByteSet,
}

impl Quoted {
    /// The quote is the first of `free` that leads to a loop, and from there to a token that ends.
    pub fn find(start: Start<'_>, free: ByteSet) -> Option<Quoted> {
        let moves = start.moves;
        (free & ByteSet::ASCII & !ByteSet::NUL)
            .iter()
            .find_map(|byte| {
                let body = start.step(byte);
                let closed = moves.step(body, byte);
                let rule = moves.token(closed)?;
                let (quote, stays) = (ByteSet::from_iter([byte]), moves.loop_bytes(body));
                let is_string = moves.accept[body as usize] == 0
                    && moves.successors.of(closed).is_empty()
                    && !stays.is_empty();
                let hard = !(stays | quote);
                is_string.then_some(Quoted { rule, quote, hard })
            })
    }
}
