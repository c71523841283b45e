//! Runs other programs, and asks Cargo where things are.

use anyhow::{Context, Result, anyhow, ensure};
use serde_json::Value;
use std::collections::BTreeSet;
use std::path::PathBuf;
use std::process::Command;
use std::sync::OnceLock;

/// Runs a command to its end, and gives what it printed.
pub fn output(command: &mut Command) -> Result<String> {
    let program = command.get_program().display().to_string();
    let output = command
        .output()
        .with_context(|| format!("cannot run `{program}`"))?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(
        output.status.success(),
        "`{program}` failed: {}",
        errors.trim()
    );
    Ok(String::from_utf8(output.stdout)?)
}

/// Runs a command that prints one path.
pub fn printed_path(program: &str, arguments: &[&str]) -> Result<PathBuf> {
    Ok(output(Command::new(program).args(arguments))?.trim().into())
}

/// Cargo, started inside this workspace.
pub fn cargo() -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(env!("CARGO_MANIFEST_DIR"));
    command
}

/// The workspace, as `cargo metadata` describes it.
pub struct Metadata {
    /// The JSON as printed.
    pub text: String,
    json: Value,
}

impl Metadata {
    /// Asks Cargo, the first time.
    pub fn get() -> Result<&'static Metadata> {
        static METADATA: OnceLock<Result<Metadata>> = OnceLock::new();
        let metadata = METADATA.get_or_init(|| {
            let text = output(cargo().args(["metadata", "--format-version=1"]))?;
            Ok(Metadata {
                json: serde_json::from_str(&text)?,
                text,
            })
        });
        metadata.as_ref().map_err(|error| anyhow!("{error:#}"))
    }

    /// The workspace's folder.
    pub fn root(&self) -> Result<PathBuf> {
        path(&self.json["workspace_root"])
    }

    /// A folder under `target` for the benchmark's own files, made if need be.
    pub fn scratch(&self, name: &str) -> Result<PathBuf> {
        let folder = path(&self.json["target_directory"])?
            .join("bench")
            .join(name);
        std::fs::create_dir_all(&folder)?;
        Ok(folder)
    }

    /// The folder of one package.
    pub fn package_folder(&self, name: &str) -> Result<PathBuf> {
        folder(self.package("name", name)?)
    }

    /// The folders of the published packages that these members need, directly or not.
    pub fn dependency_folders(&self, members: &[&str]) -> Result<BTreeSet<PathBuf>> {
        let ids = members
            .iter()
            .map(|name| Ok(&self.package("name", name)?["id"]));
        let mut pending = ids.collect::<Result<Vec<_>>>()?;
        let (mut seen, mut folders) = (BTreeSet::new(), BTreeSet::new());
        while let Some(id) = pending.pop().and_then(Value::as_str) {
            if !seen.insert(id) {
                continue;
            }
            let package = self.package("id", id)?;
            if !package["source"].is_null() {
                folders.insert(folder(package)?);
            }
            let nodes = items(&self.json["resolve"]["nodes"]).filter(|node| node["id"] == id);
            pending.extend(nodes.flat_map(|node| items(&node["dependencies"])));
        }
        Ok(folders)
    }

    fn package(&self, key: &str, value: &str) -> Result<&Value> {
        let found = items(&self.json["packages"]).find(|package| package[key] == value);
        found.with_context(|| format!("`cargo metadata` lists no package `{value}`"))
    }
}

fn items(array: &Value) -> impl Iterator<Item = &Value> {
    array.as_array().into_iter().flatten()
}

fn path(value: &Value) -> Result<PathBuf> {
    Ok(value
        .as_str()
        .context("`cargo metadata` lacks a path")?
        .into())
}

fn folder(package: &Value) -> Result<PathBuf> {
    let mut path = path(&package["manifest_path"])?;
    path.pop();
    Ok(path)
}
