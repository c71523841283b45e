//! Each is held against its counterpart in the standard library.

use std::collections::BTreeMap;

use super::*;

#[test]
fn sorting_is_stable_at_every_length() {
    let mut rng = fastrand::Rng::with_seed(1);
    for length in 0..300 {
        let mut items: Vec<(u8, usize)> = (0..length).map(|at| (rng.u8(..20), at)).collect();
        let mut expected = items.clone();
        expected.sort_by_key(|item| item.0);
        sort_by(&mut items, &|a, b| a.0 < b.0);
        assert_eq!(items, expected);
    }
}

#[test]
fn sorting_can_leave_out_repeats() {
    let mut words = vec!["web", "ebay", "web", "a", "ebay"];
    sort_distinct(&mut words);
    assert_eq!(words, ["a", "ebay", "web"]);
}

#[test]
fn keys_are_numbered_in_the_order_in_which_they_first_come() {
    let mut rng = fastrand::Rng::with_seed(2);
    let (mut numbering, mut expected) = (Numbering::default(), BTreeMap::new());
    for _ in 0..20_000 {
        let key: Vec<u32> = (0..rng.usize(..5)).map(|_| rng.u32(..9)).collect();
        assert_eq!(numbering.find(&key[..]), expected.get(&key).copied());
        let next = expected.len();
        let number = *expected.entry(key.clone()).or_insert(next);
        assert_eq!(numbering.number(key.clone()), number);
        assert_eq!(numbering.keys()[number], key);
    }
}

#[test]
fn keys_with_one_hash_are_told_apart() {
    let mut slots = Slots::new();
    for number in 0..100 {
        assert_eq!(slots.find(7, &|known| known == number), None);
        assert_eq!(slots.add(7), number);
    }
    assert_eq!(slots.find(7, &|known| known == 42), Some(42));
}

#[test]
fn a_map_keeps_the_first_value_of_a_key() {
    let mut map = Map::default();
    for (key, value) in [("web", 1), ("ebay", 2), ("web", 3)] {
        map.get_or_insert(key.to_owned(), value);
    }
    assert_eq!((map.get("web"), map.get("we")), (Some(&1), None));
    assert_eq!(map.keys(), ["web", "ebay"]);
    assert_eq!(map.values(), [1, 2]);
}
