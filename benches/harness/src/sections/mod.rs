//! The benchmark's sections, and what they share: entrants, inputs and contests.

mod build;
mod editor;
mod groups;
mod hostile;
mod markers;
mod parsers;
mod published;
mod speed;
mod stack;
mod stream;
mod uses;

use crate::contest::{self, Cut, LEXGEN, LOGOS, LOGOS_STATE_MACHINE, Scores};
use crate::options::Options;
use crate::peer::Peer;
use crate::programs::{self, Profile};
use crate::table;
use anyhow::{Context, Result};
use lexgen_bench::inputs::{GRAMMARS, Grammar, Input};
use lexgen_bench::tools::Metadata;
use std::path::PathBuf;

pub struct Section {
    pub name: &'static str,
    pub about: &'static str,
    pub run: fn(&Bench<'_>) -> Result<()>,
}

#[rustfmt::skip]
pub static SECTIONS: &[Section] = &[
    Section { name: "lex", about: "the iterator, beside logos, re2c, flex and the ceiling", run: speed::lex },
    Section { name: "paths", about: "the AVX2, SSE2 and portable scanners", run: speed::paths },
    Section { name: "short", about: "inputs of 10 to 100 bytes", run: speed::short },
    Section { name: "batch", about: "the batch call, beside logos filling a vector", run: speed::batch },
    Section { name: "uses", about: "peeking, morphing, and starting many lexers", run: uses::run },
    Section { name: "parsers", about: "a JSON parser and a Pratt parser, end to end", run: parsers::run },
    Section { name: "published", about: "published parsers, with only their logos line changed", run: published::run },
    Section { name: "debug", about: "short, uses and the parsers, in a debug build", run: in_debug_build },
    Section { name: "markers", about: "a fallback for the text between markers, beside a negated class", run: markers::run },
    Section { name: "groups", about: "named groups, beside the regex crate and hand-written callbacks", run: groups::run },
    Section { name: "hostile", about: "input that makes a naive lexer quadratic", run: hostile::run },
    Section { name: "stream", about: "1 GB through a stream", run: stream::run },
    Section { name: "editor", about: "keystrokes in a list of tokens, and building it", run: editor::run },
    Section { name: "stack", about: "the stack that lexing takes", run: stack::run },
    Section { name: "build", about: "build times and code size", run: build::run },
];

fn in_debug_build(bench: &Bench<'_>) -> Result<()> {
    let bench = Bench {
        profile: Profile::Debug,
        ..*bench
    };
    [speed::short, uses::run, parsers::run, published::run]
        .iter()
        .try_for_each(|run| {
            run(&bench)?;
            table::say("")
        })
}

/// A program, the job that it is to run, and its name in the scores.
struct Entrant {
    name: &'static str,
    program: PathBuf,
    job: &'static str,
}

impl Entrant {
    fn with_job(&self, name: &'static str, job: &'static str) -> Entrant {
        Entrant {
            name,
            job,
            program: self.program.clone(),
        }
    }
}

pub struct Bench<'a> {
    pub options: &'a Options,
    pub profile: Profile,
}

impl Bench<'_> {
    /// lexgen, built with these features: a grammar's name, and whatever else the job needs.
    fn lexgen(&self, name: &'static str, features: &[&str], job: &'static str) -> Result<Entrant> {
        let program = programs::build("bench-with-lexgen", features, self.profile)?;
        Ok(Entrant { name, program, job })
    }

    /// logos, whose tokens are the reference, in each of its code generators.
    fn logos(&self, features: &[&str], job: &'static str) -> Result<Vec<Entrant>> {
        let entrant = |name, features: &[&str]| -> Result<Entrant> {
            let program = programs::build("bench-with-logos", features, self.profile)?;
            Ok(Entrant { name, program, job })
        };
        let mut entrants = vec![entrant(LOGOS, features)?];
        if !self.options.quick {
            let features = [features, &["logos/state_machine_codegen"]].concat();
            entrants.push(entrant(LOGOS_STATE_MACHINE, &features)?);
        }
        Ok(entrants)
    }

    fn logos_and_lexgen(&self, grammar: &str, job: &'static str) -> Result<Vec<Entrant>> {
        let mut entrants = self.logos(&[grammar], job)?;
        entrants.push(self.lexgen(LEXGEN, &[grammar], job)?);
        Ok(entrants)
    }

    /// The inputs of each chosen grammar that has any, after saying which are missing.
    fn inputs(&self) -> Vec<(&'static Grammar, Vec<Input>)> {
        let all = self
            .options
            .grammars
            .iter()
            .map(|&grammar| (grammar, self.inputs_of(grammar)));
        all.filter(|(_, inputs)| !inputs.is_empty()).collect()
    }

    fn inputs_of(&self, grammar: &Grammar) -> Vec<Input> {
        let inputs = grammar.inputs(&self.options.paths).into_iter();
        inputs
            .filter_map(|input| {
                input
                    .inspect_err(|error| eprintln!("Input not found: {error:#}"))
                    .ok()
            })
            .collect()
    }

    fn inputs_named(&self, name: &str) -> Vec<Input> {
        let grammars = GRAMMARS.iter().filter(|grammar| grammar.name == name);
        grammars
            .flat_map(|grammar| self.inputs_of(grammar))
            .collect()
    }

    fn contest(
        &self,
        entrants: &[Entrant],
        grammar: &str,
        input: &Input,
        cut: Cut,
    ) -> Result<Scores> {
        contest::run(
            start(entrants, grammar, input)?,
            &input.text,
            cut,
            self.options.time,
            self.profile,
        )
        .with_context(|| input.name.clone())
    }
}

/// Starts the entrants on the input, which stays in `target/bench/inputs` for use with a profiler.
fn start(entrants: &[Entrant], grammar: &str, input: &Input) -> Result<Vec<Peer>> {
    let words = input.name.split(|c: char| !c.is_alphanumeric());
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    let file = Metadata::get()?.scratch("inputs")?.join(words.join("-"));
    std::fs::write(&file, &input.text)?;
    let start = |entrant: &Entrant| {
        Peer::start(entrant.name, &entrant.program, grammar, entrant.job, &file)
    };
    entrants.iter().map(start).collect()
}

fn megabytes(input: &Input) -> Option<f64> {
    Some(input.text.len() as f64 / 1e6)
}
