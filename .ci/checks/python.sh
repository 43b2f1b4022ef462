# The project's Python scripts: the benchmark runner and the mutation runner.
tools=target/python-tools
if [ ! -x "$tools/bin/mypy" ]; then
    python3 -m venv "$tools" || { apt-get update -qq && apt-get install -y -qq python3-venv && python3 -m venv "$tools"; }
    "$tools/bin/pip" install --quiet ruff mypy
fi
"$tools/bin/ruff" check --no-cache --line-length 120 tests/bench/run tests/mutation/run
for script in tests/bench/run tests/mutation/run; do
    "$tools/bin/mypy" --strict --cache-dir "$tools/cache" "$script"
done
