//! The driver's context between two tokens, in a form that is small and holds no offset.

use alloc::vec::Vec;
use core::fmt;

use super::packed::Packed;
use crate::driver::{Capacity, Context, Cursor, Indentation, SavedIndentation, indents};
use crate::lexer::{Lex, Lexer};
use crate::scanner::Stack;
use crate::source::Source;

/// In order: whether the input has ended, the mode, the number of outer modes and each of them, and
/// with indentation the current line and the open blocks.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Snapshot(Packed);

impl Snapshot {
    /// The context after the token that ends at `end`. No token may be held.
    #[inline(never)]
    pub fn of<R: Capacity>(context: &Context<R>, end: usize) -> Self {
        Self::new(context, context.mode(), || context.indentation.save(end))
    }

    /// The context with the same outer modes and blocks, in the first mode and at the start of a line.
    #[inline(never)]
    pub fn of_stacks<R: Capacity>(context: &Context<R>) -> Self {
        Self::new(context, 0, || Indentation::<R::Levels>::START.save(0))
    }

    #[inline(always)]
    fn new<R: Capacity>(
        context: &Context<R>,
        mode: usize,
        line: impl FnOnce() -> SavedIndentation,
    ) -> Self {
        let outer = context.modes.outer.items();
        let first = [context.ended.into(), mode, outer.len()].into_iter();
        let modes = first.chain(outer.iter().map(|&mode| mode.into()));
        if const { !indents::<R>() } {
            return Snapshot(Packed::new(modes));
        }
        let levels = context.indentation.levels().iter().map(|&it| it as usize);
        Snapshot(Packed::new(modes.chain(line().to_numbers()).chain(levels)))
    }

    /// The context after a token that ends at `offset`, and where the next token may start.
    fn context<R: Capacity>(&self, offset: usize) -> (Context<R>, usize) {
        let mut numbers = self.0.numbers();
        let mut next = || numbers.next().expect("the snapshot is of this grammar");
        let mut context = Context::<R>::start();
        context.ended = next() != 0;
        context.modes.current = next() as u8;
        for _ in 0..next() {
            context.modes.outer.push(next() as u8);
        }
        if const { !indents::<R>() } {
            return (context, offset);
        }
        let saved = SavedIndentation::from_numbers(core::array::from_fn(|_| next()));
        let levels: Vec<u32> = numbers.map(|level| level as u32).collect();
        *context.indentation = Indentation::restore(saved, &levels, offset);
        (context, offset + saved.bytes_to_next_token())
    }
}

/// Makes `lexer` go on at `offset`, in the context of `snapshot` or else in the first one.
///
/// # Panics
///
/// If it cannot go on there. It is then unchanged.
#[track_caller]
pub fn resume<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    snapshot: Option<&Snapshot>,
    offset: usize,
) {
    check_offset(lexer, offset, "offset");
    let (context, next_token) =
        snapshot.map_or((Context::start(), offset), |it| it.context(offset));
    check_offset(lexer, next_token, "the token after the indent, at offset");
    (lexer.held, lexer.peeked) = (None, None);
    lexer.cursor = Cursor::after(offset..offset);
    lexer.cursor.context = context;
}

#[track_caller]
fn check_offset<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>, offset: usize, what: &str) {
    let (local, length) = (lexer.local(offset..offset).end, lexer.source.len());
    assert!(
        local <= length,
        "cannot resume: {what} {offset} passes the end of the source, which has {length} bytes"
    );
    assert!(
        lexer.source.is_boundary(local),
        "cannot resume: {what} {offset} is inside a character"
    );
}

impl fmt::Debug for Snapshot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.0.numbers()).finish()
    }
}
