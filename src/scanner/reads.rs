//! Counts the bytes that the scanner examines, so that tests can check linear time without a clock.

#[cfg(feature = "testing")]
std::thread_local! {
    static READS: core::cell::Cell<u64> = const { core::cell::Cell::new(0) };
}

/// How many bytes scanners on this thread have examined, counting a byte each time.
#[cfg(feature = "testing")]
pub fn bytes_examined() -> u64 {
    READS.get()
}

#[inline(always)]
pub fn count_reads(_bytes: usize) {
    #[cfg(feature = "testing")]
    READS.set(READS.get() + _bytes as u64);
}
