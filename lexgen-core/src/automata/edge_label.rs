//! Sets of bytes and characters in; the text that names them in a table or on an edge out.

use std::fmt::Write;

use crate::sorting::sorted_by;

/// Characters sort before the bytes that are no character.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Symbol {
    Character(char),
    Byte(u8),
}

impl Symbol {
    pub fn of_byte(byte: u8) -> Symbol {
        match byte.is_ascii() {
            true => Symbol::Character(byte.into()),
            false => Symbol::Byte(byte),
        }
    }

    fn successor(self) -> Option<Symbol> {
        match self {
            Symbol::Character(character) => (character..=char::MAX).nth(1).map(Symbol::Character),
            Symbol::Byte(byte) => byte.checked_add(1).map(Symbol::Byte),
        }
    }

    fn write(self, text: &mut String) {
        match self {
            Symbol::Character(shown @ ('\t' | '\n' | '\r' | '\\')) => {
                text.extend(shown.escape_default())
            }
            Symbol::Character(shown @ '!'..='~') => text.push(shown),
            // In a picture, a bare `ε` is a move that reads nothing.
            Symbol::Character('ε') => text.extend('ε'.escape_unicode()),
            Symbol::Character(shown @ '\u{80}'..) => text.extend(shown.escape_debug()),
            Symbol::Character(ascii) => _ = write!(text, "\\x{:02X}", ascii as u8),
            Symbol::Byte(ascii @ ..0x80) => Symbol::of_byte(ascii).write(text),
            Symbol::Byte(byte) => _ = write!(text, "\\x{byte:02X}"),
        }
    }
}

/// A set of bytes as ranges between spaces, in printable ASCII: `\t \x20 + - 0-9 \x80-\xBF`.
pub fn describe_bytes(bytes: impl IntoIterator<Item = u8>) -> String {
    let mut ranges = Vec::new();
    for byte in bytes {
        ranges.push((Symbol::Byte(byte), Symbol::Byte(byte)));
    }
    describe(&ranges, usize::MAX)
}

/// Like [`describe_bytes`], for ranges of any symbols. After the `most` ranges comes a count of the rest.
pub(super) fn describe(unsorted: &[(Symbol, Symbol)], most: usize) -> String {
    let mut ranges: Vec<(Symbol, Symbol)> = Vec::new();
    for &(first, last) in &sorted_by(unsorted, |a, b| a.0.cmp(&b.0)) {
        match ranges.last_mut() {
            Some(kept) if first <= kept.1 || kept.1.successor() == Some(first) => {
                kept.1 = kept.1.max(last);
            }
            _ => ranges.push((first, last)),
        }
    }
    // "and 1 more" would be no shorter.
    let shown = if ranges.len() - ranges.len().min(most) > 1 {
        most
    } else {
        ranges.len()
    };
    let mut text = String::new();
    for &(first, last) in &ranges[..shown] {
        if !text.is_empty() {
            text.push(' ');
        }
        first.write(&mut text);
        if first != last {
            text.push(if first.successor() == Some(last) {
                ' '
            } else {
                '-'
            });
            last.write(&mut text);
        }
    }
    if shown < ranges.len() {
        _ = write!(text, " … ({} more ranges)", ranges.len() - shown);
    }
    text
}
