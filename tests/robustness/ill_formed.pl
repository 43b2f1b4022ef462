% Calls predicates with ill-typed, huge, partial and cyclic arguments. Each call must end with a result
% or an error. Run it in an empty folder, since some atoms are taken for the names of files.
%
% The file `progress` names the predicate that is being tried, and `faults` lists the calls that did not end.

:- module(ill_formed, [try_module/2, try_primitives/2, print_modules/0]).

print_modules :-
    setof(Module, Name^Arity^'$export'(Name, Arity, Module), Modules),
    forall(member(Module, Modules),
           format('~w~n', [Module])).

% Random is how many random calls each predicate gets, beyond one for each value in each place.
try_module(Module, Random) :-
    '$module'(Module, Path, _),
    (   sub_atom(Path, _, _, _, '/builtins/')
    ->  Kind = built_in
    ;   Kind = library
    ),
    findall(Name/Arity, '$export'(Name, Arity, Module), Indicators),
    try_all(Indicators, Kind, Random).

try_primitives(Level, Random) :-
    '$predicates'(Known),
    findall(Name/Arity,
            ( member(Name/Arity, Known),
              '$predicate'(Name, Arity, primitive, _, _)
            ),
            Indicators),
    try_all(Indicators, primitive(Level), Random).

try_all(Indicators, Kind, Random) :-
    Indicators = [_|_],
    absolute_file_name('.', Folder),
    forall(member(Indicator, Indicators),
           ( note(Folder, progress, Indicator),
             forall(call_plan(Indicator, Random, Labels),
                    try(Indicator, Labels, Kind, Folder))
           )),
    note(Folder, progress, done),
    halt(0).

note(Folder, File, Term) :-
    '$concat'([Folder, /, File], Path),
    open(Path, append, Stream),
    format(Stream, '~q~n', [Term]),
    close(Stream).

call_plan(_/Arity, Random, Labels) :-
    findall(Label, value(Label, _, _), All),
    length(Labels, Arity),
    (   Arity =:= 0
    ->  true
    ;   Arity =:= 1
    ->  Labels = [Label],
        member(Label, All)
    ;   between(1, Arity, Place),
        member(Label, All),
        value(Label, Class, _),
        Class \== plain,
        Seed is Place * 7919,
        atom_length(Label, Salt),
        picks(Labels0, Arity, [free, free, atom, one, list, codes, compound, goal], Seed + Salt),
        nth1(Place, Labels0, _, Others),
        nth1(Place, Labels, Label, Others)
    ;   between(1, Random, Seed),
        picks(Labels, Arity, All, Seed)
    ).

picks(Labels, Count, Pool, Seed) :-
    (   Count =:= 0
    ->  Labels = []
    ;   Next is (Seed * 1103515245 + 12345) mod 2147483647,
        length(Pool, Size),
        Index is (Next * Next >> 20) mod Size,
        nth0(Index, Pool, Label),
        Labels = [Label|Rest],
        Fewer is Count - 1,
        picks(Rest, Fewer, Pool, Next)
    ).

try(Name/_, Labels, Kind, Folder) :-
    '$occurs_check'(false, _),
    maplist(value, Labels, Classes, Arguments),
    Goal =.. [Name|Arguments],
    (   is_left_out(Goal)
    ->  true
    ;   may_go_on(Kind, Goal, Classes)
    ->  ignore(outlasts(Kind, Goal, 2000))
    ;   outlasts(Kind, Goal, 20000000)
    ->  note(Folder, faults, endless(Name, Labels))
    ;   true
    ).

outlasts(Kind, Goal, Inferences) :-
    (   Kind = primitive(1)
    ->  Solver = '$levels:solve_at_level'(1, Goal),
        Limit is max(Inferences, 50000)
    ;   Solver = user:Goal,
        Limit = Inferences
    ),
    catch(catch(call_with_inference_limit(\+ Solver, Limit, Ending), _, fail), '$aborted', fail),
    Ending == inference_limit_exceeded.

% These do what they are asked, which is to end the run, to wait, to start a program, or to undo the harness.
is_left_out(halt).
is_left_out(halt(Status)) :-
    integer(Status).
is_left_out('$halt'(Status)) :-
    integer(Status).
is_left_out('$cut'(_)).
is_left_out(sleep(Seconds)) :-
    number(Seconds),
    Seconds > 0.
is_left_out(main).
is_left_out(shell(_)).
is_left_out(shell(_, _)).
is_left_out(process_create(_, _, _)).
is_left_out(prolog_cut_to(_)).

% A huge count asks for much work, and a relation of the library follows a cyclic list as its clauses say.
may_go_on(library, _, _).
may_go_on(_, _, Classes) :-
    memberchk(huge, Classes).
% A search of the help reads all the sources, which is too slow to do for each word.
may_go_on(_, Goal, _) :-
    Goal =.. [Name, Word],
    memberchk(Name, [help, apropos]),
    atomic(Word).

value(free, plain, _).
value(atom, plain, a).
value(empty, odd, '').
value(nil, plain, []).
value(wide, odd, 'é\x10FFFF\\0\').
value(true, plain, true).
value(zero, plain, 0).
value(one, plain, 1).
value(ten, plain, 10).
value(negative, odd, -1).
value(surrogate, huge, 0xD800).
value(largest_small, huge, 0xFFFFFFFFFFFFFFF).
value(least_word, huge, -0x8000000000000000).
value(big, huge, 1000000000000000000000000000000).
value(float, odd, 1.5).
value(largest_float, huge, 1.7e308).
value(infinity, huge, Infinity) :-
    Infinity is inf.
value(compound, plain, f(_, b)).
value(goal, plain, =(_)).
value(list, plain, [b, a]).
value(codes, plain, [0'a, 0'b]).
value(pairs, plain, [a-1, b-_]).
value(indicator, plain, a/1).
value(huge_indicator, huge, a/0xFFFFFFFFFFF).
value(stream, plain, user_output).
value(input, plain, user_input).
value(false_stream, odd, '$stream'(-7)).
value(string, odd, String) :-
    '$string'([text], String).
value(free_module, odd, _:_).
value(partial, odd, [a|_]).
value(improper, odd, [a|b]).
value(holes, odd, [_, _]).
value(bad_codes, odd, [-1, 0x110000]).
value(attributed, odd, Variable) :-
    freeze(Variable, true).
value(cyclic_term, cyclic, Term) :-
    Term = f(Term, _).
value(cyclic_list, cyclic, List) :-
    List = [a|List].
value(cyclic_codes, cyclic, List) :-
    List = [0'a|List].
value(cyclic_item, cyclic, List) :-
    List = [List].
value(cyclic_pairs, cyclic, List) :-
    List = [a-1|List].
value(cyclic_sum, cyclic, Sum) :-
    Sum = Sum + 1.
value(cyclic_conjunction, cyclic, Goal) :-
    Goal = (Goal, a/1).
value(cyclic_module, cyclic, Goal) :-
    Goal = a:Goal.
value(cyclic_power, cyclic, Goal) :-
    Goal = _^Goal.
value(cyclic_clause, cyclic, Clause) :-
    Clause = (a :- \+ Clause).
