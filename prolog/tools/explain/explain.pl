% `hornstrap explain`: loads a program, makes the view that was asked for, and writes it.
%
%     program.pl                     loads the files, and knows where each clause came from
%     front_end.pl                   tokens, parse and core
%     ports.pl, frames.pl            trace and frames
%     search_tree.pl, proof_tree.pl  the trees, as drawings
%     drawings.pl, pictures.pl       a drawing as text and DOT, and as SVG and HTML

:- module(explain, []).

:- use_module(hornstrap(system/io/query_text)).
:- use_module(hornstrap(system/loading/source_files)).
:- use_module(hornstrap(system/messages/messages)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(tools/main)).
:- use_module(drawings).
:- use_module(frames).
:- use_module(front_end).
:- use_module(labels).
:- use_module(pictures).
:- use_module(ports).
:- use_module(program).
:- use_module(proof_tree).
:- use_module(runs).
:- use_module(search_tree).
:- use_module(trace_points).

:- meta_predicate(with_output(+, -, 0)).

main:command(explain, Options, Status) :-
    catch(explain(Options), cannot_explain(Fault), report(error, nowhere, cannot_explain(Fault))),
    (   setting(errors_reported, 0)
    ->  Status = 0
    ;   Status = 2
    ).

explain(Options) :-
    maplist(given(Options), [files(Files), view(View), outputs(Outputs), queries(Texts)]),
    maplist(given(Options), [depth(Depth), nodes(Nodes), steps(Steps), answers(Answers)]),
    Bounds = bounds(Depth, Nodes, Steps, Answers),
    output_format(Outputs, View, Format),
    hold_tracer,
    (   memberchk(View, [tokens, parse, core])
    ->  (   Files == []
        ->  throw(cannot_explain(no_file(View)))
        ;   load_program(Files, dry)
        ),
        show_phase(View, Format, Bounds, Outputs)
    ;   load_program(Files, none),
        chosen_query(Texts, Query, Title),
        show_run(View, Query, Title, Format, Bounds, Outputs, Ending),
        (   Ending = exception(Ball)
        ->  report(error, nowhere, uncaught(Ball))
        ;   true
        )
    ).

given(Options, Option) :-
    memberchk(Option, Options).

output_format([], _, text).
output_format([Path], View, Format) :-
    file_name_extension(_, Written, Path),
    downcase_atom(Written, Extension),
    (   memberchk(Extension-Format, [svg-svg, dot-dot, gv-dot, html-html, htm-html])
    ->  (   memberchk(View, ['search-tree', 'proof-tree', parse])
        ->  true
        ;   throw(cannot_explain(only_text(View, Path)))
        )
    ;   memberchk(Extension, [png, jpg, jpeg, gif, pdf, ps, eps, tex, json])
    ->  throw(cannot_explain(no_format(Path)))
    ;   Format = text
    ).

chosen_query(Texts, query(Goal, Pairs), Title) :-
    (   Texts = [Text]
    ->  text_query(Text, Term, Pairs)
    ;   last_query(Term, Pairs)
    ->  true
    ;   throw(cannot_explain(no_query))
    ),
    expanded_query(Term, Goal),
    named_text(Term, Pairs, Shown),
    joined(['?- ', Shown, '.'], '', Title).

show_phase(View, Format, Bounds, Outputs) :-
    (   Format == text
    ->  with_output(Outputs, Out, put_phase(View, Out))
    ;   parse_drawing(Bounds, Drawing),
        with_output(Outputs, Out, put_drawing(Format, Drawing, Out))
    ).

show_run(trace, Query, _, _, Bounds, Outputs, Ending) :-
    with_output(Outputs, Out, ( beneath_stepper(put_trace(Query, Bounds, Out, Ending)),
                                put_ending(Ending, Out)
                              )).
show_run(frames, Query, _, _, Bounds, Outputs, Ending) :-
    (   first_frames(Query, State)
    ->  with_output(Outputs, Out, ( beneath_stepper(put_frames(State, Query, Bounds, Out, Ending)),
                                    put_ending(Ending, Out)
                                  ))
    ;   throw(cannot_explain(not_covered))
    ).
show_run('search-tree', Query, Title, Format, Bounds, Outputs, Ending) :-
    search_drawing(Query, Bounds, Title, Drawing, Ending),
    with_output(Outputs, Out, put_drawing(Format, Drawing, Out)).
show_run('proof-tree', Query, Title, Format, Bounds, Outputs, Ending) :-
    proof_drawing(Query, Bounds, Title, Drawing, Ending),
    with_output(Outputs, Out, put_drawing(Format, Drawing, Out)).

put_ending(Ending, Out) :-
    ending_notes(Ending, Notes),
    forall(member(Note, Notes), format(Out, '~N~w~n', [Note])).

put_drawing(text, Drawing, Out) :-
    format(Out, '~N', []),
    put_text_drawing(Drawing, Out).
put_drawing(dot, Drawing, Out) :-
    put_dot_drawing(Drawing, Out).
put_drawing(svg, Drawing, Out) :-
    put_svg_drawing(Drawing, Out).
put_drawing(html, Drawing, Out) :-
    put_html_drawing(Drawing, Out).

with_output([], user_output, Goal) :-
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

fault(no_query) -->
    ['there is no query to explain: give one with -q, or end the file with `?- Query.`'].
fault(no_file(View)) -->
    ['the view ~w shows a file, and none was given'-[View]].
fault(only_text(View, Path)) -->
    ['cannot draw ~w: the view ~w is text, and only search-tree, proof-tree and parse are trees'-[Path, View]].
fault(not_covered) -->
    ['the structure_sharing engine does not cover this query, so there are no frames to show', nl,
     'It takes defined predicates made of conjunctions, cuts, arithmetic, comparisons and type tests, with no ',
     'occurs check.', nl, 'The views trace and search-tree take any query.'
    ].
fault(no_format(Path)) -->
    ['cannot write ~w: the formats are .svg, .dot, .html and text'-[Path]].
fault(own_source(Path)) -->
    ['will not write over ~w, which is a part of the program'-[Path]].
