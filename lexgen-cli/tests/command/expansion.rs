//! The source written for `examples/expand.rs`, which people read and `docs/expansion.md` quotes.

use crate::lexgen;

const SNAPSHOT: &str = include_str!("expansion.txt");

#[test]
fn the_example_expands_as_its_snapshot_shows() {
    let written = lexgen(&["generate", "../examples/expand.rs"], "").printed();
    assert_eq!(
        written.lines().collect::<Vec<_>>(),
        SNAPSHOT.lines().collect::<Vec<_>>(),
        "if this is meant: lexgen generate examples/expand.rs > lexgen-cli/tests/command/expansion.txt"
    );
}

#[test]
fn the_page_quotes_only_what_is_written() {
    let page = include_str!("../../../docs/expansion.md");
    let blocks = page.split("```text").skip(1);
    let quoted: Vec<&str> = blocks.flat_map(|block| block.split("```").next()).collect();
    assert!(!quoted.is_empty());
    for line in quoted.iter().flat_map(|block| block.lines()) {
        assert!(SNAPSHOT.contains(line.trim()), "not written: {line}");
    }
}
