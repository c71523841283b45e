//! The `lexgen` command, run as a user runs it.

mod agreement;
mod expansion;
mod explain;
mod files;
mod format1;
mod generate;
mod helps;
mod tokenize;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

const SHOP: &str = "tests/grammars/shop.rs";
const FEATURES: &str = "tests/grammars/features.rs";

/// What a run printed, and its exit status.
#[derive(Debug)]
struct Run {
    status: i32,
    out: String,
    err: String,
}

impl Run {
    /// Checks the status, and that standard error holds each of `parts`.
    #[track_caller]
    fn fails(&self, status: i32, parts: &[&str]) {
        assert_eq!(self.status, status, "{self:#?}");
        assert_holds(&self.err, parts);
    }

    /// The standard output of a run that must have succeeded.
    #[track_caller]
    fn printed(self) -> String {
        assert_eq!(self.status, 0, "{}", self.err);
        self.out
    }
}

#[track_caller]
fn assert_holds(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "{part:?} is not in:\n{text}");
    }
}

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
    command
        .args(arguments)
        .env_remove("NO_COLOR")
        .env_remove("CLICOLOR_FORCE");
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

fn run(command: &mut Command, input: &[u8]) -> Run {
    let mut child = command.spawn().unwrap();
    // A command that refuses its grammar exits without reading.
    _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    Run {
        status: output.status.code().expect("no signal ends the command"),
        out: String::from_utf8(output.stdout).unwrap(),
        err: String::from_utf8(output.stderr).unwrap(),
    }
}

fn lexgen(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    run(&mut command(arguments), input.as_ref())
}

/// A path under Cargo's folder for tests, at which there is no file.
fn scratch(name: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR"))
        .join("command")
        .join(name);
    std::fs::create_dir_all(path.parent().unwrap()).unwrap();
    _ = std::fs::remove_file(&path);
    path
}

/// Writes a scratch file, and returns its path.
fn file(name: &str, contents: impl AsRef<[u8]>) -> String {
    let path = scratch(name);
    std::fs::write(&path, contents).unwrap();
    path.to_str().unwrap().to_owned()
}

fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

#[test]
fn every_help_has_examples() {
    assert_holds(
        &lexgen(&["--help"], "").printed(),
        &["Examples:\n  lexgen "],
    );
    for subcommand in ["tokenize", "explain", "graph", "check", "generate"] {
        let help = lexgen(&[subcommand, "--help"], "").printed();
        assert_holds(&help, &[&format!("Examples:\n  lexgen {subcommand} ")]);
    }
}
