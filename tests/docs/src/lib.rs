//! Holds the README and each page in `docs/` as a doc comment, so that their examples are doctests.

#[cfg(doctest)]
include!(concat!(env!("OUT_DIR"), "/pages.rs"));
