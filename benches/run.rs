//! Starts the benchmark, which is a package of its own so that its dependencies burden no other build.

use std::process::{Command, ExitCode};

fn main() -> std::io::Result<ExitCode> {
    let (bench, arguments): (Vec<_>, Vec<_>) = std::env::args_os()
        .skip(1)
        .partition(|argument| argument == "--bench");
    // `cargo test --all-targets` runs this too, without the flag.
    if bench.is_empty() {
        return Ok(ExitCode::SUCCESS);
    }
    let status = Command::new(env!("CARGO"))
        .args(["run", "--quiet", "--package", "lexgen-bench", "--"])
        .args(arguments)
        .status()?;
    Ok(ExitCode::from(u8::from(!status.success())))
}
