//! The peer process that the harness starts to time lexgen.

fn main() -> std::io::Result<()> {
    bench_with_lexgen::serve(|grammar, job| bench_with_lexgen::job(grammar, job))
}
