//! Measures UTF-8 text in each unit that a position may count.

use core::ops::{Add, Sub};

/// The length of a text in each encoding.
#[derive(Clone, Copy, Debug, Default)]
pub struct Size {
    pub bytes: usize,
    pub utf16: usize,
    pub chars: usize,
}

impl Size {
    /// A character counts at its first byte, so `text` may start or end inside one.
    #[inline]
    pub fn of(text: &[u8]) -> Size {
        let chars = text.iter().filter(|&&byte| !is_continuation(byte)).count();
        let surrogate_pairs = text.iter().filter(|&&byte| byte >= 0xF0).count();
        Size {
            bytes: text.len(),
            utf16: chars + surrogate_pairs,
            chars,
        }
    }
}

impl Add for Size {
    type Output = Size;

    #[inline]
    fn add(self, other: Size) -> Size {
        Size {
            bytes: self.bytes + other.bytes,
            utf16: self.utf16 + other.utf16,
            chars: self.chars + other.chars,
        }
    }
}

impl Sub for Size {
    type Output = Size;

    #[inline]
    fn sub(self, other: Size) -> Size {
        Size {
            bytes: self.bytes - other.bytes,
            utf16: self.utf16 - other.utf16,
            chars: self.chars - other.chars,
        }
    }
}

/// The offset after each LF, CRLF and lone CR.
pub fn line_break_ends(text: &[u8]) -> impl Iterator<Item = usize> {
    let ends_break = |&end: &usize| match text[end - 1] {
        b'\n' => true,
        b'\r' => text.get(end) != Some(&b'\n'),
        _ => false,
    };
    (1..text.len() + 1).filter(ends_break)
}

/// Where the line break that ends at `end` starts.
#[inline]
pub fn line_break_start(text: &[u8], end: usize) -> usize {
    end - if text[..end].ends_with(b"\r\n") { 2 } else { 1 }
}

/// `offset`, or the start of the character or CRLF that it is inside.
#[inline]
pub fn round_down(text: &[u8], offset: usize) -> usize {
    if text[..offset].ends_with(b"\r") && text[offset..].starts_with(b"\n") {
        return offset - 1;
    }
    let starts_char = |&at: &usize| text.get(at).is_none_or(|&byte| !is_continuation(byte));
    let mut nearby = (offset.saturating_sub(3)..=offset).rev();
    nearby.find(starts_char).unwrap_or(offset)
}

#[inline]
fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}
