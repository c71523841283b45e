//! Mends the states of the lanes that started from a wrong guess.

use crate::tables::Steps;

/// Each lane ran along `stretch` symbols, from its state in `entered`. Where that is not the state in
/// which the lane before ended, that lane goes on, until it meets the other's track. Gives how many
/// states were wrong.
#[inline(always)]
pub(super) fn mend(
    steps: &Steps,
    symbols: &[u8],
    states: &mut [u16],
    stretch: usize,
    entered: &[usize],
) -> usize {
    let (states, mut mended, mut wrong) = (&mut states[..symbols.len()], 0, 0);
    for (lane, &guess) in entered.iter().enumerate().skip(1) {
        let at = lane * stretch;
        if (mended + 1..symbols.len()).contains(&at) && usize::from(states[at - 1]) != guess {
            mended = follow(steps, symbols, states, at);
            wrong += mended - at;
        }
    }
    wrong
}

/// Writes the states from `at` on, up to one that is there already. Gives its offset.
#[inline(always)]
fn follow(steps: &Steps, symbols: &[u8], states: &mut [u16], mut at: usize) -> usize {
    let mut lane = steps.lane(states[at - 1].into());
    while at < symbols.len() {
        let state = lane.step(symbols[at]) as u16;
        if core::mem::replace(&mut states[at], state) == state {
            break;
        }
        at += 1;
    }
    at
}
