//! The benchmark's harness. It builds each peer as a program of its own, checks that all give the
//! same tokens, times them in turn, and prints Markdown tables.
//!
//! Peers are separate programs because Cargo unifies features within a build, so that one program
//! cannot hold both code generators of logos. Each program holds one grammar, so that a short run
//! has a short build. The harness does none of the timed work itself.

mod c_scanners;
mod contest;
mod options;
mod peer;
mod programs;
mod sections;
mod table;

use std::io::{Error, ErrorKind};
use std::process::ExitCode;

fn main() -> ExitCode {
    let Err(error) = run() else {
        return ExitCode::SUCCESS;
    };
    if error
        .downcast_ref::<Error>()
        .is_some_and(|error| error.kind() == ErrorKind::BrokenPipe)
    {
        return ExitCode::SUCCESS;
    }
    eprintln!("error: {error:#}");
    ExitCode::FAILURE
}

fn run() -> anyhow::Result<()> {
    let Some(options) = options::Options::from_arguments()? else {
        return table::say(&options::usage());
    };
    let bench = sections::Bench {
        options: &options,
        profile: options.profile,
    };
    options.sections.iter().try_for_each(|section| {
        table::say(&format!("\n## {}: {}\n", section.name, section.about))?;
        (section.run)(&bench)
    })
}
