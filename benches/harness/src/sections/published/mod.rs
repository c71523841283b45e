//! Published parsers, end to end: each as it is, and with only its logos line changed.

mod copies;

use super::{Bench, Entrant, megabytes, start};
use crate::contest::{Cut, LEXGEN, LOGOS};
use crate::table::{Table, geometric_mean};
use anyhow::{Result, ensure};
use copies::Lexer;
use lexgen_bench::downloads;
use lexgen_bench::inputs::Input;
use std::fs::File;

pub fn run(bench: &Bench<'_>) -> Result<()> {
    // Every checkout builds in the same folder.
    let lock = File::create(downloads::cache()?.join("lock"))?;
    lock.lock()?;

    let entrant = |name, lexer, job| -> Result<Entrant> {
        let program = copies::build(lexer, &bench.options.parsers, bench.profile)?;
        Ok(Entrant { name, program, job })
    };
    let entrants = [
        entrant(LOGOS, Lexer::Logos, "parse")?,
        entrant(LEXGEN, Lexer::Lexgen, "parse")?,
    ];
    let sampled = (!bench.options.quick)
        .then(|| entrant("logos, sampled", Lexer::SampledLogos, "share"))
        .transpose()?;

    #[rustfmt::skip]
    let table = Table::start("parser", &[
        ("× logos", 2), ("% lexing, with logos", 0), ("MB/s", 1), ("logos MB/s", 1), ("files", 0), ("MB", 2),
    ])?;
    let mut ratios = Vec::new();
    for parser in &bench.options.parsers {
        let input = match parser.input() {
            Ok(input) => input,
            Err(error) => {
                eprintln!("Input not found: {}: {error:#}", parser.package);
                continue;
            }
        };
        let scores = bench.contest(&entrants, parser.name, &input, Cut::AfterEachFile)?;
        let (files, accepted) = (input.text.split('\0').count(), scores.tokens);
        ensure!(
            accepted == files,
            "{} accepts {accepted} of {files} files",
            input.name
        );
        let share = sampled
            .as_ref()
            .map(|sampled| percent_lexing(sampled, parser.name, &input));
        let speed = |peer| scores.megabytes_per_second(peer, input.text.len());
        let ratio = scores.against_logos(LEXGEN);
        let values = [
            ratio,
            share.transpose()?,
            speed(LEXGEN),
            speed(LOGOS),
            Some(files as f64),
            megabytes(&input),
        ];
        table.row(&input.name, &values)?;
        ratios.extend(ratio);
    }
    table.row("geometric mean", &[geometric_mean(ratios)])
}

fn percent_lexing(sampled: &Entrant, parser: &str, input: &Input) -> Result<f64> {
    let mut peers = start(std::slice::from_ref(sampled), parser, input)?;
    let (_, millionths) = peers[0].round(&[input.text.len()])?;
    Ok(millionths[0] as f64 / 1e4)
}
