% The table of residual predicates, and the bounds on how much is done.
%
% The table belongs to one run of the specialiser. A call is known to it as call(Goal, Key), where
% Key is equal for goals that differ only in their variables, or `none` if the call is not to be
% found again.

:- module(memo,
          [ begin_run/3, end_run/0, manner/1, is_within_bounds/0, new_id/1, forget_since/1, note_recursion/1,
            is_recursive/1, note_computed/1, is_computed/1, symbols/2, symbols_key/2, define_call/7, known_call/4,
            annotated_entry/3, define_entry/2, entry_call/4, define/5, redefine/5, definition/5, allows/1,
            note_general/1, is_general/1, note_stack/1, is_stack/1, put_off/4, note_put_off/4
          ]).

:- use_module(hornstrap(base/host)).
:- use_module(knowledge).
:- use_module(residual_code).

%!  manner(-Manner) is det.
%
%   This run is `bold` or `careful`. A bold one is given up when it passes a bound.

:- dynamic(manner/1).

%!  is_recursive(+Id) is semidet.
%
%   The call Id has been met again while it was being unfolded.

:- dynamic(is_recursive/1).

%!  is_computed(+Constant) is semidet.
%
%   A built-in predicate has made Constant, so there may be no end of others like it.

:- dynamic(is_computed/1).

%!  definition(?Id, ?Parameters, ?Code, ?Goal, ?Reason) is nondet.
%
%   The residual predicate Id has the closed Code, and stands for Goal. Reason says why it is one.

:- dynamic(definition/5).

%!  allows(?Licence) is nondet.
%
%   The run may throw `not_steadfast`, or by putting_off(Exceptions) may put off a call of any predicate
%   but those.

:- dynamic(allows/1).

%!  is_general(+Id) is semidet.
%
%   The call Id is a generalisation.

:- dynamic(is_general/1).

%!  is_stack(?Place) is nondet.
%
%   A stack has been seen to grow in Place, which is Name/Arity-Index.

:- dynamic(is_stack/1).

%!  put_off(?Id, ?Goal, ?Stack, ?Fresh) is semidet.
%
%   The predicate Id stands for Goal, and waits for stacks.pl to find the values of its variable Stack.

:- dynamic(put_off/4).

:- dynamic(entry/6).                            % Key, Goal, its fresh variables, their values after, Id, Arguments
:- dynamic(last_id/1).
:- dynamic(last_inference/1).
:- dynamic(steps_left/1).

%!  begin_run(+Manner, +Licences, +Bounds) is det.
%
%   Begins with an empty table. Bounds is bounds(Inferences, Steps): the work that may be done, and
%   the size that the residual predicates may have.

begin_run(Manner, Licences, bounds(Inferences, Steps)) :-
    end_run,
    '$statistic'(inferences, Now),
    Last is Now + Inferences,
    assertz(manner(Manner)),
    forall(member(Licence, Licences), assertz(allows(Licence))),
    assertz(last_id(0)),
    assertz(last_inference(Last)),
    assertz(steps_left(Steps)).

%!  end_run is det.
%
%   Empties the table.

end_run :-
    retractall(manner(_)),
    retractall(is_recursive(_)),
    retractall(is_computed(_)),
    retractall(definition(_, _, _, _, _)),
    retractall(entry(_, _, _, _, _, _)),
    retractall(allows(_)),
    retractall(is_general(_)),
    retractall(is_stack(_)),
    retractall(put_off(_, _, _, _)),
    retractall(last_id(_)),
    retractall(last_inference(_)),
    retractall(steps_left(_)).

%!  is_within_bounds is semidet.
%
%   More may be unfolded. If not, a bold run throws `too_bold`.

is_within_bounds :-
    '$statistic'(inferences, Now),
    (   last_inference(Last),
        Now =< Last,
        steps_left(Steps),
        Steps > 0
    ->  true
    ;   manner(bold),
        throw(too_bold)
    ).

%!  new_id(-Id) is det.
%
%   Id is greater than all before it.

new_id(Id) :-
    once(retract(last_id(Last))),
    Id is Last + 1,
    assertz(last_id(Id)).

%!  forget_since(+Id) is det.
%
%   Removes the predicates that were begun while the call Id was being unfolded.

forget_since(Id) :-
    forall(( put_off(Later, _, _, _), Later > Id ),
           retractall(put_off(Later, _, _, _))),
    forall(( entry(Key, _, _, _, Later, _), Later > Id ),
           retractall(entry(Key, _, _, _, Later, _))),
    forall(( definition(Later, _, Code, _, _), Later > Id ),
           ( retractall(definition(Later, _, _, _, _)),
             count_steps(Code, 1)
           )).

count_steps(Code, Sign) :-
    steps(Code, Steps),
    length(Steps, Count),
    once(retract(steps_left(Before))),
    After is Before + Sign * Count,
    assertz(steps_left(After)).

%!  note_recursion(+Id) is det.
%!  note_general(+Id) is det.
%!  note_stack(+Place) is det.
%!  note_computed(@Term) is det.
%
%   Make is_recursive/1, is_general/1, is_stack/1 and, if Term is a constant, is_computed/1 true.

