//! A saved state and an edited list give the tokens that a new lexer gives.

use lexgen::testing::Path;
use lexgen_conformance::dice::Dice;
use lexgen_conformance::grammar::Compiled;
use lexgen_conformance::inputs::{boundaries, input, repetitive_input};
use lexgen_conformance::scanner::{Revision, Way};

use crate::for_grammars;

/// Makes so many edits of up to `size` bytes, and checks the list after each.
fn edit(compiled: &Compiled, dice: &mut Dice, first: &[u8], count: usize, size: usize) {
    let (spec, mut text, mut revisions) = (&compiled.spec, first.to_vec(), Vec::new());
    for _ in 0..count {
        let places = boundaries(spec, &text);
        let last = places.len() - 1;
        let from = [0, last, dice.within(0..=last)][dice.below(8).min(2)];
        let to = last.min(from + dice.pick(&[0, 1, 1, size / 2, size]));
        let mut new = input(dice, spec, size);
        let cuts = boundaries(spec, &new);
        let cut = dice.below(cuts.len());
        new = new[cuts[cut]..cuts[(cut + dice.pick(&[0, 1, 1, size])).min(cuts.len() - 1)]].into();
        let (old_range, new_length) = (places[from]..places[to], new.len());
        text.splice(old_range.clone(), new);
        revisions.push(Revision {
            text: text.clone(),
            old_range,
            new_length,
        });
    }
    let scanner = compiled.scanner();
    let expected = scanner.tokens(&text, Way::Whole(Path::Plain));
    assert!(scanner.tokens(first, Way::Edited(&revisions)) == expected);
}

#[test]
fn a_new_lexer_for_each_token_goes_on_from_the_saved_state() {
    for_grammars(200, 30, |compiled, dice| {
        let (scanner, text) = (compiled.scanner(), input(dice, &compiled.spec, 200));
        let expected = scanner.tokens(&text, Way::Whole(Path::Plain));
        scanner.assert_gives(&text, Way::Resuming, &expected);
    });
}

#[test]
fn a_short_list_follows_small_edits() {
    for_grammars(400, 40, |compiled, dice| {
        let text = input(dice, &compiled.spec, 40);
        edit(compiled, dice, &text, 30, 4);
    });
}

#[test]
fn a_list_of_many_chunks_follows_edits_of_any_size() {
    for_grammars(25, 10, |compiled, dice| {
        let text = input(dice, &compiled.spec, 2_000);
        edit(compiled, dice, &text, 10, 600);
    });
}

#[test]
fn a_list_follows_edits_in_text_where_long_scans_fail() {
    for_grammars(200, 30, |compiled, dice| {
        let mut text = Vec::new();
        for _ in 0..2 {
            let unit = repetitive_input(dice, &compiled.spec);
            text.extend(unit.repeat(90 / unit.len()));
        }
        edit(compiled, dice, &text, 10, 4);
    });
}
