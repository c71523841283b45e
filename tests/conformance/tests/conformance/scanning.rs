//! Every way of scanning gives the oracle's tokens.

use lexgen::testing::Path;
use lexgen_conformance::inputs::{boundaries, input, repetitive_input};
use lexgen_conformance::oracle::{Kind, Oracle};
use lexgen_conformance::scanner::Way;

use crate::for_grammars;

/// The bytes that the scanner looks at together.
const WINDOW: usize = 64;

/// The most tokens that it finds ahead of the iterator.
const QUEUE: usize = 256;

#[test]
fn every_path_gives_the_oracles_tokens() {
    let (mut tokens, mut errors) = (0, 0);
    for_grammars(1000, 120, |compiled, dice| {
        let (scanner, mut oracle) = (compiled.scanner(), Oracle::new(&compiled.spec));
        for length in [1, 3, 10, 30, 100, 300] {
            let text = input(dice, &compiled.spec, length);
            let expected = scanner.checked_tokens(&text, &mut oracle);
            scanner.assert_fast_paths_give(&text, &expected);
            let matched = expected
                .iter()
                .filter(|(kind, _)| matches!(kind, Kind::Rule(_)))
                .count();
            (tokens, errors) = (tokens + matched, errors + expected.len() - matched);
        }
    });
    assert!(
        tokens > 50_000 && errors > 50_000,
        "{tokens} tokens, {errors} errors"
    );
}

#[test]
fn what_is_remembered_of_long_failed_scans_changes_no_token() {
    let mut remembering = 0;
    for_grammars(600, 60, |compiled, dice| {
        let scanner = compiled.scanner();
        if scanner.tables.memo_size.doomed + scanner.tables.memo_size.lookaheads == 0 {
            return;
        }
        remembering += 1;
        let mut oracle = Oracle::new(&compiled.spec);
        for _ in 0..3 {
            let mut text = Vec::new();
            while text.len() < 120 {
                let unit = repetitive_input(dice, &compiled.spec);
                text.extend(unit.repeat(dice.within(34..=60) / unit.len()));
                text.extend(input(dice, &compiled.spec, 1));
            }
            let expected = scanner.checked_tokens(&text, &mut oracle);
            scanner.assert_fast_paths_give(&text, &expected);
            scanner.assert_gives(&text, Way::Rewinding, &expected);
            scanner.assert_gives(&text, Way::Pushed(&[dice.below(text.len())]), &expected);
        }
    });
    assert!(
        remembering > 100,
        "only {remembering} grammars remember anything"
    );
}

#[test]
fn every_path_agrees_at_each_length_and_alignment_around_a_windows_edge() {
    for_grammars(60, 60, |compiled, dice| {
        let scanner = compiled.scanner();
        let text = input(dice, &compiled.spec, 2 * WINDOW + 20);
        let places = boundaries(&compiled.spec, &text[..]);
        let near = places
            .iter()
            .copied()
            .take_while(|&at| at <= 2 * WINDOW + 20);
        let lengths = near.clone().map(|end| &text[..end]);
        let alignments = near
            .filter(|&start| start <= WINDOW)
            .map(|start| &text[start..]);
        for part in lengths.chain(alignments) {
            scanner.assert_fast_paths_give(part, &scanner.tokens(part, Way::Whole(Path::Plain)));
        }
    });
}

#[test]
fn long_texts_agree_across_refills_of_the_queue() {
    let mut refills = 0;
    for_grammars(150, 150, |compiled, dice| {
        let scanner = compiled.scanner();
        let text = input(dice, &compiled.spec, 4000);
        let expected = scanner.tokens(&text, Way::Whole(Path::Plain));
        scanner.assert_fast_paths_give(&text, &expected);
        scanner.assert_gives(&text, Way::Batch, &expected);
        refills += expected.len() / QUEUE;
    });
    assert!(refills > 500, "only {refills} queues' worth of tokens");
}

#[test]
fn peeking_and_rewinding_change_no_token() {
    for_grammars(150, 50, |compiled, dice| {
        let (scanner, text) = (compiled.scanner(), input(dice, &compiled.spec, 300));
        scanner.assert_gives(
            &text,
            Way::Rewinding,
            &scanner.tokens(&text, Way::Whole(Path::Plain)),
        );
    });
}
