//! One pattern's automaton against the regex crate, at every place in a text.

use lexgen_conformance::dice::Dice;
use lexgen_conformance::generate::Patterns;
use lexgen_conformance::grammar::{Grammar, Rule};
use lexgen_conformance::inputs::{boundaries, input};
use lexgen_conformance::oracle::Matcher;
use lexgen_core::machine::{Accept, Machine, Side};
use lexgen_core::spec::Spec;

use crate::seeds;

/// The end of the last match from `start`.
fn match_end(machine: &Machine, text: &[u8], start: usize) -> Option<usize> {
    let side = |at: usize| {
        let first = (0..=at).rev().take(4).find_map(|first| {
            let character = text[first..].utf8_chunks().next()?.valid().chars().next()?;
            (first + character.len_utf8() > at).then_some(character)
        });
        first.map_or(Side::Other, Side::of)
    };
    let before = if start == 0 {
        Side::Edge
    } else {
        side(start - 1)
    };
    let mut state = machine.starts[0][before as usize];
    let mut last = None;
    for end in start + 1..=text.len() {
        state = machine.dfa.next(state, text[end - 1]);
        if let Some(Accept::Rules(rules)) = machine
            .dfa
            .accept(state)
            .map(|label| &machine.accepts[label as usize])
        {
            let after = if end == text.len() {
                Side::Edge
            } else {
                side(end)
            };
            last = if rules[0].after & after.bit() != 0 {
                Some(end)
            } else {
                last
            };
        }
    }
    last
}

/// Compares the automaton of each pattern with the reference that is made for it.
fn compare<R: FnMut(&[u8], usize) -> Option<usize>>(
    pattern: impl Fn(&mut Dice, bool) -> String,
    reference: impl Fn(&str, &Spec) -> R,
) {
    let mut matches = 0;
    for seed in seeds(700) {
        let mut dice = Dice::seeded(seed);
        let raw_bytes = dice.one_in(4);
        let pattern = pattern(&mut dice, raw_bytes);
        let compiled = Grammar::new(vec![Rule::regex(&pattern)], 1, !raw_bytes).compile();
        if compiled.spec.rules.is_empty() {
            continue;
        }
        let mut reference = reference(&pattern, &compiled.spec);
        for _ in 0..4 {
            let text = input(&mut dice, &compiled.spec, 12);
            for start in boundaries(&compiled.spec, &text).into_iter().take(24) {
                let end = match_end(&compiled.stages.machine, &text, start);
                assert_eq!(
                    end,
                    reference(&text, start),
                    "{pattern:?} at {start} in \"{}\"",
                    text.escape_ascii()
                );
                matches += usize::from(end.is_some());
            }
        }
    }
    assert!(matches > 2000, "only {matches} matches were compared");
}

#[test]
fn a_lazy_pattern_matches_what_the_regex_crate_matches() {
    let pattern = |dice: &mut Dice, raw_bytes| {
        let patterns = Patterns {
            anchors: dice.one_in(2),
            lazy: true,
            raw_bytes,
        };
        let [before, body, after] = [1, 3, 1].map(|depth| patterns.generate(dice, depth));
        // The group keeps regex-syntax from merging the lazy repetition with what it repeats.
        format!(
            "{before}({body}|c){}{after}",
            dice.pick(&["*?", "+?", "??", "{1,3}?"])
        )
    };
    compare(pattern, |pattern, _| {
        let regex = regex::bytes::Regex::new(pattern).unwrap();
        move |text: &[u8], start| {
            regex
                .find_at(text, start)
                .filter(|found| found.start() == start)
                .map(|found| found.end())
        }
    });
}

#[test]
fn a_pattern_with_anchors_takes_the_longest_match_that_they_allow() {
    let pattern = |dice: &mut Dice, raw_bytes| {
        Patterns {
            anchors: true,
            lazy: false,
            raw_bytes,
        }
        .generate(dice, 4)
    };
    compare(pattern, |_, spec| {
        let mut matcher = Matcher::new(&spec.rules[0].pattern);
        move |text: &[u8], start| matcher.end(text, start..text.len())
    });
}
