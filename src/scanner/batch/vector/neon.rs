//! NEON, which every 64-bit ARM CPU has. A window is four vectors.

#![allow(unsafe_code)]

use core::arch::aarch64::*;
use core::mem::transmute;

use super::shuffles;
use crate::scanner::batch::batcher::{Batcher, Job, Progress};
use crate::scanner::batch::fill::fill;
use crate::scanner::batch::instructions::{Block, Edge, Edges, Numbers, Picker, Squeezer};
use crate::scanner::batch::rows::Writer;
use crate::scanner::runs::native::{BITS, in_table, load};
use crate::tables::Automaton;

pub use crate::scanner::batch::batcher::NoBatches as EmulatedAvx512;
pub use Neon as Baseline;
pub use Neon as UpToAvx2;
pub use Neon as Best;

/// For each byte of four edges, which edge it belongs to, and which byte of it it is.
const EDGE_OF_BYTE: [u8; 16] = [0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3];
const BYTE_IN_EDGE: [u8; 16] = [0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3];

type Window = [uint8x16_t; 4];

#[derive(Clone, Copy)]
pub struct Neon;

/// `change` gets each vector's number, and the vector.
#[inline(always)]
fn each([a, b, c, d]: Window, change: impl Fn(usize, uint8x16_t) -> uint8x16_t) -> Window {
    [change(0, a), change(1, b), change(2, c), change(3, d)]
}

/// One bit for each byte of a window, in which `test` gives all ones or none.
#[cfg_attr(not(debug_assertions), inline(always))]
fn mask(window: Window, test: impl Fn(uint8x16_t) -> uint8x16_t) -> u64 {
    // SAFETY: this module is built only for targets with NEON.
    unsafe {
        let [a, b, c, d] = each(window, |_, bytes| vandq_u8(test(bytes), load(&BITS)));
        let sums = vpaddq_u8(vpaddq_u8(a, b), vpaddq_u8(c, d));
        vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpaddq_u8(sums, sums)))
    }
}

/// The indices of the bits of `mask`, and then zeros.
#[inline(always)]
fn shuffle_of_eight(mask: u8) -> uint8x16_t {
    // SAFETY: this module is built only for targets with NEON.
    unsafe {
        let offsets = vcreate_u8(u64::from_le_bytes(*shuffles::of_eight(mask)));
        vcombine_u8(offsets, vdup_n_u8(0))
    }
}

impl Batcher for Neon {
    #[inline(always)]
    fn is_available() -> bool {
        true
    }

    #[inline(never)]
    fn fill<G: Automaton>(job: Job<'_>) -> Progress {
        fill::<G, _>(Neon, job)
    }
}

