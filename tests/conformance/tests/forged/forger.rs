//! Random tables. Most numbers are in range and most lists have the right length, so that a lexer gets
//! far; the others are anything.

use lexgen::format1::{
    Candidate, CloserPart, Column, Delimited, Fallback, Groups, Loop, ModeChange, Nested, Run,
    Start, Steps, Tables, Tail, Transducer, classes,
};
use lexgen_conformance::dice::Dice;

/// The kinds of character that an anchor tells apart.
const SIDES: usize = 6;
const RULES: usize = 6;
const MODES: usize = 2;
const LOOPS: usize = 2;
const CHOICES: usize = 2;

pub struct Forger<'d, 'a> {
    dice: &'d mut Dice<'a>,
    /// One number in so many is out of range, or one list of another length.
    wild_one_in: usize,
}

fn exact<T>(items: impl IntoIterator<Item = T>) -> &'static [T] {
    Box::leak(items.into_iter().collect())
}

fn boxed<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

impl<'d, 'a> Forger<'d, 'a> {
    pub fn new(dice: &'d mut Dice<'a>) -> Self {
        let wild_one_in = dice.pick(&[20, 100, 300, 1000, 1_000_000]);
        Forger { dice, wild_one_in }
    }

    fn below(&mut self, bound: usize) -> usize {
        let usual = self.dice.below(bound);
        self.about(usual, bound)
    }

    /// `usual`, or now and then `bound`, its neighbours, or anything.
    fn about(&mut self, usual: usize, bound: usize) -> usize {
        if !self.dice.one_in(self.wild_one_in) {
            return usual;
        }
        let (byte, word) = (self.dice.below(0x100), self.dice.below(0x10000));
        self.dice.pick(&[
            0,
            bound,
            bound + 1,
            usual ^ 1,
            byte,
            word,
            0x7FFF,
            usize::MAX,
        ])
    }

    fn list<T>(&mut self, length: usize, mut item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        let length = self.about(length, length) % (2 * length + 2);
        (0..length).map(|_| item(self)).collect()
    }

    fn column(&mut self, length: usize, bound: usize) -> Column {
        let numbers = self.list(length, |forger| forger.below(bound));
        self.column_of(&numbers)
    }

    fn column_of(&mut self, numbers: &[usize]) -> Column {
        let width = self.dice.pick(&[1, 2, 4]);
        let bytes = numbers
            .iter()
            .flat_map(|number| number.to_le_bytes().into_iter().take(width));
        Column::wide(exact(bytes), self.about(width, width))
    }

    /// Ranges of bytes, each a first and a last.
    fn ranges(&mut self) -> Vec<u8> {
        let count = self.dice.below(4);
        let ranges = self.list(count, |forger| {
            let first = forger.below(128);
            let last = first.saturating_add(forger.dice.below(128)).min(127);
            let range = [first as u8, forger.about(last, 128) as u8];
            forger
                .dice
                .pick(&[range, range, [0, 9], [11, 255], [128, 255], *b"az"])
        });
        ranges.concat()
    }

