//! Draws any stage as Graphviz DOT or as a Mermaid flowchart.
//!
//! An edge shows its bytes as ranges, and an accepting state the names of its labels. Whatever
//! they hold is escaped, so it appears in the picture as it was written.

use std::fmt::Write;

use super::diagram::{Diagram, Node, describe_bytes, printable};
use super::{Label, StateId};

/// The automaton (`&EpsilonNfa`, `&Nfa` or `&Dfa`) in Graphviz's language.
pub fn dot(automaton: impl Into<Diagram>, name: &dyn Fn(Label) -> String) -> String {
    let diagram = automaton.into();
    let mut out = String::from("digraph automaton {\n    rankdir=LR;\n    node [shape=circle];\n");
    for (index, (state, start_name)) in start_arrows(&diagram).into_iter().enumerate() {
        let label = escape_dot(start_name);
        _ = writeln!(
            out,
            "    start{index} [shape=none, width=0, label=\"{label}\"];"
        );
        _ = writeln!(out, "    start{index} -> {state};");
    }
    for node in &diagram.nodes {
        let state = node.state;
        if !node.labels.is_empty() {
            let names = escape_dot(&node.accepted(name));
            _ = writeln!(
                out,
                "    {state} [shape=doublecircle, label=\"{state}\\n{names}\"];"
            );
        } else {
            _ = writeln!(out, "    {state};");
        }
        for (to, text) in edges(node) {
            _ = writeln!(
                out,
                "    {state} -> {to} [label=\"{}\"];",
                escape_dot(&text)
            );
        }
    }
    out + "}\n"
}

/// The automaton (`&EpsilonNfa`, `&Nfa` or `&Dfa`) as a Mermaid flowchart.
pub fn mermaid(automaton: impl Into<Diagram>, name: &dyn Fn(Label) -> String) -> String {
    let diagram = automaton.into();
    let mut out = String::from("flowchart LR\n");
    for (index, (state, start_name)) in start_arrows(&diagram).into_iter().enumerate() {
        let label = escape_mermaid(if start_name.is_empty() {
            "start"
        } else {
            start_name
        });
        _ = writeln!(out, "    start{index}[\"{label}\"] --> s{state}");
    }
    for node in &diagram.nodes {
        let state = node.state;
        if !node.labels.is_empty() {
            let names = escape_mermaid(&node.accepted(name));
            _ = writeln!(out, "    s{state}(((\"{state}<br>{names}\")))");
        } else {
            _ = writeln!(out, "    s{state}((\"{state}\"))");
        }
        for (to, text) in edges(node) {
            _ = writeln!(out, "    s{state} -->|\"{}\"| s{to}", escape_mermaid(&text));
        }
    }
    out
}

/// The distinct pairs of a start state that is drawn and its name.
fn start_arrows(diagram: &Diagram) -> Vec<(StateId, &str)> {
    let mut arrows = Vec::new();
    for (index, &state) in diagram.starts.iter().enumerate() {
        if diagram
            .nodes
            .binary_search_by_key(&state, |node| node.state)
            .is_ok()
        {
            let name = diagram.start_names.get(index).map_or("", String::as_str);
            arrows.push((state, name));
        }
    }
    arrows.sort();
    arrows.dedup();
    arrows
}

/// The ε-moves of `node`, then one edge for each state that its bytes lead to.
fn edges(node: &Node) -> Vec<(StateId, String)> {
    let mut edges = Vec::new();
    for &to in &node.epsilons {
        edges.push((to, "ε".to_owned()));
    }
    let mut moves = node.moves.clone();
    moves.sort_by_key(|&(_, _, to)| to);
    for same_target in moves.chunk_by(|a, b| a.2 == b.2) {
        let mut bytes = Vec::new();
        for &(low, high, _) in same_target {
            bytes.extend(low..=high);
        }
        edges.push((same_target[0].2, describe_bytes(bytes)));
    }
    edges
}

/// Graphviz reads backslash escapes and HTML entities in a quoted label.
fn escape_dot(text: &str) -> String {
    let text = printable(text).replace('\\', "\\\\");
    text.replace('"', "\\\"").replace('&', "&amp;")
}

/// Mermaid reads HTML and Markdown in a label, so all punctuation becomes a numeric entity, except
/// for the harmless kinds inside a word or a range.
fn escape_mermaid(text: &str) -> String {
    let mut escaped = String::new();
    let mut before = ' ';
    for character in printable(text).chars() {
        let is_harmless = matches!(character, '-' | ',') && before.is_alphanumeric();
        if character.is_ascii_punctuation() && !is_harmless {
            _ = write!(escaped, "#{};", character as u32);
        } else {
            escaped.push(character);
        }
        before = character;
    }
    escaped
}
