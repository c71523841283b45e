//! Stand-ins for the AVX-512 intrinsics that the scanner uses. Each does, an element at a time, what
//! Intel's intrinsic of that name does.

use core::arch::x86_64::__m128i;
pub use core::arch::x86_64::{__m256i, __m512i, _MM_HINT_T1, _mm_prefetch};

/// The same bytes as another type. Both are vectors or arrays of integers.
macro_rules! cast {
    ($value:expr, $from:ty => $to:ty) => {
        // SAFETY: the compiler checks the sizes, and such types take any value.
        unsafe { core::mem::transmute::<$from, $to>($value) }
    };
}

/// Repeats `$body` for each element of a vector of `$type`, with each input seen as an array of those.
/// Unoptimised, `while` is several times as fast as an iterator.
macro_rules! for_elements {
    ($type:ty, ($($input:ident),*), $index:ident => $body:expr) => {{
        $(let $input = cast!($input, __m512i => [$type; 64 / size_of::<$type>()]);)*
        let mut $index = 0;
        while $index < const { 64 / size_of::<$type>() } {
            $body;
            $index += 1;
        }
    }};
}

/// The vector with these elements.
macro_rules! vector {
    ($type:ty, $inputs:tt, $index:ident => $element:expr) => {{
        let mut result = [0; 64 / size_of::<$type>()];
        for_elements!($type, $inputs, $index => result[$index] = $element);
        cast!(result, [$type; 64 / size_of::<$type>()] => __m512i)
    }};
}

/// The mask with a bit for each element that passes.
macro_rules! mask {
    ($type:ty, $inputs:tt, $index:ident => $test:expr) => {{
        let mut mask = 0;
        for_elements!($type, $inputs, $index => if $test { mask |= 1 << $index });
        mask
    }};
}

/// The elements of `$a` that `$mask` picks, and after them the rest of `$rest`.
macro_rules! compress {
    ($type:ty, $rest:ident, $mask:ident, $a:ident) => {{
        let mut result = cast!($rest, __m512i => [$type; 64 / size_of::<$type>()]);
        let mut count = 0;
        for_elements!($type, ($a), i => if $mask >> i & 1 != 0 {
            result[count] = $a[i];
            count += 1;
        });
        cast!(result, [$type; 64 / size_of::<$type>()] => __m512i)
    }};
}

/// # Safety
///
/// `address` must have 64 readable bytes.
pub unsafe fn _mm512_loadu_si512(address: *const __m512i) -> __m512i {
    // SAFETY: the caller's promise.
    unsafe { address.read_unaligned() }
}

pub fn _mm512_setzero_si512() -> __m512i {
    _mm512_set1_epi8(0)
}

pub fn _mm512_set1_epi8(value: i8) -> __m512i {
    cast!([value; 64], [i8; 64] => __m512i)
}

pub fn _mm512_set1_epi16(value: i16) -> __m512i {
    cast!([value; 32], [i16; 32] => __m512i)
}

pub fn _mm512_set1_epi64(value: i64) -> __m512i {
    cast!([value; 8], [i64; 8] => __m512i)
}

pub fn _mm512_broadcast_i32x4(a: __m128i) -> __m512i {
    cast!([a; 4], [__m128i; 4] => __m512i)
}

pub fn _mm512_mask_set1_epi8(rest: __m512i, mask: u64, value: i8) -> __m512i {
    vector!(i8, (rest), i => if mask >> i & 1 != 0 { value } else { rest[i] })
}

pub fn _mm512_cvtepu16_epi32(a: __m256i) -> __m512i {
    let a = cast!(a, __m256i => [u16; 16]);
    vector!(u32, (), i => a[i] as u32)
}

pub fn _mm512_and_si512(a: __m512i, b: __m512i) -> __m512i {
    vector!(u64, (a, b), i => a[i] & b[i])
}

pub fn _mm512_or_si512(a: __m512i, b: __m512i) -> __m512i {
    vector!(u64, (a, b), i => a[i] | b[i])
}

pub fn _mm512_add_epi16(a: __m512i, b: __m512i) -> __m512i {
    vector!(u16, (a, b), i => a[i].wrapping_add(b[i]))
}

pub fn _mm512_sub_epi8(a: __m512i, b: __m512i) -> __m512i {
    vector!(u8, (a, b), i => a[i].wrapping_sub(b[i]))
}

pub fn _mm512_slli_epi32(a: __m512i, count: u32) -> __m512i {
    vector!(u32, (a), i => a[i] << count)
}

pub fn _mm512_srli_epi16(a: __m512i, count: u32) -> __m512i {
    vector!(u16, (a), i => a[i] >> count)
}

pub fn _mm512_cmplt_epi8_mask(a: __m512i, b: __m512i) -> u64 {
    mask!(i8, (a, b), i => a[i] < b[i])
}

pub fn _mm512_cmplt_epi16_mask(a: __m512i, b: __m512i) -> u32 {
    mask!(i16, (a, b), i => a[i] < b[i])
}

pub fn _mm512_cmple_epu8_mask(a: __m512i, b: __m512i) -> u64 {
    mask!(u8, (a, b), i => a[i] <= b[i])
}

pub fn _mm512_test_epi8_mask(a: __m512i, b: __m512i) -> u64 {
    mask!(u8, (a, b), i => a[i] & b[i] != 0)
}

pub fn _mm512_movepi8_mask(a: __m512i) -> u64 {
    mask!(i8, (a), i => a[i] < 0)
}

/// Each quarter is a table of its own, and an index with its high bit set gives zero.
pub fn _mm512_shuffle_epi8(table: __m512i, indices: __m512i) -> __m512i {
    vector!(u8, (table, indices), i => match indices[i] {
        0x80.. => 0,
        index => table[i / 16 * 16 + index as usize % 16],
    })
}

pub fn _mm512_permutex2var_epi8(low: __m512i, indices: __m512i, high: __m512i) -> __m512i {
    let table = cast!([low, high], [__m512i; 2] => [u8; 128]);
    vector!(u8, (indices), i => table[indices[i] as usize % 128])
}

pub fn _mm512_mask_permutexvar_epi8(
    rest: __m512i,
    mask: u64,
    indices: __m512i,
    table: __m512i,
) -> __m512i {
    vector!(u8, (rest, indices, table), i => match mask >> i & 1 {
        0 => rest[i],
        _ => table[indices[i] as usize % 64],
    })
}

pub fn _mm512_mask_compress_epi8(rest: __m512i, mask: u64, a: __m512i) -> __m512i {
    compress!(u8, rest, mask, a)
}

pub fn _mm512_mask_compress_epi16(rest: __m512i, mask: u32, a: __m512i) -> __m512i {
    compress!(u16, rest, mask, a)
}

pub fn _mm512_mask_compress_epi32(rest: __m512i, mask: u16, a: __m512i) -> __m512i {
    compress!(u32, rest, mask, a)
}
