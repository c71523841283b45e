//! Times peers on one input. They take turns, each going through the whole input, so that no branch
//! predictor can learn it. The input is timed in short pieces, and a peer's time is the sum of its
//! best times for them: those least touched by whatever else the machine was doing.

use crate::peer::{Peer, Tokens};
use crate::programs::Profile;
use anyhow::{Result, bail, ensure};
use std::time::{Duration, Instant};

const PIECE_BYTES: usize = 128 * 1024;

pub const LEXGEN: &str = "lexgen";
pub const LOGOS: &str = "logos";
pub const LOGOS_STATE_MACHINE: &str = "logos, state machine";
pub const RE2C: &str = "re2c";
pub const FLEX: &str = "flex";

pub struct Scores {
    pub tokens: usize,
    best: Vec<(&'static str, f64)>,
}

/// Where a job's input may be cut into pieces.
#[derive(Clone, Copy)]
pub enum Cut {
    BeforeTokens,
    AfterLines,
    /// After each NUL byte.
    AfterEachFile,
    Nowhere,
}

impl Cut {
    /// Where the pieces end.
    fn ends(self, text: &str, tokens: &Tokens) -> Vec<usize> {
        if let Cut::AfterEachFile = self {
            let ends = text.match_indices('\0').map(|(offset, _)| offset + 1);
            return ends.chain([text.len()]).collect();
        }
        let pieces = text.len() / PIECE_BYTES;
        let cut = |piece| match self {
            Cut::BeforeTokens if tokens.count() > 0 => {
                Some(tokens.start(tokens.count() * piece / pieces))
            }
            Cut::AfterLines => {
                (piece * PIECE_BYTES..text.len()).find(|&end| text.as_bytes()[end - 1] == b'\n')
            }
            _ => None,
        };
        let mut ends: Vec<_> = (1..pieces)
            .filter_map(cut)
            .filter(|&end| end > 0)
            .chain([text.len()])
            .collect();
        ends.dedup();
        ends
    }
}

/// Runs the peers, after checking that each gives the tokens of the first.
pub fn run(
    mut peers: Vec<Peer>,
    text: &str,
    cut: Cut,
    time: Duration,
    profile: Profile,
) -> Result<Scores> {
    // A round of a debug build takes about twenty times as long.
    let least_rounds = match profile {
        Profile::Release => 10,
        Profile::Debug => 3,
    };
    let tokens = keep_agreeing(&mut peers)?;
    let ends = cut.ends(text, &tokens);
    let (reference, (_, expected)) = (peers[0].name, peers[0].round(&ends)?);

    let mut best = vec![vec![f64::INFINITY; ends.len()]; peers.len()];
    let (start, mut rounds) = (Instant::now(), 0);
    while rounds < least_rounds || start.elapsed() < time {
        for (peer, best) in peers.iter_mut().zip(&mut best) {
            let (seconds, checksums) = peer.round(&ends)?;
            ensure!(
                checksums == expected,
                "{} and {reference} give different checksums",
                peer.name
            );
            best.iter_mut()
                .zip(seconds)
                .for_each(|(best, seconds)| *best = best.min(seconds));
        }
        rounds += 1;
    }
    let best = peers
        .iter()
        .zip(best)
        .map(|(peer, best)| (peer.name, best.iter().sum()));
    Ok(Scores {
        tokens: tokens.count(),
        best: best.collect(),
    })
}

/// The first peer's tokens. To differ is an error, except for the C scanners, which only drop out:
/// they take NUL for the end, and cut unmatched input into single bytes.
fn keep_agreeing(peers: &mut Vec<Peer>) -> Result<Tokens> {
    let (reference, expected) = (peers[0].name, peers[0].tokens()?);
    for mut peer in peers.split_off(1) {
        match peer.tokens()?.difference(&expected) {
            None => peers.push(peer),
            Some(difference) if [RE2C, FLEX].contains(&peer.name) => {
                eprintln!("{} is left out of the next row: {difference}", peer.name);
            }
            Some(difference) => bail!("{} differs from {reference}: {difference}", peer.name),
        }
    }
    Ok(expected)
}

impl Scores {
    /// A peer's best time in seconds, if it took part.
    pub fn seconds(&self, peer: &str) -> Option<f64> {
        self.best
            .iter()
            .find(|(name, _)| *name == peer)
            .map(|&(_, seconds)| seconds)
    }

    /// The time of the faster of logos's code generators.
    pub fn logos(&self) -> Option<f64> {
        [LOGOS, LOGOS_STATE_MACHINE]
            .iter()
            .filter_map(|peer| self.seconds(peer))
            .reduce(f64::min)
    }

    /// How many times as fast as logos a peer is.
    pub fn against_logos(&self, peer: &str) -> Option<f64> {
        Some(self.logos()? / self.seconds(peer)?)
    }

    /// How many times as fast as `other` a peer is.
    pub fn against(&self, peer: &str, other: &str) -> Option<f64> {
        Some(self.seconds(other)? / self.seconds(peer)?)
    }

    pub fn megabytes_per_second(&self, peer: &str, bytes: usize) -> Option<f64> {
        Some(bytes as f64 / 1e6 / self.seconds(peer)?)
    }

    /// A peer's nanoseconds for each of `count` things.
    pub fn nanoseconds_each(&self, peer: &str, count: usize) -> Option<f64> {
        Some(self.seconds(peer)? * 1e9 / count as f64)
    }
}
