//! Finds the closer of a delimited token: a text made of literal parts and of the opener's groups.
//!
//! A group can be as long as the input, and a closer such as `]====]` overlaps itself, so a naive search
//! would be quadratic and a table of shifts would allocate. This is the Two-Way algorithm of Crochemore
//! and Perrin, which needs neither. It splits the closer in two, compares the right part forwards and
//! then the left part backwards, and makes at most two comparisons for each byte of the text. Between
//! attempts, a vector search skips to where the closer's first and last bytes both fit.

use core::cmp::Ordering;

use super::reads::count_reads;
use super::runs::{BytePair, RunSearch};
use super::text::Span;
use crate::tables::{CLOSER_GROUPS, CloserPart, Delimited};

/// The closer of one token. Offsets here are from the token's start.
#[derive(Clone, Copy)]
pub(super) struct Closer {
    rule: &'static Delimited,
    /// The start and length of each group in the opener.
    groups: [(usize, usize); CLOSER_GROUPS],
}

impl Closer {
    pub(super) fn new(rule: &'static Delimited, groups: [Span; CLOSER_GROUPS]) -> Self {
        let groups = groups.map(|group| (group.start, group.len()));
        Closer { rule, groups }
    }

    #[inline]
    fn parts<'a>(&self, token: &'a [u8]) -> impl Iterator<Item = &'a [u8]> {
        self.rule.closer.iter().map(move |part| match *part {
            CloserPart::Text(text) => text,
            CloserPart::Group(index) => {
                let (start, length) = self.groups[index];
                &token[start..start + length]
            }
        })
    }

    /// The closer's byte at `index`, as [`fold`](Self::fold) gives it.
    #[inline]
    fn byte(&self, token: &[u8], mut index: usize) -> u8 {
        count_reads(1);
        for part in self.parts(token) {
            match part.get(index) {
                Some(&byte) => return self.fold(byte),
                None => index -= part.len(),
            }
        }
        unreachable!("the index is less than the closer's length")
    }

    #[inline]
    fn fold(&self, byte: u8) -> u8 {
        match self.rule.ignore_case {
            true => byte.to_ascii_lowercase(),
            false => byte,
        }
    }

    /// The start and the period of the closer's last suffix in the dictionary order in which a byte that
    /// compares as `later` comes after.
    fn last_suffix(&self, token: &[u8], length: usize, later: Ordering) -> (usize, usize) {
        let (mut best, mut rival, mut agreed, mut period) = (0, 1, 0, 1);
        while rival + agreed < length {
            let order = (self.byte(token, rival + agreed)).cmp(&self.byte(token, best + agreed));
            if order == later {
                (best, rival, agreed, period) = (rival, rival + 1, 0, 1);
            } else if order != Ordering::Equal {
                (rival, agreed) = (rival + agreed + 1, 0);
                period = rival - best;
            } else if agreed + 1 == period {
                (rival, agreed) = (rival + period, 0);
            } else {
                agreed += 1;
            }
        }
        (best, period)
    }
}

/// A search for a closer, which can go on when a stream has more text.
#[derive(Clone, Copy)]
pub(super) struct CloserSearch {
    closer: Closer,
    length: usize,
    /// Where the closer's right part starts.
    split: usize,
    /// How far to move when the right part matches and the left does not.
    shift: usize,
    /// Whether `shift` is the closer's period, so that what has matched still does after it.
    is_periodic: bool,
    /// The first offset at which the closer may start.
    at: usize,
    /// How much of the closer is known to match there.
    known: usize,
}

impl CloserSearch {
    /// `token` is the text from the token's start on, and the search starts at `at`.
    #[inline]
    pub(super) fn new(closer: Closer, token: &[u8], at: usize) -> Self {
        let length = closer.parts(token).map(<[u8]>::len).sum();
        let suffix = |later| closer.last_suffix(token, length, later);
        let (split, period) = suffix(Ordering::Less).max(suffix(Ordering::Greater));
        let repeats = |index| closer.byte(token, index) == closer.byte(token, index + period);
        let is_periodic = (0..split).all(repeats);
        CloserSearch {
            closer,
            length,
            split,
            shift: match is_periodic {
                true => period,
                false => split.max(length - split) + 1,
            },
            is_periodic,
            at,
            known: 0,
        }
    }

    /// The span of the first closer in `token`, unless the text ends before one.
    #[inline]
    pub(super) fn find<S: RunSearch>(&mut self, token: &[u8]) -> Option<Span> {
        let Some(last) = self.length.checked_sub(1) else {
            return Some(self.at..self.at);
        };
        let closer = self.closer;
        let ends = [closer.byte(token, 0), closer.byte(token, last)];
        let pair = BytePair::new(ends, last, closer.rule.ignore_case);
        loop {
            if self.known == 0 {
                self.at = S::find_pair(pair, token, self.at);
            }
            let window = token.get(self.at..self.at + self.length)?;
            let differs = |&index: &usize| closer.byte(token, index) != closer.fold(window[index]);
            if let Some(index) = (self.split.max(self.known)..self.length).find(differs) {
                (self.at, self.known) = (self.at + index - self.split + 1, 0);
            } else if (self.known..self.split).rfind(differs).is_some() {
                self.at += self.shift;
                if self.is_periodic {
                    self.known = self.length - self.shift;
                }
            } else {
                return Some(self.at..self.at + self.length);
            }
        }
    }
}
