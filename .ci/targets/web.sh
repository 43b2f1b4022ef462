# The WebAssembly build: its API under Node, the playground in Chromium, and the outside suites under Node.
cargo fmt --check --package hornstrap-web --package hornstrap-bindgen
source .ci/need.sh
source .ci/toolchain.sh
need chromium chromium fonts-dejavu-core

web/build
web/node_modules/.bin/prettier --check web/gather.js 'web/{api,playground,tests,bench}/*.{ts,js}'
cargo clippy --target-dir target/wasm --package hornstrap-web --release --target wasm32-unknown-unknown \
    --no-deps -- -D warnings
cargo clippy --target-dir target/wasm --package hornstrap-bindgen --examples -- -D warnings
node --test --test-concurrency=2 web/tests/*.test.js

if [ -d ../shared ]; then
    hornstrap=$PWD/web/tests/hornstrap
    under_node() { timeout 600 node web/tests/serve.js "$@"; }
    under_node ../shared/pitfalls/run ../shared/classics/cases.jsonl --timeout 60 \
        --prolog "$hornstrap run {file} -g {goal}"
    under_node ../shared/conformance/run --prolog "$hornstrap run --iso {file}" ../shared/conformance/*.jsonl
fi
