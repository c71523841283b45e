//! The peer process that the harness starts to time logos.

fn main() -> std::io::Result<()> {
    bench_with_logos::serve(|grammar, job| bench_with_logos::job(grammar, job))
}
