//! The ways to scan. They give the same matches, and differ in the instructions that they use.

use core::marker::PhantomData;

use super::batch::{Batcher, NoBatches, vector};
use super::runs::{self, NoSearch, RunSearch};

/// A way to scan.
pub trait ScanPath {
    type Search: RunSearch;
    type Batcher: Batcher;

    /// Whether anything but the full search is used.
    const HAS_SHORTCUTS: bool = true;
}

/// The walk with the searches `S`, and batches by `B`.
pub struct Shortcuts<S, B>(PhantomData<(S, B)>);

impl<S: RunSearch, B: Batcher> ScanPath for Shortcuts<S, B> {
    type Search = S;
    type Batcher = B;
}

/// No vector instructions.
pub type Portable = Shortcuts<runs::Portable, NoBatches>;
/// No batches.
pub type Walk = Shortcuts<runs::Native, NoBatches>;
/// The instructions that every CPU of the target has.
pub type Baseline = Shortcuts<runs::Native, vector::Baseline>;
/// The best instructions of this CPU, short of AVX-512.
pub type Avx2 = Shortcuts<runs::Native, vector::UpToAvx2>;
/// The code for AVX-512, on scalar stand-ins for its intrinsics.
pub type EmulatedAvx512 = Shortcuts<runs::Native, vector::EmulatedAvx512>;
/// The best instructions of this CPU.
pub type Best = Shortcuts<runs::Native, vector::Best>;

/// The full search alone, a byte at a time: what the others are tested against.
pub struct Plain;

impl ScanPath for Plain {
    type Search = NoSearch;
    type Batcher = NoBatches;

    const HAS_SHORTCUTS: bool = false;
}
