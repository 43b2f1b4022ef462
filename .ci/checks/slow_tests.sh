# The Rust tests that plain `cargo test` leaves out, because they are slow or need SWI-Prolog.
source .ci/need.sh
need swipl swi-prolog-nox
cargo test --test integration -- --ignored
