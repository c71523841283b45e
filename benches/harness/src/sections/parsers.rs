//! Whole parsers, the same source over each lexer, from text to a tree.

use super::{Bench, megabytes};
use crate::contest::{Cut, LEXGEN};
use crate::table::Table;
use anyhow::{Result, ensure};
use fastrand::Rng;
use lexgen_bench::inputs::Input;

pub fn run(bench: &Bench<'_>) -> Result<()> {
    let documents = bench
        .inputs_named("json")
        .into_iter()
        .map(|input| ("json-parser", input));
    let table = Table::start("input", &[("× logos", 2), ("MB/s", 0), ("MB", 2)])?;
    for (parser, input) in documents.chain([("pratt-parser", statements())]) {
        let entrants = bench.logos_and_lexgen(parser, "parse")?;
        let cut = if parser == "json-parser" {
            Cut::Nowhere
        } else {
            Cut::AfterLines
        };
        let scores = bench.contest(&entrants, parser, &input, cut)?;
        ensure!(scores.tokens == 1, "{}: syntax error", input.name);
        let speed = scores.megabytes_per_second(LEXGEN, input.text.len());
        table.row(
            &input.name,
            &[scores.against_logos(LEXGEN), speed, megabytes(&input)],
        )?;
    }
    Ok(())
}

/// Random statements, since the Pratt parser's little language has no real programs.
fn statements() -> Input {
    let (mut rng, mut text) = (Rng::with_seed(1), String::new());
    while text.len() < 2_000_000 {
        text += &format!("let {} = {};\n", name(&mut rng), expression(&mut rng, 4));
    }
    Input {
        name: "pratt: generated statements".into(),
        text,
    }
}

fn name(rng: &mut Rng) -> String {
    let words = [
        "x",
        "i",
        "rate",
        "total",
        "width",
        "offset",
        "length",
        "max_depth",
        "line_count",
    ];
    let word = words[rng.usize(..words.len())];
    if rng.bool() {
        word.into()
    } else {
        format!("{word}_{}", rng.lowercase())
    }
}

fn expression(rng: &mut Rng, depth: u32) -> String {
    let operators = ["+", "+", "-", "*", "*", "/", "<", "==", "&&", "||"];
    match rng.u32(..if depth == 0 { 3 } else { 10 }) {
        0 => rng.u32(..100_000).to_string(),
        1 | 2 => name(rng),
        3 => format!("-{}", name(rng)),
        4 | 5 => format!("({})", expression(rng, depth - 1)),
        _ => {
            let operator = operators[rng.usize(..operators.len())];
            format!(
                "{} {operator} {}",
                expression(rng, depth - 1),
                expression(rng, depth - 1)
            )
        }
    }
}
