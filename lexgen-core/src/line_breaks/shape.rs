//! A rule in; which kinds of character its texts hold, and how they can end, out.
//!
//! The endings are the states of a tiny DFA. Each part of a pattern is summed up as a relation: the
//! states to which its texts lead from each state. Anchors and laziness are ignored, so a shape may
//! allow more than the rule matches.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::spec::{Closer, CloserPart, Rule};

/// The characters that indentation tells apart.
#[derive(Clone, Copy)]
pub enum Kind {
    Blank,
    LineFeed,
    CarriageReturn,
    Backslash,
    Letter,
    Other,
}

/// How a text ends. A break here is LF or CRLF: many a pattern takes a lone CR, as `[^\n]` does.
#[derive(Clone, Copy)]
pub enum Ending {
    /// The text is empty, or only CRs.
    Empty,
    /// White space with no break.
    Blanks,
    /// One break and nothing else.
    BareBreak,
    /// Other white space that ends with a break.
    SpaceThenBreak,
    /// White space with a break, and blanks at its end.
    BreakThenBlanks,
    /// No break follows the last visible character, which is no backslash.
    Text,
    /// No break follows the last visible character, a backslash.
    Backslash,
    /// [`Text`](Self::Text), and then white space with a break.
    TextThenBreak,
    /// [`Backslash`](Self::Backslash), and then white space with a break.
    BackslashThenBreak,
}

impl Kind {
    fn of(byte: u8) -> Kind {
        match byte {
            b' ' | b'\t' | b'\x0C' => Kind::Blank,
            b'\n' => Kind::LineFeed,
            b'\r' => Kind::CarriageReturn,
            b'\\' => Kind::Backslash,
            b'a'..=b'z' | b'A'..=b'Z' => Kind::Letter,
            _ => Kind::Other,
        }
    }
}

impl Ending {
    const ALL: [Ending; 9] = [
        Ending::Empty,
        Ending::Blanks,
        Ending::BareBreak,
        Ending::SpaceThenBreak,
        Ending::BreakThenBlanks,
        Ending::Text,
        Ending::Backslash,
        Ending::TextThenBreak,
        Ending::BackslashThenBreak,
    ];

    fn after(self, next: Kind) -> Ending {
        use Ending::*;
        match (self, next) {
            (_, Kind::Backslash) => Backslash,
            (_, Kind::Letter | Kind::Other) => Text,
            (Empty, Kind::Blank) => Blanks,
            (Empty, Kind::LineFeed) => BareBreak,
            (Blanks, Kind::LineFeed) => SpaceThenBreak,
            (BareBreak | SpaceThenBreak | BreakThenBlanks, Kind::Blank) => BreakThenBlanks,
            (BareBreak | BreakThenBlanks, _) => SpaceThenBreak,
            (Text, Kind::LineFeed) => TextThenBreak,
            (Backslash, Kind::LineFeed) => BackslashThenBreak,
            _ => self,
        }
    }

    fn bit(self) -> u16 {
        1 << self as u16
    }
}

/// A summary of a set of texts.
#[derive(Clone, Copy)]
pub struct Shape {
    /// A bit for each kind that occurs.
    kinds: u8,
    /// By the ending of the text before, a bit for each ending that can result.
    endings: [u16; Ending::ALL.len()],
}

impl Shape {
    const NO_TEXT: Shape = Shape {
        kinds: 0,
        endings: [0; Ending::ALL.len()],
    };

    pub fn of(rule: &Rule) -> Shape {
        let opener = Shape::of_pattern(&rule.pattern);
        let closer = match (&rule.nested, &rule.closer) {
            (Some(nested), _) => Shape::of_text(&nested.close),
            (_, Some(closer)) => Shape::of_closer(closer),
            _ => return opener,
        };
        opener.then(Shape::any()).then(closer)
    }

    pub fn holds_any(&self, kinds: &[Kind]) -> bool {
        kinds.iter().any(|&kind| self.kinds >> kind as u8 & 1 == 1)
    }

