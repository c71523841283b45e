//! Tests of both derives. `logos` is lexgen here, as it is after the one-line move.

extern crate lexgen as logos;

mod beyond_logos;
mod diagnostics;
mod fragments;
mod generics;
#[allow(dead_code)]
#[path = "../../lints/hygiene.rs"]
mod hygiene;
mod lifetimes;
mod lints;
mod manifests;
mod older_logos;
mod pictures;
mod scratch;
#[path = "../surface/mod.rs"]
mod surface;
mod syntax;

const IS_LEXGEN: bool = true;
