//! Numbers keys from 0 in the order in which they come, giving equal keys the same number.

use std::borrow::Borrow;
use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

/// A set, in which each key has a number.
pub struct Numbering<K> {
    keys: Vec<K>,
    index: Index,
}

impl<K> Default for Numbering<K> {
    fn default() -> Self {
        Numbering {
            keys: Vec::new(),
            index: Index::default(),
        }
    }
}

impl<K: Hash + Eq> Numbering<K> {
    /// The number of `key`: the next unused one, if it is new.
    pub fn number(&mut self, key: K) -> usize {
        let (hash, next) = (hash(&key), self.keys.len());
        let number = self
            .index
            .find_or_add(hash, next, &|number| self.keys[number] == key);
        if number == next {
            self.keys.push(key);
        }
        number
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
        self.index
            .find(hash(key), &|number| self.keys[number].borrow() == key)
    }

    /// The keys, by number.
    pub fn keys(&self) -> &[K] {
        &self.keys
    }

    pub fn into_keys(self) -> Vec<K> {
        self.keys
    }
}

fn hash<K: Hash + ?Sized>(key: &K) -> u64 {
    let mut hasher = DefaultHasher::new();
    key.hash(&mut hasher);
    hasher.finish()
}

/// The numbers of the keys with each hash. So no key is stored twice, and one copy of the map's code serves
/// every type of key.
#[derive(Default)]
struct Index(HashMap<u64, Vec<usize>>);

impl Index {
    fn find(&self, hash: u64, is_it: &dyn Fn(usize) -> bool) -> Option<usize> {
        search(self.0.get(&hash)?, is_it)
    }

    fn find_or_add(&mut self, hash: u64, next: usize, is_it: &dyn Fn(usize) -> bool) -> usize {
        let numbers = self.0.entry(hash).or_default();
        search(numbers, is_it).unwrap_or_else(|| {
            numbers.push(next);
            next
        })
    }
}

fn search(numbers: &[usize], is_it: &dyn Fn(usize) -> bool) -> Option<usize> {
    numbers.iter().find(|&&number| is_it(number)).copied()
}
