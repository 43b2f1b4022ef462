# The definition is short, and runs the language's tests and the outside suites.
hornstrap=$PWD/target/release/hornstrap
lines=$(cat prolog/definition/*.pl | grep -cvE '^\s*(%|$)')
echo "the definition has $lines code lines"
[ "$lines" -le 400 ]
[ "$(ls prolog/definition | wc -l)" -le 3 ]

printf '%s\n' tests/prolog/*.pl | xargs -P 2 -n 1 timeout 600 "$hornstrap" test --definition
diff <(echo 'Who = elizabeth.') <(timeout 600 "$hornstrap" run --definition --level 2 prolog/examples/family.pl)

if [ -d ../shared ]; then
    ../shared/pitfalls/run ../shared/classics/cases.jsonl --timeout 120 --prolog "$hornstrap run --definition {file} -g {goal}"
    ../shared/conformance/run --prolog "$hornstrap run --iso --definition {file}" ../shared/conformance/*.jsonl
fi
