//! The scanner takes the transducer's moves unchecked, so tables with a bad one must be refused.

use std::panic::catch_unwind;

use lexgen::format1::Steps;
use lexgen_conformance::dice::{Dice, seeds};

fn is_accepted(moves: &[u16], symbols: usize) -> bool {
    let bytes = Vec::from_iter(moves.iter().flat_map(|next| next.to_le_bytes()));
    let bytes: &[u8] = bytes.leak();
    catch_unwind(|| Steps::new(bytes, symbols)).is_ok()
}

#[test]
fn a_move_past_the_last_state_is_refused_wherever_it_is() {
    for (states, symbols) in [(1, 1), (3, 3), (4, 2), (7, 5)] {
        let last = 2 * (states as u16 - 1);
        let sound = vec![last; states * symbols];
        assert!(is_accepted(&sound, symbols));
        for place in 0..sound.len() {
            for next in [last + 1, last + 2, 0x100, 0x8000, 0xFFFF] {
                let mut forged = sound.clone();
                forged[place] = next;
                assert!(!is_accepted(&forged, symbols), "{next} at {place}");
            }
        }
    }
}

#[test]
fn a_table_whose_size_cannot_be_indexed_is_refused() {
    for (moves, symbols) in [
        (0, 1),
        (4, 0),
        (1, 2),
        (3, 2),
        (257, 257),
        (0x4000, 1),
        (129 * 256 * 4 + 256, 256),
    ] {
        let zeros = vec![0; moves];
        assert!(!is_accepted(&zeros, symbols), "{moves} on {symbols}");
    }
}

#[test]
fn a_move_to_an_odd_state_is_refused() {
    // From state 1, a step would read the bytes 1 and 2 as a move, which was never checked.
    let mut moves = [0; 128];
    (moves[0], moves[1]) = (1, 0xFE);
    assert!(!is_accepted(&moves, 1));
}

#[test]
fn random_moves_are_accepted_only_if_each_leads_to_a_state() {
    for seed in seeds(300) {
        let mut dice = Dice::seeded(seed);
        let (states, symbols) = (dice.within(1..=140), dice.within(1..=4));
        let mut moves: Vec<_> = (0..states * symbols)
            .map(|_| 2 * dice.below(states) as u16)
            .collect();
        let index = dice.below(moves.len());
        moves[index] ^= 1 << dice.below(16);
        let is_state = moves[index] % 2 == 0 && usize::from(moves[index]) < 2 * states;
        assert_eq!(is_accepted(&moves, symbols), is_state, "seed {seed}");
    }
}
