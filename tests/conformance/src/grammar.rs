//! A generated grammar, written out as the enum that a user would write and compiled from that text.

use std::fmt::Write;

use lexgen_core::attributes::{self, Dialect};
use lexgen_core::machine::{self, Severity, Stages};
use lexgen_core::spec::{ModeChange, Spec};

#[derive(Clone, Debug)]
pub enum Pattern {
    Token(String),
    Regex(String),
    Nested(&'static str, &'static str),
    /// An opener and a closer.
    Delimited(String, &'static str),
    /// It is never a skip.
    Fallback,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub pattern: Pattern,
    pub skip: bool,
    pub ignore_case: bool,
    pub priority: Option<usize>,
    pub followed_by: Option<String>,
    pub not_followed_by: Option<String>,
    /// Empty for the initial mode alone.
    pub modes: Vec<usize>,
    pub mode_change: Option<ModeChange>,
}

impl Rule {
    pub fn new(pattern: Pattern) -> Rule {
        Rule {
            pattern,
            skip: false,
            ignore_case: false,
            priority: None,
            followed_by: None,
            not_followed_by: None,
            modes: Vec::new(),
            mode_change: None,
        }
    }

    pub fn token(text: &str) -> Rule {
        Rule::new(Pattern::Token(text.to_owned()))
    }

    pub fn regex(pattern: &str) -> Rule {
        Rule::new(Pattern::Regex(pattern.to_owned()))
    }

    pub fn delimited(opener: &str, closer: &'static str) -> Rule {
        Rule::new(Pattern::Delimited(opener.to_owned(), closer))
    }

    pub fn skipped(self, skip: bool) -> Rule {
        Rule { skip, ..self }
    }

    /// The name of its attribute, and the arguments.
    fn attribute(&self) -> String {
        let (name, mut arguments) = match (&self.pattern, self.skip) {
            (Pattern::Token(text), false) => ("token", vec![format!("{text:?}")]),
            (Pattern::Token(text), true) => {
                ("skip", vec![format!("{:?}", regex_syntax::escape(text))])
            }
            (Pattern::Regex(pattern), skip) => {
                let name = if skip { "skip" } else { "regex" };
                (
                    name,
                    vec![format!("{pattern:?}"), "allow_greedy = true".to_owned()],
                )
            }
            (Pattern::Nested(open, close), skip) => {
                let name = if skip { "skip_nested" } else { "nested" };
                (name, vec![format!("{open:?}, {close:?}")])
            }
            (Pattern::Delimited(open, close), skip) => {
                let name = if skip { "skip_delimited" } else { "delimited" };
                (name, vec![format!("{open:?}, {close:?}")])
            }
            (Pattern::Fallback, _) => ("fallback", Vec::new()),
        };
        arguments.extend(
            self.priority
                .map(|priority| format!("priority = {priority}")),
        );
        arguments.extend(
            self.followed_by
                .iter()
                .map(|text| format!("followed_by = {text:?}")),
        );
        arguments.extend(
            self.not_followed_by
                .iter()
                .map(|text| format!("not_followed_by = {text:?}")),
        );
        if !self.modes.is_empty() {
            arguments.push(format!(
                "mode = {}",
                mode_names(self.modes.iter().copied(), " | ")
            ));
        }
        arguments.extend(self.mode_change.map(|change| match change {
            ModeChange::Push(mode) => format!("push = M{mode}"),
            ModeChange::Switch(mode) => format!("switch = M{mode}"),
            ModeChange::SwitchAndPush(outer, inner) => {
                format!("switch = M{outer}, push = M{inner}")
            }
            ModeChange::Pop => "pop".to_owned(),
        }));
        // logos takes no argument after this one.
        arguments.extend(self.ignore_case.then(|| "ignore(case)".to_owned()));
        format!("{name}({})", arguments.join(", "))
    }
}

fn mode_names(modes: impl Iterator<Item = usize>, separator: &str) -> String {
    modes
        .map(|mode| format!("M{mode}"))
        .collect::<Vec<_>>()
        .join(separator)
}

/// Its skips come first, so that a rule has the same index here and in the [`Spec`].
#[derive(Clone, Debug)]
pub struct Grammar {
    rules: Vec<Rule>,
    mode_count: usize,
    utf8: bool,
    pub skip_bom: bool,
}

/// A grammar that has no error.
pub struct Compiled {
    pub grammar: Grammar,
    pub spec: Spec,
    pub stages: Stages,
}

impl Grammar {
    pub fn new(mut rules: Vec<Rule>, mode_count: usize, utf8: bool) -> Grammar {
        rules.sort_by_key(|rule| !rule.skip);
        Grammar {
            rules,
            mode_count,
            utf8,
            skip_bom: false,
        }
    }

    /// The enum `Token`, in which rule 7 is the variant `R7`.
    pub fn source(&self, dialect: Dialect) -> String {
        let option = dialect.attribute();
        let (mut options, mut variants) = (String::new(), String::new());
        if !self.utf8 {
            writeln!(options, "#[{option}(utf8 = false)]").unwrap();
        }
        if self.skip_bom {
            writeln!(options, "#[{option}(skip_bom)]").unwrap();
        }
        if self.mode_count > 1 {
            writeln!(
                options,
                "#[{option}(modes({}))]",
                mode_names(0..self.mode_count, ", ")
            )
            .unwrap();
        }
        for (id, rule) in self.rules.iter().enumerate() {
            if rule.skip {
                writeln!(options, "#[{option}({})]", rule.attribute()).unwrap();
            } else {
                writeln!(variants, "    #[{}] R{id} = {id},", rule.attribute()).unwrap();
            }
        }
        format!(
            "{options}pub enum Token {{\n{variants}    Unused = {},\n}}\n",
            self.rules.len()
        )
    }

    pub fn spec(&self) -> Spec {
        let source = self.source(Dialect::Lexer);
        let (grammar, diagnostics) = attributes::read(&source.parse().unwrap(), Dialect::Lexer);
        assert!(
            !diagnostics.iter().any(|one| one.is_error()),
            "{source}{diagnostics:#?}"
        );
        grammar.spec
    }

    /// Mends the grammar as its author would, until it compiles: a rule that ties is given a
    /// priority of its own, and one with any other error is removed.
    pub fn compile(mut self) -> Compiled {
        loop {
            let spec = self.spec();
            let (stages, mut problems) = machine::build_stages(&spec);
            // With this warning, lazy rules match less than the oracle's do.
            problems.retain(|problem| {
                problem.severity == Severity::Error
                    || problem.message.contains("only after its first match")
            });
            if let Some(stages) = stages.filter(|_| problems.is_empty()) {
                return Compiled {
                    grammar: self,
                    spec,
                    stages,
                };
            }
            problems.dedup_by_key(|problem| problem.rule);
            let mut priorities: Vec<usize> = spec.rules.iter().map(|rule| rule.priority).collect();
            for problem in problems.iter().rev() {
                let rule = problem
                    .rule
                    .expect("a generated grammar's errors are on rules");
                if problem.message.contains("both match") {
                    let free = (priorities[rule]..).find(|priority| !priorities.contains(priority));
                    self.rules[rule].priority = free;
                    priorities.extend(free);
                } else {
                    self.rules.remove(rule);
                }
            }
        }
    }
}

impl std::fmt::Display for Grammar {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.source(Dialect::Lexer))
    }
}
