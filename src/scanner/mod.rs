//! The scanner: from bytes to matches, each a rule's number and a span.
//!
//! It knows tables and bytes, and nothing of tokens. It is written once, and specialised by a grammar's
//! constant tables. [`Scanner`] finds each match in one of three ways:
//!
//! 1. The [`walk`](mod@walk) follows the transducer through one token. Every lexer starts with it.
//! 2. Once a lexer has given many tokens in a row, a [`batch`] finds the next two hundred at once, with
//!    vector instructions. A grammar without words, such as JSON, is quicker without.
//! 3. The full search, in [`longest`], settles what those two cannot: falling back to a shorter match,
//!    errors, lookahead, nesting, closers, fallbacks, and the end of a partial text. With [`memo`] it
//!    keeps the time linear.

mod advance;
mod batch;
mod chunk;
mod closer;
mod conditions;
mod delimited;
mod doomed;
mod fallback;
mod found;
mod gauge;
mod groups;
mod last_state;
mod longest;
mod lookahead;
mod memo;
mod nested;
mod note;
mod path;
mod patterns;
mod reads;
mod runs;
mod scan;
mod side;
mod stack;
mod text;
mod undecided;
mod unrolled;
mod walk;
#[cfg(feature = "alloc")]
mod watch;

pub use batch::{Batches, ChooseSlot};
pub use chunk::Chunk;
pub use found::{Found, MatchKind};
pub use gauge::{Gauge, NoGauge};
pub use groups::{GroupSpans, Registers, find_groups};
pub use last_state::last_state;
pub use lookahead::LookaheadResult;
pub use memo::{Memo, MemoCapacity};
pub use note::Note;
pub use path::{Avx2, Baseline, Best, EmulatedAvx512, Plain, Portable, ScanPath, Walk};
#[cfg(feature = "testing")]
pub use reads::{bytes_examined, take_last_batcher};
pub use scan::{Bookmark, Ready, ScanCapacity, Scanner};
pub use stack::{ArrayStack, Stack};
pub use text::{BOM, Span, Text};
#[cfg(feature = "alloc")]
pub use watch::Watch;
