//! `lexgen explain` and `lexgen graph`.

use std::process::{Command, Stdio};

use crate::{FEATURES, SHOP, assert_holds, lexgen, run};

#[test]
fn each_stage_has_its_size_and_table() {
    let minimal = "\
Minimal DFA, by Hopcroft's algorithm: 3 states
    | 0 | 1 | accepts
→ 1 | 2 | 3 |
 *2 | 2 | - | Zeros
 *3 | - | - | One
";
    let out = lexgen(&["explain", "-r", "Zeros=0+", "-t", "One=1"], "").printed();
    assert_holds(
        &out,
        &[
            "ε-NFA, by Thompson's construction: ",
            "| ε ",
            "NFA, by ε-elimination: ",
            "| subset",
            minimal,
        ],
    );
}

#[test]
fn a_large_table_is_printed_only_on_request() {
    let arguments = ["explain", "-r", "Long=a{100}", "--full"];
    assert_holds(
        &lexgen(&arguments[..3], "").printed(),
        &["101 states\n(--full prints this table)"],
    );
    assert_holds(&lexgen(&arguments, "").printed(), &[" *101 | -   | Long"]);
}

#[test]
fn a_trace_says_why_each_rival_lost() {
    let rules = [
        "explain",
        "-t",
        "If=if",
        "-r",
        "IfLet=if +let",
        "-r",
        "Name=[a-z]+",
        "-s",
        " ",
    ];
    let out = lexgen(&[&rules[..], &["if le iffy"]].concat(), "").printed();
    assert_holds(
        &out,
        &[
            "\"if\" at 0..2\nread | ε-NFA",
            "| If, Name\n",
            "If \"if\" wins with the longest match, of 2 bytes.\n\
         The automaton read on to \"if le\", found nothing longer, and fell back.\n\
         Name \"[a-z]+\" matches as much, but its priority 2 is below 4.\n",
            "The text is skipped.",
            "of 4 bytes.\nIf \"if\" matches only \"if\", which is shorter.",
        ],
    );
}

#[test]
fn a_trace_follows_lookahead_modes_and_errors() {
    let explain = |name, text: &str| lexgen(&["explain", FEATURES, "--enum", name, text], "");
    assert_holds(
        &explain("Context", "1..").printed(),
        &["matches \"1.\", but its lookahead or anchor does not hold"],
    );
    assert_holds(
        &explain("Nesting", "/*a*a*/").printed(),
        &["a counter the \"*/\" that closes it"],
    );
    assert_holds(
        &explain("Closers", "a--[[ b ]] c--[[").out,
        &[
            "takes the text up to the next match, 1 byte",
            "wins with its opener, of 4 bytes",
            "loses however long its match is, since its priority 4 is below the opener's 8",
            "It is an error: never closed",
        ],
    );
    let run = explain("Modal", "{a}}?");
    assert_holds(
        &run.out,
        &[
            ": Quoted\n",
            "pushes the mode Code",
            "\"a\" at 1..2, in mode Code",
            "no mode to pop",
            "No rule matches",
        ],
    );
    assert_eq!(run.status, 1);
    explain("Modal", &"a".repeat(1001)).fails(2, &["at most 1000 bytes"]);
}

#[test]
fn a_graph_has_ranges_on_edges_and_names_on_accepting_states() {
    let dot = lexgen(&["graph", "-r", "Digit=[0-9]"], "").printed();
    assert_holds(
        &dot,
        &[
            "1 -> 2 [label=\"0-9\"];",
            "[shape=doublecircle, label=\"2\\nDigit\"]",
        ],
    );
    let mermaid = lexgen(&["graph", "-r", "Digit=[0-9]", "--format", "mermaid"], "").printed();
    assert_holds(&mermaid, &["s1 -->|\"0-9\"| s2", "s2(((\"2<br>Digit\")))"]);
    assert_holds(
        &lexgen(&["graph", FEATURES, "--enum", "Modal"], "").printed(),
        &["label=\"Code\""],
    );
}

