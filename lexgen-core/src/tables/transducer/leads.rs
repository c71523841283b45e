//! Chooses where tails start: after bytes at which the transducer is nearly always in a state that can read one.
//!
//! Nothing here bears on which tokens a text gives. A poor choice sends them to the full search.

use super::Transducer;
use super::alphabet::Alphabet;
use super::tails::{Body, Lead};
use crate::tables::byte_set::ByteSet;

const LETTERS: &[u8] = b"AZaz";
const WORD: &[u8] = b"09AZaz";
const SIGNS: &[u8] = b"!/:@[`{~";

/// Each lead costs every window some time.
const MOST_DOUBLES: usize = 2;

/// Few numbers are much longer.
const MOST_DIGITS: usize = 4;

pub(super) struct Leads<'a> {
    pub transducer: &'a Transducer,
    pub alphabet: &'a Alphabet<'a>,
    pub mode_count: usize,
    pub body: &'a Body,
}

impl Leads<'_> {
    /// The first digits of a number that does not continue a word or an escape. There are none if
    /// digits are read as any other text.
    pub fn of_digits(&self) -> Vec<Lead> {
        if self.opens(&[one(b'9'), one(b'z'), one(b'z')]) {
            return Vec::new();
        }
        // The first costs less, since the scanner looks for words anyway.
        let no_word = !ByteSet::of_ranges(WORD);
        for &apart in &[no_word, no_word & ByteSet::ASCII & !one(b'\\')] {
            let mut lead = vec![apart];
            for length in 1..MOST_DIGITS + 1 {
                lead.push(self.body.bytes);
                if self.opens(&[one(b'9'); MOST_DIGITS][..length]) && self.is_safe(&lead) {
                    lead.push(self.body.bytes);
                    return vec![ByteSet::ranges_of_each(&lead)];
                }
            }
        }
        Vec::new()
    }

    /// The signs after which a comment or a string is under way: `#`, `//`, or a quote before a letter.
    /// A quote before anything else may as well close a string. Where all text is free, as in CSV, it needs
    /// no sign.
    pub fn of_prose(&self) -> Vec<Lead> {
        let (word, any) = (ByteSet::of_ranges(WORD), self.body.bytes & ByteSet::ASCII);
        let suits = |lead: &[ByteSet]| self.opens(lead) && self.is_safe(lead);
        for &bytes in &[any, any & ByteSet::of_ranges(LETTERS), one(b' ')] {
            if suits(&[bytes]) {
                return vec![ByteSet::ranges_of_each(&[bytes, any])];
            }
        }
        let (mut leads, mut signs) = (Vec::new(), [ByteSet::EMPTY; 3]);
        for &byte in &ByteSet::of_ranges(SIGNS).to_vec() {
            let (sign, double) = (one(byte), [one(byte), one(byte), any, any]);
            if any.contains(byte) && suits(&[sign]) {
                signs[0].insert(byte);
            } else if suits(&[sign, word]) {
                signs[1 + usize::from(!self.opens(&[sign]))].insert(byte);
            } else if leads.len() < MOST_DOUBLES {
                let length = (2..4).find(|&length| suits(&double[..length]));
                if let Some(length) = length {
                    leads.push(ByteSet::ranges_of_each(&double[..length + 1]));
                }
            }
        }
        for &lead in &[
            &[signs[0], any][..],
            &[signs[1], word],
            &[signs[2], word, any],
        ] {
            if !lead[0].is_empty() {
                leads.push(ByteSet::ranges_of_each(lead));
            }
        }
        leads
    }

    /// The delimiters of the first comment or string that may have many lines: two signs such as `/*`, or
    /// three quotes and a letter.
    pub fn passage(&self) -> Option<[Lead; 2]> {
        let pairs = pairs_of_signs();
        for &[first, second] in &pairs {
            let mut opener = vec![one(first), one(second)];
            let mut state = self.read(0, &[first, second]);
            if first == second && self.body.after[state as usize].is_none() {
                opener.push(one(first));
                opener.push(ByteSet::of_ranges(WORD));
                state = self.read(state, &[first, b'a']);
            }
            let is_inside = !self.transducer.is_mark(state) && self.read(state, b"\n") == state;
            let needs_both = self.read(0, &[first, b' ']) != state;
            if !(is_inside && needs_both && self.opens(&opener)) {
                continue;
            }
            let closes = |&&[before, last]: &&[u8; 2]| {
                let closed = self.read(state, &[before, last]);
                self.read(state, &[before]) != state
                    && !self.transducer.is_mark(closed)
                    && self.transducer.rule[closed as usize] != 0
            };
            let closer = match opener.len() {
                2 => pairs.iter().find(closes).copied(),
                _ => Some([first; 2]),
            };
            if let Some([before, last]) = closer {
                return Some([
                    ByteSet::ranges_of_each(&opener),
                    ByteSet::ranges_of_each(&[one(before), one(last)]),
                ]);
            }
        }
        None
    }

    /// Whether `lead` begins one token, after which a tail can be read, in every mode that has any such.
    fn opens(&self, lead: &[ByteSet]) -> bool {
        let mut states = self.step_all(&Vec::from_iter(0..self.mode_count as u32), lead[0]);
        states.retain(|&state| !self.transducer.is_unknown(state));
        for (index, &bytes) in lead[1..].iter().enumerate() {
            states = self.step_all(&states, bytes);
            // With modes, a sign may also be a token that switches to one of text.
            let may_switch = self.mode_count > 1 && index == 0;
            if !may_switch && states.iter().any(|&state| self.transducer.is_mark(state)) {
                return false;
            }
        }
        let can_read = |&state: &u32| self.body.after[state as usize].is_some();
        !states.is_empty() && states.iter().all(can_read)
    }

    /// Whether a tail can be read wherever `lead` lies in one token, unless the text is then nonsense.
    fn is_safe(&self, lead: &[ByteSet]) -> bool {
        let (transducer, body) = (self.transducer, self.body);
        let mut states = self.step_all(&Vec::from_iter(0..body.after.len() as u32), lead[0]);
        for &bytes in &lead[1..] {
            states = self.step_all(&states, bytes);
            states.retain(|&state| !transducer.is_mark(state));
        }
        states.iter().all(|&state| {
            let ends = |&symbol: &u8| transducer.is_mark(transducer.step(state, symbol));
            // A token may well end in a sign before other text, but seldom in a digit before more.
            let is_odd = transducer.rule[state as usize] == 0 || lead.contains(&body.bytes);
            body.after[state as usize].is_some()
                || transducer.is_unknown(state)
                || (is_odd && body.symbols.iter().all(ends))
        })
    }

    fn read(&self, mut state: u32, text: &[u8]) -> u32 {
        for &byte in text {
            state = (self.transducer).step(state, self.alphabet.symbol[usize::from(byte)]);
        }
        state
    }

    /// The distinct states that one of `bytes` leads to from one of `states`.
    fn step_all(&self, states: &[u32], bytes: ByteSet) -> Vec<u32> {
        let (mut is_reached, mut reached) = (vec![false; self.body.after.len()], Vec::new());
        for &symbol in &self.alphabet.symbols_of(bytes) {
            for &state in states {
                let next = self.transducer.step(state, symbol);
                if !std::mem::replace(&mut is_reached[next as usize], true) {
                    reached.push(next);
                }
            }
        }
        reached
    }
}

fn one(byte: u8) -> ByteSet {
    ByteSet::of_ranges(&[byte; 2])
}

fn pairs_of_signs() -> Vec<[u8; 2]> {
    let signs = ByteSet::of_ranges(SIGNS).to_vec();
    let mut pairs = Vec::new();
    for &first in &signs {
        for &second in &signs {
            pairs.push([first, second]);
        }
    }
    pairs
}
