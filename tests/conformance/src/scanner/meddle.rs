//! A parser that interferes with its lexer at random, in the middle of batches.

use lexgen::{Lex, Lexer, Modal, Source};

use crate::dice::Dice;

/// Moves the lexer, changes its mode, or replaces it. The choices depend only on `dice`.
pub fn meddle<'s, T>(lexer: &mut Lexer<'s, T>, dice: &mut Dice, mode_count: usize)
where
    T: Lex<'s, Extras = ()> + Modal<Mode = u8> + Clone,
{
    if dice.one_in(3) {
        lexer.peek();
    }
    let mode = dice.below(mode_count) as u8;
    match dice.below(if mode_count > 1 { 9 } else { 6 }) {
        0 | 1 => bump(lexer, dice.within(1..=4)),
        2 => bump(lexer, dice.pick(&[20, 30, 200, 1500])),
        3 => *lexer = lexer.clone(),
        4 => {
            let checkpoint = lexer.checkpoint();
            lexer.nth(dice.pick(&[0, 5, 300]));
            lexer.rewind(checkpoint);
        }
        5 if dice.one_in(4) => *lexer = lexer.clone().morph(),
        6 => lexer.switch_mode(mode),
        7 => _ = lexer.push_mode(mode),
        8 => _ = lexer.pop_mode(),
        _ => {}
    }
}

/// By at least `least` bytes, if the source has them.
fn bump<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, least: usize) {
    let (source, end) = (lexer.source(), lexer.span().end);
    if let Some(to) = (end + least..=source.len()).find(|&at| source.is_boundary(at)) {
        lexer.bump(to - end);
    }
}
