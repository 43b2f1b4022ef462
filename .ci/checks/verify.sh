# The whole of `hornstrap verify`, with SWI-Prolog as the witness, with each shipped extension, and on a few mutants.
source .ci/need.sh
need swipl swi-prolog-nox
hornstrap=target/release/hornstrap
$hornstrap verify --full --host swipl
$hornstrap verify --check random --check witness --levels 1 --seed 1000 --programs 1000
for file in prolog/extensions/*.pl; do
    echo "with $file"
    $hornstrap verify --with "$(basename "$file" .pl)"
done
tests/mutation/run --passes --quick --seed 1 --count 6 --least 60
