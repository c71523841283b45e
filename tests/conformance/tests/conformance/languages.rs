//! Fixed grammars that get each shape of transducer, with the pieces of their texts.

use lexgen_conformance::dice::Dice;
use lexgen_conformance::grammar::{Compiled, Grammar, Rule};
use lexgen_core::spec::ModeChange::{self, Pop, Push, Switch};

pub struct Language {
    pub name: &'static str,
    rules: fn() -> Vec<Rule>,
    mode_count: usize,
    /// Whole tokens, and constructs of several.
    pieces: &'static [&'static str],
    /// Constructs of any length: an opener, what may be repeated, and a closer.
    pub stretchy: &'static [[&'static str; 3]],
}

pub const ALL: [&Language; 6] = [&C, &JSON, &PYTHON, &PROSE, &TEMPLATE, &CSV];

/// Errors, and delimiters that turn the rest of a text inside out.
const NOISE: &[&str] = &[
    "\"", "'", "\\", "/*", "*/", "\"\"\"", "{", "}", "`", "\0", "é", "€", "🦀", "\u{a0}", "1.",
];

pub const C: Language = Language {
    name: "C",
    rules: || {
        let skips = [r"[ \t\r\n]+", r"//[^\n]*", r"/\*([^*]|\*+[^*/])*\*+/"];
        let patterns = [
            "[a-zA-Z_][a-zA-Z0-9_]*",
            r"[0-9]+(\.[0-9]+)?",
            r#""([^"\\\n]|\\.)*""#,
            r"'([^'\\\n]|\\.)'",
        ];
        rules(
            &skips,
            &patterns,
            "if int return ( ) { } ; = == / /= * . ...",
        )
    },
    mode_count: 1,
    pieces: &[
        "if",
        "int",
        "integer",
        "x",
        "_y1",
        "(",
        ")",
        "{",
        "}",
        ";",
        "=",
        "==",
        "/ ",
        "* ",
        "..",
        "7",
        "3.25",
        "'\"'",
        "\"a b\"",
        "\"é\\\"\"",
        "\"//\"",
        "\"/*\"",
        "// it's \"so\n",
        "/* a\n * b */",
        "/**/",
        "\n",
        "\n    ",
    ],
    stretchy: &[
        ["\"", "if (x) /* é */ \\\" ", "\""],
        ["/*", " x = \"a\"; // *\n", "*/"],
        ["//", " \"a /* €", "\n"],
        ["x", "y", " "],
        ["1.", "0", " "],
        [";", " ", ";"],
    ],
};

pub const JSON: Language = Language {
    name: "JSON",
    rules: || {
        let patterns = [
            r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
            r#""([^"\\\x00-\x1f]|\\["\\nt]|\\u[0-9a-f]{4})*""#,
        ];
        rules(&[r"[ \t\r\n]+"], &patterns, "true false null { } [ ] : ,")
    },
    mode_count: 1,
    pieces: &[
        "{",
        "}",
        "[",
        "]",
        ":",
        ",",
        ",",
        "true",
        "null",
        "0",
        "007",
        "-12.50e+10",
        "1234567890",
        "\"key\"",
        "\"\"",
        "\"a 123 b\"",
        "\"\\u00123\"",
        "\"日本\\\\\"",
        "\n",
        "\n        ",
    ],
    stretchy: &[
        ["\"", "[1, true] é\\\"", "\""],
        ["\"", "a", "\""],
        [",1", "9", ","],
        ["\n", " ", "]"],
    ],
};

pub const PYTHON: Language = Language {
    name: "Python",
    rules: || {
        let patterns = [
            r"[\p{XID_Start}_]\p{XID_Continue}*",
            "[0-9]+",
            r#""([^"\\\n]|\\.)*""#,
            r#"(?s)""".*?""""#,
            r"\n",
        ];
        rules(&[" +", r"#[^\n]*"], &patterns, "def for größe ( ) : = →")
    },
    mode_count: 1,
    pieces: &[
        "def",
        "for",
        "größe",
        "größer",
        "x",
        "名前",
        "𐐀",
        "e\u{301}",
        "→",
        "(",
        ")",
        ":",
        "=",
        "42",
        "\"a # b\"",
        "\"\" ",
        "\"\"\"One \"two\".\n\n  Three\"\"\"",
        "# \"\"\"a\n",
        "\n",
        "\n    ",
    ],
    stretchy: &[
        ["\"\"\"A", " \"\" def f(): # é\n", "\"\"\""],
        ["#", " 🦀 \"", "\n"],
        [" ", "名𐐀é", " "],
        ["\n", " ", "x"],
    ],
};

