//! Measures the share of a parser's time that is spent inside logos's `Lexer::next`, callbacks
//! included. A copy of logos holds a [`Lexing`] during that call, and a second thread looks at
//! intervals whether one is held. That copy is never the one that is timed against lexgen.

use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::sync::atomic::{AtomicBool, compiler_fence};
use std::time::Duration;

const SAMPLES: u64 = 4000;
const INTERVAL: Duration = Duration::from_micros(100);

static LEXING: AtomicBool = AtomicBool::new(false);

/// Marks a call of the lexer, until it is dropped. A callback may start another.
pub struct Lexing {
    nested: bool,
}

impl Lexing {
    #[inline(always)]
    pub fn start() -> Self {
        let nested = LEXING.load(Relaxed);
        compiler_fence(SeqCst);
        LEXING.store(true, Relaxed);
        compiler_fence(SeqCst);
        Lexing { nested }
    }
}

impl Drop for Lexing {
    #[inline(always)]
    fn drop(&mut self) {
        compiler_fence(SeqCst);
        LEXING.store(self.nested, Relaxed);
        compiler_fence(SeqCst);
    }
}

/// Repeats `work` until there are enough samples.
pub fn millionths_lexing<T>(work: impl Fn() -> T) -> u64 {
    let sample = |_: &u64| {
        std::thread::sleep(INTERVAL);
        LEXING.load(Relaxed)
    };
    let sampler = std::thread::spawn(move || (0..SAMPLES).filter(sample).count() as u64);
    while !sampler.is_finished() {
        work();
    }
    sampler.join().expect("sampling does not panic") * 1_000_000 / SAMPLES
}
