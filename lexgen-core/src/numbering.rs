//! Numbers keys from 0 in the order in which they come, giving equal keys the same number.

use std::borrow::Borrow;
use std::collections::HashMap;
use std::hash::{BuildHasher, Hash};

/// A set, in which each key has a number.
pub struct Numbering<K> {
    keys: Vec<K>,
    /// The numbers of the keys with each hash. So no key is stored twice, and one copy of the map's
    /// code serves every type of key, which shortens a user's first build.
    by_hash: HashMap<u64, Vec<usize>>,
}

impl<K> Default for Numbering<K> {
    fn default() -> Self {
        Numbering {
            keys: Vec::new(),
            by_hash: HashMap::new(),
        }
    }
}

impl<K: Hash + Eq> Numbering<K> {
    /// The number of `key`: the next unused one, if it is new.
    pub fn number(&mut self, key: K) -> usize {
        let hash = self.by_hash.hasher().hash_one(&key);
        let numbers = self.by_hash.entry(hash).or_default();
        if let Some(known) = search(numbers, &|number| self.keys[number] == key) {
            return known;
        }
        numbers.push(self.keys.len());
        self.keys.push(key);
        self.keys.len() - 1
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
        let numbers = self.by_hash.get(&self.by_hash.hasher().hash_one(key))?;
        search(numbers, &|number| self.keys[number].borrow() == key)
    }

    /// The keys, by number.
    pub fn keys(&self) -> &[K] {
        &self.keys
    }

    pub fn into_keys(self) -> Vec<K> {
        self.keys
    }
}

fn search(numbers: &[usize], is_it: &dyn Fn(usize) -> bool) -> Option<usize> {
    numbers.iter().copied().find(|&number| is_it(number))
}
