//! The runtime's promises and features, tested on derived lexers. `docs/guarantees.md` is the index.

mod allocation;
mod cases;
mod delimited;
mod editor;
mod errors;
mod fallback;
mod fields;
mod grammars;
mod indentation;
mod line_starts;
mod linear;
mod lookahead;
mod lossless;
#[cfg(unix)]
mod memory;
mod modes;
mod peek;
mod positions;
mod stack;
mod stream_modes;
mod streams;
mod surface;
mod ways;
