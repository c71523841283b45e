//! Texts long enough for the lanes, which start only after some hundreds of tokens.

use lexgen::testing::Path;
use lexgen_conformance::dice::Dice;
use lexgen_conformance::grammar::Compiled;
use lexgen_conformance::inputs::{boundaries, input};
use lexgen_conformance::oracle::{Oracle, Token};
use lexgen_conformance::scanner::{Scanner, Way};

use crate::languages::{self, Language, stretched};
use crate::{for_grammars, seeds};

/// So many bytes of a language's tidy text bring the batches to their full size.
const RUN_UP: usize = 2000;

/// Runs a check on each language, for a `str` and for bytes.
fn for_languages(check: impl Fn(&Language, &Compiled, &Scanner, &mut Dice)) {
    for language in languages::ALL {
        for utf8 in [true, false] {
            let compiled = language.compile(utf8);
            let scanner = compiled.scanner();
            for seed in seeds(1) {
                println!("{}, utf8 = {utf8}, seed {seed}", language.name);
                let mut dice = Dice::seeded(2 * seed + u64::from(utf8));
                check(language, &compiled, &scanner, &mut dice);
            }
        }
    }
}

fn agreed_tokens(scanner: &Scanner, text: &[u8]) -> Vec<Token> {
    let tokens = scanner.tokens(text, Way::Whole(Path::Plain));
    scanner.assert_fast_paths_give(text, &tokens);
    tokens
}

#[test]
fn every_way_gives_the_oracles_tokens() {
    for_languages(|language, compiled, scanner, dice| {
        let text = language.text(dice, 12_000, compiled.spec.utf8);
        let expected = scanner.checked_tokens(&text, &mut Oracle::new(&compiled.spec));
        assert!(expected.len() > 600, "only {} tokens", expected.len());
        scanner.assert_fast_paths_give(&text, &expected);
        scanner.assert_gives(&text, Way::Batch, &expected);
        scanner.assert_gives(&text, Way::Rewinding, &expected);
    });
}

#[test]
fn every_path_agrees_on_texts_with_errors_and_long_constructs() {
    for_languages(|language, compiled, scanner, dice| {
        for _ in 0..4 {
            agreed_tokens(scanner, &language.text(dice, 30_000, compiled.spec.utf8));
        }
    });
}

#[test]
fn every_path_agrees_wherever_a_text_starts_and_ends() {
    for_languages(|language, compiled, scanner, dice| {
        let mut text = language.tidy_text(dice, RUN_UP);
        text.extend(language.text(dice, 1000, compiled.spec.utf8));
        let places = boundaries(&compiled.spec, &text);
        // The ends take every place in a window, and in a round of the lanes.
        for step in 0..64 {
            agreed_tokens(scanner, &text[..places[places.len() - 1 - 13 * step]]);
        }
        for &start in &places[..32] {
            agreed_tokens(scanner, &text[start..]);
        }
    });
}

#[test]
fn lanes_that_start_inside_a_string_or_a_comment_are_mended() {
    for_languages(|language, _, scanner, dice| {
        for &construct in language.stretchy {
            let mut text = language.tidy_text(dice, RUN_UP);
            for length in (0..140).step_by(3).chain([255, 256, 257, 600, 2048, 5000]) {
                text.extend(stretched(construct, length));
                let between = dice.below(200);
                text.extend(language.tidy_text(dice, between));
            }
            agreed_tokens(scanner, &text);
        }
    });
}

#[test]
fn a_token_may_be_longer_than_the_queues_offsets_can_count() {
    for_languages(|language, _, scanner, dice| {
        for &construct in language.stretchy {
            let mut text = language.tidy_text(dice, RUN_UP);
            text.extend(stretched(construct, 66_000));
            let unclosed = text.len() - construct[2].len();
            text.extend(language.tidy_text(dice, RUN_UP));
            agreed_tokens(scanner, &text);
            if dice.one_in(2) {
                agreed_tokens(scanner, &text[..unclosed]);
            }
        }
    });
}

#[test]
fn tokens_that_are_far_apart_keep_their_spans() {
    for_languages(|language, _, scanner, dice| {
        let mut text = language.tidy_text(dice, RUN_UP);
        for _ in 0..300 {
            text.extend(language.tidy_text(dice, 1));
            text.resize(text.len() + dice.within(200..=300), b' ');
        }
        text.extend(language.tidy_text(dice, RUN_UP));
        agreed_tokens(scanner, &text);
    });
}

#[test]
fn partial_texts_and_streams_give_the_tokens_of_the_whole() {
    for_languages(|language, compiled, scanner, dice| {
        let text = language.text(dice, 15_000, compiled.spec.utf8);
        let expected = scanner.tokens(&text, Way::Whole(Path::Plain));
        for one_in in [60, 700, 700, 4000] {
            let cuts: Vec<usize> = (0..text.len()).filter(|_| dice.one_in(one_in)).collect();
            scanner.assert_gives(&text, Way::Pushed(&cuts), &expected);
            scanner.assert_gives(&text, Way::Read(&cuts), &expected);
        }
        let places = boundaries(&compiled.spec, &text);
        for _ in 0..12 {
            let end = places[dice.within(RUN_UP..=3 * RUN_UP)];
            scanner.assert_partial_begins(&text[..end], &expected);
        }
    });
}

fn assert_paths_agree_when_meddled_with(scanner: &Scanner, text: &[u8], dice: &mut Dice) {
    for one_in in [8, 60, 400] {
        let seed = dice.below(1 << 30) as u64;
        let way = |path| Way::Meddling { path, seed, one_in };
        let expected = scanner.tokens(text, way(Path::Plain));
        for path in Path::ALL.into_iter().filter(|&path| path != Path::Plain) {
            scanner.assert_gives(text, way(path), &expected);
        }
    }
}

#[test]
fn a_parser_may_bump_peek_rewind_and_change_modes_in_the_middle_of_a_batch() {
    for_languages(|language, compiled, scanner, dice| {
        let text = language.text(dice, 30_000, compiled.spec.utf8);
        assert_paths_agree_when_meddled_with(scanner, &text, dice);
    });
}

#[test]
fn a_parser_may_do_so_with_any_grammar() {
    for_grammars(80, 40, |compiled, dice| {
        let text = input(dice, &compiled.spec, 3000);
        assert_paths_agree_when_meddled_with(&compiled.scanner(), &text, dice);
    });
}

#[test]
fn random_grammars_stream_long_texts() {
    for_grammars(60, 60, |compiled, dice| {
        let (scanner, text) = (compiled.scanner(), input(dice, &compiled.spec, 5000));
        let expected = scanner.tokens(&text, Way::Whole(Path::Plain));
        let cuts: Vec<usize> = (0..text.len()).filter(|_| dice.one_in(900)).collect();
        scanner.assert_gives(&text, Way::Pushed(&cuts), &expected);
        let end = dice.pick(&boundaries(&compiled.spec, &text));
        scanner.assert_partial_begins(&text[..end], &expected);
    });
}
