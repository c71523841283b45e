//! The buffer of a stream. For a `str` it holds whole characters only, however the chunks are cut.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Index;

use crate::scanner::Span;
use crate::source::Source;

/// A source that can be gathered from chunks of bytes.
pub trait Storable: Source + AsRef<[u8]> + Index<Span, Output = Self> + 'static {
    type Storage: Default;

    fn stored(storage: &Self::Storage) -> &Self;
    /// Adds `chunk`, up to the first fault, and says whether there was none.
    fn append(storage: &mut Self::Storage, chunk: &[u8]) -> bool;
    /// The bytes after the stored text: an unfinished character, or the start of a fault.
    fn leftover(storage: &Self::Storage) -> &[u8];
    /// Drops the first `count` bytes, which end on a boundary.
    fn discard(storage: &mut Self::Storage, count: usize);
}

impl Storable for [u8] {
    type Storage = Vec<u8>;

    #[inline]
    fn stored(storage: &Vec<u8>) -> &[u8] {
        storage
    }

    fn append(storage: &mut Vec<u8>, chunk: &[u8]) -> bool {
        storage.extend_from_slice(chunk);
        true
    }

    fn leftover(_: &Vec<u8>) -> &[u8] {
        &[]
    }

    fn discard(storage: &mut Vec<u8>, count: usize) {
        storage.drain(..count);
    }
}

#[derive(Default)]
pub struct Utf8Storage {
    text: String,
    leftover: Vec<u8>,
}

impl Storable for str {
    type Storage = Utf8Storage;

    #[inline]
    fn stored(storage: &Utf8Storage) -> &str {
        &storage.text
    }

    fn append(storage: &mut Utf8Storage, mut chunk: &[u8]) -> bool {
        while !storage.leftover.is_empty() {
            let Some((&byte, rest)) = chunk.split_first() else {
                return true;
            };
            chunk = rest;
            storage.leftover.push(byte);
            match core::str::from_utf8(&storage.leftover) {
                Ok(character) => {
                    storage.text.push_str(character);
                    storage.leftover.clear();
                }
                Err(error) if error.error_len().is_some() => return false,
                Err(_) => {}
            }
        }
        // The last character is checked apart, so that a cut through it costs no second pass.
        let last = chunk.iter().rev().take(4).position(|b| b & 0xC0 != 0x80);
        let (body, last) = chunk.split_at(chunk.len() - last.map_or(0, |back| back + 1));
        if let Ok(body) = core::str::from_utf8(body) {
            storage.text.push_str(body);
            chunk = last;
        }
        let valid = chunk.utf8_chunks().next().map_or("", |part| part.valid());
        storage.text.push_str(valid);
        let rest = &chunk[valid.len()..];
        storage.leftover.extend(rest.iter().take(4));
        // The next byte tells whether this one starts the byte-order mark of UTF-16.
        if storage.text.is_empty() && matches!(rest, [0xFE | 0xFF]) {
            return true;
        }
        core::str::from_utf8(rest).map_or_else(|error| error.error_len().is_none(), |_| true)
    }

    fn leftover(storage: &Utf8Storage) -> &[u8] {
        &storage.leftover
    }

    fn discard(storage: &mut Utf8Storage, count: usize) {
        storage.text.drain(..count);
    }
}
