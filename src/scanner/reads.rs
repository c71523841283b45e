//! Counts the bytes that the scanner examines, so that tests can check linear time without a clock. It also
//! notes which instructions examined them.

#[cfg(feature = "testing")]
std::thread_local! {
    static READS: core::cell::Cell<u64> = const { core::cell::Cell::new(0) };
    static BATCHER: core::cell::Cell<Option<&str>> = const { core::cell::Cell::new(None) };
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

/// The name of the type whose instructions made this thread's last batch, if there was one since the last call.
#[cfg(feature = "testing")]
pub fn take_last_batcher() -> Option<&'static str> {
    BATCHER.take()?.rsplit("::").next()
}

/// Counts the bytes of a batch that `vector` made.
#[inline(always)]
pub fn count_batch<V>(_vector: V, bytes: usize) {
    count_reads(bytes);
    #[cfg(feature = "testing")]
    BATCHER.set(Some(core::any::type_name::<V>()));
}
