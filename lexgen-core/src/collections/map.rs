//! A hash map that keeps its entries in the order in which they came.

use std::borrow::Borrow;
use std::hash::Hash;

use super::Numbering;

/// A value for each key of a [`Numbering`].
pub struct Map<K, V> {
    keys: Numbering<K>,
    values: Vec<V>,
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Map {
            keys: Numbering::default(),
            values: Vec::new(),
        }
    }
}

impl<K: Hash + Eq, V> Map<K, V> {
    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(&self.values[self.keys.find(key)?])
    }

    /// The value of `key`. If it has none yet, it gets `value`.
    pub fn get_or_insert(&mut self, key: K, value: V) -> &mut V {
        let number = self.keys.number(key);
        if number == self.values.len() {
            self.values.push(value);
        }
        &mut self.values[number]
    }

    pub fn keys(&self) -> &[K] {
        self.keys.keys()
    }

    /// The values, in the order of their keys.
    pub fn values(&self) -> &[V] {
        &self.values
    }
}
