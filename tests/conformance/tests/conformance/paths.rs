//! Each path runs the instructions that it is named for, so the tests that compare paths do test them.
//!
//! CI also runs this file under qemu-user, for which those tests are too slow. So it has short forms of them.

use lexgen::testing::{Path, take_last_batcher};
use lexgen_conformance::dice::Dice;
use lexgen_conformance::inputs::{boundaries, input};
use lexgen_conformance::scanner::{Scanner, Way};

use crate::for_grammars;
use crate::languages::{self, JSON};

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

/// Whether the best path made a batch, once it has agreed with the plain search.
fn best_path_agrees(scanner: &Scanner, text: &[u8]) -> bool {
    let expected = scanner.tokens(text, Way::Whole(Path::Plain));
    take_last_batcher();
    scanner.assert_gives(text, Way::Whole(Path::Best), &expected);
    take_last_batcher().is_some()
}

#[test]
fn the_best_path_agrees_on_each_language_wherever_its_text_ends() {
    for language in languages::ALL {
        for utf8 in [true, false] {
            let (compiled, mut dice) = (language.compile(utf8), Dice::seeded(utf8.into()));
            let (scanner, mut text) = (compiled.scanner(), language.tidy_text(&mut dice, 600));
            let start = text.len();
            text.extend(language.text(&mut dice, 15_000, utf8));
            let ends = boundaries(&compiled.spec, &text)
                .into_iter()
                .filter(|&end| end > start);
            for end in ends.step_by(5).take(16).chain([text.len()]) {
                let batched = best_path_agrees(&scanner, &text[..end]);
                assert_eq!(
                    batched,
                    expected_batcher(Path::Best).is_some(),
                    "{}",
                    language.name
                );
            }
        }
    }
}

#[test]
fn the_best_path_agrees_on_random_grammars() {
    let mut batched = 0;
    for_grammars(20, 20, |compiled, dice| {
        let text = input(dice, &compiled.spec, 3000);
        batched += usize::from(best_path_agrees(&compiled.scanner(), &text));
    });
    assert!(
        batched >= 20 || expected_batcher(Path::Best).is_none(),
        "only {batched} made a batch"
    );
}
