//! Runs clippy, with its strictest groups, on derived lexers in a crate of each edition.

use std::fs;
use std::path::Path;
use std::process::Command;

const EDITIONS: [&str; 3] = ["2018", "2021", "2024"];

#[test]
fn generated_code_gives_no_warning_in_any_edition() {
    let here = Path::new(env!("CARGO_MANIFEST_DIR"));
    let root = here.ancestors().nth(2).unwrap();
    let workspace = Path::new(env!("CARGO_TARGET_TMPDIR")).join("editions");
    for edition in EDITIONS {
        let manifest = format!(
            "[package]\nname = 'edition{edition}'\nedition = '{edition}'\n\
             [lib]\npath = '{}'\n\
             [dependencies]\nlexgen-dfa.path = '{}'\n",
            here.join("lints/lib.rs").display(),
            root.display(),
        );
        fs::create_dir_all(workspace.join(edition)).unwrap();
        fs::write(workspace.join(edition).join("Cargo.toml"), manifest).unwrap();
    }
    let manifest = format!("[workspace]\nresolver = '3'\nmembers = {EDITIONS:?}\n");
    fs::write(workspace.join("Cargo.toml"), manifest).unwrap();
    fs::copy(root.join("Cargo.lock"), workspace.join("Cargo.lock")).unwrap();

    let output = Command::new(env!("CARGO"))
        .args([
            "clippy",
            "--offline",
            "--keep-going",
            "--target-dir",
            "target",
        ])
        .current_dir(&workspace)
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
}
