% Tabled calls as the views show them. The rounds that fill a table are no SLD tree, so while a query is
% explained an engine fills each table in one step, and then hands out its answers.

:- module(explain_tabled_calls, [with_tables/1, table_answers/2]).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/database/stored_clauses)).
:- use_module(hornstrap(system/tabling/table_evaluation)).
:- use_module(hornstrap(extending/roles)).
:- use_module(labels).

:- meta_predicate
    with_tables(0),
    linked(2, -).

:- dynamic(filled/2).                           % Call, Answers

%!  with_tables(:Goal) is semidet.
%
%   Calls Goal once, with the engine in place if the program has tables. The engine knows no other hook, so
%   it stays out if one could change what a table holds.

with_tables(Goal) :-
    retractall(filled(_, _)),
    (   has_tables,
        \+ ( hook(Role, _, _),
             memberchk(Role, [engine, unification(_), control(_), call, interpreter])
           )
    ->  linked(table_reply, Hook),
        setup_call_cleanup(assertz(hook(engine, tables, Hook)), once(Goal), retractall(hook(engine, tables, _)))
    ;   once(Goal)
    ).

linked(Closure, Closure).

has_tables :-
    '$predicates'(Indicators),
    member(Worker/_, Indicators),
    worker_name(_, Worker),
    !.

table_reply(solve(Goal), Reply) :-
    strip_module(Goal, Module, Plain),
    home_head(Module, Plain, _, Home, _),
    (   is_tabled(Home)
    ->  catch(filling_reply(Goal, Home, Reply), Ball, Reply = exception(Ball))
    ;   Reply = pass
    ).
table_reply(resume(State), Reply) :-
    (   State == endless
    ->  Reply = working(endless)
    ;   answers_reply(State, Reply)
    ).

is_tabled(Home) :-
    functor(Home, Flat, Arity),
    worker_name(Flat, Worker),
    \+ '$predicate'(Worker, Arity, undefined, _, _).

% A table that is not full after this many inferences is taken to be endless.
filling_bound(20000000).

filling_reply(Goal, Home, Reply) :-
    filling_bound(Bound),
    copy_term_nat(Goal-Home, Call-Plain),
    call_with_inference_limit(findall(Call, Plain, Answers), Bound, Result),
    (   Result == inference_limit_exceeded
    ->  Reply = working(endless)
    ;   source_goal(Plain, _, Written),
        assertz(filled(Written, Answers)),
        answers_reply(Answers, Reply)
    ).

answers_reply([], no).
answers_reply([Answer|Answers], Reply) :-
    (   Answers == []
    ->  Reply = answer(Answer)
    ;   Reply = answer(Answer, Answers)
    ).

%!  table_answers(+Goal, -Answers) is semidet.
%
%   Goal, a term of the step events, was a tabled call, whose table has Answers. It may also be an answer.

table_answers(Goal, Answers) :-
    \+ \+ filled(_, _),
    event_term(Goal, Qualified),
    strip_module(Qualified, _, Plain),
    (   filled(Call, Answers),
        Call =@= Plain
    ;   filled(Plain, Answers)
    ),
    !.
