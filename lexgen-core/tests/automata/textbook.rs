//! The worked examples of the textbooks, with the results that they print.

use lexgen_core::automata::{Dfa, EpsilonNfa, Nfa, StateId};

use crate::{all_texts, automaton};

const DIGIT: &str = "0123456789";

fn q<const N: usize>(numbers: [usize; N]) -> [StateId; N] {
    numbers.map(StateId::new)
}

fn minimal(automaton: &EpsilonNfa) -> Dfa {
    automaton
        .eliminate_epsilons()
        .determinize()
        .unwrap()
        .minimize()
}

/// Checks every stage against `is_member`, on all short texts over `alphabet`.
#[track_caller]
fn assert_language(automaton: &EpsilonNfa, alphabet: &str, is_member: impl Fn(&str) -> bool) {
    let nfa = automaton.eliminate_epsilons();
    let dfas = [
        automaton.determinize().unwrap(),
        nfa.determinize().unwrap(),
        minimal(automaton),
    ];
    for text in all_texts(alphabet.as_bytes(), if alphabet.len() > 2 { 5 } else { 9 }) {
        let shown = std::str::from_utf8(&text).unwrap();
        let mut verdicts = vec![automaton.accepts(&text), nfa.accepts(&text)];
        verdicts.extend(dfas.iter().map(|dfa| dfa.accepts(&text)));
        assert_eq!(verdicts, [is_member(shown).then_some(0); 5], "{shown:?}");
    }
}

pub fn decimal_numbers() -> EpsilonNfa {
    let moves = [
        (0, "", 1),
        (0, "+-", 1),
        (1, DIGIT, 1),
        (1, DIGIT, 4),
        (1, ".", 2),
        (2, DIGIT, 3),
        (3, DIGIT, 3),
        (3, "", 5),
        (4, ".", 3),
    ];
    automaton(&moves, &[5])
}

#[test]
fn decimal_numbers_pass_through_the_textbooks_sets() {
    let decimal = decimal_numbers();
    assert_eq!(decimal.closure(StateId::new(0)), q([0, 1]));
    assert_eq!(decimal.closure_of(&q([3, 0])), q([0, 1, 3, 5]));
    assert_eq!(decimal.reached(b"5"), q([1, 4]));
    assert_eq!(decimal.reached(b"5."), q([2, 3, 5]));
    assert_eq!(decimal.reached(b"5.6"), q([3, 5]));
}

#[test]
fn decimal_numbers_need_six_subsets_and_five_minimal_states() {
    let decimal = decimal_numbers();
    assert_eq!(decimal.determinize().unwrap().live_state_count(), 6);
    assert_eq!(
        decimal
            .eliminate_epsilons()
            .determinize()
            .unwrap()
            .live_state_count(),
        6
    );
    assert_eq!(minimal(&decimal).live_state_count(), 5);
}

#[test]
fn decimal_numbers_need_a_point_and_a_digit() {
    let dfa = minimal(&decimal_numbers());
    for text in ["5.", ".5", "-5.6"] {
        assert_eq!(dfa.accepts(text.as_bytes()), Some(0), "{text}");
    }
    for text in ["5", ".", "+."] {
        assert_eq!(dfa.accepts(text.as_bytes()), None, "{text}");
    }
    assert_language(&decimal_numbers(), "+-.5", |text| {
        text.contains('.') && text.parse::<f64>().is_ok()
    });
}

fn keywords() -> EpsilonNfa {
    let web = [(0, "", 1), (1, "w", 2), (2, "e", 3), (3, "b", 4)];
    let ebay = [
        (0, "", 5),
        (5, "e", 6),
        (6, "b", 7),
        (7, "a", 8),
        (8, "y", 9),
    ];
    automaton(&[&web[..], &ebay].concat(), &[4, 9])
}

#[test]
fn two_keywords_need_eight_states_as_two_tokens_and_seven_as_one() {
    let mut keywords = keywords();
    assert_eq!(minimal(&keywords).live_state_count(), 7);
    keywords.set_accept(StateId::new(9), 1);
    assert_eq!(minimal(&keywords).live_state_count(), 8);
    assert_eq!(minimal(&keywords).accepts(b"ebay"), Some(1));
}

#[test]
fn keyword_search_accepts_the_texts_that_end_in_a_keyword() {
    let mut search = keywords();
    search.add_range(StateId::new(0), 0..=255, StateId::new(0));
    assert_language(&search, "webayx", |text| {
        text.ends_with("web") || text.ends_with("ebay")
    });
    let dfa = minimal(&search);
    let accepted = (0..=5).filter(|&len| dfa.accepts(&b"webay"[..len]).is_some());
    assert_eq!(accepted.collect::<Vec<_>>(), [3, 5]);
}

#[test]
fn integers_have_no_leading_zero_and_survive_elimination() {
    let moves = [
        (0, "", 1),
        (0, "+-", 1),
        (1, "0", 3),
        (1, "123456789", 2),
        (2, DIGIT, 2),
        (2, "", 3),
    ];
    let integers = automaton(&moves, &[3]);
    assert_eq!(integers.reached(b"1"), q([2, 3]));
    assert_eq!(integers.reached(b"10"), q([2, 3]));
    assert_eq!(integers.accepts(b"01"), None);
    assert_eq!(integers.eliminate_epsilons().accepts(b"1"), Some(0));
    assert_language(&integers, "+-01", |text| {
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
        digits
            .parse::<u32>()
            .is_ok_and(|number| number.to_string() == digits)
    });
}

