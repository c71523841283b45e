//! Chooses the operators of two bytes that are cut as one piece, and found as keywords are.
//!
//! Bitmaps can test "a byte of this set, then one of that" only for a few sets, and every pair that they
//! let through must be a token. So the pairs are the doubled bytes, such as `::`, and the two largest
//! families that end in one byte, such as `+= -= ==` and `-> =>`. The other operators are walked.

use std::cmp::Reverse;

use super::byte_set::ByteSet;
use super::sets::Start;
use super::survey::Spelling;

#[derive(Default)]
pub(super) struct Pairs {
    /// The bytes that make a pair with themselves.
    pub doubles: ByteSet,
    /// The left and right bytes of each family.
    pub products: [[ByteSet; 2]; 2],
    /// Every pair, and its rule.
    pub operators: Vec<(Spelling, u16)>,
}

impl Pairs {
    /// An `operator` byte is hard before itself and before one of `after_operator`. Both bytes of a pair
    /// are among `free`.
    pub fn find(
        start: Start<'_>,
        operator: ByteSet,
        after_operator: ByteSet,
        free: ByteSet,
    ) -> Pairs {
        let moves = start.moves;
        let pair = |left: u8, right: u8| {
            let state = moves.step(start.step(left), right);
            let rule = moves.token(state)?;
            // A third byte that carries the match on must make the piece hard.
            let caught = match operator.contains(right) {
                true => after_operator | ByteSet::from_iter([right]),
                false => ByteSet::EMPTY,
            };
            let spelling = Spelling {
                text: vec![left, right],
                any_case: 0,
                state,
            };
            (moves.live_bytes(state) & !caught)
                .is_empty()
                .then_some((spelling, rule))
        };
        let (lefts, rights) = (
            operator & free & !ByteSet::NUL,
            after_operator & free & !ByteSet::NUL,
        );
        let family = |right| {
            let others = lefts.iter().filter(|&left| left != right);
            others
                .filter_map(|left| pair(left, right))
                .collect::<Vec<_>>()
        };
        let mut families: Vec<_> = rights.iter().map(family).collect();
        families.sort_by_key(|family| Reverse(family.len()));
        let doubles: Vec<_> = lefts.iter().filter_map(|byte| pair(byte, byte)).collect();
        let bytes = |pairs: &[(Spelling, u16)], place: usize| {
            pairs.iter().map(|(pair, _)| pair.text[place]).collect()
        };
        let mut pairs = Pairs {
            doubles: bytes(&doubles, 0),
            operators: doubles,
            ..Pairs::default()
        };
        for (product, family) in pairs.products.iter_mut().zip(families) {
            *product = [bytes(&family, 0), bytes(&family, 1)];
            pairs.operators.extend(family);
        }
        pairs
    }
}
