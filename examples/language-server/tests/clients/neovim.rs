//! Types into a file in headless Neovim, and compares what it shows with a fresh start.
//!
//! `LEXGEN_NVIM` names the program, and the test then never skips. Otherwise it is `nvim`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::SERVER;

const FILE: &str = "def größe(a):\n    return '🦀' + a  # 漢字\n\nx = 1\n";

const KEYS: &[&str] = &[
    "2G0f+cl* 0x1F -<Esc>",
    // A string that is open to the end of the file, and then closed two lines on.
    "3Gis = '''é<Esc>",
    "Go🦀''' if y else (<CR>2)<Esc>",
    "ggOimport os<CR>gone<Esc>",
    "2Gdd",
    "GkJ",
    "u",
    "Goif '🦀' $ z:<CR><Tab>b<CR>        c<Esc>",
];

fn neovim() -> Option<PathBuf> {
    if let Some(named) = std::env::var_os("LEXGEN_NVIM") {
        return Some(named.into());
    }
    let check = "execute has('nvim-0.12') ? 'quit' : 'cquit'";
    let output = Command::new("nvim")
        .args(["--clean", "--headless", "-c", check])
        .output();
    output
        .is_ok_and(|it| it.status.success())
        .then(|| "nvim".into())
}

/// The number of deltas that came, and the tokens and diagnostics that Neovim shows at the end.
fn edit(neovim: &Path, encoding: &str, file: &Path, keys: &[&str]) -> (usize, Vec<String>) {
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/clients/neovim.lua");
    let output = Command::new(neovim)
        .env("XDG_STATE_HOME", env!("CARGO_TARGET_TMPDIR"))
        .args(["--clean", "--headless", "-l"])
        .arg(script)
        .args([SERVER, encoding])
        .arg(file)
        .args(keys)
        .output()
        .expect("Neovim starts");
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let printed = String::from_utf8(output.stdout).unwrap();
    let mut lines = printed.lines();
    assert_eq!(lines.next(), Some(encoding));
    let deltas = lines.next().unwrap().parse().unwrap();
    (deltas, lines.map(str::to_owned).collect())
}

#[test]
fn typing_gives_the_tokens_and_errors_of_a_fresh_start() {
    let Some(neovim) = neovim() else {
        // The test harness hides `eprintln!` in a test that passes.
        let _ = writeln!(std::io::stderr(), "skipped: Neovim 0.12 is not installed");
        return;
    };
    for (encoding, line_end) in [("utf-8", "\n"), ("utf-16", "\r\n"), ("utf-32", "\n")] {
        let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{encoding}.py"));
        std::fs::write(&file, FILE.replace('\n', line_end)).unwrap();
        let (deltas, typed) = edit(&neovim, encoding, &file, KEYS);
        let (_, fresh) = edit(&neovim, encoding, &file, &[]);
        assert_eq!(typed, fresh, "in {encoding}");
        assert!(deltas >= KEYS.len(), "{deltas} deltas in {encoding}");
        for expected in [
            "1 keyword import",
            "2 variable größe",
            "3 number 0x1F",
            "3 comment # 漢字",
            "4 string '''é",
            "5 string x = 1",
            "6 string 🦀'''",
            "6 keyword else",
            "8 error [$] unexpected `$`",
            "10 error [        ] indentation mixes tabs and spaces",
        ] {
            assert!(
                typed.iter().any(|line| line == expected),
                "no {expected:?} in {typed:#?}"
            );
        }
    }
}
