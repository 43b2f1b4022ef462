# The outside suites and the kernel's size budget, when they lie beside the checkout.
if [ ! -d ../shared ]; then
    echo "no ../shared: skipped"
    exit 0
fi
hornstrap="$PWD/target/release/hornstrap"
../shared/size
for level in 0 1 2; do
    ../shared/pitfalls/run ../shared/classics/cases.jsonl --timeout 60 \
        --prolog "$hornstrap run --level $level {file} -g {goal}"
done
