//! A running peer: a program started as `PROGRAM GRAMMAR JOB FILE`.
//!
//! It answers each line on its standard input with native-endian 64-bit words. To `list` it gives the
//! number of tokens, then each one's code, start and end. Any other line holds the offsets at which
//! pieces of the file end: it does the job on each piece, and gives the nanoseconds that took and
//! the consumer's checksum.

use anyhow::{Context, Result, anyhow};
use std::io::{Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};

const WORD: usize = size_of::<u64>();
const RECORD: usize = 3 * WORD;

pub struct Peer {
    pub name: &'static str,
    child: Child,
}

/// A list of tokens, as a peer sent it.
pub struct Tokens(Vec<u8>);

impl Peer {
    pub fn start(
        name: &'static str,
        program: &Path,
        grammar: &str,
        job: &str,
        file: &Path,
    ) -> Result<Peer> {
        let mut command = Command::new(program);
        command
            .args([grammar, job])
            .arg(file)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        let child = command
            .spawn()
            .with_context(|| format!("cannot start {name}"))?;
        Ok(Peer { name, child })
    }

    pub fn tokens(&mut self) -> Result<Tokens> {
        self.send("list")?;
        let count = word(&self.receive(WORD)?);
        Ok(Tokens(self.receive(count as usize * RECORD)?))
    }

    /// The seconds that each piece took, and the checksums.
    pub fn round(&mut self, ends: &[usize]) -> Result<(Vec<f64>, Vec<u64>)> {
        self.send(
            &ends
                .iter()
                .map(usize::to_string)
                .collect::<Vec<_>>()
                .join(" "),
        )?;
        let reply = self.receive(ends.len() * 2 * WORD)?;
        Ok(reply
            .chunks(2 * WORD)
            .map(|piece| (word(piece) as f64 / 1e9, word(&piece[WORD..])))
            .unzip())
    }

    /// The most memory that the process has held, in bytes, where the system tells.
    pub fn peak_memory(&self) -> Option<u64> {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.child.id())).ok()?;
        let peak = status
            .lines()
            .find_map(|line| line.strip_prefix("VmHWM:"))?;
        Some(peak.trim().strip_suffix(" kB")?.parse::<u64>().ok()? * 1024)
    }

    fn send(&mut self, request: &str) -> Result<()> {
        let pipe = self.child.stdin.as_mut().context("no pipe to the peer")?;
        pipe.write_all(format!("{request}\n").as_bytes())
            .map_err(|_| self.ended())
    }

    fn receive(&mut self, length: usize) -> Result<Vec<u8>> {
        let mut bytes = vec![0; length];
        let pipe = self
            .child
            .stdout
            .as_mut()
            .context("no pipe from the peer")?;
        pipe.read_exact(&mut bytes).map_err(|_| self.ended())?;
        Ok(bytes)
    }

    fn ended(&mut self) -> anyhow::Error {
        let status = self
            .child
            .wait()
            .map_or_else(|error| error.to_string(), |status| status.to_string());
        anyhow!("{} ended early ({status})", self.name)
    }
}

impl Drop for Peer {
    fn drop(&mut self) {
        // Both fail only if it has ended already.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

impl Tokens {
    pub fn count(&self) -> usize {
        self.0.len() / RECORD
    }

    /// Where the token with this index starts.
    pub fn start(&self, index: usize) -> usize {
        word(&self.0[index * RECORD + WORD..]) as usize
    }

    /// Describes the first place where the lists differ.
    pub fn difference(&self, other: &Tokens) -> Option<String> {
        if self.0 == other.0 {
            return None;
        }
        let index = (0..).find(|&index| self.record(index) != other.record(index))?;
        Some(format!(
            "token {index} is {}, not {}",
            self.describe(index),
            other.describe(index)
        ))
    }

    fn record(&self, index: usize) -> Option<&[u8]> {
        self.0.chunks(RECORD).nth(index)
    }

    fn describe(&self, index: usize) -> String {
        self.record(index).map_or("the end".into(), |record| {
            let [code, start, end] = [0, 1, 2].map(|field| word(&record[field * WORD..]));
            format!("kind {code} at {start}..{end}")
        })
    }
}

fn word(bytes: &[u8]) -> u64 {
    u64::from_ne_bytes(std::array::from_fn(|index| bytes[index]))
}
