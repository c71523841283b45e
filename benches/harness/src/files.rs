//! Gathers files into one text. The same files give the same text on every run.

use anyhow::{Context, Result, anyhow, ensure};
use std::collections::HashSet;
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

/// Where a gathered text ends: far more than a branch predictor learns, in rounds that stay short.
const ENOUGH_BYTES: usize = 4_000_000;

/// The files at or under `root` with this extension, in order of name.
pub fn under(root: &Path, extension: &str) -> Vec<PathBuf> {
    let entries = WalkDir::new(root).sort_by_file_name().into_iter().flatten();
    let paths = entries.map(walkdir::DirEntry::into_path);
    paths
        .filter(|path| path.extension().is_some_and(|found| found == extension) && path.is_file())
        .collect()
}

/// A UTF-8 file's text, without its byte-order mark.
pub fn read(path: &Path) -> Result<String> {
    let name = path.display();
    let bytes = std::fs::read(path).with_context(|| format!("cannot read {name}"))?;
    let utf16 = matches!(
        bytes[..],
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, ..] | [_, 0, ..]
    );
    ensure!(!utf16, "{name} is UTF-16 or UTF-32: save it as UTF-8");
    let text = String::from_utf8(bytes).map_err(|error| anyhow!("{name} is not UTF-8: {error}"))?;
    Ok(text.trim_start_matches('\u{FEFF}').to_owned())
}

/// Joins a sample of the files that are readable and pass `keep`, each distinct text once.
pub fn join(mut paths: Vec<PathBuf>, keep: impl Fn(&str) -> bool) -> String {
    fastrand::Rng::with_seed(1).shuffle(&mut paths);
    let (mut joined, mut seen) = (String::new(), HashSet::new());
    for text in paths.iter().filter_map(|path| read(path).ok()) {
        if keep(&text) && seen.insert(text.clone()) {
            joined += &text;
            joined.push('\n');
        }
        if joined.len() >= ENOUGH_BYTES {
            break;
        }
    }
    joined
}
