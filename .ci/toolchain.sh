# Sourced by the checks that build for other systems. It puts on the path the oldest Rust that Cargo.toml
# allows, so those builds check `rust-version` too.
oldest=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
mkdir -p target
(
    flock 9
    if [[ $(target/toolchain/bin/rustc --version 2>/dev/null) != "rustc $oldest."* ]]; then
        rm -rf target/toolchain
        micromamba create -q -y -p "$PWD/target/toolchain" -c conda-forge \
            "rust=$oldest" rust-src rust-std-wasm32-unknown-unknown rust-std-aarch64-apple-darwin
    fi
) 9>target/toolchain.lock
PATH=$PWD/target/toolchain/bin:$PATH
