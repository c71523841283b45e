//! Writes each of `logos_grammars` as two enums, one for each derive, and a table of their lexers.

// The generator of `lexgen-conformance`, of which this needs only a part.
#[allow(dead_code, unused_imports)]
#[path = "../conformance/src"]
mod conformance {
    pub mod dice;
    pub mod generate;
    pub mod grammar;
}

use std::fmt::Write;
use std::path::Path;

use conformance::generate::logos_grammars;
use conformance::{dice, grammar};
use lexgen_core::attributes::Dialect;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let (mut modules, mut table) = (String::new(), String::new());
    for (index, grammar) in logos_grammars().enumerate() {
        let compiled = grammar.compile();
        let source = compiled.grammar.source(Dialect::Logos);
        let input = if compiled.spec.utf8 {
            "as_str"
        } else {
            "as_bytes"
        };
        writeln!(
            modules,
            "mod ours{index} {{\n#[derive(lexgen::Logos)]\n#[logos(crate = lexgen)]\n{source}}}\n\
             mod theirs{index} {{\n#[derive(logos::Logos)]\n{source}}}"
        )
        .unwrap();
        writeln!(
            table,
            "[tracer!(lexgen, ours{index}, {input}), tracer!(logos, theirs{index}, {input})],"
        )
        .unwrap();
    }
    let path = Path::new(&std::env::var_os("OUT_DIR").unwrap()).join("grammars.rs");
    std::fs::write(
        path,
        format!("{modules}pub const TRACERS: &[[Tracer; 2]] = &[\n{table}];\n"),
    )
    .unwrap();
}
