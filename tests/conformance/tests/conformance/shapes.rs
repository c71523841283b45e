//! Grammars get the shapes of transducer that make them fast, and the other tests reach every shape.

use lexgen::testing::Path;
use lexgen_conformance::dice::Dice;
use lexgen_conformance::grammar::{Grammar, Rule};
use lexgen_conformance::oracle::Oracle;
use lexgen_conformance::scanner::Way;
use lexgen_core::tables::{Ranges, Tables, Tail, Transducer};

use crate::for_grammars;
use crate::languages::{C, CSV, JSON, Language, PROSE, PYTHON, TEMPLATE};

fn transducer(language: &Language, utf8: bool) -> Transducer {
    let tables = language.compile(utf8).scanner().tables;
    tables.transducer.expect("the grammar is small")
}

fn holds(set: &Ranges, byte: u8) -> bool {
    (set.chunks(2)).any(|range| (range[0]..=range[1]).contains(&byte))
}

fn begins(lead: &[Ranges], text: &str) -> bool {
    lead.len() <= text.len() && (lead.iter().zip(text.bytes())).all(|(set, byte)| holds(set, byte))
}

/// Whether a tail starts in `text`, and runs to its end.
fn has_tail(transducer: &Transducer, text: &str) -> bool {
    transducer.tails.iter().any(|tail| {
        let covers = |from: usize| text[from..].bytes().all(|byte| holds(&tail.body, byte));
        (tail.leads.iter()).any(|lead| begins(lead, text) && covers(lead.len() - 1))
    })
}

fn has_passage(transducer: &Transducer, open: &str, close: &str) -> bool {
    let mut passages = transducer.tails.iter().flat_map(|tail| &tail.passage);
    passages.any(|[opener, closer]| begins(opener, open) && begins(closer, close))
}

#[test]
fn line_comments_and_strings_get_tails() {
    for (language, text) in [
        (&C, "// a note"),
        (&C, "\"some text"),
        (&JSON, "\"naïve text"),
        (&PYTHON, "# a note"),
    ] {
        assert!(has_tail(&transducer(language, true), text), "{text}");
    }
    assert!(!has_tail(&transducer(&C, true), "/ a divisor"));
}

#[test]
fn only_a_grammar_with_words_gets_batches() {
    for (language, has_words) in [(&C, true), (&PYTHON, true), (&PROSE, true), (&JSON, false)] {
        let wants_batches = transducer(language, true).wants_batches;
        assert_eq!(wants_batches, has_words, "{}", language.name);
    }
}

#[test]
fn the_first_byte_of_a_word_or_a_string_tells_the_walk_how_it_ends() {
    let closer_after = |language, first: u8| {
        let transducer = transducer(language, true);
        let number = transducer.starts[0].loops[usize::from(first)];
        transducer.loops[usize::from(number) - 1]
            .end
            .unwrap()
            .closer
    };
    assert_eq!(closer_after(&JSON, b'"'), Some(b'"'));
    assert_eq!(closer_after(&C, b'z'), None);
}

#[test]
fn free_text_gets_a_tail_once_it_can_be_no_keyword() {
    assert!(has_tail(&transducer(&CSV, true), " de Janeiro"));
    assert!(!has_tail(&transducer(&CSV, true), "NULL"));
    assert!(!has_tail(&transducer(&C, true), " int x"));
}

#[test]
fn long_numbers_get_a_tail_unless_their_length_matters() {
    assert!(has_tail(&transducer(&JSON, true), ",1234567890"));
    assert!(!has_tail(&transducer(&PROSE, true), ",1234567890"));
}

#[test]
fn block_comments_and_triple_quotes_get_a_passage() {
    assert!(has_passage(&transducer(&C, true), "/*", "*/"));
    assert!(has_passage(&transducer(&PYTHON, true), "\"\"\"A", "\"\"\""));
    let tails = transducer(&JSON, true).tails;
    assert!(tails.iter().all(|tail| tail.passage.is_none()));
}

#[test]
fn spaces_are_one_symbol_unless_each_is_a_token() {
    for language in [&C, &JSON, &PYTHON, &TEMPLATE] {
        let spaces = transducer(language, true).spaces;
        assert!(spaces.is_some(), "{}", language.name);
    }
    assert_eq!(transducer(&PROSE, true).spaces, None);
}

