//! The constant data that the derive writes, and the checks that are made when it is built.
//!
//! This is the lowest layer: it imports nothing from the rest of the crate. A look-up is either checked
//! when it is done, or its table was checked when it was made. So tables that safe code has forged can
//! give wrong tokens or a panic, but nothing worse.

mod column;
mod delimited;
mod dfa;
mod groups;
mod loops;
mod retired;
mod rules;
mod sets;
mod start;
mod steps;
mod tails;
mod transducer;

pub use column::Column;
pub use delimited::{CLOSER_GROUPS, CloserPart, Delimited, OPENER_REGISTERS};
pub use dfa::{Automaton, DEAD, Tables};
pub use groups::Groups;
pub use loops::Loop;
pub use retired::{Hash, Pieces, Word};
pub use rules::{
    ANY_SIDE, Candidate, Fallback, ModeChange, Nested, SIDES, SKIP, UNCLOSED, UNMATCHED,
};
pub use sets::{ByteSet, Run, classes};
pub use start::{BLANK, FIRST_LOOP, Start};
pub use steps::{GROUP, Lane, Steps, UNROLLED};
pub use tails::{Lead, Tail};
pub use transducer::Transducer;
