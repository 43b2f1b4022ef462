# Sourced by the checks that build for other systems. It puts on the path the oldest Rust that Cargo.toml
# allows, so those builds check `rust-version` too, and offers `need PROGRAM PACKAGE...` for Debian's packages.
oldest=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
if [[ $(target/toolchain/bin/rustc --version 2>/dev/null) != "rustc $oldest."* ]]; then
    rm -rf target/toolchain
    mkdir -p target
    micromamba create -q -y -p "$PWD/target/toolchain" -c conda-forge \
        "rust=$oldest" rust-src rust-std-wasm32-unknown-unknown rust-std-aarch64-apple-darwin
fi
PATH=$PWD/target/toolchain/bin:$PATH

need() {
    command -v "$1" >/dev/null && return
    local as_root
    as_root=$([ "$(id -u)" = 0 ] || echo sudo)
    $as_root apt-get update -qq
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${@:2}"
}
