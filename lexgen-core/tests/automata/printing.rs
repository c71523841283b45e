//! Transition tables and graphs.

use std::io::Write;
use std::process::{Command, Stdio};

use lexgen_core::automata::{EpsilonNfa, graph};

use crate::automaton;
use crate::textbook::decimal_numbers;

#[test]
fn an_epsilon_nfa_prints_with_a_column_for_epsilon() {
    let expected = "    | ε   | + - | .   | 0-9   | accepts
→ 0 | {1} | {1} | ∅   | ∅     |
  1 | ∅   | ∅   | {2} | {1,4} |
  2 | ∅   | ∅   | ∅   | {3}   |
  3 | {5} | ∅   | ∅   | {3}   |
  4 | ∅   | ∅   | {3} | ∅     |
 *5 | ∅   | ∅   | ∅   | ∅     | 0
";
    assert_eq!(decimal_numbers().to_string(), expected);
}

#[test]
fn an_nfa_prints_its_states_under_their_old_numbers() {
    let expected = "    | + - | .   | 0-9   | accepts
→ 0 | {1} | {2} | {1,4} |
  1 | ∅   | {2} | {1,4} |
  2 | ∅   | ∅   | {3}   |
 *3 | ∅   | ∅   | {3}   | 0
  4 | ∅   | {3} | ∅     |
";
    assert_eq!(decimal_numbers().eliminate_epsilons().to_string(), expected);
}

#[test]
fn a_dfa_prints_with_its_subsets() {
    let expected = "    | + - | . | 0-9 | subset  | accepts
→ 1 | 2   | 3 | 4   | {0,1}   |
  2 | -   | 3 | 4   | {1}     |
  3 | -   | - | 5   | {2}     |
  4 | -   | 6 | 4   | {1,4}   |
 *5 | -   | - | 5   | {3,5}   | 0
 *6 | -   | - | 5   | {2,3,5} | 0
";
    assert_eq!(
        decimal_numbers().determinize().unwrap().to_string(),
        expected
    );
}

const AWKWARD_NAME: &str = "say \"hi\" \\N &amp; <b>\n";

fn awkward() -> EpsilonNfa {
    automaton(&[(0, "", 1), (1, "\"\\\n&", 2)], &[2])
}

#[test]
fn graphviz_shows_quotes_backslashes_and_newlines_as_written() {
    let source = graph::dot(&awkward(), &|_| AWKWARD_NAME.to_owned());
    assert!(
        source.contains(r#"1 -> 2 [label="\\n \" &amp; \\\\"];"#),
        "{source}"
    );
    let mut command = Command::new("dot");
    let Ok(mut dot) = command
        .arg("-Tsvg")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
    else {
        eprintln!("skipped the drawing: Graphviz is not installed");
        return;
    };
    dot.stdin
        .take()
        .unwrap()
        .write_all(source.as_bytes())
        .unwrap();
    let svg = String::from_utf8(dot.wait_with_output().unwrap().stdout).unwrap();
    assert!(svg.contains(r">\n &quot; &amp; \\<"), "{svg}");
    assert!(
        svg.contains(r">say &quot;hi&quot; \N &amp;amp; &lt;b&gt;\n<"),
        "{svg}"
    );
}

#[test]
fn mermaid_gets_entities_for_punctuation() {
    let expected = r##"flowchart LR
    start0["start"] --> s0
    s0(("0"))
    s0 -->|"ε"| s1
    s1(("1"))
    s1 -->|"#92;n #34; #38; #92;#92;"| s2
    s2((("2<br>say #34;hi#34; #92;N #38;amp#59; #60;b#62;#92;n")))
"##;
    assert_eq!(
        graph::mermaid(&awkward(), &|_| AWKWARD_NAME.to_owned()),
        expected
    );
}
