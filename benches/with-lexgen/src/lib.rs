//! The benchmark's grammars, compiled with lexgen, and the jobs that only lexgen has.

// A build for one grammar and job leaves the other jobs unused.
#![cfg_attr(not(feature = "all"), allow(unused))]

extern crate lexgen as logos;

#[cfg(feature = "parts")]
mod groups;
#[cfg(feature = "html")]
mod html;
#[path = "../../lexers/mod.rs"]
mod lexers;
#[cfg(feature = "markers")]
mod markers;
mod stream;

#[cfg(feature = "c")]
pub use lexers::grammars::c::Token as CToken;
#[cfg(feature = "python")]
pub use lexers::grammars::python::Token as PythonToken;
pub use lexers::{ERROR, Job, Record, Round, serve};

use lexers::jobs::{consume, records, timed};
use lexers::{Coded, Derived, Grammar};
use lexgen::testing::Path;
use std::marker::PhantomData;

/// The job called `job`, or `None` if this build has no such grammar or job.
pub fn job<'s>(grammar: &str, job: &str) -> Option<Job<'s>> {
    match grammar {
        #[cfg(all(feature = "stream", feature = "c"))]
        "c" => stream::job::<lexers::grammars::c::Token>(job),
        #[cfg(all(feature = "stream", feature = "sql"))]
        "sql" => stream::job::<lexers::grammars::sql::Token>(job),
        #[cfg(all(feature = "stream", feature = "json"))]
        "json" => stream::job::<lexers::grammars::json::Token>(job),
        #[cfg(feature = "html")]
        "html" => own_job::<html::Token>(job),
        _ => None,
    }
    .or_else(|| lexers::job(grammar, job))
}

fn own_job<'s, T: Derived<'s>>(job: &str) -> Option<Job<'s>> {
    match job {
        #[cfg(feature = "batch")]
        "batch" => Some(batch::<T>()),
        #[cfg(feature = "paths")]
        "baseline" => Some(Job::iterate::<OnPath<T, false>>()),
        #[cfg(feature = "paths")]
        "middle" => Some(Job::iterate::<OnPath<T, true>>()),
        _ => None,
    }
}

/// The next token, leaving the lexer where it was.
#[inline(always)]
fn next_and_rewind<'s, T: Derived<'s>>(lexer: &mut lexgen::Lexer<'s, T>) -> Option<Result<T, ()>> {
    let checkpoint = lexer.checkpoint();
    let token = lexer.next();
    lexer.rewind(checkpoint);
    token
}

/// Fills a reused buffer. The checksum is taken afterwards.
fn batch<'s, T: Derived<'s>>() -> Job<'s> {
    let mut buffer = lexgen::TokenBuffer::new();
    let round = move |text| {
        let Round { time, .. } = timed(|| {
            T::lexer(text).fill(&mut buffer);
            std::hint::black_box(&buffer).kinds().len() as u64
        });
        let tokens = buffer.kinds().iter().zip(buffer.spans());
        let checksum = tokens.fold(0, |checksum, (token, span)| {
            consume(checksum, token.code(), span.clone())
        });
        Round { time, checksum }
    };
    Job {
        tokens: Box::new(records::<T>),
        round: Box::new(round),
    }
}

/// The scanner of a CPU without AVX-512, and unless `AVX2` without that either.
struct OnPath<T, const AVX2: bool>(PhantomData<T>);

impl<'s, T: Derived<'s>, const AVX2: bool> Grammar<'s> for OnPath<T, AVX2> {
    #[inline(always)]
    fn scan(text: &'s str, mut consume: impl FnMut(u64, lexgen::Span)) {
        let mut lexer = T::lexer(text);
        let path = if AVX2 { Path::Avx2 } else { Path::Baseline };
        while let Some(token) = path.next(&mut lexer) {
            consume(token.code(), lexer.span());
        }
    }
}
