//! The sections that run every chosen grammar on its real inputs.

use super::{Bench, Entrant, megabytes};
use crate::c_scanners::GENERATORS;
use crate::contest::{Cut, FLEX, LEXGEN, LOGOS, LOGOS_STATE_MACHINE, RE2C};
use crate::table::{Column, Table, geometric_mean};
use anyhow::Result;
use lexgen_bench::inputs::{Grammar, short_lines};

const CEILING: &str = "ceiling";
const MIDDLE: &str = "lexgen, AVX2";
const BASELINE: &str = "lexgen, SSE2 or NEON";
const PORTABLE: &str = "lexgen, portable";

/// A table whose first columns are ratios, and which ends with their geometric means.
struct RatioTable {
    table: Table,
    source_code: Vec<Vec<f64>>,
}

impl RatioTable {
    fn start(ratios: usize, columns: &'static [Column]) -> Result<Self> {
        Ok(RatioTable {
            table: Table::start("input", columns)?,
            source_code: vec![Vec::new(); ratios],
        })
    }

    fn row(&mut self, grammar: &Grammar, label: &str, values: &[Option<f64>]) -> Result<()> {
        if grammar.source_code {
            self.source_code
                .iter_mut()
                .zip(values)
                .for_each(|(ratios, &ratio)| ratios.extend(ratio));
        }
        self.table.row(label, values)
    }

    fn finish(self) -> Result<()> {
        if self.source_code[0].len() < 2 {
            return Ok(());
        }
        let means: Vec<_> = self.source_code.into_iter().map(geometric_mean).collect();
        self.table.row("source code, geometric mean", &means)
    }
}

pub fn lex(bench: &Bench<'_>) -> Result<()> {
    let inputs = bench.inputs();
    #[rustfmt::skip]
    let mut table = RatioTable::start(1, &[
        ("× logos", 2), ("× re2c", 2), ("× flex", 2), ("MB/s", 0), ("ns/token", 2),
        ("logos MB/s", 0), ("logos s.m. MB/s", 0), ("ceiling ns/token", 2), ("MB", 2),
    ])?;
    for (grammar, inputs) in inputs {
        let mut entrants = bench.logos_and_lexgen(grammar.name, "iterate")?;
        if !bench.options.quick {
            entrants.push(entrants[0].with_job(CEILING, "ceiling"));
            entrants.extend(c_entrants(grammar.name));
        }
        for input in inputs {
            let scores = bench.contest(&entrants, grammar.name, &input, Cut::BeforeTokens)?;
            let speed = |peer| scores.megabytes_per_second(peer, input.text.len());
            let values = [
                scores.against_logos(LEXGEN),
                scores.against(LEXGEN, RE2C),
                scores.against(LEXGEN, FLEX),
                speed(LEXGEN),
                scores.nanoseconds_each(LEXGEN, scores.tokens),
                speed(LOGOS),
                speed(LOGOS_STATE_MACHINE),
                scores.nanoseconds_each(CEILING, scores.tokens),
                megabytes(&input),
            ];
            table.row(grammar, &input.name, &values)?;
        }
    }
    table.finish()
}

/// The scanners of re2c and flex, if they run on this grammar and can be built here.
fn c_entrants(grammar: &str) -> impl Iterator<Item = Entrant> {
    let generators = GENERATORS
        .iter()
        .filter(move |_| ["c", "json"].contains(&grammar));
    generators.filter_map(move |generator| {
        let name = generator.name;
        let program = generator
            .build(grammar)
            .inspect_err(|error| eprintln!("Skipped {name}: {error:#}"));
        Some(Entrant {
            name,
            program: program.ok()?,
            job: "iterate",
        })
    })
}

pub fn paths(bench: &Bench<'_>) -> Result<()> {
    let inputs = bench.inputs();
    let mut table = RatioTable::start(
        3,
        &[
            ("AVX2 × logos", 2),
            ("SSE2 or NEON × logos", 2),
            ("portable × logos", 2),
        ],
    )?;
    for (grammar, inputs) in inputs {
        let mut entrants = bench.logos(&[grammar.name], "iterate")?;
        let middle = bench.lexgen(MIDDLE, &[grammar.name, "paths"], "middle")?;
        entrants.extend([middle.with_job(BASELINE, "baseline"), middle]);
        entrants.push(bench.lexgen(
            PORTABLE,
            &[grammar.name, "lexgen-dfa/forbid_unsafe"],
            "iterate",
        )?);
        for input in inputs {
            let scores = bench.contest(&entrants, grammar.name, &input, Cut::BeforeTokens)?;
            table.row(
                grammar,
                &input.name,
                &[MIDDLE, BASELINE, PORTABLE].map(|peer| scores.against_logos(peer)),
            )?;
        }
    }
    table.finish()
}

pub fn short(bench: &Bench<'_>) -> Result<()> {
    let inputs = bench.inputs();
    let mut table = RatioTable::start(
        1,
        &[
            ("× logos", 2),
            ("ns/input", 1),
            ("inputs", 0),
            ("mean bytes", 0),
        ],
    )?;
    for (grammar, inputs) in inputs {
        let entrants = bench.logos_and_lexgen(grammar.name, "lines")?;
        for mut input in inputs {
            input.text = short_lines(&input.text);
            input.name += ", lines";
            let count = input.text.lines().count();
            // A branch predictor would learn fewer by heart.
            if count < 1000 {
                table.row(grammar, &input.name, &[None, None, Some(count as f64)])?;
                continue;
            }
            let scores = bench.contest(&entrants, grammar.name, &input, Cut::AfterLines)?;
            let values = [
                scores.against_logos(LEXGEN),
                scores.nanoseconds_each(LEXGEN, count),
                Some(count as f64),
                Some((input.text.len() - count) as f64 / count as f64),
            ];
            table.row(grammar, &input.name, &values)?;
        }
    }
    table.finish()
}

pub fn batch(bench: &Bench<'_>) -> Result<()> {
    let mut inputs = bench.inputs();
    // With logos it is two enums, which cannot fill one vector.
    inputs.retain(|(grammar, _)| grammar.name != "html");
    let mut table = RatioTable::start(1, &[("× logos", 2), ("MB/s", 0), ("ns/token", 2)])?;
    for (grammar, inputs) in inputs {
        let mut entrants = bench.logos(&[grammar.name], "batch")?;
        entrants.push(bench.lexgen(LEXGEN, &[grammar.name, "batch"], "batch")?);
        for input in inputs {
            let scores = bench.contest(&entrants, grammar.name, &input, Cut::BeforeTokens)?;
            let values = [
                scores.against_logos(LEXGEN),
                scores.megabytes_per_second(LEXGEN, input.text.len()),
                scores.nanoseconds_each(LEXGEN, scores.tokens),
            ];
            table.row(grammar, &input.name, &values)?;
        }
    }
    table.finish()
}
