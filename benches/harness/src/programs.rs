//! Builds the Rust peers, with Cargo's default settings.

use anyhow::{Context, Result};
use lexgen_bench::tools::{self, Metadata};
use serde_json::Value;
use std::path::PathBuf;
use std::process::Command;

/// How a peer is built.
#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    Release,
    Debug,
}

impl Profile {
    /// Its name in Cargo.
    pub fn name(self) -> &'static str {
        match self {
            Profile::Release => "release",
            Profile::Debug => "dev",
        }
    }
}

/// Builds a member of this workspace with exactly these features.
pub fn build(package: &str, features: &[&str], profile: Profile) -> Result<PathBuf> {
    build_with(tools::cargo(), package, features, profile)
}

/// The same in the workspace where `cargo` starts. The program is copied, since the next build of the
/// package takes its place.
pub fn build_with(
    mut cargo: Command,
    package: &str,
    features: &[&str],
    profile: Profile,
) -> Result<PathBuf> {
    let name = format!("{package}-{}", features.join("-").replace('/', "-"));
    cargo.args([
        "build",
        "--quiet",
        "--message-format=json-render-diagnostics",
    ]);
    cargo.args(["--profile", profile.name(), "--package", package]);
    cargo.args(["--no-default-features", "--features", &features.join(",")]);
    let messages = tools::output(&mut cargo).with_context(|| format!("cannot build {name}"))?;
    let executable = |line| {
        Some(PathBuf::from(
            serde_json::from_str::<Value>(line).ok()?["executable"].as_str()?,
        ))
    };
    let built = messages
        .lines()
        .rev()
        .find_map(executable)
        .context("Cargo built no program")?;
    let kept = Metadata::get()?.scratch(profile.name())?.join(&name);
    let kept = kept.with_extension(std::env::consts::EXE_EXTENSION);
    std::fs::copy(built, &kept).with_context(|| format!("cannot write {}", kept.display()))?;
    Ok(kept)
}
