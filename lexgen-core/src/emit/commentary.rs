//! The doc comments on the tables, by which a reader of `cargo expand` can follow a token.
//!
//! Every line starts with our own words and is printable ASCII or Greek, so that a user's pattern can
//! neither end the comment nor become a doctest.

use std::borrow::Cow;
use std::fmt::Write;
use std::slice::from_ref;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use crate::attributes::Grammar;
use crate::automata::{StateId, describe_bytes};
use crate::machine::Machine;
use crate::tables::{ByteSet, Ranges, SKIP, Tables, Transducer};

/// The most states, classes and rules that are described.
const MAX_ITEMS: usize = 40;

/// The most moves that are described for one state.
const MAX_MOVES: usize = 12;

const LINE_WIDTH: usize = 88;

/// A doc comment.
pub(super) struct Doc(Cow<'static, str>);

impl ToTokens for Doc {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let lines = self
            .0
            .lines()
            .map(|line| format!(" {line}").trim_end().to_owned());
        tokens.extend(quote!(#(#[doc = #lines])*));
    }
}

const fn doc(text: &'static str) -> Doc {
    Doc(Cow::Borrowed(text))
}

pub(super) struct Commentary<'a> {
    grammar: &'a Grammar,
    machine: &'a Machine,
    tables: &'a Tables,
}

impl<'a> Commentary<'a> {
    pub const START: Doc =
        doc("The start state of each mode; with anchors, of each mode and side before.");
    pub const SPARSE_AT: Doc =
        doc("For each state past the rows of `NEXT`, where its record starts in `SPARSE`.");
    pub const SPARSE: Doc = doc(
        "Records: the row of `NEXT` that a state mostly shares, the number of exceptions,\n\
         and for each a range of classes (`first | last << 8`) and the next state.",
    );
    pub const RUNS: Doc =
        doc("Shortcut: the bytes on which states 1, 2, .. loop, each a count and ranges.");
    pub const RULE: Doc = doc("The rule of a token that ends in each of its states.");
    pub const LOOPS: Doc =
        doc("Its busiest looping states, with the bytes of each loop and the rule that ends it.");
    pub const STARTS: Doc = doc(
        "For each mode, the bytes that are a token of each rule by themselves, and those that enter each loop.",
    );
    pub const RUN: Doc = doc("The run on which each of its first states loops, counted from 1.");
    pub const MODE_AFTER: Doc = doc("The mode of the token after each of its states.");
    pub const CHARACTERS: Doc = doc(
        "A trie of the characters that are not ASCII: what each adds to its first byte's symbol.",
    );
    pub const CHOICES: Doc = doc(
        "What the values of `ACCEPT` past the rules stand for: rules with conditions, best first.",
    );
    pub const NESTED: Doc = doc("The delimiters of nested rules.");
    pub const DELIMITED: Doc = doc("The closers of delimited rules.");
    pub const FALLBACKS: Doc = doc("For each mode, the rule that takes unmatched text.");
    pub const RANK: Doc = doc("The rank of each rule's priority among all.");
    pub const LOOKAHEAD_START: Doc = doc("The start state of each lookahead and side before.");

    pub fn new(grammar: &'a Grammar, machine: &'a Machine, tables: &'a Tables) -> Self {
        Commentary {
            grammar,
            machine,
            tables,
        }
    }

    pub fn overview(&self) -> Doc {
        let sizes = self.machine.sizes;
        let (epsilon_nfa, nfa, dfa, minimal) =
            (sizes.epsilon_nfa, sizes.nfa, sizes.dfa, sizes.minimal);
        let start = match self.tables.start[..] {
            [only] => format!("state {only}"),
            _ => "a state of `start`".to_owned(),
        };
        Doc(Cow::Owned(format!(
            "Live states: ε-NFA {epsilon_nfa}, NFA {nfa}, DFA {dfa}, minimal DFA {minimal}.\n\
             From {start}, repeat `state = NEXT[state][CLASS[byte]]` until it is 0. The last\n\
             state on the way with a rule in `ACCEPT` ends the token."
        )))
    }

    pub fn classes(&self) -> Doc {
        let describe = |class| match class {
            0 => "all others".to_owned(),
            _ => self.bytes(&|of| of == class, 48),
        };
        let count = self.tables.class_count;
        listing("The class of each byte:", count, &describe)
    }

    pub fn rules(&self) -> Doc {
        let numbers = &self.tables.rules;
        let describe = |number| match numbers.of_rule.iter().position(|&it| it == number as u16) {
            Some(rule) if number != SKIP.into() => {
                quoted(self.grammar.spec.rules[rule].name.as_bytes())
            }
            _ if number == 0 => "none".to_owned(),
            _ => "skip".to_owned(),
        };
        let count = numbers.first_choice.into();
        listing("The rule of each state:", count, &describe)
    }

    pub fn states(&self) -> Doc {
        let order = &self.tables.layout.order;
        let shortest = self.machine.dfa.shortest_texts();
        let mut text =
            "The next state, by state and class. State 0 is dead. Each other state, a shortest\n\
                        text that reaches it, what it accepts, and where it goes:"
                .to_owned();
        for (index, &state) in order[1..order.len().min(MAX_ITEMS + 1)].iter().enumerate() {
            let (number, state) = (index + 1, StateId::new(state as usize));
            let reached = match shortest.text(state).unwrap_or_default() {
                text if text.is_empty() => "start".to_owned(),
                text => quoted(&text),
            };
            let accepts = self.machine.dfa.accept(state).map(|label| {
                let name = self.machine.accepts[label as usize].name(&self.grammar.spec);
                format!(" accepts {}", quoted(name.as_bytes()))
            });
            let _ = write!(
                text,
                "\n- {number}: {reached}{}{}",
                accepts.unwrap_or_default(),
                self.moves(state)
            );
        }
        if let Some(more) = order
            .len()
            .checked_sub(MAX_ITEMS + 1)
            .filter(|&more| more > 0)
        {
            let _ = write!(text, "\n- and {more} more, which `lexgen explain` shows");
        }
        if self.tables.layout.first_final < order.len() {
            text.push_str("\n\nThe states from `first_final` on go nowhere, and have no rows.");
        }
        Doc(Cow::Owned(text))
    }

    fn moves(&self, state: StateId) -> String {
        let count = self.tables.class_count;
        let row = &self.machine.dfa.transitions()[state.index() * count..][..count];
        let mut targets: Vec<u32> = Vec::new();
        for &target in row {
            if target != 0 && !targets.contains(&target) {
                targets.push(target);
            }
        }
        let mut text = String::new();
        for (index, &target) in targets[..targets.len().min(MAX_MOVES)].iter().enumerate() {
            let separator = if index == 0 { ";" } else { "," };
            let bytes = self.bytes(&|class| row[class] == target, 32);
            let _ = write!(
                text,
                "{separator} {bytes} to {}",
                self.tables.layout.number[target as usize]
            );
        }
        if targets.len() > MAX_MOVES {
            text.push_str(", ..");
        }
        text
    }

    /// The bytes of some classes.
    fn bytes(&self, has_class: &dyn Fn(usize) -> bool, width: usize) -> String {
        let class = &self.tables.class;
        ranges(&|byte| has_class(class[byte as usize].into()), width)
    }

    pub fn symbols(&self, transducer: &Transducer) -> Doc {
        let (of_byte, utf8) = (&transducer.symbol, self.grammar.spec.utf8);
        let describe = |symbol| match symbol as u8 {
            it if transducer.spaces == Some(it) => "two or more spaces".to_owned(),
            it if transducer.tails.iter().any(|tail| tail.symbol == it) => "a tail".to_owned(),
            it if utf8 && it == of_byte[0x80] => "a later byte of a character".to_owned(),
            it if utf8 && it >= of_byte[0xFF] => "characters past ASCII".to_owned(),
            0 => "all others".to_owned(),
            it => ranges(&|byte| of_byte[byte as usize] == it, 48),
        };
        let title = "Shortcut: a transducer, which starts a new token where `NEXT` would stop.\n\
                     Its symbols:";
        listing(title, transducer.next.len(), &describe)
    }

    pub fn steps(&self, transducer: &Transducer) -> Doc {
        let title = format!(
            "Its next state, by symbol and state. In a state below {}, a token has just begun.\n\
             Each stands for a state of `NEXT`, or for 0 if it proves nothing:",
            transducer.marks
        );
        let (source, number) = (&transducer.source, &self.tables.layout.number);
        let describe = |state: usize| number[source[state] as usize].to_string();
        listing(&title, source.len(), &describe)
    }

    pub fn tails(transducer: &Transducer) -> Doc {
        let mut text = "Runs of bytes that it reads as one symbol:".to_owned();
        for tail in &transducer.tails {
            let _ = write!(text, "\n- {}:{}", tail.symbol, sets(from_ref(&tail.body)));
            for lead in &tail.leads {
                let _ = write!(text, "\n  - from the last byte of{}", sets(lead));
            }
            if let Some([opener, closer]) = &tail.passage {
                let _ = write!(text, "\n  - between{} and{}", sets(opener), sets(closer));
            }
        }
        Doc(Cow::Owned(text))
    }
}

/// Some bytes as ranges, cut short after `width` characters.
fn ranges(has: &dyn Fn(u8) -> bool, width: usize) -> String {
    let mut ranges = describe_bytes(ByteSet::of_test(256, has).to_vec()).replace('`', r"\x60");
    if let Some(cut) = ranges.get(..width).and_then(|head| head.rfind(' ')) {
        ranges.replace_range(cut.., " ..");
    }
    format!("`{ranges}`")
}

/// Each set of bytes, after a space.
fn sets(sets: &[Ranges]) -> String {
    let mut text = String::new();
    for set in sets {
        let set = ByteSet::of_ranges(set);
        let _ = write!(text, " {}", ranges(&|byte| set.contains(byte), 48));
    }
    text
}

/// `title`, then what the first of `count` numbers stand for, filled into lines.
fn listing(title: &str, count: usize, describe: &dyn Fn(usize) -> String) -> Doc {
    let mut text = title.to_owned();
    let mut column = title.len() - title.rfind('\n').map_or(0, |end| end + 1);
    for number in 0..count.min(MAX_ITEMS + 1) {
        let item = match number {
            MAX_ITEMS => format!("and {} more", count - MAX_ITEMS),
            _ => format!("{number} = {}", describe(number)),
        };
        text.push_str(if number == 0 { "" } else { "," });
        column += item.len() + 2;
        text.push(if column > LINE_WIDTH { '\n' } else { ' ' });
        if column > LINE_WIDTH {
            column = item.len();
        }
        text.push_str(&item);
    }
    Doc(Cow::Owned(text + "."))
}

/// A user's text as a code span, cut short.
fn quoted(text: &[u8]) -> String {
    const MAX_BYTES: usize = 32;
    let shown = text[..text.len().min(MAX_BYTES)].escape_ascii().to_string();
    let shown = shown.replace('`', r"\x60").replace(
        ' ',
        if text.trim_ascii() == text {
            " "
        } else {
            r"\x20"
        },
    );
    format!(
        "`{shown}{}`",
        if text.len() > MAX_BYTES { ".." } else { "" }
    )
}