    pub fn can_end(&self, endings: &[Ending]) -> bool {
        let possible = self.endings[Ending::Empty as usize];
        endings.iter().any(|ending| possible & ending.bit() != 0)
    }

    /// A group that the closer repeats is taken to be a word.
    fn of_closer(closer: &Closer) -> Shape {
        let of_part = |part: &CloserPart| match part {
            CloserPart::Text(text) => Shape::of_text(text),
            CloserPart::Group(_) => Shape::of_kind(Kind::Letter),
        };
        closer
            .parts
            .iter()
            .fold(Shape::empty(), |shape, part| shape.then(of_part(part)))
    }

    fn of_pattern(pattern: &Hir) -> Shape {
        match pattern.kind() {
            HirKind::Empty | HirKind::Look(_) => Shape::empty(),
            HirKind::Literal(literal) => Shape::of_text(&literal.0),
            HirKind::Class(Class::Bytes(class)) => {
                class.ranges().iter().fold(Shape::NO_TEXT, |shape, it| {
                    shape.or_range(it.start().into(), it.end().into())
                })
            }
            HirKind::Class(Class::Unicode(class)) => {
                class.ranges().iter().fold(Shape::NO_TEXT, |shape, it| {
                    shape.or_range(it.start().into(), it.end().into())
                })
            }
            HirKind::Capture(capture) => Shape::of_pattern(&capture.sub),
            HirKind::Repetition(it) => Shape::of_pattern(&it.sub).repeated(it.min, it.max),
            HirKind::Concat(parts) => parts.iter().fold(Shape::empty(), |shape, it| {
                shape.then(Shape::of_pattern(it))
            }),
            HirKind::Alternation(parts) => parts
                .iter()
                .fold(Shape::NO_TEXT, |shape, it| shape.or(Shape::of_pattern(it))),
        }
    }

    /// `endings` gives the bits of the endings that can follow each.
    fn new(kinds: u8, endings: &dyn Fn(Ending) -> u16) -> Shape {
        let mut shape = Shape {
            kinds,
            ..Shape::NO_TEXT
        };
        for &before in &Ending::ALL {
            shape.endings[before as usize] = endings(before);
        }
        shape
    }

    fn empty() -> Shape {
        Shape::new(0, &Ending::bit)
    }

    fn any() -> Shape {
        Shape::NO_TEXT.or_range(0, 0xFF).repeated(0, None)
    }

    fn of_kind(kind: Kind) -> Shape {
        Shape::new(1 << kind as u8, &|before| before.after(kind).bit())
    }

    fn of_text(text: &[u8]) -> Shape {
        text.iter().fold(Shape::empty(), |shape, &byte| {
            shape.then(Shape::of_kind(Kind::of(byte)))
        })
    }

    /// Adds a range of symbols to the shape of a class.
    fn or_range(mut self, first: u32, last: u32) -> Shape {
        // 0x80 stands for all that is not ASCII.
        for byte in first.min(0x80) as u8..=last.min(0x80) as u8 {
            let kind = Kind::of(byte);
            if !self.holds_any(&[kind]) {
                self = self.or(Shape::of_kind(kind));
            }
        }
        self
    }

    fn or(self, other: Shape) -> Shape {
        let either =
            |before: Ending| self.endings[before as usize] | other.endings[before as usize];
        Shape::new(self.kinds | other.kinds, &either)
    }

    fn then(self, next: Shape) -> Shape {
        Shape::new(self.kinds | next.kinds, &|before| {
            let mut reached = 0;
            for &between in &Ending::ALL {
                if self.endings[before as usize] & between.bit() != 0 {
                    reached |= next.endings[between as usize];
                }
            }
            reached
        })
    }

    fn repeated(self, min: u32, max: Option<u32>) -> Shape {
        // More rounds than there are states reach nothing new.
        let rounds = |count: u32| 0..count.min(Ending::ALL.len() as u32);
        let mut all = Shape::empty();
        for _ in rounds(min) {
            all = all.then(self);
        }
        for _ in rounds(max.map_or(u32::MAX, |max| max - min)) {
            all = all.or(all.then(self));
        }
        all
    }
}
