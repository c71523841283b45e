//! Numbers keys from 0 in the order in which they come, giving equal keys the same number.

use std::borrow::Borrow;
use std::collections::HashMap;
use std::hash::Hash;

/// A set, in which each key has a number.
pub struct Numbering<K> {
    keys: Vec<K>,
    numbers: HashMap<K, usize>,
}

impl<K> Default for Numbering<K> {
    fn default() -> Self {
        Numbering {
            keys: Vec::new(),
            numbers: HashMap::new(),
        }
    }
}

impl<K: Clone + Hash + Eq> Numbering<K> {
    /// The number of `key`: the next unused one, if it is new.
    pub fn number(&mut self, key: K) -> usize {
        *self.numbers.entry(key).or_insert_with_key(|key| {
            self.keys.push(key.clone());
            self.keys.len() - 1
        })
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
        self.numbers.get(key).copied()
    }

    /// The keys, by number.
    pub fn keys(&self) -> &[K] {
        &self.keys
    }

    pub fn into_keys(self) -> Vec<K> {
        self.keys
    }
}
