//! Sorting, look-up and mapping, in forms that are cheap to compile.
//!
//! Every user of the derive builds this crate. The standard library's sorts and maps are thousands
//! of lines of generic code, compiled again for each type of key and each closure. These are a few
//! dozen, and the order of their contents is the same in every run.

mod map;
mod numbering;
mod slots;
mod sort;
mod vectors;

pub(crate) use map::Map;
pub(crate) use numbering::Numbering;
pub(crate) use slots::{Slots, mix};
pub(crate) use sort::{sort, sort_by, sort_distinct};
pub(crate) use vectors::{gather, map_each, tabulate};

#[cfg(test)]
mod tests;
