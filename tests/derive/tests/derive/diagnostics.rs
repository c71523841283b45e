//! Every error and warning, as the compiler shows it. `TRYBUILD=overwrite` renews the snapshots.

#[test]
fn each_mistake_is_reported_once_on_its_attribute() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