#[test]
fn characters_have_classes_only_where_a_str_tells_them_apart() {
    // Greek, Han, Latin, the dash, the crab and the rest.
    assert_eq!(transducer(&PROSE, true).character_classes, 6);
    assert!(!transducer(&PROSE, true).characters.is_empty());
    assert!(transducer(&PROSE, false).characters.is_empty());
    assert!(transducer(&JSON, true).characters.is_empty());
}

#[test]
fn one_transducer_follows_every_mode() {
    let modes = transducer(&TEMPLATE, true).mode_after;
    assert_eq!(modes[..3], [0, 1, 2]);
    assert!(transducer(&C, true).mode_after.is_empty());
}

#[test]
fn a_grammar_too_large_for_a_transducer_is_lexed_by_the_full_search() {
    let many_states = vec![Rule::regex("[ab]*a[ab]{13}")];
    let many_characters = ('一'..).take(130).map(|it| Rule::token(&it.to_string()));
    for (mut rules, pieces) in [
        (many_states, ["a", "bab", "abbaabbaabab", " ", "?"]),
        (many_characters.collect(), ["一", "丁", "亁", " ", "龍"]),
    ] {
        rules.push(Rule::regex(" +").skipped(true));
        let compiled = Grammar::new(rules, 1, true).compile();
        let (scanner, mut dice) = (compiled.scanner(), Dice::seeded(0));
        assert!(scanner.tables.transducer.is_none());
        let text: Vec<u8> = (0..1000).flat_map(|_| dice.pick(&pieces).bytes()).collect();
        let expected = scanner.checked_tokens(&text, &mut Oracle::new(&compiled.spec));
        scanner.assert_fast_paths_give(&text, &expected);
    }
}

/// The places of its symbols' moves pass 16 bits, so the runtime counts them in larger units.
#[test]
fn a_transducer_with_many_keywords_agrees_in_one_case_and_in_either() {
    for ignore_case in [false, true] {
        let mut dice = Dice::seeded(0);
        let mut letter = || char::from(b'a' + dice.below(26) as u8);
        let words: Vec<String> = (0..300)
            .map(|_| (0..7).map(|_| letter()).collect())
            .collect();
        let mut rules = vec![Rule::token(" ").skipped(true), Rule::regex("[a-zA-Z]+")];
        rules.extend(words.iter().map(|word| Rule {
            ignore_case,
            ..Rule::token(word)
        }));
        let scanner = Grammar::new(rules, 1, true).compile().scanner();
        let transducer = scanner.tables.transducer.as_ref().unwrap();
        assert!(transducer.step_bytes().len() > 0xFFFF);
        let near =
            |word: &String| format!("{word} {} {word}s {} ", word.to_uppercase(), &word[..6]);
        let text = String::from_iter(words.iter().map(near)).into_bytes();
        scanner.assert_fast_paths_give(&text, &scanner.tokens(&text, Way::Whole(Path::Plain)));
    }
}

/// The name of each shape, and whether the tables have it.
fn shapes(tables: &Tables) -> [(&'static str, bool); 8] {
    let has = |test: fn(&Transducer) -> bool| tables.transducer.as_ref().is_some_and(test);
    let has_tail = |test: fn(&Tail) -> bool| {
        (tables.transducer.iter()).any(|transducer| transducer.tails.iter().any(test))
    };
    [
        ("sparse rows", !tables.layout.sparse.is_empty()),
        ("runs", has(|it| it.run.iter().any(|&run| run > 0))),
        ("modes", has(|it| !it.mode_after.is_empty())),
        ("characters", has(|it| !it.characters.is_empty())),
        ("spaces", has(|it| it.spaces.is_some())),
        ("digits", has_tail(|tail| tail.body == b"09")),
        ("prose", has_tail(|tail| holds(&tail.body, b' '))),
        ("passage", has_tail(|tail| tail.passage.is_some())),
    ]
}

#[test]
fn the_generated_grammars_reach_every_shape() {
    let mut reached = std::collections::BTreeMap::new();
    for_grammars(0, 100, |compiled, _| {
        for (name, has) in shapes(&compiled.scanner().tables) {
            *reached.entry(name).or_insert(0) += usize::from(has);
        }
    });
    assert!(reached.values().all(|&count| count >= 5), "{reached:?}");
}
