//! Chooses the sets of bytes by which a window is cut.
//!
//! A poor choice costs only speed, since a piece is a token only by proof. The one exception is a set
//! of spaces that is skipped unseen, which is proved here. The sets are disjoint, save that the digits
//! may be word bytes; and each is made of whole classes, save for NUL.

use super::byte_set::ByteSet;
use super::moves::{DEAD, Moves};
use super::survey::Survey;
use crate::automata::StateId;

/// A state with more ways on than this is inside a string or a comment, not an operator or a space.
pub(super) const FEW_BYTES: u32 = 24;

/// The start states of one mode.
#[derive(Clone, Copy)]
pub(super) struct Start<'a> {
    pub moves: &'a Moves<'a>,
    pub by_side: &'a [StateId; 6],
}

impl<'a> Start<'a> {
    /// The state after a token's first byte. Dead, too, if that depends on the text before.
    pub fn step(self, byte: u8) -> u32 {
        self.agreed(|start| Some(self.moves.step(start, byte)))
    }

    /// The state after any first character that is not ASCII, or the dead one if that depends on which.
    pub fn step_non_ascii(self) -> u32 {
        self.agreed(|start| self.moves.step_non_ascii(start))
    }

    fn agreed(self, step: impl Fn(u32) -> Option<u32>) -> u32 {
        let first = step(self.by_side[0].index() as u32);
        let agrees =
            |side: &StateId| *side == self.by_side[0] || step(side.index() as u32) == first;
        first
            .filter(|_| self.by_side.iter().all(agrees))
            .unwrap_or(DEAD)
    }

    /// The bytes of the loop that a token of `byte` repeated ends up in.
    fn loop_of(self, byte: u8) -> ByteSet {
        let mut state = self.step(byte);
        for _ in 0..16 {
            state = self.moves.step(state, byte);
        }
        match state != DEAD && self.moves.step(state, byte) == state {
            true => self.whole_classes(self.moves.loop_bytes(state)),
            false => ByteSet::EMPTY,
        }
    }

    /// The classes wholly in `bytes`, without NUL. Non-ASCII bytes stay only if all are there.
    fn whole_classes(self, bytes: ByteSet) -> ByteSet {
        let moves = self.moves;
        let non_ascii = match (!bytes & ByteSet::NON_ASCII).is_empty() {
            true => ByteSet::NON_ASCII,
            false => ByteSet::EMPTY,
        };
        let bytes = bytes & ByteSet::ASCII | non_ascii;
        let broken = moves.bytes_of(moves.classes_of(!(bytes | ByteSet::NUL)));
        (bytes & !broken | non_ascii) & !ByteSet::NUL
    }

    /// The loop that serves the most letters as a token's first.
    pub fn word_bytes(self) -> Survey<'a> {
        let mut sets: Vec<ByteSet> = Vec::new();
        for letter in (b'a'..=b'z').chain(b'A'..=b'Z') {
            let set = self.loop_of(letter);
            if !sets.contains(&set) && !set.is_empty() && sets.len() < 4 {
                sets.push(set);
            }
        }
        let scored = sets.into_iter().map(|set| {
            let mut survey = Survey::new(self.moves, set);
            let letters = set.iter().filter(u8::is_ascii_alphabetic);
            let served = letters.filter(|&letter| survey.outlook(self.step(letter)).is_some());
            let score: usize = served
                .map(|l| 1 + usize::from(l.is_ascii_lowercase()))
                .sum();
            ((score, set.len()), survey)
        });
        let best = scored
            .filter(|((score, _), _)| *score > 0)
            .max_by_key(|(key, _)| *key);
        best.map_or_else(
            || Survey::new(self.moves, ByteSet::EMPTY),
            |(_, survey)| survey,
        )
    }

    /// The digits, if numbers are not served as words.
    pub fn digit_bytes(self, words: &mut Survey<'_>) -> ByteSet {
        let digits = (b'0'..=b'9').collect();
        let digits = self.moves.bytes_of(self.moves.classes_of(digits));
        let as_words = digits & words.bytes;
        let served = words.bytes.contains(b'1') && words.outlook(self.step(b'1')).is_some();
        let usable = self.whole_classes(digits) == digits
            && (digits & ByteSet::NON_ASCII).is_empty()
            && (as_words.is_empty() || as_words == digits)
            && self.step(b'1') != DEAD;
        if usable && !served {
            digits
        } else {
            ByteSet::EMPTY
        }
    }

    /// Bytes among `free` of which every run is skipped, however it is cut into matches; and the bytes
    /// that may carry such a match on.
    pub fn skipped_bytes(self, free: ByteSet) -> (ByteSet, ByteSet) {
        let moves = self.moves;
        let is_space = |&byte: &u8| {
            let state = self.step(byte);
            moves.skips(state) && moves.live_bytes(state).len() <= FEW_BYTES
        };
        let mut spaces =
            self.whole_classes((free & ByteSet::ASCII).iter().filter(is_space).collect());
        'proof: loop {
            let mut reached: Vec<u32> = spaces.iter().map(|byte| self.step(byte)).collect();
            let (mut onward, mut done) = (ByteSet::EMPTY, 0);
            while let Some(&state) = reached.get(done) {
                let live = moves.live_bytes(state);
                onward = onward | live & !spaces;
                for byte in (live & spaces).iter() {
                    let target = moves.step(state, byte);
                    if !moves.skips(target) || reached.len() > 256 {
                        spaces = spaces
                            & !moves.bytes_of(moves.classes_of([byte].into_iter().collect()));
                        continue 'proof;
                    }
                    if !reached.contains(&target) {
                        reached.push(target);
                    }
                }
                done += 1;
            }
            return (spaces, onward);
        }
    }

    /// The bytes among `free` of a token of spaces.
    pub fn space_bytes(self, free: ByteSet) -> ByteSet {
        self.whole_classes(self.loop_of(b' ') & free & ByteSet::ASCII)
    }
}
