//! Runs the tests of logos's surface on logos itself, to show that they expect what it does.

extern crate real_logos as logos;

mod surface;

const IS_LEXGEN: bool = false;