/// Each space is a token, so their number matters.
pub const PROSE: Language = Language {
    name: "prose",
    rules: || {
        let patterns = [r"\p{Greek}+", r"\p{Han}", "[a-zà-ÿ]+", "[0-9]{1,3}", " "];
        rules(&[r"\n"], &patterns, ". , — 🦀")
    },
    mode_count: 1,
    pieces: &[
        "λόγος",
        "日本",
        "𠀀",
        "déjà",
        "a",
        "12345",
        ".",
        ",",
        "—",
        "🦀",
        "  ",
        "\n",
    ],
    stretchy: &[[" ", "λ", " "], [".", " ", "."], [".", "1", "."]],
};

/// Code is entered from three modes, so the mode after a `}` is often not the one that was guessed.
pub const TEMPLATE: Language = Language {
    name: "template",
    rules: || {
        let (text, code, quoted) = (0, 1, 2);
        let rule = |modes: &[usize], pattern, mode_change: Option<ModeChange>| Rule {
            modes: modes.to_vec(),
            mode_change,
            ..Rule::regex(pattern)
        };
        vec![
            rule(&[text], "[^{}<]+", None),
            rule(&[text, code, quoted], r"\{", Some(Push(code))),
            rule(&[text, code], r"\}", Some(Pop)),
            rule(&[text], "<", Some(Switch(code))),
            rule(&[code], ">", Some(Switch(text))),
            rule(&[code], "~", Some(Switch(text))).skipped(true),
            rule(&[code], "[ \n]+", None).skipped(true),
            rule(&[code], "[a-z]+", None),
            rule(&[code], "\"", Some(Push(quoted))),
            rule(&[quoted], "\"", Some(Pop)),
            rule(&[quoted], "[^\"{]+", None),
        ]
    },
    mode_count: 3,
    pieces: &[
        "a b",
        "é",
        "{a}",
        "{a {b c} d}",
        "{ \"a {b} c {\"d\"}\" e }",
        "<a  b>",
        "<a~",
        "<a {b} c>",
        "{a>b}",
        "\n",
    ],
    stretchy: &[
        ["{\"", "a } <é", "\"}"],
        ["{", " ", "}"],
        ["{}", "a \"b\" ", "{}"],
    ],
};

pub const CSV: Language = Language {
    name: "CSV",
    rules: || {
        let patterns = [r"\r?\n", r#"[^,"\r\n]+"#, r#""([^"]|"")*""#];
        rules(&[], &patterns, ", NULL")
    },
    mode_count: 1,
    pieces: &[
        ",",
        ",",
        "\r\n",
        "\n",
        "Rio de Janeiro",
        "NULL",
        "é",
        "-1.5",
        ",\"a, \"\"b\"\"\",",
        "\"\"",
    ],
    stretchy: &[[",", "naïve text ", ","], [",\"", "a, b\n", "\","]],
};

fn rules(skips: &[&str], patterns: &[&str], literals: &str) -> Vec<Rule> {
    let skips = skips.iter().map(|skip| Rule::regex(skip).skipped(true));
    let patterns = patterns.iter().map(|pattern| Rule::regex(pattern));
    let literals = literals.split(' ').map(Rule::token);
    skips.chain(patterns).chain(literals).collect()
}

impl Language {
    pub fn compile(&self, utf8: bool) -> Compiled {
        let rules = (self.rules)();
        let count = rules.len();
        let compiled = Grammar::new(rules, self.mode_count, utf8).compile();
        assert_eq!(compiled.spec.rules.len(), count, "{}", self.name);
        compiled
    }

    /// At least `length` bytes of short pieces.
    pub fn tidy_text(&self, dice: &mut Dice, length: usize) -> Vec<u8> {
        let mut text = Vec::new();
        while text.len() < length {
            text.extend(dice.pick(self.pieces).bytes());
            text.extend(dice.pick(&["", " "]).bytes());
        }
        text
    }

    /// The same, with long constructs and errors. Unless it must be `utf8`, it has stray bytes too.
    pub fn text(&self, dice: &mut Dice, length: usize, utf8: bool) -> Vec<u8> {
        let mut text = Vec::new();
        while text.len() < length {
            let tidy = dice.pick(&[1, 30, 300]);
            text.extend(self.tidy_text(dice, tidy));
            match dice.below(4) {
                0 => text.extend(dice.pick(NOISE).bytes()),
                1 if !utf8 => text.push(dice.pick(&[0x80, 0xC3, 0xE2, 0xF0, 0xFF])),
                _ => {
                    let most = dice.pick(&[20, 70, 70, 400]);
                    text.extend(stretched(dice.pick(self.stretchy), dice.below(most)));
                }
            }
        }
        text
    }
}

/// A construct with about `length` bytes between its ends.
pub fn stretched([opener, unit, closer]: [&str; 3], length: usize) -> Vec<u8> {
    format!("{opener}{}{closer}", unit.repeat(length / unit.len())).into_bytes()
}
