//! Each path runs the instructions that it is named for, so the tests that compare paths do test them.

use lexgen::testing::{Path, take_last_batcher};
use lexgen_conformance::scanner::Way;

use crate::languages::JSON;

/// The type that makes a path's batches on this CPU.
#[cfg(target_arch = "x86_64")]
fn expected_batcher(path: Path) -> Option<&'static str> {
    use std::is_x86_feature_detected as has;
    let has_avx512 = has!("avx512bw") && has!("avx512vbmi") && has!("avx512vbmi2");
    match path {
        Path::EmulatedAvx512 => Some("EmulatedAvx512"),
        Path::Best if has_avx512 => Some("Avx512"),
        Path::Best | Path::Avx2 if has!("avx2") => Some("Avx2"),
        _ => None,
    }
}

#[cfg(not(target_arch = "x86_64"))]
fn expected_batcher(path: Path) -> Option<&'static str> {
    let has_neon = cfg!(all(target_arch = "aarch64", target_endian = "little"));
    let makes_batches = matches!(path, Path::Baseline | Path::Avx2 | Path::Best);
    (has_neon && makes_batches).then_some("Neon")
}

#[test]
fn each_path_makes_batches_with_its_own_instructions() {
    let scanner = JSON.compile(true).scanner();
    let text = r#"{"name": [1, true]} "#.repeat(500);
    let batchers = Path::ALL.map(|path| {
        take_last_batcher();
        scanner.tokens(text.as_bytes(), Way::Whole(path));
        take_last_batcher()
    });
    assert_eq!(
        batchers,
        Path::ALL.map(expected_batcher),
        "for {:?}",
        Path::ALL
    );

    // CI names what its machine or emulator must reach.
    let required = std::env::var("LEXGEN_REQUIRED_BATCHERS").unwrap_or_default();
    for name in required.split_whitespace() {
        assert!(batchers.contains(&Some(name)), "no path took {name}");
    }
}
