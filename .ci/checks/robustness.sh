# Terms a million deep, lists of ten million, and long loops in little memory.
hornstrap=$PWD/target/release/hornstrap
programs=$PWD/tests/robustness
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
ulimit -v 4000000

timeout 300 "$hornstrap" run "$programs/large_terms.pl" -g 'all_survive(1000000, 1000000)' > faults
diff /dev/null faults
# Writing and reading back ten million items passes the default limit.
timeout 300 "$hornstrap" run "$programs/large_terms.pl" \
    -g 'forall((operation(Name), Name \== write_and_read), survives(Name, list, 10000000))'
for loop in 'plain, 100000000' 'catch, 20000000' 'database, 10000000'; do
    timeout 300 "$hornstrap" run --memory 8M "$programs/memory.pl" -g "loop($loop)"
done
for loop in 'catch, 300000' 'database, 100000'; do
    timeout 300 "$hornstrap" run --level 1 --memory 8M "$programs/memory.pl" -g "loop($loop)"
done