#[test]
fn an_edge_is_a_set_of_characters_unless_bytes_are_asked_for() {
    let graph = |arguments: &[&str]| lexgen(&[&["graph"], arguments].concat(), "").printed();
    let edges = |graph: &str| graph.matches(" -> ").count();
    for stage in ["enfa", "nfa", "dfa", "min"] {
        let word = graph(&["-r", r"Name=\w+", "--stage", stage]);
        assert!(edges(&word) < 8, "{word}");
        assert_holds(
            &word,
            &["\"0-9 A-Z _ a-z ª µ º À-Ö Ø-ö ø-ˁ … (", " more ranges)\""],
        );
        assert!(edges(&graph(&["-r", r"Name=\w+", "--stage", stage, "--bytes"])) > 300);
    }
    assert_holds(&graph(&["-r", "A=[^a]"]), &[r#""\\x00-` b-\\u{10ffff}""#]);
    assert_holds(&graph(&["-t", "A=é", "--bytes"]), &[r"\\xC3", r"\\xA9"]);
}

#[test]
fn bytes_that_spell_no_character_stay_bytes_in_a_graph() {
    let rule = r"A=é|(?-u:\xFF|\xE0\x80\x80|\xED\xA0\x80)";
    let graph = lexgen(&["graph", "--option", "utf8 = false", "-r", rule], "").printed();
    assert_holds(
        &graph,
        &[r"é \\xFF", r"\\xE0", r"\\xED", r"\\xA0", r"\\x80"],
    );
}

#[test]
fn the_minimal_dfa_has_the_numbers_of_the_generated_tables() {
    let source = lexgen(&["generate", SHOP], "").printed();
    let (_, rest) = source.split_once("From state ").unwrap();
    let (start, _) = rest.split_once(',').unwrap();
    assert_ne!(start, "1", "the example must be one that is renumbered");

    let out = lexgen(&["explain", SHOP, "e"], "").printed();
    let last_row = |first: &str| {
        let row = out.lines().rfind(|line| line.starts_with(first)).unwrap();
        Vec::from_iter(row.split('|').map(str::trim))
    };
    assert_eq!(last_row("→")[0], format!("→ {start}"));
    assert_eq!(last_row("     |")[4], start);
    let graph = lexgen(&["graph", SHOP], "").printed();
    assert_holds(
        &graph,
        &[&format!("{start} -> {} [label=\"e\"]", last_row("e ")[4])],
    );
}

#[test]
fn an_opener_with_a_lookahead_is_explained_and_drawn() {
    let opener = r#"skip_delimited("--<", ">", not_followed_by = "!")"#;
    let rules = ["-r", "Line=--.*", "--option", opener];
    let out = lexgen(&[&["explain"], &rules[..], &["--", "--<!a"]].concat(), "").printed();
    assert_holds(
        &out,
        &["opens with \"--<\", but its lookahead or anchor does not hold"],
    );
    let graph = lexgen(&[&["graph"], &rules[..]].concat(), "").printed();
    assert_holds(&graph, &["label=\"after an opener\""]);
}

#[test]
fn the_manual_shows_the_trace_that_is_printed() {
    let page = std::fs::read_to_string("../docs/cli.md")
        .unwrap()
        .replace('\r', "");
    let (_, rest) = page
        .split_once("$ lexgen explain shop.rs web\n...\n")
        .unwrap();
    let (trace, _) = rest.split_once("```").unwrap();
    assert_holds(&lexgen(&["explain", SHOP, "web"], "").printed(), &[trace]);
}

#[test]
fn the_name_of_a_file_is_traced_with_a_note() {
    let note = "expects a text";
    let run = lexgen(&["explain", "-r", "Any=.+", SHOP], "");
    assert_holds(&run.err, &[note]);
    assert_holds(&run.printed(), &[&format!("{SHOP:?} at 0..")]);
    assert!(
        !lexgen(&["explain", "-r", "Any=.+", "tests"], "")
            .err
            .contains(note)
    );
}

#[test]
fn graphviz_draws_every_stage_of_rules_with_quotes_backslashes_and_newlines() {
    if Command::new("dot").arg("-V").output().is_err() {
        eprintln!("skipped: Graphviz is not installed");
        return;
    }
    for stage in ["enfa", "nfa", "dfa", "min"] {
        let source = lexgen(&["graph", "--stage", stage, "-t", "Odd=\"\\\n"], "").printed();
        assert_eq!(source.contains('ε'), stage == "enfa");
        let mut dot = Command::new("dot");
        let svg = run(
            dot.arg("-Tsvg")
                .stdin(Stdio::piped())
                .stdout(Stdio::piped()),
            source.as_bytes(),
        );
        assert_holds(&svg.printed(), &[">&quot;<", r">\\<", r">\n<", ">Odd<"]);
    }
}
