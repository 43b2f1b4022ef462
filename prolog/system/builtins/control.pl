% Control. The kernel compiles the control constructs in a clause; the definitions here run those
% that reach call/1.

:- module(control,
          [ (',')/2, (;)/2, (->)/2, (*->)/2, (\+)/1, false/0, otherwise/0, repeat/0,
            once/1, ignore/1, not/1, forall/2, catch/3, throw/1, call_cleanup/2, setup_call_cleanup/3,
            call_det/2, apply/2,
            halt/0, halt/1, at_halt/1, prolog_current_choice/1, prolog_cut_to/1, phrase/2, phrase/3, call_dcg/3
          ]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(translator/grammar_rules)).
:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/database/stored_clauses)).

:- meta_predicate
    once(0),
    ignore(0),
    not(0),
    \+(0),
    forall(0, 0),
    catch(0, ?, 0),
    call_cleanup(0, 0),
    setup_call_cleanup(0, 0, 0),
    call_det(0, -),
    apply(:, +),
    at_halt(0),
    call_dcg(//, ?, ?),
    phrase(//, ?),
    phrase(//, ?, ?).

% halting(+Status, -Final): a tool may change the status with which a program halts.
:- multifile(halting/2).

:- dynamic(halt_goal/1).

%!  ','(:First, :Second) is nondet.
%
%   First holds, and then Second.

(First, Second) :-
    call_body((First, Second)).

%!  ;(:Either, :Or) is nondet.
%
%   Either holds, or else Or. As `If -> Then ; Else`, Else is tried only if If has no answer.

(Either ; Or) :-
    call_body((Either ; Or)).

%!  ->(:If, :Then) is nondet.
%
%   Then holds after the first answer of If.

(If -> Then) :-
    call_body((If -> Then)).

%!  *->(:If, :Then) is nondet.
%
%   Then holds after each answer of If. As `If *-> Then ; Else`, Else is tried only if there is none.

(If *-> Then) :-
    call_body((If *-> Then)).

%!  \+(:Goal) is semidet.
%
%   Goal has no answer.

\+ Goal :-
    \+ call(Goal).

% The whole of Goal is checked before any of it runs.
call_body(Goal) :-
    (   is_plain(Goal, 10000)
    ->  Body = Goal
    ;   (   '$acyclic'(Goal)
        ->  Depth = -1
        ;   Depth = 10000
        ),
        body(Goal, Depth, Body)
    ->  true
    ;   '$acyclic'(Goal)
    ->  written_body(user, Goal, Written),
        raise(type_error(callable, Written), call/1)
    ;   raise(type_error(callable, Goal), call/1)
    ),
    opaque(Body).

% Every goal in the callable Body is callable as it stands, and lies no deeper than Depth.
is_plain((First, Second), Depth) :-
    !,
    are_plain(First, Depth, Second).
is_plain((Either ; Or), Depth) :-
    !,
    are_plain(Either, Depth, Or).
is_plain((If -> Then), Depth) :-
    !,
    are_plain(If, Depth, Then).
is_plain((If *-> Then), Depth) :-
    !,
    are_plain(If, Depth, Then).
is_plain(_, _).

are_plain(Left, Depth, Right) :-
    callable(Left),
    callable(Right),
    Depth > 1,
    Below is Depth - 1,
    is_plain(Left, Below),
    is_plain(Right, Below).

% Body is Goal with call/1 around each variable. Fails if a goal in it is a number, or lies deeper than
% Depth. A negative Depth never runs out.
body(Goal, Depth, Body) :-
    Depth =\= 0,
    (   var(Goal)
    ->  Body = call(Goal)
    ;   Goal =.. [Name, Left, Right],
        memberchk(Name, [',', ;, ->, *->])
    ->  Below is Depth - 1,
        body(Left, Below, LeftBody),
        body(Right, Below, RightBody),
        Body =.. [Name, LeftBody, RightBody]
    ;   callable(Goal),
        Body = Goal
    ).

% Runs a body in which a cut goes back to the height Barrier of the choice stack.
'$body'((First, Second), Barrier) :-
    !,
    '$body'(First, Barrier),
    '$body'(Second, Barrier).
'$body'(!, Barrier) :-
    !,
    '$cut'(Barrier).
'$body'((Either ; Or), Barrier) :-
    !,
    disjunction(Either, Or, Barrier).
'$body'((If -> Then), Barrier) :-
    !,
    disjunction((If -> Then), fail, Barrier).
'$body'((If *-> Then), Barrier) :-
    !,
    opaque(If),
    '$body'(Then, Barrier).
'$body'(Goal, _) :-
    call(Goal).

disjunction((If -> Then), Else, Barrier) :-
    !,
    (   opaque(If)
    ->  '$body'(Then, Barrier)
    ;   '$body'(Else, Barrier)
    ).
disjunction((If *-> Then), Else, Barrier) :-
    !,
    (   opaque(If)
    *-> '$body'(Then, Barrier)
    ;   '$body'(Else, Barrier)
    ).
disjunction(Either, Or, Barrier) :-
    (   '$body'(Either, Barrier)
    ;   '$body'(Or, Barrier)
    ).

opaque(Body) :-
    '$choice'(Barrier),
    '$body'(Body, Barrier).

% The goal f(), which only SWI-Prolog's syntax has.
'$no_arguments'(Name) :-
    call(Name).

%!  false is failure.
%
%   The same as fail/0.

false :-
    fail.

%!  otherwise is det.
%
%   The same as true/0.

otherwise.

%!  repeat is multi.
%
%   Succeeds again on every backtrack.

repeat.
repeat :-
    repeat.

%!  once(:Goal) is semidet.
%
%   The first answer of Goal.

once(Goal) :-
    call(Goal),
    !.

%!  ignore(:Goal) is det.
%
%   The first answer of Goal, if it has one.

ignore(Goal) :-
    (   call(Goal)
    ->  true
    ;   true
    ).

%!  not(:Goal) is semidet.
%
%   The same as `\+ Goal`.

not(Goal) :-
    \+ call(Goal).

%!  forall(:Condition, :Action) is semidet.
%
%   Action holds for every answer of Condition.

forall(Condition, Action) :-
    (   is_plain_conjunction(Action)
    ->  \+ ( call(Condition),
             \+ opaque(Action)
           )
    ;   \+ ( call(Condition),
             \+ call(Action)
           )
    ).

% Bindings leave such a goal plain, so it need be checked only once.
is_plain_conjunction(Goal) :-
    compound(Goal),
    Goal = (_, _),
    is_plain(Goal, 10000).

%!  catch(:Goal, ?Catcher, :Recovery) is nondet.
%
%   Calls Goal. If that throws a ball that unifies with Catcher, its bindings are undone and
%   Recovery is called in its place. An unbound Catcher lets abort/0 and Ctrl-C pass.

catch(Goal, Catcher, Recovery) :-
    '$catch'(Exited, Result),
    (   var(Result)
    ->  '$choice'(Before),
        call(Goal),
        '$leave_catch'(Exited, Before, Catcher, Recovery)
    ;   Result = ball(Thrown),
        (   accepts(Catcher, Thrown)
        ->  call(Recovery)
        ;   '$throw'(Thrown)
        )
    ).

% A continuation finds the last two arguments here: see control/captured_goals.pl.
'$leave_catch'(Exited, Before, _, _) :-
    '$choice'(After),
    (   After == Before
    ->  Below is Before - 1,
        '$cut'(Below)
    ;   Exited = true
    ).

% The machine may have wrapped the ball with its frames. Only a catcher of that same form sees them.
accepts(Catcher, Thrown) :-
    (   Thrown = '$thrown'(Ball, Frames)
    ->  true
    ;   Ball = Thrown,
        Frames = []
    ),
    (   var(Catcher)
    ->  Ball \== '$aborted',
        Catcher = Ball
    ;   Catcher = '$thrown'(Caught, Frames)
    ->  Ball \== '$aborted',
        Caught = Ball
    ;   Catcher = Ball
    ).

%!  throw(+Ball) is det.
%
%   Hands a copy of Ball to the nearest catch/3 that accepts it.

throw(Ball) :-
    (   var(Ball)
    ->  raise(instantiation_error, throw/1)
    ;   '$throw'(Ball)
    ).

%!  call_cleanup(:Goal, :Cleanup) is nondet.
%
%   The same as setup_call_cleanup(true, Goal, Cleanup).

call_cleanup(Goal, Cleanup) :-
    setup_call_cleanup(true, Goal, Cleanup).

%!  setup_call_cleanup(:Setup, :Goal, :Cleanup) is nondet.
%
%   Calls Setup once, then Goal. Cleanup is called once, when Goal has no more answers: when it
%   fails, gives its last answer, throws, or is cut.

setup_call_cleanup(Setup, Goal, Cleanup) :-
    once(Setup),
    need(callable, Cleanup, setup_call_cleanup/3),
    '$choice'(Before),
    '$on_cut'(Cleanup),
    (   call(Goal),
        '$leave_cleanup'(Before)
    ;   !,
        fail
    ).

% Two choice points are setup_call_cleanup/3's own.
'$leave_cleanup'(Before) :-
    '$choice'(After),
    (   After =:= Before + 2
    ->  '$cut'(Before)
    ;   true
    ).

%!  call_det(:Goal, -IsLast) is nondet.
%
%   Calls Goal. IsLast is `true` if it has left no choice point, and else `false`.

call_det(Goal, IsLast) :-
    '$choice'(Before),
    call(Goal),
    '$choice'(After),
    (   After == Before
    ->  IsLast = true
    ;   IsLast = false
    ).

%!  prolog_current_choice(-Choice) is det.
%!  prolog_cut_to(+Choice) is det.
%
%   Choice names the newest choice point, and the second cuts all that are newer. With these a meta-interpreter
%   gives a cut its meaning.

prolog_current_choice(Choice) :-
    '$choice'(Choice).

prolog_cut_to(Choice) :-
    need(natural, Choice, prolog_cut_to/1),
    '$cut'(Choice).

%!  apply(:Closure, +Arguments) is nondet.
%
%   Calls Closure with the elements of the list Arguments added.

apply(Qualified, Extra) :-
    unqualified(Qualified, user, Module, Closure),
    need(callable, Closure, apply/2),
    need(list, Extra, apply/2),
    Closure =.. Parts,
    append(Parts, Extra, All),
    Goal =.. All,
    call(Module:Goal).

%!  halt is det.
%!  halt(+Status) is det.
%
%   Ends the run with the exit Status, or with 0.

halt :-
    halt(0).

halt(Status) :-
    need(integer, Status, halt/1),
    run_halt_goals,
    (   halting(Status, Final)
    ->  true
    ;   Final = Status
    ),
    Byte is Final mod 256,
    '$halt'(Byte).

%!  at_halt(:Goal) is det.
%
%   Goal is to be called once when the run ends. The goal that was given last is called first.

at_halt(Goal) :-
    need(callable, Goal, at_halt/1),
    asserta(halt_goal(Goal)).

run_halt_goals :-
    (   halt_goal(Goal)
    ->  once(retract(halt_goal(_))),
        ignore(catch(Goal, Ball, print_message(warning, Ball))),
        run_halt_goals
    ;   true
    ).

%!  phrase(:Body, ?List) is nondet.
%!  phrase(:Body, ?List, ?Rest) is nondet.
%
%   The grammar rule body Body describes List, up to Rest.

phrase(Body, List) :-
    phrase(Body, List, []).

phrase(Body, List, Rest) :-
    starts_list(List),
    starts_list(Rest),
    call_dcg(Body, List, Rest).

%!  call_dcg(:Body, ?State0, ?State) is nondet.
%
%   As phrase/3, for grammar rules that pass on any state, and not only a list.

call_dcg(Body, List, Rest) :-
    (   is_nonterminal(Body)
    ->  call(Body, List, Rest)
    ;   unqualified(Body, user, _, Plain),
        (   is_string(Plain)
        ->  true
        ;   need(callable, Plain, phrase/3)
        ),
        rule_body(Body, List0, Rest0, Goal),
        '$phrase'(List0, Rest0, Goal, List, Rest)
    ).

% The name of a construct of grammar bodies begins with neither a small letter nor `$`.
is_nonterminal(Body) :-
    callable(Body),
    '$functor'(Body, Name, _),
    (   Name @>= a
    ->  Name @< '{'
    ;   Name @> '$',
        Name @< '%'
    ).

'$phrase'(List, Rest, Goal, List, Rest) :-
    call(Goal).

starts_list(List) :-
    (   var(List)
    ->  true
    ;   List == []
    ->  true
    ;   List = [_|_]
    ->  true
    ;   raise(type_error(list, List), phrase/3)
    ).
