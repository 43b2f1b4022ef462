% Which goals may have a side effect, judged by the predicates that they can reach.

:- module(side_effects, [is_procedural/2, is_procedural_goal/1, forget_verdicts/0]).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(object/snapshots)).
:- use_module(hornstrap(object/store)).
:- use_module(hornstrap(object/terms)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(program_goals).
:- use_module(program_predicates).

:- dynamic(verdict/3).                          % Flat, Arity, `true` if it may have an effect

%!  forget_verdicts is det.
%
%   The program may have changed since it was last judged.

forget_verdicts :-
    retractall(verdict(_, _, _)).

%!  is_procedural(+Goal, +Store) is semidet.
%
%   The object term Goal may do input or output, change the database, throw, or leave a cleanup goal.

is_procedural(Goal, Store) :-
    callee(Goal, [], Store, 0, Name/Arity),
    may_have_effect(Name, Arity),
    !.

%!  is_procedural_goal(+Goal) is semidet.
%
%   The same, for a goal that is a term of the host.

is_procedural_goal(Goal) :-
    functor(Goal, Name, Arity),
    (   ( is_connective(Name) ; memberchk(Name, [call, '$program', :, >>]) ; meta_modes(Name, Arity, _) )
    ->  empty_store(false, Empty),
        imported_term(Goal, Term, Empty, Store),
        is_procedural(Term, Store)
    ;   may_have_effect(Name, Arity)
    ).

may_have_effect(Name, Arity) :-
    (   verdict(Name, Arity, Known)
    ->  Verdict = Known
    ;   (   reaches_effect([Name/Arity], [Name/Arity])
        ->  Verdict = true
        ;   Verdict = false
        ),
        assertz(verdict(Name, Arity, Verdict))
    ),
    Verdict == true.

% Closure calls the predicate, itself or through the library. Depth ends the walk on a cyclic term.
callee(Closure, Extra, Store, Depth, Indicator) :-
    Depth < 20,
    closure_body(Closure, Extra, Store, Body),
    body_goal(Body, Name, Arguments),
    length(Arguments, Arity),
    Deeper is Depth + 1,
    (   Indicator = Name/Arity
    ;   passed_closure(Name, Arguments, Store, Inner, More),
        callee(Inner, More, Store, Deeper, Indicator)
    ).

body_goal(Body, Name, Arguments) :-
    term_parts(Body, Outer, Parts),
    (   Parts = [_, _],
        is_connective(Outer)
    ->  member(Part, Parts),
        body_goal(Part, Name, Arguments)
    ;   Name = Outer,
        Arguments = Parts
    ).

passed_closure(Name, Arguments, Store, Closure, Extra) :-
    (   memberchk(Name, [call, '$program'])
    ->  Arguments = [Closure|Extra]
    ;   Name == (:)
    ->  Arguments = [Module, Inner|Extra],
        Closure = struct(Module:Inner)
    ;   Name == (>>)
    ->  Arguments = [_, Closure|_],
        Extra = []
    ;   length(Arguments, Arity),
        meta_modes(Name, Arity, Modes),
        pairs_keys_values(Pairs, Modes, Arguments),
        member(Mode-Argument, Pairs),
        mode_count(Mode, Count),
        length(Extra, Count),
        maplist(=(const([])), Extra),
        source_goal(Name, Module, _),
        walk(Argument, Store, Value),
        Closure = struct(const(Module):Value)
    ).

mode_count(Mode, Count) :-
    (   integer(Mode)
    ->  Count = Mode
    ;   memberchk(Mode-Count, [(^)-0, (//)-2])
    ).

reaches_effect([Flat/Arity|Queue0], Seen0) :-
    home_name(Flat, Arity, Home),
    (   is_program_predicate(Home, Arity)
    ->  findall(Callee, clause_callee(Home, Arity, Callee), Found),
        sort(Found, Callees),
        ord_union(Seen0, Callees, Seen, New),
        append(New, Queue0, Queue),
        reaches_effect(Queue, Seen)
    ;   source_goal(Home, _, Name),
        has_effect(Name)
    ->  true
    ;   reaches_effect(Queue0, Seen0)
    ).

clause_callee(Name, Arity, Callee) :-
    functor(Head, Name, Arity),
    '$clause'(Head, Body, _),
    Body \== true,
    empty_store(false, Empty),
    imported_term(Body, Goal, Empty, Store),
    callee(Goal, [], Store, 0, Callee).

has_effect(Name) :-
    (   memberchk(Name, [ nl, tab, format, print, print_message, portray_clause, listing, display, flush_output, get,
                          get0, put, open, close, see, seen, tell, told, with_output_to, abolish, erase, flag, op,
                          recorda, recordz, consult, gensym, throw, halt, abort, time, statistics, repeat,
                          call_cleanup, setarg
                        ])
    ->  true
    ;   member(Prefix, [write, read, put_c, put_b, get_c, get_b, peek_, set_, setup_, assert, retract, nb_, b_, random]),
        '$find'(Name, Prefix, 0, 0)
    ->  true
    ).
