//! Text that arrives in pieces gives the tokens of the whole, wherever it is cut.

use lexgen::testing::Path;
use lexgen_conformance::inputs::{boundaries, input};
use lexgen_conformance::scanner::Way;

use crate::for_grammars;

#[test]
fn a_short_text_gives_the_same_tokens_for_every_set_of_cuts() {
    for_grammars(300, 20, |compiled, dice| {
        let (scanner, mut text) = (compiled.scanner(), input(dice, &compiled.spec, 8));
        let end = boundaries(&compiled.spec, &text)
            .into_iter()
            .rfind(|&end| end <= 8);
        text.truncate(end.unwrap());
        let expected = scanner.tokens(&text, Way::Whole(Path::Plain));
        for set in 0..1 << (text.len() - 1) {
            let cuts: Vec<usize> = (1..text.len())
                .filter(|at| set >> (at - 1) & 1 == 1)
                .collect();
            scanner.assert_gives(&text, Way::Pushed(&cuts), &expected);
        }
    });
}

#[test]
fn a_longer_text_gives_the_same_tokens_for_each_single_cut() {
    for_grammars(150, 50, |compiled, dice| {
        let (scanner, text) = (compiled.scanner(), input(dice, &compiled.spec, 70));
        let expected = scanner.tokens(&text, Way::Whole(Path::Plain));
        for cut in 0..=text.len() {
            scanner.assert_gives(&text, Way::Pushed(&[cut]), &expected);
        }
        for cut in boundaries(&compiled.spec, &text) {
            scanner.assert_partial_begins(&text[..cut], &expected);
        }
    });
}

#[test]
fn a_long_text_gives_the_same_tokens_in_chunks_of_any_size() {
    for_grammars(200, 60, |compiled, dice| {
        let (scanner, text) = (compiled.scanner(), input(dice, &compiled.spec, 500));
        let expected = scanner.tokens(&text, Way::Whole(Path::Plain));
        for one_in in [1, 4, 100] {
            let cuts: Vec<usize> = (0..text.len()).filter(|_| dice.one_in(one_in)).collect();
            scanner.assert_gives(&text, Way::Pushed(&cuts), &expected);
            scanner.assert_gives(&text, Way::Read(&cuts), &expected);
        }
    });
}
