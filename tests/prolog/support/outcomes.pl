% Checks on the outcome of a goal. Each leaves no bindings, and throws what it found if that is wrong.

:- module(outcomes, [gives/3, holds/1, fails/1, raises/2, is_det/1, strictly/1]).

:- meta_predicate((gives(0, ?, +), holds(0), fails(0), raises(0, +), is_det(0), strictly(0))).

% The answers for Template are a variant of Expected.
gives(Goal, Template, Expected) :-
    findall(Template, Goal, Found),
    expect(Found =@= Expected, Goal, Found).

holds(Goal) :-
    gives(Goal, yes, [yes]).

fails(Goal) :-
    gives(Goal, yes, []).

raises(Goal, Formal) :-
    catch(findall(yes, Goal, Found), error(Found, _), true),
    expect(subsumes_term(Formal, Found), Goal, Found).

is_det(Goal) :-
    gives(call_det(Goal, IsLast), IsLast, [true]).

strictly(Goal) :-
    setup_call_cleanup(set_prolog_flag(iso, true), once(Goal), set_prolog_flag(iso, false)).

expect(Check, Goal, Found) :-
    (   call(Check)
    ->  true
    ;   throw(unexpected(Goal, Found))
    ).
