% A guard asks and does not tell: while it runs, the variables of the heads are locked, and to bind
% one fails. A guard of plain tests needs no lock, and nor does an argument that is declared ground.

:- module(chr_guards, [asking_guard/5]).

:- use_module(hornstrap(system/modules/namespaces), [linked/2]).
:- use_module(occurrences).

%!  asking_guard(+Check, +Guard, +Heads, +Items, -Goal) is det.
%
%   Goal is Guard with its locks, in a rule with Heads of the program Items. Check is the value of the
%   option `check_guard_bindings`.

asking_guard(Check, Guard, Heads, Items, Goal) :-
    bindable(Guard, Terms, []),
    term_variables(Terms, Variables),
    term_variables(Heads, HeadVariables),
    foldl(ground_arguments(Items), Heads, Arguments, []),
    term_variables(Arguments, Ground),
    include(is_among(HeadVariables), Variables, Shared),
    exclude(is_among(Ground), Shared, Exposed),
    (   ( Check == off ; Exposed == [] )
    ->  Goal = Guard
    ;   linked(lock(Exposed, Check, Locked), Lock),
        linked(unlock(Locked), Unlock),
        Goal = (Lock, Guard, Unlock)
    ).

ground_arguments(Items, head(Pattern, _, _)) -->
    { Pattern =.. [Name|Arguments],
      length(Arguments, Arity),
      memberchk(constraint(Name/Arity, Declared), Items)
    },
    foldl(ground_argument, Declared, Arguments).

ground_argument(Mode-_, Argument) -->
    (   { Mode == (+) }
    ->  [Argument]
    ;   []
    ).

% The terms in which Goal might bind a variable.
bindable(Goal) -->
    (   { var(Goal) }
    ->  [Goal]
    ;   { Goal = (Result is _) }
    ->  [Result]
    ;   { Goal =.. [Name|Parts],
          memberchk(Name, [',', ;, ->, \+])
        }
    ->  foldl(bindable, Parts)
    ;   { functor(Goal, Name, Arity),
          is_test(Arity, Name)
        }
    ->  []
    ;   [Goal]
    ).

is_test(1, Name) :-
    memberchk(Name, [var, nonvar, atom, number, integer, float, atomic, compound, callable, is_list, ground]).
is_test(2, Name) :-
    memberchk(Name, [<, >, =<, >=, =:=, =\=, ==, \==, @<, @>, @=<, @>=]).

lock(Terms, Check, Variables) :-
    '$variables'(Terms, Variables),
    lock_each(Variables, Check).

lock_each([], _).
lock_each([Variable|Variables], Check) :-
    put_attr(Variable, '$chr_lock', Check),
    lock_each(Variables, Check).

unlock([]).
unlock([Variable|Variables]) :-
    del_attr(Variable, '$chr_lock'),
    unlock(Variables).

attributes:system_unify('$chr_lock', error, Value) :-
    throw(error(permission_error(bind_to, value, Value), context(_, 'a guard may not bind a variable of the head'))).

attributes:system_goals('$chr_lock', _, _) -->
    [].
