//! Finds the end of a nested token, which no automaton can, by counting its depth.

use super::reads::count_reads;
use super::runs::RunSearch;
use super::text::Text;
use crate::tables::Nested;

pub(super) enum Nesting {
    Closed {
        end: usize,
    },
    /// The text ended. Counting can go on from `at` when there is more.
    Open {
        depth: usize,
        at: usize,
    },
}

impl Nested {
    /// Counts from `at`, where `depth` levels are open.
    #[inline]
    pub(super) fn follow<S: RunSearch>(
        &self,
        text: Text<'_>,
        mut depth: usize,
        mut at: usize,
    ) -> Nesting {
        // Where one delimiter starts with the other, the longer is meant.
        let mut delimiters = [(self.close, -1), (self.open, 1)];
        if self.open.len() > self.close.len() {
            delimiters.reverse();
        }
        'search: while depth > 0 {
            at = S::run_end(&self.between, text.bytes, at);
            let rest = &text.bytes[at..];
            count_reads(1);
            for (delimiter, change) in delimiters {
                let agree = rest.iter().zip(delimiter).all(|(a, b)| a == b);
                if agree && rest.len() >= delimiter.len() {
                    depth = depth.wrapping_add_signed(change);
                    at += delimiter.len();
                    continue 'search;
                }
                if agree && (text.partial || rest.is_empty()) {
                    return Nesting::Open { depth, at };
                }
            }
            at += 1;
        }
        Nesting::Closed { end: at }
    }
}
