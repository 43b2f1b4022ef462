# Opens the pages of `hornstrap explain` in headless Chromium, and steps through, folds and zooms them.
source .ci/need.sh
need chromium chromium fonts-dejavu-core
hornstrap=${HORNSTRAP:-target/release/hornstrap}
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

# Prints what page_check.js says of a page, given what it is to expect.
verdict() {
    { cat "$1"; echo "<i id=expected $2></i><script>"; cat tests/explain/page_check.js; echo '</script>'; } \
        >"$folder/checked.html"
    timeout 100 chromium --no-sandbox --headless --disable-gpu --disable-quic --no-first-run \
        --disable-background-networking --disable-component-update --disable-sync \
        --user-data-dir="$(mktemp -d -p "$folder")" --window-size=1400,900 \
        --dump-dom "file://$folder/checked.html" 2>"$folder/log" | sed -n 's/.*<body>\([^<]*\).*/\1/p'
}

check() {
    local name=$1 expected=$2 found
    shift 2
    $hornstrap explain "$@" -o "$folder/$name.html"
    found=$(verdict "$folder/$name.html" "$expected") || true
    echo "$name: ${found:-no verdict; $(tail -5 "$folder/log")}"
    [ "$found" = "The page works." ]
}

family='data-nodes=15 data-text="Who = george"
        data-clause="ancestor(Ancestor, Descendant) :- parent(Ancestor, Descendant)."'
check family "$family" prolog/examples/family.pl -q 'ancestor(charles, Who)'
check proofs 'data-nodes=11 data-text="Who = george"
              data-clause="ancestor(Ancestor, Descendant) :- parent(Ancestor, Descendant)."' \
    prolog/examples/family.pl -q 'ancestor(charles, Who)' --as proof-tree
check circles 'data-nodes=11 data-text="Who = george"
               data-clause="ancestor(Ancestor, Descendant) :- parent(Ancestor, Descendant)."' \
    prolog/examples/family.pl -q 'ancestor(charles, Who)' --as ferguson
check tables 'data-nodes=9 data-text="table of path(a, Y) with 2 answers" data-clause="far(Y) :- path(a, Y), \+ edge(a, Y)."' \
    tests/explain/paths.pl -q 'far(Y)'
check large 'data-nodes=200 data-text="cut off" data-clause="queens(Free, Placed, Placed) :- Free = [], !."' \
    tests/explain/queens.pl -q 'queens([1,2,3,4,5], [], Board)' --nodes 200
check markup "data-nodes=6 data-text=\"'&lt;/script>&lt;b>'\"
              data-clause=\"tag('&lt;/script>&lt;b>') :- quote('a&quot;b'), quote(_).\"" \
    tests/explain/markup.pl -q "tag(X), X \\== '</title><b>'"

# The check notices a page whose stepping, folding, zooming or layout is broken.
sed -e 's/go(position - 1)/go(position)/' -e 's/node.folded = !node.folded;//' -e 's/view.scale \*= ratio;//' \
    -e 's/ + 20 - left/ - 40 - left/' "$folder/family.html" >"$folder/damaged.html"
found=$(verdict "$folder/damaged.html" "$family")
echo "damaged: $found"
for fault in 'Back returns' 'a handle folds' '+ zooms in' 'overlaps another node'; do
    [[ $found == *"$fault"* ]] || exit 1
done
