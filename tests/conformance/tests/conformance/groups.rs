//! Named groups match as in the `regex` crate, when the pattern must match the whole token.

use lexgen_conformance::dice::Dice;
use lexgen_conformance::generate::Patterns;
use lexgen_conformance::groups::GroupedRule;
use lexgen_conformance::inputs::input;

use crate::seeds;

/// Calls `check` with random rules and a text for each, and gives the sum of what it returns.
fn for_rules(
    count: u64,
    patterns: Patterns,
    check: impl Fn(&GroupedRule, &[u8]) -> usize,
) -> usize {
    let run = |seed| {
        let mut dice = Dice::seeded(seed);
        let rule = GroupedRule::generate(&mut dice, patterns)?;
        Some(check(&rule, &input(&mut dice, &rule.spec, 150)))
    };
    seeds(count).filter_map(run).sum()
}

fn count_checked(rule: &GroupedRule, text: &[u8]) -> usize {
    rule.checked_parts(text).len()
}

#[test]
fn groups_are_those_of_the_regex_crate() {
    let patterns = Patterns {
        lazy: true,
        ..Patterns::default()
    };
    let tokens = for_rules(400, patterns, |rule, text| {
        let regex = regex::bytes::Regex::new(&format!("^(?:{})$", rule.pattern)).unwrap();
        let tokens = rule.checked_parts(text);
        for (token, found) in &tokens {
            let captures = regex.captures(&text[token.clone()]).unwrap();
            let groups = rule.names.iter().map(|name| captures.name(name));
            let expected =
                groups.map(|it| it.map(|it| token.start + it.start()..token.start + it.end()));
            assert_eq!(*found, Vec::from_iter(expected), "{regex}");
        }
        tokens.len()
    });
    assert!(tokens > 3000, "{tokens}");
}

#[test]
fn anchors_choose_between_groups_by_the_text_around_the_token() {
    let patterns = Patterns {
        anchors: true,
        lazy: true,
        raw_bytes: false,
    };
    assert!(for_rules(200, patterns, count_checked) > 1000);
}

#[test]
fn groups_are_found_among_bytes_that_are_not_utf8() {
    let patterns = Patterns {
        anchors: true,
        lazy: true,
        raw_bytes: true,
    };
    assert!(for_rules(200, patterns, count_checked) > 1000);
}

#[test]
fn groups_are_right_in_patterns_of_well_known_shapes() {
    let patterns = [
        r"(?<user>[\w.+-]+)@(?<host>[\w-]+(?:\.[\w-]+)*)\.(?<top>\w{2,})",
        r"(?<scheme>\w+)://(?:(?<user>[^@/ ]+)@)?(?<host>[^:/ ]+)(?::(?<port>\d+))?(?<path>/\S*)?",
        r"(?<date>\d{4}-(?<month>\d\d)-\d\d)T(?<time>[\d:]+)(?<zone>Z|[+-]\d\d:?\d\d)?",
        r"(?<radix>0[xob])?(?<digits>[0-9a-f_]+?)(?<suffix>[iuf](?:8|16|32|64))?;",
        r"(?<upper>\p{Lu}*)(?<lower>\p{Ll}*)(?<other>[\pN\p{Han}]+)",
        r"(?<first>.*),(?<second>.*),(?<third>.*)\n",
        r"(?:(?<a>a)|(?<b>b)|(?<pair>ab))+(?<tail>[ab]{3})c?",
        r"(?<any>[ab]*)(?<fixed>a[ab]{3})(?<rest>[ab]*)",
        r"(?<outer>(?<inner>a*)*)(?<empty>(?:|b)+)c",
    ];
    for pattern in patterns {
        let rule = GroupedRule::new(pattern, true).expect(pattern);
        let text = input(&mut Dice::seeded(1), &rule.spec, 5000);
        assert!(count_checked(&rule, &text) > 5, "{pattern}");
    }
}
