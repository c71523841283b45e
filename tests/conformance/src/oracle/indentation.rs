//! Naive indentation: it cuts the list of all matches into logical lines, and then looks at each whole.

use std::ops::Range;

/// What a match is, as the author of its rule knows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Code,
    Open,
    Close,
    Newline,
    /// Blanks or a comment.
    Space,
    Continuation,
    Error,
}

#[derive(Clone, Debug)]
pub struct Piece {
    pub part: Part,
    pub is_skipped: bool,
    pub span: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    /// The match that starts at this offset.
    Matched(usize),
    /// The `blank` token, for the match that starts at this offset.
    Blank(usize),
    LastNewline,
    Indent,
    Dedent,
    UnknownDedent,
    InconsistentTabs,
}

#[derive(Clone, Copy)]
pub struct Tabs {
    pub width: usize,
    pub strict: bool,
}

const BLANKS: [char; 3] = [' ', '\t', '\x0C'];

/// The items of `text`, whose matches are `pieces`, in a grammar with `blank`.
pub fn items(text: &str, pieces: &[Piece], tabs: Tabs) -> Vec<Item> {
    let mut depth = 0usize;
    let lines = pieces.split_inclusive(|piece| {
        match piece.part {
            Part::Open => depth += 1,
            Part::Close => depth = depth.saturating_sub(1),
            _ => {}
        }
        piece.part == Part::Newline && depth == 0
    });
    let lines: Vec<&[Piece]> = lines.collect();
    let (mut items, mut blocks) = (Vec::new(), vec![[0, 0]]);
    for (number, line) in lines.iter().enumerate() {
        let is_code = |piece: &Piece| match piece.part {
            Part::Code | Part::Open | Part::Close => true,
            Part::Error => !text[piece.span.clone()].trim_matches(BLANKS).is_empty(),
            _ => false,
        };
        let (before, code) = line.split_at(line.iter().position(is_code).unwrap_or(line.len()));
        items.extend(
            before
                .iter()
                .filter_map(|piece| item(piece, &[Part::Newline, Part::Error])),
        );
        let Some((last, others)) = code.split_last() else {
            continue;
        };
        items.extend(enter(&mut blocks, columns(text, before, tabs.width), tabs));
        items.extend(
            others
                .iter()
                .filter_map(|piece| item(piece, &[Part::Newline])),
        );
        let is_ended = last.part == Part::Newline && (number + 1 < lines.len() || depth == 0);
        items.extend(item(last, if is_ended { &[] } else { &[Part::Newline] }));
        items.extend((!is_ended).then_some(Item::LastNewline));
    }
    items.extend(blocks[1..].iter().map(|_| Item::Dedent));
    items
}

fn item(piece: &Piece, blank_parts: &[Part]) -> Option<Item> {
    (!piece.is_skipped).then(|| match blank_parts.contains(&piece.part) {
        true => Item::Blank(piece.span.start),
        false => Item::Matched(piece.span.start),
    })
}

/// A line's column with tabs of `tab_width` and of 1, from the pieces before its first token.
fn columns(text: &str, before: &[Piece], tab_width: usize) -> [usize; 2] {
    let mut skipped = String::new();
    for piece in before {
        let matched = &text[piece.span.clone()];
        let visible = matched.trim_end_matches(BLANKS);
        match piece.part {
            Part::Continuation => skipped += &matched.replace("\r\n", "\n").replace("...", "\\"),
            _ if visible.ends_with(['\r', '\n']) => skipped = matched[visible.len()..].to_owned(),
            _ => skipped += &matched.replace(|it| !BLANKS.contains(&it), "#"),
        }
    }
    let column = |blanks: &str, tab_width: usize| {
        let counted = blanks.rsplit('\x0C').next().unwrap_or_default();
        counted.chars().fold(0, |column, blank| match blank {
            '\t' => (column / tab_width + 1) * tab_width,
            _ => column + 1,
        })
    };
    let blanks = skipped.split('#').next().unwrap_or_default();
    let mut rows: Vec<&str> = blanks.split("\\\n").collect();
    let last = rows.pop().unwrap_or_default();
    match rows
        .iter()
        .map(|row| column(row, tab_width))
        .find(|&it| it > 0)
    {
        Some(continued) => [continued; 2],
        None => [column(last, tab_width), column(last, 1)],
    }
}

fn enter(blocks: &mut Vec<[usize; 2]>, line: [usize; 2], tabs: Tabs) -> Vec<Item> {
    let deeper = blocks.iter().filter(|block| block[0] > line[0]).count();
    blocks.truncate(blocks.len() - deeper);
    let outer = blocks[blocks.len() - 1];
    let is_new = line[0] > outer[0];
    blocks.extend(is_new.then_some(line));
    if is_new && deeper > 0 {
        return [vec![Item::UnknownDedent], vec![Item::Dedent; deeper - 1]].concat();
    }
    let is_ambiguous = tabs.strict && line[0].cmp(&outer[0]) != line[1].cmp(&outer[1]);
    let mut items = vec![Item::InconsistentTabs; is_ambiguous.into()];
    items.extend(is_new.then_some(Item::Indent));
    items.extend(vec![Item::Dedent; deeper]);
    items
}
