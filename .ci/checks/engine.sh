# The outside cases on costs, leaks and control in combination, when they lie beside the checkout.
# Each takes many minutes, or fills the memory, if a cost grows too fast.
if [ ! -d ../shared ]; then
    echo "no ../shared: skipped"
    exit 0
fi
../shared/pitfalls/run ../shared/pitfalls/engine.jsonl --timeout 60
