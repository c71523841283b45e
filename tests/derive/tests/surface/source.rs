//! The trait `Source`, for each type that has it.

use logos::Source;
use logos::source::Chunk;

#[test]
fn a_str_is_cut_only_between_characters() {
    let source = "aé";
    assert_eq!(Source::len(source), 3);
    assert_eq!((source.slice(1..3), source.slice(1..2)), (Some("é"), None));
    assert_eq!(
        [0, 2, 3, 4].map(|at| source.is_boundary(at)),
        [true, false, true, false]
    );
    assert_eq!([1, 2].map(|at| source.find_boundary(at)), [1, 3]);
}

#[test]
fn bytes_are_cut_anywhere() {
    let source = "aé".as_bytes();
    assert_eq!(
        (source.slice(1..2), source.slice(1..4)),
        (Some(&[0xC3][..]), None)
    );
    assert_eq!(
        [2, 3, 4].map(|at| source.is_boundary(at)),
        [true, true, false]
    );
    assert_eq!(source.find_boundary(2), 2);
}

#[test]
fn read_gives_a_byte_or_an_array_that_fits() {
    assert_eq!(
        ("abc".read::<u8>(2), "abc".read::<u8>(3)),
        (Some(b'c'), None)
    );
    assert_eq!("abc".read::<&[u8; 2]>(1), Some(b"bc"));
    assert_eq!(b"abc"[..].read::<&[u8; 2]>(2), None);
    assert_eq!("abc".read::<&[u8; 2]>(usize::MAX), None);
    assert_eq!((<u8 as Chunk>::SIZE, <&[u8; 4] as Chunk>::SIZE), (1, 4));
}

#[test]
fn whatever_derefs_to_a_source_is_one() {
    fn tail<S: Source>(source: &S) -> Option<S::Slice<'_>> {
        source.slice(1..source.len())
    }
    assert_eq!(tail(&String::from("abc")), Some("bc"));
    assert_eq!(tail(&vec![1_u8, 2]), Some(&[2][..]));
}
