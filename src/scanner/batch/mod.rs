//! Batches: many matches found at once, by the transducer and with vector instructions.
//!
//! [`ReadAhead`] decides when to make a batch, `fill` makes it, and the [`queue`] holds it.
//!
//! Unoptimised, a batch is slower than the walk, to run and to compile. So a debug build makes none.

mod batcher;
mod budget;
#[cfg(all(
    not(feature = "forbid_unsafe"),
    any(not(debug_assertions), feature = "testing"),
    any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(
            target_arch = "aarch64",
            target_feature = "neon",
            target_endian = "little"
        ),
    )
))]
mod fill;
mod instructions;
mod queue;
mod read_ahead;
mod rows;
mod size;
mod slot;
#[cfg_attr(
    not(all(
        not(feature = "forbid_unsafe"),
        any(not(debug_assertions), feature = "testing"),
        any(
            all(target_arch = "x86_64", target_feature = "sse2"),
            all(
                target_arch = "aarch64",
                target_feature = "neon",
                target_endian = "little"
            ),
        )
    )),
    path = "no_vector.rs"
)]
pub mod vector;

pub use batcher::{Batcher, NoBatches};
#[cfg(feature = "alloc")]
pub use queue::Queue;
pub use read_ahead::ReadAhead;
pub use slot::{Batches, ChooseSlot, ReadAheadSlot};
