//! The jobs that read their text through a `Stream`.

use crate::lexers::jobs::{consume, timed};
use crate::lexers::{Coded, Job};
use lexgen::{Stream, StreamToken};
use std::io::{self, Read};

const GIGABYTE: usize = 1_000_000_000;

pub trait Token: StreamToken<StreamExtras = (), StreamError = ()> + Coded + 'static {}

impl<T: StreamToken<StreamExtras = (), StreamError = ()> + Coded + 'static> Token for T {}

/// `stream` reads the text once, and `stream-gigabyte` reads as many copies as make up a gigabyte.
pub fn job<'s, T: Token>(job: &str) -> Option<Job<'s>> {
    let least_bytes = match job {
        "stream" => 1,
        "stream-gigabyte" => GIGABYTE,
        _ => return None,
    };
    let record = |(code, span): (u64, lexgen::Span)| [code, span.start as u64, span.end as u64];
    let round = move |text: &str| {
        let tokens = tokens::<T>(text, least_bytes.div_ceil(text.len().max(1)));
        timed(|| tokens.fold(0, |checksum, (code, span)| consume(checksum, code, span)))
    };
    Some(Job {
        tokens: Box::new(move |text| tokens::<T>(text, 1).map(record).collect()),
        round: Box::new(round),
    })
}

fn tokens<T: Token>(text: &str, copies: usize) -> impl Iterator<Item = (u64, lexgen::Span)> {
    let reader = Repeat {
        text: text.as_bytes(),
        rest: &[],
        copies,
    };
    Stream::<T, _>::new(reader).map(|item| {
        let (token, span) = item.expect("the text is UTF-8 in memory");
        (token.code(), span)
    })
}

struct Repeat<'s> {
    text: &'s [u8],
    rest: &'s [u8],
    copies: usize,
}

impl Read for Repeat<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.rest.is_empty() && self.copies > 0 {
            (self.rest, self.copies) = (self.text, self.copies - 1);
        }
        self.rest.read(buffer)
    }
}
