% Makes a view of a running query, and writes it in the format that the name of its file asks for.
%
% Outputs is [] for the current output, or [Path]. A request that cannot be met throws cannot_explain(Fault).

:- module(explain_views, [run_view/1, output_format/3, show_run/6, put_drawing/3, with_output/3]).

:- use_module(hornstrap(system/loading/source_files)).
:- use_module(hornstrap(system/messages/messages)).
:- use_module(clause_captions).
:- use_module(drawings).
:- use_module(frames).
:- use_module(labels).
:- use_module(pictures).
:- use_module(ports).
:- use_module(program).
:- use_module(proof_tree).
:- use_module(runs).
:- use_module(search_tree).
:- use_module(tikz).
:- use_module(why_not).

:- meta_predicate(with_output(+, -, 0)).

%!  run_view(?View) is nondet.
%
%   View shows a query as it runs.

run_view(trace).
run_view(frames).
run_view('search-tree').
run_view('proof-tree').
run_view(ferguson).
run_view('why-not').

%!  output_format(+Outputs, +View, -Format) is det.
%
%   View is to be written to Outputs in Format: `text`, `svg`, `dot`, `html` or `tikz`.

output_format([], _, text).
output_format([Path], View, Format) :-
    file_name_extension(_, Written, Path),
    downcase_atom(Written, Extension),
    (   memberchk(Extension-Format, [svg-svg, dot-dot, gv-dot, html-html, htm-html, tex-tikz, tikz-tikz])
    ->  (   memberchk(View, ['search-tree', 'proof-tree', ferguson, parse])
        ->  true
        ;   throw(cannot_explain(only_text(View, Path)))
        )
    ;   memberchk(Extension, [png, jpg, jpeg, gif, pdf, ps, eps, json])
    ->  throw(cannot_explain(no_format(Path)))
    ;   Format = text
    ).

%!  show_run(+View, +Query, +Title, +Bounds, +Outputs, -Ending) is det.
%
%   Runs Query, and writes its View. See runs.pl for the other arguments.

show_run(View, Query, Title, Bounds, Outputs, Ending) :-
    output_format(Outputs, View, Format),
    note_clauses,
    (   drawn(View, Query, Bounds, Title, Drawing, Ending)
    ->  with_output(Outputs, Out, put_drawing(Format, Drawing, Out))
    ;   View == frames
    ->  (   first_frames(Query, State)
        ->  with_ending(Outputs, Out, beneath_stepper(put_frames(State, Query, Bounds, Out, Ending)), Ending)
        ;   throw(cannot_explain(not_covered))
        )
    ;   View == trace
    ->  with_ending(Outputs, Out, beneath_stepper(put_trace(Query, Bounds, Out, Ending)), Ending)
    ;   View == 'why-not',
        with_ending(Outputs, Out, put_why_not(Query, Bounds, Out, Ending), Ending)
    ).

drawn('search-tree', Query, Bounds, Title, Drawing, Ending) :-
    search_drawing(Query, Bounds, Title, Drawing, Ending).
drawn('proof-tree', Query, Bounds, Title, Drawing, Ending) :-
    proof_drawing(boxes, Query, Bounds, Title, Drawing, Ending).
drawn(ferguson, Query, Bounds, Title, Drawing, Ending) :-
    proof_drawing(circles, Query, Bounds, Title, Drawing, Ending).

:- meta_predicate(with_ending(+, -, 0, ?)).

with_ending(Outputs, Out, Goal, Ending) :-
    with_output(Outputs, Out, ( Goal,
                                ending_notes(Ending, Notes),
                                forall(member(Note, Notes), format(Out, '~N~w~n', [Note]))
                              )).

%!  put_drawing(+Format, +Drawing, +Out) is det.
%
%   Writes Drawing, which drawings.pl describes, to the stream Out.

put_drawing(tikz, Drawing, Out) :-
    put_tikz_drawing(Drawing, Out).
put_drawing(text, Drawing, Out) :-
    format(Out, '~N', []),
    put_text_drawing(Drawing, Out).
put_drawing(dot, Drawing, Out) :-
    put_dot_drawing(Drawing, Out).
put_drawing(svg, Drawing, Out) :-
    put_svg_drawing(Drawing, Out).
put_drawing(html, Drawing, Out) :-
    put_html_drawing(Drawing, Out).

%!  with_output(+Outputs, -Out, :Goal) is semidet.
%
%   Calls Goal once with the stream Out open on Outputs, which must be no file of the program.

with_output([], Out, Goal) :-
    current_output(Out),
    once(Goal).
with_output([Path], Out, Goal) :-
    (   exists_file(Path),
        absolute_path(Path, Target),
        ( loaded_source(File, _) ; program_file(File) ),
        absolute_path(File, Target)
    ->  throw(cannot_explain(own_source(Path)))
    ;   setup_call_cleanup(open(Path, write, Out), ( once(Goal), flush_output(Out) ), close(Out, [force(true)]))
    ).

messages:message(cannot_explain(Fault)) -->
    fault(Fault).
messages:message(error(cannot_explain(Fault), _)) -->
    fault(Fault).

fault(no_query) -->
    ['there is no query to explain: give one with -q, or end the file with `?- Query.`'].
fault(no_file(View)) -->
    ['the view ~w shows a file, and none was given'-[View]].
fault(only_text(View, Path)) -->
    ['cannot draw ~w: the view ~w is text, and only search-tree, proof-tree, ferguson and parse are trees'-
     [Path, View]
    ].
fault(not_covered) -->
    ['the structure_sharing engine does not cover this query, so there are no frames to show', nl,
     'It takes defined predicates made of conjunctions, cuts, arithmetic, comparisons and type tests, with no ',
     'occurs check.', nl, 'The views trace and search-tree take any query.'
    ].
fault(no_format(Path)) -->
    ['cannot write ~w: the formats are .svg, .dot, .html, .tex and text'-[Path]].
fault(own_source(Path)) -->
    ['will not write over ~w, which is a part of the program'-[Path]].
