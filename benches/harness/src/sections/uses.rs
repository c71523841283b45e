//! The ways in which parsers use a lexer, other than draining it.

use super::{Bench, Entrant};
use crate::contest::{Cut, LEXGEN, LOGOS};
use crate::table::Table;
use anyhow::Result;

/// One way to use a lexer.
struct Use {
    label: &'static str,
    job: &'static str,
    /// The grammar that has this job, if it is not the one that the input is for.
    grammar: Option<&'static str>,
}

#[rustfmt::skip]
const USES: [Use; 5] = [
    Use { label: "clone().next()", job: "clone", grammar: None },
    Use { label: "checkpoint, rewind", job: "rewind", grammar: None },
    Use { label: "a lexer for each token", job: "restart", grammar: None },
    Use { label: "morph for each string", job: "morph", grammar: Some("json-strings") },
    Use { label: "sub-lexer and bump", job: "callback", grammar: Some("json-strings") },
];

/// The grammars that run, unless others are named. JSON alone has the uses that concern strings.
const USUAL_GRAMMARS: [&str; 2] = ["json", "c"];

pub fn run(bench: &Bench<'_>) -> Result<()> {
    let table = Table::start(
        "use, input",
        &[("× logos", 2), ("ns/token", 2), ("logos ns/token", 2)],
    )?;
    let all = bench.options.grammars.len() == lexgen_bench::inputs::GRAMMARS.len();
    // With logos, HTML is two enums, which no one lexer can peek through.
    let grammars = bench.options.grammars.iter().filter(|grammar| {
        grammar.name != "html" && (!all || USUAL_GRAMMARS.contains(&grammar.name))
    });
    for grammar in grammars {
        let is_json = grammar.name == "json";
        let mut features = vec![grammar.name, "uses"];
        features.extend(is_json.then_some("json-strings"));
        let mut programs = bench.logos(&features, "iterate")?;
        programs.push(bench.lexgen(LEXGEN, &features, "iterate")?);
        let inputs = bench.inputs_of(grammar);
        for way in USES.iter().filter(|way| is_json || way.grammar.is_none()) {
            let with_job = |entrant: &Entrant| entrant.with_job(entrant.name, way.job);
            let entrants: Vec<_> = programs.iter().map(with_job).collect();
            // The tokens inside a string are no place to start from.
            let cut = match way.job {
                "morph" => Cut::AfterLines,
                _ => Cut::BeforeTokens,
            };
            for input in &inputs {
                let name = way.grammar.unwrap_or(grammar.name);
                let scores = bench.contest(&entrants, name, input, cut)?;
                let values = [
                    scores.against_logos(LEXGEN),
                    scores.nanoseconds_each(LEXGEN, scores.tokens),
                    scores.nanoseconds_each(LOGOS, scores.tokens),
                ];
                table.row(&format!("{}, {}", way.label, input.name), &values)?;
            }
        }
    }
    Ok(())
}
