//! Decides whether a grammar's lexer makes batches.
//!
//! In JSON, or inside a string, a token's first byte tells the walk nearly all, and the walk is quicker than a
//! batch. It is slower on words, which may be keywords.

use super::Transducer;

pub(super) fn are_wanted(transducer: &Transducer, mode_count: usize) -> bool {
    (0..mode_count as u32).any(|mode| has_words(transducer, mode))
}

/// Whether some token starts with two of a letter, and ends at a space.
fn has_words(transducer: &Transducer, mode: u32) -> bool {
    let goes_on = |state: u32| !transducer.is_unknown(state) && !transducer.is_mark(state);
    b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
        .iter()
        .any(|&letter| {
            let second = transducer.step_by_byte(transducer.step_by_byte(mode, letter), letter);
            goes_on(second) && !goes_on(transducer.step_by_byte(second, b' '))
        })
}
