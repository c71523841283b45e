//! The command line: which sections, grammars and extra inputs to run, and for how long.

use crate::programs::Profile;
use crate::sections::{SECTIONS, Section};
use anyhow::{Context, Result, ensure};
use lexgen_bench::inputs::{self, GRAMMARS, Grammar};
use lexgen_bench::published::{PARSERS, Parser};
use std::path::{Path, PathBuf};
use std::time::Duration;

const INPUTS_VARIABLE: &str = "LEXGEN_BENCH_INPUTS";

pub struct Options {
    pub sections: Vec<&'static Section>,
    pub grammars: Vec<&'static Grammar>,
    pub parsers: Vec<&'static Parser>,
    pub paths: Vec<PathBuf>,
    /// Whether the only peer is logos's default generator.
    pub quick: bool,
    pub profile: Profile,
    /// How long each row is timed.
    pub time: Duration,
}

pub fn usage() -> String {
    let sections = SECTIONS
        .iter()
        .map(|section| format!("  {:11}{}\n", section.name, section.about));
    let grammars: Vec<_> = GRAMMARS.iter().map(|grammar| grammar.name).collect();
    let parsers: Vec<_> = PARSERS.iter().map(|parser| parser.name).collect();
    format!(
        "Usage: cargo bench -- [SECTION]... [GRAMMAR]... [PARSER]... [PATH]... [OPTION]...\n\n\
         Sections (default: all, or `lex` for a named grammar and `published` for a named parser):\n{}\n\
         Grammars (default: all):\n  {}\n\n\
         Parsers, for `published` (default: all):\n  {}\n\n\
         A PATH, here or in {INPUTS_VARIABLE}, is a file or folder of further inputs, whose\n\
         extensions choose the grammars.\n\n  \
         --quick      compare only with logos's default code generator, and leave out the share of lexing\n  \
         --debug      build the peers without optimisation\n  \
         --seconds N  time each row for N seconds (default: 1)\n\n\
         Example: cargo bench -- c json --quick data/",
        sections.collect::<String>(),
        grammars.join(" "),
        parsers.join(" "),
    )
}

impl Options {
    /// `None` when help was asked for.
    pub fn from_arguments() -> Result<Option<Options>> {
        let listed = std::env::var_os(INPUTS_VARIABLE).unwrap_or_default();
        let listed = std::env::split_paths(&listed).filter(|path| !path.as_os_str().is_empty());
        let mut options = Options {
            sections: Vec::new(),
            grammars: Vec::new(),
            parsers: Vec::new(),
            paths: listed.collect(),
            quick: false,
            profile: Profile::Release,
            time: Duration::from_secs(1),
        };
        let mut arguments = std::env::args_os().skip(1);
        while let Some(argument) = arguments.next() {
            match argument.to_str() {
                Some("--help" | "-h") => return Ok(None),
                Some("--quick") => options.quick = true,
                Some("--debug") => options.profile = Profile::Debug,
                Some("--seconds") => {
                    let seconds = arguments
                        .next()
                        .and_then(|word| word.to_str()?.parse().ok());
                    let time =
                        seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
                    options.time = time.context("--seconds takes a number, such as 0.5")?;
                }
                _ => options.choose(argument.as_ref())?,
            }
        }
        options
            .paths
            .iter()
            .try_for_each(|path| inputs::check_given(path))?;
        if options.sections.is_empty() {
            let implied = |section: &&Section| match section.name {
                _ if options.grammars.is_empty() && options.parsers.is_empty() => true,
                "lex" => !options.grammars.is_empty(),
                "published" => !options.parsers.is_empty(),
                _ => false,
            };
            options.sections = SECTIONS.iter().filter(implied).collect();
        }
        if options.grammars.is_empty() {
            options.grammars.extend(&GRAMMARS);
        }
        if options.parsers.is_empty() {
            options.parsers.extend(&PARSERS);
        }
        Ok(Some(options))
    }

    fn choose(&mut self, word: &Path) -> Result<()> {
        let is = |name: &str| word.as_os_str() == name;
        if let Some(section) = SECTIONS.iter().find(|section| is(section.name)) {
            self.sections.push(section);
        } else if let Some(grammar) = GRAMMARS.iter().find(|grammar| is(grammar.name)) {
            self.grammars.push(grammar);
        } else if let Some(parser) = PARSERS.iter().find(|parser| is(parser.name)) {
            self.parsers.push(parser);
        } else {
            ensure!(
                word.exists(),
                "{word:?} is no section, grammar, parser or path; see --help"
            );
            self.paths.push(word.into());
        }
        Ok(())
    }
}