    /// Sets of bytes, each the number of its ranges and then those.
    fn sets(&mut self, count: usize) -> &'static [u8] {
        let sets = self.list(count, |forger| {
            let ranges = forger.ranges();
            [vec![forger.about(ranges.len() / 2, 1) as u8], ranges].concat()
        });
        exact(sets.concat())
    }

    fn classes(&mut self, count: usize) -> &'static [u8; 256] {
        if self.dice.one_in(4) {
            return boxed(classes(self.sets(count - 1)));
        }
        boxed(std::array::from_fn(|_| self.below(count) as u8))
    }

    fn run(&mut self) -> Run {
        match self.dice.one_in(2) {
            true => Run::new(exact(self.ranges())),
            false => {
                let [run] = Run::all(self.sets(1));
                run
            }
        }
    }

    fn tail(&mut self, symbols: usize) -> Tail {
        let lead = |forger: &mut Self| {
            let length = forger.dice.within(1..=3);
            forger.sets(length)
        };
        let count = self.dice.below(4);
        let leads = self.list(count, lead);
        let tail = Tail::new(self.below(symbols) as u8, exact(self.ranges()), &leads);
        match self.dice.one_in(2) {
            true => tail.between(lead(self), lead(self)),
            false => tail,
        }
    }

    fn steps(&mut self, states: usize, symbols: usize) -> Steps {
        let moves = self.list(states * symbols, |forger| {
            let state = forger.dice.below(states);
            forger.about(2 * state, 2 * states) as u16
        });
        let bytes = moves.into_iter().flat_map(u16::to_le_bytes);
        Steps::new(exact(bytes), self.about(symbols, symbols))
    }

    fn start(&mut self) -> Start {
        Start::new(self.sets(RULES - 1), self.sets(LOOPS))
    }

    fn known_loop(&mut self, states: usize) -> Loop {
        let known = Loop::new(self.below(states) as u16, exact(self.ranges()));
        let rule = self.below(RULES) as u16;
        match self.dice.below(3) {
            0 => known.closes(self.below(128) as u8, rule),
            1 => known.ends(rule),
            _ => known,
        }
    }

    fn transducer(&mut self) -> Transducer {
        let (states, symbols) = (self.dice.within(MODES..=9), self.dice.within(1..=5));
        let mut transducer = Transducer::new(
            self.classes(symbols),
            self.steps(states, symbols),
            exact(self.list(states, |forger| forger.below(RULES) as u16)),
            self.below(states).saturating_add(1) as u16,
            self.below(states) as u16..self.below(states) as u16,
        );
        if self.dice.one_in(2) {
            transducer = transducer.with_modes(self.column(states, MODES));
        }
        if self.dice.one_in(3) {
            transducer = transducer.with_characters(self.column(3 * 64, 3), self.below(3));
        }
        if self.dice.one_in(2) {
            transducer = transducer.with_spaces(self.below(symbols) as u8);
        }
        if !self.dice.one_in(4) {
            let [first_unknown, end] = [(); 2].map(|()| self.below(states + 1) as u16);
            let modes = self.dice.below(MODES + 1);
            transducer = transducer
                .with_pauses(first_unknown, end)
                .with_runs(self.column(states, 2))
                .with_loops(exact(self.list(LOOPS, |forger| forger.known_loop(states))))
                .with_starts(exact(self.list(modes, Self::start)));
        }
        let tails = self.dice.below(4);
        transducer.with_tails(exact(self.list(tails, |forger| forger.tail(symbols))))
    }

    fn candidate(&mut self) -> Candidate {
        let candidate = Candidate::new(self.below(RULES) as u16);
        let index = self.below(1) as u16;
        match self.dice.below(7) {
            0 => candidate.before(self.dice.below(256) as u8),
            1 => candidate.followed_by(index),
            2 => candidate.not_followed_by(index),
            3 => candidate.nested(index),
            4 => candidate.delimited(index),
            5 => candidate.delimited(index).resume(self.below(3) as u32),
            _ => candidate,
        }
    }

    fn nested(&mut self) -> Nested {
        let mut delimiter = || {
            exact(
                self.dice
                    .pick(&[&b"/*"[..], b"a", b"\"", b"\xC3", b"\xA9"])
                    .to_vec(),
            )
        };
        Nested {
            open: delimiter(),
            close: delimiter(),
            between: self.run(),
            rank: self.below(RULES),
        }
    }

    fn delimited(&mut self) -> Delimited {
        let part = |forger: &mut Self| match forger.dice.one_in(2) {
            true => CloserPart::Text(exact(forger.ranges())),
            false => CloserPart::Group(forger.below(1)),
        };
        // From the token's start to its end, as registers 1 and 0 hold them.
        let ends = [1, 0].map(|register| (self.about(register, 2) as u8, self.below(1) as isize));
        Delimited {
            closer: exact(self.list(2, part)),
            groups: boxed(Groups {
                bounds: exact([ends]),
                ..Groups::EMPTY
            }),
            ignore_case: self.dice.one_in(2),
            rank: self.below(RULES),
        }
    }

    fn fallback(&mut self) -> Option<Fallback> {
        self.dice.one_in(4).then(|| Fallback {
            rule: self.below(RULES) as u16,
            between: self.run(),
        })
    }

    fn mode_change(&mut self) -> ModeChange {
        let mode = self.below(MODES) as u8;
        self.dice.pick(&[
            ModeChange::Push(mode),
            ModeChange::Switch(mode),
            ModeChange::SwitchAndPush(0, mode),
            ModeChange::Pop,
        ])
    }

    /// May panic, where a constructor refuses what it is given.
    pub fn tables(&mut self) -> &'static Tables {
        let (full, class_count) = (self.dice.within(2..=6), self.dice.within(1..=5));
        // One sparse state may follow the full rows, and one with no moves is last.
        let sparse_states = self.dice.below(2);
        let states = full + sparse_states + 1;
        let exception = self.below(class_count).wrapping_mul(0x101);
        let record = [
            self.below(full),
            self.about(1, 1),
            exception,
            self.below(states),
        ];
        let (runs, choices) = (self.dice.below(full), self.dice.pick(&[0, 0, CHOICES]));
        let next = self.list(full * class_count, |forger| match forger.dice.one_in(2) {
            true => 0,
            false => forger.below(states),
        });
        boxed(Tables {
            utf8: self.dice.one_in(2),
            skip_bom: self.dice.one_in(2),
            class: self.classes(class_count),
            class_count: self.about(class_count, class_count),
            next: self.column_of(&next),
            sparse_at: self.column(sparse_states, 1),
            sparse: self.column_of(&record),
            first_final: self.about(states - 1, states),
            accept: self.column(states, RULES + choices),
            start: self.column(MODES * SIDES, full),
            anchored: self.dice.one_in(5),
            runs: exact(self.list(runs, Self::run)),
            transducer: boxed(self.transducer()),
            first_callback: self.about(RULES - 2, RULES) as u16,
            first_mode_change: self.about(RULES - 1, RULES) as u16,
            mode_changes: exact(self.list(1, Self::mode_change)),
            first_choice: self.about(RULES, RULES) as u16,
            choices: exact(self.list(choices, |forger| exact(forger.list(2, Self::candidate)))),
            lookahead_start: self.column(SIDES, states),
            word_start: self.below(states),
            nested: exact(self.list(choices.min(1), Self::nested)),
            delimited: exact(self.list(choices.min(1), Self::delimited)),
            fallbacks: exact(self.list(MODES, Self::fallback)),
            rank: self.column(RULES, RULES),
            long_overshoot: self.below(40),
            ..Tables::EMPTY
        })
    }
}