impl Picker for Neon {
    #[inline(always)]
    fn states_below(self, states: &Numbers, limit: u16) -> u32 {
        // SAFETY: the target has NEON, and both types are 64 bytes of any value.
        unsafe {
            let [a, b, c, d] = transmute::<Numbers, [int16x8_t; 4]>(*states);
            let below = |states| vreinterpretq_u8_u16(vcltq_s16(states, vdupq_n_s16(limit as i16)));
            let bits = |low, high| vandq_u8(vuzp1q_u8(below(low), below(high)), load(&BITS));
            let pairs = vpaddq_u8(bits(a, b), bits(c, d));
            let fours = vpaddq_u8(pairs, pairs);
            vgetq_lane_u32::<0>(vreinterpretq_u32_u8(vpaddq_u8(fours, fours)))
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pick_edges<const N: usize>(
        self,
        states: &Numbers,
        offsets: &Numbers,
        mask: u32,
        rows: &mut Writer<'_, Edge, 1, N>,
    ) {
        // SAFETY: the target has NEON, and each pair of types has the same size and takes any value.
        let edges = unsafe {
            let [states, offsets] =
                transmute::<[Numbers; 2], [[uint16x8_t; 4]; 2]>([*states, *offsets]);
            let zip = |part: usize| vzipq_u16(states[part], offsets[part]);
            transmute::<[uint16x8x2_t; 4], Edges>([zip(0), zip(1), zip(2), zip(3)])
        };
        self.pick([&edges], mask, rows);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pick<const C: usize, const N: usize>(
        self,
        columns: [&Edges; C],
        mask: u32,
        rows: &mut Writer<'_, Edge, C, N>,
    ) {
        rows.add_parts::<8, 4>(
            #[inline(always)]
            |part| {
                let (mask, mut picked) = ((mask >> (8 * part)) as u8, [[0; 8]; C]);
                for (picked, column) in picked.iter_mut().zip(columns) {
                    // SAFETY: the target has NEON, and these types are 32 bytes of any value.
                    *picked = unsafe {
                        let starts = vshlq_n_u8::<2>(shuffle_of_eight(mask));
                        let edges =
                            transmute::<[Edge; 8], uint8x16x2_t>(column.as_chunks().0[part]);
                        let four = |first| {
                            let edge = vaddq_u8(load(&EDGE_OF_BYTE), vdupq_n_u8(first));
                            let order = vorrq_u8(vqtbl1q_u8(starts, edge), load(&BYTE_IN_EDGE));
                            vqtbl2q_u8(edges, order)
                        };
                        transmute::<[uint8x16_t; 2], [Edge; 8]>([four(0), four(4)])
                    };
                }
                (picked, shuffles::count(mask))
            },
        );
    }
}

impl Squeezer for Neon {
    type Window = Window;

    #[inline(always)]
    fn window(self, bytes: &[u8; 64]) -> Window {
        // SAFETY: both types are 64 bytes of any value.
        unsafe { transmute(*bytes) }
    }

    #[inline(always)]
    fn bytes(self, window: Window) -> [u8; 64] {
        // SAFETY: both types are 64 bytes of any value.
        unsafe { transmute(window) }
    }

    #[inline(always)]
    fn in_range(self, window: Window, first: u8, last: u8) -> u64 {
        // SAFETY: this module is built only for targets with NEON.
        mask(window, |bytes| unsafe {
            vcleq_u8(vsubq_u8(bytes, vdupq_n_u8(first)), vdupq_n_u8(last - first))
        })
    }

    #[inline(always)]
    fn in_table(self, window: Window, nibbles: &[u8; 16]) -> u64 {
        mask(window, |bytes| in_table(bytes, nibbles))
    }

    #[inline(always)]
    fn below(self, window: Window, limit: i8) -> u64 {
        // SAFETY: this module is built only for targets with NEON.
        mask(window, |bytes| unsafe {
            vcltq_s8(vreinterpretq_s8_u8(bytes), vdupq_n_s8(limit))
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn look_up(self, window: Window, table: &[u8; 256], codes: &[u8; 16]) -> Window {
        // SAFETY: the target has NEON, and both types are 256 bytes of any value.
        each(window, |_, bytes| unsafe {
            let [first, second, ..] = transmute::<[u8; 256], [uint8x16x4_t; 4]>(*table);
            let found = vqtbl4q_u8(first, bytes);
            let found = vqtbx4q_u8(found, second, vsubq_u8(bytes, vdupq_n_u8(64)));
            vqtbx1q_u8(found, load(codes), vsubq_u8(bytes, vdupq_n_u8(128)))
        })
    }

    #[inline(always)]
    fn replace(self, window: Window, mask: u64, byte: u8) -> Window {
        // SAFETY: this module is built only for targets with NEON.
        each(window, |part, bytes| unsafe {
            let from = vcombine_u8(vdup_n_u8(2 * part as u8), vdup_n_u8(2 * part as u8 + 1));
            let bits = vqtbl1q_u8(vreinterpretq_u8_u64(vdupq_n_u64(mask)), from);
            vbslq_u8(vtstq_u8(bits, load(&BITS)), vdupq_n_u8(byte), bytes)
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn keep(self, window: Window, mask: u64, offset: usize, block: &mut Block<'_>) {
        let part_of = |part: usize| (mask >> (16 * part)) as u16;
        let count = |part| {
            let [low, high] = part_of(part).to_le_bytes();
            shuffles::count(low) + shuffles::count(high)
        };
        // SAFETY: the target has NEON, and each pair of types has the same size and takes any value.
        unsafe {
            let shuffles = each(window, |part, _| {
                let (_, second) = shuffles::of_sixteen(part_of(part));
                vorrq_u8(shuffle_of_eight(part_of(part) as u8), load(second))
            });
            block.symbols.add_parts::<16, 4>(
                #[inline(always)]
                |part| {
                    let symbols = vqtbl1q_u8(window[part], shuffles[part]);
                    ([transmute::<uint8x16_t, [u8; 16]>(symbols)], count(part))
                },
            );
            block.offsets.add_parts::<16, 4>(
                #[inline(always)]
                |part| {
                    let (first, shuffle) =
                        (vdupq_n_u16((offset + 16 * part) as u16), shuffles[part]);
                    let offsets = [
                        vaddw_u8(first, vget_low_u8(shuffle)),
                        vaddw_high_u8(first, shuffle),
                    ];
                    (
                        [transmute::<[uint16x8_t; 2], [u16; 16]>(offsets)],
                        count(part),
                    )
                },
            );
        }
    }
}
