//! `lexgen explain`: the rules, each stage's size and table, and the way of a text through them.

mod trace;
mod verdict;

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::Path;

use anstyle::Style;
use lexgen_cli::loader::Loaded;
use lexgen_core::automata::printable;
use lexgen_core::file::decode;
use lexgen_core::machine::Side;
use lexgen_core::spec::Rule;

use crate::arguments::Stage;
use crate::grammar::Compiled;
use crate::terminal::{self, Output, count, quoted};
use crate::{Failure, graph, tokenize};

/// A larger table is printed only on request.
const MOST_ROWS: usize = 60;

/// A trace can be quadratic in its text.
const LONGEST_TEXT: usize = 1000;

pub fn run(
    compiled: &Compiled,
    text: Option<OsString>,
    full: bool,
    output: &mut Output,
) -> Result<(), Failure> {
    let is_file = text.as_ref().is_some_and(|text| Path::new(text).is_file());
    let text = text.map(OsString::into_encoded_bytes).unwrap_or_default();
    if text.len() > LONGEST_TEXT {
        let message =
            format!("a text to trace has at most {LONGEST_TEXT} bytes; use `lexgen tokenize`");
        return Err(Failure::refused(message));
    }
    if compiled.grammar.spec.utf8 {
        decode("the text", &text)?;
    }
    heading("Rules", output)?;
    for rule in &compiled.grammar.spec.rules {
        writeln!(output, "{}, priority {}", describe(rule), rule.priority)?;
    }
    for stage in [Stage::Enfa, Stage::Nfa, Stage::Dfa, Stage::Min] {
        write_stage(compiled, stage, full, output)?;
    }
    if text.is_empty() {
        return Ok(());
    }
    output.flush()?;
    tokenize::note_callbacks(&compiled.grammar);
    let outcome = write_traces(compiled, &text, full, output);
    if is_file {
        output.flush()?;
        terminal::note(&format!(
            "`explain` expects a text, so it traced the name {} and did not read that file; \
             `lexgen tokenize` reads files",
            quoted(&text)
        ));
    }
    outcome
}

fn write_stage(
    compiled: &Compiled,
    stage: Stage,
    full: bool,
    output: &mut Output,
) -> io::Result<()> {
    let (stages, sizes) = (&compiled.stages, compiled.stages.machine.sizes);
    let (title, size, starts) = match stage {
        Stage::Enfa => (
            "ε-NFA, by Thompson's construction",
            sizes.epsilon_nfa,
            stages.epsilon_nfa.starts(),
        ),
        Stage::Nfa => ("NFA, by ε-elimination", sizes.nfa, stages.nfa.starts()),
        Stage::Dfa => (
            "DFA, by the subset construction",
            sizes.dfa,
            stages.dfa.starts(),
        ),
        Stage::Min => (
            "Minimal DFA, by Hopcroft's algorithm",
            sizes.minimal,
            stages.machine.dfa.starts(),
        ),
    };
    writeln!(output)?;
    heading(&format!("{title}: {}", count(size, "state")), output)?;
    if size > MOST_ROWS && !full {
        return writeln!(output, "(--full prints this table)");
    }
    let (diagram, names) = graph::diagram(compiled, stage);
    write!(
        output,
        "{}",
        diagram.table(&|label| names[label as usize].clone())
    )?;
    for (start, name) in starts.iter().zip(graph::start_names(compiled)) {
        let number = match stage {
            Stage::Min => compiled.state_numbers()[start.index()] as usize,
            _ => start.index(),
        };
        if !name.is_empty() {
            writeln!(output, "start {number}: {name}")?;
        }
    }
    Ok(())
}

fn write_traces(
    compiled: &Compiled,
    text: &[u8],
    full: bool,
    output: &mut Output,
) -> Result<(), Failure> {
    let Compiled {
        grammar, stages, ..
    } = compiled;
    let matches = Vec::from_iter(Loaded::of_matches(&grammar.spec, &stages.machine).lex(text));
    // Anchors do not see a byte-order mark that is skipped.
    let origin = matches.first().map_or(0, |first| first.span.start);
    let mut outcome = Ok(());
    for found in matches {
        let mode = grammar.spec.modes.get(found.mode);
        let mode = mode.map_or(String::new(), |mode| format!(", in mode {mode}"));
        let shown = quoted(&text[found.span.clone()]);
        writeln!(output)?;
        heading(&format!("{shown} at {:?}{mode}", found.span), output)?;
        let side = last_side(&text[origin..found.span.start]);
        let start = stages.mode_starts[found.mode][side as usize];
        let rest = &text[found.span.start..];
        let steps = trace::steps(stages, start, rest);
        trace::write(compiled, &steps, full, output)?;
        for sentence in verdict::explain(grammar, &found, &steps, rest) {
            writeln!(output, "{sentence}")?;
        }
        if found.token.is_err() {
            outcome = Err(Failure::Found);
        }
    }
    outcome
}

/// What an anchor sees before the end of `text`.
fn last_side(text: &[u8]) -> Side {
    let last = String::from_utf8_lossy(text).chars().next_back();
    last.map_or(Side::Edge, Side::of)
}

fn heading(text: &str, output: &mut Output) -> io::Result<()> {
    let bold = output.style(Style::new().bold());
    writeln!(output, "{bold}{text}{bold:#}")
}

/// A rule's name, and its pattern as written.
fn describe(rule: &Rule) -> String {
    format!("{} {}", rule.name, printable(&rule.written))
}
