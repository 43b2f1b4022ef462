# The benchmark runner is the project's one Python script.
tools=target/python-tools
if [ ! -x "$tools/bin/mypy" ]; then
    python3 -m venv "$tools" || { apt-get update -qq && apt-get install -y -qq python3-venv && python3 -m venv "$tools"; }
    "$tools/bin/pip" install --quiet ruff mypy
fi
"$tools/bin/ruff" check --no-cache --line-length 120 tests/bench/run
"$tools/bin/mypy" --strict --cache-dir "$tools/cache" tests/bench/run
