//! Asks the CPU which instructions it has.

/// Whether the CPU has all the features, asked once. Without `std` there is no detection, and only
/// features enabled at compile time are used.
macro_rules! has_features {
    ($($feature:tt),*) => {{
        #[cfg(feature = "std")]
        let all = {
            use core::sync::atomic::{AtomicU8, Ordering::Relaxed};
            static ANSWER: AtomicU8 = AtomicU8::new(0);
            #[cold]
            fn ask() -> bool {
                let all = $(std::is_x86_feature_detected!($feature))&&*;
                ANSWER.store(1 + u8::from(all), Relaxed);
                all
            }
            match ANSWER.load(Relaxed) {
                0 => ask(),
                answer => answer == 2,
            }
        };
        #[cfg(not(feature = "std"))]
        let all = cfg!(all($(target_feature = $feature),*));
        all
    }};
}
pub(super) use has_features;
