//! Build times and code size, in scratch crates that differ only in what their dependency `logos` is.

mod sources;

use super::Bench;
use crate::table::Table;
use anyhow::Result;
use lexgen_bench::tools::{self, Metadata};
use sources::{
    OTHER_RULES, SERDE_SOURCE, SMALL_RULES, c_source, javascript_source, keywords, lexer_source,
    main_source,
};
use std::path::PathBuf;
use std::time::Instant;

const ROUNDS: usize = 3;

/// A build that takes longer than this is timed only once.
const LONG_SECONDS: f64 = 20.0;

pub fn run(bench: &Bench<'_>) -> Result<()> {
    let root = Metadata::get()?.root()?;
    let path = serde_json::to_string(&root)?;
    let mut crates = vec![
        Scratch::new(
            "lexgen",
            &format!(r#"package = "lexgen-dfa", path = {path}"#),
        )?,
        Scratch::new("logos", r#"version = "0.16""#)?,
    ];
    if !bench.options.quick {
        crates.push(Scratch::new(
            "logos-state-machine",
            r#"version = "0.16", features = ["state_machine_codegen"]"#,
        )?);
    }
    let table = Table::start(
        "measure",
        &[
            ("÷ logos", 2),
            ("lexgen", 2),
            ("logos", 2),
            ("logos s.m.", 2),
        ],
    )?;
    let row = |label, values: Vec<f64>| {
        let ratio = values[1..]
            .iter()
            .copied()
            .reduce(f64::min)
            .map(|logos| values[0] / logos);
        table.row(
            label,
            &[vec![ratio], values.into_iter().map(Some).collect()].concat(),
        )
    };

    let small = lexer_source(&(keywords(10, "", 0) + SMALL_RULES));
    let c = c_source(&root)?;
    let javascript = javascript_source(r"\p{ID_Start}", r"\p{ID_Continue}");
    let ascii_javascript = javascript_source("a-zA-Z", "a-zA-Z0-9_");
    let serde = Some("--features=serde");
    // Cargo builds a dependency incrementally only if it is given by path, as lexgen is here.
    for (label, source, option) in [
        ("cold debug build, s", &small, None),
        (
            "the same, by path, s",
            &small,
            Some("--config=build.incremental=true"),
        ),
        ("the same, beside serde, s", &small, serde),
        ("cold build of C's lexer, s", &c, None),
        ("the same, beside serde, s", &c, serde),
        ("cold build, JavaScript, s", &javascript, None),
        ("the same, beside serde, s", &javascript, serde),
        ("with ASCII identifiers, s", &ascii_javascript, None),
        ("the same, beside serde, s", &ascii_javascript, serde),
    ] {
        row(
            label,
            least(&crates, |scratch, _| scratch.cold_build(source, option))?,
        )?;
    }
    for (label, profile) in [
        ("edit 200 rules, debug, s", "dev"),
        ("edit 200 rules, release, s", "release"),
    ] {
        row(label, rebuilds(&crates, profile, 194, "")?)?;
    }
    row(
        "200 rules in a binary, KiB",
        crates
            .iter()
            .map(Scratch::lexer_size)
            .collect::<Result<_>>()?,
    )?;
    for (label, count) in [
        ("1,000 keywords, debug, s", 1_000),
        ("10,000 keywords, debug, s", 10_000),
    ] {
        row(
            label,
            rebuilds(&crates[..1], "dev", count, ", ignore(case)")?,
        )?;
    }
    Ok(())
}

/// Each crate's least time over some rounds, in which the crates take turns.
fn least(crates: &[Scratch], measure: impl Fn(&Scratch, usize) -> Result<f64>) -> Result<Vec<f64>> {
    let mut best = vec![f64::INFINITY; crates.len()];
    for round in 0..ROUNDS {
        for (scratch, best) in crates.iter().zip(&mut best) {
            if round == 0 || *best < LONG_SECONDS {
                *best = best.min(measure(scratch, round)?);
            }
        }
    }
    Ok(best)
}

/// The time to build again after one keyword has changed.
fn rebuilds(crates: &[Scratch], profile: &str, count: usize, options: &str) -> Result<Vec<f64>> {
    let source = |edit| lexer_source(&(keywords(count, options, edit) + OTHER_RULES));
    for scratch in crates {
        scratch.build(profile, &source(0))?;
    }
    least(crates, |scratch, round| {
        scratch.build(profile, &source(round + 1))
    })
}

struct Scratch {
    folder: PathBuf,
}

impl Scratch {
    fn new(name: &str, dependency: &str) -> Result<Scratch> {
        let metadata = Metadata::get()?;
        let folder = metadata.scratch("crates")?.join(name);
        std::fs::create_dir_all(folder.join("src"))?;
        let manifest = format!(
            "[workspace]\n[package]\nname = \"scratch\"\nedition = \"2024\"\n\
             [dependencies]\nlogos = {{ {dependency} }}\n\
             serde = {{ version = \"1\", features = [\"derive\"], optional = true }}\n\
             [profile.release]\nstrip = true\n"
        );
        std::fs::write(folder.join("Cargo.toml"), manifest)?;
        std::fs::write(folder.join("src/main.rs"), "fn main() {}")?;
        // The workspace's versions are the ones already downloaded.
        std::fs::copy(
            metadata.root()?.join("Cargo.lock"),
            folder.join("Cargo.lock"),
        )?;
        Ok(Scratch { folder })
    }

    /// Builds this source, and gives the seconds that took.
    fn build(&self, profile: &str, source: &str) -> Result<f64> {
        self.build_with(&["--profile", profile], source)
    }

    fn build_with(&self, options: &[&str], source: &str) -> Result<f64> {
        std::fs::write(self.folder.join("src/main.rs"), source)?;
        let start = Instant::now();
        self.cargo(&[&["build"], options].concat())?;
        Ok(start.elapsed().as_secs_f64())
    }

    fn cargo(&self, arguments: &[&str]) -> Result<String> {
        let mut cargo = tools::cargo();
        cargo.current_dir(&self.folder).args(arguments).args([
            "--offline",
            "--target-dir",
            "target",
        ]);
        // A compiler cache would make a cold build warm.
        tools::output(cargo.env("RUSTC_WRAPPER", ""))
    }

    fn cold_build(&self, source: &str, option: Option<&str>) -> Result<f64> {
        self.cargo(&["clean", "--profile", "dev"])?;
        let mut options = vec!["--profile", "dev", "--config=build.incremental=false"];
        options.extend(option);
        self.build_with(&options, &format!("{source}{SERDE_SOURCE}"))
    }

    /// How many KiB the lexer of the last release build adds to a stripped program.
    fn lexer_size(&self) -> Result<f64> {
        let program = self
            .folder
            .join("target/release/scratch")
            .with_extension(std::env::consts::EXE_EXTENSION);
        let with_lexer = program.metadata()?.len();
        self.build("release", &main_source("text.bytes().map(usize::from)"))?;
        Ok((with_lexer as f64 - program.metadata()?.len() as f64) / 1024.0)
    }
}
