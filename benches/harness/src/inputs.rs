//! The real inputs: found on this machine at run time, or given by the user.

use crate::files;
use crate::tools::{Metadata, printed_path};
use anyhow::{Result, ensure};
use std::path::{Path, PathBuf};

/// A grammar in `benches/lexers/grammars`, and where its input comes from.
pub struct Grammar {
    /// Its name, which is also its Cargo feature.
    pub name: &'static str,
    /// Whether it lexes source code, and so counts towards the geometric mean.
    pub source_code: bool,
    extension: &'static str,
    origin: &'static str,
    find: fn() -> Result<String>,
}

/// Every grammar that has a real input.
#[rustfmt::skip]
pub static GRAMMARS: [Grammar; 11] = [
    Grammar { name: "rust", source_code: true, extension: "rs", origin: "dependencies", find: rust },
    Grammar { name: "c", source_code: true, extension: "c", origin: "SQLite", find: sqlite },
    Grammar { name: "sql", source_code: true, extension: "sql", origin: "PostgreSQL", find: postgres },
    Grammar { name: "rust-trivia", source_code: true, extension: "rs", origin: "dependencies", find: rust },
    Grammar { name: "c-values", source_code: true, extension: "c", origin: "SQLite", find: sqlite },
    Grammar { name: "python", source_code: true, extension: "py", origin: "standard library", find: python },
    Grammar { name: "css", source_code: true, extension: "css", origin: "Rust's docs", find: css },
    Grammar { name: "json", source_code: false, extension: "json", origin: "cargo metadata", find: metadata },
    Grammar { name: "html", source_code: false, extension: "html", origin: "Rust's books", find: html },
    Grammar { name: "log", source_code: false, extension: "log", origin: "package manager", find: log },
    Grammar { name: "prose", source_code: false, extension: "txt", origin: "translated docs", find: prose },
];

/// A text to lex.
pub struct Input {
    /// The grammar and the text's origin.
    pub name: String,
    /// The text.
    pub text: String,
}

impl Grammar {
    /// The inputs found on this machine, then those in `given`. An error says what is missing.
    pub fn inputs(&self, given: &[PathBuf]) -> Vec<Result<Input>> {
        let mut inputs = vec![self.input(self.origin, (self.find)())];
        if self.name == "json" {
            inputs.push(self.input("iso-codes", iso_codes()));
        }
        for root in given {
            let paths = files::under(root, self.extension);
            // JSON files differ too much in shape to be joined, and a parser takes only one.
            if self.name == "json" || root.is_file() {
                inputs.extend(
                    paths
                        .iter()
                        .map(|path| self.input(&short(path), files::read(path))),
                );
            } else if !paths.is_empty() {
                inputs.push(self.input(&short(root), Ok(files::join(paths, |_| true))));
            }
        }
        inputs
    }

    fn input(&self, origin: &str, text: Result<String>) -> Result<Input> {
        let name = format!("{}: {origin}", self.name);
        let text = text.map_err(|error| error.context(name.clone()))?;
        ensure!(!text.trim().is_empty(), "{name}: no text");
        Ok(Input { name, text })
    }
}

/// Refuses a path that holds nothing to lex.
pub fn check_given(root: &Path) -> Result<()> {
    ensure!(root.exists(), "{} does not exist", root.display());
    let mut extensions: Vec<_> = GRAMMARS.iter().map(|grammar| grammar.extension).collect();
    extensions.sort_unstable();
    extensions.dedup();
    ensure!(
        extensions
            .iter()
            .any(|extension| !files::under(root, extension).is_empty()),
        "{} has no file with a known extension ({})",
        root.display(),
        extensions.join(", ")
    );
    Ok(())
}

/// The lines of `text` that have 10 to 100 bytes.
pub fn short_lines(text: &str) -> String {
    let lines = text.lines().filter(|line| (10..=100).contains(&line.len()));
    lines.take(50_000).flat_map(|line| [line, "\n"]).collect()
}

