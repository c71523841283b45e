//! What is timed. Every job feeds its tokens to the same consumer, whose checksum depends on each
//! token's kind and span and on their order.

use super::{Derived, Grammar, Job, Record};
use std::hint::black_box;
use std::ops::Range;

pub(crate) use super::serve::timed;

/// The consumer. `harness/c/driver.h` has the same one.
#[inline(always)]
pub(crate) fn consume(checksum: u64, code: u64, span: Range<usize>) -> u64 {
    let token = code.wrapping_add(span.start as u64 * 8) ^ (span.end as u64) << 24;
    checksum.rotate_left(5).wrapping_add(token)
}

#[inline(never)]
fn iterate<'s, G: Grammar<'s>>(text: &'s str) -> u64 {
    let mut checksum = 0;
    G::scan(text, |code, span| checksum = consume(checksum, code, span));
    checksum
}

#[inline(never)]
pub(crate) fn records<'s, G: Grammar<'s>>(text: &'s str) -> Vec<Record> {
    let mut records = Vec::new();
    G::scan(text, |code, span| {
        records.push([code, span.start as u64, span.end as u64])
    });
    records
}

pub(crate) fn of_tokens<'s, T: Derived<'s>>(job: &str) -> Option<Job<'s>> {
    #[cfg(feature = "uses")]
    if let Some(job) = super::uses::job::<T>(job) {
        return Some(job);
    }
    of_grammar::<T>(job).or_else(|| crate::own_job::<T>(job))
}

pub(crate) fn of_grammar<'s, G: Grammar<'s> + 's>(job: &str) -> Option<Job<'s>> {
    match job {
        "iterate" => Some(Job::iterate::<G>()),
        "lines" => Some(Job::lines::<G>()),
        "stack" => Some(Job::stack::<G>()),
        "ceiling" => Some(Job::ceiling::<G>()),
        _ => None,
    }
}

impl<'s> Job<'s> {
    pub(crate) fn iterate<G: Grammar<'s> + 's>() -> Self {
        Job {
            tokens: Box::new(records::<G>),
            round: Box::new(|text| timed(|| iterate::<G>(black_box(text)))),
        }
    }

    /// A new lexer for each line.
    fn lines<G: Grammar<'s> + 's>() -> Self {
        let round = |text: &'s str| {
            let lines: Vec<_> = text.lines().collect();
            let checksums = black_box(&lines).iter().map(|line| iterate::<G>(line));
            timed(|| checksums.fold(0, u64::wrapping_add))
        };
        Job {
            tokens: Box::new(|text| text.lines().flat_map(records::<G>).collect()),
            round: Box::new(round),
        }
    }

    /// In place of a checksum, the bytes of stack that `iterate` takes.
    fn stack<G: Grammar<'s> + 's>() -> Self {
        let round = |text| {
            let work = || _ = black_box(iterate::<G>(black_box(text)));
            timed(|| super::stack::bytes_used(&work).expect("cannot measure the stack") as u64)
        };
        Job {
            tokens: Box::new(records::<G>),
            round: Box::new(round),
        }
    }

    /// The consumer alone, on tokens that are ready in a vector.
    fn ceiling<G: Grammar<'s> + 's>() -> Self {
        let add = |checksum, &[code, start, end]: &Record| {
            consume(checksum, code, start as usize..end as usize)
        };
        let round = move |text| {
            let ready = records::<G>(text);
            timed(|| black_box(&ready).iter().fold(0, add))
        };
        Job {
            tokens: Box::new(records::<G>),
            round: Box::new(round),
        }
    }

    /// A parser, whose result stands for its tokens: one record, or none for a syntax error.
    pub(crate) fn parse(parse: fn(&str) -> Option<u64>) -> Self {
        Job {
            tokens: Box::new(move |text| Vec::from_iter(parse(text).map(|digest| [digest, 0, 0]))),
            round: Box::new(move |text| timed(|| parse(black_box(text)).unwrap_or(0))),
        }
    }
}
