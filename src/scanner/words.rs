//! Keywords, found by a perfect hash of a piece's text, without a branch.

use super::tables::UNMATCHED;
use super::vector::Vector;

/// How many bytes of a piece are compared. The entry for a word this long stands for every word that
/// starts so, and has no rule.
pub const KEY: usize = 16;

/// The bit in which the two cases of an ASCII letter differ, in every byte.
const CASE: u64 = 0x2020_2020_2020_2020;

/// A piece's exact text, and its rule.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Word {
    /// Padded with zeros, which no piece holds.
    text: [u64; 2],
    /// The bits that must be equal.
    compared: [u64; 2],
    rule: u16,
}

impl Word {
    /// An unused slot. No piece that is looked up is empty, or starts with NUL.
    pub const NONE: Word = Word::new(b"", UNMATCHED);

    /// Exactly this text, of at most 16 bytes.
    pub const fn new(text: &[u8], rule: u16) -> Self {
        let mut padded = [0; KEY];
        padded.split_at_mut(text.len()).0.copy_from_slice(text);
        let text = u128::from_le_bytes(padded);
        Word {
            text: [text as u64, (text >> 64) as u64],
            compared: [!0; 2],
            rule,
        }
    }

    /// This ASCII text, given in lower case, with its letters in either case.
    pub const fn any_case(text: &[u8], rule: u16) -> Self {
        let word = Word::new(text, rule);
        Word {
            compared: [!case_bits(word.text[0]), !case_bits(word.text[1])],
            ..word
        }
    }
}

/// The case bit of each lower-case letter among eight ASCII bytes.
const fn case_bits(text: u64) -> u64 {
    const ONES: u64 = 0x0101_0101_0101_0101;
    let from_a = text + ONES * (128 - b'a' as u64);
    let past_z = text + ONES * (127 - b'z' as u64);
    (from_a & !past_z) >> 2 & CASE
}

/// A hash that gives each word a slot of its own.
#[derive(Clone, Copy)]
pub struct Hash {
    multiplier: u64,
    /// Whether any word has eight bytes or more, so that sixteen must be read.
    long: bool,
    /// Whether any word is [`any_case`](Word::any_case), so that case bits must be left out.
    any_case: bool,
    /// For many words: what to add to the slots of each bucket. Its length is zero or a power of two.
    shifts: &'static [u16],
}

impl Hash {
    /// A hash that multiplies the text by `multiplier`.
    pub const fn new(multiplier: u64, long: bool, any_case: bool, shifts: &'static [u16]) -> Self {
        Hash {
            multiplier,
            long,
            any_case,
            shifts,
        }
    }

    /// A table of `N` slots, a power of two, with each of `words` in its own.
    pub const fn table<const N: usize>(&self, words: &[Word]) -> [Word; N] {
        let mut slots = [Word::NONE; N];
        self.place(words, &mut slots);
        slots
    }

    /// Puts each of `words` in its own slot.
    pub const fn place(&self, words: &[Word], slots: &mut [Word]) {
        let mut index = 0;
        while index < words.len() {
            let slot = &mut slots[self.slot(words[index].text, slots.len())];
            assert!(slot.text[0] == 0, "two words have one slot");
            *slot = words[index];
            index += 1;
        }
    }

    #[inline(always)]
    const fn slot(&self, text: [u64; 2], slot_count: usize) -> usize {
        let ignored = if self.any_case { CASE } else { 0 };
        let key = (text[0] | ignored) ^ (text[1] & !ignored).rotate_left(29);
        let hash = key.wrapping_mul(self.multiplier);
        let slot = (hash >> 1 >> (63 - slot_count.trailing_zeros())) as usize;
        if self.shifts.is_empty() {
            return slot;
        }
        let bucket = (hash >> 32) as usize & (self.shifts.len() - 1);
        (slot + self.shifts[bucket] as usize) & (slot_count - 1)
    }
}

/// The words of one mode.
#[derive(Clone, Copy)]
pub struct Words {
    /// Finds a text's slot.
    pub hash: Hash,
    /// From [`Hash::table`].
    pub slots: &'static [Word],
    /// Whether any word has no rule.
    pub some_need_a_walk: bool,
}

/// The sixteen bytes from `KEY - length` on keep the first `length` bytes of a text.
const LENGTH_MASKS: &[u8; 2 * KEY] = &{
    let mut masks = [0xFF; 2 * KEY];
    masks.split_at_mut(KEY).1.copy_from_slice(&[0; KEY]);
    masks
};

impl Words {
    pub(super) const fn new(hash: Hash, slots: &'static [Word]) -> Self {
        let (mut index, mut some_need_a_walk) = (0, false);
        while index < slots.len() {
            some_need_a_walk |= slots[index].text[0] != 0 && slots[index].rule == UNMATCHED;
            index += 1;
        }
        Words {
            hash,
            slots,
            some_need_a_walk,
        }
    }

    /// The rule of the only word that a piece may be, and whether it is. The piece is the first `length`
    /// bytes from `key` on. The rule is [`UNMATCHED`] if only a walk can tell.
    #[inline(always)]
    pub(super) fn find<V: Vector>(&self, vector: V, key: &[u8; KEY], length: usize) -> (u16, bool) {
        let mask_at = KEY - length.min(KEY);
        let half = |at: usize| load(key, at) & load(LENGTH_MASKS, mask_at + at);
        let text = [half(0), if self.hash.long { half(8) } else { 0 }];
        let word = &self.slots[self.hash.slot(text, self.slots.len())];
        let compared = if self.hash.any_case {
            word.compared
        } else {
            [!0; 2]
        };
        let equal = match self.hash.long {
            true => vector.keys_equal(text, word.text, compared),
            false => (text[0] ^ word.text[0]) & compared[0] == 0,
        };
        (word.rule, equal)
    }
}

#[inline(always)]
fn load(bytes: &[u8], at: usize) -> u64 {
    bytes[at..]
        .first_chunk()
        .map_or(0, |b| u64::from_le_bytes(*b))
}
