//! Finds a perfect hash for the words of a mode. The function is that of the runtime's `Hash`, which
//! checks at compile time that no two words share a slot.

use std::collections::BTreeMap;

use super::survey::Spelling;

/// How many bytes of a piece the runtime compares.
pub(super) const KEY: usize = 16;

const CASE: u64 = 0x2020_2020_2020_2020;

/// A word with no more letters of either case than this is listed in each of its spellings.
const FEW_LETTERS: u32 = 2;

/// Up to this many slots, a sparse table is worth its size: it needs no second look-up.
const MAX_DIRECT_SLOTS: usize = 256;

const ATTEMPTS: usize = 500;

/// A piece's exact text, and its rule.
#[derive(Clone, Debug)]
pub struct Word {
    /// At most 16 ASCII bytes.
    pub text: Vec<u8>,
    /// Whether its letters, given in lower case, may be in either.
    pub any_case: bool,
    /// The rule, or 0 to walk.
    pub rule: u16,
}

/// Words, and a hash that gives each a slot of its own.
#[derive(Clone, Debug)]
pub struct WordTable {
    /// The words.
    pub words: Vec<Word>,
    /// The number of slots, a power of two.
    pub slot_count: usize,
    /// What the text is multiplied by.
    pub multiplier: u64,
    /// Whether any word has eight bytes or more.
    pub long: bool,
    /// Whether case bits are left out of the hash.
    pub any_case: bool,
    /// What to add to the slots of each bucket, if anything.
    pub shifts: Vec<u16>,
}

impl WordTable {
    /// `None` if no hash can tell the keywords apart.
    pub(super) fn new(keywords: &[(Spelling, u16)]) -> Option<WordTable> {
        let any_case = (keywords.iter()).any(|(it, _)| it.any_case.count_ones() > FEW_LETTERS);
        let mut by_key: BTreeMap<u64, Word> = BTreeMap::new();
        for (spelling, rule) in keywords {
            for word in Word::all_for(spelling, *rule, any_case) {
                match by_key.get_mut(&key(&word.text, any_case)) {
                    None => drop(by_key.insert(key(&word.text, any_case), word)),
                    Some(twin) if any_case && twin.text.eq_ignore_ascii_case(&word.text) => {
                        *twin = Word::walk_in_any_case(&word.text);
                    }
                    Some(_) => return None,
                }
            }
        }
        let keys: Vec<u64> = by_key.keys().copied().collect();
        let (slot_count, multiplier, shifts) = search(&keys)?;
        let mut words: Vec<Word> = by_key.into_values().collect();
        words.sort_by(|a, b| a.text.cmp(&b.text));
        Some(WordTable {
            long: words.iter().any(|word| word.text.len() >= 8),
            words,
            slot_count,
            multiplier,
            any_case,
            shifts,
        })
    }
}

impl Word {
    fn walk_in_any_case(text: &[u8]) -> Word {
        Word {
            text: text.to_ascii_lowercase(),
            any_case: true,
            rule: 0,
        }
    }

    /// The words that stand for `spelling`, in a table that does or does not ignore case.
    fn all_for(spelling: &Spelling, rule: u16, table_ignores_case: bool) -> Vec<Word> {
        let Spelling { text, any_case, .. } = spelling;
        let word = |text, any_case| Word {
            text,
            any_case,
            rule,
        };
        if table_ignores_case && *any_case != 0 {
            let letters = text.iter().filter(|byte| byte.is_ascii_alphabetic());
            return match letters.count() == any_case.count_ones() as usize {
                true => vec![word(text.clone(), true)],
                false => vec![Word::walk_in_any_case(text)],
            };
        }
        let mut texts = vec![text.clone()];
        for place in (0..text.len()).filter(|place| any_case >> place & 1 != 0) {
            let mut upper = texts.clone();
            upper.iter_mut().for_each(|text| text[place] ^= 0x20);
            texts.extend(upper);
        }
        texts.into_iter().map(|text| word(text, false)).collect()
    }
}

fn key(text: &[u8], any_case: bool) -> u64 {
    let mut padded = [0; KEY];
    padded[..text.len()].copy_from_slice(text);
    let text = u128::from_le_bytes(padded);
    let ignored = if any_case { CASE } else { 0 };
    (text as u64 | ignored) ^ ((text >> 64) as u64 & !ignored).rotate_left(29)
}

/// The number of slots, the multiplier and the shifts of a perfect hash.
fn search(keys: &[u64]) -> Option<(usize, u64, Vec<u16>)> {
    let tight = keys.len().next_power_of_two();
    // One multiplier in `e^(keys² / 2·slots)` works directly.
    let direct = [tight, 2 * tight, 4 * tight]
        .into_iter()
        .filter(|&slots| slots <= MAX_DIRECT_SLOTS && keys.len() * keys.len() <= 12 * slots);
    let roomy = (keys.len() + keys.len() / 4).next_power_of_two();
    let shapes = direct
        .map(|slots| (slots, 1))
        .chain([(roomy, roomy / 2), (2 * roomy, roomy)]);
    for (slot_count, bucket_count) in shapes {
        for multiplier in multipliers().take(ATTEMPTS) {
            if let Some(shifts) = place(keys, multiplier, slot_count, bucket_count.max(1)) {
                let needed = shifts.iter().any(|&shift| shift != 0);
                return Some((
                    slot_count,
                    multiplier,
                    if needed { shifts } else { Vec::new() },
                ));
            }
        }
    }
    None
}

/// Odd numbers that look random, the same on every build.
fn multipliers() -> impl Iterator<Item = u64> {
    let next = |&x: &u64| Some((x ^ x >> 31).wrapping_mul(0xD134_2543_DE82_EF95) | 1);
    std::iter::successors(Some(0x9E37_79B9_7F4A_7C15), next)
}

/// Shifts each bucket, the fullest first, until its keys fall on free slots.
fn place(
    keys: &[u64],
    multiplier: u64,
    slot_count: usize,
    bucket_count: usize,
) -> Option<Vec<u16>> {
    let mut buckets = vec![Vec::new(); bucket_count];
    for key in keys {
        let hash = key.wrapping_mul(multiplier);
        let slot = (hash >> 1 >> (63 - slot_count.trailing_zeros())) as usize;
        let bucket = &mut buckets[(hash >> 32) as usize % bucket_count];
        if bucket.contains(&slot) {
            return None;
        }
        bucket.push(slot);
    }
    let mut order: Vec<usize> = (0..bucket_count).collect();
    order.sort_by_key(|&bucket| std::cmp::Reverse(buckets[bucket].len()));
    let (mut taken, mut shifts) = (vec![false; slot_count], vec![0; bucket_count]);
    for bucket in order {
        let slots = |shift: usize| {
            buckets[bucket]
                .iter()
                .map(move |s| (s + shift) % slot_count)
        };
        let shift = (0..slot_count).find(|&shift| slots(shift).all(|slot| !taken[slot]))?;
        slots(shift).for_each(|slot| taken[slot] = true);
        shifts[bucket] = shift as u16;
    }
    Some(shifts)
}
