//! A list of numbers, most of them small, in a value of four words. Only a long list allocates.
//!
//! Each byte holds seven bits of a number, the lowest first, and its top bit says that more follow.

use alloc::vec::Vec;

const INLINE: usize = 30;
const MORE: u8 = 0x80;

/// Equal lists are equal values.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Packed {
    Inline { length: u8, bytes: [u8; INLINE] },
    Heap(Vec<u8>),
}

impl Packed {
    pub const EMPTY: Packed = Packed::Inline {
        length: 0,
        bytes: [0; INLINE],
    };

    #[inline]
    pub fn extend(&mut self, numbers: impl IntoIterator<Item = usize>) {
        numbers.into_iter().for_each(|number| self.push(number));
    }

    #[inline]
    fn push(&mut self, mut number: usize) {
        while number >= MORE.into() {
            self.push_byte(number as u8 | MORE);
            number >>= 7;
        }
        self.push_byte(number as u8);
    }

    #[inline]
    fn push_byte(&mut self, byte: u8) {
        match self {
            Packed::Inline { length, bytes } if usize::from(*length) < INLINE => {
                bytes[usize::from(*length)] = byte;
                *length += 1;
            }
            _ => self.push_byte_on_heap(byte),
        }
    }

    #[cold]
    fn push_byte_on_heap(&mut self, byte: u8) {
        match self {
            Packed::Inline { bytes, .. } => *self = Packed::Heap([&bytes[..], &[byte]].concat()),
            Packed::Heap(bytes) => bytes.push(byte),
        }
    }

    pub fn numbers(&self) -> impl Iterator<Item = usize> {
        let bytes = match self {
            Packed::Inline { length, bytes } => &bytes[..usize::from(*length)],
            Packed::Heap(bytes) => bytes,
        };
        let add = |number: usize, byte: &u8| number << 7 | usize::from(byte & !MORE);
        (bytes.split_inclusive(|byte| byte & MORE == 0)).map(move |it| it.iter().rfold(0, add))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_of_any_size_come_back_from_lists_of_any_length() {
        let samples = [0, 1, 127, 128, 300, 16_384, usize::MAX];
        for count in 0..40 {
            let (mut packed, numbers) = (Packed::EMPTY, samples.into_iter().cycle().take(count));
            packed.extend(numbers.clone());
            assert!(packed.numbers().eq(numbers));
        }
    }
}
