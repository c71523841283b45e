//! The code under measurement. It is compiled twice: `logos` names logos in one crate, and lexgen
//! in the other.
//!
//! Each crate adds what it cannot share: `html`, a grammar with modes, `own_job` and `next_and_rewind`.

// A build for a few grammars leaves some of the shared helpers unused.
#![cfg_attr(not(feature = "all"), allow(unused))]

pub(crate) mod grammars;
pub(crate) mod jobs;
mod serve;
mod stack;
#[cfg(feature = "uses")]
mod uses;

pub use grammars::job;
pub use serve::{Job, Record, Round, serve};

use std::hash::{Hash, Hasher};
use std::ops::Range;

/// The code of unmatched input.
pub const ERROR: u64 = 255;

/// A token that can be told by a number, which is the same under both derives.
pub(crate) trait Coded {
    fn code(&self) -> u64;
}

impl<T: Coded> Coded for Result<T, ()> {
    #[inline]
    fn code(&self) -> u64 {
        self.as_ref().map_or(ERROR, T::code)
    }
}

macro_rules! coded_by_discriminant {
    ($token:ty) => {
        impl crate::lexers::Coded for $token {
            #[inline]
            fn code(&self) -> u64 {
                *self as u64
            }
        }
    };
}
pub(crate) use coded_by_discriminant;

/// The code of a variant that holds a value. Hashing is the safe way to a discriminant's number.
#[inline]
pub(crate) fn code_with_value<T>(token: &T, value: u64) -> u64 {
    struct Sum(u64);
    impl Hasher for Sum {
        fn write(&mut self, bytes: &[u8]) {
            self.0 += bytes.iter().map(|&byte| u64::from(byte)).sum::<u64>();
        }
        fn write_isize(&mut self, number: isize) {
            self.0 += number as u64;
        }
        fn finish(&self) -> u64 {
            self.0
        }
    }
    let mut sum = Sum(0);
    std::mem::discriminant(token).hash(&mut sum);
    sum.finish() ^ value.rotate_left(8)
}

/// A way to cut a text into tokens.
pub(crate) trait Grammar<'s> {
    /// Calls `consume` with the code and span of each token.
    fn scan(text: &'s str, consume: impl FnMut(u64, Range<usize>));
}

/// An enum with a derived lexer.
pub(crate) trait Derived<'s>:
    logos::Logos<'s, Source = str, Error = (), Extras = ()> + Coded + Clone + 's
{
}

impl<'s, T> Derived<'s> for T where
    T: logos::Logos<'s, Source = str, Error = (), Extras = ()> + Coded + Clone + 's
{
}

impl<'s, T: Derived<'s>> Grammar<'s> for T {
    #[inline(always)]
    fn scan(text: &'s str, mut consume: impl FnMut(u64, Range<usize>)) {
        for (token, span) in logos::Lexer::<T>::new(text).spanned() {
            consume(token.code(), span);
        }
    }
}
