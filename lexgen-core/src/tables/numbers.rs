//! Proves that a sign and a fraction make no difference to a number's rule, as in JSON, so that
//! `-12.5` can be one piece.

use super::byte_set::ByteSet;
use super::moves::DEAD;
use super::sets::Start;

#[derive(Default)]
pub(super) struct Decimals {
    /// The rule of every number.
    pub rule: u16,
    /// Bytes that are no token, and after which digits lead where they do from the start.
    pub sign: ByteSet,
    /// A byte that may stand between two runs of digits, or none.
    pub point: ByteSet,
    /// The bytes that may carry a match on past a fraction.
    pub after_fraction: ByteSet,
}

impl Decimals {
    /// The signs and the point are chosen among `free`.
    pub fn find(start: Start<'_>, digits: ByteSet, free: ByteSet) -> Option<Decimals> {
        let moves = start.moves;
        let after_digit = |state| {
            let target = moves.step(state, digits.iter().next()?);
            digits
                .iter()
                .all(|digit| moves.step(state, digit) == target)
                .then_some(target)
        };
        // Every run of digits that is not hard ends in the state of its first digit.
        let wholes: Vec<u32> = digits.iter().map(|digit| start.step(digit)).collect();
        let rule = moves.token(*wholes.first()?)?;
        let is_simple = |&state: &u32| {
            moves.token(state) == Some(rule)
                && [Some(state), Some(DEAD)].contains(&after_digit(state))
        };
        if !wholes.iter().all(is_simple) {
            return None;
        }
        let fraction_after = |point| {
            let fraction = after_digit(moves.step(wholes[0], point))?;
            let shared = |&whole| after_digit(moves.step(whole, point)) == Some(fraction);
            let loops = after_digit(fraction) == Some(fraction);
            let same_rule = moves.token(fraction) == Some(rule);
            (loops && same_rule && wholes.iter().all(shared)).then_some((point, fraction))
        };
        let free = free & ByteSet::ASCII & !ByteSet::NUL;
        let point = free
            .iter()
            .filter(u8::is_ascii_punctuation)
            .find_map(fraction_after);
        let is_sign = |&sign: &u8| {
            let state = start.step(sign);
            let as_from_start = |digit| moves.step(state, digit) == start.step(digit);
            moves.accept[state as usize] == 0
                && point.is_none_or(|(point, _)| point != sign)
                && digits.iter().all(as_from_start)
        };
        Some(Decimals {
            rule,
            sign: free.iter().filter(is_sign).collect(),
            point: point.iter().map(|&(point, _)| point).collect(),
            after_fraction: point.map_or(ByteSet::EMPTY, |(_, fraction)| {
                moves.live_bytes(fraction) & !digits
            }),
        })
    }
}
