% `hornstrap explain`: loads a program, makes the view that was asked for, and writes it.
%
%     program.pl, front_end.pl             loading the files; the views tokens, parse and core
%     views.pl, runs.pl                    the views of a running query, and what they share
%     ports.pl, frames.pl                  trace and frames
%     search_log.pl, sld_tree.pl           from the step events to the tree of a search
%     search_tree.pl, why_not.pl           two views of that tree
%     proof_tree.pl, ferguson.pl           two views of a proof
%     drawings.pl                          a tree as text and DOT
%     layout.pl, paging.pl, outline.pl     a tree on the plane
%     figures.pl                           the lines and texts of one node
%     pictures.pl, tikz.pl                 that as SVG and HTML, and for LaTeX

:- module(explain, []).

:- use_module(hornstrap(system/io/query_text)).
:- use_module(hornstrap(system/messages/messages)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(tools/main)).
:- use_module(front_end).
:- use_module(labels).
:- use_module(program).
:- use_module(trace_points).
:- use_module(views).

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
    (   \+ run_view(View)
    ->  (   Files == []
        ->  throw(cannot_explain(no_file(View)))
        ;   load_program(Files, dry)
        ),
        show_phase(View, Format, Bounds, Outputs)
    ;   load_program(Files, none),
        chosen_query(Texts, Query, Title),
        show_run(View, Query, Title, Bounds, Outputs, Ending),
        (   Ending = exception(Ball, Frames)
        ->  Query = query(Goal, Pairs),
            append(Frames, [query(Goal, Pairs)], All),
            report(error, nowhere, uncaught(Ball, All))
        ;   true
        )
    ).

given(Options, Option) :-
    memberchk(Option, Options).

chosen_query(Texts, query(Goal, Pairs), Title) :-
    (   Texts = [Text]
    ->  text_query(Text, Term, Pairs)
    ;   last_query(Term, Pairs)
    ->  true
    ;   throw(cannot_explain(no_query))
    ),
    expanded_query(Term, Goal),
    query_title(Term, Pairs, Title).

show_phase(View, Format, Bounds, Outputs) :-
    (   Format == text
    ->  with_output(Outputs, Out, put_phase(View, Out))
    ;   parse_drawing(Bounds, Drawing),
        with_output(Outputs, Out, put_drawing(Format, Drawing, Out))
    ).
