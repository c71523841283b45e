//! Text between markers: a fallback, beside logos with a negated class.

use super::Bench;
use crate::contest::{Cut, LEXGEN, LOGOS};
use crate::table::Table;
use anyhow::Result;
use lexgen_bench::inputs::Input;

/// Each grammar, and one marker for each of its rules.
#[rustfmt::skip]
const GRAMMARS: [(&str, &[&str]); 2] = [
    ("template", &["{{ name }}"]),
    ("markup", &["{{ name }}", "*very*", "_quite_", "`code`", "[a link]", "<br>"]),
];

/// The mean number of bytes from one marker to the next.
const GAPS: [usize; 3] = [2000, 500, 100];

pub fn run(bench: &Bench<'_>) -> Result<()> {
    let columns = &[("× logos", 2), ("MB/s", 0), ("logos MB/s", 0)];
    let table = Table::start("grammar, input", columns)?;
    let entrants = bench.logos_and_lexgen("markers", "iterate")?;
    let texts = ["c", "prose"].map(|name| bench.inputs_named(name).into_iter().next());
    for (grammar, markers) in GRAMMARS {
        for (text, gap) in texts
            .iter()
            .flatten()
            .flat_map(|text| GAPS.map(|gap| (text, gap)))
        {
            let input = Input {
                name: format!("{}, a marker in {gap} bytes", text.name),
                text: with_markers(&text.text, markers, gap),
            };
            let scores = bench.contest(&entrants, grammar, &input, Cut::BeforeTokens)?;
            let speed = |name| Some(input.text.len() as f64 / 1e6 / scores.seconds(name)?);
            let values = [scores.against_logos(LEXGEN), speed(LEXGEN), speed(LOGOS)];
            table.row(&format!("{grammar}, {}", input.name), &values)?;
        }
    }
    Ok(())
}

/// `text` with markers at random places. It loses the characters that start one, since a negated class
/// stops at those where a fallback goes on, and the two must give the same tokens.
fn with_markers(text: &str, markers: &[&str], gap: usize) -> String {
    let (mut rng, mut marked) = (fastrand::Rng::with_seed(1), String::new());
    for character in text.chars() {
        if markers.iter().all(|marker| !marker.starts_with(character)) {
            marked.push(character);
            if rng.usize(..gap) < character.len_utf8() {
                marked += markers[rng.usize(..markers.len())];
            }
        }
    }
    marked
}
