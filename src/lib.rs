//! The runtime of lexgen.
#![no_std]
