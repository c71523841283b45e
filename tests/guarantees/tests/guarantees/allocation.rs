//! Lexing allocates nothing, and a stream's memory does not grow with its input.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use lexgen::testing::Path;
use lexgen::{ChunkLexer, Lex, Lexer, TokenBuffer};

use crate::grammars::{Code, SCRIPT_PIECES, Script};
use crate::ways::random_text;

thread_local! {
    static ALLOCATED: Cell<usize> = const { Cell::new(0) };
    static FREED: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every call goes on to the system's allocator. The provided `realloc` calls `alloc`.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get() + layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        FREED.set(FREED.get() + layout.size());
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn bytes_allocated(work: impl FnOnce()) -> usize {
    let before = ALLOCATED.get();
    work();
    ALLOCATED.get() - before
}

/// The bytes on the heap that the result of `work` holds.
pub fn bytes_kept<R>(work: impl FnOnce() -> R) -> usize {
    let result = work();
    let before = FREED.get();
    drop(result);
    FREED.get() - before
}

fn assert_no_allocation<'s, T: Lex<'s, Source = str, Extras = ()> + Clone>(text: &'s str) {
    let allocated = bytes_allocated(|| {
        for path in Path::ALL {
            let mut lexer = Lexer::<T>::new(text);
            assert!(std::iter::from_fn(|| path.next(&mut lexer)).count() > 100);
        }
        let mut lexer = Lexer::<T>::new(text);
        while lexer.peek().is_some() {
            let checkpoint = lexer.checkpoint();
            lexer.nth(1);
            lexer.rewind(checkpoint);
            lexer.next();
        }
    });
    assert_eq!(allocated, 0);
}

#[test]
fn lexing_peeking_and_rewinding_allocate_nothing() {
    let pieces: Vec<_> = SCRIPT_PIECES
        .iter()
        .copied()
        .filter(|&p| p != "/*")
        .collect();
    let script = random_text(&mut fastrand::Rng::with_seed(1), &pieces, 2_000);
    assert_no_allocation::<Script>(&script);
    assert_no_allocation::<Code>(&script);
    assert_no_allocation::<Code>(&"/* ".repeat(500));
}

#[test]
fn a_buffer_that_is_filled_again_reuses_its_memory() {
    let (text, mut buffer) = ("if a = 1; ".repeat(500), TokenBuffer::new());
    assert!(bytes_allocated(|| Code::lexer(&text).fill(&mut buffer)) > 0);
    assert_eq!(bytes_allocated(|| Code::lexer(&text).fill(&mut buffer)), 0);
    assert_eq!(buffer.len(), 2_500);
}

#[test]
fn a_stream_keeps_only_the_token_under_way() {
    for line in ["a = 'b'\n", "  # blank\n", "/* skipped */\n"] {
        let chunk = line.repeat(50);
        let allocated = bytes_allocated(|| {
            let mut lexer = ChunkLexer::<Script>::new();
            for _ in 0..300 {
                lexer.push(&chunk);
                assert!(lexer.by_ref().all(|item| item.unwrap().0.is_ok()));
            }
        });
        assert!(allocated < 10 * chunk.len(), "{allocated} for {line:?}");
    }
}
