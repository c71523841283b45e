//! `lexgen generate`: prints the source, writes it to a file, or checks a file against it.

use std::io::Write;
use std::path::Path;

use lexgen_core::file::{GrammarFile, Message};
use lexgen_core::generate::{first_difference, save, source};

use crate::terminal::{self, Output};
use crate::{Failure, grammar};

pub fn run(
    file: &GrammarFile,
    path: Option<&Path>,
    check: bool,
    output: &mut Output,
) -> Result<(), Failure> {
    let source = source(file, &grammar::analyze(file)?)?;
    match path {
        None => Ok(output.write_all(source.as_bytes())?),
        Some(path) if check => compare(path, &source),
        Some(path) => Ok(save(path, &source)?),
    }
}

fn compare(path: &Path, source: &str) -> Result<(), Failure> {
    let name = path.display();
    let problem = match first_difference(path, source)? {
        None => return Ok(()),
        Some(_) if !path.exists() => format!("{name} does not exist"),
        Some(line) => format!("{name} is stale from line {line}"),
    };
    terminal::report(&Message::error(
        problem + "\nhelp: run this command again without `--check`",
    ));
    Err(Failure::Found)
}
