# Compiles the TikZ pictures of `hornstrap explain`, alone and inside a document, and reads their text back.
source .ci/need.sh
need pdftotext poppler-utils
need pdflatex texlive-latex-base
kpsewhich tikz.sty >/dev/null || install_packages texlive-pictures
hornstrap=${HORNSTRAP:-target/release/hornstrap}
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

# Compiles NAME.tex, and looks for each further argument in the text of the result.
check() {
    local name=$1 part
    shift
    (cd "$folder" && pdflatex -no-shell-escape -interaction=nonstopmode -halt-on-error "$name.tex" >"$name.out") ||
        { tail -20 "$folder/$name.out"; return 1; }
    for part in "$@"; do
        pdftotext "$folder/$name.pdf" - | grep -F -- "$part" >/dev/null || { echo "$name: no $part"; return 1; }
    done
    echo "$name: compiles"
}

commands='Y = '\''\\input{absent} % $ # ^ ~ }'\'
$hornstrap explain tests/explain/markup.pl -q "tag(X), $commands" -o "$folder/markup.tex"
$hornstrap explain tests/explain/queens.pl -q 'queens([1,2,3,4], [], B)' --nodes 60 -o "$folder/outline.tex"
$hornstrap explain prolog/examples/family.pl -q 'ancestor(charles, Who)' --as ferguson -o "$folder/circles.tex"
printf '%s\n' '\documentclass{article}\usepackage{tikz}\begin{document}' \
    'Before.\par\input{circles}\par After.\end{document}' >"$folder/notes.tex"

check markup '\input{absent}' '</script><b>' '{{script}}]]>&amp;'
check outline 'bound of 60 nodes'
check notes 'Before.' 'Who = george' 'After.'

# The check notices a user's text that has become a command.
sed 's/\\symbol{92}/\\/g; s/\\symbol{125}/}/g' "$folder/markup.tex" >"$folder/damaged.tex"
if check damaged '\input{absent}' >/dev/null; then
    exit 1
fi
