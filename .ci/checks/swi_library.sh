# The reader on every file of SWI-Prolog's library, which also serves the witness.
source .ci/need.sh
need swipl swi-prolog-nox
home=$(swipl -g 'current_prolog_flag(home, Home), writeln(Home)' -t halt)
target/release/hornstrap run --with swi tests/swi/read_library.pl -- "$home/library"
