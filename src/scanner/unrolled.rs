//! A loop that is written out, so that all that depends on a grammar's constants is decided at compile time.

/// Runs `$body` for each of the numbers.
macro_rules! unrolled {
    ($index:ident in [$($number:literal),*] $body:block) => {
        $({
            let $index: usize = $number;
            $body
        })*
    };
}
pub(super) use unrolled;
