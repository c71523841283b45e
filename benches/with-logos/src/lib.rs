//! The benchmark's grammars, compiled with logos. Nothing here depends on lexgen.

#[cfg(feature = "parts")]
mod groups;
#[cfg(feature = "html")]
mod html;
#[path = "../../lexers/mod.rs"]
mod lexers;
#[cfg(feature = "markers")]
mod markers;

pub use lexers::{ERROR, Job, Record, Round, job, serve};

use lexers::jobs::{consume, records, timed};
use lexers::{Coded, Derived};

/// The next token, leaving the lexer where it was. The checkpoint of logos is a clone.
#[cfg(feature = "uses")]
#[inline(always)]
fn next_and_rewind<'s, T: Derived<'s>>(lexer: &mut logos::Lexer<'s, T>) -> Option<Result<T, ()>> {
    let checkpoint = lexer.clone();
    let token = lexer.next();
    *lexer = checkpoint;
    token
}

/// The job `batch`: fills a reused vector. The checksum is taken afterwards.
#[cfg_attr(not(feature = "all"), allow(dead_code))]
fn own_job<'s, T: Derived<'s>>(job: &str) -> Option<Job<'s>> {
    let mut tokens = Vec::new();
    let round = move |text| {
        let Round { time, .. } = timed(|| {
            tokens.clear();
            tokens.extend(T::lexer(text).spanned());
            std::hint::black_box(&tokens).len() as u64
        });
        let checksum = tokens.iter().fold(0, |checksum, (token, span)| {
            consume(checksum, token.code(), span.clone())
        });
        Round { time, checksum }
    };
    (job == "batch").then(|| Job {
        tokens: Box::new(records::<T>),
        round: Box::new(round),
    })
}