#[test]
fn a_start_state_accepts_after_elimination_if_its_closure_did() {
    let zeros_then_ones = automaton(&[(0, "0", 0), (0, "", 1), (1, "1", 1)], &[1]);
    let [a, b] = q([0, 1]);
    assert_eq!(zeros_then_ones.accept(a), None);
    assert_eq!(zeros_then_ones.eliminate_epsilons().labels(a), [0]);
    let dfa = zeros_then_ones.determinize().unwrap();
    let subsets: Vec<_> = (1..dfa.state_count())
        .map(|n| dfa.subset(StateId::new(n)))
        .collect();
    assert_eq!(subsets, [Some(vec![a, b]), Some(vec![b])]);
    assert_language(&zeros_then_ones, "01", |text| !text.contains("10"));
}

#[test]
fn the_empty_string_survives_elimination() {
    let optional = automaton(&[(0, "", 1), (0, "", 2), (1, "a", 2)], &[2]);
    assert_language(&optional, "ab", |text| matches!(text, "" | "a"));
}

#[test]
fn closure_follows_a_chain_of_epsilon_moves() {
    let chain = automaton(
        &[
            (0, "a", 0),
            (0, "", 1),
            (1, "b", 2),
            (1, "", 2),
            (2, "c", 2),
        ],
        &[2],
    );
    assert_eq!(chain.closure(StateId::new(0)), q([0, 1, 2]));
    assert_language(&chain, "abc", |text| {
        matches!(text.trim_start_matches('a').trim_end_matches('c'), "" | "b")
    });
}

#[test]
fn closure_holds_a_whole_cycle_of_epsilon_moves() {
    for accepting in [&[][..], &[1]] {
        let cycle = automaton(&[(0, "", 1), (1, "", 2), (2, "", 0)], accepting);
        for state in q([0, 1, 2]) {
            assert_eq!(cycle.closure(state), q([0, 1, 2]));
        }
        assert_language(&cycle, "ab", |text| {
            text.is_empty() && !accepting.is_empty()
        });
    }
}

#[test]
fn a_one_in_the_kth_place_from_the_end_needs_two_to_the_k_states() {
    for k in 1..=8 {
        let mut nfa = Nfa::new();
        let states: Vec<StateId> = (0..=k).map(|_| nfa.add_state()).collect();
        nfa.add_start(states[0]);
        nfa.add_range(states[0], b'0'..=b'1', states[0]);
        nfa.add_symbol(states[0], b'1', states[1]);
        for pair in states[1..].windows(2) {
            nfa.add_range(pair[0], b'0'..=b'1', pair[1]);
        }
        nfa.add_accept(states[k], 0);
        assert_eq!(
            nfa.determinize().unwrap().minimize().live_state_count(),
            1 << k
        );
    }
}

#[test]
fn no_two_ones_in_a_row_needs_two_states() {
    let moves = [
        (0, "0", 1),
        (0, "1", 2),
        (1, "0", 1),
        (1, "1", 2),
        (2, "0", 1),
        (2, "1", 3),
        (3, "01", 3),
    ];
    let sparse = automaton(&moves, &[0, 1, 2]);
    assert_eq!(minimal(&sparse).live_state_count(), 2);
    assert_language(&sparse, "01", |text| !text.contains("11"));
}

#[test]
fn binary_multiples_of_five_need_five_states() {
    let steps = |rest| [(rest, "0", rest * 2 % 10), (rest, "1", (rest * 2 + 1) % 10)];
    let modulo_ten = automaton(&(0..10).flat_map(steps).collect::<Vec<_>>(), &[0, 5]);
    assert_eq!(minimal(&modulo_ten).live_state_count(), 5);
    assert_language(&modulo_ten, "01", |text| {
        u32::from_str_radix(text, 2).unwrap_or(0) % 5 == 0
    });
}

#[test]
fn even_counts_of_both_digits_need_four_states() {
    // The zeros are counted modulo four, so half of the states are redundant.
    let steps = |state| [(state, "0", (state + 2) % 8), (state, "1", state ^ 1)];
    let even = automaton(&(0..8).flat_map(steps).collect::<Vec<_>>(), &[0, 4]);
    assert_eq!(minimal(&even).live_state_count(), 4);
    assert_language(&even, "01", |text| {
        text.len() % 2 == 0 && text.matches('0').count() % 2 == 0
    });
}

#[test]
fn multiples_of_two_or_three_need_six_states() {
    let moves = [
        (0, "", 1),
        (1, "0", 2),
        (2, "0", 1),
        (0, "", 3),
        (3, "0", 4),
        (4, "0", 5),
        (5, "0", 3),
    ];
    let multiples = automaton(&moves, &[1, 3]);
    assert_eq!(minimal(&multiples).live_state_count(), 6);
    assert_language(&multiples, "0", |text| {
        text.len() % 2 == 0 || text.len() % 3 == 0
    });
}

#[test]
fn an_automaton_with_no_states_accepts_nothing() {
    assert_language(&EpsilonNfa::new(), "ab", |_| false);
    assert_eq!(minimal(&EpsilonNfa::new()).live_state_count(), 0);
}

#[test]
#[should_panic = "this automaton has no state 7"]
fn a_move_to_an_unknown_state_is_refused_at_once() {
    decimal_numbers().add_epsilon(StateId::new(0), StateId::new(7));
}
