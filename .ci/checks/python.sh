# The project's Python scripts: the runners of the benchmarks and of the mutations.
source .ci/need.sh
scripts=(tests/bench/run tests/bench/extensions/run tests/interpreters/run tests/mutation/run)
tools=target/python-tools
if [ ! -x "$tools/bin/mypy" ]; then
    python3 -m venv "$tools" || { install_packages python3-venv && python3 -m venv "$tools"; }
    "$tools/bin/pip" install --quiet ruff mypy
fi
"$tools/bin/ruff" check --no-cache --line-length 120 "${scripts[@]}"
for script in "${scripts[@]}"; do
    "$tools/bin/mypy" --strict --cache-dir "$tools/cache" "$script"
done
