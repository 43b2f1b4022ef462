% Counts the calls and the exits of each predicate; print_profile/0 shows them

:- module(profile, [print_profile/0, profile_count/3, reset_profile/0]).

:- extension_hook(call, counted).

:- dynamic(count/3).                            % Name/Arity, `calls` or `exits`, how many

counted(Goal, _, Clauses) -->
    { functor(Goal, Name, Arity),
      add_one(Name/Arity, calls)
    },
    call(Clauses),
    { add_one(Name/Arity, exits) }.

add_one(Predicate, Port) :-
    (   retract(count(Predicate, Port, Before))
    ->  Count is Before + 1
    ;   Count = 1
    ),
    assertz(count(Predicate, Port, Count)).

%!  profile_count(?Predicate, ?Calls, ?Exits) is nondet.
%
%   Predicate, which is Name/Arity, has been called and has succeeded so many times.

profile_count(Predicate, Calls, Exits) :-
    count(Predicate, calls, Calls),
    (   count(Predicate, exits, Found)
    ->  Exits = Found
    ;   Exits = 0
    ).

%!  print_profile is det.
%
%   Prints a line for each predicate that has been called, the busiest first.

print_profile :-
    findall(row(Calls, Exits, Predicate), profile_count(Predicate, Calls, Exits), Rows),
    sort(3, @=<, Rows, ByName),
    sort(1, @>=, ByName, Sorted),
    forall(member(row(Calls, Exits, Predicate), [row(calls, exits, predicate)|Sorted]),
           format('~t~w~10|~t~w~20|  ~q~n', [Calls, Exits, Predicate])).

%!  reset_profile is det.
%
%   Counting begins again.

reset_profile :-
    retractall(count(_, _, _)).
