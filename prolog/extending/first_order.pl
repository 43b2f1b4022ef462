% Which of the system's predicates cannot lead back into the program.

:- module(first_order, [is_first_order/2]).

:- use_module(hornstrap(translator/core)).
:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(program_predicates).

:- dynamic(known_order/3).                      % Name, Arity, `first`, `printing` or `higher`

%!  is_first_order(+Flat, +Arity) is semidet.
%
%   Flat is a predicate of the system that calls nothing of the program's, captures no continuation,
%   and leaves no goal of the program on a variable.

is_first_order(Flat, Arity) :-
    '$predicate'(Flat, Arity, static, true, _),
    (   known_order(Flat, Arity, Known)
    ->  Order = Known
    ;   predicate_order(Flat, Arity, Order),
        assertz(known_order(Flat, Arity, Order))
    ),
    (   Order == printing
    ->  \+ ( member(Callback/Count, [portray/1, message_hook/3, attribute_goals/3]),
             is_program_predicate(Callback, Count)
           )
    ;   Order == first
    ).

predicate_order(Flat, Arity, Order) :-
    (   public_order(Flat, Arity, Found)
    ->  Order = Found
    ;   are_self_contained([Flat/Arity], [Flat/Arity])
    ->  Order = first
    ;   Order = higher
    ).

% A public predicate is judged by its declaration.
public_order(Flat, Arity, Order) :-
    source_goal(Flat, Module, Name),
    '$export'(Name, Arity, Owner),
    ( Module == user ; Module == Owner ),
    (   \+ reaches_the_program(Name),
        \+ ( meta_modes(Flat, Arity, Modes),
             member(Mode, Modes),
             Mode \== (:),
             is_module_sensitive(Mode)
           )
    ->  (   memberchk(Name, [print, print_message, format, write_term, copy_term])
        ->  Order = printing
        ;   Order = first
        )
    ;   Order = higher
    ).

% Any other is judged by what it calls.
are_self_contained([], _).
are_self_contained([Flat/Arity|Queue0], Seen0) :-
    '$predicate'(Flat, Arity, Kind, IsSystem, _),
    (   Kind == primitive
    ->  \+ memberchk(Flat, [call, '$choice', '$cut', '$catch', '$on_cut', '$reset', '$shift', '$set_attributes']),
        are_self_contained(Queue0, Seen0)
    ;   IsSystem == true,
        Kind == (dynamic),
        is_hidden_name(Flat)
    ->  % The system keeps data there. A stored continuation is only ever called through '$reset'/2.
        are_self_contained(Queue0, Seen0)
    ;   IsSystem == true,
        Kind == static
    ->  (   ( known_order(Flat, Arity, Order) ; public_order(Flat, Arity, Order) )
        ->  Order == first,
            are_self_contained(Queue0, Seen0)
        ;   findall(Callee, callee(Flat, Arity, Callee), Found),
            sort(Found, Callees),
            ord_union(Seen0, Callees, Seen, New),
            append(New, Queue0, Queue),
            are_self_contained(Queue, Seen)
        )
    ).

callee(Flat, Arity, Callee) :-
    functor(Head, Flat, Arity),
    '$clause'(Head, Body, _),
    body_callee(Body, Callee).

body_callee(Body, Callee) :-
    (   var(Body)
    ->  Callee = call/1
    ;   control_construct(Body, Parts, _, _)
    ->  member(Part, Parts),
        body_callee(Part, Callee)
    ;   functor(Body, Name, Arity),
        Callee = Name/Arity
    ).

% No declaration says so of these.
reaches_the_program(Name) :-
    memberchk(Name, [ ',', ;, ->, *->, :, >>, \, ^, /, apply, shift, shift_for_copy, call_continuation, tnot, put_attr,
                      put_attrs, prolog_current_choice, prolog_cut_to, expand_term, expand_goal, initialization,
                      consult, reconsult, ensure_loaded, load_files, use_module, make, '.'
                    ]).
