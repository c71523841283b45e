//! Streams against the same text in memory: once over each input, and then for a whole gigabyte.

use super::{Bench, start};
use crate::contest::{Cut, LEXGEN};
use crate::table::Table;
use anyhow::Result;

const IN_MEMORY: &str = "lexgen, in memory";
const GRAMMARS: [&str; 3] = ["c", "sql", "json"];

/// What the peer's job `stream-gigabyte` lexes: whole copies of the input, to at least this many bytes.
const GIGABYTE: usize = 1_000_000_000;

pub fn run(bench: &Bench<'_>) -> Result<()> {
    #[rustfmt::skip]
    let table = Table::start("input", &[
        ("× in memory", 2), ("MB/s", 0), ("1 GB: MB/s", 0), ("1 GB: peak MiB", 1), ("of which the input", 1),
    ])?;
    let chosen = bench.options.grammars.iter().map(|grammar| grammar.name);
    for grammar in chosen.filter(|name| GRAMMARS.contains(name)) {
        let stream = bench.lexgen(LEXGEN, &[grammar, "stream"], "stream")?;
        let gigabyte = [stream.with_job(LEXGEN, "stream-gigabyte")];
        let once = [bench.lexgen(IN_MEMORY, &[grammar], "iterate")?, stream];
        for input in bench.inputs_named(grammar) {
            let bytes = input.text.len();
            let scores = bench.contest(&once, grammar, &input, Cut::Nowhere)?;
            let mut peer = start(&gigabyte, grammar, &input)?.remove(0);
            let seconds = peer.round(&[bytes])?.0[0];
            let mebibytes = |bytes: u64| bytes as f64 / f64::from(1 << 20);
            let values = [
                scores.against(LEXGEN, IN_MEMORY),
                scores.megabytes_per_second(LEXGEN, bytes),
                Some(GIGABYTE.next_multiple_of(bytes) as f64 / 1e6 / seconds),
                peer.peak_memory().map(mebibytes),
                Some(mebibytes(bytes as u64)),
            ];
            table.row(&input.name, &values)?;
        }
    }
    Ok(())
}
