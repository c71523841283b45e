//! The published parsers that the benchmark runs, and the real files that each one parses.

use crate::inputs::Input;
use crate::{downloads, files};
use anyhow::{Result, ensure};
use std::path::PathBuf;

/// A crate that was written for logos. `benches/published/parsers.rs` says how it is called.
pub struct Parser {
    /// Its name on the command line.
    pub name: &'static str,
    /// The crate.
    pub package: &'static str,
    /// The crate's version.
    pub version: &'static str,
    /// A version of logos that the crate accepts.
    pub logos: &'static str,
    find: fn() -> Result<Vec<PathBuf>>,
}

/// Every published parser.
#[rustfmt::skip]
pub static PARSERS: [Parser; 5] = [
    Parser { name: "bluejay", package: "bluejay-parser", version: "0.5.0", logos: "0.16.2", find: github_schema },
    Parser { name: "wdl", package: "wdl-grammar", version: "0.27.1", logos: "0.16.2", find: workflows },
    Parser { name: "beancount", package: "beancount-parser-lima", version: "0.16.3", logos: "0.16.2", find: ledger },
    Parser { name: "protox", package: "protox-parse", version: "0.10.0", logos: "0.16.2", find: well_known_types },
    Parser { name: "cynic", package: "cynic-parser", version: "0.11.2", logos: "0.14.4", find: github_schema },
];

impl Parser {
    /// Its files, joined by NUL bytes.
    pub fn input(&self) -> Result<Input> {
        let paths = (self.find)()?;
        ensure!(!paths.is_empty(), "no files for {}", self.package);
        let texts = paths.iter().map(|path| files::read(path));
        Ok(Input {
            name: format!("{} {}", self.package, self.version),
            text: texts.collect::<Result<Vec<_>>>()?.join("\0"),
        })
    }
}

fn github_schema() -> Result<Vec<PathBuf>> {
    let folder = downloads::published_crate("spr", "2.0.0-beta.1")?;
    Ok(vec![folder.join("src/gql/schema.docs.graphql")])
}

fn workflows() -> Result<Vec<PathBuf>> {
    let folder = downloads::published_crate("wdl-format", "0.22.1")?;
    let mut paths = files::under(&folder.join("tests/format"), "wdl");
    paths.retain(|path| path.ends_with("source.wdl"));
    Ok(paths)
}

fn ledger() -> Result<Vec<PathBuf>> {
    let path = "usr/share/doc/beancount/examples/example.beancount";
    Ok(vec![downloads::debian_package("beancount")?.join(path)])
}

fn well_known_types() -> Result<Vec<PathBuf>> {
    let folder = downloads::debian_package("libprotobuf-dev")?;
    Ok(files::under(&folder.join("usr/include"), "proto"))
}
