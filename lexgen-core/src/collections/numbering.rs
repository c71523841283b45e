//! Numbers keys from 0 in the order in which they come, giving equal keys the same number.

use std::borrow::Borrow;
use std::hash::{Hash, Hasher};

use super::{Slots, mix};

/// A set, in which each key has a number.
pub struct Numbering<K> {
    keys: Vec<K>,
    slots: Slots,
}

impl<K> Default for Numbering<K> {
    fn default() -> Self {
        Numbering {
            keys: Vec::new(),
            slots: Slots::new(),
        }
    }
}

impl<K: Hash + Eq> Numbering<K> {
    /// The number of `key`: the next unused one, if it is new.
    pub fn number(&mut self, key: K) -> usize {
        let hash = hash_of(&key);
        if let Some(known) = self.slots.find(hash, &|number| self.keys[number] == key) {
            return known;
        }
        self.keys.push(key);
        self.slots.add(hash)
    }

    /// Adds `key`, and says whether it is new.
    pub fn insert(&mut self, key: K) -> bool {
        let next = self.keys.len();
        self.number(key) == next
    }

    /// The number of `key`, if it has one.
    pub fn find<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<usize>
    where
        K: Borrow<Q>,
    {
        let is_it = |number: usize| self.keys[number].borrow() == key;
        self.slots.find(hash_of(key), &is_it)
    }

    /// The keys, by number.
    pub fn keys(&self) -> &[K] {
        &self.keys
    }

    pub fn into_keys(self) -> Vec<K> {
        self.keys
    }
}

fn hash_of<K: Hash + ?Sized>(key: &K) -> u32 {
    let mut mixer = Mixer(1);
    key.hash(&mut mixer);
    mixer.0
}

struct Mixer(u32);

impl Hasher for Mixer {
    fn write(&mut self, bytes: &[u8]) {
        let mut at = 0;
        while at < bytes.len() {
            self.0 = mix(self.0, bytes[at] as u32);
            at += 1;
        }
    }

    fn write_u32(&mut self, value: u32) {
        self.0 = mix(self.0, value);
    }

    /// A length or an index, whose high bits say nothing.
    fn write_usize(&mut self, value: usize) {
        self.0 = mix(self.0, value as u32);
    }

    fn finish(&self) -> u64 {
        self.0 as u64
    }
}