note_recursion(Id) :-
    (   is_recursive(Id)
    ->  true
    ;   assertz(is_recursive(Id))
    ).

note_general(Id) :-
    assertz(is_general(Id)).

note_stack(Place) :-
    assertz(is_stack(Place)).

note_computed(Term) :-
    (   atomic(Term),
        \+ is_computed(Term)
    ->  assertz(is_computed(Term))
    ;   true
    ).

%!  note_put_off(+Goal, +Stack, +Fresh, -Id) is det.
%
%   Makes put_off/4 true of a new predicate, which has no clauses so far.

note_put_off(Goal, Stack, Fresh, Id) :-
    new_id(Id),
    assertz(put_off(Id, Goal, Stack, Fresh)),
    term_variables(Goal, Parameters),
    define(Id, Parameters, fail, Goal, resumes).

%!  symbols(+Term, -Symbols) is semidet.
%
%   Symbols are the names and the constants of Term from left to right, with '_' for a variable.
%   Fails if there are too many.

symbols(Term, Symbols) :-
    most_symbols(Most),
    symbols(Term, Most, _, Symbols, []).

symbols(Term, Room0, Room) -->
    (   { compound(Term) }
    ->  { Room0 > 0,
          term_shape(Term, Name, Arity),
          Room1 is Room0 - Arity
        },
        [Name],
        argument_symbols(1, Term, Room1, Room)
    ;   { var(Term) }
    ->  { Room = Room0 },
        ['_']
    ;   { Room = Room0 },
        [Term]
    ).

argument_symbols(Index, Term, Room0, Room) -->
    (   { term_arg(Index, Term, Argument) }
    ->  symbols(Argument, Room0, Room1),
        { Next is Index + 1 },
        argument_symbols(Next, Term, Room1, Room)
    ;   { Room = Room0 }
    ).

%!  symbols_key(+Symbols, -Key) is det.
%
%   Key is an atom by which a goal with Symbols is looked up.

symbols_key(Symbols, Key) :-
    '$concat'(Symbols, Key).

%!  define_call(+Id, +Call, +Fresh, +Answer, +Code, +Reason, -Arguments) is det.
%
%   Makes Code the predicate Id, for calls like Call in which the variables Fresh are fresh. After
%   it they have the values Answer.

define_call(Id, call(Goal, Key), Fresh, Answer, Code, Reason, Arguments) :-
    substituted(Fresh, Answer, Goal, Answered),
    term_variables(Answered, Arguments),
    (   Key == none
    ->  true
    ;   assertz(entry(Key, Goal, Fresh, Answer, Id, Arguments))
    ),
    define(Id, Arguments, Code, Answered, Reason).

%!  define(+Id, +Parameters, +Code, +Goal, +Reason) is det.
%!  redefine(+Id, +Parameters, +Code, +Goal, +Reason) is det.
%
%   Add to definition/5, or replace what it says of Id.

define(Id, Parameters, Code, Goal, Reason) :-
    assertz(definition(Id, Parameters, Code, Goal, Reason)),
    count_steps(Code, -1).

redefine(Id, Parameters, Code, Goal, Reason) :-
    retractall(definition(Id, _, _, _, _)),
    assertz(definition(Id, Parameters, Code, Goal, Reason)).

%!  known_call(+Goal, +Key, +State, -Code) is semidet.
%
%   Code calls a residual predicate that was made for a goal like Goal.

known_call(Goal, Key, State0, then(call(Id, Arguments), exit(State))) :-
    entry(Key, Known, Fresh, Answer, Id, Arguments),
    is_variant(Known, Goal),
    Known = Goal,
    forall(member(Variable, Fresh), is_fresh(Variable, State0)),
    !,
    learnt(Fresh, Answer, State0, State1),
    exposed(Arguments, State1, State).

is_variant(Known, Goal) :-
    subsumes_term(Known, Goal),
    subsumes_term(Goal, Known).

%!  annotated_entry(+General, -Entry, -IsNew) is det.
%
%   Entry is that of the goal General in the table. If IsNew is `true`, its code is still to be given.

annotated_entry(General, entry(Id, Parameters, General), IsNew) :-
    (   symbols(General, Symbols)
    ->  symbols_key(Symbols, Key)
    ;   Key = large
    ),
    (   entry(Key, Known, [], [], Id, Parameters),
        is_variant(Known, General)
    ->  Known = General,
        IsNew = false
    ;   new_id(Id),
        term_variables(General, Parameters),
        assertz(entry(Key, General, [], [], Id, Parameters)),
        IsNew = true
    ).

%!  define_entry(+Entry, +Open) is det.
%
%   Open is the code of a new Entry.

define_entry(entry(Id, Parameters, General), Open) :-
    closed(Open, Code),
    define(Id, Parameters, Code, General, annotated).

%!  entry_call(+Entry, +Goal, +State, -Code) is det.
%
%   Code calls the predicate of Entry, for an instance Goal of what it stands for.

entry_call(entry(Id, Parameters, General), Goal, State0, then(call(Id, Arguments), exit(State))) :-
    plain_copy(General-Parameters, Goal-Arguments),
    exposed(Arguments, State0, State).
