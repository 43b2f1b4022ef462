# The outside suites and the kernel's size budget, when they lie beside the checkout.
if [ ! -d ../shared ]; then
    echo "no ../shared: skipped"
    exit 0
fi
hornstrap="$PWD/target/release/hornstrap"
../shared/size

pitfalls() {
    local level=$1
    shift
    ../shared/pitfalls/run "$@" --timeout 60 --prolog "$hornstrap run --level $level {file} -g {goal}"
}

for level in 0 1 2; do
    echo "classics, level $level"
    pitfalls $level ../shared/classics/cases.jsonl
done

for level in 0 1; do
    echo "conformance with --iso, level $level"
    ../shared/conformance/run --prolog "$hornstrap run --iso --level $level {file}" ../shared/conformance/*.jsonl
done

# The default mode accepts some of what the standard refuses, so it fails the cases that expect a refusal.
echo "conformance in the default mode"
../shared/conformance/run --min-pass 760 --prolog "$hornstrap run {file}" ../shared/conformance/*.jsonl |
    grep -v '^ '

echo "pitfalls, level 0"
pitfalls 0 ../shared/pitfalls/cases.jsonl

echo "programs for SWI-Prolog"
pitfalls 0 ../shared/pitfalls/swi.jsonl

# The other kinds measure the kernel's capacity.
echo "pitfalls, level 1"
chosen=$(mktemp)
trap 'rm -f "$chosen"' EXIT
grep -E '"id": *"(load|writeq|float|integer|errors|cleanup|update-view|script|cyclic|encoding)-' \
    ../shared/pitfalls/cases.jsonl > "$chosen"
pitfalls 1 "$chosen"
