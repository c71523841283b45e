//! Input on which every token starts a scan that fails only at the end of the text.

use super::{Bench, Entrant};
use crate::contest::{Cut, LEXGEN, Scores};
use crate::table::Table;
use anyhow::Result;
use lexgen_bench::inputs::Input;

/// Each grammar, and the text to repeat.
const CASES: [(&str, &str); 2] = [("c", "/* "), ("backtrack", "a")];

pub fn run(bench: &Bench<'_>) -> Result<()> {
    #[rustfmt::skip]
    let table = Table::start("input", &[
        ("µs at 1×", 0), ("µs at 10×", 0), ("growth", 1),
        ("logos µs at 1×", 0), ("logos µs at 10×", 0), ("logos growth", 1),
    ])?;
    for (grammar, unit) in CASES {
        let both = bench.logos_and_lexgen(grammar, "iterate")?;
        let alone = &both[both.len() - 1..];
        // logos would take many minutes on the larger size.
        for (entrants, count) in [(&both[..], 2_000), (alone, 100_000)] {
            let small = contest(bench, entrants, grammar, unit, count)?;
            let large = contest(bench, entrants, grammar, unit, 10 * count)?;
            let lexgen = growth(small.seconds(LEXGEN), large.seconds(LEXGEN));
            let logos = growth(small.logos(), large.logos());
            table.row(
                &format!("{grammar}: `{unit}` × {count}"),
                &[lexgen, logos].concat(),
            )?;
        }
    }
    Ok(())
}

fn contest(
    bench: &Bench<'_>,
    entrants: &[Entrant],
    grammar: &str,
    unit: &str,
    count: usize,
) -> Result<Scores> {
    let input = Input {
        name: format!("`{unit}` × {count}"),
        text: unit.repeat(count),
    };
    bench.contest(entrants, grammar, &input, Cut::Nowhere)
}

fn growth(small: Option<f64>, large: Option<f64>) -> [Option<f64>; 3] {
    let microseconds = |seconds: Option<f64>| Some(seconds? * 1e6);
    [
        microseconds(small),
        microseconds(large),
        large.zip(small).map(|(large, small)| large / small),
    ]
}
