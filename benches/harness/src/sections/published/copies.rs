//! Copies the published parsers outside the checkout, and builds `benches/published` on them.
//!
//! Each lexer has a folder in the cache, with the parsers and `program` side by side. A file is
//! written only if it differs, so Cargo builds no more than has changed.

use crate::programs::{self, Profile};
use anyhow::{Context, Result};
use lexgen_bench::downloads;
use lexgen_bench::published::{PARSERS, Parser};
use lexgen_bench::tools::{self, Metadata};
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

const LOGOS_SECTION: &str = "[dependencies.logos]\n";
const LOGOS_NEXT: &str = "fn next(&mut self) -> Option<Result<Token, Token::Error>> {";

/// What the parsers' dependency `logos` is.
#[derive(Clone, Copy, PartialEq)]
pub enum Lexer {
    Logos,
    Lexgen,
    /// A copy of logos that tells `benches/published/sampler.rs` when it is at work.
    SampledLogos,
}

impl Lexer {
    fn name(self) -> &'static str {
        match self {
            Lexer::Logos => "logos",
            Lexer::Lexgen => "lexgen",
            Lexer::SampledLogos => "sampled",
        }
    }

    fn folder(self) -> Result<PathBuf> {
        Ok(downloads::cache()?.join(self.name()))
    }
}

/// Builds one program that holds these parsers. Build on `Lexer::Logos` first: the others start from
/// its lock file, so that all have the same versions of everything else.
pub fn build(lexer: Lexer, parsers: &[&Parser], profile: Profile) -> Result<PathBuf> {
    for parser in &PARSERS {
        copy_parser(parser, lexer)?;
    }
    let program = write_program(lexer)?;
    let lock = program.join("Cargo.lock");
    if lexer != Lexer::Logos && !lock.exists() {
        std::fs::copy(Lexer::Logos.folder()?.join("program/Cargo.lock"), lock)?;
    }
    let mut features: Vec<_> = parsers.iter().map(|parser| parser.name).collect();
    features.extend((lexer == Lexer::SampledLogos).then_some("sampler"));
    let mut cargo = tools::cargo();
    cargo.current_dir(program);
    cargo.env("CARGO_TARGET_DIR", downloads::cache()?.join("target"));
    programs::build_with(
        cargo,
        &format!("published-{}", lexer.name()),
        &features,
        profile,
    )
}

fn copy_parser(parser: &Parser, lexer: Lexer) -> Result<()> {
    let source = match lexer {
        Lexer::Logos => None,
        Lexer::Lexgen => {
            let root = serde_json::to_string(&Metadata::get()?.root()?)?;
            Some(format!("package = \"lexgen-dfa\"\npath = {root}"))
        }
        Lexer::SampledLogos => {
            copy_sampled_logos(parser.logos)?;
            Some(format!("path = \"../logos-{}\"", parser.logos))
        }
    };
    copy_crate(
        parser.package,
        parser.version,
        lexer,
        |path, text| match &source {
            Some(source) if path == Path::new("Cargo.toml") => with_logos_from(text, source),
            _ => Some(text.into()),
        },
    )
}

/// Replaces the version of logos in a published manifest, and keeps its features.
fn with_logos_from(manifest: &str, source: &str) -> Option<String> {
    let (before, after) = manifest.split_once(LOGOS_SECTION)?;
    let (_, rest) = after.strip_prefix("version = ")?.split_once('\n')?;
    Some(format!("{before}{LOGOS_SECTION}{source}\n{rest}"))
}

fn copy_sampled_logos(version: &str) -> Result<()> {
    copy_crate("logos", version, Lexer::SampledLogos, |path, text| {
        if path == Path::new("Cargo.toml") {
            Some(format!(
                "{text}\n[dependencies.sampler]\npath = \"../sampler\"\n"
            ))
        } else if path == Path::new("src/lexer.rs") {
            let (before, after) = text.split_once(LOGOS_NEXT)?;
            Some(format!(
                "{before}{LOGOS_NEXT} let _lexing = sampler::Lexing::start();{after}"
            ))
        } else {
            Some(text.into())
        }
    })
}

/// Copies a crate, passing each text file through `edit`, which gives `None` if it cannot do its job.
fn copy_crate(
    name: &str,
    version: &str,
    lexer: Lexer,
    edit: impl Fn(&Path, &str) -> Option<String>,
) -> Result<()> {
    let from = downloads::published_crate(name, version)?;
    let to = lexer.folder()?.join(format!("{name}-{version}"));
    for entry in WalkDir::new(&from) {
        let entry = entry?;
        if entry.file_type().is_file() {
            let path = entry.path().strip_prefix(&from)?;
            let mut bytes = std::fs::read(entry.path())?;
            if let Ok(text) = str::from_utf8(&bytes) {
                let problem = || format!("cannot edit {} of {name}", path.display());
                bytes = edit(path, text).with_context(problem)?.into();
            }
            update(&to.join(path), bytes)?;
        }
    }
    Ok(())
}

/// Writes the package that calls the parsers, and gives its folder.
fn write_program(lexer: Lexer) -> Result<PathBuf> {
    let (benches, folder) = (Metadata::get()?.root()?.join("benches"), lexer.folder()?);
    for (from, to) in [
        ("published/main.rs", "program/src/main.rs"),
        ("published/parsers.rs", "program/src/parsers.rs"),
        ("lexers/serve.rs", "program/lexers/serve.rs"),
        ("published/sampler.rs", "sampler/src/lib.rs"),
    ] {
        update(&folder.join(to), std::fs::read(benches.join(from))?)?;
    }
    let package = |name: &str| format!("[package]\nname = \"{name}\"\nedition = \"2024\"\n");
    update(&folder.join("sampler/Cargo.toml"), package("sampler"))?;

    let mut manifest = package(&format!("published-{}", lexer.name()));
    manifest +=
        "[workspace]\n[dependencies]\nsampler = { path = \"../sampler\", optional = true }\n";
    let mut features = String::from("[features]\n");
    for Parser {
        name,
        package,
        version,
        ..
    } in &PARSERS
    {
        manifest +=
            &format!("{package} = {{ path = \"../{package}-{version}\", optional = true }}\n");
        features += &format!("{name} = [\"dep:{package}\"]\n");
    }
    update(&folder.join("program/Cargo.toml"), manifest + &features)?;
    Ok(folder.join("program"))
}

fn update(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    if std::fs::read(path).is_ok_and(|old| old == contents.as_ref()) {
        return Ok(());
    }
    std::fs::create_dir_all(path.parent().context("a file has a folder")?)?;
    std::fs::write(path, contents).with_context(|| format!("cannot write {}", path.display()))
}
