//! Batches: many matches found at once, by the transducer and with vector instructions.
//!
//! [`ReadAhead`] decides when to make a batch, [`fill`] makes it, and the [`queue`] holds it.

#![cfg_attr(
    any(
        feature = "forbid_unsafe",
        all(debug_assertions, not(feature = "testing")),
        not(any(
            all(target_arch = "x86_64", target_feature = "sse2"),
            all(target_arch = "aarch64", target_feature = "neon"),
        ))
    ),
    allow(unused, reason = "this build makes no batches")
)]

mod budget;
mod fill;
mod instructions;
mod listing;
mod mending;
mod queue;
mod read_ahead;
mod rows;
mod size;
mod slot;
mod squeeze;
mod tails;
pub mod vector;

pub use fill::{Batcher, NoBatches};
#[cfg(feature = "alloc")]
pub use queue::Queue;
pub use read_ahead::ReadAhead;
pub use slot::{Batches, ChooseSlot, ReadAheadSlot};
