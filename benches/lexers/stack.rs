//! Measures how much stack a function uses, on Linux: fills the free stack with one byte, runs the
//! function, and finds the deepest byte that has changed.

use std::fs::File;
use std::hint::black_box;
use std::io::{self, Read, Seek, SeekFrom};

const FILLED_BYTES: usize = 256 * 1024;
const FILLER: u8 = 0xA5;

/// Gives the lowest address that it filled.
#[inline(never)]
fn fill_free_stack() -> usize {
    let mut bytes = [FILLER; FILLED_BYTES];
    black_box(&mut bytes).as_ptr().addr()
}

#[inline(never)]
pub(crate) fn bytes_used(work: &dyn Fn()) -> io::Result<usize> {
    // Rust may not read a finished call's stack, but the kernel may.
    let mut memory = File::open("/proc/self/mem")?;
    let mut after = vec![0; FILLED_BYTES];
    // A first call of a shared library's function takes stack for the dynamic linker.
    work();
    let lowest = fill_free_stack();
    work();
    memory.seek(SeekFrom::Start(lowest as u64))?;
    memory.read_exact(&mut after)?;
    match after.iter().take_while(|&&byte| byte == FILLER).count() {
        0 => Err(io::Error::other("more stack was used than was filled")),
        untouched => Ok(FILLED_BYTES - untouched),
    }
}
