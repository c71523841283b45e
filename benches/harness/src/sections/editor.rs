//! A `TokenList` of 10 MB of source code: a keystroke, building the list, and its memory.

use super::Bench;
use crate::programs;
use crate::table::Table;
use anyhow::Result;
use lexgen_bench::tools::{self, Metadata};
use std::process::Command;

/// Each grammar of `bench-editor`, and the grammar whose inputs it takes. The examples have indentation
/// or nested comments, and errors that make each item large.
const GRAMMARS: [(&str, &str); 4] = [
    ("c", "c"),
    ("python", "python"),
    ("python-example", "python"),
    ("rust-example", "rust"),
];

pub fn run(bench: &Bench<'_>) -> Result<()> {
    #[rustfmt::skip]
    let table = Table::start("grammar, input", &[
        ("lexing: ms", 1), ("median keystroke: µs", 2), ("lexing ÷ median", 0), ("÷ 95th percentile", 0),
        ("10 MB ÷ 1 MB", 2), ("building ÷ fill", 2), ("bytes a token", 1),
    ])?;
    let is_chosen = |name| bench.options.grammars.iter().any(|it| it.name == name);
    for (grammar, inputs) in GRAMMARS.into_iter().filter(|&(_, name)| is_chosen(name)) {
        let program = programs::build("bench-editor", &[], bench.profile)?;
        for input in bench.inputs_named(inputs) {
            let file = Metadata::get()?.scratch("inputs")?.join(grammar);
            std::fs::write(&file, &input.text)?;
            let row = tools::output(Command::new(&program).arg(grammar).arg(&file))?;
            let figures = row
                .split_whitespace()
                .map(|figure| figure.parse().map(Some));
            let label = input.name.replacen(inputs, grammar, 1);
            table.row(&label, &figures.collect::<Result<Vec<_>, _>>()?)?;
        }
    }
    Ok(())
}
