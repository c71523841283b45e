//! Small random grammars in which each rule has all of the chosen features that one rule can have.

use std::fmt::Write;

use lexgen_conformance::dice::Dice;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Feature {
    Lazy,
    Lookahead,
    Anchors,
    Case,
    Nesting,
    Modes,
    Indentation,
}

use Feature::*;

impl Feature {
    pub const ALL: [Feature; 7] = [Lazy, Lookahead, Anchors, Case, Nesting, Modes, Indentation];
}

/// A token starts with one of these, and so never with a blank or a line break.
const FIRSTS: &[&str] = &["a", "[ab]", "[a-kA-K]", "k", "[^b \\n]", "é", "[<;]"];
const ATOMS: &[&str] = &[
    "a", "b", "B", "[ab]", ".", ".", "(?s:.)", "[^a]", "[^B]", ";", " ", "\\n", "É", "(?-i:k)",
    "(?:a|ab)", "(?:b;|b)",
];
const ANCHORS: &[&str] = &["^", "$", "(?m:^)", "(?m:$)", r"\b", r"\b", r"\B"];
const REPETITIONS: &[&str] = &["*", "+", "?", "{1,3}"];
const PIECES: &[&str] = &[
    "a", "a", "a", "b", "b", "A", "B", "k", "K", "\u{212A}", "é", "É", ";", " ", "\n", "\n ",
    "\n  ", "<", "<", ">", ">",
];

#[derive(Default)]
pub struct Rule {
    /// A regex, or else the opener of a nested rule.
    pub pattern: String,
    pub closer: Option<&'static str>,
    pub is_lazy: bool,
    pub ignores_case: bool,
    pub followed_by: Option<String>,
    pub not_followed_by: Option<String>,
    /// The mode to which it is kept, and whether it pushes the second mode rather than pops.
    pub mode: Option<(usize, bool)>,
}

/// A rule beats those after it. The last takes any one character, so that no text is unmatched.
pub struct Grammar {
    pub rules: Vec<Rule>,
    pub has_modes: bool,
    pub has_indentation: bool,
}

impl Grammar {
    pub fn generate(dice: &mut Dice, features: &[Feature]) -> Grammar {
        let has = |feature| features.contains(&feature);
        let mut rules = vec![regex_rule(dice, features), regex_rule(dice, features)];
        if has(Nesting) {
            rules.push(Rule {
                pattern: dice.pick(&["<", "<a"]).to_owned(),
                closer: Some(dice.pick(&[">", "a>"])),
                is_lazy: false,
                ignores_case: false,
                ..regex_rule(dice, features)
            });
        }
        if has(Modes) {
            for (index, rule) in rules.iter_mut().enumerate() {
                rule.mode = Some((index % 2, index == 0 || dice.one_in(3)));
            }
        }
        let anything = if has(Indentation) {
            "[^ \\n]"
        } else {
            "(?s:.)"
        };
        rules.push(Rule {
            pattern: anything.to_owned(),
            ..Rule::default()
        });
        Grammar {
            rules,
            has_modes: has(Modes),
            has_indentation: has(Indentation),
        }
    }

    pub fn text(&self, dice: &mut Dice) -> String {
        (0..dice.below(30)).map(|_| dice.pick(PIECES)).collect()
    }

    /// The enum, in which rule 2 is the variant `R2`.
    pub fn source(&self) -> String {
        let mut source = String::new();
        let both_modes = if self.has_modes {
            ", mode = M0 | M1"
        } else {
            ""
        };
        if self.has_modes {
            source += "#[lexer(modes(M0, M1))]\n";
        }
        if self.has_indentation {
            source +=
                "#[lexer(indentation(newline = Newline, indent = Indent, dedent = Dedent))]\n";
            _ = writeln!(source, "#[lexer(skip(\" +\"{both_modes}))]");
        }
        source += "enum Token {\n";
        for (index, rule) in self.rules.iter().enumerate() {
            _ = match rule.closer {
                Some(closer) => write!(source, "#[nested({:?}, {closer:?}", rule.pattern),
                None => write!(source, "#[regex({:?}", rule.pattern),
            };
            if let Some(pattern) = &rule.followed_by {
                _ = write!(source, ", followed_by = {pattern:?}");
            }
            if let Some(pattern) = &rule.not_followed_by {
                _ = write!(source, ", not_followed_by = {pattern:?}");
            }
            _ = match rule.mode {
                Some((mode, true)) => write!(source, ", mode = M{mode}, push = M1"),
                Some((mode, false)) => write!(source, ", mode = M{mode}, pop"),
                None => write!(source, "{both_modes}"),
            };
            let case = if rule.ignores_case {
                ", ignore(case)"
            } else {
                ""
            };
            _ = writeln!(source, "{case}, priority = {})] R{index},", 9 - index);
        }
        source + "Newline, Indent, Dedent }"
    }
}

fn regex_rule(dice: &mut Dice, features: &[Feature]) -> Rule {
    let has = |feature| features.contains(&feature);
    let anchor = |dice: &mut Dice| match has(Anchors) && dice.one_in(3) {
        true => dice.pick(ANCHORS),
        false => "",
    };
    let mut pattern = [anchor(dice), dice.pick(FIRSTS)].concat();
    let lazy = if has(Lazy) { "?" } else { "" };
    // In its own group, the repetition is not merged with a neighbour by either parser.
    _ = write!(
        pattern,
        "({}{}{lazy})",
        dice.pick(ATOMS),
        dice.pick(REPETITIONS)
    );
    pattern += anchor(dice);
    if dice.one_in(2) {
        pattern += &part(dice);
        pattern += anchor(dice);
    }
    let lookahead = |dice: &mut Dice| {
        let parts = (0..dice.within(1..=2)).map(|_| [anchor(dice), &part(dice)].concat());
        parts.collect::<String>()
    };
    let (positive, negative) = match has(Lookahead) {
        true => dice.pick(&[(true, false), (false, true), (true, true)]),
        false => (false, false),
    };
    Rule {
        pattern,
        is_lazy: has(Lazy),
        ignores_case: has(Case),
        followed_by: positive.then(|| lookahead(dice)),
        not_followed_by: negative.then(|| lookahead(dice) + dice.pick(&["a", "[^a]", "$"])),
        ..Rule::default()
    }
}

fn part(dice: &mut Dice) -> String {
    let repetition = if dice.one_in(3) {
        dice.pick(REPETITIONS)
    } else {
        ""
    };
    format!("({}{repetition})", dice.pick(ATOMS))
}
