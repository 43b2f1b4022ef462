% Explaining a query from the top level or from a program. docs/explain.md describes the views.

:- module(explaining, [explain/1, explain/2, why/0, why_not/0]).

:- use_module(hornstrap(system/answers/answers)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/messages/messages)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(tools/explain/labels)).
:- use_module(hornstrap(tools/explain/trace_points)).
:- use_module(hornstrap(tools/explain/views)).

:- meta_predicate
    explain(:),
    explain(:, +).

:- dynamic(last_query/2).                       % Goal, Pairs: the last that was not itself a question why
:- dynamic(present_query/2).                    % Goal, Pairs

answers:query_begins(Query, Pairs) :-
    (   Query = once(Goal)
    ->  true
    ;   Goal = Query
    ),
    retractall(present_query(_, _)),
    assertz(present_query(Goal, Pairs)),
    (   nonvar(Goal),
        memberchk(Goal, [why, why_not, explain(_), explain(_, _)])
    ->  true
    ;   retractall(last_query(_, _)),
        assertz(last_query(Goal, Pairs))
    ).

%!  explain(:Goal) is det.
%!  explain(:Goal, +How) is det.
%
%   Runs Goal and writes a view of it, as `hornstrap explain` does, and leaves Goal unbound. How is a view or a
%   list of options: as(View), output(File), depth(N), nodes(N), steps(N) and answers(N). A view is
%   `search_tree`, which is the default, `proof_tree`, `ferguson`, `why_not`, `trace` or `frames`.

explain(Goal) :-
    explain(Goal, []).

explain(Goal, How) :-
    need(callable, Goal, explain/2),
    (   atom(How),
        How \== []
    ->  Options = [as(How)]
    ;   need(list, How, explain/2),
        Options = How
    ),
    copy_term_nat(Goal, Copy),
    \+ \+ ( goal_names(Copy, Pairs),
            explained(Copy, Pairs, Options)
          ).

% A goal that was typed in a query keeps the names of its variables.
goal_names(Goal, Pairs) :-
    strip_module(Goal, _, Plain),
    (   present_query(Query, Pairs),
        sub_term(Part, Query),
        Part =@= Plain
    ->  Part = Plain
    ;   term_variables(Goal, Variables),
        foldl(lettered, Variables, Pairs, 0, _)
    ).

lettered(Variable, Name = Variable, Number, Next) :-
    format(atom(Name), '~W', ['$VAR'(Number), [numbervars(true)]]),
    Next is Number + 1.

%!  why is det.
%!  why_not is det.
%
%   Runs the last query again, side effects included, and explains it: why/0 by the proof of its first answer,
%   and why_not/0 by the goals at which its search got furthest.

why :-
    explain_last([as(proof_tree), answers(1)]).

why_not :-
    explain_last([as(why_not)]).

explain_last(Options) :-
    (   last_query(Goal, Pairs)
    ->  \+ \+ explained(Goal, Pairs, Options)
    ;   announce(warning, nowhere, no_last_query)
    ).

messages:message(no_last_query) -->
    ['there is nothing to explain yet: ask a query first'].

explained(Goal, Pairs, Options) :-
    maplist(need_option, Options),
    option(as(Written), Options, search_tree),
    view_name(Written, View),
    default_bounds(View, bounds(Depth0, Nodes0, Steps0)),
    option(depth(Depth), Options, Depth0),
    option(nodes(Nodes), Options, Nodes0),
    option(steps(Steps), Options, Steps0),
    option(answers(Answers), Options, all),
    findall(Path, option(output(Path), Options), Outputs),
    query_title(Goal, Pairs, Title),
    set_context_value(explaining_at_level, true),
    Bounds = bounds(Depth, Nodes, Steps, Answers),
    catch(without_tracer(show_run(View, query(Goal, Pairs), Title, Bounds, Outputs, _)),
          cannot_explain(Fault),
          throw(error(cannot_explain(Fault), _))).

need_option(Option) :-
    need(nonvar, Option, explain/2),
    (   Option =.. [Name, Value],
        need(nonvar, Value, explain/2),
        is_option(Name, Value)
    ->  true
    ;   raise(domain_error(explain_option, Option), explain/2)
    ).

is_option(as, View) :-
    atom(View),
    view_name(View, _).
is_option(output, Path) :-
    atom(Path).
is_option(answers, all).
is_option(Bound, Count) :-
    memberchk(Bound, [depth, nodes, steps, answers]),
    integer(Count),
    Count > 0.

view_name(Written, View) :-
    atomic_list_concat(Words, '_', Written),
    atomic_list_concat(Words, -, View),
    run_view(View).

% As on the command line.
default_bounds(View, Bounds) :-
    (   memberchk(View-Own, [frames-bounds(40, 300, 200), trace-bounds(40, 300, 1000), 'why-not'-bounds(400, 10000, 10000)])
    ->  Bounds = Own
    ;   Bounds = bounds(40, 300, 10000)
    ).
