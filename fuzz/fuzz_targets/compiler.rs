//! Any attribute or pattern text, through the whole compiler: it must neither panic nor hang.

#![no_main]

use lexgen_core::attributes::Dialect;
use libfuzzer_sys::{Corpus, fuzz_target};

/// Refusing a grammar at the default limit takes too long to do many times a second.
const LIMIT: &str = "max_states = 2000";

fuzz_target!(|text: &str| -> Corpus {
    // A raised limit is a request for more time and memory.
    if text.contains("max_states") {
        return Corpus::Reject;
    }
    let dialect = if text.contains("logos") {
        Dialect::Logos
    } else {
        Dialect::Lexer
    };
    let item = if text.contains("enum") {
        text.to_owned()
    } else {
        enum_of_patterns(text)
    };
    let Ok(input) = format!("#[{}({LIMIT})] {item}", dialect.attribute()).parse() else {
        return Corpus::Reject;
    };
    // Unlike `derive`, this does not write to the `export_dir` that the text may name.
    let analysis = lexgen_core::analyze(&input, dialect);
    let has_error = analysis
        .diagnostics
        .iter()
        .any(|diagnostic| diagnostic.is_error());
    assert_eq!(analysis.stages.is_none(), has_error);
    assert!(!analysis.emit().is_empty() || has_error);
    Corpus::Keep
});

/// A rule for each line: its pattern and, after tabs, its lookaheads. After `~`, the pattern has a
/// closer. A first line that is empty makes the input bytes.
fn enum_of_patterns(text: &str) -> String {
    let mut item = format!("#[lexer(utf8 = {})] enum Token {{", !text.starts_with('\n'));
    for (index, line) in text.lines().filter(|line| !line.is_empty()).enumerate() {
        let (line, attribute, closer) = match line.rsplit_once('~') {
            Some((line, closer)) => (line, "delimited", format!(", {closer:?}")),
            None => (line, "regex", String::new()),
        };
        let places = ["", ", followed_by = ", ", not_followed_by = "];
        let patterns = places.iter().zip(line.split('\t'));
        let mut arguments: Vec<_> = patterns
            .map(|(place, pattern)| format!("{place}{pattern:?}"))
            .collect();
        arguments.insert(1, closer);
        item += &format!("#[{attribute}({})] R{index},", arguments.concat());
    }
    item + "}"
}
