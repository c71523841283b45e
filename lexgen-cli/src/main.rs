//! The `lexgen` command: a thin shell over `lexgen-core`, with a module for each subcommand.

#![forbid(unsafe_code)]

mod advice;
mod arguments;
mod explain;
mod generate;
mod grammar;
mod graph;
mod terminal;
mod tokenize;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;
use lexgen_core::file::Message;

use arguments::{Arguments, Command};
use terminal::{Output, count};

/// Why a subcommand did not succeed.
enum Failure {
    /// It ran, and has reported what it found: unmatched input, mistakes or a stale copy.
    Found,
    /// It could not run.
    Refused(Message),
    /// Standard output could not be written.
    Output(io::Error),
}

impl Failure {
    fn refused(text: impl AsRef<str>) -> Failure {
        Failure::Refused(Message::error(text))
    }
}

impl From<Message> for Failure {
    fn from(message: Message) -> Failure {
        Failure::Refused(message)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::Output(error)
    }
}

fn main() -> ExitCode {
    let command = Arguments::parse().command;
    let mut output = Output::new();
    let outcome = run(command, &mut output);
    let message = match output.flush().map_err(Failure::Output).and(outcome) {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::Found) => return ExitCode::from(1),
        Err(Failure::Output(error)) => Message::error(format!("cannot write the output: {error}")),
        Err(Failure::Refused(message)) => message,
    };
    terminal::report(&message);
    ExitCode::from(2)
}

fn run(command: Command, output: &mut Output) -> Result<(), Failure> {
    match command {
        Command::Tokenize {
            grammar,
            file,
            json,
        } => {
            let (file_of_grammar, input) = grammar::open_with_operand(grammar, file)?;
            tokenize::run(&grammar::compile(&file_of_grammar)?, input, json, output)
        }
        Command::Explain {
            grammar,
            text,
            full,
        } => {
            let (file, text) = grammar::open_with_operand(grammar, text)?;
            explain::run(&grammar::compile(&file)?, text, full, output)
        }
        Command::Graph {
            grammar,
            stage,
            format,
            bytes,
        } => graph::run(
            &grammar::compile(&grammar::open(grammar)?)?,
            stage,
            format,
            bytes,
            output,
        ),
        Command::Check { grammar } => check(grammar, output),
        Command::Generate {
            grammar,
            output: path,
            check,
        } => generate::run(&grammar::open(grammar)?, path.as_deref(), check, output),
    }
}

fn check(source: arguments::GrammarSource, output: &mut Output) -> Result<(), Failure> {
    let compiled = grammar::compile(&grammar::open(source)?).map_err(|message| {
        terminal::report(&message);
        Failure::Found
    })?;
    let (name, rules) = (
        &compiled.grammar.ident,
        count(compiled.grammar.spec.rules.len(), "rule"),
    );
    let states = count(compiled.stages.machine.sizes.minimal, "state");
    Ok(writeln!(output, "{name}: {rules}, {states}, no errors")?)
}