fn short(path: &Path) -> String {
    let name = path.file_name().unwrap_or(path.as_os_str());
    name.to_string_lossy()
        .replace(|c: char| c.is_control() || c == '|', "?")
}

fn rust() -> Result<String> {
    let folders = Metadata::get()?.dependency_folders(&["bench-with-logos"])?;
    let paths = folders
        .iter()
        .flat_map(|folder| files::under(&folder.join("src"), "rs"));
    // This leaves out syn's generated visitors. The Unicode tables of regex-syntax stay.
    let written = |text: &str| !text.lines().take(5).any(|line| line.contains("generated"));
    Ok(files::join(paths.collect(), written))
}

fn sqlite() -> Result<String> {
    files::read(
        &Metadata::get()?
            .package_folder("libsqlite3-sys")?
            .join("sqlite3/sqlite3.c"),
    )
}

fn postgres() -> Result<String> {
    let folder = printed_path("pg_config", &["--sharedir"])
        .ok()
        .filter(|folder| folder.is_dir());
    join_under(&folder.unwrap_or("/usr/share/postgresql".into()), "sql")
}

fn python() -> Result<String> {
    let script = "import sysconfig; print(sysconfig.get_path('stdlib'))";
    let library = printed_path("python3", &["-c", script])?;
    let mut paths = files::under(&library, "py");
    let others =
        ["site-packages", "test", "encodings", "pydoc_data"].map(|name| library.join(name));
    paths.retain(|path| !others.iter().any(|other| path.starts_with(other)));
    Ok(files::join(paths, |_| true))
}

fn metadata() -> Result<String> {
    Ok(Metadata::get()?.text.clone())
}

/// JSON that is mostly short strings.
fn iso_codes() -> Result<String> {
    files::read(Path::new("/usr/share/iso-codes/json/iso_639-3.json"))
}

fn rust_docs() -> Result<PathBuf> {
    let folder = printed_path("rustc", &["--print", "sysroot"])?.join("share/doc/rust/html");
    ensure!(folder.is_dir(), "the rust-docs component is not installed");
    Ok(folder)
}

/// The folders of the books. The rest of the docs is large, and generated from a few templates.
fn books() -> Result<[PathBuf; 5]> {
    let docs = rust_docs()?;
    Ok(["book", "cargo", "nomicon", "reference", "rust-by-example"].map(|book| docs.join(book)))
}

fn css() -> Result<String> {
    let folders = books()?
        .into_iter()
        .chain([rust_docs()?.join("static.files")]);
    let paths = folders.flat_map(|folder| files::under(&folder, "css"));
    Ok(files::join(paths.collect(), |_| true))
}

fn html() -> Result<String> {
    Ok(files::join(
        books()?.map(|book| book.join("print.html")).into(),
        |_| true,
    ))
}

fn log() -> Result<String> {
    let names = [
        "dpkg.log",
        "apt/history.log",
        "dnf.rpm.log",
        "pacman.log",
        "install.log",
    ];
    Ok(files::join(
        names.map(|name| Path::new("/var/log").join(name)).into(),
        |_| true,
    ))
}

/// The stretches between tags, in the Japanese, Korean and Chinese books, that are mostly not ASCII.
fn prose() -> Result<String> {
    let book = rust_docs()?.join("rust-by-example");
    let pages = ["ja", "ko", "zh"].map(|language| book.join(language).join("print.html"));
    let html = files::join(pages.into(), |_| true);
    let foreign =
        |text: &&str| text.bytes().filter(|byte| !byte.is_ascii()).count() * 2 > text.len();
    let stretches = html.split(['<', '>', '\n']).filter(foreign);
    Ok(stretches.flat_map(|text| [text, "\n"]).collect())
}

fn join_under(folder: &Path, extension: &str) -> Result<String> {
    let paths = files::under(folder, extension);
    ensure!(
        !paths.is_empty(),
        "no .{extension} file under {}",
        folder.display()
    );
    Ok(files::join(paths, |_| true))
}
