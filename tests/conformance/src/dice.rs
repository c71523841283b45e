//! A source of choices: a seed for a test, or a fuzzer's bytes.

use std::ops::RangeInclusive;

/// So many seeds, times `LEXGEN_SEEDS` if that is set.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    let factor = std::env::var("LEXGEN_SEEDS")
        .map_or(1, |text| text.parse().expect("LEXGEN_SEEDS is a number"));
    0..count * factor
}

/// Makes every random choice.
pub enum Dice<'a> {
    Seeded(fastrand::Rng),
    /// A byte or two for each choice, so that a small mutation makes a small change. Once they are
    /// used up, each choice is the first.
    Scripted(&'a [u8]),
}

impl Dice<'_> {
    pub fn seeded(seed: u64) -> Self {
        Dice::Seeded(fastrand::Rng::with_seed(seed))
    }

    /// A number below `bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        match self {
            Dice::Seeded(random) => random.u32(..bound as u32) as usize,
            Dice::Scripted(script) => {
                let width = if bound > 256 { 2 } else { 1 };
                let (used, rest) = script.split_at(width.min(script.len()));
                *script = rest;
                used.iter()
                    .fold(0, |number, &byte| number << 8 | usize::from(byte))
                    % bound
            }
        }
    }

    pub fn within(&mut self, range: RangeInclusive<usize>) -> usize {
        range.start() + self.below(range.end() - range.start() + 1)
    }

    /// True once in `times`.
    pub fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == times - 1
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }
}
