# The packaged crate, installed outside the checkout, is one binary that needs no file beside it.
cargo check --no-default-features --lib --examples
if cargo tree --no-default-features --edges normal,build | grep -E 'clap|crossterm|nix|rustyline|signal-hook'; then
    echo "a terminal dependency is outside the feature cli"
    exit 1
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cargo package --no-verify --allow-dirty --target-dir "$work/packaging"
tar -xzf "$work"/packaging/package/hornstrap-*.crate -C "$work"
# Cargo would take this build for the checkout's own if the two shared a target folder. Only the dependencies are reused.
if [ -d target/debug ]; then
    mkdir "$work/target" && cp target/CACHEDIR.TAG "$work/target"
    flock target/debug/.cargo-lock cp -a target/debug "$work/target"
    cargo clean --package hornstrap --target-dir "$work/target"
fi
cargo install --debug --locked --path "$work"/hornstrap-*/ --root "$work/root" --target-dir "$work/target"
mkdir "$work/elsewhere"
cp "$work"/hornstrap-*/prolog/examples/family.pl "$work/elsewhere"
rm -rf "$work"/hornstrap-*/ "$work/packaging" "$work/target"
[ "$(ls "$work/root/bin")" = hornstrap ]

hornstrap=$work/root/bin/hornstrap
HORNSTRAP_INSTALLED=$hornstrap cargo test --test integration tutorial::
cd "$work/elsewhere"
diff <(echo 'Who = elizabeth.') <("$hornstrap" run --level 1 family.pl)
echo 'n(s(X)) :- n(X). n(0).' > numbers.pl
diff <(echo 'X = 0.') <("$hornstrap" run --with iterative_deepening numbers.pl -q 'n(X)')
"$hornstrap" verify --check bootstrap
"$hornstrap" completions bash > completions.bash
bash -c 'source completions.bash && complete -p hornstrap'
