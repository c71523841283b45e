//! A list of numbers, most of them small, in a value of four words. Only a long list allocates.
//!
//! Each byte holds seven bits of a number, the lowest first, and its top bit says that more follow.

use alloc::boxed::Box;
use alloc::vec::Vec;

const INLINE: usize = 30;
const MORE: u8 = 0x80;

/// Equal lists are equal values.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Packed {
    Inline { length: u8, bytes: [u8; INLINE] },
    Heap(Box<[u8]>),
}

impl Packed {
    #[inline(always)]
    pub fn new(numbers: impl Iterator<Item = usize> + Clone) -> Self {
        let mut bytes = [0; INLINE];
        let length = numbers.clone().try_fold(0, |length: u8, number| {
            *bytes.get_mut(usize::from(length))? = number as u8;
            (number < MORE.into()).then_some(length + 1)
        });
        match length {
            Some(length) => Packed::Inline { length, bytes },
            None => Self::of_many_or_large(numbers),
        }
    }

    #[cold]
    fn of_many_or_large(numbers: impl Iterator<Item = usize>) -> Self {
        let mut all = Vec::new();
        for mut number in numbers {
            while number >= MORE.into() {
                all.push(number as u8 | MORE);
                number >>= 7;
            }
            all.push(number as u8);
        }
        if all.len() > INLINE {
            return Packed::Heap(all.into());
        }
        let (length, mut bytes) = (all.len() as u8, [0; INLINE]);
        bytes[..all.len()].copy_from_slice(&all);
        Packed::Inline { length, bytes }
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
        for (count, kinds) in (0..40).flat_map(|count| [(count, 3), (count, samples.len())]) {
            let numbers = samples[..kinds].iter().copied().cycle().take(count);
            assert!(Packed::new(numbers.clone()).numbers().eq(numbers));
        }
    }
}
