//! From the arguments to a compiled grammar. Rules given as arguments are first written out as an
//! enum, so that they mean just what they would under the derive.

use std::cell::OnceCell;
use std::ffi::OsString;
use std::fmt::Write;
use std::path::Path;

use lexgen_core::attributes::Grammar;
use lexgen_core::file::{GrammarFile, Message};
use lexgen_core::machine::Stages;
use lexgen_core::{Analysis, tables};

use crate::advice;
use crate::arguments::{GrammarSource, Rules};
use crate::terminal::{self, count};

/// A grammar with no errors.
pub struct Compiled {
    pub grammar: Grammar,
    pub stages: Stages,
    state_numbers: OnceCell<Vec<u32>>,
}

impl Compiled {
    /// For each state of the minimal DFA, its number in the generated tables. It is shown by that.
    pub fn state_numbers(&self) -> &[u32] {
        let numbers = || tables::state_numbers(&self.grammar.spec, &self.stages.machine);
        self.state_numbers.get_or_init(numbers)
    }
}

/// The file name of the enum that is written for rules given as arguments.
const ARGUMENTS: &str = "<arguments>";

pub fn open(source: GrammarSource) -> Result<GrammarFile, Message> {
    match (source.path, has_rules(&source.rules)) {
        (Some(path), false) => GrammarFile::read(Path::new(&path), source.enum_name.as_deref()),
        (None, true) => GrammarFile::parse(ARGUMENTS, write_enum(&source.rules)?, None),
        (Some(_), true) => Err(Message::error(
            "give a grammar file or rules as arguments, but not both",
        )),
        (None, false) => Err(Message::error(
            "no grammar: give a Rust file, or rules such as `--regex 'Word=[a-z]+'`",
        )),
    }
}

/// For a subcommand that takes an operand after the grammar. With rules, that comes first.
pub fn open_with_operand(
    mut source: GrammarSource,
    operand: Option<OsString>,
) -> Result<(GrammarFile, Option<OsString>), Message> {
    let operand = operand.or_else(|| source.path.take_if(|_| has_rules(&source.rules)));
    Ok((open(source)?, operand))
}

/// Prints the grammar's errors and warnings, and fails if there is an error.
pub fn analyze(file: &GrammarFile) -> Result<Analysis, Message> {
    let analysis = file.analyze();
    for diagnostic in &analysis.diagnostics {
        let mut diagnostic = diagnostic.clone();
        if file.name() == ARGUMENTS {
            diagnostic.message = advice::for_arguments(&analysis.grammar, &diagnostic);
        }
        terminal::report(&file.message(&diagnostic));
    }
    let name = &analysis.grammar.ident;
    match analysis
        .diagnostics
        .iter()
        .filter(|it| it.is_error())
        .count()
    {
        0 => Ok(analysis),
        errors => Err(Message::error(format!(
            "`{name}` has {}",
            count(errors, "error")
        ))),
    }
}

pub fn compile(file: &GrammarFile) -> Result<Compiled, Message> {
    let Analysis {
        grammar, stages, ..
    } = analyze(file)?;
    let stages = stages.expect("a grammar with no error has its automata");
    Ok(Compiled {
        grammar,
        stages,
        state_numbers: OnceCell::new(),
    })
}

fn has_rules(rules: &Rules) -> bool {
    let Rules {
        tokens,
        regexes,
        skips,
        priorities,
        options,
    } = rules;
    tokens.len() + regexes.len() + skips.len() + priorities.len() + options.len() > 0
}

fn write_enum(rules: &Rules) -> Result<String, Message> {
    let tokens = rules
        .tokens
        .iter()
        .map(|(name, text)| (name, "token", text));
    let regexes = rules
        .regexes
        .iter()
        .map(|(name, pattern)| (name, "regex", pattern));
    let mut variants: Vec<(&String, String)> = Vec::new();
    for (name, attribute, pattern) in tokens.chain(regexes) {
        let given = rules.priorities.iter().rfind(|(other, _)| other == name);
        let priority = given.map_or(String::new(), |(_, number)| {
            format!(", priority = {number}")
        });
        let line = format!("    #[{attribute}({}{priority})]\n", literal(pattern));
        match variants.iter_mut().find(|(other, _)| *other == name) {
            Some((_, attributes)) => attributes.push_str(&line),
            None => variants.push((name, line)),
        }
    }
    let is_known = |name| variants.iter().any(|&(known, _)| known == name);
    if let Some((name, _)) = rules.priorities.iter().find(|(name, _)| !is_known(name)) {
        return Err(Message::error(format!(
            "`--priority` names `{name}`, but no rule does"
        )));
    }
    let mut source =
        String::from("#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]\n#[lexer(skip_bom)]\n");
    let skips = rules
        .skips
        .iter()
        .map(|pattern| format!("skip {}", literal(pattern)));
    for option in rules.options.iter().cloned().chain(skips) {
        _ = writeln!(source, "#[lexer({option})]");
    }
    source.push_str("pub enum Token {\n");
    for (name, attributes) in variants {
        // A name such as `if` is a keyword, and none of those has a capital.
        let raw = if name.chars().all(|c| c.is_ascii_lowercase()) {
            "r#"
        } else {
            ""
        };
        if matches!(name.as_str(), "Self" | "self" | "super" | "crate") {
            return Err(Message::error(format!(
                "Rust lets no variant be called `{name}`"
            )));
        }
        _ = writeln!(source, "{attributes}    {raw}{name},");
    }
    Ok(source + "}\n")
}

/// `text` as a Rust string, raw where that shows it as it was typed.
fn literal(text: &str) -> String {
    let fits_raw = !text.contains(|c: char| c == '"' || c.is_control());
    if fits_raw && text.contains('\\') {
        format!("r\"{text}\"")
    } else {
        format!("{text:?}")
    }
}
