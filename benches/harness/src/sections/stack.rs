//! The stack that lexing a real input takes, the `Lexer` included.

use super::{Bench, start};
use crate::contest::LEXGEN;
use crate::table::{self, Table};
use anyhow::Result;

pub fn run(bench: &Bench<'_>) -> Result<()> {
    if !cfg!(target_os = "linux") {
        return table::say("Skipped: this is measured only on Linux.");
    }
    let table = Table::start(
        "input",
        &[("KiB", 1), ("portable KiB", 1), ("logos KiB", 1)],
    )?;
    for (grammar, inputs) in bench.inputs() {
        let portable = [grammar.name, "lexgen-dfa/forbid_unsafe"];
        let entrants = [
            bench.lexgen(LEXGEN, &[grammar.name], "stack")?,
            bench.lexgen("lexgen, portable", &portable, "stack")?,
            bench.logos(&[grammar.name], "stack")?.remove(0),
        ];
        for input in inputs {
            let mut values = Vec::new();
            for mut peer in start(&entrants, grammar.name, &input)? {
                let (_, bytes) = peer.round(&[input.text.len()])?;
                values.push(Some(bytes[0] as f64 / 1024.0));
            }
            table.row(&input.name, &values)?;
        }
    }
    Ok(())
}
