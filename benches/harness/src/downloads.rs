//! Fetches other people's packages through Cargo and apt. None of them enters the checkout.

use crate::{files, tools};
use anyhow::{Context, Result};
use std::path::{Path, PathBuf};
use std::process::Command;

/// The folder that a variable names, or else `default` in the home folder.
fn folder_from(variable: &str, default: &str) -> Result<PathBuf> {
    let named = std::env::var_os(variable).filter(|value| !value.is_empty());
    named
        .map(PathBuf::from)
        .or_else(|| Some(std::env::home_dir()?.join(default)))
        .with_context(|| format!("there is no home folder: set {variable}"))
}

/// Where copies and their builds are kept between runs.
pub fn cache() -> Result<PathBuf> {
    let folder = folder_from("XDG_CACHE_HOME", ".cache")?.join("lexgen-bench");
    std::fs::create_dir_all(&folder)
        .with_context(|| format!("cannot make {}", folder.display()))?;
    Ok(folder)
}

/// Cargo's own copy of a crate's source.
pub fn published_crate(name: &str, version: &str) -> Result<PathBuf> {
    let registries = folder_from("CARGO_HOME", ".cargo")?.join("registry/src");
    let find = || {
        let registries = registries.read_dir().ok()?.flatten();
        registries
            .map(|registry| registry.path().join(format!("{name}-{version}")))
            .find(|folder| folder.join(".cargo-ok").exists())
    };
    if find().is_none() {
        // As a dependency, it would bring all of its own along.
        let package = format!("{name}@{version}");
        tools::output(
            tools::cargo()
                .current_dir(cache()?)
                .args(["info", &package]),
        )?;
    }
    find().with_context(|| format!("{name} {version} is not under {}", registries.display()))
}

/// A Debian package's files, unpacked but not installed.
pub fn debian_package(name: &str) -> Result<PathBuf> {
    let folder = cache()?.join("debian").join(name);
    let unpacked = folder.join("files");
    if !unpacked.exists() {
        std::fs::create_dir_all(&folder)?;
        let run = |program, arguments: &[&Path]| {
            tools::output(Command::new(program).args(arguments).current_dir(&folder))
        };
        run("apt-get", &["download", name].map(Path::new))
            .with_context(|| format!("cannot fetch Debian's {name}; try `apt-get update`"))?;
        let archive = files::under(&folder, "deb").pop();
        let archive = archive.context("apt-get fetched no archive")?;
        let partial = folder.join("partial");
        run("dpkg-deb", &[Path::new("--extract"), &archive, &partial])?;
        std::fs::rename(partial, &unpacked)?;
    }
    Ok(unpacked)
}
