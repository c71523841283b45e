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
        (closer.parts.iter().map(of_part)).fold(Shape::empty(), Shape::then)
    }

    fn of_pattern(pattern: &Hir) -> Shape {
        match pattern.kind() {
            HirKind::Empty | HirKind::Look(_) => Shape::empty(),
            HirKind::Literal(literal) => Shape::of_text(&literal.0),
            HirKind::Class(Class::Bytes(class)) => {
                Shape::of_class(class.iter().map(|it| (it.start().into(), it.end().into())))
            }
            HirKind::Class(Class::Unicode(class)) => {
                Shape::of_class(class.iter().map(|it| (it.start().into(), it.end().into())))
            }
            HirKind::Capture(capture) => Shape::of_pattern(&capture.sub),
            HirKind::Repetition(it) => Shape::of_pattern(&it.sub).repeated(it.min, it.max),
            HirKind::Concat(parts) => {
                (parts.iter().map(Shape::of_pattern)).fold(Shape::empty(), Shape::then)
            }
            HirKind::Alternation(parts) => {
                (parts.iter().map(Shape::of_pattern)).fold(Shape::NO_TEXT, Shape::or)
            }
        }
    }

    fn empty() -> Shape {
        Shape {
            kinds: 0,
            endings: Ending::ALL.map(Ending::bit),
        }
    }

    fn any() -> Shape {
        Shape::of_class([(0, 0xFF)].into_iter()).repeated(0, None)
    }

    fn of_kind(kind: Kind) -> Shape {
        Shape {
            kinds: 1 << kind as u8,
            endings: Ending::ALL.map(|before| before.after(kind).bit()),
        }
    }

    fn of_text(text: &[u8]) -> Shape {
        let bytes = text.iter().map(|&byte| Shape::of_kind(Kind::of(byte)));
        bytes.fold(Shape::empty(), Shape::then)
    }

    fn of_class(ranges: impl Iterator<Item = (u32, u32)>) -> Shape {
        let mut shape = Shape::NO_TEXT;
        // 0x80 stands for all that is not ASCII.
        for byte in ranges.flat_map(|(first, last)| first.min(0x80)..=last.min(0x80)) {
            let kind = Kind::of(byte as u8);
            if !shape.holds_any(&[kind]) {
                shape = shape.or(Shape::of_kind(kind));
            }
        }
        shape
    }

    fn or(self, other: Shape) -> Shape {
        Shape {
            kinds: self.kinds | other.kinds,
            endings: std::array::from_fn(|index| self.endings[index] | other.endings[index]),
        }
    }

    fn then(self, next: Shape) -> Shape {
        let onward = |between: u16| {
            let reached = Ending::ALL.iter().filter(|it| between & it.bit() != 0);
            reached.fold(0, |all, &ending| all | next.endings[ending as usize])
        };
        Shape {
            kinds: self.kinds | next.kinds,
            endings: self.endings.map(onward),
        }
    }

    fn repeated(self, min: u32, max: Option<u32>) -> Shape {
        // More rounds than there are states reach nothing new.
        let rounds = |count: u32| 0..count.min(Ending::ALL.len() as u32);
        let needed = rounds(min).fold(Shape::empty(), |all, _| all.then(self));
        let optional = max.map_or(u32::MAX, |max| max - min);
        rounds(optional).fold(needed, |all, _| all.or(all.then(self)))
    }
}
