//! A grammar and a text, through every way of scanning, against the naive oracle.
//!
//! The bytes before the first 0xFE make the choices that build the grammar. Those after it are the
//! text, or the choices that build one from the grammar's own tokens.

#![no_main]

use lexgen_conformance::dice::Dice;
use lexgen_conformance::generate::{Features, realistic_grammar, tiny_grammar};
use lexgen_conformance::inputs::{boundaries, input};
use lexgen_conformance::oracle::Oracle;
use lexgen_conformance::scanner::Way;
use libfuzzer_sys::fuzz_target;

fuzz_target!(|data: &[u8]| {
    let (choices, rest) = data.split_at(
        data.iter()
            .position(|&byte| byte == 0xFE)
            .unwrap_or(data.len() / 2),
    );
    let rest = rest.get(1..).unwrap_or_default();
    let mut dice = Dice::Scripted(choices);
    let (realistic, literal_text, chunk) = (dice.one_in(2), dice.one_in(2), dice.within(1..=100));
    let generate = if realistic {
        realistic_grammar
    } else {
        tiny_grammar
    };
    let compiled = generate(&mut dice, Features::All).compile();
    let text = match (literal_text, compiled.spec.utf8) {
        (true, true) => String::from_utf8_lossy(rest).into_owned().into_bytes(),
        (true, false) => rest.to_vec(),
        (false, _) => input(&mut Dice::Scripted(rest), &compiled.spec, rest.len()),
    };
    // The fuzzer shows only the bytes. This shows what they stand for, when a failure is run again.
    if std::env::var_os("SHOW_GRAMMAR").is_some() {
        eprintln!("{}", compiled.grammar);
    }
    let scanner = compiled.scanner();
    let expected = scanner.checked_tokens(&text, &mut Oracle::new(&compiled.spec));
    scanner.assert_fast_paths_give(&text, &expected);
    let cuts: Vec<usize> = (0..text.len()).step_by(chunk).collect();
    for way in [
        Way::Batch,
        Way::Rewinding,
        Way::Pushed(&cuts),
        Way::Read(&cuts),
    ] {
        scanner.assert_gives(&text, way, &expected);
    }
    let places = boundaries(&compiled.spec, &text);
    scanner.assert_partial_begins(&text[..places[chunk % places.len()]], &expected);
});
